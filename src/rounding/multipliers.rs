//! Lagrange multipliers for the groups, which bound the cost of covering them all.
//!
//! Let a tree pay every group's multiplier once, and win it back each time that it covers that group. A
//! tree that covers them all then pays at most its cost, whatever the multipliers are. Good ones are
//! found by subgradient steps: raise the multipliers that the cheapest tree misses, and lower those that
//! it wins more than once.

use super::context::{LpContext, SetId};
use super::dag::Dag;
use crate::meter::Exceeded;
use crate::problem::{distinct, total};

const STEPS: usize = 60;

/// The step is halved after this many that bring no gain.
const PATIENCE: usize = 4;

/// The share of the last direction that is kept, against zigzags.
const MOMENTUM: f64 = 0.6;

/// Sums with multipliers in them cancel, so they are only trusted to this share of the multipliers.
const ROUND_OFF: f64 = 1e-9;

/// A multiplier for each group.
#[derive(Clone)]
pub(super) struct Multipliers(Vec<f64>);

impl Multipliers {
    pub fn new(groups: usize) -> Self {
        Multipliers(vec![0.0; groups])
    }

    /// Moves the multipliers so as to lift the bound towards `target`. Gives what each branch then
    /// costs, the source's branches paying for the multipliers.
    pub fn tune(&mut self, dag: &Dag, target: f64, context: &mut LpContext) -> Result<Vec<f64>, Exceeded> {
        let sets: Vec<SetId> = distinct(dag.branches.iter().map(|branch| branch.covers));
        let places: Vec<usize> =
            dag.branches.iter().map(|branch| sets.partition_point(|&set| set < branch.covers)).collect();
        let costs = |multipliers: &[f64], context: &LpContext| {
            let won: Vec<f64> =
                sets.iter().map(|&set| total(context.groups(set).map(|group| multipliers[group]))).collect();
            let mut costs: Vec<f64> =
                dag.branches.iter().zip(&places).map(|(branch, &place)| branch.cost - won[place]).collect();
            let paid = total(multipliers.iter().copied()) * (1.0 - ROUND_OFF);
            costs[dag.span(dag.source())].iter_mut().for_each(|cost| *cost += paid);
            costs
        };

        let (mut multipliers, mut direction) = (self.0.clone(), vec![0.0; self.0.len()]);
        let (mut best, mut pace, mut idle) = (f64::NEG_INFINITY, 1.0, 0);
        for _ in 0..STEPS {
            context.tick(5 * dag.size() + (sets.len() * multipliers.len()) as u64)?;
            let (bound, tree) = cheapest_tree(dag, &costs(&multipliers, context));
            idle += 1;
            if bound > best {
                (best, idle) = (bound, 0);
                self.0.clone_from(&multipliers);
            } else if idle % PATIENCE == 0 {
                pace /= 2.0;
            }
            direction.iter_mut().for_each(|slope| *slope = MOMENTUM * *slope + 1.0);
            let won = tree.into_iter().flat_map(|branch| context.groups(dag.branches[branch].covers));
            won.for_each(|group| direction[group] -= 1.0);
            for (slope, _) in
                direction.iter_mut().zip(&multipliers).filter(|(_, multiplier)| **multiplier == 0.0)
            {
                *slope = slope.max(0.0);
            }
            let length = total(direction.iter().map(|slope| slope * slope));
            if bound >= target || length < 0.01 {
                break;
            }
            let step = pace * (target - bound) / length;
            multipliers.iter_mut().zip(&direction).for_each(|(multiplier, slope)| {
                *multiplier = (*multiplier + step * slope).clamp(0.0, target)
            });
        }
        Ok(costs(&self.0, context))
    }
}

/// The cost of the cheapest tree, and its branches.
fn cheapest_tree(dag: &Dag, costs: &[f64]) -> (f64, Vec<usize>) {
    let best = dag.fold_up(|fork, best: &[(f64, usize)]| {
        let through =
            |branch| dag.children(branch).iter().fold(costs[branch], |sum, &child| sum + best[child].0);
        let ways = dag.span(fork).map(|branch| (through(branch), branch));
        ways.reduce(|a, b| if b.0 < a.0 { b } else { a }).expect("a fork has a branch")
    });
    (best[dag.source()].0, dag.tree(|fork| Some(best[fork].1)))
}
