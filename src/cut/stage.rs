//! One step made ready to work on: its boundary, its shape, and the rows of its piece.

use std::rc::Rc;

use super::choices::{Choice, terminal_demand};
use super::schedule::{Piece, Schedule, Step, StepId};
use super::shape::{Direction, Move, Shape, Shapes};
use crate::bits::positions;
use crate::ids::VertexId;
use crate::meter::{Exceeded, Meter};
use crate::problem::{Problem, total};

pub(super) struct Stage<'a> {
    pub problem: &'a Problem,
    pub schedule: &'a Schedule,
    pub step: &'a Step,
    pub boundary: &'a [VertexId],
    pub shape: Rc<Shape>,
}

/// Brings rows from a part of a stage's boundary to all of it.
pub(super) struct Widening<'a> {
    shape: &'a Shape,
    mover: Option<Rc<Move>>,
    /// The terminals that enter, each as its root's part, its place there, and k less its demand.
    terminals: Vec<(usize, usize, usize)>,
}

impl Widening<'_> {
    /// A terminal's demand holds from the moment that it enters, which makes more rows equal than
    /// waiting until it is forgotten would.
    #[inline]
    pub fn apply(&self, row: &[u64], out: &mut [u64]) {
        let Some(mover) = &self.mover else { return out.copy_from_slice(row) };
        mover.apply(row, out);
        for &(part, place, slack) in &self.terminals {
            let part = &self.shape.parts[part];
            let (have, spare) = part.tallies_mut(out);
            part.labellings.lower_to(spare, have, slack, &part.labellings.sink_side[place]);
        }
    }

    pub fn work(&self) -> u64 {
        self.mover.as_ref().map_or(0, |mover| mover.work()) + self.shape.stride as u64
    }
}

impl<'a> Stage<'a> {
    pub fn new(
        problem: &'a Problem,
        schedule: &'a Schedule,
        id: StepId,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let boundary = schedule.boundary(id);
        let roots = boundary.iter().map_while(|vertex| problem.roots.binary_search(vertex).ok());
        let shape = shapes.shape(boundary.len(), roots.map(|root| 1 << root).sum(), meter)?;
        Ok(Stage { problem, schedule, step: &schedule.steps[id], boundary, shape })
    }

    /// From the positions `present` to the whole boundary.
    pub fn widening(
        &self,
        present: u32,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<Widening<'_>, Exceeded> {
        let terminals = self.entering(present).collect();
        let mover = shapes.mover(&self.shape, present, Direction::Widen, meter)?;
        Ok(Widening { shape: &self.shape, mover, terminals })
    }

    /// The terminals at the positions that are not `present`, as in [`Widening::terminals`].
    fn entering(&self, present: u32) -> impl Iterator<Item = (usize, usize, usize)> {
        positions(!present & ((1 << self.boundary.len()) - 1)).flat_map(move |position| {
            self.shape.parts.iter().enumerate().filter_map(move |(root, part)| {
                let demand = terminal_demand(self.problem, self.boundary[position], self.problem.roots[root]);
                Some((root, part.place(position).filter(|_| demand > 0)?, part.labellings.k - demand))
            })
        })
    }

    /// Writes the row that a step with no base starts from.
    pub fn write_start(&self, row: &mut [u64]) {
        self.shape.blank(row);
        for (part, place, slack) in self.entering(0) {
            let part = &self.shape.parts[part];
            part.labellings
                .lower(part.tallies_mut(row).1, slack, |word| part.labellings.sink_side[place][word]);
        }
    }

    /// The price of the vertices at these positions.
    #[inline]
    pub fn price(&self, mask: u32) -> f64 {
        total(positions(mask).map(|position| self.problem.price(self.boundary[position])))
    }

    /// Writes the row of one choice of the step's piece, on the whole boundary.
    pub fn write(&self, choice: Choice, row: &mut [u64]) {
        self.shape.blank(row);
        let position = |vertex: VertexId| self.boundary.iter().position(|&other| other == vertex);
        match self.step.piece {
            Piece::Edges(ref range) if choice.amount > 0 => {
                let ends = self.problem.instance.edge_ends(self.schedule.bundle(range)[0]).map(position);
                for part in &self.shape.parts {
                    let labellings = &part.labellings;
                    let places = ends.map(|end| part.place(end?));
                    let sink =
                        |end: usize, word: usize| places[end].map_or(0, |at| labellings.sink_side[at][word]);
                    let root =
                        |end: usize, word: usize| places[end].map_or(!0, |at| labellings.root_side[at][word]);
                    let have = part.tallies_mut(row).0;
                    for plane in labellings.planes.iter().take(choice.amount) {
                        for (at, word) in have[plane.clone()].iter_mut().enumerate() {
                            *word &= !(sink(0, at) & root(1, at) | sink(1, at) & root(0, at));
                        }
                    }
                }
                if let Some(word) = self.shape.touched {
                    let priced = ends.into_iter().flatten().filter(|&end| self.price(1 << end) > 0.0);
                    row[word] = priced.map(|end| 1 << end).sum();
                }
            }
            Piece::Promise { member, root } => {
                let part = &self.shape.parts[root as usize];
                if let Some(place) = position(member).and_then(|position| part.place(position)) {
                    let (labellings, spare) = (&part.labellings, part.tallies_mut(row).1);
                    labellings
                        .lower(spare, labellings.k - choice.amount, |word| labellings.sink_side[place][word]);
                }
                if !self.shape.uncovered.is_empty() {
                    for group in choice.covers(self.problem, &self.step.piece) {
                        row[self.shape.uncovered.start + group.index() / 64] &= !(1 << (group.0 % 64));
                    }
                }
            }
            _ => {}
        }
    }
}
