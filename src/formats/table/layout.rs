//! Which rows of a table are its title and its header, and which columns are the ends of the edges.

use rustc_hash::FxHashSet;

use super::split::{Record, SAMPLE};
use crate::formats::costs::{is_quantity, usual_rank};
use crate::formats::numbers::is_number;
use crate::formats::text::{plain, words};

/// Words that head the columns of the two ends.
#[rustfmt::skip]
const END_WORDS: [&[&str]; 2] = [
    &["source", "from", "src", "origin", "start", "tail", "von", "quelle", "origen", "origine", "origem", "desde", "откуда"],
    &["target", "to", "dst", "dest", "destination", "end", "head", "sink", "nach", "ziel", "vers", "destino", "hasta", "куда"],
];
/// Words that make such a column something about the end, and not its name.
const DETAILS: [&str; 13] =
    ["lat", "latitude", "lon", "lng", "long", "longitude", "x", "y", "port", "date", "time", "type", "year"];
/// How the names of two columns that belong together end, as in `node1` and `node2`.
const SIBLINGS: [[char; 2]; 5] = [['1', '2'], ['a', 'b'], ['a', 'z'], ['u', 'v'], ['i', 'j']];
/// How far down a header is looked for.
const TOP_ROWS: usize = 30;
/// How far to the right the ends are looked for when no header names them.
const LEFT_COLUMNS: usize = 12;

/// The columns that a header names as the source and the target.
pub(super) fn named_ends(header: &Record) -> Option<[usize; 2]> {
    let [source, target] = END_WORDS.map(|known| {
        let exact = header.cells.iter().position(|cell| known.contains(&plain(cell).as_str()));
        exact.or_else(|| {
            header.cells.iter().position(|cell| {
                let words = words(cell);
                let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
                words.len() <= 3 && has(known) && !has(&DETAILS) && usual_rank(cell).is_none()
            })
        })
    });
    Some([source?, target?]).filter(|[source, target]| source != target)
}

fn sibling_ends(header: &Record) -> Option<[usize; 2]> {
    let names: Vec<_> = header.cells.iter().take(LEFT_COLUMNS).map(|cell| plain(cell)).collect();
    names.iter().enumerate().filter(|&(at, _)| usual_rank(header.cell(at)).is_none()).find_map(
        |(at, name)| {
            let (stem, other) =
                SIBLINGS.iter().find_map(|&[one, other]| Some((name.strip_suffix(one)?, other)))?;
            Some([at, names.iter().position(|name| name.strip_suffix(other) == Some(stem))?])
        },
    )
}

/// The number of cells that most rows have.
pub(super) fn usual_width(records: &[Record]) -> usize {
    let sample = &records[..records.len().min(SAMPLE)];
    let share = |width: usize| sample.iter().filter(|record| record.cells.len() == width).count();
    sample.iter().map(|record| record.cells.len()).max_by_key(|&width| (share(width), width)).unwrap_or(0)
}

fn is_numeric(records: &[Record], column: usize) -> bool {
    let cells =
        || records.iter().take(SAMPLE).map(|record| record.cell(column)).filter(|cell| !cell.is_empty());
    2 * cells().filter(|cell| is_number(cell)).count() > cells().count()
}

/// How many rows come before the edges, and whether the last of them is a header.
pub(super) fn top(records: &[Record]) -> (usize, bool) {
    let is_word = |cell: &str| !cell.is_empty() && !is_number(cell);
    let wordy = |record: &Record| !record.cells.iter().any(|cell| is_number(cell));
    // A row whose names come again below is an edge, whatever it looks like.
    let recurs = |at: usize| {
        let names: Vec<_> = records[at].cells.iter().filter(|cell| is_word(cell)).take(3).collect();
        let mut others = records[at + 1..].iter().filter(|other| other.cells != records[at].cells);
        others.any(|other| other.cells.iter().take(LEFT_COLUMNS).any(|cell| names.contains(&cell)))
    };
    let width = usual_width(records);
    let named = (0..records.len().min(TOP_ROWS)).filter(|&at| {
        let lower = usual_width(&records[at + 1..]);
        let above = records[..at].iter().filter(|record| record.cells.len() == lower && !wordy(record));
        let plainest = || ["sourcetarget", "fromto"].contains(&plain(&records[at].cells.concat()).as_str());
        named_ends(&records[at]).is_some()
            && wordy(&records[at])
            && above.count() <= 2
            && (!recurs(at) || plainest())
    });
    // A title can read like a header: "Links from depots to shops".
    if let Some(at) = named.min_by_key(|&at| records[at].cells.len().abs_diff(width)) {
        return (at + 1, true);
    }
    let mut found = (0, false);
    for (at, record) in records.iter().enumerate().take(TOP_ROWS.min(records.len().saturating_sub(1))) {
        let below = &records[at + 1..];
        let has_numbers = || (0..width.min(LEFT_COLUMNS)).any(|column| is_numeric(below, column));
        let heads = || has_numbers() || sibling_ends(record).is_some();
        if record.filled() == 1 && wordy(record) {
            found = (at + 1, false);
        } else if wordy(record) && heads() && !recurs(at) {
            found = (at + 1, record.cells.len() == usual_width(below));
        } else if record.cells.len() != usual_width(below)
            && below.len() > 1
            && record.cells.iter().any(|cell| is_word(cell))
            && !recurs(at)
        {
            found = (at + 1, false);
        } else {
            break;
        }
    }
    found
}

/// The columns of the two ends.
pub(super) fn ends(header: Option<&Record>, records: &[Record]) -> [usize; 2] {
    if let Some(ends) = header.and_then(|header| named_ends(header).or_else(|| sibling_ends(header))) {
        return ends;
    }
    let values = |column: usize| -> FxHashSet<&str> {
        records
            .iter()
            .take(SAMPLE)
            .map(|record| record.cell(column))
            .filter(|cell| !cell.is_empty())
            .collect()
    };
    let may_be_end = |&column: &usize| {
        let name = header.map(|header| header.cell(column));
        !values(column).is_empty() && name.is_none_or(|name| is_quantity(name) && usual_rank(name).is_none())
    };
    let columns: Vec<_> = (0..LEFT_COLUMNS).filter(may_be_end).collect();
    let [first, second, ..] = columns[..] else {
        return [0, 1];
    };
    // The ends are two columns of one type that share names. If the first two are not, look among the text.
    let share = |&[a, b]: &[usize; 2]| !values(a).is_disjoint(&values(b));
    let alike = is_numeric(records, first) == is_numeric(records, second);
    let texts: Vec<_> = columns.iter().copied().filter(|&column| !is_numeric(records, column)).collect();
    let mut pairs =
        texts.iter().enumerate().flat_map(|(at, &a)| texts[at + 1..].iter().map(move |&b| [a, b]));
    if share(&[first, second]) {
        return [first, second];
    }
    pairs.clone().find(share).or_else(|| pairs.next().filter(|_| !alike)).unwrap_or([first, second])
}
