//! Tells the formats apart by their content.

use super::error::{ReadErrorKind::*, Result};
use super::reading::{Format, ReadOptions};
use super::row::{Row, lines, opens_with, rows};
use super::syntax::xml;
use super::{dot, gml, graph6, lgl, metis, or_library, pajek, sndlib, stp, table, tgf, tsplib};

type Test = fn(&str) -> bool;

/// The format that the text declares, or whose rules it follows throughout. None for a table.
pub(super) fn format(text: &str, options: &ReadOptions) -> Result<Option<Format>> {
    let declared: [(Test, _); 11] = [
        (xml::begins, Format::Graphml),
        (dot::begins, Format::Dot),
        (graph6::fits, Format::Graph6),
        (is_json, Format::Json),
        (stp::begins, Format::Stp),
        (sndlib::begins, Format::Sndlib),
        (|text| opens_with(text, "p"), Format::Dimacs),
        (gml::begins, Format::Gml),
        (pajek::begins, Format::Pajek),
        (tsplib::begins, Format::Tsplib),
        (or_library::fits, Format::OrLibrary),
    ];
    if let Some(&(_, format)) = declared.iter().find(|(is, _)| is(text)) {
        return Ok(Some(format));
    } else if options.ends.is_some() || options.first_row.is_some() {
        return Ok(None);
    } else if let Some((name, line)) = foreign(text) {
        let how = if ["Mermaid", "UCINET's DL"].contains(&name) {
            "read only as a plain list of edges"
        } else {
            "not read"
        };
        let message =
            format!("this looks like {name}, which is {how}: save the graph as GraphML, GML or CSV");
        return Err(NotAGraph.at(line, message));
    } else if metis::fits(text) {
        return Ok(Some(Format::Metis));
    }
    // These two are edge lists with comments, to a reader that does not know them.
    for (is_sure, format, name) in
        [(tgf::fits(text), Format::Tgf, "TGF"), (lgl::fits(text), Format::Lgl, "LGL")]
    {
        match is_sure {
            Some(true) => return Ok(Some(format)),
            Some(false) => {
                let doubt = Ambiguous
                    .because(format!("this may be {name}, or an edge list in which # begins a comment"))
                    .offer(&format!("Read it as {name}"), options, |o| o.format = Some(format));
                return Err(table::or_edges(doubt, options));
            }
            None => {}
        }
    }
    Ok(None)
}

fn is_json(text: &str) -> bool {
    let start =
        rows(text).find(|row| !row.is("c") && !row.text.starts_with(['%', '/'])).map_or("", |row| row.text);
    // R heads the columns of a matrix `[,1] [,2]`.
    let opens_list = |rest: &str| !rest.trim_start().starts_with(|c: char| c.is_alphabetic() || c == ',');
    (start.starts_with('{') || start.strip_prefix('[').is_some_and(opens_list))
        && !table::is_in_brackets(text)
}

/// How a line near the top of some other formats begins. Parts of them would pass for an edge list.
const OPENINGS: [(&str, &str); 17] = [
    ("igraph ", "the summary that igraph prints"),
    ("╙──", "the tree that NetworkX prints"),
    ("- [", "YAML"),
    ("leda.graph", "LEDA"),
    ("nodedef>", "GDF"),
    ("(tlp ", "Tulip"),
    ("*node data", "VNA"),
    ("*tie data", "VNA"),
    ("flowchart ", "Mermaid"),
    ("statediagram", "Mermaid"),
    ("@startuml", "PlantUML"),
    ("function mpc", "a MATPOWER case"),
    ("mpc.", "a MATPOWER case"),
    ("[junctions]", "an EPANET network"),
    ("[title]", "an EPANET network"),
    ("<number of ", "a TNTP network"),
    ("%%matrixmarket matrix array", "a dense Matrix Market file"),
];

/// What such a line holds anywhere.
const MARKS: [(&str, &str); 9] = [
    ("-->|", "Mermaid"),
    ("---|", "Mermaid"),
    ("] --", "Mermaid"),
    (")) --", "Mermaid"),
    ("\\draw", "TikZ"),
    ("]->(", "Cypher"),
    (" of dtype '", "the summary that SciPy prints"),
    (".add_edge", "a program"),
    ("addedge(", "a program"),
];

fn foreign(text: &str) -> Option<(&'static str, usize)> {
    let name = |(at, row): (usize, Row)| {
        let lower = row.text.chars().take(200).collect::<String>().to_ascii_lowercase();
        let words: Vec<_> = lower.split([' ', '\t', ';', ',', '=']).filter(|word| !word.is_empty()).collect();
        // The rule under the header of a Markdown table is `|---|---|`.
        let is_rule = lower.starts_with('|') || !lower.contains(char::is_alphanumeric);
        let marked = MARKS.iter().find(|(mark, _)| lower.contains(mark) && !is_rule);
        let name = match words[..] {
            ["graph", "lr" | "rl" | "td" | "tb" | "bt", ..] | ["flowchart"] => "Mermaid",
            ["dl"] | ["dl", "n" | "nr" | "nm" | "format", ..]
                if at == 0 && (words.len() == 1 || lower.contains('=') || lower.contains("format")) =>
            {
                "UCINET's DL"
            }
            _ => OPENINGS.iter().find(|(start, _)| lower.starts_with(start)).or(marked)?.1,
        };
        Some((name, row.line))
    };
    let is_comment = |row: &Row| row.text.starts_with(['#', '%']) && !row.text.starts_with("%%M");
    lines(text).filter(|row| !row.text.is_empty() && !is_comment(row)).take(20).enumerate().find_map(name)
}
