//! Cuts text into rows of cells, and finds out what separates them.

use std::borrow::Cow;

use super::header::named_ends;
use super::matrix;
use super::sheet::{LEFT_COLUMNS, Record, SAMPLE, Separator, Sheet, is_error, share_names, usual_width};
use super::typed::{drop_punctuation, split_at_dashes, split_off_costs};
use crate::formats::error::{ReadErrorKind::*, Result};
use crate::formats::limits::{MAX_COLUMNS, MAX_EDGES, at_most};
use crate::formats::syntax::numbers::is_number;

/// A row, and what the splitter noticed about it.
struct Line<'a> {
    record: Record<'a>,
    /// Whether the line began with a comment mark, which is not in the cells.
    is_comment: bool,
    /// Whether a quote stands inside a cell, as it does when the separator is the wrong one.
    is_torn: bool,
}

/// The marks that separate cells, those that are rarest within a cell first.
const MARKS: [char; 4] = ['\t', ';', '|', ','];

pub fn sheet(text: &str) -> Result<Sheet<'_>> {
    // Excel takes the separator from a first line such as `sep=;`.
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let declared = first.trim_matches('"').strip_prefix("sep=").and_then(|mark| mark.chars().next());
    let mut splitter = match declared {
        Some(mark) => Splitter { rest, line: 2, separator: Separator::Mark(mark), sampling: false },
        None => Splitter { rest: text, line: 1, separator: likely_separator(text), sampling: false },
    };
    let mut sheet = Sheet { records: Vec::new(), comments: Vec::new(), separator: splitter.separator };
    while let Some(Line { record, is_comment, .. }) = splitter.next_line()? {
        at_most(sheet.records.len() + sheet.comments.len(), MAX_EDGES + SAMPLE, "rows", record.line)?;
        if is_comment { &mut sheet.comments } else { &mut sheet.records }.push(record);
    }
    if sheet.separator.is_space() {
        drop_punctuation(&mut sheet.records);
        split_at_dashes(&mut sheet.records);
    }
    // The bars around a Markdown table part no cells.
    let is_framed = |record: &Record| record.cell(0).is_empty() && record.written > record.cells.len();
    if sheet.separator == Separator::Mark('|') && sheet.records.iter().all(is_framed) {
        for record in &mut sheet.records {
            record.cells.remove(0);
            record.written -= 2;
        }
    }
    split_off_costs(&mut sheet.records);
    Ok(sheet)
}

/// A matrix with names on both sides, whose blank entries show only in how the others line up under the names.
pub fn aligned(text: &str) -> Option<Sheet<'_>> {
    /// Each word, with the columns in which it begins and ends.
    fn words(line: &str) -> impl Iterator<Item = (&str, [usize; 2])> {
        let place = |end: &mut usize, word| {
            let start = *end;
            *end += str::chars(word).count() + 1;
            Some((word, [start, *end]))
        };
        line.split(' ').scan(0, place).filter(|(word, _)| !word.is_empty())
    }
    let mut lines = text.lines().zip(1..).filter(|(text, _)| !text.trim().is_empty());
    let (top, line) = lines.next()?;
    let (names, spans): (Vec<_>, Vec<_>) = words(top).take(MAX_COLUMNS).unzip();
    let row = |at: usize, text, line, side: usize| {
        let (mut words, mut cells) = (words(text), vec![Cow::from(""); names.len() + 1]);
        let (name, [_, end]) = words.next()?;
        cells[0] = (names.get(at) == Some(&name) && end <= spans[0][0]).then_some(name)?.into();
        for (word, span) in words {
            let column = spans.binary_search_by_key(&span[side], |span| span[side]).ok()?;
            let touches_one = spans.get(column + 1).is_none_or(|next| span[1] <= next[0])
                && spans[..column].last().is_none_or(|last| last[1] <= span[0]);
            cells[1 + column] = (touches_one && matrix::value(word).is_some()).then_some(word)?.into();
        }
        Some(Record::new(line, cells))
    };
    // All entries are flush right, or all flush left.
    let rows = |side| lines.clone().enumerate().map(|(at, (text, line))| row(at, text, line, side)).collect();
    let mut records: Vec<_> = [1, 0].into_iter().find_map(rows)?;
    let has_blanks = records.iter().any(|record| record.filled() < record.cells.len());
    records.insert(0, Record::new(line, [""].iter().chain(&names).map(|&name| name.into()).collect()));
    let sheet = Sheet { records, comments: Vec::new(), separator: Separator::Mark(' ') };
    (has_blanks && names.len() > 2 && sheet.records.len() > names.len()).then_some(sheet)
}

/// The first rows as one separator cuts them.
struct Trial<'a> {
    separator: Separator,
    records: Vec<Record<'a>>,
    /// How many rows it cuts cleanly into two cells or more.
    cut: usize,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, separator: Separator) -> Self {
        let mut splitter = Splitter { rest: text, line: 1, separator, sampling: true };
        let lines = std::iter::from_fn(|| splitter.next_line().ok()?);
        let lines: Vec<_> = lines.filter(|line| !line.is_comment).take(SAMPLE).collect();
        let cut = lines.iter().filter(|line| !line.is_torn && line.record.filled() >= 2).count();
        let mut records: Vec<_> = lines.into_iter().map(|line| line.record).collect();
        if separator.is_space() {
            drop_punctuation(&mut records);
        }
        Trial { separator, cut, records }
    }

    /// The rows but the first, which may be a title, a header or a line of counts.
    fn body(&self) -> &[Record<'a>] {
        &self.records[usize::from(self.records.len() > 1)..]
    }

    fn even_width(&self) -> Option<usize> {
        let width = self.body().first()?.filled();
        self.body().iter().all(|record| record.filled() == width).then_some(width)
    }

    /// Whether it yields a header, or two neighbouring columns with names in common.
    fn shows_ends(&self) -> [bool; 2] {
        let width = usual_width(&self.records);
        let is_header = |record: &Record| record.cells.len() == width && named_ends(record).is_some();
        let shares =
            (1..width.min(LEFT_COLUMNS)).any(|column| share_names(&self.records, [column - 1, column]));
        [self.records.iter().take(5).any(is_header), shares]
    }

    /// The signs that it is the right one, the surest first.
    fn signs(&self) -> (bool, [bool; 2], bool) {
        let costed = self.records.iter().filter(|record| record.filled() >= 3 && record.has_number()).count();
        // Commas that are decimal marks cut out numbers too, but leave the true separator in the first cell.
        let apart = !self.records.iter().all(|record| record.cell(0).contains(MARKS));
        let is_clean = |cell: &Cow<str>| is_number(cell) || !cell.contains(MARKS);
        let clean = apart && self.body().iter().all(|record| record.cells.iter().all(is_clean));
        (clean, self.shows_ends(), 2 * costed > self.records.len())
    }
}

fn likely_separator(text: &str) -> Separator {
    let spaced = Trial::new(text, Separator::Space);
    let marked = MARKS.map(|mark| Trial::new(text, Separator::Mark(mark)));
    // A title may hold another mark and not the true one, so all that cut nearly the most rows are weighed.
    let most = marked.iter().map(|trial| trial.cut).max().unwrap_or(0);
    let near = marked.iter().filter(|trial| 2 * trial.cut > most);
    if let Some(best) = near.rev().max_by_key(|trial| trial.signs()) {
        let ends_in_number = |record: &Record| record.cells.len() != 3 || is_number(record.cell(2));
        let in_cost = |record: &Record| record.cells.iter().take(2).all(|cell| !cell.contains(','));
        let is_typed =
            spaced.even_width().is_some_and(|width| width <= 3) && spaced.body().iter().all(ends_in_number);
        let has_costs = is_typed && spaced.even_width() == Some(3);
        let is_spaced = match best.separator {
            // Whoever types a list mixes tabs with spaces, and repeats them to align the columns.
            Separator::Mark('\t') => {
                is_typed && best.body().iter().zip(spaced.body()).any(|(a, b)| a.cells != b.cells)
            }
            // In `a b 3,5` the comma is a decimal mark.
            Separator::Mark(',') if has_costs && spaced.records.iter().all(in_cost) => true,
            _ => {
                let [has_header, shares] = best.shows_ends();
                (has_costs || (!shares && spaced.even_width().is_some()))
                    && share_names(&spaced.records, [0, 1])
                    && !has_header
                    || spaced.shows_ends() == [true; 2] && !has_header
                    || text.trim_start().starts_with("[,1]")
            }
        };
        let is_rare = 2 * best.cut < spaced.cut && best.cut < 2;
        if !is_spaced && !is_rare {
            return best.separator;
        }
    }
    let gaps = Trial::new(text, Separator::Gap);
    // A name may hold single spaces, but a row of numbers is no name.
    let is_row = |cell: &Cow<str>| {
        let is_entry = |word| is_number(word) || matches!(word, "-" | "inf") || word.ends_with(",]");
        cell.contains(' ') && !is_number(cell) && cell.split(' ').all(is_entry)
    };
    let has_rows = gaps.records.iter().any(|record| record.cells.iter().any(is_row));
    let is_head_whole = gaps.records.first().map(Record::filled) == gaps.even_width()
        && spaced.even_width() == gaps.even_width()
        && spaced
            .records
            .first()
            .is_some_and(|head| !head.has_number() && Some(head.filled()) > gaps.even_width());
    let is_better =
        |width| width >= 2 && spaced.even_width().is_none_or(|w| (w > 3 && w > width) || is_head_whole);
    if !has_rows && gaps.even_width().is_some_and(is_better) { Separator::Gap } else { Separator::Space }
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

    fn next_line(&mut self) -> Result<Option<Line<'a>>> {
        while !self.rest.is_empty() {
            self.skip_padding();
            let uncommented = match self.rest.split(|c| MARKS.contains(&c) || c == ' ' || c == '\n').next() {
                Some(first) if is_error(first) => self.rest,
                _ => self.rest.strip_prefix("//").unwrap_or(self.rest).trim_start_matches(['#', '%']),
            };
            let begins_with_quote = self.rest.starts_with('"');
            let record = Record { line: self.line, begins_with_quote, ..Record::default() };
            let mut line = Line { record, is_comment: uncommented.len() < self.rest.len(), is_torn: false };
            self.rest = uncommented;
            while self.cell(&mut line)? {}
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
            self.line += 1;
            let cells = &line.record.cells;
            let is_rule = |cell: &Cow<str>| cell.chars().all(|c| matches!(c, '-' | '=' | ':' | '+' | '_'));
            let is_ruled = cells.iter().all(is_rule) && cells.iter().any(|cell| cell.len() > 2);
            if !cells.is_empty() && !is_ruled {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Adds the next cell to the line. Returns whether another follows.
    fn cell(&mut self, line: &mut Line<'a>) -> Result<bool> {
        self.skip_padding();
        let ends_row =
            self.rest.starts_with("# ") || (self.rest.starts_with('#') && line.record.written >= 2);
        if self.separator.is_space() && (self.rest.is_empty() || self.rest.starts_with('\n') || ends_row) {
            return Ok(false);
        }
        let is_quoted = self.rest.starts_with('"') && !line.is_comment;
        let cell = if is_quoted { self.quoted(line)? } else { self.bare().into() };
        let opens_quote = || cell.contains(" \"") && cell.matches('"').count() % 2 == 1;
        line.is_torn |= !is_quoted
            && !cell.starts_with('{')
            && cell.contains('"')
            && (cell.contains(MARKS) || opens_quote());
        let record = &mut line.record;
        if !cell.is_empty() && !((line.is_comment || self.sampling) && record.written >= MAX_COLUMNS) {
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

    fn quoted(&mut self, line: &mut Line) -> Result<Cow<'a, str>> {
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
        line.is_torn |= !after.is_empty();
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
                _ => letter.is_whitespace(),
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
                let length = after.bytes().take(LONGEST_TUPLE).position(|byte| byte == b')');
                protected = length.map_or(0, |length| at + 1 + length);
            }
        }
        self.rest = &rest[end..];
        rest[..end].trim_matches(|c: char| c.is_whitespace() || c == '\u{200B}' || c == '\u{FEFF}')
    }
}
