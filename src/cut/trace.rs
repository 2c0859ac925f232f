//! Follows the origins of a row down to what it buys and promises.

use super::choices::{Choice, terminal_demand};
use super::schedule::{Piece, Schedule, StepId};
use super::table::Origin;
use crate::bits::positions;
use crate::ids::{EdgeId, VertexId};
use crate::problem::Problem;
use crate::sort::Arrange;

#[derive(Debug, Default)]
pub(super) struct Purchase {
    /// In ascending order.
    pub edges: Vec<EdgeId>,
    /// The paths that are due, each as a root, a vertex and their number; those of later steps first.
    pub demands: Vec<(VertexId, VertexId, usize)>,
}

/// The purchase of a row of `step` that has this origin. `origin_of` gives that of any row below it.
pub(super) fn trace(
    problem: &Problem,
    schedule: &Schedule,
    step: StepId,
    origin: Origin,
    origin_of: impl Fn(StepId, usize) -> Origin,
) -> Purchase {
    let (mut purchase, mut choices) = (Purchase::default(), Vec::new());
    let mut queue = std::collections::VecDeque::from([(step, origin)]);
    while let Some((id, origin)) = queue.pop_front() {
        let step = &schedule.steps[id];
        queue.extend(step.base.map(|base| (base, origin_of(base, origin.base as usize))));
        if let Piece::Step(other) = step.piece {
            queue.push_back((other, origin_of(other, origin.piece as usize)));
            continue;
        }
        Choice::list(problem, schedule, &step.piece, &mut choices);
        let choice = choices[origin.piece as usize];
        purchase.edges.extend(choice.edges(schedule, &step.piece));
        if let Piece::Promise { member, root } = step.piece {
            purchase.demands.push((problem.roots[root as usize], member, choice.amount));
        }
        for entering in positions(step.in_piece & !step.in_base) {
            let vertex = schedule.boundary(id)[entering];
            purchase.demands.extend(
                problem.roots.iter().map(|&root| (root, vertex, terminal_demand(problem, vertex, root))),
            );
        }
    }
    purchase.edges.arrange();
    purchase.demands.retain(|&(_, _, paths)| paths > 0);
    purchase
}
