//! The rounding of Garg, Konjevod and Ravi: from the source, take one transition in each cell with
//! the chance x(transition) / x(cell), and go on into all its children.

use rand::{Rng, RngCore};

use crate::dp::{CellId, TransitionId};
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

/// A transition with x > 0, in one copy of its cell. Unlike the support's nodes, moves leave out and
/// merge nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub cell: CellId,
    pub transition: TransitionId,
    /// The move that leads to its cell; none at the source.
    pub above: Option<usize>,
    pub x: f64,
    /// x(transition) / x(cell).
    pub chance: f64,
    /// The support's node for the last real choice on the way here, its own included. A sample makes
    /// the move exactly if it takes that node.
    pub decider: Option<usize>,
}

/// A solved tree LP, ready to be sampled.
#[derive(Clone, Debug)]
pub(crate) struct Rounding {
    pub(super) support: Support,
    node_ends: Ends,
    /// In pre-order.
    moves: Vec<Move>,
    move_ends: Ends,
}

/// For each item of a forest in pre-order, one past the last item below it.
#[derive(Clone, Debug)]
struct Ends(Vec<u32>);

impl Ends {
    fn new(parents: impl DoubleEndedIterator<Item = Option<usize>> + ExactSizeIterator) -> Self {
        let mut ends: Vec<u32> = (1..=parents.len() as u32).collect();
        for (position, parent) in parents.enumerate().rev() {
            if let Some(parent) = parent {
                ends[parent] = ends[parent].max(ends[position]);
            }
        }
        Ends(ends)
    }

    /// An item and the siblings that follow it, up to `end`.
    fn siblings(&self, first: usize, end: usize) -> impl Iterator<Item = usize> {
        let inside = move |item: usize| (item < end).then_some(item);
        std::iter::successors(inside(first), move |&item| inside(self.0[item] as usize))
    }
}

impl Rounding {
    pub(super) fn from_support(support: Support, moves: Vec<Move>) -> Self {
        let node_ends = Ends::new(support.nodes.iter().map(|node| node.parent));
        let move_ends = Ends::new(moves.iter().map(|one| one.above));
        Rounding { support, node_ends, moves, move_ends }
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The moves that leave the copy of `cell` below a move, or below none for the source.
    pub fn moves_in(&self, cell: CellId, above: Option<usize>) -> impl Iterator<Item = usize> {
        let (first, end) = above.map_or((0, self.moves.len()), |at| (at + 1, self.move_ends.0[at] as usize));
        self.move_ends.siblings(first, end).filter(move |&one| self.moves[one].cell == cell)
    }

    /// The cells of the DP graph that a sample is in, given its nodes in ascending order.
    pub fn cells(&self, nodes: &[usize]) -> impl Iterator<Item = CellId> {
        let is_made =
            |one: usize| self.moves[one].decider.is_none_or(|node| nodes.binary_search(&node).is_ok());
        self.moves.iter().filter(move |one| one.above.is_none_or(is_made)).map(|one| one.cell)
    }

    /// The part of the DP tree that the LP uses, in pre-order. `Node::cell` is the graph's `CellId`.
    pub fn support(&self) -> &Support {
        &self.support
    }

    /// A whole sample.
    pub fn draw(&self, rng: &mut impl RngCore) -> Draw {
        let mut walk = self.start();
        self.outcome(std::iter::from_fn(|| self.choose(&mut walk, rng)).collect())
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
        self.descend(walk, taken);
        Some(Choice { node, taken, draw })
    }

    /// What these choices buy and cover.
    pub fn outcome(&self, choices: Vec<Choice>) -> Draw {
        let taken = || choices.iter().map(|choice| &self.support.nodes[choice.taken]);
        Draw {
            edges: distinct(taken().flat_map(|node| node.edges.iter().copied())),
            covers: distinct(taken().flat_map(|node| node.covers.iter().copied())),
            choices,
        }
    }

    /// The walk that takes these transitions, those above them, and every forced one. Of two that
    /// exclude each other, it takes the later. It stops at any other choice, so with it comes whether it is complete.
    pub fn follow(&self, taken: &[usize]) -> (Draw, bool) {
        let nodes = &self.support.nodes;
        let mut wanted = vec![None; nodes.len()];
        for &node in taken.iter().rev() {
            let mut next = nodes.get(node).filter(|node| !node.is_cell).map(|_| node);
            while let Some(transition) = next
                && let Some(cell) = nodes[transition].parent.filter(|&cell| wanted[cell].is_none())
            {
                wanted[cell] = Some(transition);
                next = nodes[cell].parent;
            }
        }
        let (mut choices, mut complete, mut walk) = (Vec::new(), true, self.start());
        while let Some(node) = walk.pending.pop() {
            match wanted[node].or(self.children(node).nth(1).is_none().then_some(node + 1)) {
                Some(taken) => {
                    choices.push(Choice { node, taken, draw: None });
                    self.descend(&mut walk, taken);
                }
                None => complete = false,
            }
        }
        (self.outcome(choices), complete)
    }

    fn descend(&self, walk: &mut Walk, transition: usize) {
        let first = walk.pending.len();
        walk.pending.extend(self.children(transition));
        walk.pending[first..].reverse();
    }

    fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        self.node_ends.siblings(node + 1, self.node_ends.0[node] as usize)
    }
}
