//! The cut engine: a partial solution is known by its cuts, not by the colourings of its paths.
//!
//! `docs/cut-engine.md` gives the whole picture.

mod builder;
mod candidates;
mod choices;
mod combine;
mod completion;
mod entries;
mod estimate;
mod gather;
mod index;
mod inspect;
mod labellings;
mod plan;
mod pool;
mod rearrange;
mod record;
mod rest;
mod schedule;
mod shape;
mod sieve;
mod stage;
mod table;
#[cfg(test)]
mod tests;
mod tight;
mod trace;
mod untie;

use crate::decomposition::{Decomposition, Plan};
use crate::dp::{CellId, Context, DpEngine, DpGraph, DpTables, Pass, Purpose};
use crate::ids::BagId;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;
use combine::{Bench, Keep};
pub use entries::{CutEntry, CutTable, TightCut};
use inspect::Report;
pub(crate) use inspect::{Counts, Summary};
use labellings::Labellings;
pub(crate) use plan::plan_within;
use record::Recorder;
use rest::Rest;
use schedule::{Piece, Schedule};
use shape::Shapes;
use stage::Stage;
use table::Table;

/// No table is tried on a boundary with more labellings than this.
const MAX_LABELLINGS: u64 = 1 << 17;

/// A table that is done with is used again, unless it is larger than this.
const MAX_SPARE_WORDS: usize = 1 << 16;

/// The most vertices that a labelling puts in the cut.
fn most_cut(problem: &Problem) -> usize {
    if problem.vertex_disjoint() { problem.k - 1 } else { 0 }
}

/// The most vertices that a step may work on.
fn widest_step(problem: &Problem) -> usize {
    (1..).take_while(|&size| Labellings::count(size, most_cut(problem)) <= MAX_LABELLINGS).count()
}

pub(crate) struct CutEngine;

impl DpEngine for CutEngine {
    fn passes(&self) -> &'static [Pass] {
        &[Pass::Cuts]
    }

    fn covers_groups(&self) -> bool {
        true
    }

    fn plan(&self, problem: &Problem, purpose: Purpose) -> Plan {
        if purpose.inspect || purpose.rounding { plan::plan(problem) } else { plan_within(problem, u64::MAX) }
    }

    /// A step may have fewer vertices than its bag, but not fewer than an eliminated vertex has
    /// neighbours. A row has one bit for each root that is on its boundary.
    fn admit(&self, problem: &Problem, plan: Option<&Plan>) -> Result<(), Exceeded> {
        let most = widest_step(problem);
        let is_wide =
            matches!(plan, Some(Plan::Eliminated { elimination, .. }) if elimination.max_degree() > most);
        if is_wide || problem.roots.len() > 64 { Err(Exceeded::Width { max: most }) } else { Ok(()) }
    }

    fn max_work(&self, _: &Decomposition) -> u64 {
        u64::MAX
    }

    fn start(
        &self,
        context: Context,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<Box<dyn DpTables>, Exceeded> {
        Ok(Box::new(Tables::new(context.problem, context.decomposition, purpose, meter)?))
    }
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
    /// Small tables that are done with, for their memory.
    spares: Vec<Table>,
}

impl Tables {
    /// The problem must be feasible, and have a requirement.
    pub fn new(
        problem: &Problem,
        decomposition: &Decomposition,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        // Without groups there is nothing to leave open.
        let purpose = Purpose { rounding: purpose.rounding && !problem.groups.is_empty(), ..purpose };
        let most = widest_step(problem);
        let mut schedule = Schedule::new(problem, decomposition, most, purpose.inspect, meter)?;
        if !purpose.inspect && schedule.ids().any(|step| schedule.boundary(step).len() > 3) {
            schedule = rearrange::improved(problem, schedule, purpose.rounding, most, meter)?;
        }
        schedule.order_boundaries(problem);
        let mut shapes = Shapes::new(problem, !purpose.rounding);
        let rest = Rest::new(problem, &schedule, &mut shapes, meter)?;
        let (tables, bench, recorder, reports, spares) = Default::default();
        Ok(Tables { purpose, schedule, shapes, rest, tables, bench, recorder, reports, spares })
    }
}

impl DpTables for Tables {
    fn fill(
        &mut self,
        Context { problem, .. }: Context,
        _: Pass,
        bag: BagId,
        graph: &mut DpGraph,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let Tables { purpose, schedule, shapes, rest, tables, bench, recorder, reports, spares } = self;
        while schedule.steps.get(recorder.next().index()).is_some_and(|step| step.bag == bag) {
            let id = recorder.next();
            let stage = Stage::new(problem, schedule, id, shapes, meter)?;
            let (step, is_shown) = (stage.step, purpose.inspect && schedule.results[bag] == Some(id));
            // Until a vertex is forgotten, little is dominated, and the next step can do that sifting too.
            let forgets = step.kept != step.in_base | step.in_piece;
            let can_wait = !(forgets || is_shown || step.is_joined || matches!(step.piece, Piece::Step(_)));
            let keep = match purpose.rounding {
                true if step.promises => Keep::EveryWay,
                false if can_wait => Keep::Distinct,
                _ => Keep::Best,
            };
            if is_shown {
                bench.pruned.watch();
            }
            let (mut table, inputs) =
                (spares.pop().unwrap_or_default(), step.sides().map(|side| side.map(|side| &tables[side])));
            bench.run(&stage, inputs, rest.outlook(id), keep, &mut table, shapes, meter)?;
            table.is_untied = keep == Keep::EveryWay
                && problem.has_many_groups()
                && step.kept.count_ones() <= 1
                && table.len() <= untie::MAX_ROWS
                && bench.ways.len() <= untie::MAX_ROWS.pow(2);
            if table.is_untied {
                untie::untie(
                    &table,
                    inputs.map(|input| input.filter(|input| input.is_untied)),
                    &mut bench.ways,
                );
            }
            if keep == Keep::EveryWay {
                recorder.record(problem, schedule, bench.ways.iter().copied(), graph, meter)?;
            } else {
                recorder.record(problem, schedule, (0..).zip(table.origins.iter().copied()), graph, meter)?;
            }
            if is_shown {
                let shape = shapes.narrowed(&stage.shape, step.kept, meter)?;
                meter.grow(reports, 1)?;
                reports.push(Report::new(table.len(), std::mem::take(&mut bench.pruned), shape, meter)?);
            }
            for input in step.inputs().filter(|_| !purpose.inspect) {
                let used = std::mem::take(&mut tables[input]);
                if used.words.capacity() <= MAX_SPARE_WORDS { spares.push(used) } else { used.release(meter) }
            }
            meter.grow(tables, 1)?;
            tables.push(table);
        }
        Ok(())
    }

    /// Unless the tables are inspected, the steps need not keep to the bags.
    fn cells(&self, bag: BagId) -> Vec<CellId> {
        self.schedule.results[bag].map_or_else(Vec::new, |step| self.recorder.cells(step).collect())
    }
}
