//! Random small instances, and answers by brute force that share no code with the solver.

use std::collections::BTreeMap;
use std::rc::Rc;

use petgraph::algo::ford_fulkerson;
use petgraph::graph::{DiGraph, NodeIndex};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::dp::DpGraph;
use crate::ids::{EdgeId, VertexId};
use crate::instance::{Connectivity, Demand, Edge, Instance, Key, Subset, Vertex};
use crate::options::{Engine, Method, Options};
use crate::problem::Problem;

/// Settings that make a property test the same on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2018), failure_persistence: None, ..Config::default() }
}

/// A network of free vertices and these edges, each with its cost, and no demands.
pub fn graph(vertices: u32, edges: impl IntoIterator<Item = ([u32; 2], f64)>) -> Instance {
    let vertices = (0..vertices).map(|v| Vertex::new(Key::Number(v.into()))).collect();
    let edges = edges.into_iter().map(|(ends, cost)| Edge { ends: ends.map(VertexId), cost }).collect();
    Instance { vertices, edges, ..Instance::default() }
}

pub fn options(engine: Engine, method: Method) -> Options {
    Options { engine: Some(engine), method: Some(method), ..Options::default() }
}

/// A multigraph of 2 to `vertices` vertices and at most `edges` edges, with no demands. It may have
/// loops, free edges, vertex costs and several components.
pub fn network(rng: &mut Pcg32, vertices: u32, edges: u32) -> Instance {
    let count = rng.random_range(2..=vertices);
    let dearest_vertex = if rng.random_bool(0.4) { 4 } else { 0 };
    let mut instance = Instance::default();
    if rng.random_bool(0.5) {
        instance.connectivity = Connectivity::Vertex;
    }
    for v in 0..count {
        let cost = f64::from(rng.random_range(0..=dearest_vertex));
        instance.vertices.push(Vertex { cost, ..Vertex::new(Key::Number(v.into())) });
    }
    for _ in 0..rng.random_range(edges / 2..=edges) {
        let u = rng.random_range(0..count);
        let v = if rng.random_bool(0.03) { u } else { (u + rng.random_range(1..count)) % count };
        instance
            .edges
            .push(Edge { ends: [VertexId(u), VertexId(v)], cost: f64::from(rng.random_range(0..9)) });
    }
    instance
}

/// A [`network`] with demands of every kind, up to k = 3. It may be infeasible.
pub fn instance(seed: u64, vertices: u32, edges: u32) -> Instance {
    let rng = &mut Pcg32::seed_from_u64(seed);
    let mut instance = network(rng, vertices, edges);
    let count = instance.vertex_count() as u32;
    let (most_k, roots, most_members) =
        (rng.random_range(1..=3), rng.random_range(1..=2), rng.random_range(1..=3));
    let subset = rng.random_bool(0.2);
    if subset {
        let terminals = (0..rng.random_range(1..=4)).map(|_| VertexId(rng.random_range(0..count))).collect();
        instance.subset = Some(Subset { terminals, k: most_k });
    }
    for _ in 0..if subset { rng.random_range(0..=1) } else { rng.random_range(1..=4) } {
        let group =
            (0..rng.random_range(1..=most_members)).map(|_| VertexId(rng.random_range(1..count))).collect();
        let k = if rng.random_bool(0.05) { 0 } else { rng.random_range(1..=most_k) };
        instance.demands.push(Demand { root: VertexId(rng.random_range(0..roots)), group, k });
    }
    instance
}

/// How the costs of an instance are drawn. All but the last add up exactly in floating point.
#[derive(Clone, Copy, Debug)]
pub enum Scale {
    Whole,
    Tiny,
    Huge,
    /// A huge cost that every solution pays, beside small ones.
    HugeRoot,
    /// Huge costs that differ by little.
    NearlyEqual,
    Fractional,
}

impl Scale {
    pub fn any() -> impl Strategy<Value = Scale> {
        use Scale::*;
        proptest::sample::select(&[Whole, Tiny, Huge, HugeRoot, NearlyEqual, Fractional][..])
    }

    pub fn apply(self, mut instance: Instance) -> Instance {
        let costs = instance.edges.iter_mut().map(|edge| &mut edge.cost);
        for cost in costs.chain(instance.vertices.iter_mut().map(|vertex| &mut vertex.cost)) {
            *cost = match self {
                Scale::Whole | Scale::HugeRoot => *cost,
                Scale::Tiny => *cost * 2f64.powi(-100),
                Scale::Huge => *cost * 2f64.powi(100),
                Scale::NearlyEqual => *cost + if *cost > 2.0 { 1e14 } else { 0.0 },
                Scale::Fractional => cost.sqrt() / 3.0,
            };
        }
        if let (Scale::HugeRoot, Some(demand)) = (self, instance.demands.first()) {
            instance.vertices[demand.root].cost = 1e14;
        }
        instance
    }

    /// By how much two sums of the same costs may differ.
    pub fn round_off(self, sum: f64) -> f64 {
        if let Scale::Fractional = self { 16.0 * f64::EPSILON * sum } else { 0.0 }
    }
}

/// The problem of an [`instance`].
pub fn problem(seed: u64, vertices: u32, edges: u32) -> Problem {
    Problem::new(Rc::new(instance(seed, vertices, edges)))
}

/// The number of disjoint paths between two vertices, by petgraph's maximum flow.
pub fn disjoint_paths(instance: &Instance, bought: &[EdgeId], from: VertexId, to: VertexId) -> u32 {
    let node = |vertex: VertexId, exit: usize| NodeIndex::new(2 * vertex.index() + exit);
    let room = if instance.connectivity == Connectivity::Vertex { 1 } else { bought.len() as u32 };
    let mut graph: DiGraph<(), u32> = DiGraph::new();
    graph.extend_with_edges(instance.vertex_ids().map(|v| (node(v, 0), node(v, 1), room)));
    for &edge in bought {
        let [u, v] = instance.edge_ends(edge);
        graph.extend_with_edges([(node(u, 1), node(v, 0), 1), (node(v, 1), node(u, 0), 1)]);
    }
    ford_fulkerson(&graph, node(from, 1), node(to, 0)).0
}

/// Whether the edges meet every demand, and the subset between every two of its terminals.
pub fn is_feasible(instance: &Instance, bought: &[EdgeId]) -> bool {
    let joined = |u: VertexId, v: VertexId, k: u32| u == v || disjoint_paths(instance, bought, u, v) >= k;
    let subset_is_met = |subset: &Subset| {
        subset.terminals.iter().all(|&u| subset.terminals.iter().all(|&v| u > v || joined(u, v, subset.k)))
    };
    instance.demands.iter().all(|demand| demand.group.iter().any(|&v| joined(demand.root, v, demand.k)))
        && instance.subset.iter().all(subset_is_met)
}

/// The cost of the edges, their ends, the roots of demands and the subset.
pub fn cost(instance: &Instance, bought: &[EdgeId]) -> f64 {
    let is_paid = |vertex: &VertexId| {
        bought.iter().any(|&edge| instance.edge_ends(edge).contains(vertex))
            || instance.demands.iter().any(|demand| demand.root == *vertex)
            || instance.subset.iter().any(|subset| subset.terminals.contains(vertex))
    };
    let vertices = instance.vertex_ids().filter(is_paid).map(|vertex| instance.vertices[vertex].cost);
    vertices.chain(bought.iter().map(|&edge| instance.edge_cost(edge))).sum()
}

/// The optimum, by trying every set of edges; none if the instance is infeasible.
pub fn brute_force(instance: &Instance) -> Option<f64> {
    let all: Vec<EdgeId> = instance.edge_ids().collect();
    let mut best = is_feasible(instance, &all).then(|| cost(instance, &all))?;
    for set in 0..1u32 << all.len() {
        let bought: Vec<EdgeId> = instance.edge_ids().filter(|edge| set >> edge.0 & 1 == 1).collect();
        let cost = cost(instance, &bought);
        if cost < best && is_feasible(instance, &bought) {
            best = cost;
        }
    }
    Some(best)
}

/// The cost of the cheapest tree that covers all these groups, by trying every set of them in each cell.
pub fn cheapest_cover(graph: &DpGraph, groups: usize) -> Option<f64> {
    let mut tables: Vec<BTreeMap<u32, f64>> = Vec::new();
    for cell in graph.cells() {
        let mut best = BTreeMap::new();
        for transition in graph.transitions(cell) {
            let action = graph.action(transition);
            let mut trees = vec![(action.covers.iter().map(|group| 1 << group.0).sum::<u32>(), action.cost)];
            for below in graph.children(transition).iter().map(|&child| &tables[child]) {
                trees =
                    trees.iter().flat_map(|a| below.iter().map(move |b| (a.0 | b.0, a.1 + b.1))).collect();
            }
            for (set, cost) in trees {
                best.entry(set).and_modify(|best: &mut f64| *best = best.min(cost)).or_insert(cost);
            }
        }
        tables.push(best);
    }
    tables[graph.source()].get(&((1 << groups) - 1)).copied()
}
