//! The DP graph that both engines build, and its cheapest tree.
//!
//! A *cell* is a choice: a solution takes one of its transitions. A *transition* (the paper's
//! connecting node) buys something, may cover groups, and leads on to all of its child cells. A
//! *valid tree* takes one transition in each cell that it reaches, and is a solution (Section 5, and
//! Lemmas 8.1 and 8.2).

mod candidate;
mod covering;
mod engine;
mod outside;

use crate::ids::{BagId, EdgeId, VertexId, id};
use crate::meter::{Exceeded, Meter};
use crate::problem::{GroupId, Problem, distinct, total};
pub use candidate::Misfit;
pub(crate) use candidate::{Candidate, Term, TermIter, Terms};
pub(crate) use covering::cheapest_covering_tree;
pub use engine::Verdict;
pub(crate) use engine::{Context, DpEngine, DpTables, Pass, Purpose};
pub(crate) use outside::Outside;

id! {
    /// A cell of the DP graph. A cell's children have smaller ids than it has.
    pub(crate) CellId
    /// A transition of the DP graph.
    pub(crate) TransitionId
    /// An action of the DP graph; many transitions share one.
    pub(crate) ActionId
}

/// What a transition does.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Action {
    pub edges: Vec<EdgeId>,
    /// The vertices that are paid for here; prepaid and free ones are left out.
    pub vertices: Vec<VertexId>,
    /// In ascending order.
    pub covers: Vec<GroupId>,
    pub cost: f64,
}

impl Action {
    pub fn new(problem: &Problem, edges: Vec<EdgeId>, vertices: Vec<VertexId>, covers: Vec<GroupId>) -> Self {
        let cost = total(edges.iter().map(|&edge| problem.instance.edge_cost(edge)))
            + total(vertices.iter().map(|&vertex| problem.price(vertex)));
        Action { edges, vertices, covers, cost }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Transition {
    pub action: ActionId,
    children: [CellId; 2],
}

const NO_CELL: CellId = CellId(u32::MAX);

impl Transition {
    /// A transition with at most two children.
    #[inline]
    pub fn new(action: ActionId, children: &[CellId]) -> Self {
        let child = |position: usize| children.get(position).copied().unwrap_or(NO_CELL);
        Transition { action, children: [child(0), child(1)] }
    }

    #[inline]
    pub fn children(&self) -> &[CellId] {
        &self.children[..self.children.iter().filter(|&&child| child != NO_CELL).count()]
    }
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    bag: BagId,
    /// One past its last transition; its first follows those of the cell before it.
    end: u32,
    cost: f64,
}

/// A valid tree, as the transition taken in each cell, parents before children.
pub(crate) type Tree = Vec<(CellId, TransitionId)>;

/// Cells and transitions, built from the leaves up. Every cell has a transition.
///
/// Once [`close`](Self::close) has been called, the last cell is the source. Some cells may be out of its reach.
#[derive(Clone, Debug, Default)]
pub(crate) struct DpGraph {
    cells: Vec<Cell>,
    transitions: Vec<Transition>,
    actions: Vec<Action>,
}

impl DpGraph {
    pub fn add_action(&mut self, action: Action, meter: &mut Meter) -> Result<ActionId, Exceeded> {
        meter.charge(160 + 4 * (action.edges.len() + action.vertices.len() + action.covers.len()) as u64)?;
        self.actions.push(action);
        Ok(ActionId::new(self.actions.len() - 1))
    }

    /// Adds a cell of `bag`, with at least one transition, and works out its cost.
    pub fn add_cell(
        &mut self,
        bag: BagId,
        transitions: &[Transition],
        meter: &mut Meter,
    ) -> Result<CellId, Exceeded> {
        debug_assert!(!transitions.is_empty());
        meter.grow(&mut self.cells, 1)?;
        meter.grow(&mut self.transitions, transitions.len())?;
        let first = self.transitions.len();
        self.transitions.extend_from_slice(transitions);
        let costs = (first..self.transitions.len()).map(|at| self.cost_through(TransitionId::new(at)));
        let cost = costs.fold(f64::INFINITY, f64::min);
        self.cells.push(Cell { bag, end: self.transitions.len() as u32, cost });
        Ok(CellId::new(self.cells.len() - 1))
    }

    /// Adds the source, which pays for the prepaid vertices and chooses among the cells of the top
    /// bag. With no such cells there was nothing to meet, and its one transition has no child.
    pub fn close(
        &mut self,
        problem: &Problem,
        top: BagId,
        cells: &[CellId],
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let action = self.add_action(Action { cost: problem.prepaid_cost(), ..Action::default() }, meter)?;
        let mut transitions: Vec<_> = cells.iter().map(|&cell| Transition::new(action, &[cell])).collect();
        if transitions.is_empty() {
            transitions.push(Transition::new(action, &[]));
        }
        self.add_cell(top, &transitions, meter).map(drop)
    }

    pub fn source(&self) -> CellId {
        CellId::new(self.cells.len() - 1)
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// Every cell, each after its children.
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = CellId> + use<> {
        (0..self.cells.len()).map(CellId::new)
    }

    pub fn bag(&self, cell: CellId) -> BagId {
        self.cells[cell].bag
    }

    /// The cost of the cheapest valid tree below a cell, whatever groups it covers.
    #[inline]
    pub fn cost(&self, cell: CellId) -> f64 {
        self.cells[cell].cost
    }

    pub fn transitions(&self, cell: CellId) -> impl ExactSizeIterator<Item = TransitionId> + Clone + use<> {
        let start = cell.index().checked_sub(1).map_or(0, |before| self.cells[before].end);
        (start..self.cells[cell].end).map(TransitionId)
    }

    pub fn children(&self, transition: TransitionId) -> &[CellId] {
        self.transitions[transition].children()
    }

    pub fn action(&self, transition: TransitionId) -> &Action {
        &self.actions[self.transitions[transition].action]
    }

    /// The cost of the cheapest valid tree that begins with a transition.
    #[inline]
    pub fn cost_through(&self, transition: TransitionId) -> f64 {
        self.children(transition)
            .iter()
            .fold(self.action(transition).cost, |sum, &child| sum + self.cost(child))
    }

    /// The first of a cell's cheapest transitions.
    pub fn cheapest(&self, cell: CellId) -> TransitionId {
        let is_cheapest = |&id: &TransitionId| self.cost_through(id) <= self.cost(cell);
        self.transitions(cell).find(is_cheapest).expect("a cell costs what one of its transitions does")
    }

    /// The cheapest valid tree below a cell: the traceback.
    pub fn cheapest_tree(&self, cell: CellId) -> Tree {
        let (mut tree, mut stack) = (Vec::new(), vec![cell]);
        while let Some(cell) = stack.pop() {
            let transition = self.cheapest(cell);
            tree.push((cell, transition));
            stack.extend(self.children(transition).iter().rev());
        }
        tree
    }

    /// The edges that these transitions buy, in ascending order.
    pub fn edges(&self, transitions: impl IntoIterator<Item = TransitionId>) -> Vec<EdgeId> {
        distinct(transitions.into_iter().flat_map(|transition| self.action(transition).edges.iter().copied()))
    }
}
