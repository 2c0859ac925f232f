//! The cut engine: a partial solution is known by its cuts, not by the colourings of its paths.
//!
//! `docs/cut-engine.md` gives the whole picture.

mod choices;
mod combine;
mod completion;
mod gather;
mod inspect;
mod labellings;
mod plan;
mod pool;
mod record;
mod rest;
mod schedule;
mod shape;
mod stage;
mod table;
#[cfg(test)]
mod tests;
mod tight;
mod trace;

use crate::decomposition::Decomposition;
use crate::dp::{CellId, DpGraph};
use crate::ids::BagId;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;
use combine::Bench;
use inspect::Report;
pub(crate) use inspect::{Counts, Summary};
use labellings::Labellings;
pub(crate) use plan::{plan, plan_freely};
use record::Recorder;
use rest::Rest;
use schedule::Schedule;
use shape::Shapes;
use stage::Stage;
use table::Table;

/// No table is tried on a boundary with more labellings than this.
const MOST_LABELLINGS: u64 = 1 << 17;

/// What the tables are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Purpose {
    /// The graph goes to the LP: it keeps every way to a cell, and leaves covering the groups open.
    pub rounding: bool,
    /// The tables are to be shown, so they are all kept.
    pub inspect: bool,
}

/// The engine's state between bags.
#[derive(Debug)]
pub(crate) struct Tables {
    purpose: Purpose,
    schedule: Schedule,
    shapes: Shapes,
    rest: Rest,
    tables: Vec<Table>,
    bench: Bench,
    recorder: Recorder,
    /// One for each bag that is filled, if the tables are inspected.
    reports: Vec<Report>,
}

impl Tables {
    /// The problem must be feasible, and have a requirement.
    pub fn new(
        problem: &Problem,
        decomposition: &Decomposition,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let most_cut = if problem.vertex_disjoint() { problem.k - 1 } else { 0 };
        let most = (1..).take_while(|&size| Labellings::count(size, most_cut) <= MOST_LABELLINGS).count();
        if problem.roots.len() > 64 {
            return Err(Exceeded::Width { most });
        }
        let schedule = Schedule::new(problem, decomposition, most, purpose.inspect, meter)?;
        let mut shapes = Shapes::new(problem, !purpose.rounding);
        let rest = Rest::new(problem, &schedule, &mut shapes, meter)?;
        let (tables, bench, recorder, reports) = Default::default();
        Ok(Tables { purpose, schedule, shapes, rest, tables, bench, recorder, reports })
    }

    /// Makes the cells of a bag. Bags must come in the order of [`Decomposition::upward`].
    pub fn fill(
        &mut self,
        bag: BagId,
        problem: &Problem,
        _decomposition: &Decomposition,
        graph: &mut DpGraph,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let Tables { purpose, schedule, shapes, rest, tables, bench, recorder, reports } = self;
        let mut counts = Counts::default();
        while schedule.steps.get(recorder.next().index()).is_some_and(|step| step.bag == bag) {
            let id = recorder.next();
            let stage = Stage::new(problem, schedule, id, shapes, meter)?;
            let inputs = stage.step.sides().map(|input| input.map(|input| &tables[input]));
            let all_ways = purpose.rounding && stage.step.promises;
            bench.most_examples = if purpose.inspect && schedule.results[bag] == Some(id) { 3 } else { 0 };
            bench.combine(&stage, inputs, rest.row(id), all_ways, shapes, meter)?;
            let mut table = Table::default();
            if all_ways {
                std::mem::swap(&mut table, &mut bench.pool.table);
                bench.ways.sort_by_key(|way| way.0);
                recorder.record(problem, schedule, bench.ways.iter().copied(), graph, meter)?;
            } else {
                bench.sift(&stage, &mut table, meter)?;
                recorder.record(problem, schedule, (0..).zip(table.origins.iter().copied()), graph, meter)?;
            }
            counts.kept = table.len();
            counts.hopeless += bench.hopeless;
            counts.dominated += bench.pool.table.len().saturating_sub(table.len());
            if purpose.inspect && schedule.results[bag] == Some(id) {
                let shape = shapes.narrowed(&stage.shape, stage.step.kept, meter)?;
                let (mut pruned, mut verdicts) =
                    (Table { stride: shape.stride, ..Table::default() }, Vec::new());
                for (row, cost, origin, verdict) in bench.examples.drain(..) {
                    pruned.push(&row, cost, origin, meter)?;
                    verdicts.push(verdict);
                }
                meter.grow(reports, 1)?;
                reports.push(Report { counts, shape, pruned, verdicts });
            }
            if !purpose.inspect {
                stage.step.inputs().for_each(|input| std::mem::take(&mut tables[input]).release(meter));
            }
            meter.grow(tables, 1)?;
            tables.push(table);
        }
        Ok(())
    }

    /// The final cells of a bag that is filled. Those of the top bag are whole solutions. Unless the
    /// tables are inspected, a bag with nothing to do gives the cells of its child, or none.
    pub fn cells(&self, bag: BagId) -> Vec<CellId> {
        self.schedule.results[bag].map_or_else(Vec::new, |step| self.recorder.cells(step).collect())
    }
}
