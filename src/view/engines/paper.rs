//! The paper engine's tables, as they are shown.

use super::{Entry, Inspect};
use crate::dp::{Candidate, CellId, Pass, Terms, Verdict};
use crate::ids::{BagId, EdgeId};
use crate::paper::{Downward, Pair, Purchase, Tables, Triple, Upward, consistent_triples};
use crate::problem::distinct;
use crate::view::picture::Shown;
use crate::view::rows::Rows;
use crate::view::witness::Through;
use crate::view::{Extent, Lane, Link, Matching, Profiles, Row, Step, Trial, Twin};

/// A matching is worked out by brute force, for sets, colours and purchases of at most these sizes.
const MATCHING_LIMITS: (usize, usize, usize) = (40, 3, 6);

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

    fn interest(&self, Rows { moment, bag, pass, .. }: Rows, row: usize) -> Option<usize> {
        match pass {
            Pass::Costs => self.has_rivals(moment.solver.context(), bag, row).then_some(2),
            _ => Some(self.interest(bag, pass, row)),
        }
    }

    fn complete(&self, Rows { moment, bag, pass, .. }: Rows, row: &mut Row) {
        row.unbought = self.unbought(moment.solver.context(), bag, pass, row.cell);
    }

    /// With its witness's profile.
    fn listed(&self, rows: Rows, row: Row) -> Row {
        rows.witnessed(row, None).row
    }

    fn twin(&self, rows: Rows, row: usize, other: usize) -> Option<Twin> {
        let beyond = |row: usize, other: usize| {
            let position = self.profile_beyond(rows.bag, rows.pass, row, other)?;
            rows.profiles(row, position, 1)?.profiles.pop()
        };
        let own = beyond(row, other);
        Some(Twin {
            cell: other,
            holds: own.is_some(),
            profile: own.or_else(|| beyond(other, row))?,
            cut: None,
        })
    }

    fn with_terms(
        &self,
        Rows { moment, bag, pass, .. }: Rows,
        work: &dyn Fn(&dyn Terms) -> Option<Trial>,
    ) -> Option<Trial> {
        let context = moment.solver.context();
        match pass {
            Pass::Profiles => work(&Downward::new(self, context, bag)),
            _ => work(&Upward::new(self, context, &moment.solver.graph, bag, pass)),
        }
    }

    fn rivals(
        &self,
        Rows { moment, bag, pass, .. }: Rows,
        row: usize,
        wanted: usize,
    ) -> (Vec<Candidate>, f64, bool) {
        let terms = Upward::new(self, moment.solver.context(), &moment.solver.graph, bag, pass);
        let (rivals, total) = terms.rivals(row, wanted);
        (rivals.iter().map(|term| terms.spell(term)).collect(), total, true)
    }

    /// A candidate that fits is one purchase, so one colouring of it gives all its pictures.
    fn illustrate(&self, rows: Rows, _: &[usize], candidate: &Candidate, trial: &mut Trial) {
        let Rows { moment, bag, pass, .. } = rows;
        let context = moment.solver.context();
        let mut purchase = Purchase { edges: candidate.edges.clone(), vertices: candidate.vertices.clone() };
        for (child, row) in rows.children_of(candidate) {
            let below = cheapest_below(self, child, row).purchase;
            purchase.edges.extend(below.edges);
            purchase.vertices.extend(below.vertices);
        }
        let Some(&row) = candidate.rows.first() else {
            trial.inputs = rows.children_of(candidate).map(|(child, row)| child.as_input(row)).collect();
            trial.below = purchase.edges;
            return;
        };
        if pass == Pass::Profiles {
            self.buy_below(context, bag, pass, row, &mut purchase);
        }
        trial.below.clone_from(&purchase.edges);
        if pass != Pass::Inside {
            self.buy_above(context, bag, row, candidate.parent, &mut purchase);
        }
        let extent = if pass == Pass::Inside { Extent::Below } else { Extent::Whole };
        let through = Through { purchase, extent, cells: Vec::new() };
        let mut cell = rows.witnessed_by(through, rows.row(row, &rows.chosen()), None);
        cell.children.iter_mut().zip(&trial.way.children).for_each(|(child, &row)| child.cell = Some(row));
        if let (Some(parent), Some(above)) = (&mut cell.parent, candidate.parent) {
            parent.cell = Some(above);
        }
        trial.inputs = if pass == Pass::Profiles {
            cell.parent.iter().cloned().collect()
        } else {
            cell.children.clone()
        };
        trial.cell = Some(cell);
    }

    fn matching(&self, rows: Rows, row: usize, children: [usize; 2], bought: &[EdgeId]) -> Option<Matching> {
        let (moment, context) = (rows.moment, rows.moment.solver.context());
        let own = &context.decomposition.bags[rows.bag];
        let [left, right] = own.children?;
        let psi = |(bag, row): (BagId, usize)| {
            let rows = moment.rows_with(bag, row).filter(|rows| rows.pass != Pass::Inside)?;
            (self.summary(bag, rows.pass, row).profiles <= MATCHING_LIMITS.0)
                .then(|| (bag, self.psi(bag, row)))
        };
        let sets = [psi((rows.bag, row))?, psi((left, children[0]))?, psi((right, children[1]))?];
        let is_small = context.problem.k <= MATCHING_LIMITS.1 && bought.len() <= MATCHING_LIMITS.2;
        if !is_small || !bought.iter().all(|edge| own.edges.contains(edge)) {
            return None;
        }
        // The tables sort the emptiest colour first, and a picture has it last.
        let sets = sets.map(|(bag, psi)| {
            (bag, psi.into_iter().map(|pair| pair.into_iter().rev().collect()).collect::<Vec<Pair>>())
        });
        let lanes = |bag: BagId, pair: &Pair| -> Vec<Lane> {
            let shown = Shown::new(context, self.layout(), bag);
            pair.iter().map(|[gamma, delta]| shown.lane(context, gamma, Some(delta))).collect()
        };
        let link = |Triple { positions, below, colours }: Triple| Link {
            positions,
            children: vec![lanes(left, &below[0]), lanes(right, &below[1])],
            colours,
        };
        let psis = sets.each_ref().map(|(_, psi)| &psi[..]);
        let triples = consistent_triples(context, self.layout(), rows.bag, psis, bought);
        Some(Matching {
            sets: sets.iter().map(|(bag, psi)| psi.iter().map(|pair| lanes(*bag, pair)).collect()).collect(),
            links: triples.into_iter().map(link).collect(),
        })
    }

    fn through(&self, rows @ Rows { moment, bag, pass, .. }: Rows, row: usize) -> Through {
        let (context, graph) = (moment.solver.context(), &moment.solver.graph);
        let kept = self.summary(bag, pass, row).kept;
        if let Some(tree) = kept.and_then(|cell| moment.outside()?.tree(graph, cell)) {
            return Through::along(graph, &tree, Extent::Best);
        }
        let mut through = cheapest_below(self, rows, row);
        if pass != Pass::Inside {
            through.extent = Extent::Whole;
            self.buy_above(context, bag, row, None, &mut through.purchase);
        }
        through
    }

    fn relative_row(&self, Rows { moment, bag, pass, .. }: Rows, row: usize, other: BagId) -> Option<usize> {
        match moment.solver.decomposition.children(bag).position(|child| child == other) {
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

/// The cheapest purchase at or below the bag that gives a row: a valid one, if the row is in the DP graph.
fn cheapest_below(tables: &Tables, Rows { moment, bag, pass, .. }: Rows, row: usize) -> Through {
    let graph = &moment.solver.graph;
    if let Some(cell) = tables.summary(bag, pass, row).kept {
        return Through::along(graph, &graph.cheapest_tree(cell), Extent::Below);
    }
    let mut purchase = Purchase::default();
    tables.buy_below(moment.solver.context(), bag, pass, row, &mut purchase);
    Through { purchase, extent: Extent::Below, cells: Vec::new() }
}
