//! One network of five towns, as many programs save it, and saved again in the ordinary ways.

use bagwise::{Answer, EdgeId, Options, ReadErrorKind, ReadOptions, Terminals, read, read_files};

use crate::{json, open, options, samples};

const TOWNS: [&str; 5] = ["Köln", "Zürich", "Genève", "La Spezia", "Gent"];
const ROADS: [(usize, usize, f64); 7] =
    [(0, 1, 3.), (0, 2, 8.), (0, 3, 6.), (1, 2, 4.), (1, 4, 7.), (2, 3, 2.), (3, 4, 5.)];
const GRAPH: &[u8] = include_bytes!("../fixtures/formats/dimacs/pace.gr");
const TREE: &[u8] = include_bytes!("../fixtures/formats/td/five.td");

#[test]
fn every_sample_is_the_same_network() {
    assert!(samples().len() > 30);
    for (name, bytes) in samples() {
        let instance = open(&bytes).instance;
        let first = usize::from(json(&instance)["nodes"][0]["id"] == 1);
        let town = |name: &str| {
            name.parse::<usize>()
                .map(|id| id - first)
                .ok()
                .or(TOWNS.iter().position(|town| *town == name.replace('_', " ")))
        };
        let road = |edge| {
            let [a, b] = instance.edge_ends(edge).map(|end| town(&instance.vertex_name(end)).expect(&name));
            (a.min(b), a.max(b), instance.edge_cost(edge))
        };
        let mut roads: Vec<_> = (0..instance.edge_count()).map(EdgeId::new).map(road).collect();
        roads.sort_by_key(|&(a, b, _)| (a, b));
        let expected = ROADS.map(|(a, b, cost)| (a, b, if name == "dimacs/pace.gr" { 1.0 } else { cost }));
        assert_eq!((instance.vertex_count(), roads), (5, expected.to_vec()), "{name}");
    }
}

#[test]
fn north_is_up_in_every_sample_with_positions() {
    let mut placed = 0;
    for (name, bytes) in samples() {
        let first = &json(&open(bytes).instance)["nodes"][0];
        if !first["x"].is_null() {
            assert_eq!((first["x"].as_f64(), first["y"].as_f64()), (Some(6.96), Some(50.94)), "{name}");
            placed += 1;
        }
    }
    assert_eq!(placed, 12);
}

#[test]
fn ordinary_resavings_give_the_clean_result() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    for (name, bytes) in samples() {
        let Ok(text) = String::from_utf8(bytes) else { continue };
        let resavings = [
            ("a byte-order mark", format!("\u{FEFF}{text}").into_bytes()),
            ("CR LF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("empty lines", format!("\n\n{}", text.replace('\n', "\n\n")).into_bytes()),
            ("spaces at the ends", text.replace('\n', "  \n").into_bytes()),
            ("no last line end", text.trim_end().into()),
            ("Control-Z", format!("{text}\x1A").into_bytes()),
            ("a Markdown fence", format!("```text\n{text}\n```\n").into_bytes()),
            ("UTF-16 LE", utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes)),
            ("UTF-16 BE", utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes)),
            ("UTF-16 with no mark", utf16(&text, u16::to_le_bytes)),
            ("UTF-32", format!("\u{FEFF}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
            ("Latin-1", text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ];
        let clean = open(&text).instance;
        for (how, bytes) in resavings {
            assert_eq!(
                read(&bytes, &ReadOptions::default()).map(|r| r.instance).as_ref(),
                Ok(&clean),
                "{name} with {how}"
            );
        }
    }
}

#[test]
fn a_file_that_marks_its_end_is_refused_wherever_it_is_cut() {
    for (name, bytes) in samples() {
        if !["json/", "gml/", "graphml/", "dot/", "sndlib/modules"]
            .iter()
            .any(|family| name.starts_with(family))
        {
            continue;
        }
        for length in bytes.len() / 2..bytes.trim_ascii_end().len() {
            let error = read(&bytes[..length], &ReadOptions::default()).expect_err(&name);
            assert_eq!(error.kind, ReadErrorKind::CutShort, "{name} at {length}: {error}");
        }
    }
}

#[test]
fn steiner_files_pose_their_problems() {
    let optimum = |name: &str, options: &ReadOptions| {
        let (_, bytes) = samples().into_iter().find(|sample| sample.0 == name).unwrap();
        match bagwise::solve(&read(&bytes, options).unwrap().instance, &Options::default()) {
            Answer::Optimal(solution) => solution.cost,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(optimum("stp/pace.gr", &ReadOptions::default()), 13.0);
    assert_eq!(optimum("or-library/steiner.txt", &ReadOptions::default()), 13.0);
    assert_eq!(optimum("stp/groups.stp", &ReadOptions::default()), 6.0);
    // The terminal that served as the root is still a terminal: 1, 2, 3 and 5 are joined.
    assert_eq!(optimum("stp/pace.gr", &options(|o| o.root = Some("2".into()))), 14.0);
    let all_twice = options(|o| (o.terminals, o.k) = (Some(Terminals::All), Some(2)));
    assert_eq!(optimum("stp/groups.stp", &all_twice), 25.0);
}

#[test]
fn a_decomposition_may_come_before_with_or_after_its_graph() {
    let none = ReadOptions::default();
    let after = open(GRAPH).instance.with_decomposition(TREE).unwrap();
    assert_eq!(
        json(&after)["decomposition"],
        serde_json::json!({"bags": [[1, 2, 3, 4], [2, 4, 5]], "edges": [[0, 1]]})
    );
    assert_eq!(read_files(&[("a", GRAPH), ("b", TREE)], &none).unwrap().instance, after);
    assert_eq!(read_files(&[("b", TREE), ("a", GRAPH)], &none).unwrap().instance, after);
    assert_eq!(read(TREE, &none).unwrap_err().kind, ReadErrorKind::LoneDecomposition);
    assert_eq!(read_files(&[("a", GRAPH), ("b", GRAPH)], &none).unwrap_err().file.as_deref(), Some("b"));
    let error = read_files(&[("a.gr", GRAPH), ("b.td", b"s td 1 1 5\nb 1 9\n")], &none).unwrap_err();
    assert_eq!(error.to_string(), "b.td, line 2: there is no vertex \"9\": the vertices are 1 to 5");
}

#[test]
fn a_decomposition_may_name_its_vertices() {
    let graph = open("Gent,La Spezia,3\nLa Spezia,Metz,4").instance;
    let named = graph.with_decomposition(b"s td 2 2 3\nb 1 Gent \"La Spezia\"\nb 2 Metz \"La Spezia\"\n1 2");
    assert_eq!(named, graph.with_decomposition(b"s td 2 2 3\nb 1 1 2\nb 2 3 2\n1 2"));
    assert!(named.is_ok());
    let error = graph.with_decomposition(b"s td 1 3 3\nb 1 Gent Bonn Metz").unwrap_err();
    assert!(error.line == Some(2) && error.message.contains("Bonn"), "{error}");
}

#[test]
fn a_bare_graph_stays_bare_and_no_demands_cost_nothing() {
    let reading = open("a b 3");
    assert!(reading.bare && open(reading.instance.to_json()).bare);
    let posed = open(r#"{"nodes": [{"id": "r"}], "edges": [], "root": "r", "demands": []}"#);
    assert!(!posed.bare && !open(posed.instance.to_json()).bare);
    assert_eq!(bagwise::solve(&posed.instance, &Options::default()).solution().unwrap().cost, 0.0);
}

#[test]
fn the_examples_of_the_manual_open() {
    let manual = include_str!("../../docs/formats.md").replace('\r', "");
    let blocks = manual.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1);
    let (trees, graphs): (Vec<_>, Vec<_>) = blocks.partition(|block| block.starts_with("s td"));
    assert!(graphs.len() >= 4);
    for graph in graphs {
        let instance = open(graph).instance.with_decomposition(trees[0].as_bytes()).unwrap();
        assert_eq!((instance.vertex_count(), instance.edge_count()), (3, 2), "{graph}");
    }
}
