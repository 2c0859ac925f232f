//! The best whole solution through one cell.

use rustc_hash::FxHashMap;

use super::Tables;
use super::combine::{Bench, Keep};
use super::schedule::StepId;
use super::shape::Shapes;
use super::stage::Stage;
use super::table::Table;
use super::trace::trace;
use crate::bits::meet;
use crate::ids::{BagId, EdgeId};
use crate::meter::Meter;
use crate::problem::Problem;

/// The search is for a click to wait on, so it gets this many bytes, and this much work.
const ALLOWANCE: (u64, u64) = (64 << 20, 30_000_000);

impl Tables {
    /// The edges of the cheapest solution that buys at and below `bag` just what the row does, in
    /// ascending order; none if there is none, or if the search would take long. In tables for the
    /// rounding, it serves the terminals and keeps the row's promises, and may miss a group.
    ///
    /// The bag's table is cut down to that row, and the steps that follow from it are done again, as
    /// are those that have not been done yet.
    pub fn completion(&self, problem: &Problem, bag: BagId, row: usize) -> Option<Vec<EdgeId>> {
        let meter = &mut Meter::new(ALLOWANCE.0, ALLOWANCE.1);
        let (shapes, bench) = (&mut Shapes::new(problem, !self.purpose.rounding), &mut Bench::default());
        let (start, (table, index)) = (self.result(bag), self.locate(bag, row));
        let mut only = Table { stride: table.stride, ..Table::default() };
        only.push(table.row(index), table.costs[index], table.origins[index], meter).ok()?;
        let mut redone: FxHashMap<StepId, Table> = [(start, only)].into_iter().collect();
        for id in self.schedule.ids().skip(start.index() + 1) {
            let step = &self.schedule.steps[id];
            if id.index() < self.tables.len() && !step.inputs().any(|input| redone.contains_key(&input)) {
                continue;
            }
            let stage = Stage::new(problem, &self.schedule, id, shapes, meter).ok()?;
            let inputs = step
                .sides()
                .map(|side| side.map(|side| redone.get(&side).unwrap_or_else(|| &self.tables[side])));
            let mut table = Table::default();
            bench.run(&stage, inputs, self.rest.outlook(id), Keep::Best, &mut table, shapes, meter).ok()?;
            redone.insert(id, table);
        }
        let last = self.schedule.ids().next_back()?;
        let whole = &redone[&last];
        let mut clashes = vec![0; whole.stride];
        shapes.shape(0, 0, meter).ok()?.clashes(self.rest.outlook(last).rest, &mut clashes);
        let best = (0..whole.len()).find(|&index| !meet(whole.row(index), &clashes))?;
        let origin =
            |step: StepId, row: usize| redone.get(&step).unwrap_or_else(|| &self.tables[step]).origins[row];
        Some(trace(problem, &self.schedule, last, whole.origins[best], origin).edges)
    }
}
