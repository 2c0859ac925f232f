//! GraphML, with the labels and positions that yEd keeps in elements of its own.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Direction, Draft};
use super::error::{ReadErrorKind::*, Result};
use super::reading::NoteKind;
use super::syntax::numbers::number;
use super::syntax::tape::{Kind, Value};
use super::syntax::xml::{attribute, content, required};
use crate::ids::VertexId;

/// Each `<key>` is used again and again, so what is long or numerous in them is left out.
const LONGEST_KEY: usize = 200;
const MAX_NODE_DEFAULTS: usize = 64;

pub(super) fn read(top: Value, draft: &mut Draft) -> Result<&'static str> {
    let mut graphs = top.objects("graph");
    let graph = graphs.next().ok_or_else(|| Empty.because("the file is empty: it has no <graph>"))?;
    if graphs.next().is_some() {
        draft.note(NoteKind::Ignored, "The file has several graphs. Only the first was read.");
    }
    let keys = Keys::new(top, draft)?;
    let named = |name: &str| graph.objects("data").find(|&data| keys.name(data) == name).map(content);
    draft.instance.name = named("label").or_else(|| named("name")).filter(|name| !name.is_empty());
    draft.direction = Direction::Undirected;
    let (mut edges, mut boxes) = Default::default();
    if read_nodes(graph, &keys, &mut edges, &mut boxes, draft)? {
        draft.note(NoteKind::Shape, "Graphs nested in a node were made part of the one graph.");
    }
    for (item, directed) in edges {
        let [source, target] =
            ["source", "target"].map(|end| draft.find(&required(item, end)?, "an edge", item.line()));
        let edge = draft.add_edge([source?, target?], item.line())?;
        if attribute(item, "directed").map_or(directed, |own| own == "true") {
            draft.direction = Direction::Directed;
        }
        for data in item.objects("data") {
            let (name, value) = match drawn_label(data, "EdgeLabel") {
                Some(label) => ("label".into(), label),
                None => (keys.name(data), content(data)),
            };
            if !value.is_empty() {
                draft.columns.named(&name).set(edge, &value, data.line());
            }
        }
    }
    draft.drop_boxes(boxes);
    Ok("GraphML")
}

struct Keys<'a> {
    names: FxHashMap<Cow<'a, str>, Cow<'a, str>>,
    node_defaults: Vec<(Cow<'a, str>, String, usize)>,
}

impl<'a> Keys<'a> {
    fn new(top: Value<'a>, draft: &mut Draft) -> Result<Self> {
        let mut keys = Keys { names: FxHashMap::default(), node_defaults: Vec::new() };
        for key in top.objects("key") {
            let id = required(key, "id")?;
            let name =
                attribute(key, "attr.name").filter(|name| name.len() <= LONGEST_KEY).unwrap_or(id.clone());
            let default = key.objects("default").next().map(content);
            if let Some(default) = default.filter(|text| !text.is_empty() && text.len() <= LONGEST_KEY) {
                let owner = attribute(key, "for").unwrap_or("all".into());
                if owner == "edge" || owner == "all" {
                    draft.columns.named(&name).set_default(&default, key.line());
                }
                if (owner == "node" || owner == "all") && keys.node_defaults.len() < MAX_NODE_DEFAULTS {
                    keys.node_defaults.push((name.clone(), default, key.line()));
                }
            }
            keys.names.insert(id, name);
        }
        Ok(keys)
    }

    /// The name of the attribute that a `<data>` gives.
    fn name(&self, data: Value<'a>) -> Cow<'a, str> {
        let id = attribute(data, "key").unwrap_or_default();
        self.names.get(&id).cloned().unwrap_or(id)
    }
}

/// Reads the nodes, and sets the edges aside, since an edge may come before its ends. Returns whether
/// a node held a graph. The tape's limit on nesting bounds the recursion.
fn read_nodes<'a>(
    graph: Value<'a>,
    keys: &Keys<'a>,
    edges: &mut Vec<(Value<'a>, bool)>,
    boxes: &mut FxHashSet<VertexId>,
    draft: &mut Draft,
) -> Result<bool> {
    let directed = attribute(graph, "edgedefault").is_some_and(|default| default == "directed");
    let mut nested = false;
    for item in graph.children().filter(|item| item.kind() == Kind::Object) {
        if item.is("hyperedge") {
            return Err(
                OtherProblem.at(item.line(), "hyperedges are not supported: an edge must have two ends")
            );
        } else if item.is("edge") {
            edges.push((item, directed));
        } else if item.is("node") {
            let vertex = draft.declare(&required(item, "id")?, item.line())?;
            describe(vertex, item, keys, draft)?;
            if item.objects("graph").next().is_some() || attribute(item, "yfiles.foldertype").is_some() {
                boxes.insert(vertex);
            }
        }
        for inner in item.objects("graph") {
            read_nodes(inner, keys, edges, boxes, draft)?;
            nested = true;
        }
    }
    Ok(nested)
}

fn describe<'a>(vertex: VertexId, node: Value<'a>, keys: &Keys<'a>, draft: &mut Draft) -> Result<()> {
    for (name, value, line) in &keys.node_defaults {
        draft.describe(vertex, name, value, *line)?;
    }
    for data in node.objects("data") {
        // igraph numbers the nodes anew, and keeps the id that they came with as an attribute.
        let name = keys.name(data);
        draft.describe(vertex, if name == "id" { "title" } else { &name }, &content(data), data.line())?;
        if let Some(label) = drawn_label(data, "NodeLabel") {
            draft.describe(vertex, "label", &label, data.line())?;
        }
        // yEd gives the top left corner of a box, with y pointing down.
        if let Some(geometry) = data.descendants().find(|inner| inner.is("Geometry") || inner.is("RectD")) {
            let [x, y, width, height] =
                ["x", "y", "width", "height"].map(|name| number(&attribute(geometry, name)?));
            if let (Some(x), Some(y)) = (x, y) {
                draft.place(vertex, [x + width.unwrap_or(0.0) / 2.0, -y - height.unwrap_or(0.0) / 2.0]);
            }
        }
    }
    Ok(())
}

/// The first label with text: in `element` for yEd on the desktop, and in `Label` for yEd Live.
fn drawn_label(data: Value, element: &str) -> Option<String> {
    let text = |inner: Value| match inner.kind() {
        Kind::Object if inner.is(element) || inner.is("Label.Text") => Some(content(inner)),
        Kind::Object if inner.is("Label") => attribute(inner, "Text").map(Cow::into_owned),
        _ => None,
    };
    data.descendants().filter_map(text).find(|text| !text.is_empty())
}
