//! Which engine and method a run takes, where the options leave that open.

use std::rc::Rc;

use super::narrow::{HEAVY_WORK, allowance, is_large, weight};
use super::solver::{Setup, Solver};
use super::watch::{Listener, Watch};
use super::{Remedy, Stage};
use crate::narrowing::Narrowing;
use crate::options::{Engine, Method, Options};
use crate::problem::Problem;

/// The exact tables get about this many nanoseconds before narrowing is tried.
const QUICK_WORK: f64 = 2e7;

/// A rounding that comes after narrowing and the exact tables have failed gets about this many.
const LAST_ROUNDING_WORK: u64 = 100_000_000_000;

/// When the rounding could take over, the exact method gets about this many nanoseconds.
const EXACT_WORK: u64 = 10_000_000_000;

/// A rounding that comes before narrowing gets about this many.
const FIRST_ROUNDING_WORK: u64 = 2_500_000_000;

/// The paper's tables come "at once" if they take at most about this many.
const INSTANT_WORK: u64 = 60_000_000;

/// The LP on them may take this many more.
const INSTANT_LP_WORK: u64 = 600_000_000;

/// The optimum that is set beside a rounding gets about this many.
const OPTIMUM_WORK: u64 = 3_000_000_000;

/// One attempt among several, with no limit of its own.
fn plain(engine: Engine, method: Method) -> Setup {
    Setup { engine, method, watched: false, narrows: false, settles: false, max_work: u64::MAX }
}

fn may_narrow(problem: &Problem, options: &Options) -> bool {
    problem.k > 0 && problem.is_whole() && Narrowing::bytes(problem) <= options.memory_bytes()
}

/// A run that nobody watches, at its last step. It is exact if that fits.
pub(crate) fn run_to_end(problem: Rc<Problem>, options: &Options, listener: Option<Listener>) -> Solver {
    let watch = Watch::new(options, listener);
    let attempt = |setup: Setup| {
        let mut solver = Solver::new(problem.clone(), options, setup, &watch);
        solver.reach(usize::MAX);
        solver
    };
    let may_round = options.method.is_none() && !problem.groups.is_empty();
    if options.engine == Some(Engine::Paper) {
        return with_paper(options.method, may_round, attempt);
    }
    let narrows = may_narrow(&problem, options);
    let weight = if narrows { weight(&problem) } else { 0.0 };
    if options.method == Some(Method::Rounding) {
        let narrows = weight > HEAVY_WORK;
        return attempt(Setup { narrows, settles: true, ..plain(Engine::Cut, Method::Rounding) });
    }
    let exact = plain(Engine::Cut, Method::Exact);
    if narrows && weight <= QUICK_WORK {
        let quick =
            attempt(Setup { max_work: allowance(problem.instance.edge_count(), QUICK_WORK) as u64, ..exact });
        if quick.limit.is_none() {
            return quick;
        }
    }
    // With many groups the tree LP is quick, and often tight where the cut LP is not.
    let rounds_first = may_round && narrows && problem.has_many_groups() && weight <= HEAVY_WORK;
    let mut head_start = None;
    if rounds_first {
        let rounded =
            attempt(Setup { max_work: FIRST_ROUNDING_WORK, ..plain(Engine::Cut, Method::Rounding) });
        if rounded.limit.is_none() && rounded.is_optimal() {
            return rounded;
        }
        head_start =
            rounded.lower_bound().filter(|_| rounded.limit.is_none()).map(|bound| (rounded.solution, bound));
    }
    let max_work = if may_round { EXACT_WORK } else { u64::MAX };
    let mut narrowed =
        Solver::new(problem.clone(), options, Setup { narrows, settles: true, max_work, ..exact }, &watch);
    if let (Some(own), Some((solution, bound))) = (&mut narrowed.narrowed, head_start) {
        own.start_from(&solution, bound);
    }
    narrowed.reach(usize::MAX);
    if !may_round || narrowed.limit.is_none() || narrowed.is_optimal() || narrowed.meter.is_stopped() {
        return narrowed;
    }
    // The tree's LP can be tight where the cut LP is not.
    let rounded = attempt(Setup { max_work: LAST_ROUNDING_WORK, ..plain(Engine::Cut, Method::Rounding) });
    let is_cheaper = problem.cost(&rounded.solution) < problem.cost(&narrowed.solution);
    if rounded.limit.is_none() && (rounded.is_optimal() || is_cheaper) { rounded } else { narrowed }
}

/// The paper's engine is run as it is, and may end in a limit.
fn with_paper(method: Option<Method>, may_round: bool, attempt: impl Fn(Setup) -> Solver) -> Solver {
    let first = attempt(plain(Engine::Paper, method.unwrap_or(Method::Exact)));
    if !may_round || !first.limit.as_ref().is_some_and(|limit| limit.remedies.contains(&Remedy::Rounding)) {
        return first;
    }
    drop(first);
    let mut last = attempt(plain(Engine::Paper, Method::Rounding));
    if let Some(limit) = &mut last.limit {
        limit.remedies.retain(|&remedy| remedy != Remedy::Exact);
    }
    last
}

/// A run to be watched, at step 0. It takes the paper's tables if they are small, and rounds if there is a group.
pub(crate) fn watched(problem: Rc<Problem>, options: &Options, listener: Option<Listener>) -> Solver {
    let method =
        options.method.unwrap_or(if problem.groups.is_empty() { Method::Exact } else { Method::Rounding });
    let suited = || if paper_is_instant(&problem, options, method) { Engine::Paper } else { Engine::Cut };
    let (watch, engine) = (Watch::new(options, listener), options.engine.unwrap_or_else(suited));
    let narrows = engine == Engine::Cut && may_narrow(&problem, options) && is_large(&problem);
    Solver::new(
        problem,
        options,
        Setup { watched: true, narrows, settles: true, ..plain(engine, method) },
        &watch,
    )
}

/// No formula foretells the size of the paper's tables or of their LP, so they are tried with a small allowance.
fn paper_is_instant(problem: &Rc<Problem>, options: &Options, method: Method) -> bool {
    // Each edge takes a few microseconds at the least.
    if problem.instance.edge_count() as u64 > INSTANT_WORK / 20_000 {
        return false;
    }
    // Only the cut engine's graph is shaped for the LP of many groups, and a trial would use up its allowance.
    if method == Method::Rounding && problem.has_many_groups() {
        return false;
    }
    let setup = Setup { max_work: INSTANT_WORK, ..plain(Engine::Paper, method) };
    let mut trial = Solver::new(problem.clone(), options, setup, &Watch::new(options, None));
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
    let setup = Setup {
        narrows: may_narrow(&run.problem, &options),
        max_work: 0,
        ..plain(Engine::Cut, Method::Exact)
    };
    let mut solver = Solver::new(run.problem.clone(), &options, setup, &Watch::new(&options, None));
    solver.meter.allow(OPTIMUM_WORK);
    solver.reach(usize::MAX);
    (solver.limit.is_none() && solver.blockage.is_none()).then(|| solver.problem.cost(&solver.solution))
}
