//! What the page shows of a bag's table. The tables must have been made with [`Purpose::inspect`].
//!
//! A bag's rows are its kept cells, in the order of [`Tables::cells`], and then a few pruned ones.

use std::rc::Rc;

use super::Tables;
use super::entries::{CutEntry, CutTable, TightCut};
use super::schedule::StepId;
use super::shape::{Part, Shape};
use super::table::{Origin, Table};
use super::trace::{Purchase, trace};
use crate::bits::{self, meet, positions};
use crate::dp::{CellId, Verdict};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::problem::{GroupId, Problem};
use crate::sort::Arrange;

/// A table of more labellings shows only this many.
const MAX_ENTRIES: usize = 32;

/// What became of the cells that a bag's steps made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub kept: usize,
    pub dominated: usize,
    pub hopeless: usize,
}

/// What is known of a row without a search.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Summary {
    pub verdict: Verdict,
    pub cost: f64,
    /// Empty in tables for the rounding, where that depends on the way to a cell.
    pub covers: Vec<GroupId>,
    /// None if it is pruned.
    pub cell: Option<CellId>,
}

/// How many pruned rows of each kind a bag shows.
const MAX_EXAMPLES: usize = 3;

/// Counts the rows that are pruned, and may keep a few.
#[derive(Debug, Default)]
pub(super) struct Pruned {
    pub dominated: usize,
    pub hopeless: usize,
    /// How many more examples are wanted of dominated rows, and of hopeless ones.
    wanted: [usize; 2],
    examples: Table,
    verdicts: Vec<Verdict>,
}

impl Pruned {
    /// Keeps examples from the next step.
    pub fn watch(&mut self) {
        self.wanted = [MAX_EXAMPLES; 2];
    }

    #[inline]
    pub fn note_dominated(&mut self, pool: &Table, row: usize, by: usize) {
        self.dominated = self.dominated.saturating_add(1);
        if self.wanted[0] > 0 {
            self.wanted[0] -= 1;
            self.keep(pool.row(row), pool.costs[row], pool.origins[row], Verdict::Dominated { by: Some(by) });
        }
    }

    /// Only a row that needs too much makes an example, since its own tables then show why.
    #[inline]
    pub fn note_hopeless(&mut self, shape: &Shape, row: &[u64], clashes: &[u64], cost: f64, origin: Origin) {
        self.hopeless = self.hopeless.saturating_add(1);
        if self.wanted[1] > 0
            && shape.parts.iter().any(|part| meet(part.tallies(row).1, part.tallies(clashes).1))
            && self.examples.words.chunks(row.len()).all(|other| other != row)
        {
            self.wanted[1] -= 1;
            self.keep(row, cost, origin, Verdict::Hopeless);
        }
    }

    #[cold]
    fn keep(&mut self, row: &[u64], cost: f64, origin: Origin, verdict: Verdict) {
        self.examples.stride = row.len();
        self.examples.words.extend(row);
        self.examples.costs.push(cost);
        self.examples.origins.push(origin);
        self.verdicts.push(verdict);
    }
}

/// What is kept of a bag for showing it.
#[derive(Debug)]
pub(super) struct Report {
    counts: Counts,
    pub shape: Rc<Shape>,
    pruned: Table,
    verdicts: Vec<Verdict>,
}

impl Report {
    pub fn new(kept: usize, pruned: Pruned, shape: Rc<Shape>, meter: &mut Meter) -> Result<Self, Exceeded> {
        let Pruned { dominated, hopeless, examples, verdicts, .. } = pruned;
        meter.charge(8 * examples.words.capacity() as u64 + 100 * verdicts.len() as u64)?;
        Ok(Report { counts: Counts { kept, dominated, hopeless }, shape, pruned: examples, verdicts })
    }
}

impl Tables {
    pub fn counts(&self, bag: BagId) -> Counts {
        self.reports[bag].counts
    }

    pub fn row_count(&self, bag: BagId) -> usize {
        self.reports[bag].counts.kept + self.reports[bag].pruned.len()
    }

    pub fn summary(&self, problem: &Problem, bag: BagId, row: usize) -> Summary {
        let (report, (table, index)) = (&self.reports[bag], self.locate(bag, row));
        let uncovered = &table.row(index)[report.shape.uncovered.clone()];
        let is_covered = |&group: &usize| !uncovered.is_empty() && !bits::contains(uncovered, group);
        let is_kept = row < report.counts.kept;
        Summary {
            verdict: if is_kept { Verdict::Alive } else { report.verdicts[index].clone() },
            cost: table.costs[index],
            covers: (0..problem.groups.len()).filter(is_covered).map(GroupId::new).collect(),
            cell: self.recorder.cells(self.result(bag)).nth(row),
        }
    }

    /// The edges that a row buys at or below its bag, in ascending order.
    pub fn edges(&self, problem: &Problem, bag: BagId, row: usize) -> Vec<EdgeId> {
        self.purchase(problem, bag, row).edges
    }

    /// `have` and `need` of a row, for each root.
    pub fn cut_tables(&self, problem: &Problem, bag: BagId, row: usize) -> Vec<CutTable> {
        self.cut_tables_of(problem, bag, self.words(bag, row))
    }

    pub(super) fn cut_tables_of(&self, problem: &Problem, bag: BagId, row: &[u64]) -> Vec<CutTable> {
        let table = |(part, &root): (&Part, &VertexId)| {
            let (boundary, total) = (self.labelled(bag, part), part.labellings.all.len());
            let mut shown = self.readings(bag, row, part);
            if total > MAX_ENTRIES {
                shown.arrange_by_key(|reading| std::cmp::Reverse(reading.urgency()));
                shown.truncate(MAX_ENTRIES);
            }
            let entries = shown.iter().map(|reading| reading.entry(part, &boundary)).collect();
            CutTable { root, boundary, total, entries }
        };
        self.reports[bag].shape.parts.iter().zip(&problem.roots).map(table).collect()
    }

    /// The first labelling in which a row's numbers differ from another's, with the row's.
    pub fn difference(&self, bag: BagId, rows: [usize; 2]) -> Option<CutEntry> {
        self.reports[bag].shape.parts.iter().find_map(|part| {
            let [own, other] = rows.map(|row| self.readings(bag, self.words(bag, row), part));
            let mut both = own.iter().zip(other);
            let (reading, _) = both.find(|(own, other)| (own.have, own.need) != (other.have, other.need))?;
            Some(reading.entry(part, &self.labelled(bag, part)))
        })
    }

    /// The labelling that leaves a row most in need, with its cut; none on an empty boundary.
    pub fn tightest(&self, problem: &Problem, bag: BagId, row: usize) -> Option<TightCut> {
        let parts = self.reports[bag].shape.parts.iter().zip(&problem.roots);
        let readings = parts.flat_map(|(part, &root)| {
            self.readings(bag, self.words(bag, row), part)
                .into_iter()
                .map(move |reading| (reading, part, root))
        });
        let (reading, part, root) = readings
            .filter(|(reading, part, _)| reading.need > 0 || part.labellings.all[reading.index].sink != 0)
            .min_by_key(|(reading, ..)| (std::cmp::Reverse(reading.urgency()), reading.have))?;
        let boundary = self.labelled(bag, part);
        let entry = reading.entry(part, &boundary);
        Some(super::tight::tight_cut(problem, root, &boundary, entry, &self.purchase(problem, bag, row)))
    }

    /// The step that gives a bag's table.
    pub(super) fn result(&self, bag: BagId) -> StepId {
        self.schedule.results[bag].expect("an inspected bag has a step")
    }

    pub(super) fn locate(&self, bag: BagId, row: usize) -> (&Table, usize) {
        match row.checked_sub(self.reports[bag].counts.kept) {
            Some(index) => (&self.reports[bag].pruned, index),
            None => (&self.tables[self.result(bag)], row),
        }
    }

    fn words(&self, bag: BagId, row: usize) -> &[u64] {
        let (table, index) = self.locate(bag, row);
        table.row(index)
    }

    fn purchase(&self, problem: &Problem, bag: BagId, row: usize) -> Purchase {
        let (table, index) = self.locate(bag, row);
        let origin = |step: StepId, row: usize| -> Origin { self.tables[step].origins[row] };
        trace(problem, &self.schedule, self.result(bag), table.origins[index], origin)
    }

    /// The vertices of a bag's boundary that one root labels.
    fn labelled(&self, bag: BagId, part: &Part) -> Vec<VertexId> {
        let step = self.result(bag);
        let left: Vec<usize> = positions(self.schedule.steps[step].kept).collect();
        positions(part.labelled).map(|position| self.schedule.boundary(step)[left[position]]).collect()
    }

    fn readings(&self, bag: BagId, row: &[u64], part: &Part) -> Vec<Reading> {
        let labellings = &part.labellings;
        let ((have, spare), (rest, _)) =
            (part.tallies(row), part.tallies(self.rest.outlook(self.result(bag)).rest));
        let reading = |index: usize| Reading {
            index,
            have: labellings.value(have, index),
            need: labellings.k
                - labellings.all[index].cut.count_ones() as usize
                - labellings.value(spare, index),
            rest: labellings.value(rest, index),
        };
        (0..labellings.all.len()).map(reading).collect()
    }
}

/// The numbers of one labelling. None of them counts the boundary vertices that it puts in the cut.
#[derive(Clone, Copy)]
struct Reading {
    index: usize,
    have: usize,
    need: usize,
    rest: usize,
}

impl Reading {
    /// A need that cannot be met comes first, then the greatest, then the one with least to draw on.
    fn urgency(&self) -> impl Ord + use<> {
        (self.need > self.rest, self.need, std::cmp::Reverse(self.rest))
    }

    fn entry(&self, part: &Part, boundary: &[VertexId]) -> CutEntry {
        let (labelling, Reading { have, need, rest, .. }) = (part.labellings.all[self.index], *self);
        let vertices = |mask: u32| positions(mask).map(|position| boundary[position]).collect();
        CutEntry { sink: vertices(labelling.sink), cut: vertices(labelling.cut), have, need, rest }
    }
}
