//! The cut engine against the optima that HiGHS found for the benchmark's real networks.

use std::path::Path;

use bagwise::{Answer, Instance, Options};

fn check_folder(folder: &str, is_quick: impl Fn(&str) -> bool) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("bench").join(folder);
    let table = std::fs::read_to_string(folder.join("expected.csv")).unwrap();
    for (file, optimum) in table.lines().skip(1).map(|line| line.split_once(',').unwrap()) {
        if !is_quick(file) {
            continue;
        }
        let instance = Instance::from_json(&std::fs::read_to_string(folder.join(file)).unwrap()).unwrap();
        let Answer::Optimal(solution) = bagwise::solve(&instance, &Options::default()) else {
            panic!("{file} is not solved")
        };
        assert_eq!(solution.cost, optimum.parse::<f64>().unwrap(), "{file}");
    }
}

#[test]
fn backbones_have_their_known_optima() {
    check_folder("backbone", |_| true);
}

#[test]
fn wide_networks_have_their_known_optima() {
    check_folder("wide", |file| !file.starts_with("germany50") || file == "germany50-ec.json");
}
