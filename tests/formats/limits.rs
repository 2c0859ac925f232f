//! Files at the limits open, and files past them are refused.

use bagwise::{MAX_FILE_BYTES, ReadErrorKind, ReadOptions, read};

use crate::open;
use crate::writers::{gzipped, zipped};

fn many(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn past_a_limit() {
    let vertices = many(2000, |vertex| format!("v{vertex} "));
    let files = [
        " ".repeat(MAX_FILE_BYTES + 1),
        "p edge 100001 0".into(),
        "p edge 2 99999999999999999999999".into(),
        "SECTION Graph\nNodes 4000000000\nEND".into(),
        "4000000000 1\n1 2 3\n".into(),
        many(100_000, |vertex| format!("v{vertex} hub\n")),
        format!("{{\"edges\": {}", "[".repeat(100_000)),
        format!("graph [ {}", "a [ ".repeat(100_000)),
        format!("graph {}", "{".repeat(100_000)),
        format!("<graphml>{}", "<graph>".repeat(100_000)),
        format!("graph {{ {{{vertices}}} -- {{{vertices}}} }}"),
        format!("graph {{ {} -- {{{vertices}}} }}", "n".repeat(100_000)),
        format!("graph {{ node [label={}] {vertices} }}", "n".repeat(100_000)),
        format!("a,b{}", ",1".repeat(2000)),
    ];
    for file in files {
        let error = read(file.as_bytes(), &ReadOptions::default()).map(|reading| reading.format).unwrap_err();
        assert_eq!(error.kind, ReadErrorKind::Limit, "{error}, in {:.40}", file);
    }
    let error = open("a b").instance.with_decomposition(b"s td 4000000000 1 2").unwrap_err();
    assert_eq!(error.kind, ReadErrorKind::Limit);
}

#[test]
fn an_archive_may_not_unpack_to_more_than_the_limit() {
    let gzip = gzipped(&[b' '; 1 << 20]).repeat(17);
    let workbook = zipped(&[("xl/workbook.xml", " ".repeat(65 << 20))]);
    for file in [gzip, workbook] {
        let error = read(&file, &ReadOptions::default()).map(|reading| reading.format).unwrap_err();
        assert!(error.kind == ReadErrorKind::Limit && error.message.contains("unpacked"), "{error}");
    }
}

/// A reader that took quadratic time would not finish these.
#[test]
fn at_the_limit_of_vertices() {
    const COUNT: usize = 100_000;
    let path = |edge: fn(usize, usize) -> String| many(COUNT - 1, |vertex| edge(vertex + 1, vertex + 2));
    let nodes = |node: fn(usize) -> String| many(COUNT, |vertex| node(vertex + 1));
    let files = [
        path(|a, b| format!("v{a},v{b},1.5\n")),
        path(|a, b| format!("{a} {b} {{'key {a}': 1}}\n")),
        format!("p tw {COUNT} {}\n{}", COUNT - 1, path(|a, b| format!("{a} {b}\n"))),
        format!("strict graph {{ edge [weight=2] {} }}", path(|a, b| format!("{a} -- {b} "))),
        format!(
            "graph [ {} {} ]",
            nodes(|id| format!("node [ id {id} ] ")),
            path(|a, b| format!("edge [ source {a} target {b} ] "))
        ),
        format!(
            "<graphml><graph>{}{}</graph></graphml>",
            nodes(|id| format!("<node id='{id}'/>")),
            path(|a, b| format!("<edge source='{a}' target='{b}'/>"))
        ),
    ];
    let converted = open(&files[0]).instance.to_json();
    for file in files.into_iter().chain([converted]) {
        let instance = open(file).instance;
        assert_eq!((instance.vertex_count(), instance.edge_count()), (COUNT, COUNT - 1));
    }
}

#[test]
fn at_the_limit_of_nesting() {
    assert_eq!(open(format!("graph {} a {}", "{".repeat(128), "}".repeat(128))).instance.vertex_count(), 1);
    let nested = format!("{{\"edges\": [[1, 2]], \"more\": {}{}}}", "[".repeat(127), "]".repeat(127));
    assert_eq!(open(nested).instance.vertex_count(), 2);
}
