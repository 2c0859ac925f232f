//! Node-link JSON: our own instances, and the graphs of NetworkX, d3, Cytoscape.js and their like.

use std::borrow::Cow;

use super::draft::{Direction, Draft};
use super::error::{ReadErrorKind::*, Result, quote};
use super::reading::NoteKind;
use super::tape::{Kind, Value};
use super::{json, problem_keys};
use crate::ids::VertexId;
use crate::instance::Key;

const NODE_LISTS: [&str; 2] = ["nodes", "vertices"];
const EDGE_LISTS: [&str; 3] = ["edges", "links", "adjacency"];
const END_KEYS: [[&str; 2]; 4] = [["source", "target"], ["from", "to"], ["u", "v"], ["src", "dst"]];
/// Objects in which some programs keep the attributes of a node or an edge.
const WRAPPERS: [&str; 4] = ["data", "attributes", "metadata", "properties"];

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<&'static str> {
    let tape = json::parse(text, 1)?;
    let top = tape.top();
    let wrapped =
        [top.get("elements"), top.get("graph"), top.get("graphs").and_then(|all| all.children().next())];
    let holds_graph =
        |value: &Value| first_of(*value, &NODE_LISTS).or(first_of(*value, &EDGE_LISTS)).is_some();
    let graph = [Some(top)].into_iter().chain(wrapped).flatten().find(holds_graph).unwrap_or(top);
    if let Some(hyperedges) = graph.get("hyperedges") {
        return Err(
            OtherProblem.at(hyperedges.line(), "hyperedges are not supported: an edge must have two ends")
        );
    }
    let (nodes, edges) = (first_of(graph, &NODE_LISTS), first_of(graph, &EDGE_LISTS));
    let flat = top.get("elements").unwrap_or(top);
    if nodes.is_none() && edges.is_none() && flat.kind() == Kind::List {
        let is_node = |item: &Value| field(*item, "id").is_some() && end_keys(*item).is_none();
        let (nodes, edges) = (flat.children().filter(is_node), flat.children().filter(|item| !is_node(item)));
        read_graph(nodes.clone().next().is_some(), nodes, edges, draft)?;
    } else {
        let Some(edges) = edges else {
            return Err(NotAGraph.because("this JSON is not a graph: it has no \"edges\" or \"links\""));
        };
        let nodes = nodes.filter(|nodes| nodes.kind() != Kind::Word).map(collection).transpose()?;
        let (listed, nodes) = (nodes.is_some(), nodes.into_iter().flat_map(Value::children));
        if edges.key() == "adjacency" {
            read_adjacency(nodes, collection(edges)?, draft)?;
        } else {
            read_graph(listed, nodes, collection(edges)?.children(), draft)?;
        }
    }
    if let Some(cost) = draft.columns.existing("cost") {
        (cost.defined, cost.default) = (true, Some(1.0));
    }
    let name =
        top.get("name").or_else(|| ["graph", "data"].iter().find_map(|&key| top.get(key)?.get("name")));
    draft.instance.name = name.filter(|name| name.kind() == Kind::Text).map(|name| name.text().into_owned());
    problem_keys::read(top, draft)?;

    // In an instance of our own, the answer counts edges as the file does, so none may be merged.
    let directed = graph.get("directed").map(|directed| directed.text().eq_ignore_ascii_case("true"));
    let listed_once = directed == Some(false) && graph.get("adjacency").is_none();
    if !draft.bare || top.get("connectivity").is_some() || listed_once {
        draft.direction = Direction::Undirected;
        if directed == Some(true) {
            draft.note(NoteKind::Directions, "The directions of the edges were dropped.");
        }
    } else if directed == Some(true) {
        draft.direction = Direction::Directed;
    }
    Ok("node-link JSON")
}

fn first_of<'a>(object: Value<'a>, keys: &[&str]) -> Option<Value<'a>> {
    keys.iter().find_map(|key| object.get(key))
}

fn collection(value: Value) -> Result<Value> {
    match value.kind() {
        Kind::List | Kind::Object => Ok(value),
        _ => Err(Syntax.at(value.line(), format!("{} must be a list", quote(&value.key())))),
    }
}

/// The value under `key` in an item, or in its `data`.
fn field<'a>(item: Value<'a>, key: &str) -> Option<Value<'a>> {
    item.get(key).or_else(|| item.get("data")?.get(key))
}

/// Calls `take` with each attribute of an item, wrapped or not, that is not null. A null cost is
/// passed on to be refused, since that is what JavaScript makes of `NaN` and `Infinity`.
fn attributes<'a>(item: Value<'a>, mut take: impl FnMut(&str, Value<'a>) -> Result<()>) -> Result<()> {
    for value in
        item.children().filter(|value| item.kind() == Kind::Object && (!value.is_null() || value.is("cost")))
    {
        let key = value.key();
        if value.kind() == Kind::Object && WRAPPERS.contains(&key.as_ref()) {
            value
                .children()
                .filter(|inner| !inner.is_null())
                .try_for_each(|inner| take(&inner.key(), inner))?;
        } else {
            take(&key, value)?;
        }
    }
    Ok(())
}

/// The id that a value stands for. NetworkX writes a tuple as a list, and d3 puts a whole node in a link.
pub(super) fn id_text(value: Value<'_>) -> Cow<'_, str> {
    match value.kind() {
        Kind::Text => value.text(),
        // pandas makes 1.0 of 1.
        Kind::Word => match value.text() {
            Cow::Borrowed(word) => word.strip_suffix(".0").unwrap_or(word).into(),
            word => word,
        },
        Kind::List => format!("({})", value.children().map(id_text).collect::<Vec<_>>().join(", ")).into(),
        Kind::Object => first_of(value, &["id", "name", "index"]).map_or_else(|| value.text(), id_text),
    }
}

/// The key under which the nodes have their ids.
fn id_key(node: Value) -> Option<&'static str> {
    ["id", "key", "name", "label"].into_iter().find(|key| field(node, key).is_some())
}

fn end_keys(edge: Value) -> Option<[&'static str; 2]> {
    END_KEYS.into_iter().find(|keys| keys.iter().any(|key| field(edge, key).is_some()))
}

fn ends(edge: Value<'_>) -> Result<[Value<'_>; 2]> {
    if edge.kind() == Kind::List {
        let mut items = edge.children();
        let ends = items.next().zip(items.next()).map(Into::into);
        return ends.ok_or_else(|| Syntax.at(edge.line(), "an edge needs two ends"));
    }
    let [source, target] = end_keys(edge).unwrap_or(END_KEYS[0]).map(|key| {
        field(edge, key).ok_or_else(|| Syntax.at(edge.line(), format!("an edge has no {}", quote(key))))
    });
    Ok([source?, target?])
}

/// Declares the nodes. With `by_position`, a node's id is its position in the list.
fn read_nodes<'a>(
    nodes: impl Iterator<Item = Value<'a>>,
    by_position: bool,
    draft: &mut Draft,
) -> Result<()> {
    let mut nodes = nodes.peekable();
    let id_key = nodes.peek().and_then(|&first| id_key(first)).filter(|_| !by_position);
    for (position, node) in nodes.enumerate() {
        let (line, key) = (node.line(), node.key());
        let id = match (node.kind(), id_key) {
            (Kind::Object, Some(id_key)) if key.is_empty() => Some(
                field(node, id_key)
                    .ok_or_else(|| Syntax.at(line, format!("a node has no {}", quote(id_key))))?,
            ),
            (Kind::Object, _) => None,
            _ => Some(node).filter(|_| key.is_empty() && !by_position),
        };
        let text = id.map_or_else(|| if key.is_empty() { position.to_string().into() } else { key }, id_text);
        let vertex = draft.declare(&text, line)?;
        let written = &mut draft.instance.vertices[vertex].key;
        if matches!(written, Key::Number(_)) && id.is_some_and(|id| id.kind() == Kind::Text) {
            *written = Key::Text(text.into_owned());
        }
        if by_position {
            let name = if node.kind() == Kind::Object { node.get("id") } else { Some(node) };
            draft.describe(vertex, "title", &name.map(id_text).unwrap_or_default(), line)?;
        }
        attributes(node, |key, value| describe(vertex, key, value, draft))?;
    }
    Ok(())
}

fn describe(vertex: VertexId, key: &str, value: Value, draft: &mut Draft) -> Result<()> {
    if value.kind() != Kind::Object || key == "cost" {
        return draft.describe(vertex, key, &value.text(), value.line());
    }
    let [x, y] = ["x", "y"].map(|axis| value.get(axis).and_then(|number| number.text().parse::<f64>().ok()));
    if let ("position", Some(x), Some(y)) = (key, x, y) {
        // Cytoscape's y points down.
        draft.place(vertex, [x, -y]);
    }
    Ok(())
}

/// Unless the nodes are `listed`, the edges bring them in.
fn read_graph<'a>(
    listed: bool,
    nodes: impl Iterator<Item = Value<'a>> + Clone,
    edges: impl Iterator<Item = Value<'a>> + Clone,
    draft: &mut Draft,
) -> Result<()> {
    // Early d3 and NetworkX name the ends of a link by position. That is sure only if no id is a number.
    let is_number = |value: Value| id_text(value).parse::<f64>().is_ok();
    let id = |node: Value<'a>| id_key(node).and_then(|key| field(node, key)).unwrap_or(node);
    let has_number =
        |node: Value<'a>| node.key().is_empty() && is_number(id(node)) && id_key(node) != Some("name");
    let numbered =
        |edge: Value| ends(edge).is_ok_and(|ends| ends.iter().all(|&end| end.kind() == Kind::Word));

    // The first node or the first edge nearly always settles it.
    let by_position = listed
        && edges.clone().next().is_some()
        && !nodes.clone().take(1).any(has_number)
        && edges.clone().all(numbered)
        && !nodes.clone().any(|node| has_number(node) || !node.key().is_empty());
    if by_position {
        draft.note(
            NoteKind::Names,
            "The ends of each edge were read as positions in the list of nodes, from 0.",
        );
    }
    read_nodes(nodes, by_position, draft)?;
    for edge in edges {
        let [u, v] = ends(edge)?.map(|end| match listed {
            true => draft.find(&id_text(end), "an edge", end.line()),
            false => draft.mention(&id_text(end), end.line()),
        });
        let keys = end_keys(edge).unwrap_or_default();
        add_edge([u?, v?], edge, &keys, draft)?;
    }
    Ok(())
}

fn add_edge(ends: [VertexId; 2], item: Value, end_keys: &[&str], draft: &mut Draft) -> Result<()> {
    let edge = draft.add_edge(ends, item.line())?;
    let third = if item.kind() == Kind::List { item.children().nth(2) } else { None };
    if let Some(cost) = third.filter(|third| third.kind() != Kind::Object) {
        draft.columns.named("cost").set(edge, &cost.text(), cost.line());
    }
    attributes(third.unwrap_or(item), |key, value| {
        if !end_keys.iter().any(|end| end.eq_ignore_ascii_case(key)) {
            draft.columns.named(key).set(edge, &value.text(), value.line());
        }
        Ok(())
    })
}

/// NetworkX's `adjacency_data`: for each node, the list of its neighbours.
fn read_adjacency<'a>(nodes: impl Iterator<Item = Value<'a>>, lists: Value, draft: &mut Draft) -> Result<()> {
    read_nodes(nodes, false, draft)?;
    if lists.children().count() != draft.instance.vertex_count() {
        return Err(Syntax.at(lists.line(), "\"adjacency\" must have one list for each node"));
    }
    for (vertex, list) in draft.instance.vertex_ids().zip(lists.children()) {
        for item in list.children() {
            let neighbour = draft.find(&id_text(item), "an edge", item.line())?;
            add_edge([vertex, neighbour], item, &["id"], draft)?;
        }
    }
    Ok(())
}
