//! Disjoint paths and smallest cuts in a set of bought edges, by augmenting paths.
//!
//! A search touches only the vertices that it reaches, so many small flows in one large network
//! cost no more than their sizes.

mod cheapest;

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::ids::{EdgeId, VertexId};
use crate::instance::{Connectivity, Instance};
use crate::sort::Arrange;

/// Edges and vertices whose failure parts two vertices.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cut {
    /// The edges that fail.
    pub edges: Vec<EdgeId>,
    /// The vertices that fail; none for edge connectivity.
    pub vertices: Vec<VertexId>,
    /// The vertices left on the terminal's side, away from the root.
    pub side: Vec<VertexId>,
}

/// A group of up to this many members gets one whole flow for each.
const FEW_MEMBERS: usize = 8;

/// A vertex is two nodes, its entrance `2v` and its exit `2v + 1`, with the vertex's capacity between.
type Node = usize;

fn entrance(vertex: VertexId) -> Node {
    2 * vertex.index()
}

/// Flows from one vertex at a time, in the bought edges of an instance.
pub(crate) struct Flow<'a> {
    instance: &'a Instance,
    vertex_disjoint: bool,
    /// The bought edges at vertex `v` are `incident[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    incident: Vec<EdgeId>,
    /// For each edge that carries flow, the end that the flow goes to.
    head: Vec<Option<VertexId>>,
    /// How many paths pass through each vertex, or end at it.
    load: Vec<usize>,
    touched: Vec<EdgeId>,
    /// The last search that reached each node, and the edge by which it did; none for the step
    /// between a vertex's two nodes.
    reached: Vec<(u64, Option<EdgeId>)>,
    search: u64,
    queue: Vec<Node>,
    /// Edges looked at so far.
    pub work: u64,
}

impl<'a> Flow<'a> {
    pub fn new(instance: &'a Instance, bought: &[EdgeId]) -> Self {
        let count = instance.vertex_count();
        let links = || bought.iter().copied().filter(|&edge| !instance.edges[edge].is_loop());
        let mut starts = vec![0; count + 1];
        links().flat_map(|edge| instance.edge_ends(edge)).for_each(|end| starts[end] += 1);
        (1..=count).for_each(|v| starts[v] += starts[v - 1]);
        let mut incident = vec![EdgeId(0); starts[count]];
        for edge in links().rev() {
            for end in instance.edge_ends(edge) {
                starts[end] -= 1;
                incident[starts[end]] = edge;
            }
        }
        Flow {
            instance,
            vertex_disjoint: instance.connectivity == Connectivity::Vertex,
            starts,
            incident,
            head: vec![None; instance.edge_count()],
            load: vec![0; count],
            touched: Vec::new(),
            reached: vec![(0, None); 2 * count],
            search: 0,
            queue: Vec::new(),
            work: (count + instance.edge_count()) as u64,
        }
    }

    /// The bought edges at a vertex.
    pub fn incident(&self, vertex: VertexId) -> &[EdgeId] {
        &self.incident[self.starts[vertex]..self.starts[vertex.index() + 1]]
    }

    /// How many disjoint paths, up to `k`, lead from `terminal` to `root`.
    pub fn count(&mut self, root: VertexId, terminal: VertexId, k: usize) -> usize {
        self.fan(root, terminal, k, |_| false)
    }

    /// As [`count`](Self::count), but a path may also end at a *safe* vertex. If each safe vertex
    /// has `k` paths to the root, then no cut below `k` parts it from the root, so the count reaches
    /// `k` exactly when the terminal has `k` paths to the root too.
    pub fn fan(
        &mut self,
        root: VertexId,
        terminal: VertexId,
        k: usize,
        safe: impl Fn(VertexId) -> bool,
    ) -> usize {
        self.clear();
        (0..k).take_while(|_| self.augment(root, terminal, &safe)).count()
    }

    /// A member whose [`fan`](Self::fan) has `k` paths, which are then the last flow.
    ///
    /// One flow to the root for each member would be quadratic. But a cut that stops one member stops
    /// all that are on its side, and it is found in time proportional to that side. Members are taken in
    /// a scattered order, so that a vertex is on few such sides.
    pub fn find_member(
        &mut self,
        root: VertexId,
        members: &[VertexId],
        k: usize,
        safe: impl Fn(VertexId) -> bool,
    ) -> Option<VertexId> {
        if members.len() <= FEW_MEMBERS {
            return members.iter().copied().find(|&member| self.fan(root, member, k, &safe) == k);
        }
        let mut order: Vec<u32> = (0..members.len() as u32).collect();
        order.arrange_by_key(|position| position.reverse_bits());
        let mut blocked = FxHashSet::default();
        order.into_iter().map(|position| members[position as usize]).find(|&member| {
            if blocked.contains(&member) {
                return false;
            }
            let is_served = self.has_fan(root, member, k, &safe);
            if !is_served {
                let exits = self.queue.iter().filter(|&node| node % 2 == 1);
                blocked.extend(exits.map(|node| VertexId::new(node / 2)));
            }
            is_served
        })
    }

    /// Whether the [`fan`](Self::fan) has `k` paths. If not, the last search reached one side of a cut.
    ///
    /// A search that has looked at `radius` edges ends its path wherever it is. That only makes paths
    /// easier to find, so a failure still proves a cut. The radius doubles until no search is cut short.
    fn has_fan(
        &mut self,
        root: VertexId,
        terminal: VertexId,
        k: usize,
        safe: impl Fn(VertexId) -> bool,
    ) -> bool {
        let mut radius = 16;
        loop {
            self.clear();
            let is_cut_short = Cell::new(false);
            for _ in 0..k {
                let seen = Cell::new(0u64);
                let is_end = |vertex: VertexId| {
                    let is_far = seen.replace(seen.get() + 1) >= radius && vertex != terminal;
                    is_cut_short.set(is_cut_short.get() || is_far);
                    is_far || safe(vertex)
                };
                if !self.augment(root, terminal, is_end) {
                    return false;
                }
            }
            if !is_cut_short.get() {
                return true;
            }
            radius *= 2;
        }
    }

    fn clear(&mut self) {
        for edge in self.touched.drain(..) {
            self.head[edge] = None;
            self.instance.edge_ends(edge).into_iter().for_each(|end| self.load[end] = 0);
        }
    }

    /// The edges that carry the last flow; some may come twice.
    pub fn used(&self) -> impl Iterator<Item = EdgeId> {
        self.touched.iter().copied().filter(|&edge| self.head[edge].is_some())
    }

    /// Lists the vertices on the paths of the last flow, from `terminal` to just before their ends.
    pub fn passed(
        &mut self,
        terminal: VertexId,
        is_end: impl Fn(VertexId) -> bool,
        passed: &mut Vec<VertexId>,
    ) {
        self.search += 1;
        self.queue.clear();
        self.reach(entrance(terminal), None);
        passed.clear();
        while let Some(node) = self.queue.pop() {
            let vertex = VertexId::new(node / 2);
            passed.push(vertex);
            for position in self.starts[vertex]..self.starts[vertex.index() + 1] {
                if let Some(head) = self.head[self.incident[position]].filter(|&head| !is_end(head)) {
                    self.reach(entrance(head), None);
                }
            }
        }
    }

    /// Up to `k` disjoint simple paths, each as its edges from `root` to `terminal`.
    pub fn paths(&mut self, root: VertexId, terminal: VertexId, k: usize) -> Vec<Vec<EdgeId>> {
        let count = self.count(root, terminal, k);
        (0..count).map(|_| self.take_path(root, terminal)).collect()
    }

    /// A smallest cut between the two, if it is below `k`; of those, the one nearest the terminal.
    pub fn cut(&mut self, root: VertexId, terminal: VertexId, k: usize) -> Option<Cut> {
        if self.count(root, terminal, k) == k {
            return None;
        }
        // The last search failed, so what it reached is the terminal's side.
        let mut cut = Cut::default();
        for vertex in self.instance.vertex_ids() {
            if self.has_reached(entrance(vertex) + 1) {
                cut.side.push(vertex);
                let beyond = |&edge: &EdgeId| self.instance.edges[edge].other(vertex);
                let leaves = |edge: &&EdgeId| !self.has_reached(entrance(beyond(edge)));
                cut.edges.extend(self.incident(vertex).iter().filter(leaves));
            } else if self.has_reached(entrance(vertex)) {
                cut.vertices.push(vertex);
            }
        }
        cut.edges.arrange();
        Some(cut)
    }

    fn has_reached(&self, node: Node) -> bool {
        self.reached[node].0 == self.search
    }

    fn reach(&mut self, node: Node, by: Option<EdgeId>) {
        if !self.has_reached(node) {
            self.reached[node] = (self.search, by);
            self.queue.push(node);
        }
    }

    fn has_room(&self, vertex: VertexId) -> bool {
        !self.vertex_disjoint || self.load[vertex] == 0
    }

    /// Finds one more path, breadth first.
    fn augment(&mut self, root: VertexId, terminal: VertexId, safe: impl Fn(VertexId) -> bool) -> bool {
        self.search += 1;
        self.queue.clear();
        self.reached[entrance(terminal)] = (self.search, None);
        self.reach(entrance(terminal) + 1, None);
        let mut next = 0;
        while let Some(&node) = self.queue.get(next) {
            next += 1;
            let (vertex, is_exit) = (VertexId::new(node / 2), node % 2 == 1);
            if if is_exit { self.load[vertex] > 0 } else { self.has_room(vertex) } {
                self.reach(node ^ 1, None);
            }
            if !is_exit && self.load[vertex] == 0 {
                continue;
            }
            for position in self.starts[vertex]..self.starts[vertex.index() + 1] {
                self.work += 1;
                let edge = self.incident[position];
                let other = self.instance.edges[edge].other(vertex);
                if is_exit && self.head[edge] != Some(other) {
                    self.reach(entrance(other), Some(edge));
                    if other == root || (safe(other) && self.has_room(other)) {
                        return self.push(entrance(other), terminal);
                    }
                } else if !is_exit && self.head[edge] == Some(vertex) {
                    self.reach(entrance(other) + 1, Some(edge));
                }
            }
        }
        false
    }

    /// Sends a unit along the search's way from the terminal to the entrance `node`.
    fn push(&mut self, mut node: Node, terminal: VertexId) -> bool {
        while node != entrance(terminal) + 1 {
            let vertex = VertexId::new(node / 2);
            let Some(edge) = self.reached[node].1 else {
                node ^= 1;
                continue;
            };
            let from = self.instance.edges[edge].other(vertex);
            // Flow against an edge's own cancels it, so an edge never carries two.
            if self.head[edge].take().is_some() {
                self.load[from] -= 1;
            } else {
                self.head[edge] = Some(vertex);
                self.load[vertex] += 1;
                self.touched.push(edge);
            }
            node = entrance(from) + 1 - node % 2;
        }
        true
    }

    /// Removes one path from the flow, and drops any cycle that it runs into.
    fn take_path(&mut self, root: VertexId, terminal: VertexId) -> Vec<EdgeId> {
        self.search += 1;
        let mut path: Vec<(VertexId, EdgeId)> = Vec::new();
        let mut vertex = terminal;
        while vertex != root {
            while self.has_reached(entrance(vertex)) {
                let (earlier, _) = path.pop().expect("a vertex that was reached is on the path");
                self.reached[entrance(earlier)].0 = 0;
            }
            self.reached[entrance(vertex)].0 = self.search;
            let leaves = |&edge: &EdgeId| self.head[edge].is_some_and(|head| head != vertex);
            let edge = self.incident(vertex).iter().copied().find(leaves).expect("flow is conserved");
            path.push((vertex, edge));
            vertex = self.instance.edges[edge].other(vertex);
            self.head[edge] = None;
        }
        path.into_iter().rev().map(|(_, edge)| edge).collect()
    }
}
