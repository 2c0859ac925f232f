//! Reading the tables: their rows, the profiles in a row, and a purchase that gives it.
//!
//! A *row* is an inside set after the first pass, and a cell after the later ones.

use super::connection::ConnectionSet;
use super::consistency::Pair;
use super::down::Branch;
use super::ids::{LaneId, PairId, RowId, TupleSetId};
use super::up::{InsideSet, Way};
use super::{Layout, Tables};
use crate::dp::{CellId, Context, Pass};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::problem::{GroupId, Service};

/// Some edges, and the vertices with a price that are bought with them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Purchase {
    pub edges: Vec<EdgeId>,
    pub vertices: Vec<VertexId>,
}

/// What is known of a row.
pub(crate) struct Summary<'a> {
    /// The cost of the cheapest purchase at or below the bag that gives it, whatever the demands.
    pub below: f64,
    /// The same for the rest of the network; 0 for an inside set.
    pub above: f64,
    pub fails: Option<Service>,
    pub covers: &'a [GroupId],
    pub kept: Option<CellId>,
    /// The size of its set, in orbits.
    pub profiles: usize,
}

impl Tables {
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// How well a row shows its pass's rule: one point for each part of the rule that is at work in it.
    pub fn interest(&self, bag: BagId, pass: Pass, row: usize) -> usize {
        let (inside, set) = (&self.bags[bag].inside, self.inside_set(bag, pass, row));
        let joins_something = |tuples: TupleSetId| {
            let lanes = self.profiles.tuples(tuples).iter().flat_map(|&tuple| self.profiles.tuple(tuple));
            lanes.take(64).any(|&lane| !self.profiles.lanes.is_empty(lane))
        };
        let buys = inside.edges(set.cheapest.trail).next().is_some();
        let inherits = (0..2).any(|side| {
            !inside.classes[side].is_empty()
                && joins_something(inside.class(side, set.cheapest.classes).state.tuples)
        });
        let points = if pass == Pass::Inside {
            [buys, inherits, self.profiles.tuples(set.state.tuples).len() > 1]
        } else {
            let cell = &self.bags[bag].cells.cells[row];
            [joins_something(set.state.tuples), cell.above.cost > 0.0, !cell.covers.is_empty()]
        };
        points.into_iter().filter(|&point| point).count()
    }

    pub fn row_count(&self, bag: BagId, pass: Pass) -> usize {
        let table = &self.bags[bag];
        if pass == Pass::Inside { table.inside.sets.len() } else { table.cells.cells.len() }
    }

    /// The number of ways (A′, A″, Y) in which a bag's inside sets arise.
    pub fn way_count(&self, bag: BagId) -> usize {
        self.bags[bag].inside.ways
    }

    pub fn summary(&self, bag: BagId, pass: Pass, row: usize) -> Summary<'_> {
        let cell = (pass != Pass::Inside).then(|| &self.bags[bag].cells.cells[row]);
        let set = self.inside_set(bag, pass, row);
        Summary {
            below: set.cost,
            above: cell.map_or(0.0, |cell| cell.above.cost),
            fails: cell.and_then(|cell| cell.fails),
            covers: cell.map_or(&[], |cell| &cell.covers),
            kept: cell.and_then(|cell| cell.kept).filter(|_| pass == Pass::Costs),
            profiles: cell.map_or(self.profiles.tuples(set.state.tuples).len(), |cell| {
                self.profiles.pairs(cell.psi).len()
            }),
        }
    }

    /// One profile of a row: Γ and, in a cell, Δ for each colour.
    pub fn profile(
        &self,
        bag: BagId,
        pass: Pass,
        row: usize,
        position: usize,
    ) -> Vec<(ConnectionSet, Option<ConnectionSet>)> {
        let lane = |lane: LaneId| self.profiles.lanes.get(lane);
        if pass == Pass::Inside {
            let tuple = self.profiles.tuples(self.inside_set(bag, pass, row).state.tuples)[position];
            self.profiles.tuple(tuple).iter().map(|&gamma| (lane(gamma), None)).collect()
        } else {
            let pair = self.profiles.pairs(self.bags[bag].cells.cells[row].psi)[position];
            self.profiles.pair(pair).iter().map(|&[gamma, delta]| (lane(gamma), Some(lane(delta)))).collect()
        }
    }

    /// All of a cell's Ψ.
    pub fn psi(&self, bag: BagId, cell: usize) -> Vec<Pair> {
        let lanes = |&pair: &PairId| {
            self.profiles
                .pair(pair)
                .iter()
                .map(|both| both.map(|lane| self.profiles.lanes.get(lane)))
                .collect()
        };
        self.profiles.pairs(self.bags[bag].cells.cells[cell].psi).iter().map(lanes).collect()
    }

    /// The position of a profile that one row holds and another lacks, if there is one.
    pub fn profile_beyond(&self, bag: BagId, pass: Pass, row: usize, other: usize) -> Option<usize> {
        fn beyond<T: Ord>([own, other]: [&[T]; 2]) -> Option<usize> {
            own.iter().position(|member| other.binary_search(member).is_err())
        }
        if pass == Pass::Inside {
            beyond([row, other].map(|row| self.profiles.tuples(self.inside_set(bag, pass, row).state.tuples)))
        } else {
            beyond([row, other].map(|row| self.profiles.pairs(self.bags[bag].cells.cells[row].psi)))
        }
    }

    /// The bag's vertices that a row leaves unbought.
    pub fn unbought(&self, context: Context, bag: BagId, pass: Pass, row: usize) -> Vec<VertexId> {
        let absent = self.inside_set(bag, pass, row).state.absent;
        context.decomposition.bags[bag]
            .vertices
            .iter()
            .copied()
            .filter(|&vertex| self.layout.holds(absent, vertex))
            .collect()
    }

    /// The cheapest purchase at or below the bag that gives a row's inside set.
    pub fn buy_below(&self, context: Context, bag: BagId, pass: Pass, row: usize, purchase: &mut Purchase) {
        let mut stack = vec![(bag, self.inside_set(bag, pass, row))];
        while let Some((bag, set)) = stack.pop() {
            self.buy_here(context, bag, set, set.cheapest, purchase);
            for (side, child) in context.decomposition.children(bag).enumerate() {
                let member = self.cheapest_member(bag, side, set.cheapest);
                stack.push((child, self.inside_set(child, Pass::Inside, member)));
            }
        }
    }

    /// A purchase outside the bag's subtree that gives a cell: the cheapest, or one by way of this cell of the parent.
    pub fn buy_above(
        &self,
        context: Context,
        mut bag: BagId,
        row: usize,
        parent: Option<usize>,
        purchase: &mut Purchase,
    ) {
        let through = |cell: usize| {
            let (parent, side) = context.decomposition.above(bag)?;
            let leads_here =
                |branch: &Branch| self.listed(bag, branch.lists[side]).contains(&RowId::new(row));
            Some((cell, self.bags[parent].cells.cells[cell].branches.iter().position(leads_here)?))
        };
        let mut above = parent.and_then(through).unwrap_or(self.bags[bag].cells.cells[row].above.branch());
        while let Some(parent) = context.decomposition.bags[bag].parent {
            let (cell, branch) = above;
            above = self.bags[parent].cells.cells[cell].above.branch();
            let way = self.bags[parent].cells.cells[cell].branches[branch].way;
            self.buy_here(context, parent, self.inside_set(parent, Pass::Profiles, cell), way, purchase);
            for (side, child) in context.decomposition.children(parent).enumerate() {
                if child != bag {
                    let member = self.cheapest_member(parent, side, way);
                    self.buy_below(context, child, Pass::Inside, member, purchase);
                }
            }
            bag = parent;
        }
    }

    /// The parent's cell that [`buy_above`](Self::buy_above) goes through.
    pub fn parent_cell(&self, bag: BagId, cell: usize) -> usize {
        self.bags[bag].cells.cells[cell].above.row.index()
    }

    /// The row of a child, in that child's pass, that [`buy_below`](Self::buy_below) goes through.
    pub fn child_row(
        &self,
        (bag, pass): (BagId, Pass),
        row: usize,
        side: usize,
        child: (BagId, Pass),
    ) -> Option<usize> {
        let way = self.inside_set(bag, pass, row).cheapest;
        if child.1 == Pass::Inside {
            return Some(self.cheapest_member(bag, side, way));
        }
        let branch = self.bags[bag].cells.cells[row].branches.iter().find(|branch| branch.way == way)?;
        Some(self.bags[child.0].cells.lists[branch.lists[side]][0].index())
    }

    pub(super) fn inside_set(&self, bag: BagId, pass: Pass, row: usize) -> &InsideSet {
        let table = &self.bags[bag];
        &table.inside.sets[if pass == Pass::Inside { row } else { table.cells.cells[row].inside.index() }]
    }

    pub(super) fn cheapest_member(&self, bag: BagId, side: usize, way: Way) -> usize {
        self.bags[bag].inside.class(side, way.classes).members[0].index()
    }

    fn buy_here(&self, context: Context, bag: BagId, set: &InsideSet, way: Way, purchase: &mut Purchase) {
        purchase.edges.extend(self.bags[bag].inside.edges(way.trail));
        purchase.vertices.extend(self.paid_vertices(context, bag, set.state));
    }
}
