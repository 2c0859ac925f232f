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
use crate::view::Support;
use budget::Budget;
pub(crate) use census::{Census, Count, Site, SiteId};
use context::LpContext;
use dag::Dag;
use mixture::LpSolution;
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

/// The widest ratio of costs that the LP solver is trusted with.
const COST_RANGE: f64 = 1e6;

/// An LP value is trusted to this share of itself.
const ROUND_OFF: f64 = 1e-12;

/// The bound of an LP that stopped early is rounded up to a solution's cost if that adds at most this share.
const NEAR: f64 = 0.005;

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
            let mut fallback = LpSolution::cheapest_tree(graph);
            let solved = solve(problem, graph, plain_branches, &mut fallback, &mut context).ok().flatten();
            context.finish();
            let stopped_early = solved.is_none();
            let LpSolution { mut mixture, bound } = solved.unwrap_or(fallback);
            if !mixture.is_compact() {
                mixture = mixture.peeled(&mut context)?;
            }
            let mut rounding = support::build(problem, graph, &mixture, &mut context)?;
            let support = &mut rounding.support;
            support.stopped_early = stopped_early;
            support.lower_bound =
                lower_bound(problem, support, lp::sum_below(graph.cost(graph.source()), bound));
            Ok(rounding)
        });
        meter.release(meter.bytes() - before);
        let rounding = rounding?;
        meter.charge(rounding.bytes())?;
        Ok(rounding)
    }
}

/// The LP's value if `proved` shows that no solution costs less, and otherwise what it does show.
fn lower_bound(problem: &Problem, support: &Support, proved: f64) -> f64 {
    let value = support.value;
    let Some(grain) = problem.grain(value.max(proved) * (1.0 + NEAR)) else {
        // The cost of a solution is itself known only up to the round-off of its sum.
        let terms = support.nodes.iter().map(|node| node.edges.len() + node.vertices.len()).sum::<usize>();
        let is_tight = support.integral && value - proved <= (terms + 2) as f64 * f64::EPSILON * value;
        return if is_tight { value } else { proved.min(value) * (1.0 - ROUND_OFF) };
    };
    let least = (proved / grain - 0.01).ceil() * grain;
    let near = if support.stopped_early { NEAR } else { ROUND_OFF };
    match support.integral {
        true if value - least < grain / 2.0 => value,
        _ if least <= value * (1.0 + near) => least.max(0.0),
        _ => value,
    }
}

/// Solves the LP as it stands if it is small, and otherwise under a rising budget.
fn solve(
    problem: &Problem,
    graph: &DpGraph,
    plain_branches: usize,
    fallback: &mut LpSolution,
    context: &mut LpContext,
) -> Result<Option<LpSolution>, Exceeded> {
    let mut whole = Dag::new(graph, context)?;
    let has_many_groups = problem.has_many_groups();
    if whole.branches.len() <= LARGE || has_many_groups {
        let Some(simplified) = simplify(whole, context)? else { return Ok(None) };
        whole = simplified;
    }
    if let Some(solution) = LpSolution::forced(&whole) {
        return Ok(Some(solution));
    }
    let budget = Budget::new(&whole, context)?;
    let is_tree = whole.parent_counts(|_| true).iter().all(|&count| count == 1);
    let least_cost = whole.costs().filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
    if whole.dearest_branch() <= COST_RANGE * budget.amount().max(least_cost) {
        if whole.branches.len() <= plain_branches * if is_tree { TREE_BONUS } else { 1 } {
            return unfold::solve(whole, f64::INFINITY, fallback, context);
        }
        // With many groups the budget may never get there, so there has to be something to fall back on.
        if has_many_groups
            && let Some(solution) = lp::solve(&whole, f64::INFINITY, fallback, context)?
            && solution.mixture.solves_the_tree_lp(context)?
        {
            return Ok(Some(solution));
        }
    }
    budget.solve(fallback, context)
}
