//! The rounding of Garg, Konjevod and Ravi: from the source, take one transition in each cell with
//! the chance x(transition) / x(cell), and go on into all its children.

use rand::{Rng, RngCore};

use crate::ids::EdgeId;
use crate::problem::distinct;
use crate::view::Support;

/// The transition that a sample took in one cell. Both are positions in the support's nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Choice {
    pub node: usize,
    pub taken: usize,
    /// The number in [0, 1) that decided it; none if there was one option. The options share that
    /// interval in their order.
    pub draw: Option<f64>,
}

/// A sample, or the start of one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Draw {
    /// In the order of the walk.
    pub choices: Vec<Choice>,
    /// In ascending order.
    pub edges: Vec<EdgeId>,
    /// The groups that it covers, as positions in the requirements, in ascending order.
    pub covers: Vec<usize>,
}

/// A sample in the making.
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    /// The cells that it has reached and not yet decided; the last is next.
    pending: Vec<usize>,
}

/// A solved tree LP, ready to be sampled.
#[derive(Clone, Debug)]
pub(crate) struct Rounding {
    pub(super) support: Support,
    /// For each node of the support, one past the last node below it.
    ends: Vec<usize>,
}

impl Rounding {
    pub(super) fn from_support(support: Support) -> Self {
        let mut ends: Vec<usize> = (1..=support.nodes.len()).collect();
        for (position, node) in support.nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                ends[parent] = ends[parent].max(ends[position]);
            }
        }
        Rounding { support, ends }
    }

    /// The part of the DP tree that the LP uses, in pre-order. `Node::cell` is the graph's `CellId`.
    pub fn support(&self) -> &Support {
        &self.support
    }

    /// A whole sample.
    pub fn draw(&self, rng: &mut impl RngCore) -> Draw {
        let mut walk = self.start();
        let choices: Vec<Choice> = std::iter::from_fn(|| self.choose(&mut walk, rng)).collect();
        self.outcome(&choices)
    }

    /// A walk that stands at the source.
    pub fn start(&self) -> Walk {
        Walk { pending: vec![0] }
    }

    /// Decides the next cell, depth first; none when the sample is complete.
    pub fn choose(&self, walk: &mut Walk, rng: &mut impl RngCore) -> Option<Choice> {
        let node = walk.pending.pop()?;
        let draw = self.children(node).nth(1).map(|_| rng.random::<f64>());
        let (mut taken, mut passed) = (node, 0.0);
        for option in self.children(node) {
            taken = option;
            passed += self.support.nodes[option].chance;
            if draw.is_some_and(|draw| draw < passed) {
                break;
            }
        }
        let first = walk.pending.len();
        walk.pending.extend(self.children(taken));
        walk.pending[first..].reverse();
        Some(Choice { node, taken, draw })
    }

    /// What these choices buy and cover.
    pub fn outcome(&self, choices: &[Choice]) -> Draw {
        let taken = || choices.iter().map(|choice| &self.support.nodes[choice.taken]);
        Draw {
            choices: choices.to_vec(),
            edges: distinct(taken().flat_map(|node| node.edges.iter().copied())),
            covers: distinct(taken().flat_map(|node| node.covers.iter().copied())),
        }
    }

    fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let inside = move |child: usize| (child < self.ends[node]).then_some(child);
        std::iter::successors(inside(node + 1), move |&child| inside(self.ends[child]))
    }
}
