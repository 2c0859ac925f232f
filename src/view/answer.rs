//! What a finished run has to say.

use serde::Serialize;

use super::messages;
use crate::ids::{EdgeId, VertexId};
use crate::options::Engine;
use crate::problem::{Flow, Problem};
use crate::rounding::Draw;
use crate::run::{Limit, Samples, Solver, Task};

/// Listing every demand's paths is quadratic, so it stops after this many edge visits.
const MAX_PATH_WORK: u64 = 400_000;

/// An answer with all that is known of it. It serialises to the object of `bagwise solve --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Outcome {
    /// How the run ended.
    #[serde(flatten)]
    // This makes the TypeScript an intersection: an interface cannot extend a union.
    #[cfg_attr(feature = "wasm", tsify(type = "Answer"))]
    pub answer: Answer,
    /// Beside an [`Answer::Limit`], its cause and figures. Beside an approximate answer, any limit that
    /// kept the run from a better one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "status", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Answer {
    /// A solution that is proved to be the cheapest.
    Optimal(Solution),
    /// A solution that may not be the cheapest, with a lower bound.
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
    /// What no solution costs less than: in a rounding, the value of the LP. Always given with an
    /// approximate answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// Whether the rounding's LP was too hard to finish. The bound holds, but the paper's guarantee
    /// on the cost does not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lp_stopped_early: bool,
    /// For each demand, the exact chance that one sample covers it. Given with `lower_bound`, and empty
    /// if no samples were drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cover_probability: Option<Vec<f64>>,
    /// The samples, likewise.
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

impl Outcome {
    /// None until the run's last step is done.
    pub(crate) fn of(solver: &Solver) -> Option<Self> {
        let answer = match (&solver.blockage, &solver.limit) {
            _ if !solver.is_finished() => return None,
            (Some(blockage), _) => {
                Answer::Infeasible { message: messages::infeasible(&solver.problem, blockage) }
            }
            (None, Some(limit)) if solver.script.last() == Some(&Task::Limit) => {
                Answer::Limit { message: messages::limit(limit) }
            }
            (None, _) if solver.is_optimal() => Answer::Optimal(report(solver)),
            (None, _) => Answer::Approximate(report(solver)),
        };
        Some(Outcome {
            limit: solver.limit.clone().filter(|_| !matches!(answer, Answer::Optimal(_))),
            answer,
        })
    }
}

fn report(solver: &Solver) -> Solution {
    let Solver { problem, decomposition, solution, served, samples, .. } = solver;
    let mut flow = Flow::new(&problem.instance, solution);
    let max_work = flow.work + MAX_PATH_WORK;
    let mut paths = Vec::new();
    for (requirement, &terminal) in problem.requirements.iter().zip(served) {
        if flow.work > max_work {
            break;
        }
        let edges = flow.paths(requirement.root, terminal, requirement.k);
        paths.push(Paths { demand: requirement.demand, root: requirement.root, terminal, edges });
    }
    let lower_bound = solver.lower_bound();
    Solution {
        cost: problem.cost(solution),
        edges: solution.clone(),
        engine: solver.engine,
        width: decomposition.width(),
        height: decomposition.height(),
        paths_omitted: problem.requirements.len() - paths.len(),
        paths,
        lower_bound,
        lp_stopped_early: samples.as_ref().is_some_and(|samples| samples.rounding.support().stopped_early),
        cover_probability: lower_bound
            .map(|_| samples.as_ref().map_or_else(Vec::new, |samples| cover_probability(problem, samples))),
        rounds: lower_bound.map(|_| {
            samples.iter().flat_map(|samples| &samples.draws).map(|draw| round(problem, draw)).collect()
        }),
    }
}

fn cover_probability(problem: &Problem, samples: &Samples) -> Vec<f64> {
    let mut chances = vec![1.0; problem.instance.demands.len()];
    for group in &samples.rounding.support().chances {
        if let Some(demand) = problem.requirements[group.requirement].demand {
            chances[demand] = group.chance;
        }
    }
    chances
}

fn round(problem: &Problem, draw: &Draw) -> Round {
    let missed = problem.groups.iter().filter(|group| draw.covers.binary_search(group).is_err());
    let missed: Vec<usize> = missed.filter_map(|&group| problem.requirements[group].demand).collect();
    let covers = (0..problem.instance.demands.len()).filter(|demand| missed.binary_search(demand).is_err());
    Round { cost: problem.cost(&draw.edges), edges: draw.edges.clone(), covers: covers.collect() }
}
