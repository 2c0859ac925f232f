//! Directions, loops, parallel edges and components.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Direction, Draft};
use super::error::counted;
use super::reading::{NoteKind, ReadOptions};
use crate::instance::{Edge, Instance};

pub(super) fn settle(draft: &mut Draft, options: &ReadOptions) {
    if draft.direction == Direction::Directed {
        draft.note(NoteKind::Directions, "The directions of the edges were dropped.");
    }
    if draft.direction != Direction::Undirected
        && let Some(merged) = merged(&draft.instance.edges)
    {
        let keep = options.keep_both_directions;
        let (done, other) = match keep {
            true => ("kept as two parallel edges", "Merge the two directions"),
            false => ("merged into one edge", "Keep both as parallel edges"),
        };
        let text = format!("Every edge is listed in both directions, and each pair was {done}.");
        draft.note(NoteKind::BothDirections, text).offer(other, options, |o| o.keep_both_directions = !keep);
        if !keep {
            draft.instance.edges = merged;
        }
    }
    // Whoever wrote demands for a graph knows its shape.
    if draft.bare {
        for text in remarks(&draft.instance) {
            draft.note(NoteKind::Shape, text);
        }
    }
}

/// The first edge of each pair, if every edge but the loops has a reverse of the same cost.
fn merged(edges: &[Edge]) -> Option<Vec<Edge>> {
    let mut awaited = FxHashMap::<_, usize>::default();
    let mut kept = Vec::new();
    for edge in edges {
        let ([u, v], cost) = (edge.ends, edge.cost.to_bits());
        match awaited.get_mut(&(u, v, cost)) {
            Some(count @ 1..) if u != v => *count -= 1,
            _ => {
                *awaited.entry((v, u, cost)).or_default() += usize::from(u != v);
                kept.push(*edge);
            }
        }
    }
    (kept.len() < edges.len() && awaited.values().all(|&count| count == 0)).then_some(kept)
}

fn remarks(instance: &Instance) -> Vec<String> {
    let mut pairs = FxHashSet::default();
    let mut parts = UnionFind::new(instance.vertex_count());
    let (mut loops, mut parallel, mut components) = (0, 0, instance.vertex_count());
    for &Edge { ends: [u, v], .. } in &instance.edges {
        loops += usize::from(u == v);
        parallel += usize::from(u != v && !pairs.insert((u.min(v), u.max(v))));
        components -= usize::from(parts.union(u.index(), v.index()));
    }
    let remarks = [
        (parallel > 0).then(|| format!("The graph has {}, kept apart.", counted(parallel, "parallel edge"))),
        (loops > 0).then(|| format!("The graph has {}, of no use to any path.", counted(loops, "loop"))),
        (components > 1)
            .then(|| format!("The graph has {components} components, with no path between them.")),
    ];
    remarks.into_iter().flatten().collect()
}
