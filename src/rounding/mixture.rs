//! A solution of the LP, as the chance of each branch in its fork.

use super::context::LpContext;
use super::dag::{Dag, ForkId};
use super::flow::EPSILON;
use crate::meter::Exceeded;
use crate::problem::total;

/// How far short of one unit a group's flow may fall by round-off.
const SHORTFALL: f64 = 1e-6;

/// A way to draw a tree: each fork takes a branch by fixed chances, however it was reached.
pub(super) struct Mixture {
    pub dag: Dag,
    /// For each branch. Those of a fork that can be reached sum to 1.
    pub chances: Vec<f64>,
}

impl Mixture {
    /// The one tree of a simplified graph that is down to a single branch, which covers every group.
    pub fn forced(dag: &Dag) -> Option<Self> {
        (dag.branches.len() == 1).then(|| Mixture { dag: dag.clone(), chances: vec![1.0] })
    }

    pub fn new(dag: Dag, mut x: Vec<f64>) -> Self {
        for fork in dag.forks() {
            let x = &mut x[dag.span(fork)];
            x.iter_mut().filter(|x| **x < EPSILON).for_each(|x| *x = 0.0);
            match total(x.iter().copied()) {
                0.0 => x[0] = 1.0,
                sum => x.iter_mut().for_each(|x| *x /= sum),
            }
        }
        Mixture { dag, chances: x }
    }

    /// The branches of a fork that have a chance.
    pub fn taken(&self, fork: ForkId) -> impl Iterator<Item = usize> {
        self.dag.span(fork).filter(|&branch| self.chances[branch] > 0.0)
    }

    /// Gives each fork the mean over its branches of `worth(branch, the sum over its children)`.
    fn average_up(&self, worth: impl Fn(usize, f64) -> f64) -> f64 {
        let mut means: Vec<f64> = Vec::with_capacity(self.dag.fork_count());
        for fork in self.dag.forks() {
            let below = |branch| total(self.dag.children(branch).iter().map(|&child| means[child]));
            means.push(total(
                self.taken(fork).map(|branch| self.chances[branch] * worth(branch, below(branch))),
            ));
        }
        means[self.dag.source()]
    }

    /// Whether the unfolded support carries a unit of flow for each group, as the tree LP demands.
    pub fn serves_every_group(&self, context: &mut LpContext) -> Result<bool, Exceeded> {
        context.tick(4 * self.dag.size() * context.group_count as u64)?;
        Ok(context.each_group().all(|group| {
            let covers = |branch: usize| context.contains(self.dag.branches[branch].covers, group);
            self.average_up(|branch, below| if covers(branch) { 1.0 } else { below.min(1.0) })
                >= 1.0 - SHORTFALL
        }))
    }

    /// How many forks the support has as a tree, up to `u32::MAX`.
    pub fn tree_forks(&self) -> usize {
        let mut sizes: Vec<u32> = Vec::with_capacity(self.dag.fork_count());
        for fork in self.dag.forks() {
            let children = self.taken(fork).flat_map(|branch| self.dag.children(branch));
            sizes.push(children.fold(1, |size, &child| sizes[child].saturating_add(size)));
        }
        sizes[self.dag.source()] as usize
    }
}
