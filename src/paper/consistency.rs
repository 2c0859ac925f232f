//! The consistency of Ψ with (Ψ′, Ψ″) via Y, as the paper defines it: Section 4.2, and Appendix B.2
//! where vertices are coloured. A set lists one pair for all that differ only by swapping colours.

use super::connection::ConnectionSet;
use super::profiles::next_arrangement;
use super::rules::{Layout, edge_takes_colour};
use crate::dp::Context;
use crate::ids::{BagId, EdgeId};

/// (Γ⃗, Δ⃗), as `[Γ, Δ]` for each colour. Z goes with Γ.
pub(crate) type Pair = Vec<[ConnectionSet; 2]>;

/// A pair of each of the three sets, and a partition of Y, that keep the local rules in every colour.
pub(crate) struct Triple {
    /// Positions in Ψ, Ψ′ and Ψ″.
    pub positions: [usize; 3],
    /// The children's pairs, with their colours in the order that fits.
    pub below: [Pair; 2],
    /// The colour of each edge of Y.
    pub colours: Vec<usize>,
}

/// Whether every pair of each of the three sets is in a triple.
#[cfg(test)]
pub(super) fn is_consistent(
    context: Context,
    layout: &Layout,
    bag: BagId,
    sets: [&[Pair]; 3],
    bought: &[EdgeId],
) -> bool {
    let triples = consistent_triples(context, layout, bag, sets, bought);
    (0..3).all(|set| (0..sets[set].len()).all(|at| triples.iter().any(|triple| triple.positions[set] == at)))
}

/// One triple for each three positions that have any. `bag` must have children.
pub(crate) fn consistent_triples(
    context: Context,
    layout: &Layout,
    bag: BagId,
    sets: [&[Pair]; 3],
    bought: &[EdgeId],
) -> Vec<Triple> {
    let children = context.decomposition.bags[bag].children.expect("an inner bag");
    let mut triples: Vec<Triple> = Vec::new();
    for (own, pair) in sets[0].iter().enumerate() {
        let first = triples.len();
        let [lefts, rights] = [0, 1].map(|side| {
            let all = sets[1 + side]
                .iter()
                .enumerate()
                .flat_map(|(at, below)| swaps(below).map(move |below| (at, below)));
            all.filter(|(_, below)| comes_down(layout, pair, children[side], below)).collect::<Vec<_>>()
        });
        for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
            let positions = [own, left.0, right.0];
            if triples[first..].iter().all(|known| known.positions != positions)
                && let Some(colours) = partition(context, layout, bag, pair, [&left.1, &right.1], bought)
            {
                triples.push(Triple { positions, below: [left.1.clone(), right.1.clone()], colours });
            }
        }
    }
    triples
}

/// A pair with its colours in every order.
fn swaps(pair: &Pair) -> impl Iterator<Item = Pair> {
    let next = |order: &Vec<usize>| {
        let mut order = order.clone();
        next_arrangement(&mut order).then_some(order)
    };
    let orders = std::iter::successors(Some((0..pair.len()).collect()), next);
    orders.map(|order| order.iter().map(|&colour| pair[colour].clone()).collect())
}

/// Whether Δ′ = tc(Δ ∪ Γ′)|t′ in each colour, and the two bags agree on Z.
fn comes_down(layout: &Layout, pair: &Pair, child: BagId, below: &Pair) -> bool {
    let scope = layout.scopes[child];
    pair.iter().zip(below).all(|([gamma, delta], [child_gamma, child_delta])| {
        (gamma.z() ^ child_gamma.z()) & scope.shared == 0
            && scope.delta(delta.clone(), child_gamma) == *child_delta
    })
}

/// A partition of Y under which Γ = tc(Γ′ ∪ Γ″ ∪ Y)|t in each colour.
fn partition(
    Context { problem, decomposition }: Context,
    layout: &Layout,
    bag: BagId,
    pair: &Pair,
    below: [&Pair; 2],
    bought: &[EdgeId],
) -> Option<Vec<usize>> {
    let (k, count) = (problem.k, bought.len() as u32);
    let digits = |number: usize| (0..count).map(|place| number / k.pow(place) % k).collect::<Vec<_>>();
    (0..k.pow(count)).map(digits).find(|colours| {
        pair.iter().enumerate().all(|(colour, [gamma, _])| {
            let is_usable =
                |&(&edge, &own): &(&EdgeId, &usize)| own == colour || !edge_takes_colour(problem, edge);
            let edges =
                bought.iter().zip(colours).filter(is_usable).map(|(&edge, _)| layout.pair(problem, edge));
            let children = decomposition.children(bag);
            layout.gamma(bag, gamma.z(), children.zip(below.map(|pair| &pair[colour][0])), edges) == *gamma
        })
    })
}
