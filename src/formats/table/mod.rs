//! Edge lists and CSV, typed or saved from a spreadsheet.

mod counts;
mod layout;
mod matrix;

mod split;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::costs::is_quantity;
use super::draft::Draft;
use super::error::{ReadError, ReadErrorKind::*, Result, quote};
use super::json;
use super::numbers::{Readings, is_number};
use super::reading::{FirstRow, NoteKind, ReadOptions};
use super::text::{is_one_of, words};
use crate::ids::{EdgeId, VertexId};

use split::{Record, Separator};

pub(super) fn read(text: &str, options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
    let (records, separator) = split::records(text)?;
    let (comments, mut records): (Vec<_>, Vec<_>) = records.into_iter().partition(|record| record.is_comment);
    if records.is_empty() {
        return Err(Empty.because("the file is empty, apart from comments and separators"));
    }
    if options.first_row.is_none() && matrix::read(&records, options, draft)? {
        return Ok("matrix");
    }
    let header = take_top(&mut records, &comments, options, draft);
    let may_count = header.is_none() && options.first_row != Some(FirstRow::Edge);
    let (skipped, closed) =
        if may_count { counts::take(&records, text, options, draft)? } else { (0, false) };
    records.drain(..skipped);
    let spaced = !matches!(separator, Separator::Mark(_));
    let ends = if skipped > 0 { [0, 1] } else { layout::ends(header.as_ref(), &records) };
    if header.is_some() {
        drop_units(&mut records, ends, draft);
    }
    drop_footer(&mut records, ends, draft);
    let table = Table { header, records, ends, spaced, closed };
    table.check_is_graph()?;
    table.read_edges(draft)?;
    table.read_columns(separator == Separator::Mark(';'), options, draft)?;
    table.remark(&comments, draft);
    Ok(if spaced { "edge list" } else { "CSV" })
}

/// Removes the title and the header from the records, and returns the header.
fn take_top<'a>(
    records: &mut Vec<Record<'a>>,
    comments: &[Record<'a>],
    options: &ReadOptions,
    draft: &mut Draft,
) -> Option<Record<'a>> {
    let (found, has_header) = layout::top(records);
    let titles = found - usize::from(has_header);
    let has_header = options.first_row.map_or(has_header, |first| first == FirstRow::Header);
    if let Some(title) = records.drain(..titles).next() {
        let text = match titles {
            1 => format!("Line {} was skipped as a title.", title.line),
            _ => format!("The first {titles} rows were skipped as a title."),
        };
        draft.note(NoteKind::Layout, text);
    }
    let first = records.first()?;
    if has_header {
        let header = records.remove(0);
        // Files that were joined end to end repeat it.
        records.retain(|record| record.cells != header.cells);
        if layout::named_ends(&header).is_none() {
            let note = draft.note(
                NoteKind::Layout,
                format!("Line {} was read as the names of the columns.", header.line),
            );
            note.offer("Read it as an edge", options, |options| options.first_row = Some(FirstRow::Edge));
        }
        return Some(header);
    }
    // NumPy and SNAP put the header in a comment, and a column of row numbers is often headed `#`.
    let width = layout::usual_width(records);
    let is_header = |comment: &&Record| comment.cells.len() == width && layout::named_ends(comment).is_some();
    if let Some(header) = comments.iter().rfind(|comment| comment.line < first.line).filter(is_header) {
        return Some(header.clone());
    }
    let recurs = |name: &Cow<str>| records[1..].iter().any(|record| record.cells.contains(name));
    if records.len() > 1 && !first.cells.iter().take(3).any(|cell| is_number(cell) || recurs(cell)) {
        let note = draft.note(NoteKind::Layout, format!("Line {} was read as an edge.", first.line));
        note.offer("Read it as the names of the columns", options, |options| {
            options.first_row = Some(FirstRow::Header)
        });
    }
    None
}

/// Removes a row of units under the header, such as `,,(km)`.
fn drop_units(records: &mut Vec<Record>, ends: [usize; 2], draft: &mut Draft) {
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
fn drop_footer(records: &mut Vec<Record>, ends: [usize; 2], draft: &mut Draft) {
    let is_edge = |record: &Record| ends.iter().all(|&end| !record.cell(end).is_empty());
    let Some(last) = records.iter().rposition(is_edge) else {
        return;
    };
    let Some(next) = records.get(last + 1) else {
        return;
    };
    let is_total = |cell: &Cow<str>| {
        words(cell).iter().any(|word| is_one_of(word, &["total", "totals", "sum", "summe", "gesamt"]))
    };
    let is_lone_number = next.filled() == 1 && ends.iter().all(|&end| next.cell(end).is_empty());
    let stands_apart =
        next.line > records[last].line + 1 && next.filled() == 1 && next.cells.concat().contains(' ');
    if next.cells.iter().any(is_total) || is_lone_number || stands_apart {
        draft.note(
            NoteKind::Layout,
            format!("The rows from line {} on are no edges, and were skipped.", next.line),
        );
        records.truncate(last + 1);
    }
}

struct Table<'a> {
    header: Option<Record<'a>>,
    records: Vec<Record<'a>>,
    ends: [usize; 2],
    /// Whether white space separates the cells.
    spaced: bool,
    /// Whether all vertices are known already.
    closed: bool,
}

/// NetworkX ends a row with a dictionary of the edge's attributes.
fn is_dictionary(cell: &str) -> bool {
    cell.starts_with('{')
}

impl Table<'_> {
    /// Any prose is rows of words. A list of edges has two in a row, or numbers after them.
    fn check_is_graph(&self) -> Result<()> {
        let sample = &self.records[..self.records.len().min(split::SAMPLE)];
        let is_sentence = |cell: &Cow<str>| cell.ends_with(['.', '?', '!']) && cell.contains(' ');
        let is_edge = |record: &&Record| match record.filled() {
            0 | 1 => false,
            2 => self.header.is_some() || !record.cells.last().is_some_and(is_sentence),
            _ => {
                !self.spaced
                    || self.header.is_some()
                    || record.cells.iter().any(|cell| is_number(cell) || is_dictionary(cell))
            }
        };
        match sample.iter().find(|record| !is_edge(record)) {
            Some(record) if 2 * sample.iter().filter(is_edge).count() < sample.len() => {
                let example =
                    "an edge list has two vertices and perhaps a cost on each line, such as \"a b 3\"";
                Err(NotAGraph
                    .at(record.line, format!("this is not a graph in any format that is read: {example}")))
            }
            None if sample.is_empty() && !self.closed => {
                Err(Empty.because("the table is empty: it has no edges"))
            }
            _ => Ok(()),
        }
    }

    fn check_width(&self, record: &Record, width: usize) -> Result<()> {
        let is_remark = !self.spaced && record.cells.last().is_some_and(|last| !is_number(last));
        if record.cells.len() <= width || is_remark {
            return Ok(());
        }
        let hint = if self.spaced {
            "a name that holds a space"
        } else {
            "a name or a number that holds the separator"
        };
        let message =
            format!("this row has {} values, not {width}: put {hint} in quotes", record.cells.len());
        Err(Syntax.at(record.line, message))
    }

    fn read_edges(&self, draft: &mut Draft) -> Result<()> {
        let usual = || layout::usual_width(&self.records).max(3);
        let width = self.header.as_ref().map_or_else(usual, |header| header.written.max(header.cells.len()));
        // NumPy writes whole numbers as `1.000e+00`, and pandas as `1.0`.
        let whole = |name: &str| {
            name.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && number.abs() < 1e15)
        };
        let names = || self.records.iter().flat_map(|record| self.ends.map(|end| record.cell(end)));
        let all_whole = names().any(|name| name.contains('.')) && names().all(|name| whole(name).is_some());
        for record in &self.records {
            self.check_width(record, width)?;
            let mut vertex = |end: usize| -> Result<VertexId> {
                let name = match record.cell(end) {
                    "" => return Err(lacks_end(record)),
                    name => whole(name)
                        .filter(|_| all_whole)
                        .map_or(Cow::from(name), |id| (id as i64).to_string().into()),
                };
                if self.closed {
                    draft.find(&name, "an edge", record.line)
                } else {
                    draft.mention(&name, record.line)
                }
            };
            let ends = [vertex(self.ends[0])?, vertex(self.ends[1])?];
            draft.add_edge(ends, record.line)?;
        }
        Ok(())
    }

    fn column_name(&self, column: usize) -> String {
        match self.header.as_ref().map(|header| header.cell(column)) {
            Some(name) if !name.is_empty() => name.to_owned(),
            _ => format!("column {}", column + 1),
        }
    }

    fn read_columns(&self, semicolons: bool, options: &ReadOptions, draft: &mut Draft) -> Result<()> {
        let mut columns = vec![Vec::new(); self.header.as_ref().map_or(0, |header| header.cells.len())];
        for (edge, record) in draft.instance.edge_ids().zip(&self.records) {
            for (column, cell) in record.cells.iter().enumerate() {
                if self.ends.contains(&column) || cell.is_empty() {
                    continue;
                } else if self.header.is_none() && is_dictionary(cell) {
                    for value in
                        json::parse(cell, record.line)?.top().children().filter(|value| !value.is_null())
                    {
                        draft.columns.named(&value.key()).set(edge, &value.text(), record.line);
                    }
                } else {
                    columns.resize(columns.len().max(column + 1), Vec::new());
                    columns[column].push((edge, cell.as_ref(), record.line));
                }
            }
        }
        let (mut numeric, mut taken) = (Vec::new(), FxHashSet::default());
        for (column, cells) in columns.iter().enumerate().filter(|(column, _)| !self.ends.contains(column)) {
            let mut name = self.column_name(column);
            // pandas puts its row numbers first, under no name.
            if self
                .header
                .as_ref()
                .is_some_and(|header| header.cell(column).is_empty() && column < self.ends[0])
            {
                continue;
            } else if !taken.insert(name.clone()) {
                name = format!("{name} (column {})", column + 1);
            }
            let numbers = fill_column(&name, cells, semicolons, options, draft);
            let mostly = if self.header.is_some() { 2 * numbers >= cells.len() } else { true };
            let is_third = self.header.is_none() && self.spaced && !cells.is_empty();
            if (numbers > 0 && mostly && is_quantity(&name)) || is_third {
                numeric.push((column, name));
            }
        }
        // With no header, the first numbers after the ends are the costs. Before them may be row numbers.
        let after = numeric.iter().find(|(column, _)| self.header.is_none() && *column > self.ends[1]);
        if let Some((_, name)) = after.or(numeric.first().filter(|_| numeric.len() == 1)) {
            draft.columns.named(name).likely = true;
        }
        Ok(())
    }

    fn remark(&self, comments: &[Record], draft: &mut Draft) {
        if self.ends != [0, 1]
            || self.header.as_ref().is_some_and(|header| layout::named_ends(header).is_none())
        {
            let [a, b] = self.ends.map(|end| quote(&self.column_name(end)));
            draft.note(NoteKind::Layout, format!("The ends of the edges were taken from {a} and {b}."));
        }
        let (width, first) =
            (layout::usual_width(&self.records), self.records.first().map_or(0, |record| record.line));
        let like_edge = |comment: &&Record| {
            comment.cells.len() == width
                && (comment.line > first || comment.cells.iter().any(|cell| is_number(cell)))
        };
        if let Some(comment) = comments.iter().find(like_edge) {
            draft.note(
                NoteKind::Ignored,
                format!("Lines that begin with #, % or //, such as line {}, were skipped.", comment.line),
            );
        }
        let mut spellings = FxHashMap::default();
        let mut names = draft.instance.vertices.iter().map(|vertex| vertex.key.text());
        let clash = names.find_map(|name| Some([spellings.insert(name.to_lowercase(), name.clone())?, name]));
        if let Some([a, b]) = clash.map(|names| names.map(|name| quote(&name))) {
            draft.note(
                NoteKind::Names,
                format!("{a} and {b} differ only in letter case, and are two vertices."),
            );
        }
    }
}

fn lacks_end(record: &Record) -> ReadError {
    Syntax.at(
        record.line,
        format!(
            "an edge needs two vertices, and one is missing from {}",
            quote(record.cells.join(" ").trim())
        ),
    )
}

/// Reads cells as numbers with one decimal mark, into the column `name`. Returns how many are numbers.
fn fill_column(
    name: &str,
    cells: &[(EdgeId, &str, usize)],
    semicolons: bool,
    options: &ReadOptions,
    draft: &mut Draft,
) -> usize {
    let readings: Vec<_> = cells.iter().map(|&(_, cell, _)| Readings::of(cell)).collect();
    let shows = |comma: bool| readings.iter().any(|reading| reading.needs_comma() == Some(comma));
    let evident = Some(shows(true)).filter(|&comma| comma != shows(false));
    let doubtful = readings.iter().position(|reading| reading.is_ambiguous());
    // Where semicolons separate the cells, that is because the comma is the decimal mark.
    let likely = semicolons && doubtful.is_some_and(|at| cells[at].1.contains(','));
    let comma = options.decimal_comma.or(evident).unwrap_or(likely);
    if let Some(at) = doubtful.filter(|_| evident.is_none() || options.decimal_comma.is_some())
        && (comma || semicolons || cells[at].1.contains(','))
        && draft.notes.iter().all(|note| note.kind != NoteKind::Numbers)
    {
        let [taken, other] = [comma, !comma].map(|comma| readings[at].value(comma).unwrap_or_default());
        let text = format!(
            "{} on line {} was read as {taken}, and others like it in the same way.",
            quote(cells[at].1),
            cells[at].2
        );
        draft
            .note(NoteKind::Numbers, text)
            .offer(&format!("Read it as {other}"), options, |o| o.decimal_comma = Some(!comma));
    }
    let column = draft.columns.named(name);
    for (&(edge, cell, line), reading) in cells.iter().zip(&readings) {
        column.set_number(edge, reading.value(comma), cell, line);
    }
    readings.iter().filter(|reading| reading.value(comma).is_some()).count()
}
