//! The LP's solution in the DP tree's own cells and transitions, and the exact chance of each group.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::census::tree_size;
use super::context::LpContext;
use super::dag::ForkId;
use super::mixture::Mixture;
use super::sample::{Move, Rounding};
use crate::dp::{CellId, DpGraph, TransitionId};
use crate::meter::Exceeded;
use crate::problem::{Problem, distinct, total};
use crate::sort::Arrange;
use crate::view::{Chance, Node, Support};

/// About what a node of the support takes, with its lists.
const NODE_BYTES: u64 = 256;

/// A branch that is being followed through the cells that it stands for.
#[derive(Clone)]
struct Strand {
    x: f64,
    branch: usize,
    transitions: Rc<[TransitionId]>,
}

pub(super) fn build(
    problem: &Problem,
    graph: &DpGraph,
    mixture: &Mixture,
    context: &mut LpContext,
) -> Result<Rounding, Exceeded> {
    let (nodes, mut moves) = expand(problem, graph, mixture, context)?;
    let nodes = drop_idle(nodes, &mut moves);
    let integral = nodes.iter().all(|node| node.chance == 1.0);
    let value = if integral {
        // The same sum as a solution's cost, so that the two compare equal.
        problem.cost(&distinct(nodes.iter().flat_map(|node| node.edges.iter().copied())))
    } else {
        total(nodes.iter().map(|node| node.x * node.cost))
    };
    let [rows, columns] = context.size;
    let chances = chances(problem, &nodes, context)?;
    let support = Support {
        value,
        lower_bound: 0.0,
        stopped_early: false,
        integral,
        rows,
        columns,
        solves: context.solves,
        tree_size: tree_size(graph),
        nodes,
        chances,
    };
    Ok(Rounding::from_support(support, moves))
}

impl Rounding {
    pub(super) fn bytes(&self) -> u64 {
        NODE_BYTES * self.support.nodes.len() as u64 + size_of_val(self.moves()) as u64
    }
}

/// Walks down the DP tree with all the strands that reach each cell. Strands that take the same
/// transition become one node, which keeps the LP's constraints and its value.
fn expand(
    problem: &Problem,
    graph: &DpGraph,
    mixture: &Mixture,
    context: &mut LpContext,
) -> Result<(Vec<Node>, Vec<Move>), Exceeded> {
    enum Visit {
        Cell(CellId),
        Transition(CellId, TransitionId),
    }
    let Mixture { dag, chances } = mixture;
    let split = |fork: ForkId, x: f64, context: &LpContext| -> Vec<Strand> {
        let transitions = |branch: usize| context.transitions(dag.branches[branch].plan).into();
        let strand = |branch| Strand { x: x * chances[branch], branch, transitions: transitions(branch) };
        mixture.taken(fork).map(strand).collect()
    };
    let mass = |strands: &[Strand]| total(strands.iter().map(|strand| strand.x));
    let (mut nodes, mut moves): (Vec<Node>, Vec<Move>) = Default::default();
    // With each visit go the node and the move above it, its chance there, and its strands.
    let mut stack = vec![(Visit::Cell(graph.source()), None, None, 1.0, split(dag.source(), 1.0, context))];
    while let Some((visit, parent, last_move, chance, strands)) = stack.pop() {
        context.tick(100 * strands.len() as u64)?;
        context.meter.fits(2 * (NODE_BYTES * nodes.len() as u64 + size_of_val(&moves[..]) as u64))?;
        let above: Option<&Node> = parent.map(|parent| &nodes[parent]);
        let mut node = Node {
            is_cell: matches!(visit, Visit::Cell(_)),
            parent,
            bag: above.and_then(|above| above.bag),
            cell: None,
            x: above.map_or(1.0, |above| above.x) * chance,
            chance,
            edges: Vec::new(),
            vertices: Vec::new(),
            cost: 0.0,
            covers: Vec::new(),
        };
        match visit {
            Visit::Cell(cell) => {
                let mut options: BTreeMap<TransitionId, Vec<Strand>> = BTreeMap::new();
                for strand in strands {
                    let fork = dag.children(strand.branch).iter().find(|&&fork| dag.cell(fork) == cell);
                    for strand in
                        fork.map_or_else(|| vec![strand.clone()], |&fork| split(fork, strand.x, context))
                    {
                        options.entry(strand.transition(graph, cell)).or_default().push(strand);
                    }
                }
                let is_merged = options.len() == 1 && node.bag == Some(graph.bag(cell));
                if !is_merged {
                    node.bag = parent.map(|_| graph.bag(cell));
                    node.cell = Some(cell.index());
                    nodes.push(node);
                }
                let parent = if is_merged { parent } else { Some(nodes.len() - 1) };
                let whole = total(options.values().map(|strands| mass(strands)));
                for (transition, strands) in options.into_iter().rev() {
                    let chance = mass(&strands) / whole;
                    stack.push((Visit::Transition(cell, transition), parent, last_move, chance, strands));
                }
            }
            Visit::Transition(cell, transition) => {
                let position = parent.filter(|&parent| !nodes[parent].is_cell).unwrap_or_else(|| {
                    nodes.push(node);
                    nodes.len() - 1
                });
                let (node, action) = (&mut nodes[position], graph.action(transition));
                node.edges.extend(&action.edges);
                node.vertices.extend(&action.vertices);
                node.covers.extend(action.covers.iter().map(|&group| problem.groups[group]));
                node.cost += action.cost;
                let inherited = last_move.and_then(|above: usize| moves[above].decider);
                let decider = if chance < 1.0 { Some(position) } else { inherited };
                moves.push(Move { cell, transition, above: last_move, x: node.x, chance, decider });
                for &child in graph.children(transition).iter().rev() {
                    stack.push((
                        Visit::Cell(child),
                        Some(position),
                        Some(moves.len() - 1),
                        1.0,
                        strands.clone(),
                    ));
                }
            }
        }
    }
    for node in &mut nodes {
        node.edges.arrange();
        node.vertices.arrange();
        node.covers = distinct(node.covers.drain(..));
    }
    Ok((nodes, moves))
}

impl Strand {
    /// What the plan takes in a cell, or else the cheapest transition.
    fn transition(&self, graph: &DpGraph, cell: CellId) -> TransitionId {
        let mut span = graph.transitions(cell);
        let (count, first) = (span.len(), span.next().expect("every cell has a transition"));
        let next = self.transitions.get(self.transitions.partition_point(|&planned| planned < first));
        next.copied()
            .filter(|next| next.index() < first.index() + count)
            .unwrap_or_else(|| graph.cheapest(cell))
    }
}

/// Leaves out the subtrees that buy, cover and decide nothing.
fn drop_idle(nodes: Vec<Node>, moves: &mut [Move]) -> Vec<Node> {
    let mut busy = vec![false; nodes.len()];
    for (position, node) in nodes.iter().enumerate().rev() {
        let acts = !(node.edges.is_empty() && node.vertices.is_empty() && node.covers.is_empty());
        busy[position] |= acts || node.chance < 1.0 || node.bag.is_none();
        if let Some(parent) = node.parent {
            busy[parent] |= busy[position];
        }
    }
    let (mut kept, mut places) = (Vec::new(), Vec::with_capacity(nodes.len()));
    for (node, busy) in nodes.into_iter().zip(busy) {
        places.push(kept.len());
        if busy {
            kept.push(Node { parent: node.parent.map(|parent| places[parent]), ..node });
        }
    }
    moves.iter_mut().for_each(|one| one.decider = one.decider.map(|node| places[node]));
    kept
}

/// One pass up for each group. A cell averages its options; a transition misses the group only if
/// all its children do.
fn chances(problem: &Problem, nodes: &[Node], context: &mut LpContext) -> Result<Vec<Chance>, Exceeded> {
    let certain =
        distinct(nodes.iter().filter(|node| node.x == 1.0).flat_map(|node| node.covers.iter().copied()));
    let mut chances = Vec::new();
    for &requirement in &problem.groups {
        let mut chance = 1.0;
        if certain.binary_search(&requirement).is_err() {
            context.tick(10 * nodes.len() as u64)?;
            let mut missed: Vec<f64> =
                nodes.iter().map(|node| if node.is_cell { 0.0 } else { 1.0 }).collect();
            for (position, node) in nodes.iter().enumerate().rev() {
                match node.parent {
                    Some(parent) if node.is_cell => missed[parent] *= missed[position],
                    Some(parent) if !node.covers.contains(&requirement) => {
                        missed[parent] += node.chance * missed[position];
                    }
                    _ => {}
                }
            }
            chance -= missed[0];
        }
        chances.push(Chance { requirement, chance });
    }
    Ok(chances)
}
