//! The list of a run's steps. It is planned at the start, except for the samples, whose number is
//! left to chance.

use super::Solver;
use crate::decomposition::{BagKind, Decomposition, Plan};
use crate::ids::BagId;
use crate::options::{Engine, Method};
use crate::view::{Phase, Span, Stage};

/// The work of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Instance,
    /// This step of the elimination order.
    Eliminate(u32),
    Supplied,
    Balance,
    Normalise,
    Inside(BagId),
    Profiles(BagId),
    Costs(BagId),
    Cuts(BagId),
    Cover,
    Traceback(BagId),
    Lp,
    /// Stands for the samples that are still to be drawn.
    Draw,
    /// The choice at this position in a sample's walk.
    Choice {
        sample: u32,
        position: u32,
    },
    Sample(u32),
    Union,
    Solution,
    Infeasible,
    Limit,
}

impl Task {
    pub fn stage(self) -> Stage {
        match self {
            Task::Instance => Stage::Instance,
            Task::Eliminate(_) | Task::Supplied | Task::Balance | Task::Normalise => Stage::Decompose,
            Task::Inside(_) => Stage::Inside,
            Task::Profiles(_) => Stage::Profiles,
            Task::Costs(_) => Stage::Costs,
            Task::Cuts(_) => Stage::Cuts,
            Task::Cover | Task::Traceback(_) => Stage::Traceback,
            Task::Lp => Stage::Lp,
            Task::Draw | Task::Choice { .. } | Task::Sample(_) | Task::Union => Stage::Samples,
            Task::Solution | Task::Infeasible | Task::Limit => Stage::Solution,
        }
    }

    /// The bag of the normal form that it works on.
    pub fn bag(self) -> Option<BagId> {
        match self {
            Task::Inside(bag)
            | Task::Profiles(bag)
            | Task::Costs(bag)
            | Task::Cuts(bag)
            | Task::Traceback(bag) => Some(bag),
            _ => None,
        }
    }
}

/// The padding leaves below a bag, whose work is part of that bag's step.
pub(super) fn padding(decomposition: &Decomposition, bag: BagId) -> impl Iterator<Item = BagId> {
    let children = decomposition.bags[bag].children.into_iter().flatten();
    children.filter(|&child| decomposition.bags[child].kind == BagKind::Padding)
}

impl Solver {
    /// The steps of a feasible problem. With nothing to meet, it has no tables.
    pub(super) fn plan_script(&self) -> Vec<Task> {
        let mut script = vec![Task::Instance];
        let has_step = |&bag: &BagId| self.decomposition.bags[bag].kind != BagKind::Padding;
        let bags = || self.decomposition.upward().filter(has_step);
        if let Some(plan) = &self.plan {
            match plan {
                Plan::Eliminated { elimination, .. } => {
                    script.extend((0..elimination.order.len() as u32).map(Task::Eliminate))
                }
                _ => script.push(Task::Supplied),
            }
            script.extend(self.options.balance.then_some(Task::Balance));
            script.push(Task::Normalise);
            match self.engine {
                Engine::Paper => {
                    script.extend(bags().map(Task::Inside));
                    script.extend(bags().rev().map(Task::Profiles));
                    script.extend(bags().map(Task::Costs));
                }
                Engine::Cut => script.extend(bags().map(Task::Cuts)),
            }
        }
        match self.method {
            Method::Exact if self.plan.is_none() => {}
            Method::Exact => {
                script.extend(
                    (self.engine == Engine::Paper && !self.problem.groups.is_empty()).then_some(Task::Cover),
                );
                script.extend(bags().rev().map(Task::Traceback));
            }
            Method::Rounding => script.extend([Task::Lp, Task::Draw, Task::Union]),
        }
        script.push(Task::Solution);
        script
    }

    /// The steps of a stage, which lie together. If the run has none, where they would lie.
    pub(super) fn steps_of(&self, stage: Stage) -> std::ops::Range<usize> {
        self.script.partition_point(|task| task.stage() < stage)
            ..self.script.partition_point(|task| task.stage() <= stage)
    }

    pub(super) fn timeline(&self) -> Vec<Span> {
        let mut timeline = Vec::new();
        let (mut position, mut first) = (0, 0);
        while let Some(task) = self.script.get(position) {
            let stage = task.stage();
            let planned = self.steps_of(stage);
            let undrawn = if self.script[planned.clone()].iter().rev().take(2).any(|&task| task == Task::Draw)
            {
                self.samples.as_ref().map_or(8, |samples| samples.steps_left())
            } else {
                0
            };
            timeline.push(Span { stage, first, steps: planned.len() + undrawn });
            (position, first) = (planned.end, first + planned.len() + undrawn);
        }
        timeline
    }

    /// Whether a pass has done a bag by step `at`.
    pub(super) fn has_passed(&self, stage: Stage, bag: BagId, at: usize) -> bool {
        let own = &self.decomposition.bags[bag];
        let bag = own.parent.filter(|_| own.kind == BagKind::Padding).unwrap_or(bag);
        let steps = self.steps_of(stage);
        let latest = (!steps.is_empty() && at >= steps.start).then(|| self.script[at.min(steps.end - 1)]);
        let goes_down = matches!(stage, Stage::Profiles | Stage::Traceback);
        latest.and_then(Task::bag).is_some_and(|latest| if goes_down { bag >= latest } else { bag <= latest })
    }

    /// How far a bag's table is at step `at`.
    pub(super) fn phase(&self, bag: BagId, at: usize) -> Phase {
        let passes = [
            (Stage::Cuts, Phase::Cuts),
            (Stage::Costs, Phase::Costs),
            (Stage::Profiles, Phase::Profiles),
            (Stage::Inside, Phase::Inside),
        ];
        passes
            .into_iter()
            .find(|&(stage, _)| self.has_passed(stage, bag, at))
            .map_or(Phase::Waiting, |(_, phase)| phase)
    }
}
