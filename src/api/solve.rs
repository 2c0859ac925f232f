//! Solving and decomposing in one call.

use std::ops::ControlFlow;
use std::rc::Rc;

use crate::instance::Instance;
use crate::options::Options;
use crate::problem::Problem;
use crate::run::{Listener, Progress, run_to_end};
use crate::view::answer::{Answer, Outcome};

/// Solves an instance. The time is linear in its size for a fixed width and k, and exponential in those.
///
/// ```
/// use bagwise::{Answer, Instance, Options};
///
/// // Two edge-disjoint paths from `a` to the root take the whole triangle.
/// let instance = Instance::from_json(
///     r#"{"nodes": [{"id": "r"}, {"id": "a"}, {"id": "b"}], "root": "r", "demands": [{"group": ["a"], "k": 2}],
///         "edges": [{"source": "r", "target": "a", "cost": 3}, {"source": "a", "target": "b"},
///                   {"source": "b", "target": "r"}]}"#,
/// )?;
/// let Answer::Optimal(solution) = bagwise::solve(&instance, &Options::default()) else { panic!() };
/// assert_eq!(solution.cost, 5.0);
/// assert_eq!(solution.paths[0].edges.len(), 2);
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub fn solve(instance: &Instance, options: &Options) -> Answer {
    outcome(instance, options, None).answer
}

/// As [`solve`], and calls `on_progress` every few milliseconds of a long run.
pub fn solve_with_progress(
    instance: &Instance,
    options: &Options,
    on_progress: impl Fn(Progress) + 'static,
) -> Answer {
    outcome(instance, options, Some(heedless(on_progress))).answer
}

/// As [`solve_with_progress`], and gives the typed cause of a limit beside the answer. If `on_progress`
/// breaks, the run ends as it would at its time limit.
pub fn solve_in_full(
    instance: &Instance,
    options: &Options,
    on_progress: impl Fn(Progress) -> ControlFlow<()> + 'static,
) -> Outcome {
    outcome(instance, options, Some(Box::new(on_progress)))
}

/// A listener that never stops the run.
pub(super) fn heedless(on_progress: impl Fn(Progress) + 'static) -> Listener {
    Box::new(move |progress| {
        on_progress(progress);
        ControlFlow::Continue(())
    })
}

fn outcome(instance: &Instance, options: &Options, listener: Option<Listener>) -> Outcome {
    let solver = run_to_end(Rc::new(Problem::new(Rc::new(instance.clone()))), options, listener);
    Outcome::of(&solver).expect("a run that has reached its end has an answer")
}
