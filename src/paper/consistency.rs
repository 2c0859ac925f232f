//! The consistency of Ψ with (Ψ′, Ψ″) via Y, as the paper defines it: Section 4.2, and Appendix B.2
//! where vertices are coloured.

use super::connection::ConnectionSet;
use super::rules::{Layout, edge_takes_colour};
use crate::dp::Context;
use crate::ids::{BagId, EdgeId};

/// (Γ⃗, Δ⃗), as `[Γ, Δ]` for each colour. Z goes with Γ.
pub(super) type Pair = Vec<[ConnectionSet; 2]>;

/// Whether each pair of each of the three sets takes part in a triple that keeps the local rules, under
/// some partition of Y into colours. `bag` must have children.
pub(super) fn is_consistent(
    context: Context,
    layout: &Layout,
    bag: BagId,
    psi: &[Pair],
    children: [&[Pair]; 2],
    bought: &[EdgeId],
) -> bool {
    let mut takes_part = [psi, children[0], children[1]].map(|set| vec![false; set.len()]);
    for (own, pair) in psi.iter().enumerate() {
        let [lefts, rights] = [0, 1].map(|side| {
            let child = context.decomposition.bags[bag].children.expect("an inner bag")[side];
            (0..children[side].len())
                .filter(|&at| comes_down(layout, pair, child, &children[side][at]))
                .collect::<Vec<_>>()
        });
        for (&left, &right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
            if goes_up(context, layout, bag, pair, [&children[0][left], &children[1][right]], bought) {
                (takes_part[0][own], takes_part[1][left], takes_part[2][right]) = (true, true, true);
            }
        }
    }
    takes_part.iter().flatten().all(|&does| does)
}

/// Whether Δ′ = tc(Δ ∪ Γ′)|t′ in each colour, and the two bags agree on Z.
fn comes_down(layout: &Layout, pair: &Pair, child: BagId, below: &Pair) -> bool {
    let scope = layout.scopes[child];
    pair.iter().zip(below).all(|([gamma, delta], [child_gamma, child_delta])| {
        (gamma.z() ^ child_gamma.z()) & scope.shared == 0
            && scope.delta(delta.clone(), child_gamma) == *child_delta
    })
}

/// Whether some partition of Y gives Γ = tc(Γ′ ∪ Γ″ ∪ Y)|t in each colour.
fn goes_up(
    Context { problem, decomposition }: Context,
    layout: &Layout,
    bag: BagId,
    pair: &Pair,
    below: [&Pair; 2],
    bought: &[EdgeId],
) -> bool {
    let k = problem.k;
    // The digits of a partition, in base k, are the colours of the edges.
    (0..k.pow(bought.len() as u32)).any(|partition| {
        pair.iter().enumerate().all(|(colour, [gamma, _])| {
            let is_own = |&(position, &edge): &(u32, &EdgeId)| {
                partition / k.pow(position) % k == colour || !edge_takes_colour(problem, edge)
            };
            let edges = (0..).zip(bought).filter(is_own).map(|(_, &edge)| layout.pair(problem, edge));
            let children = decomposition.bags[bag].children.into_iter().flatten();
            layout.gamma(bag, gamma.z(), children.zip(below.map(|pair| &pair[colour][0])), edges) == *gamma
        })
    })
}
