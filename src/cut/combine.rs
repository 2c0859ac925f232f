//! The work of one step: the rows of its base, each with the rows of its piece.

use super::choices::Choice;
use super::index::Index;
use super::inspect::Pruned;
use super::labellings::expand;
use super::pool::Pool;
use super::rest::Outlook;
use super::shape::{Direction, Shapes};
use super::sieve::Sieve;
use super::stage::Stage;
use super::table::{Origin, Table};
use crate::bits::{is_subset, meet};
use crate::meter::{Exceeded, Meter};

/// With this many rows on each side, an index finds the pairs that are not hopeless.
const FEWEST_INDEXED: usize = 48;

/// Which of the rows that a step makes it keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keep {
    /// Those that no other dominates, the cheapest first.
    Best,
    /// The cheapest of each kind.
    Distinct,
    /// As `Distinct`, with every way to each in [`Bench::ways`].
    EveryWay,
}

/// Memory that one step after another works in, and what the last one left there.
#[derive(Debug, Default)]
pub(super) struct Bench {
    /// The rows of the base and of the piece, on the step's whole boundary.
    sides: [Table; 2],
    choices: Vec<Choice>,
    pool: Pool,
    index: Index,
    sieve: Sieve,
    rows: [Vec<u64>; 5],
    /// Rows of the result, each with one way to it; in the order of the rows.
    pub ways: Vec<(u32, Origin)>,
    pub pruned: Pruned,
}

impl Bench {
    /// Writes the table of a step to `out`, from those of its base and piece.
    #[expect(clippy::too_many_arguments)]
    pub fn run(
        &mut self,
        stage: &Stage,
        inputs: [Option<&Table>; 2],
        outlook: Outlook,
        keep: Keep,
        out: &mut Table,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        self.load(stage, inputs, shapes, meter)?;
        self.pair(stage, outlook, keep, shapes, meter)?;
        if keep != Keep::Best {
            self.ways.sort_unstable();
            std::mem::swap(out, &mut self.pool.table);
            return Ok(());
        }
        let (pool, pruned) = (&self.pool.table, &mut self.pruned);
        self.sieve.sift(stage, pool, |row, by| pruned.note_dominated(pool, row, by), out, meter)
    }

    fn load(
        &mut self,
        stage: &Stage,
        inputs: [Option<&Table>; 2],
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (stride, row) = (stage.shape.stride, &mut self.rows[0]);
        row.resize(stride, 0);
        for (side, present) in [stage.step.in_base, stage.step.in_piece].into_iter().enumerate() {
            let wide = &mut self.sides[side];
            wide.reset(stride);
            if let Some(input) = inputs[side] {
                let widening = stage.widening(present, shapes, meter)?;
                wide.reserve(input.len(), meter)?;
                meter.tick(widening.work() * input.len() as u64)?;
                wide.words.resize(input.len() * stride, 0);
                wide.costs.extend_from_slice(&input.costs);
                for (row, out) in
                    input.words.chunks_exact(input.stride).zip(wide.words.chunks_exact_mut(stride))
                {
                    widening.apply(row, out);
                }
            } else if side == 0 {
                stage.write_start(row);
                wide.push(row, 0.0, Origin::default(), meter)?;
            } else {
                Choice::list(stage.problem, stage.schedule, &stage.step.piece, &mut self.choices);
                for &choice in &self.choices {
                    stage.write(choice, row);
                    wide.push(row, choice.cost, Origin::default(), meter)?;
                }
            }
        }
        Ok(())
    }

    /// Fills the pool with the joined rows that the rest of the network can complete.
    fn pair(
        &mut self,
        stage: &Stage,
        outlook: Outlook,
        keep: Keep,
        shapes: &mut Shapes,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let Bench { sides: [base, piece], pool, index, rows, ways, pruned, .. } = self;
        let (shape, kept) = (&*stage.shape, stage.step.kept);
        let narrow = shapes.narrowed(shape, kept, meter)?;
        let mover = shapes.mover(&stage.shape, kept, Direction::Narrow, meter)?;
        let [joined, wide_rest, banned, narrowed, clashes] = rows;
        [&mut *narrowed, &mut *clashes].into_iter().for_each(|row| row.resize(narrow.stride, 0));
        narrow.clashes(outlook.rest, clashes);
        pool.reset(narrow.stride, base.len().saturating_mul(piece.len()), meter)?;
        ways.clear();

        let indexed = base.len().min(piece.len()) >= FEWEST_INDEXED;
        if indexed {
            [&mut *wide_rest, &mut *banned].into_iter().for_each(|row| row.resize(shape.stride, 0));
            stage.widening(kept, shapes, meter)?.apply(outlook.rest, wide_rest);
            index.reset(piece, shape.uncovered.end, meter)?;
            (0..piece.len()).try_for_each(|b| index.push(piece.row(b), meter))?;
        }
        // Once a row is as good as any can be, it dominates every pair that costs as much. In the last
        // step, that is every solution after the first.
        let is_bounded = keep != Keep::EveryWay && piece.costs.is_sorted();
        let (best, mut bound) = (&outlook.best[..narrow.uncovered.end], f64::INFINITY);
        let work = 30
            + ((stage.problem.k + 2) * shape.stride / 2) as u64
            + mover.as_ref().map_or(0, |mover| mover.work());
        for a in 0..base.len() {
            let end = if bound.is_finite() {
                piece.costs.partition_point(|cost| base.costs[a] + cost < bound)
            } else {
                piece.len()
            };
            pruned.dominated = pruned.dominated.saturating_add(piece.len() - end);
            if indexed && end > 0 {
                shape.join(base.row(a), wide_rest, joined);
                shape.clashes(joined, banned);
            }
            let mut tried = 0;
            let mut attempt = |b: usize| -> Result<(), Exceeded> {
                tried += 1;
                shape.join(base.row(a), piece.row(b), joined);
                let row = mover.as_ref().map_or(&*joined, |mover| {
                    mover.apply(joined, narrowed);
                    narrowed
                });
                let origin = Origin { base: a as u32, piece: b as u32, paid: shape.touched(joined) & !kept };
                let cost = base.costs[a] + piece.costs[b] + stage.price(origin.paid);
                if meet(row, clashes) {
                    pruned.note_hopeless(&narrow, row, clashes, cost, origin);
                    return Ok(());
                }
                if is_bounded && is_subset(row, best) {
                    bound = bound.min(cost + stage.price(expand(narrow.touched(row), kept)));
                }
                let at = pool.offer(row, cost, origin, meter)?;
                if keep == Keep::EveryWay {
                    meter.grow(ways, 1)?;
                    ways.push((at, origin));
                }
                Ok(())
            };
            if indexed && end > 0 {
                index.find_map(piece, end, banned, |b| attempt(b).err()).map_or(Ok(()), Err)?;
                pruned.hopeless = pruned.hopeless.saturating_add(end - tried);
                meter.tick(Index::work(end))?;
            } else {
                (0..end).try_for_each(attempt)?;
            }
            meter.tick(work * tried as u64)?;
        }
        Ok(())
    }
}
