//! The terms of a bag's step, spelt out: a cell of each child and a choice for each of the bag's pieces,
//! taken through the bag's small steps with nothing pruned on the way.

use std::rc::Rc;

use super::Tables;
use super::choices::Choice;
use super::entries::CutTable;
use super::labellings::{expand, positions};
use super::schedule::{Piece, StepId};
use super::shape::{Direction, Move, Shapes};
use super::stage::{Stage, Widening};
use super::table::meet;
use crate::dp::{Candidate, Context, Misfit, Visit};
use crate::ids::BagId;
use crate::meter::unmetered;
use crate::sort::Arrange;

/// The search for a cell's rivals handles about this many words of rows.
const RIVALS_WORK: usize = 400_000;

/// A row of each child, and then the position of a choice for each of the bag's steps.
type Term = Vec<usize>;

struct Prepared<'a> {
    id: StepId,
    stage: &'a Stage<'a>,
    widenings: [Widening<'a>; 2],
    narrowing: Option<Rc<Move>>,
    choices: Vec<Choice>,
}

struct Replay<'a> {
    tables: &'a Tables,
    bag: BagId,
    /// The steps that give the children's tables.
    children: Option<[StepId; 2]>,
    steps: Vec<Prepared<'a>>,
    /// How many values each digit of a term has.
    radices: Vec<usize>,
    clashes: Vec<u64>,
}

impl Tables {
    /// Visits the candidates of a bag that is filled, and says how many there are.
    pub fn candidates(&self, context: Context, bag: BagId, visit: Visit) -> f64 {
        self.replay(context, bag, |replay| {
            replay.terms().all(|term| visit(replay.evaluate(&term).0));
            replay.radices.iter().map(|&radix| radix as f64).product()
        })
    }

    /// `have` and `need` of the candidate at a position, whatever becomes of it.
    pub fn candidate_cuts(&self, context: Context, bag: BagId, position: usize) -> Vec<CutTable> {
        self.replay(context, bag, |replay| {
            let row = replay.terms().nth(position).map(|term| replay.evaluate(&term).1);
            row.map_or_else(Vec::new, |row| self.cut_tables_of(context.problem, bag, &row))
        })
    }

    /// The candidates that give a kept cell or lose to it, and whether all were looked at. The first is its own.
    pub fn rivals(&self, context: Context, bag: BagId, row: usize) -> (Vec<Candidate>, bool) {
        self.replay(context, bag, |replay| {
            let (own, table) = (replay.origin(row), &self.tables[self.result(bag)]);
            let mut terms = replay.terms().filter(|term| *term != own);
            let tried = terms
                .by_ref()
                .take(RIVALS_WORK / (table.stride * (8 * replay.steps.len() + table.len() / 4)));
            let is_rival = |other: &Candidate| {
                other.rows == [row] || other.misfit == Some(Misfit::Dominated { by: Some(row) })
            };
            let others = tried.map(|term| replay.evaluate(&term).0).filter(is_rival);
            (std::iter::once(replay.evaluate(&own).0).chain(others).collect(), terms.next().is_none())
        })
    }

    fn replay<T>(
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
            let mut radices =
                children.map_or([1; 2], |pair| pair.map(|step| self.tables[step].len())).to_vec();
            let mut steps = Vec::new();
            for (id, stage) in ids().zip(&stages) {
                let mut choices = Vec::new();
                Choice::list(problem, schedule, &stage.step.piece, &mut choices);
                radices.push(choices.len());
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
            Ok(work(&Replay { tables: self, bag, children, steps, radices, clashes }))
        })
    }
}

impl Replay<'_> {
    /// Every term, with the last digit changing fastest.
    fn terms(&self) -> impl Iterator<Item = Term> {
        std::iter::successors(Some(vec![0; self.radices.len()]), |term: &Term| {
            let digit = (0..term.len()).rfind(|&digit| term[digit] + 1 < self.radices[digit])?;
            Some(
                term[..digit]
                    .iter()
                    .copied()
                    .chain([term[digit] + 1])
                    .chain(term[digit + 1..].iter().map(|_| 0))
                    .collect(),
            )
        })
    }

    /// The digit of a step: its choice if it is the bag's own, and its row if it gives a child's table.
    fn digit(&self, step: StepId) -> usize {
        match self.children.into_iter().flatten().position(|child| child == step) {
            Some(side) => side,
            None => 2 + step.index() - self.steps[0].id.index(),
        }
    }

    /// The term that the engine kept a cell for.
    fn origin(&self, row: usize) -> Term {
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

    /// A term as a candidate, with the row that it makes.
    fn evaluate(&self, term: &Term) -> (Candidate, Vec<u64>) {
        let mut candidate =
            Candidate { children: self.children.map(|_| [term[0], term[1]]), ..Candidate::default() };
        let mut rows: Vec<Vec<u64>> = vec![Vec::new(); 2];
        for (side, child) in self.children.into_iter().flatten().enumerate() {
            let table = &self.tables.tables[child];
            (rows[side], candidate.costs[side]) = (table.row(term[side]).to_vec(), table.costs[term[side]]);
        }
        for (Prepared { stage, widenings, narrowing, choices, .. }, &choice) in
            self.steps.iter().zip(&term[2..])
        {
            let (step, choice) = (stage.step, choices[choice]);
            let [mut base, mut piece, mut joined] = [(); 3].map(|()| vec![0; stage.shape.stride]);
            match step.base {
                Some(input) => widenings[0].apply(&rows[self.digit(input)], &mut base),
                None => stage.write_start(&mut base),
            }
            match step.piece {
                Piece::Step(input) => widenings[1].apply(&rows[self.digit(input)], &mut piece),
                _ => stage.write(choice, &mut piece),
            }
            stage.shape.join(&base, &piece, &mut joined);
            let paid = stage.shape.touched(&joined) & !step.kept;
            candidate.costs[2] += choice.cost + stage.price(paid);
            candidate.edges.extend(choice.edges(stage.schedule, &step.piece));
            candidate.vertices.extend(positions(paid).map(|position| stage.boundary[position]));
            candidate.promises.extend(choice.covers(stage.problem, &step.piece));
            rows.push(narrowing.as_ref().map_or(joined.clone(), |narrowing| {
                let mut narrowed = vec![0; narrowing.to.stride];
                narrowing.apply(&joined, &mut narrowed);
                narrowed
            }));
        }
        let row = rows.pop().expect("an inspected bag has a step");
        candidate.edges.arrange();
        match self.place(&row, candidate.cost()) {
            Ok(kept) => candidate.rows.push(kept),
            Err(misfit) => candidate.misfit = Some(misfit),
        }
        (candidate, row)
    }

    /// The kept cell that has this row, or why there is none.
    fn place(&self, row: &[u64], cost: f64) -> Result<usize, Misfit> {
        if meet(row, &self.clashes) {
            return Err(Misfit::Hopeless);
        }
        let (table, shape) =
            (&self.tables.tables[self.tables.result(self.bag)], &self.tables.reports[self.bag].shape);
        let stage = self.steps[self.steps.len() - 1].stage;
        let dominates = |&other: &usize| {
            let extra = shape.touched(table.row(other)) & !shape.touched(row);
            table.row(other)[..shape.uncovered.end].iter().zip(row).all(|(other, own)| other & !own == 0)
                && table.costs[other] + stage.price(expand(extra, stage.step.kept)) <= cost
        };
        let same = (0..table.len()).find(|&other| table.row(other) == row);
        same.ok_or_else(|| Misfit::Dominated { by: (0..table.len()).find(dominates) })
    }
}
