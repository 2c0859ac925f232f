//! Greedy elimination orders, and the tree decompositions that they give.
//!
//! Eliminating a vertex makes a bag of it and its neighbours, joins those neighbours to each other,
//! and removes it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg32;
use rustc_hash::FxHashSet;

use super::connected;
use super::minor::Minor;
use crate::ids::{BagId, VertexId};
use crate::instance::{Edge, Instance, TreeDecomposition};
use crate::problem::distinct;

/// Above this degree, counting missing edges costs too much, and the degree stands in for it.
const MAX_FILL_DEGREE: usize = 24;

/// After this many pairs of neighbours the width is hopeless, and what is left becomes one bag.
const MAX_PAIRS: usize = 12_000_000;

/// No engine takes a vertex with more neighbours than this. An order that is meant for one gives up at
/// such a vertex once it has joined this many pairs, which is late enough to tell a small network's width.
const HOPELESS: (usize, usize) = (24, 500_000);

/// How the next vertex is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heuristic<'a> {
    /// The fewest neighbours.
    MinDegree,
    /// The fewest missing edges between its neighbours.
    MinFill,
    /// The lowest of these ranks, one for each vertex.
    Ranked(&'a [usize]),
}

/// One vertex leaving the graph.
#[derive(Clone, Debug)]
pub(crate) struct Eliminated {
    pub vertex: VertexId,
    /// Its neighbours at that moment, in ascending order.
    pub neighbours: Vec<VertexId>,
}

/// An order in which the vertices leave the graph.
#[derive(Clone, Debug)]
pub(crate) struct Elimination {
    pub order: Vec<Eliminated>,
    /// The vertices that were left when the search gave up; they form one bag.
    pub core: Vec<VertexId>,
    vertex_count: usize,
    /// Whether its bags are to hang from an empty one, just as they are.
    is_rooted: bool,
}

impl Elimination {
    /// Eliminates every vertex but `without`: the roots, if the order is for an engine. `seed` breaks
    /// ties; 0 takes the instance's own order.
    pub fn new(instance: &Instance, without: &[VertexId], heuristic: Heuristic, seed: u64) -> Self {
        let mut left = vec![true; instance.vertex_count()];
        without.iter().for_each(|&vertex| left[vertex] = false);
        let mut graph = Graph { neighbours: vec![Vec::new(); left.len()], edges: FxHashSet::default() };
        graph.edges.reserve(2 * instance.edge_count());
        for edge in &instance.edges {
            let [u, v] = edge.ends;
            if u != v && left[u] && left[v] {
                graph.join(u, v);
            }
        }
        let mut degree: Vec<usize> = graph.neighbours.iter().map(Vec::len).collect();
        let mut rng = Pcg32::seed_from_u64(seed);
        let tie: Vec<u32> = left.iter().map(|_| if seed == 0 { 0 } else { rng.next_u32() }).collect();

        let score = |graph: &mut Graph, left: &[bool], degree: usize, vertex: VertexId| match heuristic {
            Heuristic::MinFill if degree <= MAX_FILL_DEGREE => (graph.fill(vertex, left), degree),
            Heuristic::Ranked(ranks) => (ranks[vertex], 0),
            _ => (usize::MAX, degree),
        };
        let mut scores: Vec<_> =
            instance.vertex_ids().map(|v| score(&mut graph, &left, degree[v], v)).collect();
        let mut heap: BinaryHeap<_> =
            instance.vertex_ids().map(|v| Reverse((scores[v], tie[v], v))).collect();
        let (mut order, mut pairs, mut changed) = (Vec::new(), 0, Vec::new());
        while let Some(Reverse((queued, _, vertex))) = heap.pop() {
            if !left[vertex] || queued != scores[vertex] {
                continue;
            }
            pairs += degree[vertex].saturating_sub(8).saturating_pow(2).min(MAX_PAIRS + 1);
            let is_hopeless = !without.is_empty() && degree[vertex] > HOPELESS.0 && pairs > HOPELESS.1;
            if is_hopeless || pairs > MAX_PAIRS {
                break;
            }
            left[vertex] = false;
            let mut neighbours = std::mem::take(&mut graph.neighbours[vertex]);
            neighbours.retain(|&neighbour| left[neighbour]);
            neighbours.sort_unstable();
            changed.clone_from(&neighbours);
            for (position, &u) in neighbours.iter().enumerate() {
                degree[u] -= 1;
                for &v in &neighbours[..position] {
                    if graph.join(u, v) {
                        degree[u] += 1;
                        degree[v] += 1;
                        if heuristic == Heuristic::MinFill {
                            changed.extend(graph.common(u, v).filter(|&w| left[w]));
                        }
                    }
                }
            }
            changed.sort_unstable();
            changed.dedup();
            for &v in &changed {
                let new = score(&mut graph, &left, degree[v], v);
                if std::mem::replace(&mut scores[v], new) != new {
                    heap.push(Reverse((new, tie[v], v)));
                }
            }
            order.push(Eliminated { vertex, neighbours });
        }
        let core = instance.vertex_ids().filter(|&vertex| left[vertex]).collect();
        Elimination { order, core, vertex_count: left.len(), is_rooted: false }
    }

    /// If the network is a tree but for loops and parallel edges: from the leaves in to `root`, which stays.
    pub fn of_tree(instance: &Instance, root: VertexId) -> Option<Self> {
        let neighbours = Minor::new(instance, &[]).neighbours;
        let (mut order, mut stack) = (Vec::new(), vec![(root, root)]);
        let mut is_seen = vec![false; neighbours.len()];
        while let Some((vertex, parent)) = stack.pop() {
            if std::mem::replace(&mut is_seen[vertex], true) {
                return None;
            }
            stack.extend(
                neighbours[vertex].iter().filter(|&&other| other != parent).map(|&child| (child, vertex)),
            );
            order.push(Eliminated { vertex, neighbours: Vec::from_iter((parent != root).then_some(parent)) });
        }
        order.reverse();
        order.pop();
        let (core, vertex_count) = (Vec::new(), neighbours.len());
        (order.len() + 1 == vertex_count).then_some(Elimination {
            order,
            core,
            vertex_count,
            is_rooted: true,
        })
    }

    /// The size of the largest bag, less one.
    pub fn width(&self) -> usize {
        self.max_degree().max(self.core.len().saturating_sub(1))
    }

    /// The most neighbours that a vertex had when it left.
    pub fn max_degree(&self) -> usize {
        self.order.iter().map(|step| step.neighbours.len()).max().unwrap_or(0)
    }

    /// The sum over the bags of `growth` to the power of their size.
    pub fn work(&self, growth: f64) -> f64 {
        let sizes = self.order.iter().map(|step| step.neighbours.len() + 1).chain([self.core.len()]);
        sizes.map(|size| (0..size).fold(1.0, |work, _| work * growth)).sum()
    }

    /// For each step, the later step whose bag is its parent: that of its first neighbour to leave.
    /// The core counts as the step after the last.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut step_of = vec![self.order.len(); self.vertex_count];
        self.order.iter().enumerate().for_each(|(step, eliminated)| step_of[eliminated.vertex] = step);
        self.order.iter().map(|step| step.neighbours.iter().map(|&v| step_of[v]).min()).collect()
    }

    /// For each of the first `steps` steps, the pairs of neighbours that it is the first to join.
    pub fn fill(&self, instance: &Instance, steps: usize) -> Vec<Vec<[VertexId; 2]>> {
        let mut joined: FxHashSet<_> =
            instance.edges.iter().map(|Edge { ends: [u, v], .. }| [*u.min(v), *u.max(v)]).collect();
        let new_pairs = |Eliminated { neighbours, .. }: &Eliminated| {
            let pairs = neighbours
                .iter()
                .enumerate()
                .flat_map(|(position, &v)| neighbours[..position].iter().map(move |&u| [u, v]));
            pairs.filter(|&pair| joined.insert(pair)).collect()
        };
        self.order[..steps].iter().map(new_pairs).collect()
    }

    /// The bag of a step, in ascending order.
    pub fn bag(&self, step: usize) -> Vec<VertexId> {
        match self.order.get(step) {
            Some(step) => distinct(step.neighbours.iter().copied().chain([step.vertex])),
            None => self.core.clone(),
        }
    }

    /// One tree of the bags, in which a bag that lies wholly in one of its children is merged with it.
    pub fn tree(&self) -> TreeDecomposition {
        let mut parents = self.parents();
        if self.is_rooted {
            parents.iter_mut().for_each(|parent| *parent = parent.or(Some(self.order.len())));
        }
        parents.extend((self.is_rooted || !self.core.is_empty()).then_some(None));
        let size =
            |step: usize| self.order.get(step).map_or(self.core.len(), |step| step.neighbours.len() + 1);
        let mut tree = TreeDecomposition::default();
        let mut bag_of: Vec<Option<BagId>> = vec![None; parents.len()];
        for (step, parent) in parents.iter().enumerate() {
            let bag = *bag_of[step].get_or_insert_with(|| {
                tree.bags.push(self.bag(step));
                BagId::new(tree.bags.len() - 1)
            });
            if let Some(parent) = *parent
                && size(parent) + 1 == size(step)
                && !self.is_rooted
            {
                bag_of[parent].get_or_insert(bag);
            }
        }
        let links = parents
            .iter()
            .enumerate()
            .filter_map(|(step, parent)| Some([bag_of[step]?, bag_of[(*parent)?]?]));
        tree.links = links.filter(|[child, parent]| child != parent).collect();
        connected(tree)
    }
}

/// A simple graph that only gains edges. Its lists keep eliminated vertices until they are next read.
struct Graph {
    neighbours: Vec<Vec<VertexId>>,
    edges: FxHashSet<(VertexId, VertexId)>,
}

impl Graph {
    fn has(&self, u: VertexId, v: VertexId) -> bool {
        self.edges.contains(&(u.min(v), u.max(v)))
    }

    /// Adds an edge, and says whether it is new.
    fn join(&mut self, u: VertexId, v: VertexId) -> bool {
        let new = self.edges.insert((u.min(v), u.max(v)));
        if new {
            self.neighbours[u].push(v);
            self.neighbours[v].push(u);
        }
        new
    }

    /// The common neighbours of two vertices; of two hubs, only some.
    fn common(&self, u: VertexId, v: VertexId) -> impl Iterator<Item = VertexId> {
        let (few, many) = if self.neighbours[u].len() < self.neighbours[v].len() { (u, v) } else { (v, u) };
        self.neighbours[few]
            .iter()
            .rev()
            .take(8 * MAX_FILL_DEGREE)
            .copied()
            .filter(move |&w| self.has(w, many))
    }

    /// The number of missing edges between the neighbours that are left.
    fn fill(&mut self, vertex: VertexId, left: &[bool]) -> usize {
        self.neighbours[vertex].retain(|&neighbour| left[neighbour]);
        let around = &self.neighbours[vertex];
        let missing = |(position, &u): (usize, &VertexId)| {
            around[..position].iter().filter(|&&v| !self.has(u, v)).count()
        };
        around.iter().enumerate().map(missing).sum()
    }
}
