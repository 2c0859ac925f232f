//! Rearranges a schedule so that it promises less work.
//!
//! The steps form a binary tree with the pieces at its leaves, and any such tree gives the same
//! answer. Swapping a node with its parent's sibling changes one boundary only, so it is quick to
//! judge, and simulated annealing over such swaps finds narrower boundaries, smaller joins and a
//! better last step.

use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg32;

use super::estimate::{Model, Outline};
use super::schedule::{Piece, Schedule};
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;

/// The search takes at most this share of the work that its best tree promises, and this many nanoseconds.
const EFFORT: (f64, f64) = (0.25, 5e8);

/// The work of trying one swap.
const SWAP_WORK: u64 = 80;

/// For the rounding, steps are rearranged only if they promise more work than this. Below it, a run
/// draws the same samples whether it is inspected or not.
const HEAVY_ROUNDING: f64 = 3e7;

/// The memory that the search may take for each step.
const STEP_BYTES: u64 = 2000;

/// A schedule that promises less work, or else the one given. No step gets more than `most` vertices.
pub(super) fn improved(
    problem: &Problem,
    schedule: Schedule,
    rounding: bool,
    most: usize,
    meter: &mut Meter,
) -> Result<Schedule, Exceeded> {
    if meter.fits(STEP_BYTES * schedule.steps.len() as u64).is_err() {
        return Ok(schedule);
    }
    let mut tree = Arrangement::new(problem, &schedule, rounding, most);
    if (!rounding || tree.work() > HEAVY_ROUNDING) && tree.improve(meter)? {
        return schedule.rearranged(problem, &tree, meter);
    }
    Ok(schedule)
}

/// A tree over the pieces of a schedule. The leaves come first, and the top is the last node.
pub(super) struct Arrangement {
    pub pieces: Vec<Piece>,
    /// None at a leaf.
    children: Vec<Option<[u32; 2]>>,
    outlines: Vec<Outline>,
    model: Model,
}

impl Arrangement {
    /// The tree of a schedule, whose steps may have `most` vertices.
    pub fn new(problem: &Problem, schedule: &Schedule, rounding: bool, most: usize) -> Self {
        let mut model = Model::new(problem, rounding, most);
        let pieces =
            schedule.steps.iter().map(|step| &step.piece).filter(|piece| !matches!(piece, Piece::Step(_)));
        let pieces: Vec<Piece> = pieces.cloned().collect();
        let mut outlines: Vec<Outline> =
            pieces.iter().map(|piece| model.add(problem, schedule, piece)).collect();
        let mut children = vec![None; pieces.len()];
        let (mut next_leaf, mut node_of) = (0, Vec::with_capacity(schedule.steps.len()));
        for step in &schedule.steps {
            let [base, other] = step.sides().map(|side| side.map(|side| node_of[side]));
            let piece: u32 = other.unwrap_or(next_leaf);
            next_leaf += u32::from(other.is_none());
            node_of.push(base.map_or(piece, |base| {
                let mut outline = Outline::default();
                model.merge(&outlines[base as usize], &outlines[piece as usize], &mut outline);
                outlines.push(outline);
                children.push(Some([base, piece]));
                children.len() as u32 - 1
            }));
        }
        Arrangement { pieces, children, outlines, model }
    }

    /// Anneals again and again, each time for longer, and says whether that found a better tree.
    fn improve(&mut self, meter: &mut Meter) -> Result<bool, Exceeded> {
        let (rng, first) = (&mut Pcg32::seed_from_u64(0), self.work());
        let (mut best, mut spent, mut sweeps) = (first, 0.0, 6);
        loop {
            let slight = best / self.children.len().max(200) as f64 / 200.0;
            let is_busy = |&node: &usize| self.work_of(node) >= slight || node == self.top();
            let busy: Vec<usize> = (self.pieces.len()..self.children.len()).filter(is_busy).collect();
            spent += (sweeps as f64 * busy.len() as f64 + self.children.len() as f64) * SWAP_WORK as f64;
            if spent > (best * EFFORT.0).min(EFFORT.1) {
                return Ok(best < first);
            }
            let before = (self.children.clone(), self.outlines.clone());
            self.anneal(&busy, sweeps, rng, meter)?;
            match self.work() {
                work if work < best => best = work,
                _ => (self.children, self.outlines) = before,
            }
            sweeps += sweeps / 2;
        }
    }

    pub fn top(&self) -> usize {
        self.children.len() - 1
    }

    #[inline]
    pub fn children(&self, node: usize) -> Option<[usize; 2]> {
        self.children[node].map(|pair| pair.map(|child| child as usize))
    }

    /// The estimated work of all the steps, in nanoseconds.
    pub fn work(&self) -> f64 {
        (self.pieces.len()..self.children.len()).map(|node| self.work_of(node)).sum()
    }

    #[inline]
    fn work_of(&self, node: usize) -> f64 {
        let outlines = &self.outlines;
        self.children(node).map_or(0.0, |[a, b]| self.model.work(&outlines[a], &outlines[b], &outlines[node]))
    }

    /// A short run has no time to cool, so it starts less hot.
    fn anneal(
        &mut self,
        busy: &[usize],
        sweeps: u32,
        rng: &mut Pcg32,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (hottest, mut spare) = (f64::from(sweeps.min(250)) / 25.0, Outline::default());
        for sweep in (0..sweeps).rev() {
            meter.tick(SWAP_WORK * busy.len() as u64)?;
            let heat = hottest * f64::from(sweep) / f64::from(sweeps);
            for &node in busy {
                let dice = rng.next_u32();
                let luck = f64::from(dice >> 8) / f64::from(1 << 24);
                self.try_swap(node, dice, 1.0 + heat * luck * luck * luck, &mut spare);
            }
        }
        Ok(())
    }

    /// Swaps a child of `node` with a child of its other child, unless that multiplies the work of
    /// the two joins by more than `tolerance`.
    #[inline]
    fn try_swap(&mut self, node: usize, dice: u32, tolerance: f64, spare: &mut Outline) {
        let turned = |[a, b]: [usize; 2], turn: bool| if turn { [b, a] } else { [a, b] };
        let Some(pair) = self.children(node) else { return };
        let pair = turned(pair, dice & 1 == 1);
        let [middle, lowered] = turned(pair, self.children[pair[0]].is_none());
        let Some(below) = self.children(middle) else { return };
        let [stays, raised] = turned(below, dice & 2 == 2);
        let Arrangement { outlines, model, .. } = &*self;
        if !model.merge(&outlines[stays], &outlines[lowered], spare) {
            return;
        }
        let work = model.work(&outlines[stays], &outlines[lowered], spare)
            + model.work(spare, &outlines[raised], &outlines[node]);
        if work <= tolerance * (self.work_of(node) + self.work_of(middle))
            && model.allows(spare, &outlines[raised])
        {
            self.children[middle] = Some([stays as u32, lowered as u32]);
            self.children[node] = Some([middle as u32, raised as u32]);
            std::mem::swap(&mut self.outlines[middle], spare);
        }
    }
}
