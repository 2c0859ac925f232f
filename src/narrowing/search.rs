//! Branching: where the LP buys half of something, the solutions with it and those without are bounded apart.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::model::VIOLATED;
use super::relaxation::{ONE, Relaxation};
use super::standing::Standing;
use super::tables::Tables;
use super::units::{Amount, BEYOND};
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::simplex::Row;

/// Before branching, this many of the choices are tried out.
const TRIALS: usize = 8;

/// Each for so many pivots either way.
const TRIAL_PIVOTS: usize = 30;

/// A choice that has been tried this often is judged by its record.
const RELIABLE: u32 = 3;

/// A case gets no more cuts once a round closes less than this share of its gap.
const MIN_GAIN: f64 = 0.1;

/// A row goes once it has been idle for this many solves.
const MAX_CASE_IDLE: u32 = 10;

/// The work that the tables get for a case whose LP has nothing left to branch on.
const CLOSING_WORK: u64 = 30_000_000;

/// Something that a solution has or has not. At most one of its columns is then 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Choice {
    Column(u32),
    Edge(EdgeId),
    /// In a tree: an arc into the vertex.
    Vertex(VertexId),
}

/// A choice that has been made, after an earlier one.
struct Decision {
    choice: Choice,
    is_taken: bool,
    earlier: Option<u32>,
}

/// The solutions that agree with a decision and all earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Case {
    bound: Amount,
    decision: Option<u32>,
}

/// How much the LP's value has risen, for each unit by which a choice was moved down and up.
#[derive(Clone, Copy, Default)]
struct Record {
    gains: [f64; 2],
    trials: u32,
}

#[derive(Default)]
pub(super) struct Search {
    decisions: Vec<Decision>,
    waiting: BinaryHeap<Reverse<Case>>,
    /// The case that comes next, since the LP is nearly at its optimum already.
    next: Option<Case>,
    /// The rows of the LP that can demand a choice of several columns.
    switches: Vec<(Choice, usize)>,
    records: FxHashMap<Choice, Record>,
    /// The cases that have been looked at.
    pub done: usize,
}

fn columns(choice: Choice, lp: &Relaxation, standing: &Standing) -> Vec<u32> {
    match choice {
        Choice::Column(column) => vec![column],
        Choice::Edge(edge) => lp.model.columns(edge).collect(),
        Choice::Vertex(vertex) => {
            standing.graph.leaving(vertex).iter().map(|(arc, _)| lp.model.column(arc.reversed())).collect()
        }
    }
}

impl Search {
    pub fn new(bound: Amount) -> Self {
        Search { next: Some(Case { bound, decision: None }), ..Search::default() }
    }

    /// The cases that may still hold a better solution.
    pub fn open(&self, target: Amount) -> usize {
        self.waiting.iter().map(|own| &own.0).chain(&self.next).filter(|case| case.bound <= target).count()
    }

    /// Closes or splits one case, and raises the bound to that of the lowest case left.
    pub fn advance(
        &mut self,
        lp: &mut Relaxation,
        standing: &mut Standing,
        tables: &mut Tables,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        self.next = self.next.or_else(|| self.waiting.pop().map(|own| own.0));
        if let Some(case) = self.next {
            self.next = self.examine(case, lp, standing, tables, meter)?;
            self.done += 1;
        }
        let lowest = self.waiting.peek().map(|own| own.0).into_iter().chain(self.next).min();
        standing.raise_bound(lowest.map_or(BEYOND, |case| case.bound));
        Ok(())
    }

    /// Gives the half to go on with, if the case is split and that half is promising.
    fn examine(
        &mut self,
        mut case: Case,
        lp: &mut Relaxation,
        standing: &mut Standing,
        tables: &mut Tables,
        meter: &mut Meter,
    ) -> Result<Option<Case>, Exceeded> {
        let made = self.enter(case, lp, standing, meter)?;
        let mut halves = Vec::new();
        for round in 0..100 {
            let before = case.bound;
            if before <= standing.target() {
                lp.solve(standing.target(), meter)?;
                case.bound = before.max(lp.bound);
            }
            if case.bound > standing.target() {
                return Ok(None);
            }
            halves = fractional(lp, standing);
            halves.retain(|(choice, _)| !made.contains_key(choice));
            let has_stalled =
                round > 0 && ((case.bound - before) as f64) < MIN_GAIN * (standing.target() - before) as f64;
            if (has_stalled && !halves.is_empty()) || !lp.tighten(standing, meter)? {
                break;
            }
        }
        standing.shares = lp.shares(standing);
        let edges = standing.graph.edges.clone();
        if edges.iter().all(|&edge| !is_fractional(standing.shares[edge])) {
            let bought: Vec<EdgeId> =
                edges.iter().copied().filter(|&edge| standing.shares[edge] > 0.5).collect();
            standing.offer(&bought, meter)?;
        }
        if case.bound > standing.target() {
            return Ok(None);
        }
        for column in 0..lp.values.len() as u32 {
            if lp.simplex.bounds(column).1 && lp.bound + lp.reduced[column as usize] > standing.target() {
                lp.simplex.set_bounds(column, false, false);
                case.decision = self.decide(Choice::Column(column), false, case.decision, meter)?;
            }
        }
        let (choice, first) = match self.choose(halves, lp, standing, meter)? {
            Some(chosen) => chosen,
            None => {
                // Only rounding keeps the bound from the cost of the LP's point, and few edges are left.
                let may = |&edge: &EdgeId| lp.model.columns(edge).any(|column| lp.simplex.bounds(column).1);
                let possible: Vec<EdgeId> = edges.into_iter().filter(may).collect();
                if tables.settle(standing, &possible, CLOSING_WORK, meter)? {
                    return Ok(None);
                }
                let open = possible.iter().filter(|&&edge| !made.contains_key(&Choice::Edge(edge)));
                match open.max_by(|a, b| standing.shares[**a].total_cmp(&standing.shares[**b])) {
                    Some(&edge) => (Choice::Edge(edge), true),
                    None => return standing.offer(&possible, meter).map(|()| None),
                }
            }
        };
        let [now, later] =
            [first, !first].map(|is_taken| self.decide(choice, is_taken, case.decision, meter));
        let (now, later) = (Case { decision: now?, ..case }, Case { decision: later?, ..case });
        meter.charge(4 * size_of::<Case>() as u64)?;
        self.waiting.push(Reverse(later));
        let is_promising = 2 * (case.bound - standing.bound) <= standing.target() - standing.bound;
        self.waiting.extend((!is_promising).then_some(Reverse(now)));
        Ok(is_promising.then_some(now))
    }

    fn decide(
        &mut self,
        choice: Choice,
        is_taken: bool,
        earlier: Option<u32>,
        meter: &mut Meter,
    ) -> Result<Option<u32>, Exceeded> {
        meter.grow(&mut self.decisions, 1)?;
        self.decisions.push(Decision { choice, is_taken, earlier });
        Ok(Some(self.decisions.len() as u32 - 1))
    }

    /// Gives the LP the bounds of a case, and lists its decisions.
    fn enter(
        &mut self,
        case: Case,
        lp: &mut Relaxation,
        standing: &Standing,
        meter: &mut Meter,
    ) -> Result<FxHashMap<Choice, bool>, Exceeded> {
        lp.reset_bounds(standing);
        if let Some(kept) = lp.forget(MAX_CASE_IDLE, meter) {
            self.switches.retain(|&(_, row)| kept[row]);
            self.switches
                .iter_mut()
                .for_each(|(_, row)| *row = kept[..*row].iter().filter(|&&kept| kept).count());
        }
        self.switches.iter().for_each(|&(_, row)| lp.simplex.set_least(row, 0));
        let (mut made, mut next) = (FxHashMap::default(), case.decision);
        while let Some(&Decision { choice, is_taken, earlier }) =
            next.map(|own| &self.decisions[own as usize])
        {
            self.prepare(choice, is_taken, lp, standing, meter)?;
            self.impose(choice, is_taken, lp, standing);
            made.insert(choice, is_taken);
            next = earlier;
        }
        meter.tick(60 * made.len() as u64 + 10 * lp.model.costs.len() as u64)?;
        Ok(made)
    }

    /// Adds the row that taking a choice needs, unless the bound of one free column does the same.
    fn prepare(
        &mut self,
        choice: Choice,
        is_taken: bool,
        lp: &mut Relaxation,
        standing: &Standing,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if !is_taken || self.switches.iter().any(|own| own.0 == choice) {
            return Ok(());
        }
        let columns = columns(choice, lp, standing);
        if !matches!(columns[..], [only] if lp.simplex.bounds(only).1) {
            lp.add(Row::new(columns.into_iter().map(|column| (column, 1)).collect(), 0), meter)?;
            self.switches.push((choice, lp.simplex.rows().len() - 1));
        }
        Ok(())
    }

    fn impose(&self, choice: Choice, is_taken: bool, lp: &mut Relaxation, standing: &Standing) {
        match self.switches.iter().filter(|_| is_taken).find(|own| own.0 == choice) {
            Some(&(_, row)) => lp.simplex.set_least(row, 1),
            None => columns(choice, lp, standing)
                .into_iter()
                .for_each(|own| lp.simplex.set_bounds(own, is_taken, is_taken)),
        }
    }

    /// The choice that promises to raise the bound most on both sides, and its more hopeful side.
    fn choose(
        &mut self,
        halves: Vec<(Choice, f64)>,
        lp: &mut Relaxation,
        standing: &Standing,
        meter: &mut Meter,
    ) -> Result<Option<(Choice, bool)>, Exceeded> {
        let cutoff = standing.target() as f64 / ONE;
        let gap = cutoff - lp.simplex.objective();
        let gains = |records: &FxHashMap<Choice, Record>, &(choice, value): &(Choice, f64)| {
            let each =
                records.get(&choice).map_or([gap; 2], |own| own.gains.map(|sum| sum / f64::from(own.trials)));
            [each[0] * value, each[1] * (1.0 - value)]
        };
        let score = |[down, up]: [f64; 2]| down.max(1e-3 * gap) * up.max(1e-3 * gap);
        let mut ranked: Vec<_> = halves.into_iter().map(|own| (gains(&self.records, &own), own)).collect();
        ranked.sort_by(|a, b| score(b.0).total_cmp(&score(a.0)));
        ranked.truncate(TRIALS);
        let is_new = |records: &FxHashMap<Choice, Record>, choice| {
            records.get(&choice).is_none_or(|own| own.trials < RELIABLE)
        };
        for &(_, (choice, _)) in &ranked {
            self.prepare(choice, is_new(&self.records, choice), lp, standing, meter)?;
        }
        let (basis, before) = (lp.simplex.basis(), lp.simplex.objective());
        for (found, (choice, value)) in &mut ranked {
            if !is_new(&self.records, *choice) {
                continue;
            }
            for (is_taken, gain) in [false, true].into_iter().zip(&mut *found) {
                self.impose(*choice, is_taken, lp, standing);
                let is_cut_off =
                    lp.simplex.solve(cutoff, TRIAL_PIVOTS, meter)? == crate::simplex::Outcome::CutOff;
                *gain = if is_cut_off { gap } else { (lp.simplex.objective() - before).max(0.0) };
                lp.simplex.restore(&basis);
            }
            let record = self.records.entry(*choice).or_default();
            record.gains = [record.gains[0] + found[0] / *value, record.gains[1] + found[1] / (1.0 - *value)];
            record.trials += 1;
        }
        let best = ranked.into_iter().max_by(|a, b| score(a.0).total_cmp(&score(b.0)));
        Ok(best.map(|([down, up], (choice, _))| (choice, up <= down)))
    }
}

fn is_fractional(value: f64) -> bool {
    value > VIOLATED && value < 1.0 - VIOLATED
}

/// The choices of which the LP buys a part. Vertices and claims decide more than edges, so they go first.
fn fractional(lp: &Relaxation, standing: &Standing) -> Vec<(Choice, f64)> {
    let (graph, model) = (&standing.graph, &lp.model);
    let valued = |choice: Choice| {
        let value = columns(choice, lp, standing).iter().map(|&column| lp.values[column as usize]).sum();
        is_fractional(value).then_some((choice, value))
    };
    let own = model.priced.iter().flatten().chain(model.claims.iter().map(|(_, column)| column));
    let vertices = graph.problem.instance.vertex_ids().filter(|_| graph.wants_tree()).map(Choice::Vertex);
    let mut halves: Vec<_> =
        own.map(|&column| Choice::Column(column)).chain(vertices).filter_map(valued).collect();
    if halves.is_empty() {
        let shares = graph.edges.iter().map(|&edge| (Choice::Edge(edge), model.share(edge, &lp.values)));
        halves.extend(shares.filter(|own| is_fractional(own.1)));
    }
    halves
}
