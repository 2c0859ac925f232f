//! The work of one step: every row of its base with every row of its piece.

use super::choices::Choice;
use super::labellings::expand;
use super::pool::Pool;
use super::shape::{Direction, Shapes};
use super::stage::Stage;
use super::table::{Origin, Table, meet, within};
use crate::meter::{Exceeded, Meter};

/// Memory that one step after another works in.
#[derive(Debug, Default)]
pub(super) struct Bench {
    sides: [Table; 2],
    pub choices: Vec<Choice>,
    pub pool: Pool,
    /// If asked for, every way to each row of the pool.
    pub ways: Vec<(u32, Origin)>,
    rows: [Vec<u64>; 3],
    order: Vec<(u64, u32, u32)>,
    pub hopeless: usize,
    /// How many pruned rows of each kind to keep.
    pub most_examples: usize,
    pub examples: Vec<(Vec<u64>, f64, Origin, crate::view::Verdict)>,
}

impl Bench {
    /// Fills the pool with the rows that `rest` can complete.
    pub fn combine(
        &mut self,
        stage: &Stage,
        inputs: [Option<&Table>; 2],
        rest: &[u64],
        all_ways: bool,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (step, shape) = (stage.step, &*stage.shape);
        let [joined, narrowed, clashes] = &mut self.rows;
        joined.resize(shape.stride, 0);
        for (side, present) in [step.in_base, step.in_piece].into_iter().enumerate() {
            let wide = &mut self.sides[side];
            wide.reset(shape.stride);
            if let Some(input) = inputs[side] {
                let widening = stage.widening(present, shapes, meter)?;
                wide.reserve(input.len(), meter)?;
                meter.tick(widening.work() * input.len() as u64)?;
                wide.words.resize(input.len() * shape.stride, 0);
                wide.costs.extend_from_slice(&input.costs);
                for (row, out) in
                    input.words.chunks_exact(input.stride).zip(wide.words.chunks_exact_mut(shape.stride))
                {
                    widening.apply(row, out);
                }
            } else if side == 0 {
                let nothing = shapes.shape(0, 0, meter)?;
                narrowed.resize(nothing.stride, 0);
                nothing.blank(narrowed);
                stage.widening(0, shapes, meter)?.apply(narrowed, joined);
                wide.push(joined, 0.0, Origin::default(), meter)?;
            } else {
                Choice::list(stage.problem, stage.schedule, &step.piece, &mut self.choices);
                for &choice in &self.choices {
                    stage.write(choice, joined);
                    wide.push(joined, choice.cost, Origin::default(), meter)?;
                }
            }
        }
        let narrow = shapes.narrowed(shape, step.kept, meter)?;
        let mover = shapes.mover(&stage.shape, step.kept, Direction::Narrow, meter)?;
        narrowed.resize(narrow.stride, 0);
        clashes.resize(narrow.stride, 0);
        narrow.clashes(rest, clashes);
        let [base, piece] = &self.sides;
        self.pool.reset(narrow.stride, base.len().saturating_mul(piece.len()), meter)?;
        self.ways.clear();
        self.hopeless = 0;
        self.examples.clear();
        let work = 20 + 4 * shape.stride as u64 + mover.as_ref().map_or(0, |mover| mover.work());
        for a in 0..base.len() {
            meter.tick(work * piece.len() as u64)?;
            for b in 0..piece.len() {
                shape.join(base.row(a), piece.row(b), joined);
                let row = match &mover {
                    Some(mover) => {
                        mover.apply(joined, narrowed);
                        &*narrowed
                    }
                    None => &*joined,
                };

                let origin =
                    Origin { base: a as u32, piece: b as u32, paid: shape.touched(joined) & !step.kept };
                let cost = base.costs[a] + piece.costs[b] + stage.price(origin.paid);
                if meet(row, clashes) {
                    self.hopeless += 1;
                    if self.examples.len() < self.most_examples
                        && narrow.parts.iter().any(|part| meet(part.tallies(row).1, part.tallies(clashes).1))
                        && self.examples.iter().all(|other| other.0 != *row)
                    {
                        self.examples.push((row.clone(), cost, origin, crate::view::Verdict::Hopeless));
                    }
                    continue;
                }
                let index = self.pool.offer(row, cost, origin, meter)?;
                if all_ways {
                    meter.grow(&mut self.ways, 1)?;
                    self.ways.push((index, origin));
                }
            }
        }
        Ok(())
    }

    /// The rows of the pool that no other dominates, the cheapest first.
    pub fn sift(&mut self, stage: &Stage, out: &mut Table, meter: &mut Meter) -> Result<(), Exceeded> {
        let pool = &self.pool.table;
        out.reset(pool.stride);
        self.order.clear();
        meter.grow(&mut self.order, pool.len())?;
        let bits = |index: usize| pool.row(index).iter().map(|word| word.count_ones()).sum();
        self.order
            .extend((0..pool.len()).map(|index| (pool.costs[index].to_bits(), bits(index), index as u32)));
        self.order.sort_unstable();
        let most_examples = self.examples.len() + self.most_examples;
        let plain = pool.stride - usize::from(stage.shape.touched.is_some());
        for &(_, _, index) in &self.order {
            let (row, cost) = (pool.row(index as usize), pool.costs[index as usize]);
            meter.tick(20 + 2 * out.len() as u64)?;
            let dominated =
                out.words.chunks_exact(pool.stride).zip(&out.costs).rposition(|(other, other_cost)| {
                    within(&other[..plain], row) && {
                        let extra = other.get(plain).map_or(0, |touched| touched & !row[plain]);
                        extra == 0 || other_cost + stage.price(expand(extra as u32, stage.step.kept)) <= cost
                    }
                });
            if dominated.is_some() && self.examples.len() < most_examples {
                self.examples.push((
                    row.to_vec(),
                    cost,
                    pool.origins[index as usize],
                    crate::view::Verdict::Dominated { by: dominated },
                ));
            }
            if dominated.is_none() {
                out.push(row, cost, pool.origins[index as usize], meter)?;
            }
        }
        Ok(())
    }
}
