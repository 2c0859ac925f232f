//! A bag's step, replayed one way at a time, and the rival ways to one row.
//!
//! A step may have billions of ways, and their order is free. So a short opening is followed by a cheapest
//! way to each row. After those *leading* ways the table is finished, and any later one can be tried against
//! it without the ways between.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::Rows;
use super::tree::roots_first;
use super::{Effect, Matching, Moment, Relative, Rivals, Standing, Trial, Way};
use crate::dp::{Candidate, Pass, Term, Terms, Verdict};
use crate::ids::{BagId, EdgeId};
use crate::sort::Arrange;

/// The length of the opening. In tests it is short, so that small steps go past it.
const OPENING: usize = if cfg!(test) { 20 } else { 2_000 };

/// JavaScript counts no further.
const MAX_TRIALS: f64 = ((1u64 << 53) - 1) as f64;

impl Moment<'_> {
    /// The trial at a position of the bag's latest step, or its last. None if there is none.
    pub fn trial(self, bag: BagId, position: u64) -> Option<Trial> {
        let rows = self.has_bag(bag).then(|| self.rows(bag))??;
        rows.tables.with_terms(rows, &|terms| rows.trial(terms, position))
    }

    fn way(self, candidate: &Candidate) -> Way {
        let children = candidate.children.into_iter().flatten();
        Way {
            child_costs: children.clone().zip(candidate.costs).map(|(_, cost)| cost).collect(),
            children: children.collect(),
            edges: candidate.edges.clone(),
            vertices: candidate.vertices.clone(),
            promises: candidate.promises.iter().map(|&group| self.solver.problem.groups[group]).collect(),
            own_cost: candidate.costs[2],
            cost: candidate.cost(),
        }
    }
}

impl Rows<'_> {
    /// The `limit` cheapest ways to a live row. None while Δ comes down, when there are no costs.
    pub fn rivals(self, row: usize, limit: usize) -> Option<Rivals> {
        if self.pass == Pass::Profiles || !self.is_made(row) {
            return None;
        }
        let (mut candidates, total, complete) = self.tables.rivals(self, row, limit);
        candidates.arrange_by(|a, b| a.cost().total_cmp(&b.cost()));
        Some(Rivals {
            total,
            complete,
            ways: candidates.iter().take(limit).map(|way| self.moment.way(way)).collect(),
        })
    }

    pub fn matching(self, row: usize, children: [usize; 2], bought: &[EdgeId]) -> Option<Matching> {
        self.tables.matching(self, row, children, bought)
    }

    /// Whether some way of the step gives this row.
    fn is_made(self, row: usize) -> bool {
        self.pass == Pass::Profiles
            || matches!(self.tables.entry(self, row).verdict, Verdict::Alive | Verdict::Stranded)
    }

    fn trial(self, terms: &dyn Terms, wanted: u64) -> Option<Trial> {
        let total = terms.total();
        let last = (total.min(MAX_TRIALS) as u64).checked_sub(1)?;
        let position = wanted.min(last);
        let led = RefCell::new(FxHashSet::default());
        let cheapest = (0..self.count()).filter(|&row| self.is_made(row)).map(|row| terms.cheapest(row));
        let mut leading = terms
            .opening()
            .take(OPENING)
            .chain(cheapest)
            .filter(|term| led.borrow_mut().insert(term.clone()))
            .fuse();

        let mut table = Standings::default();
        for (_, term) in (0..position).zip(&mut leading) {
            table.enter(&terms.spell(&term));
        }
        let term = leading.next().or_else(|| following(terms, led.take().into_iter().collect(), position))?;
        let candidate = terms.spell(&term);
        let (effects, standings) = (table.enter(&candidate), table.rows.clone());
        // Δ comes down, and Γ goes up, before there are costs to lower.
        let has_costs = matches!(self.pass, Pass::Costs | Pass::Cuts);
        let idle = leading.map(|term| terms.spell(&term)).position(|next| {
            table
                .enter(&next)
                .iter()
                .any(|effect| effect.before.is_none_or(|cost| has_costs && next.cost() < cost))
        });
        let mut trial = Trial {
            position,
            total,
            last: position == last,
            next_change: idle.map(|idle| position + 1 + idle as u64),
            way: self.moment.way(&candidate),
            inputs: Vec::new(),
            below: candidate.edges.clone(),
            misfit: candidate.misfit,
            effects,
            cell: None,
            cuts: Vec::new(),
            standings,
        };
        self.tables.illustrate(self, &term, &candidate, &mut trial);
        trial.below.arrange();
        Some(trial)
    }

    /// The children's tables, each with the row that a candidate takes there.
    pub(super) fn children_of(self, candidate: &Candidate) -> impl Iterator<Item = (Self, usize)> {
        let bags = self.moment.solver.decomposition.children(self.bag);
        bags.map(move |bag| Rows { bag, ..self }).zip(candidate.children.into_iter().flatten())
    }

    /// A row as its own table draws it.
    pub(super) fn as_input(self, row: usize) -> Relative {
        let (solver, listed) = (self.moment.solver, self.tables.listed(self, self.row(row, &self.chosen())));
        let vertices = roots_first(&solver.problem, &solver.decomposition.bags[self.bag].vertices);
        Relative { bag: self.bag, vertices, cell: Some(row), profile: listed.profile, cuts: listed.cuts }
    }
}

/// The table as the ways so far have left it.
#[derive(Default)]
struct Standings {
    rows: Vec<Standing>,
    places: FxHashMap<usize, usize>,
}

impl Standings {
    fn enter(&mut self, candidate: &Candidate) -> Vec<Effect> {
        let enter = |&cell: &usize| {
            let (place, cost) = (*self.places.entry(cell).or_insert(self.rows.len()), candidate.cost());
            let before = self.rows.get(place).map(|row| row.cost);
            match before {
                Some(before) => self.rows[place].cost = before.min(cost),
                None => self.rows.push(Standing { cell, cost }),
            }
            Effect { cell, before }
        };
        candidate.rows.iter().map(enter).collect()
    }
}

/// The term at a position after the leading ones. The others follow them in ascending order.
fn following(terms: &dyn Terms, mut leading: Vec<Term>, position: u64) -> Option<Term> {
    leading.arrange();
    let passing = |passed: usize| terms.ascending(position - (leading.len() - passed) as u64).next();
    let ranks: Vec<usize> = (0..leading.len()).collect();
    passing(ranks.partition_point(|&rank| passing(rank).is_some_and(|term| leading[rank] <= term)))
}
