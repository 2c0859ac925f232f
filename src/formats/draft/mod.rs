//! An instance while it is being read: what every reader fills in.

pub mod columns;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::bytes::composed;
use crate::formats::error::{ReadErrorKind::*, Result, counted, quote};
use crate::formats::limits::{MAX_EDGES, MAX_EXPANSION, MAX_VERTICES, at_most, too_expanded};
use crate::formats::reading::{Note, NoteKind, Preview, note};
use crate::formats::syntax::numbers;
use crate::formats::syntax::words::{LATITUDES, LONGITUDES, is_one_of};
use crate::ids::{EdgeId, VertexId};
use crate::instance::{Demand, Edge, Instance, Key, Vertex};
use columns::{Columns, cost_fault};

/// What a file says of its edges' directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    Directed,
    /// `a b` and `b a` are two parallel edges, unless most links are listed so.
    Undirected,
    /// The form itself has each edge twice, so merging them needs no mention.
    Mirrored,
    /// The file poses a problem on exactly these edges.
    Exact,
    #[default]
    Unstated,
}

pub const SEVERAL_GRAPHS: &str = "The file has several graphs. Only the first was read.";

/// Attributes that name a vertex, the best first.
const LABELS: [&str; 6] = ["label", "name", "shared name", "_nx_name", "igraphnxname", "title"];

/// What is known of a vertex before it is clear which of it will be used.
#[derive(Clone, Copy, Default)]
struct Facts {
    line: usize,
    label_rank: usize,
    plane: [Option<f64>; 2],
    globe: [Option<f64>; 2],
}

#[derive(Default)]
pub struct Draft {
    /// Its edges get their costs last, from `columns`.
    pub instance: Instance,
    pub notes: Vec<Note>,
    pub direction: Direction,
    pub bare: bool,
    /// Whether the root is only the first of the terminals, and so stays one if another root is chosen.
    pub root_is_terminal: bool,
    /// Whether positions are longitudes and latitudes.
    pub on_globe: bool,
    pub columns: Columns,
    pub edge_lines: Vec<usize>,
    pub table: Option<Box<Preview>>,
    facts: Vec<Facts>,
    /// The length of the ids at the ends of all edges.
    id_bytes: usize,
    /// Vertices from [`Draft::number_vertices`] are not in it.
    ids: FxHashMap<Box<str>, VertexId>,
}

impl Draft {
    pub fn new(notes: Vec<Note>) -> Self {
        Draft { notes, bare: true, ..Draft::default() }
    }

    pub fn note(&mut self, kind: NoteKind, text: impl Into<String>) -> &mut Note {
        note(&mut self.notes, kind, text)
    }

    /// Says that a part of the file was left out.
    pub fn ignore(&mut self, text: impl Into<String>) {
        self.note(NoteKind::Ignored, text);
    }

    /// The first of a file's graphs.
    pub fn first_graph<T>(&mut self, mut graphs: impl Iterator<Item = T>) -> Result<T> {
        let first = graphs.next().ok_or_else(|| Empty.because("the file is empty: it has no graph"))?;
        if graphs.next().is_some() {
            self.ignore(SEVERAL_GRAPHS);
        }
        Ok(first)
    }

    /// Makes `count` vertices, whose ids are the numbers from `first` on.
    pub fn number_vertices(&mut self, first: usize, count: usize) {
        self.instance.vertices =
            (first..first + count).map(|id| Vertex::new(Key::Number(id as i64))).collect();
        self.facts = vec![Facts::default(); count];
    }

    /// Adds a vertex whose id must be new.
    pub fn declare(&mut self, id: &str, line: usize) -> Result<VertexId> {
        let vertex = VertexId::new(self.facts.len());
        if let Some(earlier) = self.ids.insert(id.into(), vertex) {
            let first = self.facts[earlier].line;
            let message = format!("the vertex id {} is repeated from line {first}", quote(id));
            return Err(RepeatedId.at(line, message));
        }
        at_most(vertex.index() + 1, MAX_VERTICES, "vertices", line)?;
        self.instance.vertices.push(Vertex::new(key(id)));
        self.facts.push(Facts { line, label_rank: LABELS.len(), ..Facts::default() });
        Ok(vertex)
    }

    /// The vertex with this id, which is added if it is new.
    pub fn mention(&mut self, id: &str, line: usize) -> Result<VertexId> {
        self.get(id).map_or_else(|| self.declare(id, line), Ok)
    }

    pub fn get(&self, id: &str) -> Option<VertexId> {
        self.ids.get(id).copied()
    }

    /// The vertex with this id, which `by` names.
    pub fn find(&self, id: &str, by: &str, line: usize) -> Result<VertexId> {
        let unknown = || UnknownVertex.at(line, format!("{by} names an unknown vertex, {}", quote(id)));
        self.get(id).ok_or_else(unknown)
    }

    /// Takes an attribute of a vertex, if it is a name, a coordinate or a cost.
    pub fn describe(&mut self, vertex: VertexId, name: &str, value: &str, line: usize) -> Result<()> {
        let facts = &mut self.facts[vertex];
        let coordinate = |text: &str| numbers::number(text).filter(|number| number.is_finite());
        if name == "id" || value.trim().is_empty() {
            return Ok(());
        } else if is_one_of(name, &["x"]) {
            facts.plane[0] = coordinate(value);
        } else if is_one_of(name, &["y"]) {
            facts.plane[1] = coordinate(value);
        } else if is_one_of(name, &LONGITUDES) {
            facts.globe[0] = coordinate(value).filter(|degrees| degrees.abs() <= 360.0);
        } else if is_one_of(name, &LATITUDES) {
            facts.globe[1] = coordinate(value).filter(|degrees| degrees.abs() <= 90.0);
        } else if is_one_of(name, &["pos", "position", "coords", "coordinates"]) {
            let mut parts = value.split(|c| ", \n()[]!\"".contains(c)).filter(|part| !part.is_empty());
            facts.plane = [parts.next().and_then(coordinate), parts.next().and_then(coordinate)];
        } else if is_one_of(name, &["cost"]) {
            // igraph, pandas and R write a value that is missing as NaN or NA.
            let missing = is_one_of(value.trim(), &["nan", "na", "none"]);
            self.instance.vertices[vertex].cost = if missing { 0.0 } else { checked_cost(value, line)? };
        } else if let Some(rank) = LABELS.iter().position(|label| name.eq_ignore_ascii_case(label))
            && rank <= facts.label_rank
        {
            facts.label_rank = rank;
            self.instance.vertices[vertex].label = Some(value.to_owned());
        }
        Ok(())
    }

    /// Gives a vertex a position in the plane, with y pointing up.
    pub fn place(&mut self, vertex: VertexId, position: [f64; 2]) {
        // Adding zero turns -0 into 0.
        self.facts[vertex].plane = position.map(|number| number.is_finite().then_some(number + 0.0));
    }

    pub fn add_edge(&mut self, ends: [VertexId; 2], line: usize) -> Result<EdgeId> {
        let edge = EdgeId::new(self.edge_lines.len());
        at_most(edge.index() + 1, MAX_EDGES, "edges", line)?;
        for end in ends {
            if let Key::Text(id) = &self.instance.vertices[end].key {
                self.id_bytes += id.len();
            }
        }
        if self.id_bytes > MAX_EXPANSION {
            return Err(too_expanded(line));
        }
        self.instance.edges.push(Edge { ends, cost: 1.0 });
        self.edge_lines.push(line);
        Ok(edge)
    }

    /// Adds an edge between two vertices that must be known by these ids.
    pub fn join(&mut self, [u, v]: [&str; 2], line: usize) -> Result<EdgeId> {
        self.add_edge([self.find(u, "an edge", line)?, self.find(v, "an edge", line)?], line)
    }

    /// Removes the boxes that a drawing puts around groups of vertices, unless an edge ends at one.
    pub fn drop_boxes(&mut self, mut boxes: FxHashSet<VertexId>) {
        self.instance.edges.iter().flat_map(|edge| edge.ends).for_each(|end| _ = boxes.remove(&end));
        if !boxes.is_empty() {
            self.remove(&boxes);
            let groups = counted(boxes.len(), "group");
            self.ignore(format!("The file has {groups} drawn around vertices and joined to none, left out."));
        }
    }

    /// Makes one vertex of those whose ids differ only in how an accent or a space is encoded.
    /// An instance keeps them apart, since its demands and bags tell them apart.
    pub fn merge_spellings(&mut self) {
        let Instance { vertices, edges, root, decomposition, .. } = &mut self.instance;
        let mut firsts = FxHashMap::default();
        let first = |(at, vertex): (usize, &Vertex)| {
            *firsts.entry(composed(vertex.key.text()).into_owned()).or_insert(VertexId::new(at))
        };
        let first: Vec<_> = vertices.iter().enumerate().map(first).collect();
        let twins: FxHashSet<_> =
            (0..first.len()).map(VertexId::new).filter(|&own| first[own] != own).collect();
        let Some(&twin) = twins.iter().min() else { return };
        let text = format!("The id {} is encoded in two ways", quote(&vertices[twin].key.text()));
        if !self.bare || self.direction == Direction::Exact || root.is_some() || decomposition.is_some() {
            self.note(NoteKind::Names, text + ", and was taken for two vertices.");
        } else {
            edges.iter_mut().flat_map(|edge| &mut edge.ends).for_each(|end| *end = first[*end]);
            self.remove(&twins);
            self.note(NoteKind::Names, text + ", and was taken for one vertex.");
        }
    }

    /// Removes vertices at which no edge ends.
    fn remove(&mut self, gone: &FxHashSet<VertexId>) {
        let kept: Vec<_> = self.instance.vertex_ids().filter(|vertex| !gone.contains(vertex)).collect();
        let renumber =
            |vertex: &mut VertexId| kept.binary_search(vertex).map(|at| *vertex = VertexId::new(at)).is_ok();
        self.instance.edges.iter_mut().flat_map(|edge| &mut edge.ends).for_each(|end| _ = renumber(end));
        self.ids.retain(|_, vertex| renumber(vertex));
        self.instance.vertices = kept.iter().map(|&vertex| self.instance.vertices[vertex].clone()).collect();
        self.facts = kept.iter().map(|&vertex| self.facts[vertex]).collect();
    }

    /// Poses a Steiner tree problem. With `implied`, the file names no root and one of its terminals serves.
    pub fn pose(&mut self, root: VertexId, implied: bool, terminals: &[VertexId]) {
        self.instance.root = Some(root);
        self.instance.demands = to_terminals(root, terminals);
        (self.bare, self.root_is_terminal) = (false, implied);
        if implied {
            let name = quote(&self.instance.vertex_name(root));
            let text = format!("The file names no root, so its terminal {name} is the root.");
            self.note(NoteKind::Demands, text);
        }
    }

    /// Decides between positions on the globe and in the plane.
    pub fn settle_vertices(&mut self) -> Result<()> {
        let count = self.facts.len();
        if count == 0 && self.bare {
            return Err(Empty.because("the graph is empty: it has no vertices"));
        }
        let pair = |[x, y]: [Option<f64>; 2]| Some([x?, y?]);
        let on_globe = self.facts.iter().filter_map(|facts| pair(facts.globe)).count();
        let in_plane = self.facts.iter().filter_map(|facts| pair(facts.plane)).count();
        self.on_globe = on_globe > 0 && on_globe >= in_plane;
        for (vertex, facts) in self.instance.vertices.iter_mut().zip(&self.facts) {
            vertex.position = pair(if self.on_globe { facts.globe } else { facts.plane });
        }
        if self.bare && self.instance.vertices.iter().any(|vertex| vertex.cost > 0.0) {
            self.note(NoteKind::Cost, "A vertex costs its \"cost\", or 0 if it has none.");
        }
        let placed = on_globe.max(in_plane);
        if 0 < placed && placed < count {
            let text =
                format!("The file gives no position for {} of {count}.", counted(count - placed, "vertex"));
            self.note(NoteKind::Positions, text);
        }
        Ok(())
    }
}

/// Asks for one path from each terminal but the root, once each.
pub fn to_terminals(root: VertexId, terminals: &[VertexId]) -> Vec<Demand> {
    let others = distinct(terminals.to_vec()).into_iter().filter(|&terminal| terminal != root);
    others.map(|terminal| Demand { root, group: vec![terminal], k: 1 }).collect()
}

/// The vertices in their order, without repeats.
pub fn distinct(mut vertices: Vec<VertexId>) -> Vec<VertexId> {
    if !vertices.is_sorted_by(|a, b| a < b) {
        let mut seen = FxHashSet::with_capacity_and_hasher(vertices.len(), Default::default());
        vertices.retain(|&vertex| seen.insert(vertex));
    }
    vertices
}

/// An id is a number only if it is written as one, and JavaScript can hold it exactly.
fn key(id: &str) -> Key {
    let usual = id == "0" || id.strip_prefix('-').unwrap_or(id).starts_with(|c| matches!(c, '1'..='9'));
    let number = id.parse::<i64>().ok().filter(|number| usual && number.unsigned_abs() < 1 << 53);
    number.map_or_else(|| Key::Text(id.to_owned()), Key::Number)
}

pub fn checked_cost(text: &str, line: usize) -> Result<f64> {
    let number = numbers::number(text);
    match cost_fault(number) {
        Some(fault) => Err(Cost.at(line, format!("the cost {} {fault}", quote(text)))),
        None => Ok(number.map_or(0.0, f64::abs)),
    }
}
