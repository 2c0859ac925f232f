//! The list of a run's steps. It is planned at the start, except for the steps of the unfolding,
//! whose number depends on the tables, and for the samples, whose number is left to chance.

use super::Solver;
use crate::data::data;
use crate::decomposition::Plan;
use crate::dp::Pass;
use crate::ids::BagId;
use crate::options::Method;

data! {
    /// A run of steps of one kind.
    #[derive(Copy, Eq, PartialOrd, Ord, serde::Deserialize)]
    pub enum Stage {
        /// The problem is stated.
        Instance,
        /// Bounds rule out edges, since the tables would be too large.
        Narrow,
        /// The tree decomposition is built.
        Decompose,
        /// The paper engine's first pass: Γ goes up.
        Inside,
        /// Its second pass: Δ comes down.
        Profiles,
        /// Its third pass: costs go up.
        Costs,
        /// The cut engine's one pass.
        Cuts,
        /// The cheapest tree is read from the top down.
        Traceback,
        /// The tables become the DP tree, on which the groups are marked.
        Tree,
        /// The linear program is solved.
        Lp,
        /// Samples are drawn and united.
        Samples,
        /// The run's end: an answer or a refusal.
        Solution,
    }
}

/// The work of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Instance,
    /// The step of narrowing that has the record at this position.
    Narrow(u32),
    /// This step of the elimination order.
    Eliminate(u32),
    Supplied,
    Balance,
    Normalise,
    /// One pass of the engine, in one bag and the padding below it.
    Fill(Pass, BagId),
    Cover,
    Traceback(BagId),
    Graph,
    Prune,
    /// Copies the cells down to this level of the census.
    Unfold(u32),
    Groups,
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
    /// The solution is narrowing's best, and no tables follow.
    Settle,
    Infeasible,
    Limit,
}

impl Stage {
    pub(crate) fn of(pass: Pass) -> Self {
        match pass {
            Pass::Inside => Stage::Inside,
            Pass::Profiles => Stage::Profiles,
            Pass::Costs => Stage::Costs,
            Pass::Cuts => Stage::Cuts,
        }
    }
}

impl Task {
    pub fn stage(self) -> Stage {
        match self {
            Task::Instance => Stage::Instance,
            Task::Narrow(_) => Stage::Narrow,
            Task::Eliminate(_) | Task::Supplied | Task::Balance | Task::Normalise => Stage::Decompose,
            Task::Fill(pass, _) => Stage::of(pass),
            Task::Cover | Task::Traceback(_) => Stage::Traceback,
            Task::Graph | Task::Prune | Task::Unfold(_) | Task::Groups => Stage::Tree,
            Task::Lp => Stage::Lp,
            Task::Draw | Task::Choice { .. } | Task::Sample(_) | Task::Union => Stage::Samples,
            Task::Solution | Task::Settle | Task::Infeasible | Task::Limit => Stage::Solution,
        }
    }

    /// The bag of the normal form that it works on.
    pub fn bag(self) -> Option<BagId> {
        if let Task::Fill(_, bag) | Task::Traceback(bag) = self { Some(bag) } else { None }
    }
}

impl Solver {
    /// The steps from the decomposition on, once that is planned. With nothing to meet, it has no tables.
    pub(super) fn plan_script(&self) -> Vec<Task> {
        let mut script = Vec::new();
        match &self.plan {
            Some(Plan::Eliminated { elimination, .. }) => {
                script.extend((0..elimination.order.len() as u32).map(Task::Eliminate))
            }
            Some(Plan::Supplied) => script.push(Task::Supplied),
            None => {}
        }
        if self.blockage.is_some() || self.limit.is_some() {
            script.push(if self.limit.is_some() { self.last_resort() } else { Task::Infeasible });
            return script;
        }
        let bags = || self.decomposition.upward().filter(|&bag| self.decomposition.is_shown(bag));
        if self.plan.is_some() {
            script.extend(self.options.balance.then_some(Task::Balance));
            script.push(Task::Normalise);
            for &pass in self.dp_engine().passes() {
                let start = script.len();
                script.extend(bags().map(|bag| Task::Fill(pass, bag)));
                if pass.goes_down() {
                    script[start..].reverse();
                }
            }
        }
        match self.method {
            Method::Exact if self.plan.is_none() => {}
            Method::Exact => {
                let must_cover = !self.problem.groups.is_empty() && !self.dp_engine().covers_groups();
                script.extend(must_cover.then_some(Task::Cover));
                script.extend(bags().rev().map(Task::Traceback));
            }
            Method::Rounding => {
                // The LP does not need the tree, so it is counted only for someone who watches.
                if self.watched && self.plan.is_some() {
                    script.extend([Task::Graph, Task::Prune, Task::Unfold(0), Task::Groups]);
                }
                script.extend([Task::Lp, Task::Draw, Task::Union]);
            }
        }
        script.push(Task::Solution);
        script
    }

    /// The steps of a stage, which lie together. If the run has none, where they would lie.
    pub fn steps_of(&self, stage: Stage) -> std::ops::Range<usize> {
        self.script.partition_point(|task| task.stage() < stage)
            ..self.script.partition_point(|task| task.stage() <= stage)
    }
}
