//! The tree LP of a DP graph, and its dependent rounding.
//!
//! The LP lives on the DP graph unfolded into a tree, which is far too large to build. So the graph
//! is cut down to the choices that matter to a group ([`dag`], [`simplify`], [`budget`]), the LP is
//! solved on that ([`lp`], [`flow`]) and only its support is unfolded ([`unfold`]). The solution is then put
//! back in the DP tree's terms ([`support`]), and samples are walks down it ([`sample`]).

mod budget;
mod dag;
mod flow;
mod lp;
mod prizes;
mod sample;
mod simplify;
mod support;
mod tally;
#[cfg(test)]
mod tests;
mod unfold;
mod workshop;

use crate::dp::DpGraph;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;
use crate::view::Support;
use budget::Budget;
use dag::Dag;
pub(crate) use sample::{Choice, Draw, Walk};
use simplify::simplify;
pub(crate) use tally::Totals;
use unfold::Mixture;
use workshop::Workshop;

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

/// A solved tree LP, ready to be sampled.
#[derive(Clone, Debug)]
pub(crate) struct Rounding {
    support: Support,
    /// For each node of the support, one past the last node below it.
    ends: Vec<usize>,
}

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
        let support = Workshop::new(problem.groups.len(), graph, meter).and_then(|mut shop| {
            let mixture = solve(graph, plain_branches, &mut shop)?;
            support::build(problem, graph, &mixture, &mut shop)
        });
        meter.release(meter.bytes() - before);
        let support = support?;
        meter.charge(support::NODE_BYTES * support.nodes.len() as u64)?;
        let mut ends: Vec<usize> = (1..=support.nodes.len()).collect();
        for (position, node) in support.nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                ends[parent] = ends[parent].max(ends[position]);
            }
        }
        Ok(Rounding { support, ends })
    }

    /// The part of the DP tree that the LP uses, in pre-order. `Node::cell` is the graph's `CellId`.
    pub fn support(&self) -> &Support {
        &self.support
    }
}

/// Solves the LP as it stands if it is small, and otherwise under a rising budget.
fn solve(graph: &DpGraph, plain_branches: usize, shop: &mut Workshop) -> Result<Mixture, Exceeded> {
    let mut whole = Dag::new(graph, shop)?;
    if whole.branches.len() <= LARGE || shop.group_count > FEW_GROUPS {
        whole = simplify(whole, shop)?.ok_or(shop.gave_up())?;
    }
    if let Some(mixture) = Mixture::forced(&whole) {
        return Ok(mixture);
    }
    let budget = Budget::new(&whole, shop)?;
    let is_tree = whole.parent_counts(|_| true).iter().all(|&count| count == 1);
    let is_easy = whole.branches.len() <= plain_branches * if is_tree { TREE_BONUS } else { 1 };
    let least_cost = whole.costs().filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
    if is_easy && whole.dearest_branch() <= COST_RANGE * budget.amount().max(least_cost) {
        return unfold::solve(whole, f64::INFINITY, shop)?.ok_or(shop.gave_up());
    }
    budget.solve(shop)
}
