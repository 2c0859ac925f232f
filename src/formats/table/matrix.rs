//! A table of costs with a row and a column for each vertex: square or one triangle, with names on the
//! top, on the left, on both sides or on none.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::amounts;
use super::header::{END_WORDS, heads_edges};
use super::sheet::{Record, Sheet, are_distinct, count_up, is_error};
use crate::formats::draft::{Direction, Draft};
use crate::formats::error::Result;
use crate::formats::limits::MAX_COLUMNS;
use crate::formats::reading::{FirstRow, ReadOptions};
use crate::formats::syntax::numbers::{Readings, is_number};
use crate::formats::syntax::words::{TOTALS, is_one_of, plain};
use crate::ids::VertexId;

/// How many rows of titles, and of remarks, a matrix may have around it.
const MAX_TITLES: usize = 6;

/// How well a table's shape shows that it is a matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Its size fits, and no more.
    #[default]
    Size,
    Doubtful,
    /// It is a matrix, in which some pair has two costs.
    Asymmetric,
    Sure,
}

/// What the outline and the names make of the evidence in the entries.
enum Verdict {
    Exactly(Evidence),
    AtLeast(Evidence),
    /// The names are numbers, which the first rows of a list of edges may be by chance.
    OnlyIfSure,
}

#[derive(Clone, Copy, Default)]
struct Row<'a> {
    line: usize,
    cells: &'a [Cow<'a, str>],
    written: usize,
    /// The column of the first cell.
    offset: usize,
}

#[derive(Default)]
pub struct Matrix<'a> {
    pub evidence: Evidence,
    pub header_line: Option<usize>,
    pub first_line: usize,
    /// The column with the names of the rows.
    pub name_column: Option<usize>,
    /// Empty if the table gives none.
    names: Vec<&'a str>,
    /// What R puts above numbered vertices: `V1`, `V2`.
    labels: Vec<&'a str>,
    /// For each vertex, its row and its column.
    rows: Vec<Row<'a>>,
    columns: Vec<Option<usize>>,
    /// Row by row. A cell that holds no number is NaN.
    values: Vec<f64>,
    /// The number that stands for no edge, if it is not 0.
    sentinel: Option<f64>,
}

/// None for a cell that cannot stand in a matrix.
pub fn value(cell: &str) -> Option<f64> {
    match cell {
        _ if let Some(number) = Readings::of(cell).value(false) => Some(number),
        "∞" => Some(f64::INFINITY),
        _ if is_one_of(cell, &["np.inf", "math.inf", "int_max", "\\infty"]) => Some(f64::INFINITY),
        _ if is_one_of(cell, &["true", "false"]) => Some(f64::from(cell.len() == 4)),
        _ => (matches!(cell, "" | "-" | "--" | "–" | "—" | "." | "*" | "×")
            || is_one_of(cell, &["x", "na", "n/a", "#n/a", "<na>", "none", "null"]))
        .then_some(f64::NAN),
    }
}

/// R calls the rows `[1,]` and the columns `[,1]`.
fn name(cell: &str) -> &str {
    let inner = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inner.filter(|inner| inner.contains(',')).map_or(cell, |inner| inner.trim_matches(','))
}

fn names<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let names: Vec<_> = cells.map(name).collect();
    are_distinct(names.iter().copied()).then_some(names)
}

fn are_words(names: &[&str]) -> bool {
    2 * names.iter().filter(|name| is_number(name)).count() < names.len()
}

/// A road atlas has the names down the diagonal of a lower triangle. This moves them to the left.
pub fn take_names_from_diagonal(sheet: &mut Sheet) {
    let is_step = |(record, entries): (&Record, usize)| match &record.cells[..] {
        [row @ .., name] => {
            row.len() == entries && value(name).is_none() && row.iter().all(|cell| value(cell).is_some())
        }
        [] => false,
    };
    let records = &mut sheet.records;
    let is_atlas = |&top: &usize| records.len() > top + 2 && records[top..].iter().zip(0..).all(is_step);
    if let Some(top) = (0..MAX_TITLES).find(is_atlas) {
        records[top..].iter_mut().for_each(|record| record.cells.rotate_right(1));
    }
}

/// The likeliest way to take the table as a matrix.
pub fn find<'a>(sheet: &'a Sheet, first_row: Option<FirstRow>) -> Option<Matrix<'a>> {
    let (records, spaced) = (&sheet.records[..], sheet.separator.is_space());
    let widest = records.iter().map(|record| record.cells.len()).max()?;
    if records.len() > widest.min(MAX_COLUMNS) + 2 * MAX_TITLES + 2 {
        return None;
    }
    let count = |record: &Record| match &record.cells[..] {
        [count] => count.parse::<usize>().ok(),
        [rows, columns] => rows.parse().ok().filter(|_| rows == columns),
        _ => None,
    };
    let is_words = |record: &Record| {
        record.cells.iter().filter(|cell| value(cell).is_none()).count() * 2 > record.filled()
    };
    let is_caption = |record: &Record| widest > 4 && record.filled() == 2 && value(record.cell(0)).is_none();
    let is_title = |record: &&Record| is_words(record) || is_caption(record) || count(record).is_some();
    let titles = records.iter().take(MAX_TITLES).take_while(is_title).count();
    let is_remark = |record: &&Record| is_words(record) || is_one_of(record.cell(0), &TOTALS);
    let remarks = records.iter().rev().take(MAX_TITLES).take_while(is_remark).count();
    let mut best: Option<Matrix> = None;
    for (skip, cut) in (0..=titles).flat_map(|skip| (0..=remarks).map(move |cut| (skip, cut))) {
        let Some(body) = records.get(skip..records.len() - cut).filter(|body| body.len() >= 2) else {
            continue;
        };
        let announced = records[..skip].iter().find_map(count);
        // A table need not begin in the first column, "From" may stand beside it, and its own first column may be blank.
        let is_margin = |cell: &&Cow<str>| cell.is_empty() || is_one_of(cell, END_WORDS[0]);
        let blank = body.iter().map(|record| record.cells.iter().take_while(is_margin).count()).min()?;
        let layouts = [(true, true), (false, false), (true, false), (false, true)];
        for (margin, (top, left)) in
            (blank.saturating_sub(1)..=blank).rev().flat_map(|margin| layouts.map(|sides| (margin, sides)))
        {
            let Some(mut matrix) = Matrix::lay_out(body, margin, top, left, spaced) else { continue };
            // A row that names most vertices is no title.
            let heads = |title: &Record| {
                2 * title.cells.iter().filter(|cell| matrix.names.contains(&cell.as_ref())).count()
                    > matrix.count()
            };
            if announced.is_some_and(|count| count != matrix.count())
                || first_row.is_some_and(|first| top != (first == FirstRow::Header))
                || (!top && left && records[..skip].iter().any(heads))
            {
                continue;
            } else if announced.is_some() && matrix.evidence == Evidence::Size {
                matrix.evidence = Evidence::Doubtful;
            }
            // `source` and `target` head no edges if the rows are called so too.
            let names_row = |cell: &Cow<str>| {
                value(cell).is_none() && body[1..].iter().any(|row| row.cell(margin) == cell)
            };
            let is_crossed = || top && left && body[0].cells.iter().skip(margin + 1).any(names_row);
            if matrix.evidence == Evidence::Sure {
                return Some(matrix);
            } else if matrix.evidence == Evidence::Doubtful
                && records[..=skip].iter().any(heads_edges)
                && !is_crossed()
            {
                matrix.evidence = Evidence::Size;
            }
            best = best.filter(|best| best.evidence >= matrix.evidence).or(Some(matrix));
        }
    }
    best
}

/// Whether each row is longer than the one before by `step`.
fn is_stair(rows: &[Row], length: impl Fn(&Row) -> usize, step: isize) -> bool {
    rows.windows(2).all(|pair| length(&pair[0]).checked_add_signed(step) == Some(length(&pair[1])))
}

impl<'a> Matrix<'a> {
    fn lay_out(records: &'a [Record], margin: usize, top: bool, left: bool, spaced: bool) -> Option<Self> {
        let (head, body) = records.split_at(usize::from(top));
        let start = margin + usize::from(left);
        let row = |record: &'a Record| Row {
            line: record.line,
            cells: record.cells.get(start..).unwrap_or(&[]),
            written: record.written.saturating_sub(start),
            offset: 0,
        };
        let mut matrix = Matrix {
            header_line: head.first().map(|head| head.line),
            first_line: body[0].line,
            name_column: left.then_some(margin),
            rows: body.iter().map(row).collect(),
            ..Matrix::default()
        };
        let head = head.first().map(|head| &head.cells[margin..]);
        let is_filler =
            |word: &Cow<str>| matches!(word.as_ref(), "of" | "the" | "between" | "for" | "and" | "in");
        if spaced && head.is_some_and(|head| head.iter().any(is_filler)) {
            return None;
        }
        let left = if left { Some(names(body.iter().map(|record| record.cell(margin)))?) } else { None };
        let verdict = match (head, left) {
            (Some(head), Some(left)) => matrix.cross(head, left, spaced)?,
            (Some(head), None) => matrix.square(Some(names(head.iter().map(Cow::as_ref))?), spaced)?,
            (None, left) => matrix.square(left, spaced)?,
        };
        let count = matrix.count();
        if !(2..=MAX_COLUMNS).contains(&count) {
            return None;
        }
        for at in 0..count * count {
            matrix.values.push(value(matrix.cell(at / count, at % count))?);
        }
        matrix.sentinel = matrix.find_sentinel();
        matrix.evidence = match (verdict, matrix.shape()) {
            _ if matrix.values.iter().all(|number| number.is_nan()) => return None,
            (Verdict::Exactly(evidence), _) => evidence,
            (Verdict::AtLeast(Evidence::Sure), _) if matrix.is_asymmetric() => Evidence::Asymmetric,
            (Verdict::AtLeast(least), shape) => shape.max(least),
            (Verdict::OnlyIfSure, Evidence::Doubtful) => Evidence::Size,
            (Verdict::OnlyIfSure, shape) => shape,
        };
        Some(matrix)
    }

    /// With names on both sides.
    fn cross(&mut self, head: &'a [Cow<str>], left: Vec<&'a str>, spaced: bool) -> Option<Verdict> {
        let longest = self.rows.iter().map(|row| row.cells.len()).max()?;
        let is_full = !spaced && self.rows.iter().all(|row| row.written + 1 == head.len());
        let has_corner = head.first()?.is_empty()
            || (head.len() > longest && (is_full || !left.contains(&name(&head[0]))));
        let mut top = names(head[usize::from(has_corner)..].iter().map(Cow::as_ref))?;
        let is_numbered = !are_words(&top);
        let is_lower = is_stair(&self.rows, |row| row.written, 1);
        let is_edge_row =
            is_numbered && if has_corner { is_number(&head[0]) } else { longest < top.len() && !is_lower };
        if is_edge_row || is_error(&head[0]) || longest > top.len() {
            return None;
        } else if is_stair(&self.rows, |row| row.written, -1) {
            self.rows.iter_mut().for_each(|row| row.offset = top.len().saturating_sub(row.written));
        } else if spaced && !is_lower && self.rows.iter().any(|row| row.written < top.len()) {
            return None;
        }
        let (last, is_empty) = (left.last()?, self.rows.last()?.cells.is_empty());
        let is_remark = is_empty && left.len() > top.len() && !top.contains(last);
        if left.len() > 2 && (is_one_of(last, &TOTALS) || is_remark) {
            return None;
        }
        top.pop_if(|last| is_one_of(last, &TOTALS));
        let place: FxHashMap<_, _> = top.iter().enumerate().map(|(at, name)| (plain(name), at)).collect();
        let column =
            |name: &&str| top.iter().position(|own| own == name).or(place.get(&plain(name)).copied());
        self.columns = left.iter().map(column).collect();
        let (matched, most) = (self.columns.iter().flatten().count(), top.len().max(left.len()));
        // A triangle may leave out the first row and the last column, or the other way round.
        let placed = || self.columns.iter().enumerate().filter_map(|(row, column)| Some((row, (*column)?)));
        let is_shifted =
            placed().all(|(row, own)| own == row + 1) || placed().all(|(row, own)| own + 1 == row);
        let agree =
            matched + 1 >= most && matched > 1 && (matched == top.len().min(left.len()) || is_shifted);
        // A pivot table has a row or a column only for the vertices that need one.
        let is_bipartite = match head[0].is_empty() {
            true => !is_numbered && are_words(&left),
            false => has_corner && !head[0].contains(char::is_numeric) && matched > 0 && top.len() > 2,
        };
        // Three edges under the 0, 1, 2 of pandas have the same numbers on both sides too.
        let is_numbered = is_numbered && !(has_corner && top == left && top.len() > 3);
        if !agree && top.len() == left.len() && !(is_bipartite && matched > 0) {
            self.columns = (0..top.len()).map(Some).collect();
            (self.names, self.labels) = match !is_numbered && !are_words(&left) {
                true if top.iter().zip(&left).all(|(top, left)| top.get(1..) == Some(left)) => (left, top),
                true => (top, Vec::new()),
                false => (left, Vec::new()),
            };
            return Some(Verdict::AtLeast(if is_bipartite { Evidence::Doubtful } else { Evidence::Size }));
        } else if !agree && !is_bipartite {
            return None;
        }
        self.names = left;
        for (column, &name) in top.iter().enumerate() {
            if !self.columns.contains(&Some(column)) {
                let at = if column == 0 && agree { 0 } else { self.names.len() };
                self.names.insert(at, name);
                self.columns.insert(at, Some(column));
                self.rows.insert(at, Row { line: self.first_line, ..Row::default() });
            }
        }
        Some(match (agree, is_numbered) {
            (true, false) => Verdict::AtLeast(Evidence::Sure),
            (true, true) => Verdict::OnlyIfSure,
            (false, _) => Verdict::Exactly(Evidence::Doubtful),
        })
    }

    /// With names on at most one side.
    fn square(&mut self, names: Option<Vec<&'a str>>, spaced: bool) -> Option<Verdict> {
        let height = self.rows.len();
        let rows = &mut self.rows;
        let is_void = |cell: Option<&Cow<str>>| {
            cell.is_some_and(|cell| value(cell).is_some_and(|n| n == 0.0 || !n.is_finite()))
        };
        let named_once = names.as_ref().is_some_and(|names| names.len() == height);
        let lower = rows[0].cells.len() <= 1 && is_stair(rows, |row| row.cells.len(), 1);
        let upper = rows[height - 1].written <= 1 && is_stair(rows, |row| row.written, -1);
        let tip = |row: &Row<'a>| if lower { row.cells.last() } else { row.cells.first() };
        let mut least = Evidence::Size;
        let count = if (lower || upper) && height > 1 {
            let has_diagonal = rows.iter().all(|row| tip(row).is_some())
                && (named_once || rows.iter().all(|row| is_void(tip(row))));
            let count = rows.iter().map(|row| if lower { row.cells.len() } else { row.written }).max()?
                + usize::from(!has_diagonal);
            // The tips may be a diagonal of ones, or number the rows.
            let tips = || rows.iter().map(|row| tip(row).map_or("", Cow::as_ref));
            let is_odd = !has_diagonal
                && names.is_none()
                && (count_up(tips()) || tips().all(|own| Some(own) == tips().next()));
            // A title above a triangle with its diagonal would pass for one more name.
            let has_title = names.is_some()
                && rows[0].cells.is_empty()
                && rows[1..].iter().all(|row| tip(row).is_some_and(|cell| value(cell) == Some(0.0)));
            least = match height {
                ..3 => Evidence::Size,
                _ if is_odd || has_title => Evidence::Doubtful,
                _ => Evidence::Sure,
            };
            if upper {
                rows.iter_mut().for_each(|row| row.offset = count - row.written);
            } else if count > height {
                rows.insert(0, Row { line: self.first_line, ..Row::default() });
            }
            count
        } else {
            let count = rows.iter().map(|row| row.cells.len()).fold(height, usize::max);
            let is_above =
                |(at, row): (usize, &Row)| row.cells.iter().take(at + 1).all(|cell| is_void(Some(cell)));
            let lacks_last = count == height + 1
                && rows[0].cells.first().is_some_and(|cell| cell.is_empty())
                && rows.iter().enumerate().all(is_above);
            if (count > height && !lacks_last)
                || rows.iter().any(|row| row.written < count || (spaced && row.written > count))
            {
                return None;
            }
            count
        };
        let (is_stair, is_short) = (lower || upper, count > height);
        rows.resize(count, Row { line: self.first_line, ..Row::default() });
        self.columns = (0..count).map(Some).collect();
        let is_numbered = names.as_ref().is_some_and(|names| !are_words(names));
        self.names = names.unwrap_or_default();
        let may_be_costs = is_numbered && (is_stair || is_short || count < 4);
        if ![0, count].contains(&self.names.len()) || (may_be_costs && !count_up(self.names.iter().copied()))
        {
            return None;
        }
        Some(match (is_stair, is_numbered) {
            (true, _) => Verdict::Exactly(least),
            (false, true) => Verdict::OnlyIfSure,
            (false, false) => Verdict::AtLeast(least),
        })
    }

    fn count(&self) -> usize {
        self.rows.len()
    }

    fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.values.iter().copied().step_by(self.count() + 1)
    }

    fn cell(&self, from: usize, to: usize) -> &'a str {
        let row = self.rows[from];
        let cell = self.columns[to].and_then(|column| row.cells.get(column.checked_sub(row.offset)?));
        cell.map_or("", |cell| cell)
    }

    fn pairs(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        let count = self.count();
        (0..count)
            .flat_map(move |u| (0..u).map(move |v| [self.values[u * count + v], self.values[v * count + u]]))
    }

    /// Infinity, -1, or the likes of 9999.
    fn find_sentinel(&self) -> Option<f64> {
        let entries = self.pairs().flatten().filter(|number| !number.is_nan());
        let largest = entries.clone().fold(0.0, f64::max);
        let next = entries.clone().filter(|&number| number < largest).fold(0.0, f64::max);
        let is_round = |number: f64| number.log10().fract() == 0.0;
        let is_nines = largest >= 999.0 && is_round(largest + 1.0);
        let is_huge = (largest >= 1e6 && is_round(largest)) || largest >= 2e9;
        let recurs = self.pairs().filter(|pair| pair.contains(&largest)).nth(1).is_some();
        let stands_out = (is_huge && largest >= 10.0 * next)
            || (is_nines && recurs)
            || ((is_nines || self.diagonal().all(|number| number == largest)) && largest >= 2.0 * next);
        if largest.is_infinite() || (next > 0.0 && stands_out) {
            Some(largest)
        } else {
            let mut negatives = entries.filter(|&number| number < 0.0);
            negatives.clone().next().filter(|_| negatives.all(|number| number == -1.0))
        }
    }

    /// What an entry costs, or 0 if it stands for no edge.
    fn cost(&self, number: f64) -> f64 {
        if number.is_finite() && Some(number) != self.sentinel { number } else { 0.0 }
    }

    fn shape(&self) -> Evidence {
        let (count, cost) = (self.count(), |number| self.cost(number));
        let pairs = self.pairs().map(|pair| pair.map(cost));
        let differ = |[a, b]: [f64; 2]| (a - b).abs() > 1e-9 * a.abs();
        let is_level = self.diagonal().all(|number| cost(number) == cost(self.values[0]));
        let firsts: Vec<_> = self.values.iter().copied().step_by(count).collect();
        let numbers_rows =
            (0..2).any(|first| (first..first + count).all(|row| firsts.contains(&(row as f64))));
        let is_hollow = is_level && cost(self.values[0]) == 0.0;
        let (is_symmetric, is_asymmetric) = (!pairs.clone().any(differ), self.is_asymmetric());
        let is_triangle = (0..2).any(|side| pairs.clone().all(|pair| pair[side] == 0.0));
        match count {
            3.. if is_asymmetric && is_hollow => Evidence::Asymmetric,
            4.. if is_asymmetric && !(numbers_rows && count < 6) => Evidence::Doubtful,
            _ if is_asymmetric => Evidence::Size,
            2 if is_hollow && is_symmetric && cost(self.values[1]) > 1.0 => Evidence::Doubtful,
            2 => Evidence::Size,
            _ if is_symmetric && (is_level || count > 4) => Evidence::Sure,
            _ if is_hollow && (is_triangle || count > 3) => Evidence::Sure,
            4.. if is_triangle && is_level => Evidence::Sure,
            3 if !is_hollow => Evidence::Size,
            _ => Evidence::Doubtful,
        }
    }

    pub fn read(&self, sheet: &Sheet, options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
        let (count, sentinel) = (self.count(), self.sentinel);
        let names = if self.names.is_empty() { self.names_in_comment(sheet) } else { self.names.clone() };
        for (at, row) in self.rows.iter().enumerate() {
            let vertex = draft.declare(names.get(at).copied().unwrap_or(&(at + 1).to_string()), row.line)?;
            draft.describe(vertex, "label", self.labels.get(at).unwrap_or(&""), row.line)?;
        }
        // Where another number says that there is no edge, 0 is a cost, unless it fills a whole triangle.
        let is_filler = [0, 1].map(|side| sentinel.is_none() || self.pairs().all(|pair| pair[side] == 0.0));
        let mut cells = Vec::new();
        for (at, &number) in self.values.iter().enumerate() {
            let (from, to) = (at / count, at % count);
            let is_void = number == 0.0 && is_filler[usize::from(from < to)];
            if from != to && !number.is_nan() && Some(number) != sentinel && !is_void {
                let (line, cell) = (self.rows[from].line, self.cell(from, to));
                let cell = if is_one_of(cell, &["true"]) { "1" } else { cell };
                cells.push((draft.add_edge([from, to].map(VertexId::new), line)?, cell, line));
            }
        }
        amounts::fill(draft.columns.costs(), &cells, sheet.separator, options);
        draft.direction = if self.is_asymmetric() { Direction::Directed } else { Direction::Mirrored };
        let void = sentinel.unwrap_or(0.0).to_string().replace("inf", "infinity");
        let mut text =
            format!("The table was read as a matrix of costs, in which {void} or an empty cell is no edge.");
        if self.diagonal().any(|number| self.cost(number) > 0.0) {
            text += " Its diagonal was ignored.";
        }
        super::note_layout(text, options, draft);

        Ok("matrix")
    }

    /// NumPy writes a header as a comment.
    fn names_in_comment(&self, sheet: &'a Sheet) -> Vec<&'a str> {
        let comment = sheet.comments.iter().rfind(|comment| comment.line < self.first_line);
        let is_prose = |word: &&str| word.len() > 1 && word.chars().all(char::is_lowercase);
        comment
            .and_then(|comment| names(comment.cells.iter().map(Cow::as_ref)))
            .filter(|names| {
                names.len() == self.count() && !(sheet.separator.is_space() && names.iter().any(is_prose))
            })
            .unwrap_or_default()
    }

    /// Whether some pair of vertices has one cost one way and another back.
    fn is_asymmetric(&self) -> bool {
        let mut pairs = self.pairs().map(|pair| pair.map(|number| self.cost(number)));
        pairs.any(|[a, b]| a > 0.0 && b > 0.0 && (a - b).abs() > 1e-9 * a)
    }
}
