//! The terms of a bag's step, spelt out: a cell of each child and a choice for each of the bag's pieces,
//! taken through the bag's small steps with nothing pruned on the way.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Tables;
use super::choices::Choice;
use super::entries::CutTable;
use super::labellings::expand;
use super::schedule::{Piece, StepId};
use super::shape::{Direction, Move, Shapes};
use super::stage::{Stage, Widening};
use crate::bits::{is_subset, meet, positions};
use crate::dp::{Candidate, Context, Misfit, Term, TermIter, Terms};
use crate::ids::BagId;
use crate::meter::unmetered;
use crate::sort::Arrange;

/// The search for a cell's rivals handles about this many words of rows.
const RIVALS_WORK: usize = 8_000_000;

/// In a term, a digit that is still open. It has every shortcoming of any of its values, and the cost of the dearest.
const OPEN: usize = usize::MAX;

struct Prepared<'a> {
    id: StepId,
    stage: &'a Stage<'a>,
    widenings: [Widening<'a>; 2],
    narrowing: Option<Rc<Move>>,
    choices: Vec<Choice>,
}

/// The digits of a term are a row of each child, and then the position of a choice for each of the bag's steps.
pub(crate) struct Replay<'a> {
    tables: &'a Tables,
    bag: BagId,
    /// The steps that give the children's tables.
    children: Option<[StepId; 2]>,
    steps: Vec<Prepared<'a>>,
    /// How many values each digit of a term has.
    radices: Vec<usize>,
    /// What each digit gives while it is [`OPEN`]: a row and a cost.
    worst: Vec<(Vec<u64>, f64)>,
    clashes: Vec<u64>,
    /// The bag's kept cells, by their rows.
    kept: FxHashMap<&'a [u64], usize>,
}

impl Tables {
    /// Works on the terms of a bag that is filled.
    pub fn replay<T>(
        &self,
        Context { problem, decomposition }: Context,
        bag: BagId,
        work: impl FnOnce(&Replay) -> T,
    ) -> T {
        unmetered(|meter| {
            let (schedule, shapes) = (&self.schedule, &mut Shapes::new(problem, !self.purpose.rounding));
            let first = schedule.steps.partition_point(|step| step.bag < bag);
            let ids = || (first..=self.result(bag).index()).map(StepId::new);
            let stages: Vec<_> =
                ids().map(|id| Stage::new(problem, schedule, id, shapes, meter)).collect::<Result<_, _>>()?;
            let children = decomposition.bags[bag].children.map(|pair| pair.map(|child| self.result(child)));
            let (mut radices, mut worst) = (vec![1; 2], vec![Default::default(); 2]);
            for (side, child) in children.into_iter().flatten().enumerate() {
                let table = &self.tables[child];
                radices[side] = table.len();
                (0..table.len()).for_each(|row| worsen(&mut worst[side], table.row(row), table.costs[row]));
            }
            let mut steps = Vec::new();
            for (id, stage) in ids().zip(&stages) {
                let mut choices = Vec::new();
                Choice::list(problem, schedule, &stage.step.piece, &mut choices);
                radices.push(choices.len());
                let (mut open, mut row) = (Default::default(), vec![0; stage.shape.stride]);
                for &choice in &choices {
                    stage.write(choice, &mut row);
                    worsen(&mut open, &row, choice.cost);
                }
                worst.push(open);
                let widenings = [
                    stage.widening(stage.step.in_base, shapes, meter)?,
                    stage.widening(stage.step.in_piece, shapes, meter)?,
                ];
                let narrowing = shapes.mover(&stage.shape, stage.step.kept, Direction::Narrow, meter)?;
                steps.push(Prepared { id, stage, widenings, narrowing, choices });
            }
            let shape = &self.reports[bag].shape;
            let mut clashes = vec![0; shape.stride];
            shape.clashes(self.rest.outlook(self.result(bag)).rest, &mut clashes);
            let table = &self.tables[self.result(bag)];
            let kept = (0..table.len()).map(|cell| (table.row(cell), cell)).collect();
            Ok(work(&Replay { tables: self, bag, children, steps, radices, worst, clashes, kept }))
        })
    }
}

fn worsen((worst, most): &mut (Vec<u64>, f64), row: &[u64], cost: f64) {
    worst.resize(row.len(), 0);
    worst.iter_mut().zip(row).for_each(|(worst, own)| *worst |= own);
    *most = most.max(cost);
}

impl Terms for Replay<'_> {
    fn total(&self) -> f64 {
        self.radices.iter().map(|&radix| radix as f64).product()
    }

    fn ascending(&self, mut start: u64) -> TermIter<'_> {
        let mut first = self.radices.clone();
        for digit in first.iter_mut().rev() {
            (*digit, start) = ((start % *digit as u64) as usize, start / *digit as u64);
        }
        Box::new(std::iter::successors(Some(first), |term: &Term| {
            let digit = (0..term.len()).rfind(|&digit| term[digit] + 1 < self.radices[digit])?;
            let mut next = term.clone();
            next[digit] += 1;
            next[digit + 1..].fill(0);
            Some(next)
        }))
    }

    /// The one that the engine kept the cell for.
    fn cheapest(&self, row: usize) -> Term {
        let (mut term, mut stack) = (vec![0; self.radices.len()], vec![(self.tables.result(self.bag), row)]);
        while let Some((id, row)) = stack.pop() {
            if self.digit(id) < 2 {
                term[self.digit(id)] = row;
                continue;
            }
            let ([base, other], origin) =
                (self.tables.schedule.steps[id].sides(), self.tables.tables[id].origins[row]);
            stack.extend(base.map(|base| (base, origin.base as usize)));
            match other {
                Some(other) => stack.push((other, origin.piece as usize)),
                None => term[self.digit(id)] = origin.piece as usize,
            }
        }
        term
    }

    /// It does not search for the cell that dominates it.
    fn spell(&self, term: &[usize]) -> Candidate {
        self.evaluate(term).0
    }
}

impl Replay<'_> {
    /// Why a term gives no cell, in full, and its `have` and `need`.
    pub fn examine(&self, term: &[usize]) -> (Option<Misfit>, Vec<CutTable>) {
        let (mut candidate, row) = self.evaluate(term);
        let cost = candidate.cost();
        if let Some(Misfit::Dominated { by }) = &mut candidate.misfit {
            *by = (0..self.kept.len()).find(|&cell| self.dominates(cell, &row, cost));
        }
        (candidate.misfit, self.tables.cut_tables_of(self.steps[0].stage.problem, self.bag, &row))
    }

    /// The candidates that give a kept cell or lose to it, and whether all were looked at. The first is its own.
    ///
    /// Digits are fixed one at a time. If a term beats the cell even with its open digits at their worst, none of
    /// its completions is a rival.
    pub fn rivals(&self, cell: usize) -> (Vec<Candidate>, bool) {
        let (own, open) = (self.cheapest(cell), vec![OPEN; self.radices.len()]);
        let words: usize = self.steps.iter().map(|step| 8 + step.stage.shape.stride).sum();
        let mut work = 0;
        let mut may_lose = |term: &[usize]| {
            work += words;
            let (candidate, row) = (work <= RIVALS_WORK).then(|| self.evaluate(term))?;
            // The engine added the same costs in another order.
            self.dominates(cell, &row, candidate.cost() * (1.0 + 1e-12)).then_some(candidate)
        };
        let with =
            |term: &[usize], digit: usize, value| [&term[..digit], &[value], &term[digit + 1..]].concat();
        let values: Vec<Vec<usize>> = (self.radices.iter().enumerate())
            .map(|(digit, &radix)| {
                (0..radix).filter(|&value| may_lose(&with(&open, digit, value)).is_some()).collect()
            })
            .collect();
        let (mut rivals, mut stack) = (vec![self.spell(&own)], vec![(open, 0)]);
        while let Some((term, digit)) = stack.pop() {
            for term in values[digit].iter().map(|&value| with(&term, digit, value)) {
                let Some(other) = may_lose(&term) else { continue };
                if digit + 1 < term.len() {
                    stack.push((term, digit + 1));
                } else if term != own
                    && (other.rows == [cell] || matches!(other.misfit, Some(Misfit::Dominated { .. })))
                {
                    rivals.push(other);
                }
            }
        }
        (rivals, work <= RIVALS_WORK)
    }

    /// The digit of a step: its choice if it is the bag's own, and its row if it gives a child's table.
    fn digit(&self, step: StepId) -> usize {
        match self.children.into_iter().flatten().position(|child| child == step) {
            Some(side) => side,
            None => 2 + step.index() - self.steps[0].id.index(),
        }
    }

    /// A term as a candidate, with the row that it makes.
    pub(super) fn evaluate(&self, term: &[usize]) -> (Candidate, Vec<u64>) {
        let mut candidate =
            Candidate { children: self.children.map(|_| [term[0], term[1]]), ..Candidate::default() };
        let mut rows: Vec<Vec<u64>> = vec![Vec::new(); 2];
        for (side, child) in self.children.into_iter().flatten().enumerate() {
            let table = &self.tables.tables[child];
            (rows[side], candidate.costs[side]) = match term[side] {
                OPEN => self.worst[side].clone(),
                row => (table.row(row).to_vec(), table.costs[row]),
            };
        }
        for (digit, Prepared { stage, widenings, narrowing, choices, .. }) in (2..).zip(&self.steps) {
            let (step, choice) = (stage.step, choices.get(term[digit]));
            let [mut base, mut piece, mut joined] = [(); 3].map(|()| vec![0; stage.shape.stride]);
            match step.base {
                Some(input) => widenings[0].apply(&rows[self.digit(input)], &mut base),
                None => stage.write_start(&mut base),
            }
            match (&step.piece, choice) {
                (&Piece::Step(input), _) => widenings[1].apply(&rows[self.digit(input)], &mut piece),
                (_, Some(&choice)) => stage.write(choice, &mut piece),
                (_, None) => piece.clone_from(&self.worst[digit].0),
            }
            stage.shape.join(&base, &piece, &mut joined);
            let paid = stage.shape.touched(&joined) & !step.kept;
            candidate.costs[2] +=
                choice.map_or(self.worst[digit].1, |choice| choice.cost) + stage.price(paid);
            candidate.vertices.extend(positions(paid).map(|position| stage.boundary[position]));
            if let Some(choice) = choice {
                candidate.edges.extend(choice.edges(stage.schedule, &step.piece));
                candidate.promises.extend(choice.covers(stage.problem, &step.piece));
            }
            rows.push(narrowing.as_ref().map_or(joined.clone(), |narrowing| {
                let mut narrowed = vec![0; narrowing.to.stride];
                narrowing.apply(&joined, &mut narrowed);
                narrowed
            }));
        }
        let row = rows.pop().expect("an inspected bag has a step");
        candidate.edges.arrange();
        match self.kept.get(&row[..]) {
            _ if meet(&row, &self.clashes) => candidate.misfit = Some(Misfit::Hopeless),
            Some(&cell) => candidate.rows.push(cell),
            None => candidate.misfit = Some(Misfit::Dominated { by: None }),
        }
        (candidate, row)
    }

    /// Whether a kept cell has as much as a row, needs no more, and is no dearer.
    pub(super) fn dominates(&self, cell: usize, row: &[u64], cost: f64) -> bool {
        let (table, shape) =
            (&self.tables.tables[self.tables.result(self.bag)], &self.tables.reports[self.bag].shape);
        let stage = self.steps[self.steps.len() - 1].stage;
        let extra = shape.touched(table.row(cell)) & !shape.touched(row);
        is_subset(&table.row(cell)[..shape.uncovered.end], row)
            && table.costs[cell] + stage.price(expand(extra, stage.step.kept)) <= cost
    }
}
