//! For `bench/race.py`: prints the seconds that one call of the library takes on a file that is already read.
//!
//!     time_solve FILE exact|rounding

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use bagwise::{Method, Options, ReadOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, file, method] = &arguments[..] else {
        return Err("usage: time_solve FILE exact|rounding".into());
    };
    let instance = bagwise::read(&std::fs::read(file)?, &ReadOptions::default())?.instance;
    let mut options = Options::default();
    options.method = Some(if method == "rounding" { Method::Rounding } else { Method::Exact });

    // The best of three runs, or of fewer once they have taken a second, as for HiGHS.
    let mut times: Vec<f64> = Vec::new();
    while times.len() < 3 && times.iter().sum::<f64>() < 1.0 {
        let start = Instant::now();
        black_box(bagwise::solve(&instance, &options));
        times.push(start.elapsed().as_secs_f64());
    }
    println!("{}", times.into_iter().fold(f64::INFINITY, f64::min));
    Ok(())
}
