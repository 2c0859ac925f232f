//! The paper engine's tables, as they are shown.

use super::{Entry, Inspect};
use crate::dp::{CellId, Pass, Verdict};
use crate::ids::BagId;
use crate::paper::Tables;
use crate::problem::distinct;
use crate::view::picture::Shown;
use crate::view::rows::Rows;
use crate::view::witness::Through;
use crate::view::{Extent, Profiles, Row, Step};

impl Inspect for Tables {
    fn step(&self, rows: Rows) -> Step {
        match rows.pass {
            Pass::Inside => Step::Inside { sets: rows.count(), ways: self.way_count(rows.bag) },
            Pass::Profiles => Step::Profiles {
                cells: rows.count(),
                invalid: rows.count() - self.live_count(rows),
                tested: distinct(rows.moment.solver.context().tests(rows.bag).map(|(_, member)| member)),
            },
            Pass::Costs => Step::Costs {
                kept: self.live_count(rows),
                pruned: rows.count_of(|verdict| *verdict == Verdict::DeadEnd),
            },
            Pass::Cuts => unreachable!("the paper engine has no such pass"),
        }
    }

    fn row_count(&self, rows: Rows) -> usize {
        self.row_count(rows.bag, rows.pass)
    }

    fn entry(&self, Rows { moment, bag, pass, .. }: Rows, row: usize) -> Entry {
        let summary = self.summary(bag, pass, row);
        let verdict = match (summary.fails, summary.kept) {
            (Some(service), _) => Verdict::Invalid { service },
            (None, None) if pass == Pass::Costs => Verdict::DeadEnd,
            (None, Some(cell)) if moment.outside().is_some_and(|outside| outside.cost(cell).is_none()) => {
                Verdict::Stranded
            }
            (None, _) => Verdict::Alive,
        };
        let cost = summary.kept.map(|cell| moment.solver.graph.cost(cell));
        Entry {
            verdict,
            cost,
            witness: [cost.unwrap_or(summary.below), summary.above],
            covers: summary.covers.to_vec(),
            profiles: summary.profiles,
            cell: summary.kept,
        }
    }

    fn row_of(&self, bag: BagId, cell: CellId) -> Option<usize> {
        (0..self.row_count(bag, Pass::Costs))
            .find(|&row| self.summary(bag, Pass::Costs, row).kept == Some(cell))
    }

    fn interest(&self, Rows { bag, pass, .. }: Rows, row: usize) -> Option<usize> {
        (pass != Pass::Costs).then(|| self.interest(bag, pass, row))
    }

    fn complete(&self, Rows { moment, bag, pass, .. }: Rows, row: &mut Row) {
        row.unbought = self.unbought(moment.solver.context(), bag, pass, row.cell);
    }

    /// With its witness's profile.
    fn listed(&self, rows: Rows, row: Row) -> Row {
        rows.witnessed(row, None).row
    }

    fn through(&self, Rows { moment, bag, pass, .. }: Rows, row: usize) -> Through {
        let (context, graph) = (moment.solver.context(), &moment.solver.graph);
        let kept = self.summary(bag, pass, row).kept;
        if let Some(tree) = kept.and_then(|cell| moment.outside()?.tree(graph, cell)) {
            return Through::along(graph, &tree, Extent::Best);
        }
        let extent = if pass == Pass::Inside { Extent::Below } else { Extent::Whole };
        let mut through =
            Through::along(graph, &kept.map_or_else(Vec::new, |cell| graph.cheapest_tree(cell)), extent);
        if kept.is_none() {
            self.buy_below(context, bag, pass, row, &mut through.purchase);
        }
        if pass != Pass::Inside {
            self.buy_above(context, bag, row, &mut through.purchase);
        }
        through
    }

    fn relative_row(&self, Rows { moment, bag, pass, .. }: Rows, row: usize, other: BagId) -> Option<usize> {
        let children = moment.solver.decomposition.bags[bag].children;
        match children.into_iter().flatten().position(|child| child == other) {
            Some(side) => self.child_row((bag, pass), row, side, (other, moment.pass(other)?)),
            None => Some(self.parent_cell(bag, row)),
        }
    }

    fn profiles(
        &self,
        Rows { moment, bag, pass, .. }: Rows,
        row: usize,
        offset: usize,
        limit: usize,
    ) -> Option<Profiles> {
        let context = moment.solver.context();
        let (shown, total) = (Shown::new(context, self.layout(), bag), self.summary(bag, pass, row).profiles);
        let profile = |position: usize| {
            let lanes = self.profile(bag, pass, row, position);
            lanes.iter().rev().map(|(gamma, delta)| shown.lane(context, gamma, delta.as_ref())).collect()
        };
        Some(Profiles { total, offset, profiles: (offset..total).take(limit).map(profile).collect() })
    }
}
