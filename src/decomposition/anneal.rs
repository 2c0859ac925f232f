//! Improves an elimination order, one part of its tree at a time.
//!
//! Vertices that can safely leave first do so. Of the rest, the part of the tree around a largest bag is cut
//! out as a [`Window`], in which each subtree that hangs from it stands as a clique. That is annealed and put back.

use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::minor::Minor;
use super::window::{MAX_VERTICES, Node, Set, Window, members};
use super::{Elimination, Heuristic};
use crate::ids::VertexId;
use crate::instance::Instance;
use crate::sort::Arrange;

/// A wider order is left as it is.
pub(crate) const MAX_WIDTH: usize = 48;

/// The sizes of windows, of which one is drawn each time.
const SIZES: [usize; 8] = [16, 24, 32, 48, 64, 96, 128, 128];

/// The first window makes this many sweeps for each of its vertices. Later ones make more.
const FIRST_PACE: f64 = 3.0;

/// The work of one move, and of cutting out one vertex and putting it back.
const MOVE_WORK: u64 = 25;
const VERTEX_WORK: u64 = 600;

#[derive(Clone, Default)]
struct Place {
    parent: Option<VertexId>,
    children: Vec<VertexId>,
    /// Its neighbours when it leaves.
    boundary: Vec<VertexId>,
}

pub(crate) struct Annealing<'a> {
    instance: &'a Instance,
    without: &'a [VertexId],
    /// The network once the safe vertices have left, and the vertices that it has.
    kernel: Minor,
    vertices: Vec<VertexId>,
    places: Vec<Place>,
    /// What a bag costs, by the degree of its vertex.
    costs: Vec<f64>,
    /// The width and the cost of the best order yet.
    best: (usize, f64),
    /// When each vertex leaves in that order.
    ranks: Vec<usize>,
    pace: f64,
    rng: Pcg32,
}

impl<'a> Annealing<'a> {
    /// Starts from an order of the network less `without`; none if that is too wide. No order may be narrower
    /// than `bound`, and a bag of `n` vertices takes `growth`ⁿ work.
    pub fn new(
        instance: &'a Instance,
        without: &'a [VertexId],
        start: &Elimination,
        bound: usize,
        growth: f64,
    ) -> Option<Self> {
        if start.width() > MAX_WIDTH || !start.core.is_empty() {
            return None;
        }
        let (mut kernel, mut ranks) = (Minor::new(instance, without), vec![0; instance.vertex_count()]);
        let count = ranks.len();
        start.order.iter().zip(count..).for_each(|(step, rank)| ranks[step.vertex] = rank);
        kernel.reduce(bound).into_iter().zip(0..).for_each(|(vertex, rank)| ranks[vertex] = rank);
        let start = Elimination::new(instance, without, Heuristic::Ranked(&ranks), 0);
        let mut places = vec![Place::default(); count];
        for (step, parent) in start.order.iter().zip(start.parents()) {
            if !kernel.neighbours[step.vertex].is_empty() {
                let parent = parent.and_then(|parent| start.order.get(parent)).map(|step| step.vertex);
                (places[step.vertex].parent, places[step.vertex].boundary) =
                    (parent, step.neighbours.clone());
                parent.into_iter().for_each(|parent| places[parent].children.push(step.vertex));
            }
        }
        start.core.is_empty().then(|| Annealing {
            instance,
            without,
            vertices: kernel.vertices().collect(),
            kernel,
            places,
            costs: std::iter::successors(Some(1.0), |cost| Some(cost * growth)).take(MAX_VERTICES).collect(),
            best: (usize::MAX, 0.0),
            ranks,
            pace: FIRST_PACE,
            rng: Pcg32::seed_from_u64(0),
        })
    }

    /// Goes on for about this much work, or until the width is `enough`, and gives the best order yet.
    pub fn run(&mut self, mut work: u64, enough: usize) -> Elimination {
        loop {
            let width = self.keep_if_best();
            if width <= enough || width > 2 * MAX_WIDTH || work == 0 {
                return Elimination::new(self.instance, self.without, Heuristic::Ranked(&self.ranks), 0);
            }
            let region = self.region(width);
            let sweep = MOVE_WORK * region.len() as u64;
            let sweeps = ((self.pace * region.len() as f64) as u64).min(1 + work / sweep);
            let setup = VERTEX_WORK * region.len() as u64 + 10 * self.vertices.len() as u64;
            work = work.saturating_sub(sweeps * sweep + setup);
            self.pace *= 1.0 + 1.0 / self.vertices.len().max(150) as f64;
            self.anneal(region, width, sweeps);
        }
    }

    /// Gives the width as it stands.
    fn keep_if_best(&mut self) -> usize {
        let degrees = self.vertices.iter().map(|&vertex| self.places[vertex].boundary.len());
        let now =
            degrees.fold((0, 0.0), |(width, cost), degree| (degree.max(width), cost + self.costs[degree]));
        if now < self.best {
            self.best = now;
            let mut stack = self.vertices.clone();
            stack.retain(|&vertex| self.places[vertex].parent.is_none());
            let mut rank = usize::MAX;
            while let Some(vertex) = stack.pop() {
                (self.ranks[vertex], rank) = (rank, rank - 1);
                stack.extend(&self.places[vertex].children);
            }
        }
        now.0
    }

    /// A connected part of the tree that grows from a largest bag, into large bags first. Its top comes first.
    fn region(&mut self, width: usize) -> Vec<VertexId> {
        let Annealing { places, vertices, rng, .. } = self;
        let widest: Vec<_> =
            vertices.iter().filter(|&&vertex| places[vertex].boundary.len() == width).collect();
        let first = *widest[rng.random_range(0..widest.len() as u32) as usize];
        let size = SIZES[rng.random_range(0..SIZES.len() as u32) as usize].min(MAX_VERTICES - width);
        let (mut region, mut offers) = (Vec::new(), BinaryHeap::from([(0, first, first)]));
        while let Some((_, vertex, from)) = offers.pop().filter(|_| region.len() < size) {
            region.push(vertex);
            if places[region[0]].parent == Some(vertex) {
                region.rotate_right(1);
            }
            let around = places[vertex].parent.iter().chain(&places[vertex].children);
            for &next in around.filter(|&&next| next != from) {
                offers.push((
                    100 * places[next].boundary.len() as u32 + rng.random_range(0..300),
                    next,
                    vertex,
                ));
            }
        }
        region
    }

    fn anneal(&mut self, region: Vec<VertexId>, width: usize, sweeps: u64) {
        let Annealing { places, kernel, costs, rng, .. } = self;
        let (top, above) = (region[0], places[region[0]].parent);
        let all: Vec<VertexId> = region.iter().chain(&places[top].boundary).copied().collect();
        let mut positions: Vec<(VertexId, u8)> = all.iter().copied().zip(0..=u8::MAX).collect();
        positions.arrange();
        let position = |vertex: VertexId| {
            positions.binary_search_by_key(&vertex, |entry| entry.0).ok().map(|at| positions[at].1)
        };
        let set = |vertices: &mut dyn Iterator<Item = &VertexId>| -> Set {
            vertices.filter_map(|&vertex| position(vertex)).map(|at| 1 << at).sum()
        };
        let node = |&vertex: &VertexId| Node {
            parent: places[vertex].parent.filter(|_| vertex != top).and_then(position),
            children: set(&mut places[vertex].children.iter()),
            boundary: set(&mut places[vertex].boundary.iter()),
            degree: places[vertex].boundary.len() as u8,
        };
        let mut window = Window {
            nodes: region.iter().map(node).collect(),
            neighbours: region.iter().map(|&vertex| set(&mut kernel.neighbours[vertex].iter())).collect(),
        };
        let movable = Set::MAX >> (MAX_VERTICES - region.len());
        let children = region.iter().flat_map(|&vertex| &places[vertex].children);
        let hanging: Vec<(VertexId, Set)> = children
            .filter(|&&child| position(child).is_none())
            .map(|&child| (child, set(&mut places[child].boundary.iter())))
            .collect();
        for &(_, clique) in &hanging {
            members(clique & movable).for_each(|at| window.neighbours[at] |= clique);
        }

        // A tree that is a little worse is taken too, so that the next window starts elsewhere.
        let Some(nodes) = window.anneal(width, sweeps, costs, costs[1].sqrt(), rng) else { return };
        let vertices = |set: Set| members(set).map(|at| all[at]).collect();
        for (&vertex, node) in region.iter().zip(&nodes) {
            let parent = node.parent.map(|at| all[usize::from(at)]).or(above);
            places[vertex] =
                Place { parent, children: vertices(node.children), boundary: vertices(node.boundary) };
        }
        if let Some(above) = above {
            places[above].children.retain(|&child| child != top);
            let tops = region.iter().zip(&nodes).filter(|(_, node)| node.parent.is_none());
            places[above].children.extend(tops.map(|(vertex, _)| vertex));
        }
        for (child, clique) in hanging {
            // The first of a clique to leave has all the others as neighbours.
            let is_first = |&at: &usize| clique & !nodes[at].boundary == 1 << at;
            let parent = all[members(clique & movable).find(is_first).expect("a clique has a first vertex")];
            places[child].parent = Some(parent);
            places[parent].children.push(child);
        }
    }
}
