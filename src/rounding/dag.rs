//! The choices of a DP graph that matter to a group.
//!
//! A *fork* stands for a cell, and a *branch* for one of its transitions together with some that
//! follow it. Wherever a branch says nothing, the cheapest tree is meant, so a cost here is what a
//! branch adds to the cheapest tree.

use std::ops::Range;

use super::context::{LpContext, NO_GROUPS, PlanId, SetId};
use crate::dp::{CellId, DpGraph};
use crate::ids::id;
use crate::meter::Exceeded;

id! {
    /// A fork. Its children have smaller ids than it has.
    pub(super) ForkId
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub cost: f64,
    pub covers: SetId,
    pub plan: PlanId,
}

impl Branch {
    /// The branch that takes both.
    pub fn followed_by(self, next: Branch, context: &mut LpContext) -> Result<Branch, Exceeded> {
        Ok(Branch {
            cost: self.cost + next.cost,
            covers: context.union(self.covers, next.covers)?,
            plan: context.join(self.plan, next.plan)?,
        })
    }
}

/// Forks and branches, built from the leaves up. The last fork is the source.
#[derive(Clone, Debug)]
pub(super) struct Dag {
    pub branches: Vec<Branch>,
    /// The cell that each fork stands for. Several forks may be copies of one cell.
    cells: Vec<CellId>,
    branch_starts: Vec<u32>,
    children: Vec<ForkId>,
    child_starts: Vec<u32>,
}

impl Default for Dag {
    fn default() -> Self {
        let (branches, cells, children) = Default::default();
        Dag { branches, cells, branch_starts: vec![0], children, child_starts: vec![0] }
    }
}

/// The memory that a branch takes at the worst moment, in all the copies and tables that hold it.
const BRANCH_BYTES: u64 = 120;

impl Dag {
    /// The source, and the cells below which some group can be covered.
    pub fn new(graph: &DpGraph, context: &mut LpContext) -> Result<Self, Exceeded> {
        let mut dag = Dag::default();
        let mut forks: Vec<Option<ForkId>> = Vec::new();
        context.meter.grow(&mut forks, graph.cell_count())?;
        for cell in graph.cells() {
            context.meter.tick(10 * graph.transitions(cell).len() as u64)?;
            let matters = graph.transitions(cell).any(|transition| {
                !graph.action(transition).covers.is_empty()
                    || graph.children(transition).iter().any(|&child| forks[child].is_some())
            });
            if !matters && cell != graph.source() {
                forks.push(None);
                continue;
            }
            for transition in graph.transitions(cell) {
                let (action, children) = (graph.action(transition), graph.children(transition));
                let cost = graph.cost_through(transition) - graph.cost(cell);
                let covers = match action.covers[..] {
                    [] => NO_GROUPS,
                    _ => context.set(action.covers.iter().copied())?,
                };
                let branch = Branch { cost, covers, plan: PlanId(transition.0) };
                dag.add_branch(branch, children.iter().filter_map(|&child| forks[child]));
            }
            forks.push(dag.end_fork(cell));
            dag.check_memory(context)?;
        }
        Ok(dag)
    }

    pub fn check_memory(&self, context: &LpContext) -> Result<(), Exceeded> {
        context.meter.fits(BRANCH_BYTES * self.branches.len() as u64 + 16 * self.children.len() as u64)
    }

    /// Adds a branch to the fork that is being built.
    #[inline]
    pub fn add_branch(&mut self, branch: Branch, children: impl IntoIterator<Item = ForkId>) {
        self.branches.push(branch);
        self.children.extend(children);
        self.child_starts.push(self.children.len() as u32);
    }

    /// Makes a fork of the branches added since the last one, if there are any.
    pub fn end_fork(&mut self, cell: CellId) -> Option<ForkId> {
        (self.branch_starts[self.cells.len()] < self.branches.len() as u32).then(|| {
            self.cells.push(cell);
            self.branch_starts.push(self.branches.len() as u32);
            self.source()
        })
    }

    /// Drops the branches, and keeps the room.
    pub fn clear(&mut self) {
        self.branches.clear();
        self.cells.clear();
        self.children.clear();
        self.branch_starts.truncate(1);
        self.child_starts.truncate(1);
    }

    pub fn source(&self) -> ForkId {
        ForkId::new(self.cells.len() - 1)
    }

    pub fn fork_count(&self) -> usize {
        self.cells.len()
    }

    /// The forks, children before parents.
    pub fn forks(&self) -> impl DoubleEndedIterator<Item = ForkId> + use<> {
        (0..self.cells.len()).map(ForkId::new)
    }

    pub fn cell(&self, fork: ForkId) -> CellId {
        self.cells[fork]
    }

    /// The positions of a fork's branches.
    #[inline]
    pub fn span(&self, fork: ForkId) -> Range<usize> {
        self.branch_starts[fork] as usize..self.branch_starts[fork.index() + 1] as usize
    }

    #[inline]
    pub fn children(&self, branch: usize) -> &[ForkId] {
        &self.children[self.child_starts[branch] as usize..self.child_starts[branch + 1] as usize]
    }

    /// The work of one simple pass over everything.
    pub fn size(&self) -> u64 {
        (self.branches.len() + self.children.len()) as u64
    }

    pub fn costs(&self) -> impl Iterator<Item = f64> {
        self.branches.iter().map(|branch| branch.cost)
    }

    pub fn dearest_branch(&self) -> f64 {
        self.costs().fold(0.0, f64::max)
    }

    /// One pass up, which gives each fork a value made from those of the forks before it.
    pub fn fold_up<T>(&self, value: impl Fn(ForkId, &[T]) -> T) -> Vec<T> {
        let mut values = Vec::with_capacity(self.fork_count());
        self.forks().for_each(|fork| values.push(value(fork, &values)));
        values
    }

    /// The branches of the tree that takes the chosen one in each fork, breadth first.
    pub fn tree(&self, choose: impl Fn(ForkId) -> Option<usize>) -> Vec<usize> {
        let (mut tree, mut next) = (Vec::from_iter(choose(self.source())), 0);
        while let Some(&branch) = tree.get(next) {
            tree.extend(self.children(branch).iter().filter_map(|&child| choose(child)));
            next += 1;
        }
        tree
    }

    /// For each fork, how many of the branches that pass the test lead to it from the source.
    /// The source counts as having one.
    pub fn parent_counts(&self, passes: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut counts = vec![0; self.fork_count()];
        counts[self.source()] = 1;
        for fork in self.forks().rev() {
            if counts[fork] > 0 {
                let branches = self.span(fork).filter(|&branch| passes(branch));
                branches.flat_map(|branch| self.children(branch)).for_each(|&child| counts[child] += 1);
            }
        }
        counts
    }

    /// The valid trees whose branches all pass the test; none if there is no such tree.
    pub fn filter(&self, passes: impl Fn(usize) -> bool) -> Option<Dag> {
        let parents = self.parent_counts(&passes);
        let (mut kept, mut forks) = (Dag::default(), vec![None; self.fork_count()]);
        for fork in self.forks().filter(|&fork| parents[fork] > 0) {
            for branch in self.span(fork).filter(|&branch| passes(branch)) {
                let children = self.children(branch).iter().map(|&child| forks[child]);
                if children.clone().all(|child| child.is_some()) {
                    kept.add_branch(self.branches[branch], children.flatten());
                }
            }
            forks[fork] = kept.end_fork(self.cell(fork));
        }
        forks[self.source()].map(|_| kept)
    }
}
