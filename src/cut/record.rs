//! Writes the rows of each step into the DP graph.

use rustc_hash::FxHashMap;

use super::choices::Choice;
use super::schedule::{Schedule, StepId};
use super::table::Origin;
use crate::bits::positions;
use crate::dp::{Action, ActionId, CellId, DpGraph, Transition};
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;

#[derive(Debug, Default)]
pub(super) struct Recorder {
    /// The cells of each step that is done; row `i` is the first cell plus `i`.
    spans: Vec<(u32, u32)>,
    /// The action that does nothing.
    idle: Option<ActionId>,
    /// The actions of the current step, by their choice and the vertices that they pay for.
    actions: FxHashMap<(u32, u32), ActionId>,
    choices: Vec<Choice>,
    transitions: Vec<Transition>,
}

impl Recorder {
    /// The step that is to be recorded next.
    pub fn next(&self) -> StepId {
        StepId::new(self.spans.len())
    }

    pub fn cells(&self, step: StepId) -> impl Iterator<Item = CellId> + use<> {
        (self.spans[step].0..self.spans[step].1).map(CellId)
    }

    /// Adds a cell for each row of the next step. `ways` gives the rows' origins, in the order of the rows.
    pub fn record(
        &mut self,
        problem: &Problem,
        schedule: &Schedule,
        ways: impl Iterator<Item = (u32, Origin)>,
        graph: &mut DpGraph,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let id = self.next();
        let (step, first) = (&schedule.steps[id], graph.cell_count() as u32);
        Choice::list(problem, schedule, &step.piece, &mut self.choices);
        self.actions.clear();
        let mut ways = ways.peekable();
        while let Some((row, origin)) = ways.next() {
            let cell = |step: StepId, row: u32| CellId(self.spans[step].0 + row);
            let base = step.base.map(|base| cell(base, origin.base));
            let other = step.sides()[1].map(|other| cell(other, origin.piece));
            let choice = if other.is_some() { 0 } else { origin.piece };
            let action = self.action(problem, schedule, (choice, origin.paid), graph, meter)?;
            meter.grow(&mut self.transitions, 1)?;
            self.transitions.push(match (base, other) {
                (Some(base), Some(other)) => Transition::new(action, &[base, other]),
                _ => Transition::new(action, base.or(other).as_slice()),
            });
            if ways.peek().is_none_or(|next| next.0 != row) {
                meter.tick(20 * self.transitions.len() as u64)?;
                graph.add_cell(step.bag, &self.transitions, meter)?;
                self.transitions.clear();
            }
        }
        meter.grow(&mut self.spans, 1)?;
        self.spans.push((first, graph.cell_count() as u32));
        Ok(())
    }

    #[inline]
    fn action(
        &mut self,
        problem: &Problem,
        schedule: &Schedule,
        key: (u32, u32),
        graph: &mut DpGraph,
        meter: &mut Meter,
    ) -> Result<ActionId, Exceeded> {
        let (id, choice, paid) = (self.next(), self.choices[key.0 as usize], key.1);
        let idle = choice.amount == 0 && paid == 0;
        if let Some(action) = if idle { self.idle } else { self.actions.get(&key).copied() } {
            return Ok(action);
        }
        let piece = &schedule.steps[id].piece;
        let vertices = positions(paid).map(|position| schedule.boundary(id)[position]).collect();
        let edges = choice.edges(schedule, piece).to_vec();
        let action =
            graph.add_action(Action::new(problem, edges, vertices, choice.covers(problem, piece)), meter)?;
        if idle {
            self.idle = Some(action);
        } else {
            self.actions.insert(key, action);
        }
        Ok(action)
    }
}
