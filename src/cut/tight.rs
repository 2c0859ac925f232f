//! The cut in the network that stands behind one entry of a table.

use super::entries::{CutEntry, TightCut};
use super::trace::Purchase;
use crate::ids::{EdgeId, VertexId};
use crate::instance::{Edge, Instance, Key, Vertex};
use crate::problem::{Cut, Flow, Problem, distinct};

/// The search for the terminal in need looks at about this many vertices and edges.
const MAX_WORK: usize = 1_000_000;

/// Finds a terminal that needs what the entry says, and its smallest cut under the entry's
/// labelling. If nothing is needed, the cut is the one that `have` counts.
pub(super) fn tight_cut(
    problem: &Problem,
    root: VertexId,
    boundary: &[VertexId],
    entry: CutEntry,
    purchase: &Purchase,
) -> TightCut {
    let labelled = Labelled { problem, root, boundary, entry: &entry, edges: &purchase.edges };
    let tries = 1 + MAX_WORK / (problem.instance.vertex_count() + purchase.edges.len());
    let may_be_in_need = |&&(to, vertex, paths): &&(VertexId, VertexId, usize)| {
        to == root
            && entry.need > 0
            && paths >= entry.need
            && (!boundary.contains(&vertex) || entry.sink.contains(&vertex))
    };
    let found =
        purchase.demands.iter().filter(may_be_in_need).take(tries).find_map(|&(_, terminal, paths)| {
            Some((terminal, labelled.cut(terminal, (paths + 1).checked_sub(entry.need + entry.cut.len())?)?))
        });
    let (terminal, cut) = match found {
        Some((terminal, cut)) => (Some(terminal), cut),
        None => {
            (None, entry.sink.first().and_then(|&sink| labelled.cut(sink, usize::MAX)).unwrap_or_default())
        }
    };
    TightCut { root, entry, terminal, cut }
}

/// A purchase under a labelling of its boundary.
struct Labelled<'a> {
    problem: &'a Problem,
    root: VertexId,
    boundary: &'a [VertexId],
    entry: &'a CutEntry,
    edges: &'a [EdgeId],
}

impl Labelled<'_> {
    /// The smallest cut that agrees with the labelling and parts `terminal` from the root, if it is
    /// below `limit` without the labelling's own cut vertices. Each side is contracted to a vertex.
    fn cut(&self, terminal: VertexId, limit: usize) -> Option<Cut> {
        let (instance, CutEntry { sink, cut: removed, .. }) = (&self.problem.instance, self.entry);
        let contracted = |vertex: VertexId| match self.boundary.contains(&vertex) {
            true if sink.contains(&vertex) => terminal,
            true => self.root,
            false => vertex,
        };
        let edge = |&edge: &EdgeId| match instance.edge_ends(edge) {
            ends if ends.iter().any(|end| removed.contains(end)) => Edge { ends: [self.root; 2], cost: 0.0 },
            ends => Edge { ends: ends.map(contracted), cost: 0.0 },
        };
        let network = Instance {
            connectivity: instance.connectivity,
            vertices: vec![Vertex::new(Key::Number(0)); instance.vertex_count()],
            edges: self.edges.iter().map(edge).collect(),
            ..Instance::default()
        };
        let cut =
            Flow::new(&network, &network.edge_ids().collect::<Vec<_>>()).cut(self.root, terminal, limit)?;
        Some(Cut {
            edges: cut.edges.into_iter().map(|edge| self.edges[edge]).collect(),
            vertices: distinct(cut.vertices.into_iter().chain(removed.iter().copied())),
            side: distinct(cut.side.into_iter().chain(sink.iter().copied())),
        })
    }
}
