//! Samples taken together: their union, their mean cost, and how often each group was covered.

use std::collections::BTreeSet;

use super::sample::Draw;
use crate::ids::EdgeId;
use crate::problem::Problem;
use crate::view::{Average, Tally};

/// The most points in a tally's history.
const MAX_POINTS: usize = 100;

/// Running totals over samples of one problem. Its memory does not grow with their number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Totals {
    samples: usize,
    mean_cost: f64,
    union: BTreeSet<EdgeId>,
    /// For each group, how many samples cover it.
    covered: Vec<usize>,
    /// The averages at each multiple of 2 to the power of `thinnings`.
    history: Vec<Average>,
    thinnings: u32,
}

impl Totals {
    pub fn add(&mut self, problem: &Problem, draw: &Draw) {
        self.samples += 1;
        self.mean_cost += (problem.cost(&draw.edges) - self.mean_cost) / self.samples as f64;
        self.union.extend(&draw.edges);
        self.covered.resize(problem.groups.len(), 0);
        for group in draw.covers.iter().filter_map(|&requirement| problem.requirements[requirement].group) {
            self.covered[group] += 1;
        }
        if self.samples.trailing_zeros() >= self.thinnings {
            self.history.push(self.average());
        }
        if self.history.len() == MAX_POINTS {
            self.thinnings += 1;
            self.history.retain(|point| point.samples.trailing_zeros() >= self.thinnings);
        }
    }

    pub fn view(&self, problem: &Problem) -> Tally {
        let union_edges: Vec<EdgeId> = self.union.iter().copied().collect();
        let mut history = self.history.clone();
        if history.last().map_or(0, |last| last.samples) < self.samples {
            history.push(self.average());
        }
        let mut covered = self.covered.clone();
        covered.resize(problem.groups.len(), 0);
        Tally {
            samples: self.samples,
            mean_cost: self.mean_cost,
            union_cost: if self.samples == 0 { 0.0 } else { problem.cost(&union_edges) },
            union_edges,
            covered,
            history,
        }
    }

    fn average(&self) -> Average {
        let frequencies = self.covered.iter().map(|&count| count as f64 / self.samples as f64).collect();
        Average { samples: self.samples, mean_cost: self.mean_cost, frequencies }
    }
}
