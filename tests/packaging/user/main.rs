//! A user's program. The packaging tests copy it into a project that depends on the library.

use bagwise::{Instance, Options, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Instance::from_json(&std::fs::read_to_string("ring.json")?)?;
    let answer = solve(&instance, &Options::default());
    println!("{}", answer.solution().ok_or("no solution")?.cost);
    Ok(())
}
