//! The paper's reduction from Min-k-CSP, which shows why the width must be small.
//!
//! Each label of each variable is a vertex of cost 1, joined to the root. Each accepted tuple is a
//! free vertex, joined to its k labels, so it has k disjoint paths only if all of them are bought.
//! A constraint's tuples are a group of demand k. The cheapest network is then the smallest labelling.

mod csp;
#[cfg(test)]
mod tests;

use crate::data::data;
use crate::ids::{EdgeId, VertexId};
use crate::instance::{Demand, Edge, Instance, Key, Vertex};
use crate::problem::distinct;
use crate::sort::Arrange;
pub(crate) use csp::Csp;

data! {
    /// What a set of edges of the reduced network means for the constraints.
    pub struct Labelling {
        /// For each variable, the positions of its chosen labels, in ascending order.
        pub labels: Vec<Vec<usize>>,
        /// For each constraint, the position of a tuple whose labels are all chosen, if it has one.
        pub tuples: Vec<Option<usize>>,
        /// How many labels are chosen, which is what the edges cost.
        pub size: usize,
    }
}

const ROOT: VertexId = VertexId(0);

/// The network, and what each of its vertices stands for.
struct Reduction {
    instance: Instance,
    /// The vertex of each label of each variable.
    labels: Vec<Vec<VertexId>>,
    /// The edges of each tuple of each constraint. Their first ends are its labels.
    tuples: Vec<Vec<Vec<EdgeId>>>,
}

/// The network of a Min-k-CSP. Its vertices are the root, the labels and the tuples, in the order
/// given and drawn in three rows, and its demands are the constraints.
pub(crate) fn reduce(csp: &Csp) -> Result<Instance, String> {
    Ok(Reduction::new(csp)?.instance)
}

/// Reads the labelling back from bought edges of [`reduce`]'s network. Among a constraint's
/// satisfied tuples it prefers one whose edges were bought.
pub(crate) fn labelling(csp: &Csp, edges: &[EdgeId]) -> Result<Labelling, String> {
    let Reduction { instance, labels, tuples } = Reduction::new(csp)?;
    if let Some(edge) = edges.iter().find(|edge| edge.index() >= instance.edge_count()) {
        return Err(format!("the network of these constraints has no edge {}", edge.0));
    }
    let bought = distinct(edges.iter().copied());
    let touched = distinct(edges.iter().flat_map(|&edge| instance.edge_ends(edge)));
    let is_chosen = |vertex: VertexId| touched.binary_search(&vertex).is_ok();
    let chosen =
        |labels: &Vec<VertexId>| (0..labels.len()).filter(|&label| is_chosen(labels[label])).collect();
    let satisfying = |tuples: &Vec<Vec<EdgeId>>| {
        let first = |holds: &dyn Fn(&EdgeId) -> bool| tuples.iter().position(|edges| edges.iter().all(holds));
        first(&|edge| bought.binary_search(edge).is_ok())
            .or_else(|| first(&|&edge| is_chosen(instance.edge_ends(edge)[0])))
    };
    let labels: Vec<Vec<usize>> = labels.iter().map(chosen).collect();
    Ok(Labelling {
        size: labels.iter().map(Vec::len).sum(),
        labels,
        tuples: tuples.iter().map(satisfying).collect(),
    })
}

impl Reduction {
    fn new(csp: &Csp) -> Result<Self, String> {
        csp.validate()?;
        let mut instance = Instance { name: Some("Min-CSP".into()), root: Some(ROOT), ..Instance::default() };
        add_vertex(&mut instance, "r".into(), 0.0);
        let mut labels = Vec::new();
        for variable in &csp.variables {
            let add = |label| {
                let vertex = add_vertex(&mut instance, format!("{}={label}", variable.name), 1.0);
                add_edge(&mut instance, [ROOT, vertex]);
                vertex
            };
            labels.push(variable.labels.iter().map(add).collect::<Vec<_>>());
        }
        let mut tuples = Vec::new();
        for (position, constraint) in csp.constraints.iter().enumerate() {
            let (mut group, mut edges) = (Vec::new(), Vec::new());
            for tuple in &constraint.tuples {
                let parts = constraint.variables.iter().copied().zip(tuple.iter().copied());
                let names: Vec<&str> =
                    parts.clone().map(|(at, label)| &*csp.variables[at].labels[label]).collect();
                let vertex =
                    add_vertex(&mut instance, format!("C{}({})", position + 1, names.join(",")), 0.0);
                group.push(vertex);
                edges.push(
                    parts.map(|(at, label)| add_edge(&mut instance, [labels[at][label], vertex])).collect(),
                );
            }
            instance.demands.push(Demand { root: ROOT, group, k: constraint.variables.len() as u32 });
            tuples.push(edges);
        }
        lay_out(csp, &labels, &mut instance);
        Ok(Reduction { instance, labels, tuples })
    }
}

/// The user's names need not be unique once they are put together, so they are labels and not keys.
fn add_vertex(instance: &mut Instance, name: String, cost: f64) -> VertexId {
    let position = instance.vertex_count();
    instance.vertices.push(Vertex { label: Some(name), cost, ..Vertex::new(Key::Number(position as i64)) });
    VertexId::new(position)
}

fn add_edge(instance: &mut Instance, ends: [VertexId; 2]) -> EdgeId {
    instance.edges.push(Edge { ends, cost: 0.0 });
    EdgeId::new(instance.edge_count() - 1)
}

/// Three rows of one width, with a gap between variables and between constraints. Each constraint
/// stands near its variables, so that few edges cross.
fn lay_out(csp: &Csp, labels: &[Vec<VertexId>], instance: &mut Instance) {
    let middle = |&position: &usize| {
        let variables = &csp.constraints[position].variables;
        variables.iter().sum::<usize>() as f64 / variables.len() as f64
    };
    let mut order: Vec<usize> = (0..csp.constraints.len()).collect();
    order.arrange_by(|a, b| middle(a).total_cmp(&middle(b)));
    let groups: Vec<_> = order.into_iter().map(|position| instance.demands[position].group.clone()).collect();
    for (clusters, y) in [(&[vec![ROOT]][..], 60.0), (labels, 35.0), (&groups, 0.0)] {
        // A vertex is two units wide, and a gap one.
        let units: usize = clusters.iter().map(|cluster| 2 * cluster.len() + 1).sum();
        let mut passed = 0;
        for cluster in clusters {
            for &vertex in cluster {
                let x = 100.0 * (passed as f64 + 1.5) / units as f64;
                instance.vertices[vertex].position = Some([(x * 100.0).round() / 100.0, y]);
                passed += 2;
            }
            passed += 1;
        }
    }
}
