//! What the rest of the network could do for each step, if all of it were bought.

use super::choices::Choice;
use super::schedule::{Piece, Schedule, StepId};
use super::shape::{Direction, Shapes};
use super::stage::Stage;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;

/// For each step, two rows on the boundary that it leaves.
#[derive(Debug)]
pub(super) struct Rest {
    best: Rows,
    rest: Rows,
}

/// What bounds the rows of one step.
#[derive(Clone, Copy)]
pub(super) struct Outlook<'a> {
    /// No row of the step is better than this in any way.
    pub best: &'a [u64],
    /// The same for all the pieces that are not in the step.
    pub rest: &'a [u64],
}

#[derive(Debug)]
struct Rows {
    words: Vec<u64>,
    starts: Vec<usize>,
}

impl Rest {
    /// One pass up finds the best row of each step, and one pass down that of all the rest.
    pub fn new(
        problem: &Problem,
        schedule: &Schedule,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut best = Rows { words: Vec::new(), starts: vec![0] };
        meter.grow(&mut best.starts, schedule.steps.len())?;
        let mut work = Work { rows: Default::default(), choices: Vec::new(), shapes, meter };
        for id in schedule.ids() {
            let stage = Stage::new(problem, schedule, id, work.shapes, work.meter)?;
            work.load_base(&stage, &best)?;
            work.load_piece(&stage, &best)?;
            let stride = work.shapes.narrowed(&stage.shape, stage.step.kept, work.meter)?.stride;
            work.meter.grow(&mut best.words, stride)?;
            best.words.resize(best.words.len() + stride, 0);
            best.starts.push(best.words.len());
            work.finish(&stage, stage.step.kept, best.row_mut(id))?;
        }
        work.meter.charge(8 * (best.words.len() + best.starts.len()) as u64)?;
        let mut rest = Rows { words: vec![0; best.words.len()], starts: best.starts.clone() };
        for id in schedule.ids().rev() {
            let stage = Stage::new(problem, schedule, id, work.shapes, work.meter)?;
            let step = stage.step;
            if id.index() + 1 == schedule.steps.len() {
                let nothing = work.shapes.shape(0, 0, work.meter)?;
                nothing.blank(rest.row_mut(id));
                let uncovered = &mut rest.row_mut(id)[nothing.uncovered.clone()];
                let spare_bits = (64 * uncovered.len()).saturating_sub(problem.groups.len());
                uncovered.last_mut().into_iter().for_each(|word| *word >>= spare_bits);
            }
            work.rows[0].resize(stage.shape.stride, 0);
            stage.widening(step.kept, work.shapes, work.meter)?.apply(rest.row(id), &mut work.rows[0]);
            if let Some(base) = step.base {
                work.load_piece(&stage, &best)?;
                work.finish(&stage, step.in_base, rest.row_mut(base))?;
            }
            if let Piece::Step(other) = step.piece {
                work.rows.swap(0, 1);
                work.load_base(&stage, &best)?;
                work.finish(&stage, step.in_piece, rest.row_mut(other))?;
            }
        }
        Ok(Rest { best, rest })
    }

    pub fn outlook(&self, step: StepId) -> Outlook<'_> {
        Outlook { best: self.best.row(step), rest: self.rest.row(step) }
    }
}

impl Rows {
    fn row(&self, step: StepId) -> &[u64] {
        &self.words[self.starts[step]..self.starts[step.index() + 1]]
    }

    fn row_mut(&mut self, step: StepId) -> &mut [u64] {
        &mut self.words[self.starts[step]..self.starts[step.index() + 1]]
    }
}

/// Two rows on a stage's whole boundary, and room for a third.
struct Work<'a> {
    rows: [Vec<u64>; 3],
    choices: Vec<Choice>,
    shapes: &'a mut Shapes,
    meter: &'a mut Meter,
}

impl Work<'_> {
    fn load_base(&mut self, stage: &Stage, best: &Rows) -> Result<(), Exceeded> {
        let row = &mut self.rows[0];
        row.resize(stage.shape.stride, 0);
        match stage.step.base {
            Some(base) => {
                stage.widening(stage.step.in_base, self.shapes, self.meter)?.apply(best.row(base), row)
            }
            None => stage.write_start(row),
        }
        Ok(())
    }

    /// The best of a piece has what any of its choices has, and needs only what all of them need.
    fn load_piece(&mut self, stage: &Stage, best: &Rows) -> Result<(), Exceeded> {
        let [_, row, least] = &mut self.rows;
        row.resize(stage.shape.stride, 0);
        if let Piece::Step(other) = stage.step.piece {
            stage.widening(stage.step.in_piece, self.shapes, self.meter)?.apply(best.row(other), row);
            return Ok(());
        }
        Choice::list(stage.problem, stage.schedule, &stage.step.piece, &mut self.choices);
        stage.write(self.choices[self.choices.len() - 1], row);
        if let Piece::Promise { .. } = stage.step.piece {
            least.resize(row.len(), 0);
            stage.write(self.choices[0], least);
            row.iter_mut().zip(least).for_each(|(word, least)| *word &= *least);
        }
        Ok(())
    }

    fn finish(&mut self, stage: &Stage, kept: u32, out: &mut [u64]) -> Result<(), Exceeded> {
        let [a, b, joined] = &mut self.rows;
        joined.resize(a.len(), 0);
        stage.shape.join(a, b, joined);
        match self.shapes.mover(&stage.shape, kept, Direction::Narrow, self.meter)? {
            Some(mover) => mover.apply(joined, out),
            None => out.copy_from_slice(joined),
        }
        self.meter.tick(200 + 30 * a.len() as u64)
    }
}
