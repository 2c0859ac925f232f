//! Cuts text into rows of cells, and finds out what separates them.

use std::borrow::Cow;

use crate::formats::error::{ReadErrorKind::*, Result};
use crate::formats::limits::{MAX_COLUMNS, MAX_EDGES, at_most};
use crate::formats::numbers::is_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(char),
    /// A tab or at least two spaces, between aligned columns whose names hold single spaces.
    Gap,
    Space,
}

#[derive(Clone, Debug)]
pub(super) struct Record<'a> {
    pub line: usize,
    /// Trimmed, with the empty ones at the end left out.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells with the empty ones at the end.
    pub written: usize,
    /// Whether the line began with a comment mark, which is not in the cells.
    pub is_comment: bool,
    /// Whether every quote stands at the edge of a cell, as it does when the separator is the right one.
    tidy: bool,
}

impl Record<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The marks that separate cells, those that are rarest within a cell first.
const MARKS: [char; 4] = ['\t', ';', '|', ','];
/// What people type between the two ends of an edge.
const DASHES: [&str; 9] = ["<->", "-->", "--", "->", "-", "–", "—", "→", "↔"];
/// How many rows are looked at to decide on a layout.
pub(super) const SAMPLE: usize = 200;

/// The rows that hold anything, and the separator.
pub(super) fn records(text: &str) -> Result<(Vec<Record<'_>>, Separator)> {
    // Excel takes the separator from a first line such as `sep=;`.
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared = first.trim_matches('"').strip_prefix("sep=").and_then(|mark| mark.chars().next());
    let mut splitter = match declared {
        Some(mark) => Splitter { rest, line: 2, separator: Separator::Mark(mark), sampling: false },
        None => Splitter { rest: text, line: 1, separator: likely_separator(text), sampling: false },
    };
    let mut records = Vec::new();
    while let Some(record) = splitter.record()? {
        at_most(records.len(), MAX_EDGES + SAMPLE, "rows", record.line)?;
        records.push(record);
    }
    if splitter.separator == Separator::Space {
        split_at_dashes(&mut records);
    }
    Ok((records, splitter.separator))
}

fn likely_separator(text: &str) -> Separator {
    let sample = |separator| {
        let mut splitter = Splitter { rest: text, line: 1, separator, sampling: true };
        let records = std::iter::from_fn(|| splitter.record().ok()?);
        records.filter(|record| !record.is_comment).take(SAMPLE).collect::<Vec<_>>()
    };
    let split =
        |records: &[Record]| records.iter().filter(|record| record.tidy && record.filled() >= 2).count();
    // The first row is left out, since it may be a title, a header or a line of counts.
    let even = |records: &[Record]| {
        let body = &records[usize::from(records.len() > 1)..];
        body.first().map(Record::filled).filter(|&width| body.iter().all(|record| record.filled() == width))
    };
    let spaced = sample(Separator::Space);
    let marked = MARKS.map(|mark| (mark, sample(Separator::Mark(mark))));
    let most = marked.iter().map(|(_, records)| split(records)).max().unwrap_or(0);
    // A title may hold a later mark and not the true one, so a near tie goes to the earlier.
    let near = |records: &[Record]| 2 * split(records) > most && most > 0;
    let has_cost = |record: &&Record| record.filled() >= 3 && record.cells.iter().any(|cell| is_number(cell));
    let costed = |records: &[Record]| 2 * records.iter().filter(has_cost).count() > records.len();
    let mut near = marked.iter().filter(|(_, records)| near(records));
    // Commas that are decimal marks cut out numbers too, but leave the true separator in the first cell.
    let apart = |records: &[Record]| !records.iter().all(|record| record.cell(0).contains(MARKS));
    if let Some((mark, records)) =
        near.clone().find(|(_, records)| costed(records) && apart(records)).or_else(|| near.next())
    {
        let ends_in_number = |record: &Record| record.cells.len() != 3 || is_number(record.cell(2));
        let in_cost = |record: &Record| record.cells.iter().take(2).all(|cell| !cell.contains(','));
        let is_typed =
            even(&spaced).is_some_and(|width| width <= 3) && spaced.iter().skip(1).all(ends_in_number);
        let is_spaced = match mark {
            // Whoever types a list mixes tabs with spaces, and repeats them to align the columns.
            '\t' => {
                is_typed
                    && records
                        .iter()
                        .zip(&spaced)
                        .skip(usize::from(records.len() > 1))
                        .any(|(a, b)| a.cells != b.cells)
            }
            // In `a b 3,5` the comma is a decimal mark.
            ',' => is_typed && even(&spaced) == Some(3) && spaced.iter().all(in_cost),
            _ => false,
        };
        let is_rare = 2 * split(records) < split(&spaced) && split(records) < 2;
        if !is_spaced && !is_rare {
            return Separator::Mark(*mark);
        }
    }
    let aligned = even(&sample(Separator::Gap))
        .is_some_and(|width| width >= 2 && even(&spaced).is_none_or(|w| w > 3 && w > width));
    if aligned { Separator::Gap } else { Separator::Space }
}

/// Makes two cells of `a-b`, if every row begins so and at most a number follows.
fn split_at_dashes(records: &mut [Record]) {
    let ends = |record: &Record| {
        let first = record.cell(0).trim_end_matches([':', ',']);
        let (a, b) = DASHES.iter().find_map(|dash| first.split_once(dash))?;
        let alone =
            record.cells.len() == 1 || (record.cells.len() == 2 && record.cell(1).parse::<f64>().is_ok());
        (alone && !a.is_empty() && !b.is_empty() && !b.contains('-'))
            .then(|| [a.to_owned().into(), b.to_owned().into()])
    };
    if records.iter().all(|record| record.is_comment || ends(record).is_some()) {
        for record in records {
            if let Some(ends) = ends(record) {
                record.cells.splice(..1, ends);
            }
        }
    }
}

struct Splitter<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    /// While a separator is on trial, the cells past the limit are left out, and not refused.
    sampling: bool,
}

impl<'a> Splitter<'a> {
    fn skip_padding(&mut self) {
        let is_padding = |c: char| c.is_whitespace() && c != '\n' && self.separator != Separator::Mark(c);
        self.rest = self.rest.trim_start_matches(is_padding);
    }

    fn record(&mut self) -> Result<Option<Record<'a>>> {
        while !self.rest.is_empty() {
            self.skip_padding();
            let uncommented =
                self.rest.strip_prefix("//").unwrap_or(self.rest).trim_start_matches(['#', '%']);
            let is_comment = uncommented.len() < self.rest.len();
            let mut record =
                Record { line: self.line, cells: Vec::new(), written: 0, is_comment, tidy: true };
            self.rest = uncommented;
            while self.cell(&mut record)? {}
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
            self.line += 1;
            if !matches!(self.separator, Separator::Mark(_)) {
                drop_punctuation(&mut record.cells);
            }
            let is_rule = |cell: &Cow<str>| cell.chars().all(|c| matches!(c, '-' | '=' | ':' | '+' | '_'));
            let is_ruled = record.cells.iter().all(is_rule) && record.cells.iter().any(|cell| cell.len() > 2);
            if !record.cells.is_empty() && !is_ruled {
                return Ok(Some(record));
            }
        }
        Ok(None)
    }

    /// Adds the next cell to the record. Returns whether another follows.
    fn cell(&mut self, record: &mut Record<'a>) -> Result<bool> {
        self.skip_padding();
        let spaced = !matches!(self.separator, Separator::Mark(_));
        let ends_row = self.rest.starts_with("# ") || (self.rest.starts_with('#') && record.written >= 2);
        if spaced && (self.rest.is_empty() || self.rest.starts_with('\n') || ends_row) {
            return Ok(false);
        }
        let is_quoted = self.rest.starts_with('"') && !record.is_comment;
        let cell = if is_quoted { self.quoted(record)? } else { self.bare().into() };
        record.tidy &= is_quoted
            || cell.starts_with('{')
            || !cell.contains('"')
            || !MARKS.iter().any(|&mark| cell.contains(mark));
        if !cell.is_empty() && !((record.is_comment || self.sampling) && record.written >= MAX_COLUMNS) {
            at_most(record.written + 1, MAX_COLUMNS, "columns", record.line)?;
            record.cells.resize(record.written, Cow::Borrowed(""));
            record.cells.push(cell);
        }
        record.written += 1;
        let Separator::Mark(mark) = self.separator else {
            return Ok(true);
        };
        Ok(self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some())
    }

    fn quoted(&mut self, record: &mut Record) -> Result<Cow<'a, str>> {
        let mut end = 1;
        loop {
            let unclosed = || CutShort.at(self.line, "a quote is never closed: the file may be cut short");
            end += self.rest[end..].find('"').ok_or_else(unclosed)?;
            if !self.rest[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let inner = &self.rest[1..end];
        self.line += inner.matches('\n').count();
        self.rest = &self.rest[end + 1..];
        let after = self.bare();
        record.tidy &= after.is_empty();
        Ok(match inner.contains('"') || !after.is_empty() {
            true => (inner.replace("\"\"", "\"") + after).trim().to_owned().into(),
            false => inner.trim().into(),
        })
    }

    /// A cell without quotes. NetworkX writes a tuple such as `(0, 1)`, and a dictionary, as one.
    fn bare(&mut self) -> &'a str {
        const LONGEST_TUPLE: usize = 40;
        let rest = self.rest;
        let (mut protected, mut end) = (0, rest.len());
        for (at, letter) in rest.char_indices() {
            let after = &rest[at + letter.len_utf8()..];
            let separates = match self.separator {
                Separator::Mark(mark) => letter == mark,
                Separator::Gap => letter == '\t' || (letter == ' ' && after.starts_with([' ', '\t'])),
                Separator::Space => letter.is_whitespace(),
            };
            if letter == '\n' || (separates && at >= protected) {
                end = at;
                break;
            } else if letter == '{' && after.starts_with(['\'', '"', '}']) {
                protected = usize::MAX;
            } else if letter == '('
                && at >= protected
                && after.starts_with(|c: char| c.is_numeric() || c == '\'' || c == '-')
            {
                protected = after
                    .bytes()
                    .take(LONGEST_TUPLE)
                    .position(|byte| byte == b')')
                    .map_or(0, |length| at + 1 + length);
            }
        }
        self.rest = &rest[end..];
        rest[..end].trim_matches(|c: char| c.is_whitespace() || c == '\u{200B}' || c == '\u{FEFF}')
    }
}

/// Makes `a b 3` of `a -- b: 3`.
fn drop_punctuation(cells: &mut Vec<Cow<str>>) {
    if cells.len() >= 3 && DASHES.contains(&cells[1].as_ref()) {
        cells.remove(1);
        if cells.len() == 4 && matches!(cells[2].as_ref(), ":" | "=") {
            cells.remove(2);
        }
        for cell in &mut cells[1..] {
            *cell = cell.trim_end_matches([':', ';', ',']).to_owned().into();
        }
    }
}
