//! A vertex and its neighbours in each row: `a b c` as NetworkX writes it, or `a: b (3), c (4)` as people do.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::amounts;
use super::header::heads_edges;
use super::sheet::{Record, SAMPLE, Sheet, are_distinct};
use super::typed::DASHES;
use crate::formats::draft::Draft;
use crate::formats::error::{ReadErrorKind::Cost, Result};
use crate::formats::limits::MAX_VERTICES;
use crate::formats::reading::ReadOptions;
use crate::formats::syntax::numbers::is_number;
use crate::formats::syntax::words::plain;

/// How the header of a column of neighbours begins.
const NEIGHBOUR_WORDS: [&str; 5] = ["neighbo", "adjacen", "nachbar", "voisin", "vecino"];
const PUNCTUATION: [char; 11] = [':', ';', ',', '=', '(', ')', '[', ']', '{', '}', '→'];

struct List<'a> {
    line: usize,
    head: &'a str,
    /// The neighbours, each followed by its cost if the lists have costs.
    items: Vec<&'a str>,
}

pub struct Lists<'a> {
    pub header_line: Option<usize>,
    pub first_line: usize,
    lists: Vec<List<'a>>,
    /// Whether a colon or an arrow follows every head.
    marked: bool,
    has_costs: bool,
    names_neighbours: bool,
}

/// The head of a row, what else is in its cell, and whether a colon or an arrow sets it off.
fn head<'a>(record: &'a Record) -> (&'a str, &'a str, bool) {
    let cell = record.cell(0);
    let parts = [": ", " ->", "->", "→"].iter().find_map(|mark| cell.split_once(mark));
    match parts.or(cell.strip_suffix(':').map(|name| (name, ""))) {
        Some((name, rest)) => (name.trim(), rest, true),
        None => (cell, "", record.cell(1) == ":"),
    }
}

/// Makes `a: b` of `a:b`, `a = b` and their like, if that gives each row a head of its own and `b` is one too.
pub fn mark_heads(records: &mut [Record]) {
    const MARKS: [&str; 6] = [":", " = ", " | ", " - ", "\t", " "];
    let parts = |record: &Record| {
        let (head, first) = MARKS.iter().find_map(|mark| record.cell(0).split_once(mark))?;
        Some([head, first.trim()].map(str::to_owned))
    };
    let Some(parts) = records.iter().map(parts).collect::<Option<Vec<_>>>() else { return };
    let heads: FxHashSet<_> = parts.iter().map(|[head, _]| head).collect();
    if heads.len() == parts.len() && parts.iter().all(|[_, first]| heads.contains(first)) {
        for (record, [head, first]) in records.iter_mut().zip(&parts) {
            record.cells[0] = format!("{head}: {first}").into();
        }
    }
}

/// Programs often leave out the vertex whose list a row is, or put a count first. If the rows mirror each
/// other when they are taken so, these are the same rows with their heads.
pub fn with_heads(sheet: &Sheet) -> Option<Vec<Record<'static>>> {
    if sheet.records.len() > MAX_VERTICES + 1 {
        return None;
    }
    let numbers = |record: &Record| record.cells.iter().map(|cell| cell.parse().ok()).collect();
    let rows: Vec<Vec<usize>> = sheet.records.iter().map(numbers).collect::<Option<_>>()?;
    let top = usize::from(rows.first()?[..] == [rows.len() - 1]);
    [(top, 0), (top, 1), (0, 0)].into_iter().flat_map(|form| [(form, 0), (form, 1)]).find_map(
        |((top, left), first)| {
            let lists = || rows[top..].iter().zip(first..).map(|(row, head)| (head, row.split_at(left)));
            let arcs = lists().flat_map(|(head, (_, others))| others.iter().map(move |&other| (head, other)));
            let is_counted =
                lists().all(|(_, (before, others))| before.iter().all(|&own| own == others.len()));
            let is_headed = top == 1 && lists().all(|(head, (before, _))| before == [head]);
            // Of rows of two, the sides of a triangle and the edges of a matching mirror each other too.
            let are_pairs =
                rows[top..].iter().all(|row| row.len() <= 2) && (left == 1 || rows.len() - top < 4);
            let record = |((head, (_, others)), record): ((usize, (_, &[usize])), &Record)| {
                let cells = [format!("{head}:")].into_iter().chain(others.iter().map(usize::to_string));
                Record::new(record.line, cells.map(Cow::from).collect())
            };
            ((is_counted || is_headed) && !are_pairs && are_mirrored(arcs))
                .then(|| lists().zip(&sheet.records[top..]).map(record).collect())
        },
    )
}

/// Whether the arcs are the two directions of the edges of a graph with no loop and no parallel edge.
fn are_mirrored<T: Copy + Eq + Hash>(mut arcs: impl Iterator<Item = (T, T)>) -> bool {
    let mut all = FxHashSet::default();
    arcs.all(|(u, v)| u != v && all.insert((u, v))) && all.iter().all(|&(u, v)| all.contains(&(v, u)))
}

impl<'a> Lists<'a> {
    pub fn of(sheet: &'a Sheet) -> Self {
        let first = &sheet.records[0];
        let says = |cell: &Cow<str>| NEIGHBOUR_WORDS.iter().any(|word| plain(cell).contains(word));
        // Under `No,Node,Neighbour` or `Node,Neighbour,Cost`, a row has one neighbour.
        let has_other_columns = first.cells.len() > 2
            && !first.cells[1..].iter().all(says)
            && sheet.records.iter().all(|record| record.cells.len() == first.cells.len());
        let names_neighbours = first.cells.iter().any(says) && sheet.records.len() > 1 && !has_other_columns;
        let has_header =
            names_neighbours || (first.cells.len() == 2 && heads_edges(first) && sheet.records.len() > 1);
        let records = &sheet.records[usize::from(has_header)..];
        let heads: FxHashSet<_> = records.iter().map(|record| head(record).0).collect();
        let mut paired = false;
        let list = |record: &'a Record| {
            let (head, rest, _) = head(record);
            let mut items = Vec::new();
            for cell in [rest].into_iter().chain(record.cells[1..].iter().map(Cow::as_ref)) {
                if cell.len() > 1 && DASHES.contains(&cell) {
                    continue;
                } else if heads.contains(cell) || (is_number(cell) && !cell.contains([',', '(', ' '])) {
                    items.extend((!cell.is_empty()).then_some(cell));
                    continue;
                }
                paired |= cell.len() > 1 && cell.contains(['(', ':', '=']);
                for piece in cell.split(PUNCTUATION).map(|piece| piece.trim_matches([' ', '\'', '"'])) {
                    let mut words = piece.split_whitespace();
                    match piece.rsplit_once(' ') {
                        _ if heads.contains(piece) => items.extend(words.next().map(|_| piece)),
                        Some((name, cost)) if is_number(cost) && heads.contains(name) => {
                            items.extend([name, cost])
                        }
                        _ if words.clone().any(|word| heads.contains(word) || is_number(word)) => {
                            items.extend(words)
                        }
                        _ => items.extend(words.next().map(|_| piece)),
                    }
                }
            }
            List { line: record.line, head, items }
        };
        let lists: Vec<_> = records.iter().map(list).collect();
        let pairs = lists.iter().flat_map(|list| list.items.chunks(2));
        let has_costs = pairs.clone().all(|pair| pair.get(1).is_some_and(|cost| is_number(cost)))
            && (pairs.clone().all(|pair| !is_number(pair[0]))
                || (paired && lists.iter().all(|list| is_number(list.head)))
                || (pairs.clone().all(|pair| heads.contains(pair[0]))
                    && !pairs.clone().all(|pair| heads.contains(pair[1]))));
        let marked = records.iter().all(|record| head(record).2);
        let (header_line, first_line) = (has_header.then_some(first.line), records[0].line);
        Lists { header_line, first_line, lists, marked, has_costs, names_neighbours }
    }

    /// In such lists no vertex heads two rows, which rules out most lists of edges at once. So does a
    /// header that names a cost, over rows such as `1 a b 5`.
    pub fn are_possible(sheet: &Sheet) -> bool {
        let (first, rows) = (&sheet.records[0], sheet.records.iter().take(SAMPLE));
        let is_edge = |row: &Record| matches!(&row.cells[..], [_, _, _, cost] if is_number(cost));
        let has_costs = first.cells.len() > 2 && heads_edges(first) && rows.clone().skip(1).all(is_edge);
        !has_costs && !first.cell(0).is_empty() && are_distinct(rows.skip(1).map(|record| head(record).0))
    }

    fn neighbours<'s>(&self, list: &'s List<'a>) -> impl Iterator<Item = &'a str> + Clone + use<'a, 's> {
        list.items.iter().copied().step_by(1 + usize::from(self.has_costs))
    }

    /// Whether a row without a marked head has an entry twice or an empty one, as the rows of a matrix do.
    pub fn are_like_matrix(&self, sheet: &Sheet) -> bool {
        let has_gap = |record: &Record| record.filled() < record.cells.len();
        let has_repeat = |list: &List<'a>| !are_distinct(self.neighbours(list).chain([list.head]));
        !self.marked && (self.lists.iter().any(has_repeat) || sheet.records.iter().any(has_gap))
    }

    /// None if the rows are no adjacency lists, and false if they could as well be edges.
    pub fn are_sure(&self) -> Option<bool> {
        let lists = &self.lists;
        let heads: FxHashSet<_> = lists.iter().map(|list| list.head).collect();
        let arcs = lists.iter().flat_map(|list| self.neighbours(list).map(|other| (list.head, other)));
        let degrees = lists.iter().map(|list| self.neighbours(list).count());
        let (least, most) = (degrees.clone().min()?, degrees.clone().max()?);
        let (is_closed, recurs) =
            (arcs.clone().all(|arc| heads.contains(arc.1)), arcs.clone().any(|arc| heads.contains(arc.1)));
        let is_numeric = arcs.clone().all(|(head, other)| is_number(head) && other.parse::<i64>().is_ok());
        let is_mirrored = are_mirrored(arcs.clone());
        if heads.len() < lists.len() || most == 0 {
            return None;
        } else if self.marked || (self.names_neighbours && most > 1) {
            // In `0: 1 4 2 7`, every other number may be a cost.
            let may_have_costs =
                is_numeric && !is_closed && lists.iter().all(|list| list.items.len() % 2 == 0);
            let is_row_of_edges = !is_closed && !recurs && lists.len() > 1;
            // In `1: a b 3`, the head numbers an edge.
            let may_be_numbered =
                least == most && most <= 3 && !is_mirrored && heads.iter().all(|head| is_number(head));
            return (!is_row_of_edges).then_some(!(may_have_costs || may_be_numbered) || self.has_costs);
        } else if most < 2 {
            // NetworkX gives every vertex a row, and so the last of a path stands alone.
            let ends_alone = lists.last()?.items.is_empty();
            return (is_closed && ends_alone && !self.has_costs).then_some(true);
        } else if !is_numeric {
            // A remark in the third column names no vertex.
            let firsts: FxHashSet<_> = lists.iter().flat_map(|list| list.items.first().copied()).collect();
            let later = lists.iter().flat_map(|list| self.neighbours(list).skip(1));
            let known = later.clone().filter(|name| heads.contains(name) || firsts.contains(name)).count();
            let are_names = !arcs.clone().any(|(head, other)| is_number(other) || is_number(head));
            return (is_closed || (are_names && recurs && 2 * known >= later.count()))
                .then_some(is_closed || least < most);
        }
        match (least, most) {
            _ if is_mirrored => Some(self.has_costs || (least, most) != (2, 2)),
            // A first line that counts the rows.
            (0, _) if lists[0].items.is_empty() && degrees.skip(1).all(|degree| degree == most) => None,
            (0, _) if is_closed && !self.has_costs => Some(true),
            (_, 3..) if least < most && (lists.len() > 2 || is_closed) => Some(false),
            (0, _) if is_closed => Some(false),
            _ => None,
        }
    }

    /// If one neighbour lacks its cost, those of the others must not pass for vertices.
    fn check_has_no_costs(&self, draft: &Draft) -> Result<()> {
        let is_costed = |pair: &[&str]| {
            !is_number(pair[0])
                && pair.get(1).is_some_and(|cost| is_number(cost) && draft.get(cost).is_none())
        };
        let has_some = self.lists.iter().any(|list| list.items.windows(2).any(is_costed));
        match self.lists.iter().find(|list| has_some && !list.items.chunks(2).all(is_costed)) {
            Some(list) => Err(Cost.at(list.line, "a cost is missing: every neighbour needs one, or none")),
            None => Ok(()),
        }
    }

    pub fn read(&self, sheet: &Sheet, options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
        self.lists.iter().try_for_each(|list| draft.mention(list.head, list.line).map(drop))?;
        if !self.has_costs {
            self.check_has_no_costs(draft)?;
        }
        let mut costs = Vec::new();
        for list in &self.lists {
            for item in list.items.chunks(1 + usize::from(self.has_costs)) {
                let ends = [draft.mention(list.head, list.line)?, draft.mention(item[0], list.line)?];
                let edge = draft.add_edge(ends, list.line)?;
                costs.extend(item.get(1).map(|&cost| (edge, cost, list.line)));
            }
        }
        if !costs.is_empty() {
            amounts::fill(draft.columns.costs(), &costs, sheet.separator, options);
        }
        let with = if costs.is_empty() { "" } else { ", with costs" };
        super::note_layout(
            format!("Each row was read as a vertex and its neighbours{with}."),
            options,
            draft,
        );
        Ok("adjacency list")
    }
}
