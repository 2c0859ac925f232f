//! A bag's step, replayed one way at a time, and the rival ways to one row.

use rustc_hash::FxHashMap;

use super::rows::Rows;
use super::tree::roots_first;
use super::{Effect, Matching, Moment, Relative, Rivals, Standing, Trial, Way};
use crate::dp::{Candidate, Pass, Verdict};
use crate::ids::{BagId, EdgeId};
use crate::sort::Arrange;

/// Each request replays the step from its start, so it goes no further than this.
const MAX_TRIALS: usize = 20_000;

impl Moment<'_> {
    /// The trial at a position of the bag's latest step, or the last that can be had. None if there is none.
    pub fn trial(self, bag: BagId, position: usize) -> Option<Trial> {
        self.has_bag(bag).then(|| self.rows(bag))??.trial(position.min(MAX_TRIALS - 1))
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
        let is_live = matches!(self.tables.entry(self, row).verdict, Verdict::Alive | Verdict::Stranded);
        if self.pass == Pass::Profiles || !is_live {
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

    fn trial(self, wanted: usize) -> Option<Trial> {
        let (mut standings, mut places): (Vec<Standing>, FxHashMap<usize, usize>) = Default::default();
        let (mut current, mut next_change, mut seen) = (None, None, 0);
        // Δ comes down, and Γ goes up, before there are costs to lower.
        let has_costs = matches!(self.pass, Pass::Costs | Pass::Cuts);
        let total = self.tables.candidates(self, &mut |candidate| {
            let (position, cost) = (seen, candidate.cost());
            seen += 1;
            let effect =
                |&cell: &usize| Effect { cell, before: places.get(&cell).map(|&at| standings[at].cost) };
            let effects: Vec<Effect> = candidate.rows.iter().map(effect).collect();
            if position > wanted {
                let changes = |effect: &Effect| effect.before.is_none_or(|before| has_costs && cost < before);
                next_change = effects.iter().any(changes).then_some(position);
                return next_change.is_none() && seen < MAX_TRIALS;
            }
            for &Effect { cell, before } in &effects {
                let at = *places.entry(cell).or_insert(standings.len());
                let standing = Standing { cell, cost: before.map_or(cost, |before| before.min(cost)) };
                if at == standings.len() { standings.push(standing) } else { standings[at] = standing }
            }
            current = Some((position, candidate, effects));
            seen < MAX_TRIALS
        });
        let (position, candidate, effects) = current?;
        let mut trial = Trial {
            position,
            total,
            last: position + 1 == seen,
            next_change,
            way: self.moment.way(&candidate),
            inputs: Vec::new(),
            below: candidate.edges.clone(),
            misfit: candidate.misfit,
            effects,
            cell: None,
            cuts: Vec::new(),
            standings,
        };
        self.tables.illustrate(self, &candidate, &mut trial);
        trial.below.arrange();
        Some(trial)
    }

    /// The children's tables, each with the row that a candidate takes there.
    pub(super) fn children_of(self, candidate: &Candidate) -> impl Iterator<Item = (Self, usize)> {
        let bags = self.moment.solver.decomposition.bags[self.bag].children.into_iter().flatten();
        bags.map(move |bag| Rows { bag, ..self }).zip(candidate.children.into_iter().flatten())
    }

    /// A row as its own table draws it.
    pub(super) fn as_input(self, row: usize) -> Relative {
        let (solver, listed) = (self.moment.solver, self.tables.listed(self, self.row(row, &self.chosen())));
        let vertices = roots_first(&solver.problem, &solver.decomposition.bags[self.bag].vertices);
        Relative { bag: self.bag, vertices, cell: Some(row), profile: listed.profile, cuts: listed.cuts }
    }
}
