//! What a finished run has to say. It serialises to the object of `bagwise solve --json`.

use serde::Serialize;

use super::Solver;
use super::script::Task;
use crate::ids::{EdgeId, VertexId};
use crate::options::Engine;
use crate::problem::Flow;

/// Listing every demand's paths is quadratic, so it stops after this many edge visits.
const MOST_PATH_WORK: u64 = 400_000;

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "status", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Answer {
    /// A solution that is proved to be the cheapest.
    Optimal(Solution),
    /// A solution from the rounding, which may not be the cheapest.
    Approximate(Solution),
    /// Even buying everything would not meet the demands.
    Infeasible {
        /// A demand that cannot be met, and the cut that blocks it.
        message: String,
    },
    /// The instance is too large for the options.
    Limit {
        /// The limit, the instance's figure, and what to try.
        message: String,
    },
}

impl Answer {
    /// The solution, if there is one.
    pub fn solution(&self) -> Option<&Solution> {
        match self {
            Answer::Optimal(solution) | Answer::Approximate(solution) => Some(solution),
            Answer::Infeasible { .. } | Answer::Limit { .. } => None,
        }
    }
}

/// A purchase that meets every demand, as a maximum flow has confirmed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Solution {
    /// The cost of the edges, their ends, the roots and the subset's terminals.
    pub cost: f64,
    /// The bought edges, in ascending order.
    pub edges: Vec<EdgeId>,
    /// The engine that ran.
    pub engine: Engine,
    /// The width of the decomposition that it ran on, with the roots in every bag.
    pub width: usize,
    /// The height of that decomposition.
    pub height: usize,
    /// The disjoint paths of each demand that is not met for free, and then those of the subset.
    pub paths: Vec<Paths>,
    /// How many entries are missing from the end of `paths`, which is cut short in large networks.
    /// [`Run::routes`](crate::Run::routes) gives any of them.
    pub paths_omitted: usize,
    /// Rounding only: the value of the LP, which is at most the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// Rounding only: for each demand, the exact chance that one sample covers it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cover_probability: Option<Vec<f64>>,
    /// Rounding only: the samples.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<Vec<Round>>,
}

/// The disjoint paths that serve one demand.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Paths {
    /// The demand's position in the instance; none for two terminals of the subset.
    pub demand: Option<usize>,
    /// Where the paths start.
    pub root: VertexId,
    /// The member of the group where they end.
    pub terminal: VertexId,
    /// Each path as its edges, from the root on.
    pub edges: Vec<Vec<EdgeId>>,
}

/// One sample of the rounding.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Round {
    /// What it costs.
    pub cost: f64,
    /// The edges that it buys, in ascending order.
    pub edges: Vec<EdgeId>,
    /// The positions of the demands that it meets, terminals and free demands included.
    pub covers: Vec<usize>,
}

impl Solver {
    /// The answer, if the run's last step has been done.
    pub(super) fn answer(&self) -> Option<Answer> {
        Some(match self.script[self.reached] {
            Task::Solution if self.is_optimal() => Answer::Optimal(self.report()),
            Task::Solution => Answer::Approximate(self.report()),
            Task::Infeasible => Answer::Infeasible { message: self.refusal.clone() },
            Task::Limit => Answer::Limit { message: self.refusal.clone() },
            _ => return None,
        })
    }

    /// Whether the solution is exact, or costs no more than the LP's lower bound.
    pub(super) fn is_optimal(&self) -> bool {
        let bound = |value: f64| self.problem.cost(&self.solution) <= value * (1.0 + 1e-13);
        self.samples.as_ref().is_none_or(|samples| bound(samples.support().value))
    }

    fn report(&self) -> Solution {
        let problem = &self.problem;
        let served = problem.check(&self.solution).served;
        let mut flow = Flow::new(&problem.instance, &self.solution);
        let most_work = flow.work + MOST_PATH_WORK;
        let mut paths = Vec::new();
        for (requirement, terminal) in problem.requirements.iter().zip(served.into_iter().flatten()) {
            if flow.work > most_work {
                break;
            }
            let edges = flow.paths(requirement.root, terminal, requirement.k);
            paths.push(Paths { demand: requirement.demand, root: requirement.root, terminal, edges });
        }
        let samples = self.samples.as_ref();
        Solution {
            cost: problem.cost(&self.solution),
            edges: self.solution.clone(),
            engine: self.engine,
            width: self.decomposition.width(),
            height: self.decomposition.height(),
            paths_omitted: problem.requirements.len() - paths.len(),
            paths,
            lower_bound: samples.map(|samples| samples.support().value),
            cover_probability: samples.map(|samples| samples.cover_probability(problem)),
            rounds: samples.map(|samples| samples.rounds(problem)),
        }
    }
}
