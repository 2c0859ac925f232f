//! The tree LP of a DP graph, and its dependent rounding.
//!
//! The LP lives on the DP graph unfolded into a tree, which is far too large to build. So the graph
//! is cut down to the choices that matter to a group ([`dag`], [`simplify`], [`budget`]), the LP is
//! solved on that ([`lp`]) and only its support is unfolded ([`unfold`]). The solution is then put
//! back in the DP tree's terms ([`support`]), and samples are walks down it ([`sample`]).

mod budget;
mod dag;
mod lp;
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
use unfold::{Mixture, Outcome};
use workshop::Workshop;

/// Up to this many rows the LP is the paper's own, with no budget to tighten it.
const PLAIN_ROWS: usize = 400;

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
        Self::with_plain_rows(problem, graph, PLAIN_ROWS, meter)
    }

    fn with_plain_rows(
        problem: &Problem,
        graph: &DpGraph,
        plain_rows: usize,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let before = meter.bytes();
        let support = Workshop::new(problem.groups.len(), graph, meter).and_then(|mut shop| {
            let mixture = solve(graph, plain_rows, &mut shop)?;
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
///
/// Under a budget U, a value of at most U is a lower bound: either the optimum is above U, or its
/// tree has survived the pruning and is one of the LP's solutions.
fn solve(graph: &DpGraph, plain_rows: usize, shop: &mut Workshop) -> Result<Mixture, Exceeded> {
    let whole = simplify(Dag::new(graph, shop)?, shop)?.ok_or(shop.gave_up())?;
    if let Some(mixture) = Mixture::forced(&whole) {
        return Ok(mixture);
    }
    let mut budget = Budget::new(&whole, shop)?;
    let costs = whole.branches.iter().map(|branch| branch.cost);
    let least_cost = costs.filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
    if whole.dearest_branch() <= COST_RANGE * budget.amount().max(least_cost) {
        match unfold::solve(whole.clone(), f64::INFINITY, plain_rows, shop) {
            Ok(Outcome::Solved(mixture)) => return Ok(mixture),
            Ok(Outcome::Above(_)) | Err(Exceeded::LinearProgram { .. }) => {}
            Err(exceeded) => return Err(exceeded),
        }
    }
    loop {
        let value = match budget.prune(shop)? {
            None => f64::INFINITY,
            Some(dag) => match unfold::solve(dag, budget.ceiling(), lp::MOST_ROWS, shop)? {
                Outcome::Solved(mixture) => return Ok(mixture),
                Outcome::Above(value) => value,
            },
        };
        if !budget.raise(value) {
            return Err(shop.gave_up());
        }
    }
}
