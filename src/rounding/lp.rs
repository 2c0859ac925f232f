//! The LP on a graph whose forks may have several parents: a relaxation of the tree LP, and equal
//! to it where the graph is a tree.
//!
//! Its only variables are the x of the branches. A group's unit of flow exists exactly if every cut
//! between the source and the branches that cover it has x of at least 1, and few of those cuts
//! matter. So they are added in rounds, as a solution falls short of them. Each round's LP is a
//! relaxation too, so its value is a lower bound and its solution can be sampled.

use super::context::LpContext;
use super::dag::Dag;
use super::flow::Network;
use super::mixture::{LpSolution, Mixture};
use crate::meter::Exceeded;
use crate::simplex::{Outcome, Row, Simplex};
use crate::sort::Arrange;

/// The most cuts that one round adds.
const MAX_CUTS: usize = 40;

/// The solver's tolerances are absolute, so the dearest branch is given a cost between this and its double.
const DEAREST: f64 = 1_048_576.0;

/// A reduced cost this small counts as zero.
const TOLERANCE: f64 = 1e-8;

/// The memory that the solver takes for a column, besides its entries.
const COLUMN_BYTES: u64 = 200;

/// The count of work is looked at after this many pivots.
const PIVOTS: usize = 500;

/// An optimal solution; none if the value is above the ceiling, or there is no solution.
/// Whatever the outcome, `fallback` is offered the solution of each round that stays below the ceiling.
pub(super) fn solve(
    dag: &Dag,
    ceiling: f64,
    fallback: &mut LpSolution,
    context: &mut LpContext,
) -> Result<Option<LpSolution>, Exceeded> {
    let before = context.meter.bytes();
    let solution = add_cuts(dag, ceiling, fallback, context);
    context.meter.release(context.meter.bytes() - before);
    solution
}

fn add_cuts(
    dag: &Dag,
    ceiling: f64,
    fallback: &mut LpSolution,
    context: &mut LpContext,
) -> Result<Option<LpSolution>, Exceeded> {
    // A power of two, so that scaling is exact.
    let unit = f64::from_bits(dag.dearest_branch().max(f64::MIN_POSITIVE).to_bits() >> 52 << 52);
    context.meter.charge(COLUMN_BYTES * dag.branches.len() as u64)?;
    let mut simplex = Simplex::new(dag.costs().map(|cost| cost / unit * DEAREST).collect(), TOLERANCE);

    // x is 1 at the source, and every other fork passes on what it gets.
    let mut balances = vec![Vec::new(); dag.fork_count()];
    for fork in dag.forks().rev() {
        for branch in dag.span(fork) {
            balances[fork].push((branch as u32, 1));
            dag.children(branch).iter().for_each(|&child| balances[child].push((branch as u32, -1)));
        }
        let row = Row { terms: std::mem::take(&mut balances[fork]), least: (fork == dag.source()).into() };
        simplex.add_equation(row, context.meter)?;
    }

    context.solves += 1;
    let (mut turns, mut last_value) = (context.each_group().cycle(), 0.0);
    loop {
        context.tick(10 * dag.size())?;
        match simplex.solve(ceiling / unit * DEAREST + TOLERANCE, PIVOTS, context.meter)? {
            Outcome::Optimal => {}
            Outcome::CutOff => return Ok(None),
            Outcome::Unfinished => continue,
        }
        context.size = [simplex.rows().len(), dag.branches.len()];
        let x = simplex.values();
        let duals = simplex.duals().map(|dual| dual / DEAREST * unit);
        let bound =
            lagrangian_bound(dag, simplex.rows().iter().zip(duals).skip(dag.fork_count())).min(ceiling);
        let solution = LpSolution { mixture: Mixture::new(dag, &x), bound };
        fallback.offer(&solution, context);

        let network = Network::new(dag, &x);
        let groups = turns.by_ref().take(context.group_count);
        let cuts = groups.filter_map(|group| network.violated_cut(group, context).transpose());
        let mut cuts: Vec<Vec<usize>> = cuts.take(MAX_CUTS).collect::<Result<_, _>>()?;
        if cuts.is_empty() {
            return Ok(Some(solution));
        }
        // Idle cuts go only after the value has risen, so that no round can come back.
        if simplex.objective() > last_value * (1.0 + 1e-6) {
            last_value = simplex.objective();
            let rows = 0..simplex.rows().len();
            let kept: Vec<bool> = rows.map(|row| row < dag.fork_count() || !simplex.is_idle(row)).collect();
            simplex.retain(&kept, |_| false, context.meter);
        }
        cuts.arrange();
        cuts.dedup();
        for cut in cuts {
            let terms = cut.into_iter().map(|branch| (branch as u32, 1)).collect();
            simplex.add(Row { terms, least: 1 }, context.meter)?;
        }
    }
}

/// A bound on the cost of every tree that crosses all the cuts, whatever their multipliers are: let
/// a tree pay each multiplier once, and win it back for each branch that it has in that cut.
///
/// Every sum is rounded down, so the bound owes nothing to the LP solver's accuracy.
fn lagrangian_bound<'a>(dag: &Dag, cuts: impl Iterator<Item = (&'a Row, f64)>) -> f64 {
    let (mut costs, mut paid): (Vec<f64>, f64) = (dag.costs().collect(), 0.0);
    for (cut, multiplier) in cuts.filter(|&(_, multiplier)| multiplier > 0.0) {
        paid = sum_below(paid, multiplier);
        for &(branch, _) in &cut.terms {
            costs[branch as usize] = sum_below(costs[branch as usize], -multiplier);
        }
    }
    let cheapest = dag.fold_up(|fork, cheapest| {
        let through = |branch: usize| {
            dag.children(branch).iter().fold(costs[branch], |sum, &child| sum_below(sum, cheapest[child]))
        };
        dag.span(fork).map(through).fold(f64::INFINITY, f64::min)
    });
    sum_below(paid, cheapest[dag.source()]).max(0.0)
}

/// The sum, rounded down. Taking the larger term off a rounded sum is exact, and shows which way it went.
#[inline]
pub(super) fn sum_below(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum - a > b || sum - b > a { sum.next_down() } else { sum }
}
