//! Simple tests, which need no bound. Each rules out an edge only if some optimum does without it,
//! among the edges that are left at that moment.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Reason;
use super::graph::Graph;
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::sort::Arrange;

/// The search for ways round looks at this many arcs from each vertex, or ten for each of its own.
const MAX_LOOKS: usize = 300;

/// Applies the tests to the edges that are not `spared`, and lists those that fail.
pub(super) fn reduce(
    graph: &Graph,
    spared: &[EdgeId],
    meter: &mut Meter,
) -> Result<Vec<(EdgeId, Reason)>, Exceeded> {
    let mut tests = Tests { graph, spared, is_gone: vec![false; graph.arc_count() / 2], gone: Vec::new() };
    meter.tick(40 * graph.size())?;
    tests.parallel();
    if graph.problem.k == 1 {
        tests.detours(meter)?;
    }
    tests.dead_ends();
    Ok(tests.gone)
}

struct Tests<'a> {
    graph: &'a Graph,
    spared: &'a [EdgeId],
    is_gone: Vec<bool>,
    gone: Vec<(EdgeId, Reason)>,
}

impl Tests<'_> {
    fn rule_out(&mut self, edge: EdgeId, reason: Reason) -> bool {
        let goes = !self.is_gone[edge] && self.spared.binary_search(&edge).is_err();
        if goes {
            self.is_gone[edge] = true;
            self.gone.push((edge, reason));
        }
        goes
    }

    /// No cut needs more than k edges, so between two vertices the k cheapest will do.
    fn parallel(&mut self) {
        let instance = &self.graph.problem.instance;
        let pair = |&edge: &EdgeId| {
            let [u, v] = instance.edge_ends(edge);
            (u.min(v), u.max(v))
        };
        let mut edges = self.graph.edges.clone();
        edges.arrange_by(|a, b| {
            pair(a).cmp(&pair(b)).then(instance.edge_cost(*a).total_cmp(&instance.edge_cost(*b)))
        });
        for &edge in
            edges.chunk_by(|a, b| pair(a) == pair(b)).flat_map(|all| all.iter().skip(self.graph.problem.k))
        {
            self.rule_out(edge, Reason::Parallel);
        }
    }

    /// At k = 1, an edge can be traded for a way round that costs no more. With one root, every solution
    /// joins the terminals anyway, so only the dearest stretch between two of them has to be paid for.
    fn detours(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        let (graph, problem) = (self.graph, &self.graph.problem);
        let instance = &problem.instance;
        let mut is_joined = vec![false; graph.vertex_count()];
        if graph.wants_tree() {
            let terminals = problem.requirements.iter().filter(|own| own.group.is_none());
            terminals.flat_map(|own| [own.root, own.members[0]]).for_each(|end| is_joined[end] = true);
        }
        // The start of the last search that settled each vertex.
        let mut settled: Vec<Option<VertexId>> = vec![None; graph.vertex_count()];
        // Each vertex's cheapest edge from the start.
        let mut direct: Vec<Option<(VertexId, EdgeId)>> = vec![None; graph.vertex_count()];
        // The least that a way to each vertex has cost in this search.
        let mut least: Vec<Option<(VertexId, f64)>> = vec![None; graph.vertex_count()];
        let mut heap = BinaryHeap::new();
        for start in instance.vertex_ids().filter(|&start| graph.leaving(start).len() > 1) {
            let mut dearest: f64 = 0.0;
            heap.clear();
            for &(arc, head) in graph.leaving(start).iter().filter(|(arc, _)| !self.is_gone[arc.edge()]) {
                let cost = instance.edge_cost(arc.edge());
                dearest = dearest.max(cost);
                direct[head] = Some((start, arc.edge()));
                heap.push(Reverse((cost.to_bits(), cost.to_bits(), head)));
            }
            settled[start] = Some(start);
            let (mut looks, most) = (0, MAX_LOOKS.max(10 * graph.leaving(start).len()));
            while let Some(Reverse((worst, stretch, vertex))) = heap.pop().filter(|_| looks < most) {
                if settled[vertex].replace(start) == Some(start) {
                    continue;
                }
                let stretch = if is_joined[vertex] {
                    0.0
                } else {
                    sum_up(f64::from_bits(stretch), problem.price(vertex))
                };
                for &(arc, head) in graph.leaving(vertex) {
                    looks += 1;
                    let stretch = sum_up(stretch, instance.edge_cost(arc.edge()));
                    let worst = stretch.max(f64::from_bits(worst));
                    if worst > dearest || settled[head] == Some(start) || self.is_gone[arc.edge()] {
                        continue;
                    }
                    // The head is not settled, so this way does not begin with the edge to it.
                    if let Some((_, edge)) = direct[head].filter(|own| own.0 == start)
                        && worst <= instance.edge_cost(edge)
                    {
                        self.rule_out(edge, Reason::Detour);
                    }
                    if least[head].is_none_or(|(search, cost)| search != start || worst < cost) {
                        least[head] = Some((start, worst));
                        heap.push(Reverse((worst.to_bits(), stretch.to_bits(), head)));
                    }
                }
            }
            meter.tick(25 * looks as u64)?;
        }
        Ok(())
    }

    /// The last edge at a vertex is of no use, unless a single path may end there.
    fn dead_ends(&mut self) {
        let graph = self.graph;
        let may_end = graph.possible_leaves();
        let vertices = graph.problem.instance.vertex_ids();
        let left = |tests: &Self, vertex: VertexId| {
            graph.leaving(vertex).iter().filter(|(arc, _)| !tests.is_gone[arc.edge()]).count()
        };
        let mut degrees: Vec<usize> = vertices.map(|vertex| left(self, vertex)).collect();
        for mut vertex in graph.problem.instance.vertex_ids() {
            while degrees[vertex] == 1
                && !may_end[vertex]
                && let Some(&(_, head)) =
                    graph.leaving(vertex).iter().find(|(arc, _)| self.rule_out(arc.edge(), Reason::DeadEnd))
            {
                degrees[vertex] -= 1;
                degrees[head] -= 1;
                vertex = head;
            }
        }
    }
}

/// A sum of two costs that is never rounded down.
fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum - a.max(b) < a.min(b) { sum.next_up() } else { sum }
}
