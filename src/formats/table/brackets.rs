//! Tables as programs print them: nested lists, NumPy's arrays, MATLAB's matrices and Python's dictionaries.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::sheet::{Record, Separator, Sheet};
use crate::formats::limits::MAX_COLUMNS;
use crate::formats::syntax::json::{self, id_text};
use crate::formats::syntax::tape::{Kind, Value};

const OPENINGS: [char; 3] = ['[', '(', '{'];
const CLOSINGS: [char; 3] = [']', ')', '}'];
/// Keys under which a JSON object holds a matrix, and the names of its rows.
#[rustfmt::skip]
const MATRICES: [&str; 14] = [
    "adj", "dist", "distance", "cost", "matrix", "adjacency", "adjacency_matrix", "distance_matrix", "distances",
    "weights", "costs", "data", "edges", "graph",
];
const NAMES: [&str; 9] =
    ["towns", "locations", "nodes", "vertices", "names", "labels", "cities", "columns", "index"];

pub fn sheet(text: &str) -> Option<Sheet<'_>> {
    // In C and Java, the type before `=` has brackets of its own.
    let declaration = text.find("] =").or(text.find("[] ")).and_then(|at| Some(at + text[at..].find('{')?));
    let is_declared =
        |&end: &usize| end < 100 && text[..end].contains('=') && !text[..end].contains([',', '{']);
    let (start, rest) = text.split_at(declaration.filter(is_declared).or(text.find(OPENINGS))?);
    let first_line = 1 + start.matches('\n').count();
    // A name and `=`, or a function such as `np.array`, may come first.
    let opening =
        start.lines().filter(|line| !line.trim_start().starts_with(['#', '%', '/'])).collect::<String>();
    let (declared, call) = opening.rsplit_once('=').unwrap_or(("", &opening));
    let is_call = ["array", "matrix", "tensor"].iter().any(|name| call.to_lowercase().ends_with(name));
    if declared.contains([',', ';'])
        || declared.len() > 80
        || !(is_call || call.trim().is_empty() || call.trim().starts_with("new "))
    {
        return None;
    }
    let rest = if is_call { &rest[1..] } else { rest };
    let records =
        lists(rest, first_line).or_else(|| keyed(rest.trim_end().trim_end_matches(';'), first_line))?;
    Some(Sheet { records, comments: Vec::new(), separator: Separator::Brackets })
}

/// The rows of `[[0, 3], [3, 0]]` or `[0 3; 3 0]`, or of lines that each hold one list.
fn lists(text: &str, mut line: usize) -> Option<Vec<Record<'_>>> {
    let (mut records, mut cells, mut depth, mut rest) = (Vec::new(), Vec::new(), 0, text);
    // The depth at which the cells stand, and the line on which the last outermost list ended.
    let (mut level, mut closed) = (None, 0);
    let is_one_list = text.matches(OPENINGS).nth(1).is_none();
    while let Some(letter) = rest.chars().next() {
        let mut length = letter.len_utf8();
        match letter {
            _ if OPENINGS.contains(&letter) => {
                depth += 1;
                if depth > 2 || !cells.is_empty() || (depth == 1 && closed == line) {
                    return None;
                }
            }
            _ if CLOSINGS.contains(&letter) && depth > 0 => {
                depth -= 1;
                closed = if depth == 0 { line } else { closed };
            }
            ',' | ';' | ')' => {}
            _ if letter.is_whitespace() => {}
            _ if depth == 0 && rest.starts_with("dtype") => break,
            'f' if rest.starts_with("float('inf')") || rest.starts_with("float(\"inf\")") => {
                length = "float('inf')".len();
                cells.push("inf".into());
            }
            '#' => length = rest.find('\n').unwrap_or(rest.len()),
            _ if depth == 0 || *level.get_or_insert(depth) != depth || cells.len() > MAX_COLUMNS => {
                return None;
            }
            '"' | '\'' => {
                let end = rest[1..].find([letter, '\n', '\\'])?;
                length = rest[1 + end..].starts_with(letter).then_some(end + 2)?;
                cells.push(rest[1..length - 1].into());
            }
            _ => {
                length =
                    rest.find(|c: char| c.is_whitespace() || ",;[](){}".contains(c)).unwrap_or(rest.len());
                cells.push(Some(&rest[..length]).filter(|word| !word.contains(':'))?.into());
            }
        }
        if !cells.is_empty()
            && (CLOSINGS.contains(&letter) || letter == ';' || (letter == '\n' && is_one_list))
        {
            records.push(Record::new(line, std::mem::take(&mut cells)));
        }
        line += usize::from(letter == '\n');
        rest = &rest[length..];
    }
    records.retain(|record| !record.cells.is_empty());
    (depth == 0 && records.len() > 1).then_some(records)
}

/// A matrix under a key, or a dictionary that gives each vertex its neighbours.
fn keyed(text: &str, first_line: usize) -> Option<Vec<Record<'static>>> {
    let tape = json::parse(Some(text).filter(|text| text.starts_with('{'))?, first_line).ok()?;
    let top = tape.top();
    let cell = |value: Value| Cow::from(id_text(value).into_owned());
    let is_matrix = |value: &Value| {
        let count = value.children().count();
        let is_row = |row: Value| {
            row.kind() == Kind::List
                && row.children().count() == count
                && row.children().all(|entry| entry.kind() == Kind::Word)
        };
        // Three edges with their costs make a square too.
        count > if value.is("edges") { 3 } else { 1 }
            && value.kind() == Kind::List
            && value.children().all(is_row)
    };
    if let Some(matrix) = MATRICES.iter().filter_map(|key| top.get(key)).find(is_matrix) {
        let names =
            top.first_of(&NAMES).map(|names| Record::new(names.line(), names.children().map(cell).collect()));
        let rows = matrix.children().map(|row| Record::new(row.line(), row.children().map(cell).collect()));
        let poses_nothing = top.first_of(&["root", "demands", "subset"]).is_none();
        return poses_nothing
            .then(|| names.into_iter().chain(rows).filter(|row| !row.cells.is_empty()).collect());
    }
    let keys: FxHashSet<_> = top.children().map(Value::key).collect();
    // A neighbour is a key, an item, or the first of a pair.
    let neighbour = |item: Value<'_>| match (item.key().into_owned(), item.kind()) {
        (key, Kind::List) if key.is_empty() => {
            let mut pair = item.children().map(cell);
            (pair.next().unwrap_or_default().into_owned(), pair.next())
        }
        (key, _) if key.is_empty() => (cell(item).into_owned(), None),
        (key, Kind::Object) => (key, item.first_of(&["cost", "weight", "length"]).map(cell)),
        (key, _) => (key, Some(cell(item))),
    };
    let items = || top.children().flat_map(Value::children);
    let is_list = |list: Value| matches!(list.kind(), Kind::List | Kind::Object) && !list.key().is_empty();
    if top.first_of(&["nodes", "edges", "links", "elements"]).is_some()
        || !top.children().all(is_list)
        || 2 * items().filter(|&item| keys.contains(neighbour(item).0.as_str())).count() <= items().count()
    {
        return None;
    }
    // pandas writes a matrix so, with an entry for every pair.
    let is_square = top.children().all(|list| {
        list.kind() == Kind::Object && list.children().map(Value::key).eq(top.children().map(Value::key))
    });
    let row = |list: Value| {
        let items = list.children().map(neighbour).flat_map(|(name, cost)| match cost {
            _ if is_square => vec![cost.unwrap_or_default()],
            Some(cost) => vec![name.into(), format!("({cost})").into()],
            None => vec![name.into()],
        });
        let head = format!("{}{}", list.key(), if is_square { "" } else { ":" });
        Record::new(list.line(), [head.into()].into_iter().chain(items).collect())
    };
    Some(top.children().map(row).collect())
}
