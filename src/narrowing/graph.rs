//! The edges that are left, each as two opposite arcs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::units::{Amount, BEYOND};
use crate::ids::{EdgeId, VertexId, id};
use crate::problem::Problem;

id! {
    /// Edge `e` from its first end to its second is arc `2e`, and the other way `2e + 1`.
    pub(super) ArcId
}

impl ArcId {
    pub fn both(edge: EdgeId) -> [ArcId; 2] {
        [ArcId(2 * edge.0), ArcId(2 * edge.0 + 1)]
    }

    pub fn edge(self) -> EdgeId {
        EdgeId(self.0 / 2)
    }

    pub fn reversed(self) -> ArcId {
        ArcId(self.0 ^ 1)
    }
}

pub(super) struct Graph {
    pub problem: Rc<Problem>,
    /// In ascending order.
    pub edges: Vec<EdgeId>,
    /// The arcs that leave vertex `v`, with their heads, are `leaving[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    leaving: Vec<(ArcId, VertexId)>,
}

impl Graph {
    pub fn new(problem: Rc<Problem>, edges: Vec<EdgeId>) -> Self {
        let (instance, count) = (&problem.instance, problem.instance.vertex_count());
        let mut starts = vec![0; count + 1];
        edges.iter().flat_map(|&edge| instance.edge_ends(edge)).for_each(|end| starts[end] += 1);
        (1..=count).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let mut leaving = vec![(ArcId(0), VertexId(0)); starts[count]];
        for &edge in edges.iter().rev() {
            let [u, v] = instance.edge_ends(edge);
            for (arc, (tail, head)) in ArcId::both(edge).into_iter().zip([(u, v), (v, u)]) {
                starts[tail] -= 1;
                leaving[starts[tail]] = (arc, head);
            }
        }
        Graph { problem, edges, starts, leaving }
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Counts those of all the instance's edges, left or not.
    pub fn arc_count(&self) -> usize {
        2 * self.problem.instance.edge_count()
    }

    /// The work of one pass over it.
    pub fn size(&self) -> u64 {
        (self.vertex_count() + self.leaving.len()) as u64
    }

    #[inline]
    pub fn leaving(&self, vertex: VertexId) -> &[(ArcId, VertexId)] {
        &self.leaving[self.starts[vertex]..self.starts[vertex.index() + 1]]
    }

    #[inline]
    pub fn head(&self, arc: ArcId) -> VertexId {
        self.problem.instance.edges[arc.edge()].ends[1 - arc.index() % 2]
    }

    #[inline]
    pub fn tail(&self, arc: ArcId) -> VertexId {
        self.head(arc.reversed())
    }

    /// Whether a solution without spare edges is a tree that holds the one root.
    pub fn wants_tree(&self) -> bool {
        self.problem.k == 1 && self.problem.roots.len() == 1
    }

    /// For each vertex, whether a solution without spare edges can have just one edge there.
    pub fn possible_leaves(&self) -> Vec<bool> {
        let mut leaves = vec![false; self.vertex_count()];
        for requirement in self.problem.requirements.iter().filter(|requirement| requirement.k == 1) {
            requirement.members.iter().chain([&requirement.root]).for_each(|&end| leaves[end] = true);
        }
        leaves
    }

    /// The distance of each vertex from the nearest source, up to [`BEYOND`].
    pub fn distances(
        &self,
        sources: impl IntoIterator<Item = VertexId>,
        length: impl Fn(ArcId) -> Amount,
    ) -> Vec<Amount> {
        let mut distances = vec![BEYOND; self.vertex_count()];
        let mut heap: BinaryHeap<_> = sources.into_iter().map(|source| Reverse((0, source))).collect();
        heap.iter().for_each(|&Reverse((_, source))| distances[source] = 0);
        while let Some(Reverse((distance, vertex))) = heap.pop() {
            if distance > distances[vertex] {
                continue;
            }
            for &(arc, head) in self.leaving(vertex) {
                if distance + length(arc) < distances[head] {
                    distances[head] = distance + length(arc);
                    heap.push(Reverse((distances[head], head)));
                }
            }
        }
        distances
    }
}
