//! Which two columns hold the ends of the edges. Unless a header names them, the rows must bear them out.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::header::{END_WORDS, named_ends, sibling_ends};
use super::sheet::{
    LEFT_COLUMNS, Record, are_distinct, count_up, is_dictionary, is_numeric, sample, share_names, usual_width,
};
use crate::formats::draft::columns::{is_quantity, usual_rank};
use crate::formats::error::{ReadError, ReadErrorKind::*, Result, quote, quote_some};
use crate::formats::reading::{Format, ReadOptions};
use crate::formats::syntax::numbers::number;
use crate::formats::syntax::words::{LATITUDES, LONGITUDES, has_word, is_one_of, plain};

/// What people call a row of a list of edges, and so the column that numbers them.
const ROW_WORDS: [&str; 12] =
    ["edge", "link", "line", "arc", "pipe", "branch", "road", "segment", "cable", "route", "row", "number"];

pub fn column_name(header: Option<&Record>, column: usize) -> String {
    match header.map(|header| header.cell(column)) {
        Some(name) if !name.is_empty() => name.to_owned(),
        _ => format!("column {}", column + 1),
    }
}

pub fn find(header: Option<&Record>, records: &[Record], options: &ReadOptions) -> Result<[usize; 2]> {
    let table = Columns { header, records, options };
    if let Some([a, b]) = &options.ends {
        let ends = [table.called(a)?, table.called(b)?];
        return (ends[0] != ends[1])
            .then_some(ends)
            .ok_or_else(|| Options.because("the two ends need two columns"));
    }
    let said = header.into_iter().flat_map(|header| [named_ends(header), sibling_ends(header)]).flatten();
    if let Some(ends) = said.clone().find(|&ends| share_names(records, ends)) {
        return Ok(ends);
    }
    let guess = table.guess();
    match said.clone().next() {
        // `start` and `end` may be dates, and `cap1` and `cap2` capacities, beside two columns of names.
        Some(ends) => match guess {
            Ok(other) if other.iter().all(|end| !ends.contains(end)) && share_names(records, other) => {
                Err(table.doubt(&[ends, other]))
            }
            _ => Ok(ends),
        },
        None => table.check_has_both_ends().and(guess).and_then(|ends| table.check(ends)),
    }
}

struct Columns<'a> {
    header: Option<&'a Record<'a>>,
    records: &'a [Record<'a>],
    options: &'a ReadOptions,
}

/// The graph that two columns would make.
struct Trial {
    vertices: usize,
    loops: usize,
    /// Whether it is connected, with no loop and few repeated rows.
    is_sound: bool,
    /// Whether its vertices are numbered with none left out.
    is_range: bool,
}

impl Columns<'_> {
    fn name(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.cell(column))
    }

    fn called(&self, name: &str) -> Result<usize> {
        let width = usual_width(self.records).max(self.header.map_or(0, |header| header.cells.len()));
        let by_name =
            || (0..width).find(|&column| !plain(name).is_empty() && plain(self.name(column)) == plain(name));
        let by_number = || name.trim().trim_start_matches("column ").parse::<usize>().ok()?.checked_sub(1);
        // Where the columns are headed 0, 1, 2, a number still counts them from 1.
        by_number().filter(|&column| column < width).or_else(by_name).ok_or_else(|| {
            let names = quote_some((0..width).map(|column| column_name(self.header, column)));
            Options.because(format!("the table has no column {}: there are {names}", quote(name)))
        })
    }

    fn has_fractions(&self, column: usize) -> bool {
        is_numeric(self.records, column)
            && sample(self.records, column).filter_map(number).any(|n| n.fract() != 0.0)
    }

    fn is_key(&self, column: usize) -> bool {
        self.records.len() > 2 && are_distinct(self.records.iter().map(|record| record.cell(column)))
    }

    /// `x,y,cost` and `link,x,y` head edges, and `id,x,y` and `x1,y1,x2,y2` do not.
    fn coordinates(&self) -> Vec<usize> {
        let headed = |words: &[&str]| -> Vec<_> {
            let is_headed =
                |&column: &usize| has_word(self.name(column), words) && is_numeric(self.records, column);
            (0..LEFT_COLUMNS).filter(is_headed).collect()
        };
        let is_unused = |column| self.is_index(column) || sample(self.records, column).next().is_none();
        let names_no_point = |column| is_unused(column) || has_word(self.name(column), &ROW_WORDS);
        let are_ends = match (&headed(&["x"])[..], &headed(&["y"])[..]) {
            ([], _) | (_, []) | ([0], _) => true,
            (&[x], &[y]) => (0..x).all(names_no_point) && self.trial([x, y]).is_sound,
            _ => false,
        };
        headed(&[&LONGITUDES[..], &LATITUDES, if are_ends { &[] } else { &["x", "y", "z"] }].concat())
    }

    /// pandas puts its row numbers first, under no name, and calls them `Unnamed: 0` when it reads them back.
    fn is_index(&self, column: usize) -> bool {
        let is_unnamed = self.name(column).is_empty() || self.name(column).starts_with("Unnamed: ");
        self.header.is_some() && is_unnamed && self.is_key(column) && is_numeric(self.records, column)
    }

    /// Refuses a header that names one end, if costs and Gephi's own columns are all that is left for the other.
    fn check_has_both_ends(&self) -> Result<()> {
        let Some(header) = self.header else { return Ok(()) };
        let is_end = |&column: &usize| END_WORDS.iter().any(|words| is_one_of(self.name(column), words));
        let Some(end) = (0..header.cells.len()).find(is_end) else { return Ok(()) };
        let is_type = |&column: &usize| {
            sample(self.records, column)
                .next()
                .is_some_and(|cell| is_one_of(cell, &["directed", "undirected"]))
        };
        let width = (end..LEFT_COLUMNS).find(is_type).unwrap_or(usual_width(self.records));
        if (0..width).any(|column| column != end && usual_rank(self.name(column)).is_none()) {
            return Ok(());
        }
        let other = if is_one_of(self.name(end), END_WORDS[0]) { "target" } else { "source" };
        let name = quote(self.name(end));
        Err(Syntax
            .at(header.line, format!("the table has {name}, but no column for the {other} of each edge")))
    }

    fn trial(&self, ends: [usize; 2]) -> Trial {
        let (mut ids, mut pairs, mut loops) = (FxHashMap::default(), FxHashSet::default(), 0);
        let (mut parts, mut joins) = (UnionFind::<usize>::new(2 * self.records.len()), 0);
        for record in self.records {
            let [u, v] = ends.map(|end| {
                let next = ids.len();
                *ids.entry(record.cell(end)).or_insert(next)
            });
            loops += usize::from(u == v);
            joins += usize::from(parts.union(u, v));
            pairs.insert((u, v));
        }
        let is_sound = loops == 0 && joins + 1 == ids.len() && 3 * pairs.len() > 2 * self.records.len();
        let is_range =
            (0..2).any(|first| (first..first + ids.len()).all(|id| ids.contains_key(&*id.to_string())));
        Trial { vertices: ids.len(), loops, is_sound, is_range }
    }

    fn guess(&self) -> Result<[usize; 2]> {
        let (records, share) = (self.records, |&ends: &[usize; 2]| share_names(self.records, ends));
        let coordinates = self.coordinates();
        let may_be_end = |&column: &usize| {
            sample(records, column).next().is_some_and(|cell| !is_dictionary(cell))
                && usual_rank(self.name(column)).is_none()
                && !self.is_index(column)
                && !coordinates.contains(&column)
        };
        let mut columns: Vec<_> = (0..LEFT_COLUMNS).filter(may_be_end).collect();
        let names_points = columns.len() < 2
            || (self.is_key(columns[0])
                && is_numeric(records, columns[1])
                && coordinates.contains(&(columns[0] + 1)));
        if names_points && coordinates.len() > 1 {
            let message = "this table seems to list points by their coordinates, and no edges".to_owned();
            let ends = [coordinates[0], coordinates[1]];
            return match share(&ends) || self.trial(ends).is_sound {
                true => self.ask(&[ends]).map_err(|error| ReadError { message, ..error }),
                false => Err(NotAGraph.because(message)),
            };
        }
        let whole: Vec<_> = columns.iter().copied().filter(|&column| !self.has_fractions(column)).collect();
        if whole.len() >= 2 && !share(&[columns[0], columns[1]]) {
            columns = whole;
        }
        let [first, second, ref rest @ ..] = columns[..] else {
            return Ok([0, 1]);
        };
        let texts: Vec<_> = columns.iter().copied().filter(|&column| !is_numeric(records, column)).collect();
        let mut pairs =
            texts.iter().enumerate().flat_map(|(at, &a)| texts[at + 1..].iter().map(move |&b| [a, b]));
        let (natural, later) = ([first, second], rest.first().map(|&third| [second, third]));
        let later_numbers = later.filter(|ends| ends.iter().all(|end| !texts.contains(end)));
        match later_numbers {
            Some(later) if !texts.contains(&first) => self.after_row_numbers(natural, later),
            _ if share(&natural) => Ok(natural),
            _ if let Some(ends) = pairs.clone().find(share) => Ok(ends),
            // A name for each edge, or a line's type as in `e 1 2`.
            Some(later)
                if share(&later) && (self.is_key(first) || self.trial([first, first]).vertices == 1) =>
            {
                Ok(later)
            }
            Some(later) if texts.len() == 1 => self.ask(&[later, natural]),
            // Of three columns of names that share none, the first may name the edges, or the second their kind.
            _ if let [a, b, c, ..] = texts[..] => {
                let (own, is_star) = (self.trial([a, b]), self.is_key(c));
                if self.is_key(a) && (is_star || (!own.is_sound && self.trial([b, c]).is_sound)) {
                    self.ask(&[[b, c], [a, b]])
                } else if is_star && own.vertices == 2 {
                    self.ask(&[[a, c], [a, b]])
                } else {
                    Ok([a, b])
                }
            }
            _ => Ok(pairs.next().unwrap_or(natural)),
        }
    }

    /// Of three columns of whole numbers, the first may number the rows, or be the first end of a path.
    fn after_row_numbers(&self, natural: [usize; 2], later: [usize; 2]) -> Result<[usize; 2]> {
        let (records, name) = (self.records, self.name(natural[0]));
        let is_cost = |column| {
            (column > later[1] || usual_rank(self.name(column)).is_some()) && is_numeric(records, column)
        };
        let has_cost = (0..LEFT_COLUMNS).any(is_cost);
        let is_serial = !name.is_empty() && (!is_quantity(name) || has_word(name, &ROW_WORDS));
        let is_counter = records.len() > 2 && count_up(records.iter().map(|record| record.cell(natural[0])));
        if let Some(better) = self.better_than(natural).filter(|_| !has_cost && !is_serial) {
            return self.ask(&[better, natural]);
        } else if !self.is_key(natural[0]) && !is_serial {
            // A year or a layer may stand before the ends.
            let may_follow = has_cost && !share_names(records, natural) && share_names(records, later);
            let is_doubtful = may_follow && self.trial(later).is_sound;
            return if is_doubtful { self.ask(&[later, natural]) } else { Ok(natural) };
        }
        let (as_is, shifted) = (self.trial(natural), self.trial(later));
        let has_cycles = shifted.vertices < records.len();
        match (as_is.is_sound, shifted.is_sound) {
            (true, false) => Ok(natural),
            _ if is_serial => Ok(later),
            (false, true) if has_cost => Ok(later),
            (true, true) if has_cost && has_cycles && self.header.is_some() => Ok(later),
            _ if has_cost && (is_counter || shifted.is_sound) => self.ask(&[later, natural]),
            (false, true) if is_counter || has_cycles => self.ask(&[later, natural]),
            (true, true) if is_counter && has_cycles => self.ask(&[natural, later]),
            _ => Ok(natural),
        }
    }

    /// Under a header in unknown words, the costs may come first or between the ends.
    fn better_than(&self, [first, second]: [usize; 2]) -> Option<[usize; 2]> {
        let (own, share) =
            (self.header.map(|_| self.trial([first, second]))?, |ends| share_names(self.records, ends));
        [[first, second + 1], [second, second + 1]].into_iter().find(|&ends| {
            let other = self.trial(ends);
            // The ends of a star share no name, but they leave no number out, as costs would.
            let is_likelier = !own.is_sound || (!own.is_range && (other.is_range || !share([first, second])));
            is_likelier && other.is_sound && share(ends) && other.vertices <= own.vertices
        })
    }

    /// Refuses columns that no header vouches for, if they do not look like the ends of edges.
    fn check(&self, ends: [usize; 2]) -> Result<[usize; 2]> {
        let (rows, Trial { vertices, loops, .. }) = (self.records.len(), self.trial(ends));
        let width = usual_width(self.records);
        let unlike = is_numeric(self.records, ends[0]) != is_numeric(self.records, ends[1]);
        let why = if (rows > 3 && vertices == 2 * rows)
            || (rows > if ends == [0, 1] { 4 } else { 2 } && self.header.is_none() && 2 * vertices > 3 * rows)
        {
            "hardly any vertex would have two edges"
        } else if self.header.is_none()
            && width > rows.max(4)
            && (0..width).all(|column| is_numeric(self.records, column))
        {
            "the table is a few long rows of numbers"
        } else if rows > 2 && (2 * loops > rows || (vertices == 2 && loops > 0)) {
            "too many edges would be loops"
        } else if rows < 2 || share_names(self.records, ends) {
            return Ok(ends);
        } else if unlike {
            "one holds names and the other numbers"
        } else if ends.iter().any(|&end| self.has_fractions(end)) {
            "they hold fractions"
        } else {
            return Ok(ends);
        };
        let [a, b] = ends.map(|end| quote(&column_name(self.header, end)));
        let message = format!("{a} and {b} do not look like the columns of the ends of edges, since {why}");
        self.ask(&[ends]).map_err(|error| ReadError { message, ..error })
    }

    /// Whoever says that the table is a list of edges gets the only choice.
    fn ask(&self, choices: &[[usize; 2]]) -> Result<[usize; 2]> {
        match (choices, self.options.format) {
            (&[ends], Some(Format::Edges)) => Ok(ends),
            _ => Err(self.doubt(choices)),
        }
    }

    fn doubt(&self, choices: &[[usize; 2]]) -> ReadError {
        let error = Ambiguous.because("it is not clear which two columns hold the ends of the edges");
        choices.iter().fold(error, |error, ends| {
            let [a, b] = ends.map(|end| quote(&column_name(self.header, end)));
            let numbers = ends.map(|end| (end + 1).to_string());
            error.offer(&format!("Take {a} and {b}"), self.options, |o| o.ends = Some(numbers))
        })
    }
}
