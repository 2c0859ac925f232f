//! Which engine and method a run takes, where the options leave that open.

use std::rc::Rc;

use super::solver::{Listener, Setup, Solver};
use super::{LimitCause, Remedy, Stage};
use crate::options::{Engine, Method, Options};
use crate::problem::Problem;

/// When the rounding could take over, the exact method gets about this many nanoseconds.
const EXACT_WORK: u64 = 10_000_000_000;

/// The paper's tables come "at once" if they take at most about this many.
const INSTANT_WORK: u64 = 60_000_000;

/// The LP on them may take this many more.
const INSTANT_LP_WORK: u64 = 600_000_000;

/// The optimum that is set beside a rounding gets about this many.
const OPTIMUM_WORK: u64 = 3_000_000_000;

/// A run that nobody watches, at its last step. It is exact if that fits.
pub(crate) fn run_to_end(problem: Rc<Problem>, options: &Options, listener: Option<Listener>) -> Solver {
    let attempt = |method: Method, max_work: u64| {
        let setup = Setup { engine: options.engine.unwrap_or(Engine::Cut), method, watched: false, max_work };
        let mut solver = Solver::new(problem.clone(), options, setup, listener.clone());
        solver.reach(usize::MAX);
        solver
    };
    if options.method.is_some() || problem.groups.is_empty() {
        return attempt(options.method.unwrap_or(Method::Exact), u64::MAX);
    }
    let exact = attempt(Method::Exact, EXACT_WORK);
    let Some(limit) = exact.limit.as_ref().filter(|limit| limit.remedies.contains(&Remedy::Rounding)) else {
        return exact;
    };
    // Only an attempt that this function cut short can end otherwise a second time.
    let was_cut_short =
        limit.cause == LimitCause::Work && exact.dp_engine().max_work(&exact.decomposition) > EXACT_WORK;
    drop(exact);
    let mut last = attempt(Method::Rounding, u64::MAX);
    if last.limit.is_some() && was_cut_short {
        drop(last);
        last = attempt(Method::Exact, u64::MAX);
    }
    if let Some(limit) = &mut last.limit {
        limit.remedies.retain(|remedy| !matches!(remedy, Remedy::Exact | Remedy::Rounding));
    }
    last
}

/// A run to be watched, at step 0. It takes the paper's tables if they are small, and rounds if there is a group.
pub(crate) fn watched(problem: Rc<Problem>, options: &Options, listener: Option<Listener>) -> Solver {
    let method =
        options.method.unwrap_or(if problem.groups.is_empty() { Method::Exact } else { Method::Rounding });
    let suited = || if paper_is_instant(&problem, options, method) { Engine::Paper } else { Engine::Cut };
    let setup =
        Setup { engine: options.engine.unwrap_or_else(suited), method, watched: true, max_work: u64::MAX };
    Solver::new(problem, options, setup, listener)
}

/// No formula foretells the size of the paper's tables or of their LP, so they are tried with a small allowance.
fn paper_is_instant(problem: &Rc<Problem>, options: &Options, method: Method) -> bool {
    // Each edge takes a few microseconds at the least.
    if problem.instance.edge_count() as u64 > INSTANT_WORK / 20_000 {
        return false;
    }
    let setup = Setup { engine: Engine::Paper, method, watched: false, max_work: INSTANT_WORK };
    let mut trial = Solver::new(problem.clone(), options, setup, None);
    trial.reach(trial.steps_of(Stage::Lp).start - 1);
    if trial.limit.is_some() || method == Method::Exact {
        return trial.limit.is_none();
    }
    trial.meter.allow(INSTANT_LP_WORK);
    trial.reach(trial.reached + 1);
    // An LP that uses up its allowance may settle for less, and meet no limit.
    trial.limit.is_none() && trial.meter.allow(0) > 0
}

/// The optimum of a run's problem, solved anew; none if that would take more than a few seconds.
pub(crate) fn exact_optimum(run: &Solver) -> Option<f64> {
    let options = Options { balance: false, ..run.options.clone() };
    let setup = Setup { engine: Engine::Cut, method: Method::Exact, watched: false, max_work: OPTIMUM_WORK };
    let mut solver = Solver::new(run.problem.clone(), &options, setup, None);
    solver.reach(usize::MAX);
    (solver.limit.is_none() && solver.blockage.is_none()).then(|| solver.problem.cost(&solver.solution))
}
