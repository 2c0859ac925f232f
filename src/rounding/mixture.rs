//! A solution of the LP, as the chance of each branch in its fork.

use super::context::{LpContext, NO_GROUPS, PlanId};
use super::dag::{Branch, Dag, ForkId};
use super::flow::EPSILON;
use crate::dp::DpGraph;
use crate::meter::Exceeded;
use crate::problem::total;

/// How far short of one unit a group's flow may fall by round-off.
const SHORTFALL: f64 = 1e-6;

/// The most trees that a mixture is peeled into.
const MAX_TREES: usize = 1000;

/// A way to draw a tree: each fork takes a branch by fixed chances, however it was reached.
#[derive(Clone)]
pub(super) struct Mixture {
    pub dag: Dag,
    /// For each branch. Those of a fork that can be reached sum to 1.
    pub chances: Vec<f64>,
}

/// A solution of the tree LP, or of a relaxation of it.
#[derive(Clone)]
pub(super) struct LpSolution {
    pub mixture: Mixture,
    /// Its value, as far as that is proved: no tree that covers every group adds less to the cheapest tree.
    pub bound: f64,
}

impl LpSolution {
    /// The cheapest tree, which solves the LP that has no flows.
    pub fn cheapest_tree(graph: &DpGraph) -> Self {
        let (mut dag, plan) = (Dag::default(), PlanId(graph.cheapest(graph.source()).0));
        dag.add_branch(Branch { cost: 0.0, covers: NO_GROUPS, plan }, []);
        dag.end_fork(graph.source());
        LpSolution { mixture: Mixture { dag, chances: vec![1.0] }, bound: 0.0 }
    }

    /// The one tree of a simplified graph that is down to a single branch, which covers every group.
    pub fn forced(dag: &Dag) -> Option<Self> {
        let [Branch { cost, .. }] = dag.branches[..] else { return None };
        Some(LpSolution { mixture: Mixture { dag: dag.clone(), chances: vec![1.0] }, bound: cost })
    }

    /// Keeps the better of two to sample: one that gives each group a chance, and then the higher bound.
    pub fn offer(&mut self, other: &LpSolution, context: &LpContext) {
        let merit = |solution: &LpSolution| (solution.mixture.reaches_every_group(context), solution.bound);
        if merit(other) >= merit(self) {
            self.clone_from(other);
        }
    }
}

impl Mixture {
    pub fn new(dag: &Dag, x: &[f64]) -> Self {
        let mut chances = x.to_vec();
        for fork in dag.forks() {
            let x = &mut chances[dag.span(fork)];
            x.iter_mut().filter(|x| **x < EPSILON).for_each(|x| *x = 0.0);
            match total(x.iter().copied()) {
                0.0 => x[0] = 1.0,
                sum => x.iter_mut().for_each(|x| *x /= sum),
            }
        }
        Mixture { dag: dag.clone(), chances }
    }

    /// The chance that a sample takes each branch.
    fn x(&self) -> Vec<f64> {
        let (mut x, mut reached) = (self.chances.clone(), vec![0.0; self.dag.fork_count()]);
        reached[self.dag.source()] = 1.0;
        for fork in self.dag.forks().rev() {
            for branch in self.taken(fork) {
                x[branch] *= reached[fork];
                self.dag.children(branch).iter().for_each(|&child| reached[child] += x[branch]);
            }
        }
        x
    }

    fn reaches_every_group(&self, context: &LpContext) -> bool {
        let taken = self.dag.branches.iter().zip(self.x()).filter(|&(_, x)| x > 0.0);
        context.make_all_groups(taken.map(|(branch, _)| branch.covers))
    }

    /// The same x as a choice among whole trees, of which there are no more than branches in use.
    /// Each follows the largest x that is left, and takes as much of it as it can.
    pub fn peeled(&self, context: &mut LpContext) -> Result<Mixture, Exceeded> {
        let (mut left, mut trees, mut weights) = (self.x(), Dag::default(), Vec::new());
        while weights.len() < MAX_TREES {
            let tree = self.dag.tree(|fork| self.taken(fork).max_by(|&a, &b| left[a].total_cmp(&left[b])));
            let weight = tree.iter().map(|&branch| left[branch]).fold(1.0, f64::min);
            if weight < EPSILON {
                break;
            }
            tree.iter().for_each(|&branch| left[branch] -= weight);
            let mut branches = tree[1..].iter().map(|&branch| self.dag.branches[branch]);
            let whole = branches.try_fold(self.dag.branches[tree[0]], |a, b| a.followed_by(b, context))?;
            trees.add_branch(whole, []);
            weights.push(weight);
        }
        trees.end_fork(self.dag.cell(self.dag.source()));
        Ok(Mixture::new(&trees, &weights))
    }

    /// The branches of a fork that have a chance.
    pub fn taken(&self, fork: ForkId) -> impl Iterator<Item = usize> {
        self.dag.span(fork).filter(|&branch| self.chances[branch] > 0.0)
    }

    /// Whether an optimal solution of the LP on its graph needs no more unfolding.
    pub fn solves_the_tree_lp(&self, context: &mut LpContext) -> Result<bool, Exceeded> {
        Ok(self.tree_forks() == self.forks() || (self.is_compact() && self.serves_every_group(context)?))
    }

    /// Whether the support is not much larger as a tree.
    pub fn is_compact(&self) -> bool {
        self.tree_forks() <= 2 * self.forks()
    }

    /// How many forks a sample may reach.
    pub fn forks(&self) -> usize {
        let parents = self.dag.parent_counts(|branch| self.chances[branch] > 0.0);
        parents.iter().filter(|&&count| count > 0).count()
    }

    /// Whether the unfolded support carries a unit of flow for each group, as the tree LP demands.
    fn serves_every_group(&self, context: &mut LpContext) -> Result<bool, Exceeded> {
        context.tick(4 * self.dag.size() * context.group_count as u64)?;
        Ok(context.each_group().all(|group| {
            let covers = |branch: usize| context.contains(self.dag.branches[branch].covers, group);
            let flows = self.dag.fold_up(|fork, flows| {
                let below = |branch| total(self.dag.children(branch).iter().map(|&child| flows[child]));
                let through = |branch| if covers(branch) { 1.0 } else { below(branch).min(1.0) };
                total(self.taken(fork).map(|branch| self.chances[branch] * through(branch)))
            });
            flows[self.dag.source()] >= 1.0 - SHORTFALL
        }))
    }

    /// How many forks the support has as a tree, up to `u32::MAX`.
    fn tree_forks(&self) -> usize {
        let sizes: Vec<u32> = self.dag.fold_up(|fork, sizes| {
            let children = self.taken(fork).flat_map(|branch| self.dag.children(branch));
            children.fold(1, |size: u32, &child| size.saturating_add(sizes[child]))
        });
        sizes[self.dag.source()] as usize
    }
}
