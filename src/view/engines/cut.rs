//! The cut engine's tables, as they are shown.

use super::{Entry, Inspect};
use crate::cut::{Counts, Summary, Tables};
use crate::dp::{Candidate, CellId, DpTables, Terms};
use crate::ids::BagId;
use crate::paper::Purchase;
use crate::problem::distinct;
use crate::view::rows::Rows;
use crate::view::witness::{Through, priced_ends};
use crate::view::{Extent, Row, Step, TightCut, Trial, Twin};

impl Inspect for Tables {
    fn step(&self, Rows { moment, bag, .. }: Rows) -> Step {
        let Counts { kept, dominated, hopeless } = self.counts(bag);
        Step::Cuts {
            kept,
            dominated,
            hopeless,
            forgotten: moment.solver.decomposition.forgotten(bag).collect(),
        }
    }

    fn row_count(&self, rows: Rows) -> usize {
        self.row_count(rows.bag)
    }

    fn live_count(&self, rows: Rows) -> usize {
        self.counts(rows.bag).kept
    }

    fn entry(&self, Rows { moment, bag, .. }: Rows, row: usize) -> Entry {
        let Summary { verdict, cost, covers, cell } = self.summary(&moment.solver.problem, bag, row);
        Entry { verdict, cost: Some(cost), witness: [cost, 0.0], covers, profiles: 0, cell }
    }

    fn row_of(&self, bag: BagId, cell: CellId) -> Option<usize> {
        self.cells(bag).iter().position(|&other| other == cell)
    }

    fn complete(&self, rows: Rows, row: &mut Row) {
        let problem = &rows.moment.solver.problem;
        let below = self.edges(problem, rows.bag, row.cell);
        row.buys = rows.moment.own_edges(rows.bag, &below);
        row.cuts = self.cut_tables(problem, rows.bag, row.cell);
        let ends = priced_ends(problem, &below);
        row.unbought = distinct(row.cuts.iter().flat_map(|cuts| cuts.boundary.iter().copied()));
        row.unbought.retain(|v| problem.price(*v) > 0.0 && ends.binary_search(v).is_err());
    }

    fn twin(&self, rows: Rows, row: usize, other: usize) -> Option<Twin> {
        let cut = self.difference(rows.bag, [row, other])?;
        Some(Twin { cell: other, profile: Vec::new(), holds: true, cut: Some(cut) })
    }

    fn with_terms(&self, rows: Rows, work: &dyn Fn(&dyn Terms) -> Option<Trial>) -> Option<Trial> {
        self.replay(rows.moment.solver.context(), rows.bag, |replay| work(replay))
    }

    fn rivals(&self, rows: Rows, row: usize, _: usize) -> (Vec<Candidate>, f64, bool) {
        let (rivals, complete) =
            self.replay(rows.moment.solver.context(), rows.bag, |replay| replay.rivals(row));
        let total = rivals.len() as f64;
        (rivals, total, complete)
    }

    fn illustrate(&self, rows: Rows, term: &[usize], candidate: &Candidate, trial: &mut Trial) {
        let context = rows.moment.solver.context();
        for (child, row) in rows.children_of(candidate) {
            trial.inputs.push(child.as_input(row));
            trial.below.extend(self.edges(context.problem, child.bag, row));
        }
        (trial.misfit, trial.cuts) = self.replay(context, rows.bag, |replay| replay.examine(term));
    }

    /// The best solution through a row, if a short search finds it. Otherwise what the row buys, with
    /// as much of the rest of the network as the demands use; all of it, if even that is not enough.
    fn through(&self, rows: Rows, row: usize) -> Through {
        let problem = &rows.moment.solver.problem;
        let best = self.completion(problem, rows.bag, row);
        let extent = if best.is_some() { Extent::Best } else { Extent::Whole };
        let edges = best.unwrap_or_else(|| {
            let below = self.edges(problem, rows.bag, row);
            let all: Vec<_> =
                problem.edges().filter(|&edge| !rows.is_below(edge)).chain(below.clone()).collect();
            let check = problem.check(&all);
            if check.meets_all() { distinct(below.into_iter().chain(check.used)) } else { all }
        });
        let vertices = priced_ends(problem, &edges);
        Through { purchase: Purchase { edges, vertices }, extent, cells: Vec::new() }
    }

    fn tightest(&self, Rows { moment, bag, .. }: Rows, row: usize) -> Option<TightCut> {
        self.tightest(&moment.solver.problem, bag, row)
    }
}
