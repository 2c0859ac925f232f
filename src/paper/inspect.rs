//! Reading the tables: their rows, the profiles in a row, and a purchase that gives it.
//!
//! A *row* is an inside set in the phase `Inside`, and a cell in the later ones.

use super::connection::ConnectionSet;
use super::up::{InsideSet, Way};
use super::{Context, Layout, Tables};
use crate::dp::CellId;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::problem::GroupId;
use crate::view::{Phase, Service};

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
    pub fn interest(&self, bag: BagId, phase: Phase, row: usize) -> usize {
        let (inside, set) = (&self.bags[bag].inside, self.inside_set(bag, phase, row));
        let joins_something = |tuples: u32| {
            let lanes = self.profiles.members(tuples).iter().flat_map(|&tuple| self.profiles.tuple(tuple));
            lanes.take(64).any(|&lane| !self.profiles.lanes.is_empty(lane))
        };
        let buys = inside.edges(set.cheapest.trail).next().is_some();
        let inherits = (0..2).any(|side| {
            !inside.classes[side].is_empty()
                && joins_something(inside.class(side, set.cheapest.classes).state.tuples)
        });
        let points = if phase == Phase::Inside {
            [buys, inherits, self.profiles.members(set.state.tuples).len() > 1]
        } else {
            let cell = &self.bags[bag].cells.cells[row];
            [joins_something(set.state.tuples), cell.above.0 > 0.0, !cell.covers.is_empty()]
        };
        points.into_iter().filter(|&point| point).count()
    }

    pub fn row_count(&self, bag: BagId, phase: Phase) -> usize {
        let table = &self.bags[bag];
        if phase == Phase::Inside { table.inside.sets.len() } else { table.cells.cells.len() }
    }

    /// The number of ways (A′, A″, Y) in which a bag's inside sets arise.
    pub fn way_count(&self, bag: BagId) -> usize {
        self.bags[bag].inside.ways
    }

    pub fn summary(&self, bag: BagId, phase: Phase, row: usize) -> Summary<'_> {
        let cell = (phase != Phase::Inside).then(|| &self.bags[bag].cells.cells[row]);
        let set = self.inside_set(bag, phase, row);
        Summary {
            below: set.cost,
            above: cell.map_or(0.0, |cell| cell.above.0),
            fails: cell.and_then(|cell| cell.fails),
            covers: cell.map_or(&[], |cell| &cell.covers),
            kept: cell.and_then(|cell| cell.kept).filter(|_| phase == Phase::Costs),
            profiles: self.profiles.members(cell.map_or(set.state.tuples, |cell| cell.pairs)).len(),
        }
    }

    /// One profile of a row: Γ and, in a cell, Δ for each colour.
    pub fn profile(
        &self,
        bag: BagId,
        phase: Phase,
        row: usize,
        position: usize,
    ) -> Vec<(ConnectionSet, Option<ConnectionSet>)> {
        let lane = |lane: u32| self.profiles.lanes.get(lane);
        if phase == Phase::Inside {
            let tuple = self.profiles.members(self.inside_set(bag, phase, row).state.tuples)[position];
            self.profiles.tuple(tuple).iter().map(|&gamma| (lane(gamma), None)).collect()
        } else {
            let pair = self.profiles.members(self.bags[bag].cells.cells[row].pairs)[position];
            self.profiles.pair(pair).iter().map(|&[gamma, delta]| (lane(gamma), Some(lane(delta)))).collect()
        }
    }

    /// The bag's vertices that a row leaves unbought.
    pub fn unbought(&self, context: Context, bag: BagId, phase: Phase, row: usize) -> Vec<VertexId> {
        let absent = self.inside_set(bag, phase, row).state.absent;
        context.decomposition.bags[bag]
            .vertices
            .iter()
            .copied()
            .filter(|&vertex| self.layout.holds(absent, vertex))
            .collect()
    }

    /// The cheapest purchase at or below the bag that gives a row's inside set.
    pub fn buy_below(&self, context: Context, bag: BagId, phase: Phase, row: usize, purchase: &mut Purchase) {
        let mut stack = vec![(bag, self.inside_set(bag, phase, row))];
        while let Some((bag, set)) = stack.pop() {
            self.buy_here(context, bag, set, set.cheapest, purchase);
            for (side, child) in context.decomposition.bags[bag].children.into_iter().flatten().enumerate() {
                stack.push((
                    child,
                    self.inside_set(child, Phase::Inside, self.cheapest_member(bag, side, set.cheapest)),
                ));
            }
        }
    }

    /// The cheapest purchase outside the bag's subtree that gives a cell.
    pub fn buy_above(&self, context: Context, mut bag: BagId, mut cell: usize, purchase: &mut Purchase) {
        while let Some(parent) = context.decomposition.bags[bag].parent {
            let (_, above, branch) = self.bags[bag].cells.cells[cell].above;
            cell = above as usize;
            let way = self.bags[parent].cells.cells[cell].branches[branch as usize].way;
            self.buy_here(context, parent, self.inside_set(parent, Phase::Profiles, cell), way, purchase);
            for (side, child) in context.decomposition.bags[parent].children.into_iter().flatten().enumerate()
            {
                if child != bag {
                    self.buy_below(
                        context,
                        child,
                        Phase::Inside,
                        self.cheapest_member(parent, side, way),
                        purchase,
                    );
                }
            }
            bag = parent;
        }
    }

    /// The parent's cell that [`buy_above`](Self::buy_above) goes through.
    pub fn parent_cell(&self, bag: BagId, cell: usize) -> usize {
        self.bags[bag].cells.cells[cell].above.1 as usize
    }

    /// The row of a child, in that child's phase, that [`buy_below`](Self::buy_below) goes through.
    pub fn child_row(
        &self,
        (bag, phase): (BagId, Phase),
        row: usize,
        side: usize,
        child: (BagId, Phase),
    ) -> Option<usize> {
        let way = self.inside_set(bag, phase, row).cheapest;
        if child.1 == Phase::Inside {
            return Some(self.cheapest_member(bag, side, way));
        }
        let branch = self.bags[bag].cells.cells[row].branches.iter().find(|branch| branch.way == way)?;
        Some(self.bags[child.0].cells.lists[branch.lists[side] as usize][0] as usize)
    }

    fn inside_set(&self, bag: BagId, phase: Phase, row: usize) -> &InsideSet {
        let table = &self.bags[bag];
        &table.inside.sets[if phase == Phase::Inside { row } else { table.cells.cells[row].inside as usize }]
    }

    fn cheapest_member(&self, bag: BagId, side: usize, way: Way) -> usize {
        self.bags[bag].inside.class(side, way.classes).members[0] as usize
    }

    fn buy_here(&self, context: Context, bag: BagId, set: &InsideSet, way: Way, purchase: &mut Purchase) {
        purchase.edges.extend(self.bags[bag].inside.edges(way.trail));
        purchase.vertices.extend(self.paid_vertices(context, bag, set.state));
    }
}
