//! The rising budget: a branch is dropped if every tree that takes it and covers all the groups
//! provably costs more. Amounts are what a tree adds to the cheapest tree of the DP graph.
//!
//! Under a budget U, an LP value of at most U is a lower bound: either the optimum is above U, or
//! its tree has survived the pruning and is one of the LP's solutions.

use super::context::LpContext;
use super::dag::Dag;
use super::mixture::LpSolution;
use super::multipliers::Multipliers;
use super::simplify::simplify;
use super::unfold;
use crate::meter::Exceeded;

/// The factor between two prunings of the whole graph, which are slow.
const STRIDE: f64 = 1.08;

/// The factor between two LPs. It is small because an LP grows fast with the budget.
const STEP: f64 = 1.015;

/// How far above the budget the multipliers aim.
const AIM: f64 = 1.05;

/// Sums of the same costs in another order may differ by this factor.
const ROUND_OFF: f64 = 1.0 + 1e-12;

pub(super) struct Budget<'a> {
    whole: &'a Dag,
    /// The least budget that keeps each of its branches.
    prices: Vec<f64>,
    multipliers: Multipliers,
    amount: f64,
    /// The least budget that would have kept something that the last pruning dropped. Every budget
    /// below it allows that pruning, so it is the LP's ceiling.
    next: f64,
}

impl<'a> Budget<'a> {
    /// Starts at the cost of the dearest single group.
    pub fn new(whole: &'a Dag, context: &mut LpContext) -> Result<Self, Exceeded> {
        let prices = prices(whole, whole.costs().collect(), context)?;
        let amount = prices[whole.span(whole.source())].iter().copied().fold(f64::INFINITY, f64::min);
        let multipliers = Multipliers::new(context.group_count);
        Ok(Budget { whole, prices, multipliers, amount, next: f64::INFINITY })
    }

    pub fn amount(&self) -> f64 {
        self.amount
    }

    /// Raises the budget, from the fallback's bound on, until the LP's value is within it.
    pub fn solve(
        mut self,
        fallback: &mut LpSolution,
        context: &mut LpContext,
    ) -> Result<Option<LpSolution>, Exceeded> {
        self.amount = self.amount.max(fallback.bound);
        let mut tried = fallback.bound;
        while self.amount.is_finite() {
            if let Some(part) = self.prune(context)? {
                let mut fine =
                    Budget { multipliers: self.multipliers.clone(), ..Budget::new(&part, context)? };
                fine.amount = fine.amount.max(tried);
                while fine.amount < self.next {
                    if let Some(dag) = fine.prune(context)?
                        && let Some(solution) =
                            unfold::solve(dag, fine.next.min(self.next), fallback, context)?
                    {
                        return Ok(Some(solution));
                    }
                    fine.raise(STEP);
                }
            }
            tried = self.next;
            self.raise(STRIDE);
        }
        Ok(None)
    }

    /// What the budget leaves of the graph; none if it leaves no tree.
    fn prune(&mut self, context: &mut LpContext) -> Result<Option<Dag>, Exceeded> {
        self.next = f64::INFINITY;
        let most = self.amount * ROUND_OFF;
        let mut cut = |dag: &Dag, prices: &[f64], context: &mut LpContext| {
            context.tick(4 * dag.size())?;
            self.next = prices.iter().copied().filter(|&price| price > most).fold(self.next, f64::min);
            dag.filter(|branch| prices[branch] <= most).map_or(Ok(None), |kept| simplify(kept, context))
        };
        let mut kept = cut(self.whole, &self.prices, context)?;
        // The two bounds take turns, until neither shrinks the graph by much.
        let mut idle = 0;
        for with_multipliers in [true, false].into_iter().cycle() {
            let Some(dag) = kept.as_ref().filter(|_| idle < 2) else { break };
            let costs = if with_multipliers {
                self.multipliers.tune(dag, most * AIM, context)?
            } else {
                dag.costs().collect()
            };
            let before = dag.size();
            kept = cut(dag, &prices(dag, costs, context)?, context)?;
            idle = if kept.as_ref().is_some_and(|dag| 20 * dag.size() >= 19 * before) { idle + 1 } else { 0 };
        }
        Ok(kept)
    }

    /// Rises far enough to let something in: to infinity, if nothing was left out.
    fn raise(&mut self, factor: f64) {
        self.amount = (self.amount * factor).max(self.next);
    }
}

/// For each branch, the most that any group asks for a tree that takes the branch and covers it,
/// if the branches have these costs.
fn prices(dag: &Dag, costs: Vec<f64>, context: &mut LpContext) -> Result<Vec<f64>, Exceeded> {
    // The cheapest tree below each fork, and the cheapest way to complete it from the source.
    let [mut inside, mut outside] = [(); 2].map(|()| vec![f64::INFINITY; dag.fork_count()]);
    let mut through = costs;
    for fork in dag.forks() {
        for branch in dag.span(fork) {
            let children = dag.children(branch).iter();
            through[branch] = children.fold(through[branch], |sum, &child| sum + inside[child]);
            inside[fork] = inside[fork].min(through[branch]);
        }
    }
    // From here on a branch's cost is what it adds to its fork's cheapest tree.
    outside[dag.source()] = inside[dag.source()];
    let mut prices = vec![0.0; dag.branches.len()];
    for fork in dag.forks().rev() {
        for branch in dag.span(fork) {
            through[branch] -= inside[fork];
            prices[branch] = outside[fork] + through[branch];
            dag.children(branch)
                .iter()
                .for_each(|&child| outside[child] = outside[child].min(prices[branch]));
        }
    }

    // What covering the group adds below a fork, and the cheapest completion that covers it.
    let [mut below, mut above] = [(); 2].map(|()| vec![0.0; dag.fork_count()]);
    for group in context.each_group() {
        context.tick(8 * dag.size())?;
        // The least that it adds through a branch, and the least if the best child is not to be used.
        let two_best = |branch: usize, below: &[f64]| {
            if context.contains(dag.branches[branch].covers, group) {
                return [0.0; 2];
            }
            dag.children(branch).iter().fold([f64::INFINITY; 2], |[best, second], &child| {
                [best.min(below[child]), second.min(best.max(below[child]))]
            })
        };
        for fork in dag.forks() {
            let ways = dag.span(fork).map(|branch| through[branch] + two_best(branch, &below)[0]);
            below[fork] = ways.fold(f64::INFINITY, f64::min);
        }
        above.fill(f64::INFINITY);
        for fork in dag.forks().rev() {
            for branch in dag.span(fork) {
                let [best, second] = two_best(branch, &below);
                let price = |added: f64| through[branch] + above[fork].min(outside[fork] + added);
                let (with_best, with_second) = (price(best), price(second));
                prices[branch] = prices[branch].max(with_best);
                for &child in dag.children(branch) {
                    above[child] =
                        above[child].min(if below[child] == best { with_second } else { with_best });
                }
            }
        }
    }
    Ok(prices)
}
