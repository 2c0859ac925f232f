//! Why a run gave up, as data.

use super::{Solver, Task};
use crate::data::data;
use crate::meter::Exceeded;
use crate::options::{Engine, Method, Options};

data! {
    /// The limit that a run met, with the instance's figures.
    pub struct Limit {
        /// What ran out.
        pub cause: LimitCause,
        /// What it was needed for.
        pub part: LimitedPart,
        /// The engine that ran.
        pub engine: Engine,
        /// The method that ran.
        pub method: Method,
        /// The width of the decomposition, with the roots in every bag.
        pub width: usize,
        /// The largest demand.
        pub k: usize,
        /// The number of roots.
        pub roots: usize,
        /// The number of groups of several members.
        pub groups: usize,
        /// What may help. Nothing that the run has tried is among it.
        pub remedies: Vec<Remedy>,
    }

    /// What a run ran out of.
    #[derive(Copy, Eq)]
    #[serde(tag = "kind")]
    pub enum LimitCause {
        /// The memory budget.
        #[non_exhaustive]
        Memory {
            /// The budget in force, in MB.
            megabytes: u32,
        },
        /// The allowance of work, which is counted and not timed.
        Work,
        /// The time limit passed, or the caller stopped the run.
        Stopped,
        /// The engine takes no bag this large.
        #[non_exhaustive]
        Width {
            /// The most that it takes for this problem.
            max: usize,
        },
    }

    /// The part of a run that met a limit.
    #[derive(Copy, Eq)]
    pub enum LimitedPart {
        /// The bounds that rule out edges.
        Narrowing,
        /// The decomposition's normal form.
        Decomposition,
        /// The engine's tables.
        Tables,
        /// The exact search over sets of groups.
        Cover,
        /// The linear program.
        Lp,
        /// The list of samples.
        Samples,
    }

    /// A change that may bring an instance within the limits.
    #[derive(Copy, Eq)]
    pub enum Remedy {
        /// Ask for fewer samples.
        FewerRounds,
        /// Take the cut engine.
        CutEngine,
        /// Leave the decomposition unbalanced.
        NoBalancing,
        /// Take the rounding.
        Rounding,
        /// Take the exact method.
        Exact,
        /// Raise the memory budget.
        MoreMemory,
        /// Raise the time limit.
        MoreTime,
        /// Ask for fewer disjoint paths.
        SmallerK,
        /// Have fewer roots.
        FewerRoots,
        /// Supply a narrower decomposition, or none.
        NarrowerDecomposition,
    }
}

impl Solver {
    /// The limit that `task` ran into.
    pub(super) fn limit_of(&self, task: Task, exceeded: Exceeded) -> Limit {
        let Solver { problem, options, engine, method, .. } = self;
        let cause = match exceeded {
            Exceeded::Memory => LimitCause::Memory { megabytes: options.megabytes() },
            Exceeded::Work => LimitCause::Work,
            Exceeded::Stopped => LimitCause::Stopped,
            Exceeded::Width { max } => LimitCause::Width { max },
        };
        let is_wide = matches!(cause, LimitCause::Width { .. });
        let part = match task {
            Task::Normalise if !is_wide => LimitedPart::Decomposition,
            Task::Narrow(_) => LimitedPart::Narrowing,
            Task::Cover => LimitedPart::Cover,
            Task::Lp => LimitedPart::Lp,
            Task::Draw => LimitedPart::Samples,
            _ => LimitedPart::Tables,
        };
        let method_matters = !problem.groups.is_empty()
            && match part {
                LimitedPart::Narrowing | LimitedPart::Decomposition => false,
                LimitedPart::Tables => !is_wide && self.dp_engine().covers_groups(),
                LimitedPart::Cover | LimitedPart::Lp | LimitedPart::Samples => true,
            };
        let has_room = options.megabytes() < Options::MAX_MEGABYTES;
        let remedies = [
            (Remedy::FewerRounds, part == LimitedPart::Samples),
            (Remedy::CutEngine, *engine != Engine::Cut),
            (Remedy::NoBalancing, options.balance),
            (Remedy::Rounding, method_matters && *method == Method::Exact),
            (Remedy::Exact, method_matters && *method == Method::Rounding),
            (Remedy::MoreMemory, exceeded == Exceeded::Memory && has_room),
            (Remedy::MoreTime, exceeded == Exceeded::Stopped && options.time_limit.is_some()),
            (Remedy::SmallerK, problem.k > 1),
            (Remedy::FewerRoots, problem.roots.len() > 1),
            (Remedy::NarrowerDecomposition, problem.instance.decomposition.is_some()),
        ];
        let planned = self.plan.as_ref().map_or_else(|| self.narrowed_width(), |plan| plan.width(problem));
        Limit {
            cause,
            part,
            engine: *engine,
            method: *method,
            width: planned.max(self.decomposition.width()),
            k: problem.k,
            roots: problem.roots.len(),
            groups: problem.groups.len(),
            remedies: remedies
                .into_iter()
                .filter_map(|(remedy, applies)| applies.then_some(remedy))
                .collect(),
        }
    }
}
