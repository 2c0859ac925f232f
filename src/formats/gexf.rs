//! GEXF, from Gephi and NetworkX.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Direction, Draft};
use super::error::{ReadErrorKind::Empty, Result};
use super::reading::NoteKind;
use super::syntax::numbers::number;
use super::syntax::tape::{Kind, Value};
use super::syntax::xml::{attribute, content, required};

/// A title is used again and again, so a long one is left out.
const LONGEST_TITLE: usize = 200;

pub(super) fn read(top: Value, draft: &mut Draft) -> Result<&'static str> {
    let graph =
        top.objects("graph").next().ok_or_else(|| Empty.because("the file is empty: it has no <graph>"))?;
    draft.instance.name = attribute(graph, "name").filter(|name| !name.is_empty()).map(Cow::into_owned);
    if attribute(graph, "mode").is_some_and(|mode| mode == "dynamic") {
        draft.note(
            NoteKind::Ignored,
            "The graph changes with time. All its edges were read, at their last values.",
        );
    }
    // Nodes may hold nodes and edges of their own.
    let all = |name| graph.descendants().filter(move |item| item.kind() == Kind::Object && item.is(name));

    let (titles, defaults) = declared(graph, "node");
    let default_cost = defaults.iter().find(|(title, ..)| title.eq_ignore_ascii_case("cost"));
    let mut boxes = FxHashSet::default();
    for node in all("node") {
        let vertex = draft.declare(&required(node, "id")?, node.line())?;
        if let Some((title, value, line)) = default_cost {
            draft.describe(vertex, title, value, *line)?;
        }
        let label = attribute(node, "label").map(|label| ("label".into(), label));
        for (title, value) in values(node, &titles).chain(label) {
            draft.describe(vertex, &title, &value, node.line())?;
        }
        if let Some(position) = node.objects("position").next()
            && let [Some(x), Some(y)] = ["x", "y"].map(|axis| number(&attribute(position, axis)?))
        {
            draft.place(vertex, [x, y]);
        }
        boxes.extend(node.objects("nodes").next().map(|_| vertex));
    }
    boxes.extend(all("node").filter_map(|node| draft.get(&attribute(node, "pid")?)));

    let (titles, defaults) = declared(graph, "edge");
    // Gephi gives every edge a weight, and leaves out those of 1.
    let weighted =
        all("edge").any(|item| attribute(item, "weight").is_some_and(|weight| number(&weight) != Some(1.0)));
    if weighted {
        draft.columns.named("weight").default = Some(1.0);
    }
    for (title, value, line) in defaults {
        draft.columns.named(&title).set_default(&value, line);
    }
    let usual = attribute(graph, "defaultedgetype");
    draft.direction = Direction::Undirected;
    for item in all("edge") {
        let [source, target] =
            ["source", "target"].map(|end| draft.find(&required(item, end)?, "an edge", item.line()));
        let edge = draft.add_edge([source?, target?], item.line())?;
        if attribute(item, "type").as_ref().or(usual.as_ref()).is_some_and(|kind| kind == "directed") {
            draft.direction = Direction::Directed;
        }
        let own = ["label", "weight"].into_iter().filter(|&name| weighted || name != "weight");
        let own = own.filter_map(|name| Some((name.into(), attribute(item, name)?)));
        for (title, value) in own.chain(values(item, &titles)) {
            draft.columns.named(&title).set(edge, &value, item.line());
        }
    }
    draft.drop_boxes(boxes);
    Ok("GEXF")
}

type Titles<'a> = FxHashMap<Cow<'a, str>, Cow<'a, str>>;

/// The titles of the attributes of nodes or of edges, and the defaults with their lines.
fn declared<'a>(graph: Value<'a>, class: &str) -> (Titles<'a>, Vec<(Cow<'a, str>, String, usize)>) {
    let (mut titles, mut defaults) = (Titles::default(), Vec::new());
    let lists =
        graph.objects("attributes").filter(|list| attribute(*list, "class").is_some_and(|own| own == class));
    for item in lists.flat_map(|list| list.objects("attribute")) {
        let title = attribute(item, "title").filter(|title| title.len() <= LONGEST_TITLE);
        if let Some((id, title)) = attribute(item, "id").zip(title) {
            let default =
                item.objects("default").map(content).find(|text| (1..=LONGEST_TITLE).contains(&text.len()));
            defaults.extend(default.map(|text| (title.clone(), text, item.line())));
            titles.insert(id, title);
        }
    }
    (titles, defaults)
}

fn values<'a>(item: Value<'a>, titles: &Titles<'a>) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>)> {
    item.objects("attvalues").flat_map(|list| list.objects("attvalue")).filter_map(|value| {
        let id = attribute(value, "for").or_else(|| attribute(value, "id"))?;
        Some((titles.get(&id).cloned().unwrap_or(id), attribute(value, "value")?))
    })
}
