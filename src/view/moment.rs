//! A run as of one of its steps. Its state only grows, so an earlier step is shown by leaving things out.

use super::{EngineReason, Need, Overview, Phase, Span};
use crate::dp::{Outside, Pass};
use crate::ids::BagId;
use crate::options::Engine;
use crate::problem::{Flow, Routes};
use crate::run::{Solver, Stage, Task};

#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub solver: &'a Solver,
    /// A step that the solver has reached.
    pub at: usize,
}

impl<'a> Moment<'a> {
    pub(super) fn task(self) -> Task {
        self.solver.script[self.at]
    }

    pub fn overview(self) -> Overview {
        let Solver { problem, options, engine, method, .. } = self.solver;
        let mut is_free = vec![true; problem.instance.demands.len()];
        let requirements = problem.requirements.iter();
        requirements.clone().filter_map(|r| r.demand).for_each(|demand| is_free[demand] = false);
        Overview {
            engine: *engine,
            engine_reason: match (options.engine, engine) {
                (Some(_), _) => EngineReason::Asked,
                (None, Engine::Paper) => EngineReason::TablesSmall,
                (None, Engine::Cut) => EngineReason::TablesLarge,
            },
            method: *method,
            k: problem.k,
            vertex_disjoint: problem.vertex_disjoint(),
            roots: problem.roots.clone(),
            requirements: requirements
                .map(|r| Need { demand: r.demand, root: r.root, members: r.members.clone(), k: r.k })
                .collect(),
            free_demands: (0..is_free.len()).filter(|&demand| is_free[demand]).collect(),
            prepaid_cost: problem.prepaid_cost(),
        }
    }

    pub fn routes(self, requirement: usize) -> Option<Routes> {
        let Solver { problem, solution, .. } = self.solver;
        let is_known =
            matches!(self.task(), Task::Solution | Task::Settle) && requirement < problem.requirements.len();
        is_known.then(|| problem.routes(&mut Flow::new(&problem.instance, solution), requirement, None))
    }

    pub(super) fn timeline(self) -> Vec<Span> {
        let Solver { script, samples, .. } = self.solver;
        let mut timeline = Vec::new();
        let (mut position, mut first) = (0, 0);
        while let Some(task) = script.get(position) {
            let planned = self.solver.steps_of(task.stage());
            let is_drawing = script[planned.clone()].iter().rev().take(2).any(|&task| task == Task::Draw);
            let undrawn =
                if is_drawing { samples.as_ref().map_or(8, |samples| samples.steps_left()) } else { 0 };
            timeline.push(Span { stage: task.stage(), first, steps: planned.len() + undrawn });
            (position, first) = (planned.end, first + planned.len() + undrawn);
        }
        timeline
    }

    /// Whether a stage that goes through the bags, up or down, has done this one.
    pub(super) fn has_passed(self, stage: Stage, goes_down: bool, bag: BagId) -> bool {
        let decomposition = &self.solver.decomposition;
        let bag = decomposition.bags[bag].parent.filter(|_| !decomposition.is_shown(bag)).unwrap_or(bag);
        let steps = self.solver.steps_of(stage);
        let latest = (!steps.is_empty() && self.at >= steps.start)
            .then(|| self.solver.script[self.at.min(steps.end - 1)]);
        latest.and_then(Task::bag).is_some_and(|latest| if goes_down { bag >= latest } else { bag <= latest })
    }

    /// The last of the engine's passes that has done a bag.
    pub(super) fn pass(self, bag: BagId) -> Option<Pass> {
        let mut passes = self.solver.dp_engine().passes().iter().copied();
        passes.rfind(|&pass| self.has_passed(Stage::of(pass), pass.goes_down(), bag))
    }

    pub(super) fn phase(self, bag: BagId) -> Phase {
        match self.pass(bag) {
            None => Phase::Waiting,
            Some(Pass::Inside) => Phase::Inside,
            Some(Pass::Profiles) => Phase::Profiles,
            Some(Pass::Costs) => Phase::Costs,
            Some(Pass::Cuts) => Phase::Cuts,
        }
    }

    /// The ways from the source to each cell, once the paper's third pass is over.
    pub(super) fn outside(self) -> Option<&'a Outside> {
        let top = self.solver.decomposition.top();
        let is_closed = self.task().stage() > Stage::Costs && self.pass(top) == Some(Pass::Costs);
        is_closed.then(|| self.solver.outside())
    }
}
