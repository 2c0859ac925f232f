//! Tree decompositions: found by elimination, balanced on request, and put in the paper's normal form.

mod anneal;
mod balance;
mod elimination;
mod exact;
mod minor;
mod normal;
mod search;
#[cfg(test)]
mod tests;
mod window;

use crate::ids::{BagId, VertexId};
use crate::instance::TreeDecomposition;
use crate::meter::{Exceeded, Meter, unmetered};
use crate::problem::Problem;
pub(crate) use anneal::Annealing;
pub(crate) use balance::balance;
pub(crate) use elimination::{Eliminated, Elimination, Heuristic};
pub(crate) use minor::width_bound;
pub use normal::BagKind;
pub(crate) use normal::Decomposition;
pub(crate) use search::PROOF_WORK;

/// What a bag of the normal form takes, without its vertices.
const BAG_BYTES: u64 = 80;

/// The most work that [`Plan::new`] spends on annealing.
const PLAN_WORK: u64 = 10_000_000;

/// Where the bags come from. Neither kind has the roots added yet.
#[derive(Clone, Debug)]
pub(crate) enum Plan {
    /// The instance's own decomposition, with its bags and its top bag.
    Supplied,
    /// The bags of an elimination order.
    Eliminated {
        elimination: Elimination,
        /// The top, as a bag of [`Elimination::tree`]; none for the centre.
        top: Option<BagId>,
    },
}

impl Plan {
    /// The supplied decomposition, or else the best order that is found if a bag of `n` vertices takes
    /// `growth`ⁿ work.
    pub fn new(problem: &Problem, growth: f64) -> Self {
        if problem.instance.decomposition.is_some() {
            return Plan::Supplied;
        }
        let (elimination, _) = Elimination::best(&problem.instance, &problem.roots, growth, PLAN_WORK);
        Plan::Eliminated { elimination, top: None }
    }

    /// The planned tree without the roots, and its top bag. It is one tree, of at least one bag.
    pub fn tree(&self, problem: &Problem) -> (TreeDecomposition, BagId) {
        match self {
            Plan::Supplied => {
                let mut tree = problem.instance.decomposition.clone().unwrap_or_default();
                tree.bags.iter_mut().for_each(|bag| bag.retain(|&vertex| !problem.is_root(vertex)));
                (connected(tree), BagId(0))
            }
            Plan::Eliminated { elimination, top } => {
                let tree = elimination.tree();
                let top = top.unwrap_or_else(|| centre(&tree));
                (tree, top)
            }
        }
    }

    /// The width that its normal form has, with the roots in every bag, if it is not balanced.
    pub fn width(&self, problem: &Problem) -> usize {
        let largest = match self {
            Plan::Supplied => self.tree(problem).0.bags.iter().map(Vec::len).max().unwrap_or(0),
            Plan::Eliminated { elimination, .. } => {
                let eliminated = elimination.order.iter().map(|step| step.neighbours.len() + 1);
                eliminated.fold(elimination.core.len(), usize::max)
            }
        };
        (largest + problem.roots.len()).saturating_sub(1)
    }

    /// A width that no decomposition with the roots in every bag is below.
    pub fn width_bound(&self, problem: &Problem) -> usize {
        let (roots, own) = (problem.roots.len(), self.width(problem));
        (width_bound(&problem.instance, &problem.roots, own.saturating_sub(roots), PROOF_WORK) + roots)
            .min(own)
    }

    /// The decomposition that the engines work on.
    pub fn decomposition(&self, problem: &Problem, balanced: bool) -> Decomposition {
        unmetered(|meter| self.metered_decomposition(problem, balanced, meter))
    }

    /// As [`decomposition`](Self::decomposition), and charges for it before it is built.
    pub fn metered_decomposition(
        &self,
        problem: &Problem,
        balanced: bool,
        meter: &mut Meter,
    ) -> Result<Decomposition, Exceeded> {
        let (tree, top) = self.tree(problem);
        // Each link past a bag's second makes a copy of it, in the normal form and in balancing alike.
        let (neighbours, roots) = (tree.neighbours(), problem.roots.len());
        let bytes = |(bag, links): (&Vec<VertexId>, &Vec<BagId>)| {
            links.len().max(2) as u64 * (BAG_BYTES + 4 * (bag.len() + roots) as u64)
        };
        meter.charge(tree.bags.iter().zip(&neighbours).map(bytes).sum())?;
        Ok(if balanced {
            Decomposition::new(problem, &balance(&tree, top), BagId(0))
        } else {
            Decomposition::new(problem, &tree, top)
        })
    }
}

/// Makes one tree of a forest, by hanging the other trees from bag 0.
pub(crate) fn connected(mut tree: TreeDecomposition) -> TreeDecomposition {
    if tree.bags.is_empty() {
        tree.bags.push(Vec::new());
    }
    let parent = tree.rooted_at(BagId(0)).parent;
    let tops = (1..parent.len()).map(BagId::new).filter(|&bag| parent[bag].is_none());
    tree.links.extend(tops.map(|top| [BagId(0), top]));
    tree
}

/// The middle of a longest path, which gives the least height.
fn centre(tree: &TreeDecomposition) -> BagId {
    let farthest = |order: &[BagId]| *order.last().expect("a tree has a bag");
    let rooted = tree.rooted_at(farthest(&tree.rooted_at(BagId(0)).order));
    let end = farthest(&rooted.order);
    std::iter::successors(Some(end), |&bag| rooted.parent[bag]).nth(rooted.depth[end] / 2).unwrap_or(end)
}

/// The vertices that two ascending lists share.
pub(crate) fn shared(a: &[VertexId], b: &[VertexId]) -> Vec<VertexId> {
    a.iter().copied().filter(|vertex| b.binary_search(vertex).is_ok()).collect()
}
