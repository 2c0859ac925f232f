//! Lazy unfolding: solve the LP on the graph, and copy shared forks only where the solution uses them.

use super::dag::{Dag, ForkId};
use super::flow::DUST;
use super::lp;
use super::simplify::simplify;
use super::workshop::Workshop;
use crate::meter::Exceeded;
use crate::problem::total;

/// How far short of one unit a group's flow may fall by round-off.
const SHORTFALL: f64 = 1e-6;

/// The most forks that one round copies, beyond those of the support itself.
const MOST_COPIES: usize = 200;

/// A way to draw a tree: each fork takes a branch by fixed chances, however it was reached.
pub(super) struct Mixture {
    pub dag: Dag,
    /// For each branch. Those of a fork that can be reached sum to 1.
    pub chances: Vec<f64>,
}

/// An optimal solution of the tree LP; none if its value is above the ceiling.
pub(super) fn solve(mut dag: Dag, ceiling: f64, shop: &mut Workshop) -> Result<Option<Mixture>, Exceeded> {
    loop {
        if let Some(mixture) = Mixture::forced(&dag) {
            return Ok((dag.branches[0].cost <= ceiling).then_some(mixture));
        }
        let Some(x) = lp::solve(&dag, ceiling, shop)? else { return Ok(None) };
        let mixture = Mixture::new(dag, x);
        let parents = mixture.dag.parent_counts(|branch| mixture.chances[branch] > 0.0);
        let forks = parents.iter().filter(|&&count| count > 0).count();
        if mixture.serves_every_group(shop)? && mixture.tree_forks() <= 2 * forks {
            return Ok(Some(mixture));
        }
        if parents.iter().all(|&count| count <= 1) {
            return Err(shop.gave_up());
        }
        match simplify(mixture.unfold(forks + MOST_COPIES), shop)? {
            Some(unfolded) => dag = unfolded,
            None => return Ok(None),
        }
    }
}

impl Mixture {
    /// The one tree of a simplified graph that is down to a single branch, which covers every group.
    pub fn forced(dag: &Dag) -> Option<Self> {
        (dag.branches.len() == 1).then(|| Mixture { dag: dag.clone(), chances: vec![1.0] })
    }

    fn new(dag: Dag, mut x: Vec<f64>) -> Self {
        for fork in dag.forks() {
            let x = &mut x[dag.span(fork)];
            x.iter_mut().filter(|x| **x < DUST).for_each(|x| *x = 0.0);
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
    fn serves_every_group(&self, shop: &mut Workshop) -> Result<bool, Exceeded> {
        shop.tick(4 * self.dag.size() * shop.group_count as u64)?;
        Ok(shop.each_group().all(|group| {
            let covers = |branch: usize| shop.contains(self.dag.branches[branch].covers, group);
            self.average_up(|branch, below| if covers(branch) { 1.0 } else { below.min(1.0) })
                >= 1.0 - SHORTFALL
        }))
    }

    /// How many forks the support has as a tree, up to `u32::MAX`.
    fn tree_forks(&self) -> usize {
        let mut sizes: Vec<u32> = Vec::with_capacity(self.dag.fork_count());
        for fork in self.dag.forks() {
            let children = self.taken(fork).flat_map(|branch| self.dag.children(branch));
            sizes.push(children.fold(1, |size, &child| sizes[child].saturating_add(size)));
        }
        sizes[self.dag.source()] as usize
    }

    /// The graph with the top of its support copied into a tree of about `most` forks. Each copy
    /// keeps its unused branches, which lead back into the shared graph.
    fn unfold(&self, most: usize) -> Dag {
        // Breadth first, so the copies of one fork's children are consecutive.
        let mut copies = vec![self.dag.source()];
        let mut first_child = Vec::new();
        while first_child.len() < copies.len() && copies.len() < most {
            let fork = copies[first_child.len()];
            first_child.push(copies.len());
            copies.extend(self.taken(fork).flat_map(|branch| self.dag.children(branch)));
        }
        let mut dag = self.dag.clone();
        let last = dag.fork_count() + copies.len() - 1;
        for (position, &fork) in copies.iter().enumerate().rev() {
            let mut fresh =
                first_child.get(position).map(|&first| (first..).map(|at| ForkId::new(last - at)));
            for branch in self.dag.span(fork) {
                let children = self.dag.children(branch);
                match fresh.as_mut().filter(|_| self.chances[branch] > 0.0) {
                    Some(fresh) => dag.add_branch(self.dag.branches[branch], fresh.take(children.len())),
                    None => dag.add_branch(self.dag.branches[branch], children.iter().copied()),
                }
            }
            dag.end_fork(self.dag.cell(fork));
        }
        dag
    }
}
