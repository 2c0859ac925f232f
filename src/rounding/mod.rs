//! The tree LP of a DP graph, and its dependent rounding.
//!
//! The LP lives on the DP graph unfolded into a tree, which is far too large to build. So the graph
//! is cut down to the choices that matter to a group ([`dag`], [`simplify`], [`budget`]), the LP is
//! solved on that ([`lp`], [`flow`]) and only its support is unfolded ([`unfold`]). The solution is then put
//! back in the DP tree's terms ([`support`]), and samples are walks down it ([`sample`]).

mod budget;
mod census;
mod context;
mod coverage;
mod dag;
mod flow;
mod lp;
mod mixture;
mod multipliers;
mod sample;
mod simplify;
mod support;
mod tally;
#[cfg(test)]
mod tests;
mod unfold;

use crate::dp::DpGraph;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;
use budget::Budget;
pub(crate) use census::{Census, Count, Site, SiteId};
use context::LpContext;
use dag::Dag;
use mixture::Mixture;
pub(crate) use sample::{Choice, Draw, Rounding, Walk};
use simplify::simplify;
pub(crate) use tally::Totals;

/// Up to this many branches, the LP is the paper's own, with no budget to tighten it.
const PLAIN_BRANCHES: usize = 200;

/// A tree needs no unfolding, and may have this many times more.
const TREE_BONUS: usize = 20;

/// Past this many branches it is quicker to prune first and simplify what is left, provided that
/// the groups are few: pruning takes a pass for each.
const LARGE: usize = 20_000;
const FEW_GROUPS: usize = 32;

/// The widest ratio of costs that the LP solver is trusted with.
const COST_RANGE: f64 = 1e6;

impl Rounding {
    /// Solves the tree LP of a closed graph. The problem must be feasible.
    pub fn new(problem: &Problem, graph: &DpGraph, meter: &mut Meter) -> Result<Self, Exceeded> {
        Self::with_threshold(problem, graph, PLAIN_BRANCHES, meter)
    }

    fn with_threshold(
        problem: &Problem,
        graph: &DpGraph,
        plain_branches: usize,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let before = meter.bytes();
        let rounding = LpContext::new(problem.groups.len(), graph, meter).and_then(|mut context| {
            let mixture = solve(graph, plain_branches, &mut context)?;
            support::build(problem, graph, &mixture, &mut context)
        });
        meter.release(meter.bytes() - before);
        let rounding = rounding?;
        meter.charge(rounding.bytes())?;
        Ok(rounding)
    }
}

/// Solves the LP as it stands if it is small, and otherwise under a rising budget.
fn solve(graph: &DpGraph, plain_branches: usize, context: &mut LpContext) -> Result<Mixture, Exceeded> {
    let mut whole = Dag::new(graph, context)?;
    if whole.branches.len() <= LARGE || context.group_count > FEW_GROUPS {
        whole = simplify(whole, context)?.ok_or(context.solver_failed())?;
    }
    if let Some(mixture) = Mixture::forced(&whole) {
        return Ok(mixture);
    }
    let budget = Budget::new(&whole, context)?;
    let is_tree = whole.parent_counts(|_| true).iter().all(|&count| count == 1);
    let is_easy = whole.branches.len() <= plain_branches * if is_tree { TREE_BONUS } else { 1 };
    let least_cost = whole.costs().filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
    if is_easy && whole.dearest_branch() <= COST_RANGE * budget.amount().max(least_cost) {
        return unfold::solve(whole, f64::INFINITY, context)?.ok_or(context.solver_failed());
    }
    budget.solve(context)
}
