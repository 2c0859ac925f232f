//! The cheapest valid tree that covers every group: the exact optimum that the rounding aims at.
//!
//! Each cell keeps the cheapest tree below it for each set of covered groups, so the work can be
//! exponential in the number of groups. A group is dropped from the sets at the lowest bag that has
//! all its members below it, since nothing above can cover it.

use super::{DpGraph, TransitionId, Tree};
use crate::bits::{self, is_subset};
use crate::decomposition::Decomposition;
use crate::intern::Interner;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;
use crate::sort::Arrange;

/// One tree below a cell.
#[derive(Clone, Copy)]
struct State {
    /// The open groups that it covers, as an interned bit set.
    covered: u32,
    cost: f64,
    transition: TransitionId,
    /// The position of the state that it takes in each child.
    children: [u32; 2],
}

/// Finds the tree in a closed graph that has one cell to a bag on each valid tree, and says how many
/// states it kept. The problem must be feasible.
pub(crate) fn cheapest_covering_tree(
    problem: &Problem,
    decomposition: &Decomposition,
    graph: &DpGraph,
    meter: &mut Meter,
) -> Result<(Tree, usize), Exceeded> {
    let words = problem.groups.len().div_ceil(64);
    let closing = closing_groups(problem, decomposition, words, meter)?;
    let mut sets: Interner<u64> = Interner::default();
    let nothing = sets.intern(&vec![0; words], meter)?;
    let (mut states, mut starts): (Vec<State>, Vec<usize>) = (Vec::new(), vec![0]);
    let (mut found, mut union): (Vec<State>, Vec<u64>) = (Vec::new(), Vec::new());
    let no_child =
        [State { covered: nothing, cost: 0.0, transition: TransitionId::new(0), children: [0; 2] }];
    for cell in graph.cells() {
        let due = if cell == graph.source() { &[][..] } else { &closing[graph.bag(cell)] };
        for transition in graph.transitions(cell) {
            let action = graph.action(transition);
            let [left, right] = [0, 1].map(|side| match graph.children(transition).get(side) {
                Some(&child) => (starts[child], &states[starts[child]..starts[child.index() + 1]]),
                None => (0, &no_child[..]),
            });
            for (a, first) in left.1.iter().enumerate() {
                meter.tick(30 * right.1.len() as u64)?;
                meter.grow(&mut found, right.1.len())?;
                for (b, second) in right.1.iter().enumerate() {
                    union.clear();
                    union.extend(sets[first.covered].iter().zip(&sets[second.covered]).map(|(a, b)| a | b));
                    action.covers.iter().for_each(|group| bits::insert(&mut union, group.index()));
                    if is_subset(due, &union) {
                        union.iter_mut().zip(due).for_each(|(word, due)| *word &= !due);
                        found.push(State {
                            covered: sets.intern(&union, meter)?,
                            cost: action.cost + first.cost + second.cost,
                            transition,
                            children: [(left.0 + a) as u32, (right.0 + b) as u32],
                        });
                    }
                }
            }
        }
        found.arrange_by(|a, b| a.cost.total_cmp(&b.cost));
        let start = states.len();
        for state in found.drain(..) {
            meter.tick(3 * (states.len() - start) as u64)?;
            if !states[start..].iter().any(|kept| is_subset(&sets[state.covered], &sets[kept.covered])) {
                meter.grow(&mut states, 1)?;
                states.push(state);
            }
        }
        starts.push(states.len());
    }

    let (mut tree, mut stack) = (Vec::new(), vec![(graph.source(), starts[graph.source()])]);
    while let Some((cell, position)) = stack.pop() {
        let State { transition, children, .. } = states[position];
        tree.push((cell, transition));
        stack.extend(
            graph.children(transition).iter().zip(children).rev().map(|(&child, at)| (child, at as usize)),
        );
    }
    Ok((tree, states.len()))
}

/// For each bag, the bit set of the groups whose last chance it is; empty if there are none.
fn closing_groups(
    problem: &Problem,
    decomposition: &Decomposition,
    words: usize,
    meter: &mut Meter,
) -> Result<Vec<Vec<u64>>, Exceeded> {
    let mut closing = vec![Vec::new(); decomposition.bags.len()];
    for (group, &requirement) in problem.groups.iter().enumerate() {
        let bag = decomposition.enclosing(&problem.requirements[requirement].members);
        meter.charge(8 * (words - closing[bag].len()) as u64)?;
        closing[bag].resize(words, 0);
        bits::insert(&mut closing[bag], group);
    }
    Ok(closing)
}
