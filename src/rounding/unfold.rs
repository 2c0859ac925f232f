//! Lazy unfolding: solve the LP on the graph, and copy shared forks only where the solution uses them.

use super::context::LpContext;
use super::dag::{Dag, ForkId};
use super::lp;
use super::mixture::{LpSolution, Mixture};
use super::simplify::simplify;
use crate::meter::Exceeded;

/// The most forks that one round copies, beyond those of the support itself.
const MAX_COPIES: usize = 200;

/// An optimal solution of the tree LP; none if its value is above the ceiling.
pub(super) fn solve(
    mut dag: Dag,
    ceiling: f64,
    fallback: &mut LpSolution,
    context: &mut LpContext,
) -> Result<Option<LpSolution>, Exceeded> {
    loop {
        if let Some(solution) = LpSolution::forced(&dag) {
            return Ok((solution.bound <= ceiling).then_some(solution));
        }
        let Some(solution) = lp::solve(&dag, ceiling, fallback, context)? else { return Ok(None) };
        if solution.mixture.solves_the_tree_lp(context)? {
            return Ok(Some(solution));
        }
        match simplify(unfold(&solution.mixture, solution.mixture.forks() + MAX_COPIES), context)? {
            Some(unfolded) => dag = unfolded,
            None => return Ok(None),
        }
    }
}

/// The graph with the top of its support copied into a tree of about `most` forks. Each copy
/// keeps its unused branches, which lead back into the shared graph.
fn unfold(mixture: &Mixture, most: usize) -> Dag {
    // Breadth first, so the copies of one fork's children are consecutive.
    let mut copies = vec![mixture.dag.source()];
    let mut first_child = Vec::new();
    while first_child.len() < copies.len() && copies.len() < most {
        let fork = copies[first_child.len()];
        first_child.push(copies.len());
        copies.extend(mixture.taken(fork).flat_map(|branch| mixture.dag.children(branch)));
    }
    let mut dag = mixture.dag.clone();
    let last = dag.fork_count() + copies.len() - 1;
    for (position, &fork) in copies.iter().enumerate().rev() {
        let mut fresh = first_child.get(position).map(|&first| (first..).map(|at| ForkId::new(last - at)));
        for branch in mixture.dag.span(fork) {
            let children = mixture.dag.children(branch);
            match fresh.as_mut().filter(|_| mixture.chances[branch] > 0.0) {
                Some(fresh) => dag.add_branch(mixture.dag.branches[branch], fresh.take(children.len())),
                None => dag.add_branch(mixture.dag.branches[branch], children.iter().copied()),
            }
        }
        dag.end_fork(mixture.dag.cell(fork));
    }
    dag
}
