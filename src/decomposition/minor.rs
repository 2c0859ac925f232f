//! Minors of a network. No minor is wider than the network, so they bound its treewidth from below.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::exact;
use crate::ids::VertexId;
use crate::instance::Instance;

/// The work of looking up one edge.
const LOOKUP_WORK: u64 = 20;

/// A simple graph that loses vertices by contraction.
#[derive(Clone)]
pub(super) struct Minor {
    /// Empty for a vertex that is gone.
    pub neighbours: Vec<BTreeSet<VertexId>>,
    /// Each vertex by its degree, beside outdated entries.
    lowest: BinaryHeap<Reverse<(usize, VertexId)>>,
    /// How many vertices have a neighbour.
    count: usize,
}

/// A width that no decomposition of the network less `without` is below, found with about this much work
/// beyond a few passes. It is not raised past `enough`.
pub(crate) fn width_bound(instance: &Instance, without: &[VertexId], enough: usize, work: u64) -> usize {
    let mut whole = Minor::new(instance, without);
    let (mut minor, mut bound, mut left) = (whole.clone(), 0, work + 2000 * instance.vertex_count() as u64);
    // Some vertex of a minor leaves first, with all its neighbours in its bag.
    while bound < enough
        && let Some(degree) = minor.contract_lowest(&mut left)
    {
        bound = bound.max(degree);
    }
    while bound < enough && left > 0 {
        whole.reduce(bound);
        minor.clone_from(&whole);
        left = left.saturating_sub(10 * LOOKUP_WORK * instance.edge_count() as u64);
        while minor.count > 64 && minor.contract_lowest(&mut left).is_some() {}
        if minor.count > 64 || exact::fits(&minor.rows(), bound, &mut left) != Some(false) {
            break;
        }
        bound += 1;
    }
    bound.min(enough)
}

impl Minor {
    pub fn new(instance: &Instance, without: &[VertexId]) -> Self {
        let mut is_kept = vec![true; instance.vertex_count()];
        without.iter().for_each(|&vertex| is_kept[vertex] = false);
        let mut neighbours = vec![BTreeSet::new(); is_kept.len()];
        for [u, v] in instance.edges.iter().map(|edge| edge.ends) {
            if u != v && is_kept[u] && is_kept[v] {
                neighbours[u].insert(v);
                neighbours[v].insert(u);
            }
        }
        let lowest =
            instance.vertex_ids().map(|vertex| Reverse((neighbours[vertex].len(), vertex))).collect();
        Minor { count: neighbours.iter().filter(|own| !own.is_empty()).count(), neighbours, lowest }
    }

    /// The vertices that have a neighbour.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        (0..self.neighbours.len()).map(VertexId::new).filter(|&vertex| !self.neighbours[vertex].is_empty())
    }

    /// Eliminates vertices of at most `width` neighbours, of which all but one are joined to each other, and
    /// lists them. Each is a contraction, so if the graph had an order of this width or more, it still has.
    pub fn reduce(&mut self, width: usize) -> Vec<VertexId> {
        let (mut gone, mut waiting): (_, Vec<VertexId>) = (Vec::new(), self.vertices().collect());
        while let Some(vertex) = waiting.pop() {
            let around = &self.neighbours[vertex];
            if around.len() > width {
                continue;
            }
            let is_joined = |u: VertexId, v: VertexId| self.neighbours[u].contains(&v);
            let pairs = around.iter().flat_map(|&u| around.range(..u).map(move |&v| [u, v]));
            let missing = pairs.filter(|&[u, v]| !is_joined(u, v));
            let mut suspects =
                missing.clone().next().or(around.first().map(|&u| [u, u])).into_iter().flatten();
            if let Some(odd) = suspects.find(|odd| missing.clone().all(|pair| pair.contains(odd))) {
                waiting.extend(around);
                self.contract(vertex, odd);
                gone.push(vertex);
            }
        }
        gone
    }

    /// Contracts a vertex of the least degree into the neighbour with which it shares fewest, and gives that degree.
    fn contract_lowest(&mut self, work: &mut u64) -> Option<usize> {
        loop {
            let Reverse((degree, vertex)) = self.lowest.pop().filter(|_| *work > 0)?;
            let around = &self.neighbours[vertex];
            let shared = |&&other: &&VertexId| {
                let theirs = &self.neighbours[other];
                (around.iter().filter(|own| theirs.contains(own)).count(), theirs.len())
            };
            if degree == around.len()
                && let Some(&into) = around.iter().min_by_key(shared)
            {
                *work = work.saturating_sub(LOOKUP_WORK * (degree as u64).pow(2));
                self.contract(vertex, into);
                return Some(degree);
            }
        }
    }

    fn contract(&mut self, vertex: VertexId, into: VertexId) {
        for other in std::mem::take(&mut self.neighbours[vertex]) {
            self.neighbours[other].remove(&vertex);
            if other != into {
                self.neighbours[other].insert(into);
                self.neighbours[into].insert(other);
                self.lowest.push(Reverse((self.neighbours[other].len(), other)));
            }
        }
        self.lowest.push(Reverse((self.neighbours[into].len(), into)));
        self.count -= 1 + usize::from(self.neighbours[into].is_empty());
    }

    /// Each vertex's neighbours as bits. There must be at most 64.
    fn rows(&self) -> Vec<u64> {
        let vertices: Vec<VertexId> = self.vertices().collect();
        let bit = |vertex: &VertexId| 1 << vertices.partition_point(|other| other < vertex);
        vertices.iter().map(|&vertex| self.neighbours[vertex].iter().map(bit).sum()).collect()
    }
}
