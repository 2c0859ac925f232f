//! Random graphs come back from every form, or are asked about. None is misread.

use std::collections::BTreeSet;
use std::path::Path;

use bagwise::{EdgeId, Instance, ReadErrorKind, ReadOptions, read};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::writers::{BY_HAND, BY_PROGRAMS, Graph, Names, edge_rows, gzipped, matrix_rows, workbook};

const GRAPHS: u64 = 300;
const WORDS: &str = "Ash,Köln,source,Genève,北京,Elm,Oak,Łódź,x,Nan";
const PHRASES: &str = "La Spezia,Gent,New York,Bonn,Den Haag,Metz,São Paulo,Basel,Le Mans,Ulm";

/// Connected, with no parallel edges.
fn graph(names: Names, rng: &mut Pcg32) -> Graph {
    let count = rng.random_range(4..=10);
    let numbered =
        |stem: &str, first: usize| (first..first + count).map(|at| format!("{stem}{at}")).collect();
    let mut drawn = |list: &str| {
        let mut names: Vec<_> = list.split(',').map(str::to_owned).collect();
        names.shuffle(rng);
        names[..count].to_vec()
    };
    let mut styles: Vec<Vec<String>> = match names {
        Names::From(first) => vec![numbered("", first)],
        _ => vec![
            numbered("", 0),
            numbered("", 1),
            numbered("n", 1),
            drawn("A,B,C,D,E,F,G,H,I,J"),
            drawn(WORDS),
        ],
    };
    styles.extend((names == Names::Any).then(|| drawn(PHRASES)));
    let names = styles.swap_remove(rng.random_range(0..styles.len()));
    let density = [0.0, 0.2, 0.5, 1.0][rng.random_range(0..4)];
    let (most, unit) = [(9, 1.0), (900, 1.0), (99, 0.25)][rng.random_range(0..3)];
    let mut pairs: BTreeSet<_> = (1..count).map(|v| (rng.random_range(0..v), v)).collect();
    pairs.extend((1..count).flat_map(|v| (0..v).map(move |u| (u, v))).filter(|_| rng.random_bool(density)));
    let edges =
        pairs.into_iter().map(|(u, v)| (u, v, f64::from(rng.random_range(1..=most)) * unit)).collect();
    Graph { names, edges }
}

fn is_same(graph: &Graph, has_costs: bool, instance: &Instance) -> bool {
    let place = |vertex| graph.names.iter().position(|name| *name == instance.vertex_name(vertex));
    let has = |&(u, v, cost): &(usize, usize, f64)| {
        (0..instance.edge_count()).map(EdgeId::new).any(|edge| {
            let [a, b] = instance.edge_ends(edge).map(place);
            (a.min(b), a.max(b), instance.edge_cost(edge))
                == (Some(u), Some(v), if has_costs { cost } else { 1.0 })
        })
    };
    (instance.vertex_count(), instance.edge_count()) == (graph.names.len(), graph.edges.len())
        && graph.edges.iter().all(has)
}

/// Whether the file had to be asked about. The right reading must then be among those offered.
fn comes_back(graph: &Graph, has_costs: bool, file: &[u8]) -> Result<bool, String> {
    let fits =
        |options: &ReadOptions| read(file, options).map(|read| is_same(graph, has_costs, &read.instance));
    match fits(&ReadOptions::default()) {
        Ok(true) => Ok(false),
        Ok(false) => Err("misread".into()),
        Err(error)
            if error.kind == ReadErrorKind::Ambiguous
                && error.alternatives.iter().any(|other| fits(&other.options) == Ok(true)) =>
        {
            Ok(true)
        }
        Err(error) => Err(error.to_string()),
    }
}

/// Tells what is wrong with a form. `write` gives a file, and a text to show for it.
fn fault(
    names: Names,
    has_costs: bool,
    write: impl Fn(&Graph, &mut Pcg32) -> (Vec<u8>, String),
) -> Option<String> {
    let (mut asked, mut faults) = (0, Vec::new());
    for seed in 0..GRAPHS {
        let mut rng = Pcg32::seed_from_u64(seed);
        let graph = graph(names, &mut rng);
        let (file, shown) = write(&graph, &mut rng);
        match comes_back(&graph, has_costs, &file) {
            Ok(was_asked) => asked += u64::from(was_asked),
            Err(fault) => faults.push(format!("{fault}, in\n{shown}")),
        }
    }
    faults.sort_by_key(String::len);
    match faults.len() {
        0 => (8 * asked > GRAPHS).then(|| format!("{asked} files were asked about")),
        count => Some(format!("{count} faults:\n{}", faults[..count.min(8)].join("\n"))),
    }
}

#[test]
fn every_form_gives_back_the_graph() {
    let faults = BY_PROGRAMS.iter().chain(BY_HAND).filter_map(|form| {
        let write = |graph: &Graph, rng: &mut Pcg32| {
            let text = (form.write)(graph, rng);
            (if rng.random_bool(0.05) { gzipped(text.as_bytes()) } else { text.clone().into() }, text)
        };
        Some(format!("{}: {}\n", form.name, fault(form.names, form.has_costs, write)?))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_workbook_gives_back_the_graph() {
    let fault = fault(Names::Any, true, |graph, rng| {
        let rows = if rng.random() { edge_rows(graph, rng) } else { matrix_rows(graph, true, rng) };
        (workbook(&rows), format!("{rows:?}"))
    });
    assert!(fault.is_none(), "{}", fault.unwrap());
}

/// The graph is that of `fixtures/written/make.py`.
#[test]
fn our_writers_write_what_the_programs_do() {
    let names = ["Ash", "Birch", "Cedar", "Elm"].map(str::to_owned).to_vec();
    let graph = Graph { names, edges: vec![(0, 1, 3.0), (0, 3, 12.0), (1, 2, 4.0), (1, 3, 7.0)] };
    for form in BY_PROGRAMS {
        let lines = |text: &str| {
            let mut lines: Vec<_> =
                text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
            // Graphviz has its own order of edges.
            if form.name.starts_with("graphviz") {
                lines.sort();
            }
            lines
        };
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/written").join(form.name);
        let ours = (form.write)(&graph, &mut Pcg32::seed_from_u64(0));
        assert_eq!(lines(&ours), lines(&std::fs::read_to_string(path).unwrap()), "{}", form.name);
    }
}
