//! Which rows at the top of a table are its title and its header, and which at the bottom are no edges.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::sheet::{
    LEFT_COLUMNS, Record, Separator, Sheet, are_distinct, count_up, is_dictionary, is_numeric, sample,
    usual_width,
};
use crate::formats::draft::Draft;
use crate::formats::draft::columns::usual_rank;
use crate::formats::error::{ReadErrorKind::Ambiguous, Result};
use crate::formats::reading::{FirstRow, NoteKind, ReadOptions};
use crate::formats::syntax::numbers::is_number;
use crate::formats::syntax::words::{TOTALS, has_word, plain, words};

/// Words that head the columns of the two ends.
#[rustfmt::skip]
pub const END_WORDS: [&[&str]; 2] = [
    &["source", "from", "src", "origin", "start", "tail", "upstream", "parent", "fbus", "fnode", "fromnode", "init", "von",
      "quelle", "origen", "origine", "origem", "desde", "откуда", "起点", "起點", "始点", "출발"],
    &["target", "to", "dst", "dest", "destination", "end", "head", "sink", "downstream", "child", "tbus", "tnode", "tonode",
      "term", "nach", "ziel", "vers", "destino", "hasta", "куда", "终点", "終點", "終点", "도착"],
];
/// Words that make such a column something about the end, and not its name.
const DETAILS: [&str; 13] =
    ["lat", "latitude", "lon", "lng", "long", "longitude", "x", "y", "port", "date", "time", "type", "year"];
/// How the names of two columns that belong together end, as in `node1` and `node2`.
const SIBLINGS: [[char; 2]; 6] = [['0', '1'], ['1', '2'], ['a', 'b'], ['a', 'z'], ['u', 'v'], ['i', 'j']];
/// How far down a header is looked for.
pub const TOP_ROWS: usize = 30;

fn is_detail(name: &str) -> bool {
    has_word(name, &DETAILS) || usual_rank(name).is_some()
}

/// The columns that a header names as the source and the target.
pub fn named_ends(header: &Record) -> Option<[usize; 2]> {
    let [source, target] = END_WORDS.map(|known| {
        let exact = header.cells.iter().position(|cell| known.contains(&plain(cell).as_str()));
        exact.or_else(|| {
            header
                .cells
                .iter()
                .position(|cell| has_word(cell, known) && words(cell).len() <= 3 && !is_detail(cell))
        })
    });
    Some([source?, target?]).filter(|[source, target]| source != target)
}

/// The first two columns whose names belong together.
pub fn sibling_ends(header: &Record) -> Option<[usize; 2]> {
    let names: Vec<_> = header.cells.iter().take(LEFT_COLUMNS).map(|cell| plain(cell)).collect();
    let may_be_end = |name: &str| !is_detail(name) && !is_number(name);
    (0..names.len()).filter(|&at| may_be_end(header.cell(at))).find_map(|at| {
        SIBLINGS.iter().find_map(|&[one, other]| {
            let stem = names[at].strip_suffix(one)?;
            Some([at, names.iter().position(|name| name.strip_suffix(other) == Some(stem))?])
        })
    })
}

pub fn has_ends(header: &Record) -> bool {
    named_ends(header).or_else(|| sibling_ends(header)).is_some()
}

/// Whether a row has a word that only the header of a list of edges would have.
pub fn heads_edges(record: &Record) -> bool {
    named_ends(record).is_some()
        || record.cells.iter().any(|cell| cell.len() > 1 && usual_rank(cell).is_some())
}

/// pandas heads columns that have no names 0, 1, 2. Only the rows below can show that this is no edge.
fn is_numbered(record: &Record, below: &[Record]) -> bool {
    let blank = usize::from(record.cell(0).is_empty());
    let unlike = |column| sample(below, column).all(|cell| !cell.bytes().all(|byte| byte.is_ascii_digit()));
    record.filled() >= 2
        && record.cell(blank) == "0"
        && count_up(record.cells[blank..].iter().map(Cow::as_ref))
        && (blank == 1 || (unlike(0) && unlike(1)) || (record.filled() > 2 && below.len() > 2 && unlike(2)))
}

/// Of a matrix, pandas makes three columns, and heads the one of costs 0.
fn is_stacked(record: &Record) -> bool {
    matches!(&record.cells[..], [.., end, last] if last == "0" && end.len() > 2) && has_ends(record)
}

/// How many rows come before the edges, and whether the last of them is a header.
fn top(records: &[Record], options: &ReadOptions) -> (usize, bool) {
    let is_word = |cell: &str| !cell.is_empty() && !is_number(cell);
    let is_wordy = |row: &Record| !row.has_number() && !row.cells.iter().any(|cell| is_dictionary(cell));
    // A row whose names come again is an edge, unless it has a word where the others have numbers.
    let peers_above =
        |at: usize| records[..at].iter().filter(move |row| row.cells.len() == records[at].cells.len());
    let recurs = |at: usize| {
        let names: Vec<_> = records[at].cells.iter().filter(|cell| is_word(cell)).take(3).collect();
        let mut others =
            peers_above(at).chain(&records[at + 1..]).filter(|other| other.cells != records[at].cells);
        others.any(|other| other.cells.iter().take(LEFT_COLUMNS).any(|cell| names.contains(&cell)))
    };
    let heads_numbers = |at: usize| {
        let heads = |column| is_word(records[at].cell(column)) && is_numeric(&records[at + 1..], column);
        (0..LEFT_COLUMNS).any(heads)
    };
    let (width, rows) = (usual_width(records), 0..records.len().min(TOP_ROWS));
    let is_asked_for = |&at: &usize| {
        let has =
            |name: &String| is_word(name) && records[at].cells.iter().any(|cell| plain(cell) == plain(name));
        options.ends.as_ref().is_some_and(|names| names.iter().all(has))
    };
    let named = rows.clone().filter(|&at| {
        let lower = usual_width(&records[at + 1..]);
        let above = records[..at].iter().filter(|record| record.cells.len() == lower && record.has_number());
        let is_plain = ["sourcetarget", "fromto"].contains(&plain(&records[at].cells.concat()).as_str());
        let is_first = || above.clone().count() == 0 && heads_numbers(at);
        named_ends(&records[at]).is_some()
            && is_wordy(&records[at])
            && above.clone().count() <= 2
            && (!recurs(at) || (is_plain && peers_above(at).count() == 0) || is_first())
    });
    // A title can read like a header: "Links from depots to shops".
    let named = named.min_by_key(|&at| records[at].cells.len().abs_diff(width));
    if let Some(at) = rows.clone().find(is_asked_for).or(named) {
        return (at + 1, true);
    }
    let mut found = (0, false);
    for (at, record) in records.iter().enumerate().take(TOP_ROWS.min(records.len().saturating_sub(1))) {
        let (below, wordy) = (&records[at + 1..], is_wordy(record));
        let has_numbers = || (0..width.min(LEFT_COLUMNS)).any(|column| is_numeric(below, column));
        let heads = || has_numbers() || sibling_ends(record).is_some() || (width > 2 && heads_edges(record));
        let fits = record.cells.len() == usual_width(below);
        if record.filled() == 1 && wordy {
            found = (at + 1, false);
        } else if (!found.1 && is_numbered(record, below)) || (is_stacked(record) && !recurs(at)) {
            return (at + 1, true);
        } else if wordy && heads() && (!recurs(at) || (heads_edges(record) && heads_numbers(at))) {
            let is_wider = sibling_ends(record).is_some() && record.cells.len() == below[0].cells.len();
            // Cut at its spaces, `City A City B` no longer lines up with the columns.
            let is_torn =
                !fits && record.cells.windows(3).any(|three| !three[0].is_empty() && three[0] == three[2]);
            found = (
                at + 1,
                fits || is_wider || (heads_edges(record) && !is_torn) || lacks_row_names(record, below),
            );
        } else if !fits && below.len() > 1 && record.cells.iter().any(|cell| is_word(cell)) && !recurs(at) {
            found = (at + 1, false);
        } else {
            break;
        }
    }
    found
}

/// R, and pandas on the screen, number the rows in a column that the header leaves out.
fn lacks_row_names(header: &Record, rows: &[Record]) -> bool {
    let first = rows.iter().map(|row| row.cell(0));
    rows.first().is_some_and(|row| row.begins_with_quote || !is_number(row.cell(1)) || header.filled() > 2)
        && rows.iter().all(|row| row.written == header.written + 1)
        && first.clone().all(|cell| cell.parse::<usize>().is_ok())
        && are_distinct(first)
}

pub fn as_edge(options: &mut ReadOptions) {
    options.first_row = Some(FirstRow::Edge);
}

/// Removes the title and the header from the records, and returns the header.
pub fn take<'a>(
    sheet: &mut Sheet<'a>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Option<Record<'a>>> {
    let Sheet { records, comments, separator } = sheet;
    let (found, has_header) = top(records, options);
    let titles = found - usize::from(has_header);
    if let Some(title) = records.drain(..titles).next() {
        let text = match titles {
            1 => format!("Line {} was skipped as a title.", title.line),
            _ => format!("The first {titles} rows were skipped as a title."),
        };
        draft.note(NoteKind::Layout, text);
    }
    let Some((first, rest)) = records.split_first() else { return Ok(None) };
    let recurs = |name: &Cow<str>| rest.iter().any(|record| record.cells.contains(name));
    let stands_alone =
        !rest.is_empty() && !first.cells.iter().take(3).any(|cell| is_number(cell) || recurs(cell));
    // A spreadsheet is likelier to have a header in unknown words than an edge that touches no other.
    let is_likely = has_header || (stands_alone && rest.len() > 3 && !separator.is_space());
    let may_be_numbered = !has_header && first.cells == ["0", "1", "2"] && !separator.is_space();
    let has_zero = |record: &Record| record.cells.iter().take(2).any(|cell| cell == "0");
    let repeats = |record: &Record| has_zero(record) && record.cells.iter().take(2).any(|cell| cell == "1");
    // With no numbers below it, nothing shows whether `source,target` joins two vertices of these names.
    let others = || rest.iter().filter(|record| record.cells != first.cells);
    let names_vertices = first.cells.len() == 2
        && first.cells.iter().all(|name| others().any(|record| record.cells.contains(name)));
    // Read as an edge, `a,b` would be the only one that is there twice, and pass for two disjoint paths.
    let may_name_ends = !has_header && !separator.is_space() && first.cells.len() == 2 && has_ends(first);
    let is_doubled = may_name_ends
        && rest.iter().skip(1).any(|record| record.cells == first.cells)
        && rest.iter().map(|record| &record.cells).collect::<FxHashSet<_>>().len() == rest.len();
    let doubt =
        if may_be_numbered && rest.len() > 2 && (!rest.iter().any(has_zero) || rest.iter().any(repeats)) {
            Some("this row may number the columns, as pandas does, or be an edge")
        } else {
            ((is_doubled || (has_header && names_vertices && others().count() == rest.len()))
                && options.ends.is_none())
            .then_some("this row may name the columns, or be an edge, since both names come again below")
        };
    if let Some(doubt) = doubt.filter(|_| options.first_row.is_none()) {
        return Err(Ambiguous
            .at(first.line, doubt)
            .offer("Read it as a header", options, |o| o.first_row = Some(FirstRow::Header))
            .offer("Read it as an edge", options, as_edge));
    }
    if options.first_row.map_or(is_likely, |first| first == FirstRow::Header) {
        let has_vertex = first.cells.len() == 2 && first.cells.iter().any(recurs);
        let mut header = records.remove(0);
        // Files that were joined end to end repeat it.
        if !header.has_number() && !names_vertices {
            records.retain(|record| record.cells != header.cells);
        }
        // Without quotes, a comma too many in every row is likelier to be a decimal comma.
        let may_be_decimal = |row: &Record| !row.begins_with_quote && is_number(row.cell(1));
        if lacks_row_names(&header, records)
            && !(*separator == Separator::Mark(',') && may_be_decimal(&records[0]))
        {
            header.cells.insert(0, "".into());
            header.written += 1;
        }
        if named_ends(&header).is_none() || has_vertex {
            let text = format!("Line {} was read as the names of the columns.", header.line);
            draft.note(NoteKind::Layout, text).offer("Read it as an edge", options, as_edge);
        }
        return Ok(Some(header));
    }
    // NumPy and SNAP put the header in a comment, and a column of row numbers is often headed `#`.
    let width = usual_width(records);
    let is_header = |comment: &&Record| comment.cells.len() == width && has_ends(comment);
    if let Some(header) = comments.iter().rfind(|comment| comment.line < first.line).filter(is_header) {
        return Ok(Some(header.clone()));
    }
    if stands_alone || may_be_numbered || may_name_ends {
        let note = draft.note(NoteKind::Layout, format!("Line {} was read as an edge.", first.line));
        note.offer("Read it as the names of the columns", options, |o| o.first_row = Some(FirstRow::Header));
    }
    Ok(None)
}

/// Removes a row of units under the header, such as `,,(km)`.
pub fn drop_units(records: &mut Vec<Record>, ends: [usize; 2], draft: &mut Draft) {
    let is_blank = |cell: &str| {
        matches!(cell, "" | "-") || (cell.starts_with(['(', '[']) && !cell.contains(char::is_numeric))
    };
    if let Some(first) = records.first()
        && ends.iter().all(|&end| is_blank(first.cell(end)))
        && !first.cells.iter().any(|cell| is_number(cell))
    {
        draft.note(NoteKind::Layout, format!("Line {} was skipped as the units of the columns.", first.line));
        records.remove(0);
    }
}

/// Removes a row of totals, and remarks that stand apart below the table.
pub fn drop_footer(records: &mut Vec<Record>, ends: [usize; 2], draft: &mut Draft) {
    let is_edge = |record: &Record| ends.iter().all(|&end| !record.cell(end).is_empty());
    let Some(last) = records.iter().rposition(is_edge) else { return };
    let Some(next) = records.get(last + 1) else { return };

    let is_lone_number = next.filled() == 1
        && records.len() <= 2 * (last + 1)
        && ends.iter().all(|&end| next.cell(end).is_empty());
    let stands_apart =
        next.line > records[last].line + 1 && next.filled() == 1 && next.cells.concat().contains(' ');
    if next.cells.iter().any(|cell| has_word(cell, &TOTALS)) || is_lone_number || stands_apart {
        let text = format!("The rows from line {} on are no edges, and were skipped.", next.line);
        draft.note(NoteKind::Layout, text);
        records.truncate(last + 1);
    }
}
