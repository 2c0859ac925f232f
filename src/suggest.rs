//! A root and a few terminals for a graph that came without any.

use std::cmp::Reverse;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::ids::VertexId;
use crate::instance::Instance;
use crate::problem::Flow;
use crate::sort::Arrange;

const MAX_ROOTS_TRIED: usize = 16;
const MAX_TERMINALS: usize = 5;
/// The search for vertices with enough paths stops after about this many edge visits.
const MAX_WORK: u64 = 20_000_000;

/// A root, and terminals that each have the paths to it that were asked for.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Suggestion {
    pub root: VertexId,
    /// In ascending order, and never empty.
    pub terminals: Vec<VertexId>,
}

/// A well-connected root, and a few terminals far from it and from each other that have `k` disjoint
/// paths to it, of the instance's kind. None if no such pair was found. Another seed gives others.
pub(crate) fn suggest_terminals(instance: &Instance, k: usize, seed: u64) -> Option<Suggestion> {
    let edges: Vec<_> = instance.edge_ids().filter(|&edge| !instance.edges[edge].is_loop()).collect();
    let mut flow = Flow::new(instance, &edges);
    let (root, mut candidates) = best_root(instance, &mut flow, k.max(1))?;
    let count = (candidates.len() + 1).isqrt().clamp(2, MAX_TERMINALS).min(candidates.len());
    let mut random = Pcg32::seed_from_u64(seed);
    let mut chosen = vec![root];
    for _ in 0..count {
        let (_, hops) = search(instance, &flow, &chosen);
        candidates.arrange_by_key(|&vertex| Reverse(hops[vertex]));
        let far = candidates.partition_point(|&vertex| 3 * hops[vertex] >= 2 * hops[candidates[0]]);
        chosen.push(candidates.remove(random.random_range(0..far as u32) as usize));
    }
    chosen[1..].arrange();
    Some(Suggestion { root, terminals: chosen.split_off(1) })
}

/// Of a few vertices of high degree, the one to which the most others have `k` paths, and those others.
fn best_root(instance: &Instance, flow: &mut Flow, k: usize) -> Option<(VertexId, Vec<VertexId>)> {
    let mut roots: Vec<_> =
        instance.vertex_ids().filter(|&vertex| flow.incident(vertex).len() >= k).collect();
    roots.arrange_by_key(|&vertex| Reverse(flow.incident(vertex).len()));
    let mut best: Option<(VertexId, Vec<VertexId>)> = None;
    let (mut covered, mut tried) = (vec![false; instance.vertex_count()], 0);
    for root in roots {
        if flow.work > MAX_WORK || (best.is_some() && tried >= MAX_ROOTS_TRIED) {
            break;
        } else if covered[root] {
            continue;
        }
        tried += 1;
        flow.work += (instance.vertex_count() + instance.edge_count()) as u64;
        let (mut safe, mut served) = (vec![false; instance.vertex_count()], Vec::new());
        for &vertex in &search(instance, flow, &[root]).0[1..] {
            let may_serve = flow.work <= MAX_WORK && flow.incident(vertex).len() >= k;
            if may_serve && flow.fan(root, vertex, k, |other| safe[other]) == k {
                (safe[vertex], covered[vertex]) = (true, true);
                served.push(vertex);
            }
        }
        if served.len() > best.as_ref().map_or(0, |(_, most)| most.len()) {
            best = Some((root, served));
        }
    }
    best
}

/// The vertices that `sources` reach, nearest first, and the number of edges to each.
fn search(instance: &Instance, flow: &Flow, sources: &[VertexId]) -> (Vec<VertexId>, Vec<usize>) {
    let (mut order, mut hops) = (sources.to_vec(), vec![usize::MAX; instance.vertex_count()]);
    sources.iter().for_each(|&source| hops[source] = 0);
    let mut next = 0;
    while let Some(&vertex) = order.get(next) {
        next += 1;
        for &edge in flow.incident(vertex) {
            let other = instance.edges[edge].other(vertex);
            if hops[other] == usize::MAX {
                hops[other] = hops[vertex] + 1;
                order.push(other);
            }
        }
    }
    (order, hops)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::instance::Connectivity;
    use crate::testing::{graph, seeded};

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn suggests_what_can_be_met_whenever_anything_can(
            ends in prop::collection::vec([0..9_u32, 0..9_u32], 0..20), k in 1..4_usize, vertex: bool, seed: u64,
        ) {
            let connectivity = if vertex { Connectivity::Vertex } else { Connectivity::Edge };
            let instance = Instance { connectivity, ..graph(9, ends.into_iter().map(|ends| (ends, 1.0))) };
            let edges: Vec<_> = instance.edge_ids().filter(|&edge| !instance.edges[edge].is_loop()).collect();
            let mut flow = Flow::new(&instance, &edges);
            let mut joined = |a: VertexId, b: VertexId| a != b && flow.count(a, b, k) == k;
            match suggest_terminals(&instance, k, seed) {
                Some(Suggestion { root, terminals }) => {
                    prop_assert!(!terminals.is_empty() && terminals.is_sorted_by(|a, b| a < b));
                    prop_assert!(terminals.iter().all(|&terminal| joined(root, terminal)));
                }
                None => prop_assert!(instance.vertex_ids().all(|a| instance.vertex_ids().all(|b| !joined(a, b)))),
            }
        }
    }
}
