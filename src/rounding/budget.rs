//! The rising budget: a branch is dropped if no tree within the budget takes it and covers some
//! one group. Amounts are what a tree adds to the cheapest tree of the DP graph.

use super::dag::Dag;
use super::simplify::simplify;
use super::workshop::Workshop;
use crate::meter::Exceeded;
use crate::problem::GroupId;

/// The factor by which the budget rises.
const RISE: f64 = 1.05;

/// Sums of the same costs in another order may differ by this factor.
const ROUND_OFF: f64 = 1.0 + 1e-12;

pub(super) struct Budget<'a> {
    whole: &'a Dag,
    /// The least budget that keeps each of its branches.
    prices: Vec<f64>,
    amount: f64,
    /// The least budget that would have kept something that the last pruning dropped.
    next: f64,
}

impl<'a> Budget<'a> {
    /// Starts at the cost of the dearest single group.
    pub fn new(whole: &'a Dag, shop: &mut Workshop) -> Result<Self, Exceeded> {
        let prices = prices(whole, shop)?;
        let amount = prices[whole.span(whole.source())].iter().copied().fold(f64::INFINITY, f64::min);
        Ok(Budget { whole, prices, amount, next: f64::INFINITY })
    }

    pub fn amount(&self) -> f64 {
        self.amount
    }

    /// The largest LP value that is a lower bound after the last pruning.
    pub fn ceiling(&self) -> f64 {
        // Every budget below `next` leaves the same graph.
        self.next
    }

    /// What the budget leaves of the graph; none if it leaves no tree.
    pub fn prune(&mut self, shop: &mut Workshop) -> Result<Option<Dag>, Exceeded> {
        self.next = f64::INFINITY;
        let most = self.amount * ROUND_OFF;
        let mut cut = |dag: &Dag, prices: &[f64], shop: &mut Workshop| {
            shop.tick(4 * dag.size())?;
            self.next = prices.iter().copied().filter(|&price| price > most).fold(self.next, f64::min);
            dag.filter(|branch| prices[branch] <= most).map_or(Ok(None), |kept| simplify(kept, shop))
        };
        let mut kept = cut(self.whole, &self.prices, shop)?;
        while let Some(dag) = &kept {
            let before = dag.size();
            kept = cut(dag, &prices(dag, shop)?, shop)?;
            if kept.as_ref().is_some_and(|dag| 50 * dag.size() >= 49 * before) {
                break;
            }
        }
        Ok(kept)
    }

    /// Rises, but not past an LP value that proved too high. False if nothing more can be let in.
    pub fn raise(&mut self, value: f64) -> bool {
        let wanted = (self.amount * RISE).min(value).max(self.amount * RISE.sqrt().sqrt());
        self.amount = wanted.max(self.next);
        self.amount.is_finite()
    }
}

/// For each branch, the most that any group asks for a tree that takes the branch and covers it.
fn prices(dag: &Dag, shop: &mut Workshop) -> Result<Vec<f64>, Exceeded> {
    // The cheapest tree below each fork, and the cheapest way to complete it from the source.
    let [mut inside, mut outside] = [(); 2].map(|()| vec![f64::INFINITY; dag.fork_count()]);
    let mut through = Vec::with_capacity(dag.branches.len());
    for fork in dag.forks() {
        for branch in dag.span(fork) {
            let children = dag.children(branch).iter();
            through.push(children.fold(dag.branches[branch].cost, |sum, &child| sum + inside[child]));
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

    let groups: Vec<GroupId> = shop.groups(shop.all_groups).collect();
    // What covering the group adds below a fork, and the cheapest completion that covers it.
    let [mut below, mut above] = [(); 2].map(|()| vec![0.0; dag.fork_count()]);
    for group in groups {
        shop.tick(8 * dag.size())?;
        // The least that it adds through a branch, and the least if the best child is not to be used.
        let two_best = |branch: usize, below: &[f64]| {
            if shop.contains(dag.branches[branch].covers, group) {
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
