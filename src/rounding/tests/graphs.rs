//! DP graphs built by hand or at random, in which each purchase is an edge of its own.

use std::rc::Rc;

use rand::Rng;
use rand_pcg::Pcg32;

use crate::dp::{Action, CellId, DpGraph, Transition};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::instance::{Demand, Instance};
use crate::meter::Meter;
use crate::problem::{GroupId, Problem};
use crate::testing;

#[derive(Default)]
pub struct Builder {
    graph: DpGraph,
    edges: Vec<([u32; 2], f64)>,
}

impl Builder {
    pub fn transition(&mut self, cost: f64, covers: &[usize], children: &[CellId]) -> Transition {
        let covers = covers.iter().map(|&group| GroupId::new(group)).collect();
        let mut action = Action { cost, covers, ..Action::default() };
        if cost > 0.0 {
            action.edges.push(EdgeId::new(self.edges.len()));
            self.edges.push(([0, 1], cost));
        }
        Transition::new(self.graph.add_action(action, &mut Meter::unlimited()).unwrap(), children)
    }

    pub fn cell(&mut self, bag: usize, transitions: &[Transition]) -> CellId {
        self.graph.add_cell(BagId::new(bag), transitions, &mut Meter::unlimited()).unwrap()
    }

    /// A terminal comes first among the requirements, so group g is requirement g + 1.
    pub fn close(mut self, groups: usize, top: &[CellId]) -> (Problem, DpGraph) {
        let demand = |size| Demand { root: VertexId(0), group: (1..=size).map(VertexId).collect(), k: 1 };
        let demands = std::iter::once(demand(1)).chain((0..groups).map(|_| demand(2))).collect();
        let problem = Problem::new(Rc::new(Instance { demands, ..testing::graph(3, self.edges) }));
        self.graph.close(&problem, BagId(0), top, &mut Meter::unlimited()).unwrap();
        (problem, self.graph)
    }

    fn random_bag(&mut self, depth: usize, groups: usize, unit: f64, rng: &mut Pcg32) -> Vec<CellId> {
        let children = if depth == 0 { 0 } else { rng.random_range(1..=2) };
        let below: Vec<_> = (0..children).map(|_| self.random_bag(depth - 1, groups, unit, rng)).collect();
        let cell = |_| {
            let transition = |_| {
                let covers: Vec<_> =
                    (0..groups).filter(|_| rng.random_ratio(1, 3 + 4 * depth as u32)).collect();
                let children: Vec<_> =
                    below.iter().map(|cells| cells[rng.random_range(0..cells.len())]).collect();
                let cost = (3 * covers.len().min(2) + rng.random_range(0..3)) as f64 * unit;
                self.transition(cost, &covers, &children)
            };
            let transitions: Vec<_> = (0..if depth == 0 { 3 } else { 2 }).map(transition).collect();
            self.cell(depth / 2, &transitions[usize::from(rng.random_ratio(1, 4))..])
        };
        (0..2).map(cell).collect()
    }
}

/// A graph whose tree LP is the set-cover LP: a chain of joins, with one set to each leaf.
pub fn set_cover(groups: usize, sets: &[(f64, Vec<usize>)]) -> (Problem, DpGraph) {
    let (mut builder, mut top) = (Builder::default(), None);
    for (position, (cost, covers)) in sets.iter().enumerate() {
        let options = [builder.transition(*cost, covers, &[]), builder.transition(0.0, &[], &[])];
        let leaf = builder.cell(2 * position, &options);
        top = Some(top.map_or(leaf, |top| {
            let join = builder.transition(0.0, &[], &[top, leaf]);
            builder.cell(2 * position + 1, &[join])
        }));
    }
    builder.close(groups, top.as_slice())
}

pub fn random(depth: usize, groups: usize, unit: f64, rng: &mut Pcg32) -> (Problem, DpGraph) {
    let mut builder = Builder::default();
    let top = builder.random_bag(depth, groups, unit, rng);
    builder.close(groups, &top)
}
