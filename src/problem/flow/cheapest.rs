//! Cheap disjoint paths, by Dijkstra's search for each augmenting path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Flow, entrance};
use crate::ids::{EdgeId, VertexId};

impl Flow<'_> {
    /// Whether the [`fan`](Self::fan) has `k` paths, each found as the cheapest if taking an edge to
    /// a vertex has the given `cost`. Undoing an edge earns nothing back, so the whole need not be the cheapest.
    pub fn cheap_fan(
        &mut self,
        root: VertexId,
        terminal: VertexId,
        k: usize,
        safe: impl Fn(VertexId) -> bool,
        cost: impl Fn(EdgeId, VertexId) -> f64,
    ) -> bool {
        self.fan(root, terminal, 0, &safe);
        // The bits of costs that are not negative are in the costs' order.
        let mut heap = BinaryHeap::with_capacity(64);
        (0..k).all(|_| {
            self.search += 1;
            self.reached[entrance(terminal)] = (self.search, None);
            heap.clear();
            heap.push(Reverse((0, entrance(terminal) + 1, None)));
            while let Some(Reverse((bits, node, by))) = heap.pop() {
                if self.has_reached(node) {
                    continue;
                }
                self.reached[node] = (self.search, by);
                let (vertex, is_exit) = (VertexId::new(node / 2), node % 2 == 1);
                if !is_exit && (vertex == root || (safe(vertex) && self.has_room(vertex))) {
                    return self.push(node, terminal);
                }
                let may_cross = if is_exit { self.load[vertex] > 0 } else { self.has_room(vertex) };
                if may_cross && !self.has_reached(node ^ 1) {
                    self.reached[node ^ 1] = (self.search, None);
                }
                let [back, onward] = [0, 1].map(|side| self.has_reached(entrance(vertex) + side));
                self.work += 2 * self.incident(vertex).len() as u64;
                for &edge in self.incident(vertex) {
                    let other = self.instance.edges[edge].other(vertex);
                    let (next, more) = match self.head[edge] {
                        None if onward => (entrance(other), cost(edge, other)),
                        Some(head) if head == vertex && back => (entrance(other) + 1, 0.0),
                        _ => continue,
                    };
                    if !self.has_reached(next) {
                        heap.push(Reverse(((f64::from_bits(bits) + more).to_bits(), next, Some(edge))));
                    }
                }
            }
            false
        })
    }
}
