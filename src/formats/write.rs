//! An instance as node-link JSON.

use serde::{Serialize, Serializer};

use crate::ids::{BagId, VertexId};
use crate::instance::{Connectivity, Instance, Key};

/// An instance in the form of its JSON file. A bare graph has no `demands`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct InstanceJson {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    connectivity: Connectivity,
    nodes: Vec<NodeJson>,
    edges: Vec<EdgeJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<Key>,
    #[serde(skip_serializing_if = "Option::is_none")]
    demands: Option<Vec<DemandJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    subset: Option<SubsetJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    decomposition: Option<DecompositionJson>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct NodeJson {
    id: Key,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// Left out if it is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<JsonNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    x: Option<JsonNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y: Option<JsonNumber>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct EdgeJson {
    source: Key,
    target: Key,
    cost: JsonNumber,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct DemandJson {
    group: Vec<Key>,
    k: u32,
    /// Left out if it is the common root.
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<Key>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct SubsetJson {
    terminals: Vec<Key>,
    k: u32,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct DecompositionJson {
    bags: Vec<Vec<Key>>,
    edges: Vec<[BagId; 2]>,
}

/// A number that is written without `.0` when it is whole.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
struct JsonNumber(f64);

impl Serialize for JsonNumber {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let whole = self.0.fract() == 0.0 && self.0.abs() < 1e15;
        if whole { out.serialize_i64(self.0 as i64) } else { out.serialize_f64(self.0) }
    }
}

impl From<&Instance> for InstanceJson {
    fn from(instance: &Instance) -> Self {
        let key = |vertex: VertexId| instance.vertices[vertex].key.clone();
        let keys = |vertices: &[VertexId]| vertices.iter().copied().map(key).collect();
        let nodes = instance.vertices.iter().map(|vertex| NodeJson {
            id: vertex.key.clone(),
            label: vertex.label.clone(),
            cost: (vertex.cost != 0.0).then_some(JsonNumber(vertex.cost)),
            x: vertex.position.map(|[x, _]| JsonNumber(x)),
            y: vertex.position.map(|[_, y]| JsonNumber(y)),
        });
        let edges = instance.edges.iter().map(|edge| EdgeJson {
            source: key(edge.ends[0]),
            target: key(edge.ends[1]),
            cost: JsonNumber(edge.cost),
        });
        let demands = instance.demands.iter().map(|demand| DemandJson {
            group: keys(&demand.group),
            k: demand.k,
            root: (Some(demand.root) != instance.root).then(|| key(demand.root)),
        });
        InstanceJson {
            name: instance.name.clone(),
            connectivity: instance.connectivity,
            nodes: nodes.collect(),
            edges: edges.collect(),
            root: instance.root.map(key),
            demands: (instance.root.is_some() || !instance.demands.is_empty()).then(|| demands.collect()),
            subset: instance
                .subset
                .as_ref()
                .map(|subset| SubsetJson { terminals: keys(&subset.terminals), k: subset.k }),
            decomposition: instance.decomposition.as_ref().map(|tree| DecompositionJson {
                bags: tree.bags.iter().map(|bag| keys(bag)).collect(),
                edges: tree.links.clone(),
            }),
        }
    }
}

impl InstanceJson {
    /// The text of the file, with each node, edge and demand on a line of its own.
    pub(super) fn to_text(&self) -> String {
        let compact = serde_json::to_string(self).expect("an instance holds only text and finite numbers");
        let mut text = String::with_capacity(compact.len() * 5 / 4);
        let (mut depth, mut in_string, mut escaped, mut previous) = (0, false, false, ' ');
        for letter in compact.chars() {
            if !in_string {
                text.push_str(match (previous, letter, depth) {
                    ('{' | ',', _, 1) => "\n ",
                    ('[' | ',', '{', 2) => "\n  ",
                    ('}', ']', 2) => "\n ",
                    (_, '}', 1) => "\n",
                    (',' | ':', ..) => " ",
                    _ => "",
                });
                depth += i32::from(matches!(letter, '{' | '[')) - i32::from(matches!(letter, '}' | ']'));
            }
            in_string ^= letter == '"' && !escaped;
            escaped = letter == '\\' && !escaped;
            previous = letter;
            text.push(letter);
        }
        text + "\n"
    }
}
