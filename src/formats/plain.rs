//! Mermaid and UCINET's DL, where they are no more than a list of edges. `detect` refuses the rest by name.

use super::bytes::composed;
use super::draft::{Direction, Draft};
use super::error::Result;
use super::row::{Row, lines};
use super::syntax::numbers::is_number;
use super::syntax::words::is_one_of;

/// How far down the line that names the format, or ends its header, is looked for.
const TOP_LINES: usize = 20;

/// A line, two ends, and a cost or nothing.
type Link<'a> = (usize, [&'a str; 2], &'a str);

/// Returns the name of the format, if the text is in one of the two.
pub(super) fn read(text: &str, draft: &mut Draft) -> Result<Option<&'static str>> {
    let (name, links, count) = if let Some(links) = mermaid(text) {
        if text.contains("->") {
            draft.direction = Direction::Directed;
        }
        ("Mermaid", links, None)
    } else if let Some((links, count)) = ucinet(text) {
        ("UCINET's DL", links, count)
    } else {
        return Ok(None);
    };
    (1..=count.unwrap_or(0)).try_for_each(|id| draft.declare(&id.to_string(), 1).map(drop))?;
    for (line, [u, v], cost) in links {
        let mut vertex = |name: &str| match count {
            Some(_) => draft.find(name, "an edge", line),
            None => draft.mention(&composed(name.into()), line),
        };
        let ends = [vertex(u)?, vertex(v)?];
        let edge = draft.add_edge(ends, line)?;
        if !cost.is_empty() {
            draft.columns.costs().set(edge, cost, line);
        }
    }
    Ok(Some(name))
}

/// Whether the line opens a flowchart, as `graph LR` does.
fn opens_mermaid(row: &Row) -> bool {
    let direction = row.rest.split(';').next().unwrap_or("").trim();
    (row.is("graph") || row.is("flowchart")) && is_one_of(direction, &["lr", "rl", "td", "tb", "bt", ""])
}

/// What stands before the first stroke such as `--`, `-->` or `.-`, the stroke, and what follows it.
fn at_stroke(text: &str) -> Option<[&str; 3]> {
    let start =
        text.as_bytes().windows(2).position(|pair| matches!(pair, b"--" | b"==" | b"-." | b".-" | b"<-"))?;
    let after = text[start..].trim_start_matches(['<', '-', '=', '.', '>']);
    Some([text[..start].trim(), &text[start..text.len() - after.len()], after.trim()])
}

/// Links such as `a --- b`, `a -- 3 --> b` and `a ---|3| b`.
fn mermaid(text: &str) -> Option<Vec<Link<'_>>> {
    let top = lines(text).take(TOP_LINES).find(opens_mermaid)?;
    let rows = lines(text).skip(top.line - 1).filter(|row| !row.text.starts_with("%%") && row.text != "```");
    let statements = rows.flat_map(|row| row.text.split(';').map(move |text| (row.line, text.trim())));
    let is_name = |name: &&str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || !c.is_ascii() || "_-.".contains(c))
    };
    let links = statements.skip(1).filter(|(_, text)| !text.is_empty()).map(|(line, text)| {
        let [from, stroke, rest] = at_stroke(text)?;
        let (label, to) = match (rest.strip_prefix('|'), at_stroke(rest)) {
            (Some(rest), _) => rest.split_once('|')?,
            (None, Some([label, _, to])) if stroke.len() == 2 => (label, to),
            _ => ("", rest),
        };
        let (ends, cost) = ([from, to.trim()], label.trim().trim_matches('"'));
        let is_plain = ends.iter().all(is_name) && at_stroke(to).is_none();
        (is_plain && (cost.is_empty() || is_number(cost))).then_some((line, ends, cost))
    });
    links.collect::<Option<Vec<_>>>().filter(|links| !links.is_empty())
}

/// The edges under `DL N=5 FORMAT=EDGELIST1 DATA:`, and N unless the vertices have names.
fn ucinet(text: &str) -> Option<(Vec<Link<'_>>, Option<usize>)> {
    let is_last = |row: &Row| row.words().last().is_some_and(|word| is_one_of(word, &["data:"]));
    let top = lines(text).take(TOP_LINES).find(is_last)?.line;
    let words = lines(text).take(top).flat_map(|row| row.text.split([' ', '\t', ',', '=', ':']));
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).map(str::to_ascii_lowercase).collect();
    words.sort();
    let (count, words) = words.split_first()?;
    let count = match &*words.join(" ") {
        "data dl edgelist1 format n" => Some(count.parse().ok()?),
        "data dl edgelist1 embedded format labels n" => None,
        _ => return None,
    };
    let links = lines(text).skip(top).filter(|row| !row.text.is_empty()).map(|row| {
        let mut row = row.whole();
        let ends = [row.name()?, row.name()?];
        (row.rest.is_empty() || row.rest.parse::<f64>().is_ok()).then_some((row.line, ends, row.rest))
    });
    Some((links.collect::<Option<_>>()?, count))
}
