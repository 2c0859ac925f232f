//! A table of costs with a row and a column for each vertex: square or one triangle, with names on the
//! top, on the left, on both sides or on none.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::amounts;
use super::header::heads_edges;
use super::sheet::{Record, Sheet, are_distinct, count_up};
use crate::formats::draft::{Direction, Draft};
use crate::formats::error::Result;
use crate::formats::limits::MAX_COLUMNS;
use crate::formats::reading::{Format, NoteKind, ReadOptions};
use crate::formats::syntax::numbers::{Readings, is_number};
use crate::formats::syntax::words::{is_one_of, plain};
use crate::ids::VertexId;

/// How many rows of titles, and of remarks, a matrix may have around it.
const MAX_TITLES: usize = 6;
const TOTALS: [&str; 5] = ["total", "totals", "sum", "summe", "gesamt"];

/// How well a table's shape shows that it is a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Its size fits, and no more.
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

pub struct Matrix<'a> {
    pub evidence: Evidence,
    pub header_line: Option<usize>,
    pub first_line: usize,
    /// The column with the names of the rows.
    pub name_column: Option<usize>,
    names: Vec<String>,
    /// For each vertex, its row and its column.
    rows: Vec<Row<'a>>,
    columns: Vec<Option<usize>>,
    /// Row by row. A cell that holds no number is NaN.
    values: Vec<f64>,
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
pub fn find<'a>(sheet: &'a Sheet) -> Option<Matrix<'a>> {
    let (records, spaced) = (&sheet.records[..], sheet.separator.is_space());
    let widest = records.iter().map(|record| record.cells.len()).max()?;
    if records.len() > widest.min(MAX_COLUMNS) + 2 * MAX_TITLES + 2 {
        return None;
    }
    let count = |record: &Record| {
        record
            .cell(0)
            .parse::<usize>()
            .ok()
            .filter(|_| record.cells.len() <= 2 && record.cells.last() == record.cells.first())
    };
    let is_words = |record: &Record| {
        record.cells.iter().filter(|cell| value(cell).is_none()).count() * 2 > record.filled()
    };
    let is_caption = |record: &Record| widest > 4 && record.filled() == 2 && value(record.cell(0)).is_none();
    let titles = records
        .iter()
        .take(MAX_TITLES)
        .take_while(|record| is_words(record) || is_caption(record) || count(record).is_some())
        .count();
    let is_remark = |record: &&Record| is_words(record) || is_one_of(record.cell(0), &TOTALS);
    let remarks = records.iter().rev().take(MAX_TITLES).take_while(is_remark).count();
    let mut best: Option<Matrix> = None;
    for (skip, cut) in (0..=titles).flat_map(|skip| (0..=remarks).map(move |cut| (skip, cut))) {
        let Some(body) = records.get(skip..records.len() - cut).filter(|body| body.len() >= 2) else {
            continue;
        };
        let announced = records[..skip].iter().find_map(count);
        // A table need not begin in the first column, and its own first column may be blank.
        let blank =
            body.iter().map(|record| record.cells.iter().take_while(|cell| cell.is_empty()).count()).min()?;
        let layouts = [(true, true), (false, false), (true, false), (false, true)];
        for (margin, (top, left)) in
            (blank.saturating_sub(1)..=blank).rev().flat_map(|margin| layouts.map(|sides| (margin, sides)))
        {
            let Some(mut matrix) = Matrix::lay_out(body, margin, top, left, spaced) else { continue };
            if announced.is_some_and(|count| count != matrix.names.len()) {
                continue;
            } else if announced.is_some() && matrix.evidence == Evidence::Size {
                matrix.evidence = Evidence::Doubtful;
            }
            if matrix.evidence == Evidence::Sure {
                return Some(matrix);
            } else if records[..=skip].iter().any(heads_edges) && matrix.evidence == Evidence::Doubtful {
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
            evidence: Evidence::Size,
            header_line: head.first().map(|head| head.line),
            first_line: body[0].line,
            name_column: left.then_some(margin),
            names: Vec::new(),
            rows: body.iter().map(row).collect(),
            columns: Vec::new(),
            values: Vec::new(),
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
        let count = matrix.names.len();
        if !(2..=MAX_COLUMNS).contains(&count) {
            return None;
        }
        for at in 0..count * count {
            matrix.values.push(value(matrix.cell(at / count, at % count))?);
        }
        matrix.evidence = match (verdict, matrix.shape()) {
            (Verdict::Exactly(evidence), _) => evidence,
            (Verdict::AtLeast(Evidence::Sure), _) if matrix.is_asymmetric() => Evidence::Asymmetric,
            (Verdict::AtLeast(least), shape) => shape.max(least),
            (Verdict::OnlyIfSure, Evidence::Doubtful) => Evidence::Size,
            (Verdict::OnlyIfSure, shape) => shape,
        };
        Some(matrix)
    }

    /// With names on both sides.
    fn cross(&mut self, head: &'a [Cow<str>], left: Vec<&str>, spaced: bool) -> Option<Verdict> {
        let longest = self.rows.iter().map(|row| row.cells.len()).max()?;
        let has_corner = head[0].is_empty() || (head.len() > longest && !left.contains(&name(&head[0])));
        let mut top = names(head[usize::from(has_corner)..].iter().map(Cow::as_ref))?;
        let is_numbered = !are_words(&top);
        let is_edge_row = if has_corner { is_number(&head[0]) } else { is_numbered && longest < top.len() };
        if is_edge_row || longest > top.len() {
            return None;
        } else if is_stair(&self.rows, |row| row.written, -1) {
            self.rows.iter_mut().for_each(|row| row.offset = top.len().saturating_sub(row.written));
        } else if spaced
            && !is_stair(&self.rows, |row| row.written, 1)
            && self.rows.iter().any(|row| row.written < top.len())
        {
            return None;
        }
        if left.len() > 2 && left.last().is_some_and(|last| is_one_of(last, &TOTALS)) {
            return None;
        }
        top.pop_if(|last| is_one_of(last, &TOTALS));
        let place: FxHashMap<_, _> = top.iter().enumerate().map(|(at, name)| (plain(name), at)).collect();
        self.columns = left
            .iter()
            .map(|name| top.iter().position(|own| own == name).or_else(|| place.get(&plain(name)).copied()))
            .collect();
        let (matched, most) = (self.columns.iter().flatten().count(), top.len().max(left.len()));
        // A triangle may leave out the first row and the last column, or the other way round.
        let is_shifted = |step: isize| {
            (0_isize..)
                .zip(&self.columns)
                .all(|(at, column)| column.is_none_or(|own| own as isize == at + step))
        };
        let agree = matched + 1 >= most
            && matched > 1
            && (matched == top.len().min(left.len()) || is_shifted(1) || is_shifted(-1));
        let is_bipartite = head[0].is_empty() && !is_numbered && are_words(&left);
        if !agree && top.len() == left.len() {
            self.columns = (0..top.len()).map(Some).collect();
            let prefers_top = !is_numbered && !are_words(&left);
            self.names = if prefers_top { top } else { left }.into_iter().map(str::to_owned).collect();
            return Some(Verdict::AtLeast(if is_bipartite { Evidence::Doubtful } else { Evidence::Size }));
        } else if !agree && !is_bipartite {
            return None;
        }
        self.names = left.into_iter().map(str::to_owned).collect();
        for (column, &name) in top.iter().enumerate() {
            if !self.columns.contains(&Some(column)) {
                let at = if column == 0 && agree { 0 } else { self.names.len() };
                self.names.insert(at, name.to_owned());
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
    fn square(&mut self, names: Option<Vec<&str>>, spaced: bool) -> Option<Verdict> {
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
            least = if height < 3 {
                Evidence::Size
            } else if is_odd || has_title {
                Evidence::Doubtful
            } else {
                Evidence::Sure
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
        let is_stair = lower || upper;
        rows.resize(count, Row { line: self.first_line, ..Row::default() });
        self.columns = (0..count).map(Some).collect();
        let is_numbered = names.as_ref().is_some_and(|names| !are_words(names));
        self.names = match names {
            Some(names)
                if names.len() != count
                    || (is_numbered && (is_stair || count < 4) && !count_up(names.iter().copied())) =>
            {
                return None;
            }
            Some(names) => names.into_iter().map(str::to_owned).collect(),
            None => (1..=count).map(|number| number.to_string()).collect(),
        };
        Some(if is_stair {
            Verdict::Exactly(least)
        } else if is_numbered {
            Verdict::OnlyIfSure
        } else {
            Verdict::AtLeast(least)
        })
    }

    fn cell(&self, from: usize, to: usize) -> &'a str {
        let row = self.rows[from];
        self.columns[to]
            .and_then(|column| row.cells.get(column.checked_sub(row.offset)?))
            .map_or("", |cell| cell)
    }

    fn pairs(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        let count = self.names.len();
        (0..count)
            .flat_map(move |u| (0..u).map(move |v| [self.values[u * count + v], self.values[v * count + u]]))
    }

    /// The number that stands for no edge, if it is not 0: infinity, -1, or the likes of 9999.
    fn sentinel(&self) -> Option<f64> {
        let entries = self.pairs().flatten().filter(|number| !number.is_nan());
        let largest = entries.clone().fold(0.0, f64::max);
        let next = entries.clone().filter(|&number| number < largest).fold(0.0, f64::max);
        let is_round = |number: f64| number.log10().fract() == 0.0;
        let is_huge = (largest >= 999.0 && is_round(largest + 1.0))
            || (largest >= 1e6 && is_round(largest))
            || largest >= 2e9;
        let fills_diagonal =
            self.values.iter().step_by(self.names.len() + 1).all(|&number| number == largest);
        if largest.is_infinite()
            || (next > 0.0
                && ((is_huge && largest >= 10.0 * next) || (fills_diagonal && largest >= 2.0 * next)))
        {
            Some(largest)
        } else {
            entries
                .clone()
                .find(|&number| number < 0.0)
                .filter(|_| entries.clone().all(|number| number >= 0.0 || number == -1.0))
        }
    }

    fn shape(&self) -> Evidence {
        let (count, sentinel) = (self.names.len(), self.sentinel());
        let cost = |number: f64| if number.is_finite() && Some(number) != sentinel { number } else { 0.0 };
        let pairs = self.pairs().map(|pair| pair.map(cost));
        let differ = |[a, b]: [f64; 2]| (a - b).abs() > 1e-9 * a.abs();
        let diagonal = || self.values.iter().step_by(count + 1).map(|&number| cost(number));
        let is_level = diagonal().all(|number| number == cost(self.values[0]));
        let is_hollow = is_level && cost(self.values[0]) == 0.0;
        let is_symmetric = !pairs.clone().any(differ);
        let is_triangle = (0..2).any(|side| pairs.clone().all(|pair| pair[side] == 0.0));
        match count {
            _ if self.is_asymmetric() => match is_hollow && count > 2 {
                true => Evidence::Asymmetric,
                false if count > 3 => Evidence::Doubtful,
                false => Evidence::Size,
            },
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
        let (count, sentinel) = (self.names.len(), self.sentinel());
        for (name, row) in self.names.iter().zip(&self.rows) {
            draft.declare(name, row.line)?;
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
        let column = draft.columns.named("cost");
        column.defined = true;
        amounts::fill(column, &cells, sheet.separator, options);
        draft.direction = if self.is_asymmetric() { Direction::Directed } else { Direction::Mirrored };
        let void = sentinel.map_or("0".to_owned(), |number| {
            if number.is_finite() { number.to_string() } else { "infinity".into() }
        });
        let mut text =
            format!("The table was read as a matrix of costs, in which {void} or an empty cell is no edge.");
        if self
            .values
            .iter()
            .step_by(count + 1)
            .any(|&number| number > 0.0 && Some(number) != sentinel && number.is_finite())
        {
            text += " Its diagonal was ignored.";
        }
        // Distances along a line look just like the vertices' numbers under a 0 in the corner.
        if self.header_line.is_none() && count > 3 && (0..count).all(|at| self.values[at] == at as f64) {
            text +=
                " Its first row was read as costs; if it only numbers the vertices, empty its first cell.";
        }
        draft
            .note(NoteKind::Layout, text)
            .offer("Read each row as an edge", options, |o| o.format = Some(Format::Edges));
        Ok("matrix")
    }

    /// Whether some pair of vertices has one cost one way and another back.
    fn is_asymmetric(&self) -> bool {
        let sentinel = self.sentinel();
        let is_cost = |number: &f64| *number > 0.0 && number.is_finite() && Some(*number) != sentinel;
        self.pairs().any(|pair| pair.iter().all(is_cost) && (pair[0] - pair[1]).abs() > 1e-9 * pair[0])
    }
}
