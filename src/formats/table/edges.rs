//! A table with an edge in each row.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::ends::{self, column_name};
use super::sheet::{
    LEFT_COLUMNS, Record, SAMPLE, Separator, Sheet, count_up, is_dictionary, is_error, usual_width,
};
use super::typed::DASHES;
use super::{amounts, counts, header, side};
use crate::formats::draft::Draft;
use crate::formats::draft::columns::is_quantity;
use crate::formats::error::{ReadError, ReadErrorKind::*, Result, quote};
use crate::formats::reading::{FirstRow, Format, NoteKind, Preview, ReadOptions};
use crate::formats::syntax::json;
use crate::formats::syntax::numbers::is_number;
use crate::ids::VertexId;

pub fn read(
    mut sheet: Sheet,
    options: &ReadOptions,
    preview: &mut Preview,
    draft: &mut Draft,
) -> Result<&'static str> {
    let matrix_market = sheet.is_matrix_market();
    let header = header::take(&mut sheet, options, draft)?;
    let Sheet { mut records, comments, separator } = sheet;
    (preview.format, preview.header_line) = (Some(Format::Edges), header.as_ref().map(|header| header.line));
    let may_count = header.is_none() && options.first_row != Some(FirstRow::Edge) && options.ends.is_none();
    let (skipped, closed) =
        if may_count { counts::take(&records, matrix_market, options, draft)? } else { (0, false) };
    records.drain(..skipped);
    preview.first_line = records.first().map_or(preview.first_line, |record| record.line);
    preview.columns = (0..LEFT_COLUMNS).map(|column| column_name(header.as_ref(), column)).collect();

    let ends = if skipped > 0 { Ok([0, 1]) } else { ends::find(header.as_ref(), &records, options) };
    let mut table = Table { header, records, ends: *ends.as_ref().unwrap_or(&[0, 1]), separator, closed };
    if let Some(header) = &mut table.header {
        side::remove(header, &mut table.records, table.ends, draft);
        header::drop_units(&mut table.records, table.ends, draft);
    }
    header::drop_footer(&mut table.records, table.ends, draft);
    // Prose has no columns to ask about.
    if options.ends.is_none() {
        table.check_is_graph()?;
    }
    preview.name_columns = ends?.to_vec();
    preview.first_line = table.records.first().map_or(preview.first_line, |record| record.line);
    table.read_edges(draft)?;
    table.read_columns(options, preview, draft)?;
    table.check_comments(&comments, draft)?;
    table.remark(options, draft);
    Ok(if separator.is_space() || separator == Separator::Brackets { "edge list" } else { "CSV" })
}

struct Table<'a> {
    header: Option<Record<'a>>,
    records: Vec<Record<'a>>,
    ends: [usize; 2],
    separator: Separator,
    /// Whether all vertices are known already.
    closed: bool,
}

impl Table<'_> {
    fn is_spaced(&self) -> bool {
        self.separator.is_space()
    }

    /// Any prose is rows of words. A list of edges has two in a row, or numbers after them.
    fn check_is_graph(&self) -> Result<()> {
        let sample = &self.records[..self.records.len().min(SAMPLE)];
        let is_sentence = |cell: &Cow<str>| cell.ends_with(['.', '?', '!']) && cell.contains(' ');
        let is_edge = |record: &&Record| match record.filled() {
            0 | 1 => false,
            2 => self.header.is_some() || !record.cells.last().is_some_and(is_sentence),
            _ => {
                !self.is_spaced()
                    || self.header.is_some()
                    || record.cells.iter().any(|cell| is_number(cell) || is_dictionary(cell))
            }
        };
        if let ([record], None) = (sample, &self.header) {
            let names = || record.cells.iter().map(Cow::as_ref).filter(|cell| !cell.is_empty());
            let are_words = names().all(|name| !is_number(name) && !is_dictionary(name));
            if (are_words && record.filled() > 2 && !self.is_spaced())
                || (record.cells.len() > 3 && count_up(names()))
            {
                let message = "the table has only this row of names: it may be the header of a matrix that is cut short";
                return Err(CutShort.at(record.line, message));
            }
        }
        match sample.iter().find(|record| !is_edge(record)) {
            Some(record) if 2 * sample.iter().filter(is_edge).count() < sample.len() => {
                let message = "this is not a graph in any format that is read: \
                    an edge list has two vertices and perhaps a cost on each line, such as \"a b 3\"";
                Err(NotAGraph.at(record.line, message))
            }
            None if sample.is_empty() && !self.closed => {
                Err(Empty.because("the table is empty: it has no edges"))
            }
            _ => Ok(()),
        }
    }

    fn check_width(&self, record: &Record, width: usize) -> Result<()> {
        let is_remark = !self.is_spaced() && record.cells.last().is_some_and(|last| !is_number(last));
        // A dictionary comes right after the names, or after the key of a multigraph.
        let width = match record.cells.iter().position(|cell| is_dictionary(cell)) {
            Some(3..) if self.is_spaced() && self.header.is_none() && !is_number(record.cell(2)) => 3,
            _ => width,
        };
        if record.cells.len() <= width || is_remark {
            return Ok(());
        }
        let hint =
            if self.is_spaced() { "that holds a space" } else { "or a number that holds the separator" };
        let message =
            format!("this row has {} values, not {width}: put a name {hint} in quotes", record.cells.len());
        Err(Syntax.at(record.line, message))
    }

    /// A bracket that is left open, or an arrow, shows that the row was cut in the wrong places.
    fn check_names(&self, record: &Record) -> Result<()> {
        let is_torn =
            |name: &&str| name.matches(['(', '[', '{']).count() != name.matches([')', ']', '}']).count();
        let is_arrow = |word: &str| word.len() > 1 && word.is_ascii() && DASHES.contains(&word);
        let is_dash = |name: &&str| DASHES.contains(name) || name.split(' ').any(is_arrow);
        let ends = self.ends.map(|end| record.cell(end));
        if let Some(error) = ends.into_iter().find(|&name| is_error(name) || name == "NaN") {
            let message = quote(error) + " is a spreadsheet's error or a missing value, and no vertex";
            return Err(Syntax.at(record.line, message));
        }
        let torn = ends.into_iter().find(|name| is_dash(name) || is_dictionary(name));
        let torn =
            (0..=self.ends[0].max(self.ends[1])).map(|column| record.cell(column)).find(is_torn).or(torn);
        let is_headed = self.header.as_ref().is_some_and(|header| !is_torn(&header.cell(0)));
        match torn.filter(|_| !is_headed && !record.begins_with_quote) {
            Some(name) => {
                Err(Syntax
                    .at(record.line, quote(name) + " is no name of a vertex, unless it is put in quotes"))
            }
            None => Ok(()),
        }
    }

    fn read_edges(&self, draft: &mut Draft) -> Result<()> {
        let usual = || usual_width(&self.records).max(3);
        let width = self.header.as_ref().map_or_else(usual, |header| header.written.max(header.cells.len()));
        // NumPy writes whole numbers as `1.000e+00`, and pandas as `1.0`.
        let whole = |name: &str| {
            name.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && number.abs() < 1e15)
        };
        let names = || self.records.iter().flat_map(|record| self.ends.map(|end| record.cell(end)));
        let all_whole = names().any(|name| name.contains('.')) && names().all(|name| whole(name).is_some());
        for record in &self.records {
            let line = record.line;
            self.check_width(record, width)?;
            self.check_names(record)?;
            let mut vertex = |end: usize| -> Result<VertexId> {
                let cell = record.cell(end);
                let name = match cell.strip_suffix(':').filter(|_| self.is_spaced()).unwrap_or(cell) {
                    "" => return Err(lacks_end(record)),
                    name if all_whole && let Some(id) = whole(name) => Cow::from((id as i64).to_string()),
                    name => name.into(),
                };
                if self.closed { draft.find(&name, "an edge", line) } else { draft.mention(&name, line) }
            };
            let ends = [vertex(self.ends[0])?, vertex(self.ends[1])?];
            draft.add_edge(ends, record.line)?;
        }
        Ok(())
    }

    fn read_columns(&self, options: &ReadOptions, preview: &mut Preview, draft: &mut Draft) -> Result<()> {
        let header = self.header.as_ref();
        let mut columns = vec![Vec::new(); header.map_or(0, |header| header.cells.len())];
        for (edge, record) in draft.instance.edge_ids().zip(&self.records) {
            for (column, cell) in record.cells.iter().enumerate() {
                if self.ends.contains(&column) || cell.is_empty() {
                    continue;
                } else if self.header.is_none() && is_dictionary(cell) {
                    draft.columns.set_all(edge, json::parse(cell, record.line)?.top());
                } else {
                    columns.resize(columns.len().max(column + 1), Vec::new());
                    columns[column].push((edge, cell.as_ref(), record.line));
                }
            }
        }
        let (mut numeric, mut taken) = (Vec::new(), FxHashSet::default());
        for (column, cells) in columns.iter().enumerate().filter(|(column, _)| !self.ends.contains(column)) {
            let mut name = column_name(header, column);
            // pandas puts its row numbers first, under no name.
            if header.is_some_and(|header| header.cell(column).is_empty() && column < self.ends[0]) {
                continue;
            } else if !taken.insert(name.clone()) {
                name = format!("{name} (column {})", column + 1);
            }
            preview.columns.get_mut(column).into_iter().for_each(|shown| shown.clone_from(&name));
            let numbers = amounts::fill(draft.columns.named(&name), cells, self.separator, options);
            // Numbers that only count the rows are no costs.
            if column < self.ends[0] && cells.len() > 2 && count_up(cells.iter().map(|cell| cell.1)) {
                draft.columns.named(&name).is_serial = true;
                continue;
            }
            let mostly = header.is_none() || 2 * numbers >= cells.len();
            let is_third = self.header.is_none() && self.is_spaced() && !cells.is_empty();
            if (numbers > 0 && mostly && is_quantity(&name)) || is_third {
                numeric.push((column, name));
            }
        }
        // With no header, the first numbers after the ends are the costs. Before them may be row numbers.
        let is_unnamed =
            header.is_none_or(|header| header.cells.iter().all(|cell| cell.is_empty() || is_number(cell)));
        let after = numeric.iter().find(|(column, _)| is_unnamed && *column > self.ends[0].max(self.ends[1]));
        // Numbers past an empty column may belong to another table.
        let is_gap =
            |at: usize| header.is_some_and(|header| header.cell(at).is_empty()) && columns[at].is_empty();
        let is_alone = numeric
            .get(1)
            .is_none_or(|next| numeric[0].0 > self.ends[1] && (numeric[0].0..next.0).any(is_gap));
        if let Some((_, name)) = after.or(numeric.first().filter(|_| is_alone)) {
            draft.columns.named(name).likely = true;
        }
        Ok(())
    }

    /// A comment that looks like an edge is mentioned. It is refused if names begin with its mark too.
    fn check_comments(&self, comments: &[Record], draft: &mut Draft) -> Result<()> {
        let (width, first) =
            (usual_width(&self.records), self.records.first().map_or(0, |record| record.line));
        let mut like_edges = comments
            .iter()
            .filter(|comment| comment.cells.len() == width && (comment.line > first || comment.has_number()));
        let is_name = |comment: &&Record| {
            ['#', '%'].iter().any(|mark| draft.get(&format!("{mark}{}", comment.cell(0))).is_some())
                || (!self.is_spaced() && comment.cell(1).starts_with(['#', '%']))
        };
        if let Some(row) = like_edges.clone().find(is_name) {
            let message =
                "this row would be skipped as a comment: put a name that begins with # or % in quotes";
            return Err(Syntax.at(row.line, message));
        } else if let Some(Record { line, .. }) = like_edges.next() {
            draft.ignore(format!("Lines that begin with #, % or //, such as line {line}, were skipped."));
        }
        Ok(())
    }

    fn remark(&self, options: &ReadOptions, draft: &mut Draft) {
        if self.ends != [0, 1]
            || self.header.as_ref().is_some_and(|header| header::named_ends(header).is_none())
        {
            let [a, b] = self.ends.map(|end| quote(&column_name(self.header.as_ref(), end)));
            let note =
                draft.note(NoteKind::Layout, format!("The ends of the edges were taken from {a} and {b}."));
            if self.ends[0] == 1 && self.header.as_ref().and_then(header::named_ends).is_none() {
                note.offer("Take the first two columns", options, |o| {
                    o.ends = Some(["1", "2"].map(str::to_owned))
                });
            }
        }
        let loosely =
            |name: &str| name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect::<String>();
        let mut spellings = FxHashMap::default();
        let mut names = draft.instance.vertices.iter().map(|vertex| vertex.key.text());
        let clash = names.find_map(|name| Some([spellings.insert(loosely(&name), name.clone())?, name]));
        if let Some([a, b]) = clash.map(|names| names.map(|name| quote(&name))) {
            let text = format!("{a} and {b} are spelt almost alike, and were taken for two vertices.");
            draft.note(NoteKind::Names, text);
        }
    }
}

fn lacks_end(record: &Record) -> ReadError {
    let row = quote(record.cells.join(" ").trim());
    Syntax.at(record.line, format!("an edge needs two vertices, and one is missing from {row}"))
}
