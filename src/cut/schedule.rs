//! The order in which the engine takes the network in: each bag as a few small steps.
//!
//! A step joins the table of an earlier step with one more piece: another step's table, the edges
//! between two vertices, or a promise. A vertex enters the boundary with its first piece, and is
//! forgotten as soon as its last is in.

use std::ops::Range;

use crate::ids::{BagId, EdgeId, VertexId, id};
use crate::problem::Problem;
use crate::sort::Arrange;

id! {
    /// A step of the schedule. The steps that it builds on have smaller ids.
    pub(super) StepId
}

/// What a step adds.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Piece {
    Nothing,
    Step(StepId),
    /// Some of the parallel edges in this range of [`Schedule::edges`], the cheapest first.
    Edges(Range<u32>),
    /// How many paths to a root (by its position among the roots) a member of groups is to have.
    Promise {
        member: VertexId,
        root: u32,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub bag: BagId,
    /// The step whose table it starts from; none to start from nothing.
    pub base: Option<StepId>,
    pub piece: Piece,
    /// The boundaries of the base and the piece together, as a range of `Schedule::vertices`.
    pub span: Range<u32>,
    /// The positions in that boundary of the base's, the piece's, and what is left after the step.
    pub in_base: u32,
    pub in_piece: u32,
    pub kept: u32,
    /// Whether a promise is made in it or below it.
    pub promises: bool,
    /// Whether its table goes on to a join with another.
    pub is_joined: bool,
}

impl Step {
    /// The steps of its base and of its piece.
    pub fn sides(&self) -> [Option<StepId>; 2] {
        [self.base, if let Piece::Step(other) = self.piece { Some(other) } else { None }]
    }

    /// The steps that it builds on.
    pub fn inputs(&self) -> impl Iterator<Item = StepId> + use<> {
        self.sides().into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Schedule {
    pub steps: Vec<Step>,
    pub edges: Vec<EdgeId>,
    /// For each bag, the step that gives its table; none if nothing is at or below it.
    pub results: Vec<Option<StepId>>,
    pub vertices: Vec<VertexId>,
}

impl Schedule {
    /// Orders each boundary: the roots first, and last the vertices that are forgotten first.
    pub fn order_boundaries(&mut self, problem: &Problem) {
        let mut ranks = vec![0; problem.instance.vertex_count()];
        for id in self.ids() {
            let forgotten = self
                .boundary(id)
                .iter()
                .enumerate()
                .filter(|&(position, _)| self.steps[id].kept >> position & 1 == 0);
            forgotten.for_each(|(_, &vertex)| ranks[vertex] = u32::MAX - id.0);
        }
        problem.roots.iter().for_each(|&root| ranks[root] = 0);
        let mut order = Vec::new();
        for step in &mut self.steps {
            let boundary = &mut self.vertices[step.span.start as usize..step.span.end as usize];
            order.clear();
            order.extend(
                boundary.iter().zip(0..).map(|(&vertex, position)| (ranks[vertex], vertex, position)),
            );
            order.arrange();
            boundary.iter_mut().zip(&order).for_each(|(vertex, entry)| *vertex = entry.1);
            for mask in [&mut step.in_base, &mut step.in_piece, &mut step.kept] {
                *mask = order.iter().rev().fold(0, |moved, entry| moved << 1 | *mask >> entry.2 & 1);
            }
        }
    }

    /// The vertices that a piece brings to a boundary, unless it is a step.
    pub fn vertices_of<'a>(
        &self,
        problem: &'a Problem,
        piece: &Piece,
    ) -> impl Iterator<Item = VertexId> + use<'a> {
        let vertices = match *piece {
            Piece::Edges(ref range) => problem.instance.edge_ends(self.bundle(range)[0]).map(Some),
            Piece::Promise { member, .. } => [Some(member), None],
            Piece::Nothing | Piece::Step(_) => [None; 2],
        };
        vertices.into_iter().flatten().filter(|&vertex| problem.roots != [vertex])
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StepId> + use<> {
        (0..self.steps.len()).map(StepId::new)
    }

    /// The vertices that a step works on. A lone root is on no boundary.
    pub fn boundary(&self, step: StepId) -> &[VertexId] {
        let span = &self.steps[step].span;
        &self.vertices[span.start as usize..span.end as usize]
    }

    pub fn bundle(&self, range: &Range<u32>) -> &[EdgeId] {
        &self.edges[range.start as usize..range.end as usize]
    }
}
