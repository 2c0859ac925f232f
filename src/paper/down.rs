//! The second pass: Δ comes down.
//!
//! A *cell* is a set Ψ of pairs (Γ⃗, Δ⃗), over all colourings of one whole purchase. Each way in which
//! the first pass made the cell's inside set is followed backwards, carrying Δ⃗ along, and ends in one
//! cell of each child.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::Tables;
use super::connection::ConnectionSet;
use super::ids::{ClassId, InsideId, ListId, PsiId, RowId, TrailId, TupleSetId};
use super::lanes::Change;
use super::profiles::{Links, Move};
use super::up::Way;
use crate::dp::{CellId, Context};
use crate::ids::{BagId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::problem::{GroupId, Service, distinct};

pub(super) struct Cell {
    pub inside: InsideId,
    pub psi: PsiId,
    /// A terminal that it fails, which makes it invalid.
    pub fails: Option<Service>,
    pub covers: Vec<GroupId>,
    pub branches: Vec<Branch>,
    pub above: Above,
    /// Its cell in the DP graph, if the third pass kept it.
    pub kept: Option<CellId>,
}

/// The cheapest purchase outside a subtree that leads to one of its top's cells. It is that cell's witness.
#[derive(Clone, Copy)]
pub(super) struct Above {
    pub cost: f64,
    /// The parent's cell.
    pub row: RowId,
    /// A position in that cell's branches.
    pub branch: u32,
}

impl Above {
    const UNREACHED: Above = Above { cost: f64::INFINITY, row: RowId::new(0), branch: 0 };

    pub fn branch(self) -> (usize, usize) {
        (self.row.index(), self.branch as usize)
    }
}

/// The transitions of one way: any cell of the left list goes with any of the right.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub way: Way,
    pub lists: [ListId; 2],
}

/// What the second pass records of a bag.
#[derive(Default)]
pub(super) struct Cells {
    pub cells: Vec<Cell>,
    /// Each list has one cell for each member of a class, in the class's order.
    pub lists: Vec<Vec<RowId>>,
    /// Whether its cells have their branches.
    expanded: bool,
}

/// Results that are reused while one bag is expanded.
#[derive(Default)]
struct Memo {
    moves: FxHashMap<(TupleSetId, Move), Links>,
    joins: FxHashMap<[ClassId; 2], [Links; 2]>,
    undone: FxHashMap<(PsiId, TupleSetId, Move), PsiId>,
    split: FxHashMap<(PsiId, [ClassId; 2]), [ListId; 2]>,
    lists: FxHashMap<(usize, ClassId, PsiId), ListId>,
    cells: FxHashMap<(usize, InsideId, PsiId), RowId>,
    /// For each list of each side, the cheapest way to it from above.
    above: [Vec<Above>; 2],
    bytes: u64,
}

/// Looks a key up, or computes its value and charges for keeping it.
fn remember<'a, K: Hash + Eq, V>(
    map: &'a mut FxHashMap<K, V>,
    key: K,
    (bytes, meter): (&mut u64, &mut Meter),
    compute: impl FnOnce(&mut Meter) -> Result<(V, usize), Exceeded>,
) -> Result<&'a V, Exceeded> {
    meter.tick(25)?;
    match map.entry(key) {
        Entry::Occupied(entry) => Ok(entry.into_mut()),
        Entry::Vacant(entry) => {
            let (value, links) = compute(meter)?;
            let size = 3 * size_of::<K>() as u64 + 100 + 8 * links as u64;
            meter.tick(300)?;
            meter.charge(size)?;
            *bytes += size;
            Ok(entry.insert(value))
        }
    }
}

impl Cell {
    fn new(inside: InsideId, psi: PsiId) -> Self {
        let above = Above::UNREACHED;
        Cell { inside, psi, fails: None, covers: Vec::new(), branches: Vec::new(), above, kept: None }
    }
}

impl Tables {
    /// Finds a bag's cells from its parent's, and tests them (Section 4.2, valid cells). The first pass must be complete.
    pub fn go_down(&mut self, context: Context, bag: BagId, meter: &mut Meter) -> Result<(), Exceeded> {
        match context.decomposition.bags[bag].parent {
            Some(parent) if self.bags[parent].cells.expanded => {}
            Some(parent) => self.expand(context, parent, meter)?,
            None => {
                for inside in 0..self.bags[bag].inside.sets.len() {
                    let tuples = self.bags[bag].inside.sets[inside].state.tuples;
                    let pairs = self.profiles.paired(tuples, |gamma| gamma.with_z(0), meter)?;
                    meter.charge(CELL_BYTES)?;
                    self.bags[bag].cells.cells.push(Cell {
                        above: Above { cost: 0.0, ..Above::UNREACHED },
                        ..Cell::new(InsideId::new(inside), pairs)
                    });
                }
            }
        }
        let tests: Vec<(usize, VertexId)> = context.tests(bag).collect();
        for cell in &mut self.bags[bag].cells.cells {
            let pairs = self.profiles.pairs(cell.psi);
            meter.tick((8 * tests.len() * pairs.len()) as u64)?;
            let mut covers = Vec::new();
            for &(position, terminal) in &tests {
                let requirement = &context.problem.requirements[position];
                let (root, k) = (requirement.root, requirement.k);
                let ends = [root, terminal].map(|vertex| self.layout.slot(vertex));
                let joining = |&pair| {
                    self.profiles
                        .pair(pair)
                        .iter()
                        .filter(|[_, delta]| self.profiles.lanes.joins(*delta, ends))
                        .count()
                };
                let paths = pairs.iter().map(joining).max().unwrap_or(0);
                match requirement.group {
                    Some(group) if paths >= k => covers.push(group),
                    None if paths < k => {
                        cell.fails = Some(Service { requirement: position, root, terminal, k, paths })
                    }
                    _ => {}
                }
            }
            cell.covers = distinct(covers);
        }
        Ok(())
    }

    /// Gives each valid cell of an inner bag its branches, and so makes the cells of both children.
    fn expand(&mut self, context: Context, bag: BagId, meter: &mut Meter) -> Result<(), Exceeded> {
        let Some(children) = context.decomposition.bags[bag].children else { return Ok(()) };
        self.enter(context, bag);
        let mut memo = Memo::default();
        for number in 0..self.bags[bag].cells.cells.len() {
            let cell = &self.bags[bag].cells.cells[number];
            if cell.fails.is_some() {
                continue;
            }
            let (pairs, set) = (cell.psi, &self.bags[bag].inside.sets[cell.inside]);
            let prices =
                self.paid_vertices(context, bag, set.state).map(|vertex| context.problem.price(vertex));
            let above = prices.fold(cell.above.cost, |sum, price| sum + price);
            let mut branches = Vec::new();
            for trail in set.trails.clone() {
                let joined = self.undo_trail(bag, children, trail, pairs, &mut memo, meter)?;
                let (join, cost) =
                    (self.bags[bag].inside.trails[trail].join, self.bags[bag].inside.trails[trail].cost);
                for classes in self.bags[bag].inside.joins[join].clone() {
                    let lists = self.split(bag, children, classes, joined, &mut memo, meter)?;
                    for side in 0..2 {
                        let sibling = self.bags[bag].inside.class(1 - side, classes).members[0];
                        let cost = above + cost + self.bags[children[1 - side]].inside.sets[sibling].cost;
                        let best = &mut memo.above[side][lists[side]];
                        if cost < best.cost {
                            *best = Above { cost, row: RowId::new(number), branch: branches.len() as u32 };
                        }
                    }
                    meter.grow(&mut branches, 1)?;
                    branches.push(Branch { way: Way { trail, classes }, lists });
                }
            }
            self.bags[bag].cells.cells[number].branches = branches;
        }
        for (child, above) in children.into_iter().zip(&memo.above) {
            let Cells { cells, lists, .. } = &mut self.bags[child].cells;
            for (list, &above) in lists.iter().zip(above) {
                for &cell in list {
                    if above.cost < cells[cell].above.cost {
                        cells[cell].above = above;
                    }
                }
            }
        }
        self.bags[bag].cells.expanded = true;
        meter.release(memo.bytes);
        Ok(())
    }

    /// Whether a child shares so little with its parent that no pair of Δ can reach it.
    fn is_cut_off(&self, child: BagId) -> bool {
        self.layout.scopes[child].shared.count_ones() < 2
    }

    /// Takes Ψ back from the end of a trail to its join.
    fn undo_trail(
        &mut self,
        bag: BagId,
        children: [BagId; 2],
        trail: TrailId,
        mut pairs: PsiId,
        memo: &mut Memo,
        meter: &mut Meter,
    ) -> Result<PsiId, Exceeded> {
        if children.iter().all(|&child| self.is_cut_off(child)) {
            // `split` will not look at it, so one stand-in lets it share its results.
            return Ok(PsiId::new(0));
        }
        let (inside, profiles) = (&self.bags[bag].inside, &mut self.profiles);
        for (before, step) in inside.back_from(trail).filter_map(|trail| trail.from) {
            let tuples = inside.trails[before].state.tuples;
            let links = remember(&mut memo.moves, (tuples, step), (&mut memo.bytes, meter), |meter| {
                profiles.links(tuples, step, true, meter).map(counted)
            })?;
            pairs = *remember(&mut memo.undone, (pairs, tuples, step), (&mut memo.bytes, meter), |meter| {
                Ok((profiles.pull_back(pairs, links, |_| None, meter)?, 0))
            })?;
        }
        Ok(pairs)
    }

    /// Takes Ψ back from a join to the two classes, and gives the list of cells for each.
    fn split(
        &mut self,
        bag: BagId,
        children: [BagId; 2],
        classes: [ClassId; 2],
        joined: PsiId,
        memo: &mut Memo,
        meter: &mut Meter,
    ) -> Result<[ListId; 2], Exceeded> {
        meter.tick(40)?;
        if let Some(&lists) = memo.split.get(&(joined, classes)) {
            return Ok(lists);
        }
        let sets = [0, 1].map(|side| self.bags[bag].inside.class(side, classes).state.tuples);
        let mut lists = [ListId::new(0); 2];
        for side in 0..2 {
            let pairs = if self.is_cut_off(children[side]) {
                self.profiles.paired(sets[side], |_| ConnectionSet::empty(self.layout.slots), meter)?
            } else {
                let common = self.common(children);
                let links = remember(&mut memo.joins, classes, (&mut memo.bytes, meter), |meter| {
                    let links = self.profiles.join(sets, common, true, meter)?;
                    let count = links[0].len() + links[1].len();
                    Ok((links, count))
                })?;
                let restrict = self.restriction(children[side]).change;
                self.profiles.pull_back(joined, &links[side], |_| Some(restrict), meter)?
            };
            lists[side] = match memo.lists.get(&(side, classes[side], pairs)) {
                Some(&list) => list,
                None => {
                    let members = self.bags[bag].inside.class(side, classes).members.clone();
                    let list = self.list(side, children[side], &members, pairs, memo, meter)?;
                    *memo.lists.entry((side, classes[side], pairs)).or_insert(list)
                }
            };
        }
        remember(&mut memo.split, (joined, classes), (&mut memo.bytes, meter), |_| Ok((lists, 0))).copied()
    }

    /// The child's cell for each member of a class: here the rule for Δ is applied.
    fn list(
        &mut self,
        side: usize,
        child: BagId,
        members: &[InsideId],
        restricted: PsiId,
        memo: &mut Memo,
        meter: &mut Meter,
    ) -> Result<ListId, Exceeded> {
        meter.charge(200 + 8 * members.len() as u64)?;
        let step = self.restriction(child);
        let mut list = Vec::new();
        for &inside in members {
            let tuples = self.bags[child].inside.sets[inside].state.tuples;
            let links = remember(&mut memo.moves, (tuples, step), (&mut memo.bytes, meter), |meter| {
                self.profiles.links(tuples, step, true, meter).map(counted)
            })?;
            let pairs = self.profiles.pull_back(
                restricted,
                links,
                |gamma| Some(Change::Delta(side as u8, gamma)),
                meter,
            )?;
            let cells = &mut self.bags[child].cells.cells;
            list.push(*remember(
                &mut memo.cells,
                (side, inside, pairs),
                (&mut memo.bytes, meter),
                |meter| {
                    meter.charge(CELL_BYTES)?;
                    cells.push(Cell::new(inside, pairs));
                    Ok((RowId::new(cells.len() - 1), 0))
                },
            )?);
        }
        memo.above[side].push(Above::UNREACHED);
        self.bags[child].cells.lists.push(list);
        Ok(ListId::new(memo.above[side].len() - 1))
    }
}

/// A cell, with room for its list to double.
const CELL_BYTES: u64 = 300;

fn counted(links: Links) -> (Links, usize) {
    let count = links.len();
    (links, count)
}
