//! Tells the formats apart by their content.

use super::error::{ReadErrorKind::NotAGraph, Result};
use super::row::{Row, rows};
use super::text::is_one_of;
use super::{dot, gml, or_library};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Json,
    Xml,
    Stp,
    OrLibrary,
    Dimacs,
    Td,
    Gml,
    Dot,
    Sndlib,
    Table,
}

/// How the first lines of some other graph formats begin. They would be misread as edge lists.
const FOREIGN: [(&str, &str); 8] = [
    ("*vertices", "Pajek"),
    ("*network", "Pajek"),
    ("leda.graph", "LEDA"),
    ("nodedef>", "GDF"),
    ("(tlp ", "Tulip"),
    ("dl n=", "UCINET"),
    ("edge_weight_type", "TSPLIB"),
    (">>graph6<<", "graph6"),
];

pub(super) fn format(text: &str) -> Result<Format> {
    let head = || rows(text).take(20);
    let mut after_comments = rows(text).filter(|row| !row.is("c") && !row.text.starts_with(['%', '/']));
    let first = after_comments.next();
    let start = first.map_or("", |row| row.text);
    let opens_list = |rest: &str| !rest.trim_start().starts_with(char::is_alphabetic);
    Ok(if is_xml(text.trim()) {
        Format::Xml
    } else if dot::begins(text) {
        Format::Dot
    } else if start.starts_with('{') || start.strip_prefix('[').is_some_and(opens_list) {
        Format::Json
    } else if head().any(is_stp) {
        Format::Stp
    } else if head().any(|row| row.is("?SNDlib") || row.text.replace(' ', "").eq_ignore_ascii_case("nodes("))
    {
        Format::Sndlib
    } else if first.is_some_and(|row| row.is("s") && row.rest.starts_with("td") && is_problem_line(row)) {
        Format::Td
    } else if first.is_some_and(|row| row.is("p") && is_problem_line(row)) {
        Format::Dimacs
    } else if gml::begins(text) {
        Format::Gml
    } else if or_library::fits(text) {
        Format::OrLibrary
    } else if let Some(name) = head().find_map(foreign) {
        return Err(
            NotAGraph.because(format!("{name} files are not read: save the graph as GraphML, GML or CSV"))
        );
    } else {
        Format::Table
    })
}

/// A table can begin with `<` too, in a name.
fn is_xml(text: &str) -> bool {
    let openings = ["<?", "<!", "<graphml", "<network"];
    openings.iter().any(|opening| text.starts_with(opening)) || (text.starts_with('<') && text.ends_with('>'))
}

fn is_stp(row: Row) -> bool {
    row.is("33D32945")
        || (row.is("section") && is_one_of(row.rest, &["graph", "comment", "comments", "terminals"]))
}

/// A word and at least two numbers follow the keyword. An edge from a vertex `p` has at most one.
fn is_problem_line(mut row: Row) -> bool {
    let named = row.word().is_some_and(|word| word.starts_with(char::is_alphabetic));
    named && (0..2).all(|_| row.word().is_some_and(|word| word.parse::<f64>().is_ok()))
}

fn foreign(row: Row) -> Option<&'static str> {
    let begins =
        |start: &str| row.text.get(..start.len()).is_some_and(|text| text.eq_ignore_ascii_case(start));
    FOREIGN.iter().find(|(start, _)| begins(start)).map(|&(_, name)| name)
}
