//! The network and its demands, as the user gave them.

mod tree;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::ids::{EdgeId, VertexId};
pub(crate) use tree::{TreeDecomposition, TreeFault};

/// What the paths of one demand may not share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Connectivity {
    /// No edge.
    #[default]
    Edge,
    /// No edge, and no inner vertex.
    Vertex,
}

/// The `id` of a vertex in its file. `1` and `"1"` name the same vertex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub(crate) enum Key {
    Number(i64),
    Text(String),
}

impl Key {
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Key::Number(number) => number.to_string().into(),
            Key::Text(text) => text.into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Vertex {
    pub key: Key,
    /// A name to show in place of the key; it need not be unique.
    pub label: Option<String>,
    pub cost: f64,
    /// `[x, y]`, with y pointing up.
    pub position: Option<[f64; 2]>,
}

impl Vertex {
    /// A free vertex with no label and no position.
    pub fn new(key: Key) -> Self {
        Vertex { key, label: None, cost: 0.0, position: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub ends: [VertexId; 2],
    pub cost: f64,
}

impl Edge {
    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// The end that is not `end`.
    pub fn other(&self, end: VertexId) -> VertexId {
        self.ends[usize::from(self.ends[0] == end)]
    }
}

/// Met if one vertex of `group` has `k` disjoint paths to `root`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Demand {
    pub root: VertexId,
    /// Never empty.
    pub group: Vec<VertexId>,
    pub k: u32,
}

/// Met if every two of the terminals are joined by `k` disjoint paths.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Subset {
    pub terminals: Vec<VertexId>,
    pub k: u32,
}

/// An undirected network with costs, and the demands that the bought edges must meet.
///
/// An instance is always well formed: every id is in range, every cost is finite and not negative,
/// the costs have a finite sum, and a decomposition that comes with it is valid.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instance {
    pub(crate) name: Option<String>,
    pub(crate) connectivity: Connectivity,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
    /// The common root. Each demand holds its own, so this only matters to what is written out.
    pub(crate) root: Option<VertexId>,
    pub(crate) demands: Vec<Demand>,
    pub(crate) subset: Option<Subset>,
    pub(crate) decomposition: Option<TreeDecomposition>,
}

impl Instance {
    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    /// The number of edges, loops and parallel edges included.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The label of a vertex, or its id if it has none. Panics if there is no such vertex.
    pub fn vertex_name(&self, vertex: VertexId) -> Cow<'_, str> {
        let vertex = &self.vertices[vertex];
        vertex.label.as_deref().map_or_else(|| vertex.key.text(), Cow::from)
    }

    /// The two ends of an edge. Panics if there is no such edge.
    pub fn edge_ends(&self, edge: EdgeId) -> [VertexId; 2] {
        self.edges[edge].ends
    }

    /// The cost of an edge. Panics if there is no such edge.
    pub fn edge_cost(&self, edge: EdgeId) -> f64 {
        self.edges[edge].cost
    }

    pub(crate) fn vertex_ids(&self) -> impl Iterator<Item = VertexId> + use<> {
        (0..self.vertices.len()).map(VertexId::new)
    }

    pub(crate) fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + use<> {
        (0..self.edges.len()).map(EdgeId::new)
    }
}
