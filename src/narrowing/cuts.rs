//! Finds the cuts that a point of the LP leaves too small, by maximum flow.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::graph::{ArcId, Graph};
use super::model::{Model, VIOLATED};
use super::network::{Link, Network, Node, entrance, exit};
use crate::ids::VertexId;
use crate::meter::{Exceeded, Meter};
use crate::problem::distinct;
use crate::simplex::Row;
use crate::sort::Arrange;

/// Which columns carry a requirement's paths.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// One path, along the arcs from the root.
    FromRoot,
    /// One path, along the arcs to the root.
    ToRoot,
    /// All k, along edges in any direction.
    Either,
}

/// Who needs the paths.
#[derive(Clone, Copy)]
enum Whose<'a> {
    /// A terminal, or any of several vertices if one path is enough.
    Any(&'a [VertexId]),
    /// A group, with the columns of its members' claims.
    Group(&'a [VertexId], &'a [u32]),
    /// One member, as far as its claim is bought.
    Member(VertexId, u32),
}

struct Need<'a> {
    root: VertexId,
    way: Way,
    k: usize,
    whose: Whose<'a>,
}

fn needs<'a>(graph: &'a Graph, model: &'a Model, values: &[f64]) -> Vec<Need<'a>> {
    let required = model.needs.iter().map(|(position, claims)| {
        let own = &graph.problem.requirements[*position];
        let whose =
            if claims.is_empty() { Whose::Any(&own.members) } else { Whose::Group(&own.members, claims) };
        (own.root, own.k, whose)
    });
    let claimed = model.claims.iter().filter(|(_, column)| values[*column as usize] > VIOLATED);
    let claimed = claimed.map(|&(claim, column)| (claim.root, claim.k, Whose::Member(claim.member, column)));
    let mut needs = Vec::new();
    for (root, k, whose) in required.chain(claimed) {
        let is_directed = model.directed == Some(root);
        needs.extend(is_directed.then_some(Need { root, way: Way::FromRoot, k: 1, whose }));
        needs.extend((is_directed && k > 1).then_some(Need { root, way: Way::ToRoot, k: 1, whose }));
        needs.extend((!is_directed || k > 1).then_some(Need { root, way: Way::Either, k, whose }));
    }
    needs
}

/// Adds violated cuts to `rows`, and at least one if there is any. `turn` varies the order of the flows.
pub(super) fn separate(
    graph: &Graph,
    model: &Model,
    values: &[f64],
    turn: u32,
    rows: &mut FxHashSet<Row>,
    meter: &mut Meter,
) -> Result<(), Exceeded> {
    let support = graph.edges.iter().copied().filter(|&edge| model.share(edge, values) > 0.0);
    let mut cuts = Cuts { graph, model, values, network: Network::new(graph, support) };
    let mut needs: Vec<(u32, Need)> = (turn..).zip(needs(graph, model, values)).collect();
    needs.arrange_by_key(|(position, own)| {
        (own.root, own.way, Reverse(own.k), !matches!(own.whose, Whose::Any([_])), position.reverse_bits())
    });
    let mut room = MAX_TERMS * graph.size() as usize;
    for needs in needs.chunk_by(|a, b| (a.1.root, a.1.way) == (b.1.root, b.1.way)) {
        cuts.network.is_sink.fill(false);
        cuts.network.is_sink[entrance(needs[0].1.root)] = true;
        let mut current = None;
        for (_, need) in needs {
            let level = if let Whose::Member(_, claim) = need.whose { values[claim as usize] } else { 1.0 };
            if current.replace((need.k, level)) != Some((need.k, level)) {
                cuts.set_capacities(need, level);
            }
            let terms = cuts.find(need, level, rows);
            // A cut that also holds this terminal is one of its own, so later flows may end here.
            if let Whose::Any(&[terminal]) = need.whose {
                cuts.network.is_sink[exit(terminal)] = true;
            }
            meter.tick(6 * std::mem::take(&mut cuts.network.work) + 30 * terms as u64 + 100)?;
            let Some(rest) = room.checked_sub(terms) else { return Ok(()) };
            room = rest;
        }
    }
    Ok(())
}

/// One flow gives at most this many cuts, each beyond the one before.
const MAX_NESTED: usize = 5;

/// The cuts of one round have about this many terms at most, for each arc of the graph.
const MAX_TERMS: usize = 30;

struct Cuts<'a> {
    graph: &'a Graph,
    model: &'a Model,
    values: &'a [f64],
    network: Network,
}

impl Cuts<'_> {
    /// The columns that let flow along an arc. Flow runs from the members to the root.
    fn carriers(&self, way: Way, arc: ArcId) -> std::ops::Range<u32> {
        let only = |arc: ArcId| self.model.column(arc)..self.model.column(arc) + 1;
        match way {
            Way::FromRoot => only(arc.reversed()),
            Way::ToRoot => only(arc),
            Way::Either => self.model.columns(arc.edge()),
        }
    }

    fn sum(&self, columns: impl Iterator<Item = u32>) -> f64 {
        columns.map(|column| self.values[column as usize]).sum()
    }

    /// How many of the paths may pass one vertex.
    fn through(&self, need: &Need) -> usize {
        if self.graph.problem.vertex_disjoint() { 1 } else { need.k }
    }

    /// The flow is `k · level`, of which no edge may carry more than `level`.
    fn set_capacities(&mut self, need: &Need, level: f64) {
        for link in 0..self.network.links.len() {
            self.network.capacities[link] = match self.network.links[link] {
                Link::Along(arc) => self.sum(self.carriers(need.way, arc)).min(level),
                Link::Through(vertex) => match self.model.priced[vertex] {
                    None if self.through(need) == need.k => f64::INFINITY,
                    own => {
                        own.map_or(1.0, |own| self.values[own as usize]).min(level)
                            * self.through(need) as f64
                    }
                },
            };
        }
        self.network.work += self.network.links.len() as u64;
    }

    /// Adds a smallest cut if it is too small, and further ones beyond it. Gives the number of their terms.
    fn find(&mut self, need: &Need, level: f64, rows: &mut FxHashSet<Row>) -> usize {
        let k = need.k as f64;
        let mut supplies: Vec<(Node, f64)> = match need.whose {
            Whose::Any(members) => members.iter().map(|&member| (exit(member), f64::INFINITY)).collect(),
            Whose::Member(member, _) => vec![(exit(member), f64::INFINITY)],
            Whose::Group(members, claims) => members
                .iter()
                .zip(claims)
                .map(|(&v, &claim)| (exit(v), k * self.values[claim as usize]))
                .collect(),
        };
        self.network.clear();
        let (mut wanted, mut terms) = (k * level, 0);
        for _ in 0..MAX_NESTED {
            wanted = self.network.fill(&mut supplies, wanted);
            if wanted < VIOLATED {
                break;
            }
            let (row, beyond) = self.row(need);
            terms += row.terms.len();
            if row.shortfall(self.values) > VIOLATED / 2.0 {
                rows.insert(row);
            }
            let is_end = |&vertex: &VertexId| vertex == need.root || self.network.is_sink[exit(vertex)];
            if matches!(need.whose, Whose::Group(..)) || beyond.is_empty() || beyond.iter().any(is_end) {
                break;
            }
            supplies.extend(beyond.into_iter().map(|vertex| (exit(vertex), f64::INFINITY)));
        }
        terms
    }

    /// The row of the cut around what the flow has reached, and the vertices just beyond that cut.
    ///
    /// The paths cross the cut if a member inside it is chosen. An edge or a vertex that is bought more
    /// than that choice still carries just one path, so the row counts on it and asks the others for one less.
    fn row(&mut self, need: &Need) -> (Row, Vec<VertexId>) {
        let is_inside = |vertex: VertexId| self.network.has_reached(exit(vertex));
        let outside: Vec<u32> = match need.whose {
            Whose::Group(members, claims) => members
                .iter()
                .zip(claims)
                .filter(|(member, _)| !is_inside(**member))
                .map(|own| *own.1)
                .collect(),
            Whose::Any(_) | Whose::Member(..) => Vec::new(),
        };
        let chosen = match need.whose {
            Whose::Member(_, claim) => self.values[claim as usize],
            Whose::Any(_) | Whose::Group(..) => 1.0 - self.sum(outside.iter().copied()),
        };
        let is_counted_on = |share: f64| need.k > 1 && share > chosen + VIOLATED;
        let (mut terms, mut beyond, mut left, mut work) = (Vec::new(), Vec::new(), need.k as i32, 0);
        for &node in &self.network.reached {
            let vertex = VertexId::new(node / 2);
            if node == exit(vertex) {
                work += self.graph.leaving(vertex).len() as u64;
                for &(arc, head) in self.graph.leaving(vertex) {
                    if is_inside(head) || self.network.has_reached(entrance(head)) {
                        continue;
                    }
                    beyond.push(head);
                    if is_counted_on(self.sum(self.carriers(need.way, arc))) {
                        left -= 1;
                    } else {
                        terms.extend(self.carriers(need.way, arc).map(|column| (column, 1)));
                    }
                }
            } else if !is_inside(vertex) {
                beyond.push(vertex);
                let through = self.through(need) as i32;
                match self.model.priced[vertex].filter(|&own| !is_counted_on(self.values[own as usize])) {
                    Some(own) => terms.push((own, through)),
                    None => left -= through,
                }
            }
        }
        self.network.work += work;
        let left = left.max(0);
        terms.extend(outside.into_iter().map(|claim| (claim, left)));
        if let Whose::Member(_, claim) = need.whose {
            terms.push((claim, -left));
            return (Row::new(terms, 0), distinct(beyond));
        }
        (Row::new(terms, left), distinct(beyond))
    }
}
