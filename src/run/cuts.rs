//! The cut engine's cells as rows.

use super::Solver;
use super::rows::Entry;
use super::witness::Through;
use crate::cut::Tables;
use crate::dp::DpGraph;
use crate::ids::{BagId, EdgeId};
use crate::view::{CutTable, Extent, TightCut, Verdict};

pub(super) fn row_count(tables: &Tables, bag: BagId) -> usize {
    tables.cells(bag).len()
}

pub(super) fn entry(tables: &Tables, graph: &DpGraph, bag: BagId, row: usize) -> Entry {
    let cell = tables.cells(bag)[row];
    let cost = graph.cost(cell);
    Entry {
        verdict: Verdict::Alive,
        cost: Some(cost),
        witness: [cost, 0.0],
        covers: Vec::new(),
        profiles: 0,
        cell: Some(cell),
    }
}

impl Solver {
    pub(super) fn cut_edges(&self, tables: &Tables, bag: BagId, row: usize) -> Vec<EdgeId> {
        self.through_cut(tables, bag, row).purchase.edges
    }

    pub(super) fn cut_tables(&self, _: &Tables, _: BagId, _: usize) -> Vec<CutTable> {
        Vec::new()
    }

    pub(super) fn tightest_cut(&self, _: &Tables, _: BagId, _: usize) -> Option<TightCut> {
        None
    }

    pub(super) fn through_cut(&self, tables: &Tables, bag: BagId, row: usize) -> Through {
        self.along(&self.graph.cheapest_tree(tables.cells(bag)[row]), Extent::Below)
    }
}
