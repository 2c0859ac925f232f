//! What is known so far: the best solution, a lower bound, and the edges that a better solution may use.

use std::rc::Rc;

use super::graph::{ArcId, Graph};
use super::units::{Amount, BEYOND, Units, payments};
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::problem::{Check, Problem, total};

/// The graph always holds the best solution, and an optimum. If that optimum is cheaper than the best
/// solution, the bound and the floors are true of it.
pub(super) struct Standing {
    pub graph: Graph,
    pub units: Units,
    /// In ascending order.
    pub best: Vec<EdgeId>,
    /// For each requirement, the member that the best solution serves.
    pub served: Vec<VertexId>,
    /// What the best solution costs, rounded up.
    pub ceiling: Amount,
    pub bound: Amount,
    /// For each arc, a lower bound on the solutions that use it.
    pub floors: Vec<Amount>,
    /// How much of each edge the latest bound buys.
    pub shares: Vec<f64>,
}

impl Standing {
    /// The problem must be feasible.
    pub fn new(problem: Rc<Problem>) -> Self {
        let edges: Vec<EdgeId> = problem.edges().collect();
        let check = problem.check(&edges);
        let (units, count) = (Units::new(&problem, &check.used), problem.instance.edge_count());
        Standing {
            ceiling: units.of_solution(&problem, &check.used),
            graph: Graph::new(problem, edges),
            units,
            best: check.used,
            served: check.served.into_iter().flatten().collect(),
            bound: 0,
            floors: vec![0; 2 * count],
            shares: vec![0.0; count],
        }
    }

    /// Fits the units to the best solution. No bound may have been found yet.
    pub fn rescale(&mut self) {
        let problem = &self.graph.problem;
        self.units = Units::new(problem, &self.best);
        self.ceiling = self.units.of_solution(problem, &self.best);
    }

    /// The most that a better solution can cost.
    pub fn target(&self) -> Amount {
        self.ceiling - self.units.least_gain()
    }

    pub fn is_proved(&self) -> bool {
        self.bound > self.target()
    }

    /// Whether a better solution may use the arc.
    pub fn is_open(&self, arc: ArcId) -> bool {
        self.floors[arc] <= self.target()
    }

    pub fn floor(&self, edge: EdgeId) -> Amount {
        let [forth, back] = ArcId::both(edge);
        self.floors[forth].min(self.floors[back])
    }

    pub fn raise_bound(&mut self, bound: Amount) {
        self.bound = self.bound.max(bound);
    }

    pub fn raise_floor(&mut self, arc: ArcId, floor: Amount) {
        self.floors[arc] = self.floors[arc].max(floor.min(BEYOND));
    }

    pub fn is_in_best(&self, edge: EdgeId) -> bool {
        self.best.binary_search(&edge).is_ok()
    }

    /// Takes edges that are not in the best solution out of the graph.
    pub fn remove(&mut self, edges: impl Iterator<Item = EdgeId>) {
        let mut is_gone = vec![false; self.shares.len()];
        for edge in edges {
            is_gone[edge] = true;
            ArcId::both(edge).into_iter().for_each(|arc| self.floors[arc] = BEYOND);
        }
        let left = self.graph.edges.iter().copied().filter(|&edge| !is_gone[edge]).collect();
        self.graph = Graph::new(self.graph.problem.clone(), left);
    }

    /// Takes edges of the graph as the best solution, if they are one, and a cheaper one once stripped.
    pub fn offer(&mut self, edges: &[EdgeId], meter: &mut Meter) -> Result<(), Exceeded> {
        let problem = self.graph.problem.clone();
        // Paths to terminals that stop at the first served vertex have nothing to spare.
        let is_lean = self.graph.wants_tree() && problem.groups.is_empty();
        let check = problem.strip(edges, |_| !is_lean);
        let work = 10 * check.work;
        if check.meets_all() && total(payments(&problem, &check.used)) < total(payments(&problem, &self.best))
        {
            self.adopt(check);
        }
        meter.tick(work)
    }

    pub fn adopt(&mut self, Check { served, used, .. }: Check) {
        self.served = served.into_iter().flatten().collect();
        self.ceiling = self.units.of_solution(&self.graph.problem, &used);
        self.best = used;
    }
}
