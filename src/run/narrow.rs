//! Narrowing as a stage of a run, and as the answer of a run that meets a limit.

use std::rc::Rc;

use super::{Solver, Task};
use crate::decomposition::{Elimination, Heuristic, Plan};
use crate::ids::EdgeId;
use crate::meter::{Exceeded, Meter};
use crate::narrowing::{Advance, Narrowing, outlook};
use crate::options::{Engine, Method};
use crate::problem::Problem;

/// Without a time limit, narrowing gives up after about this many nanoseconds.
const NARROWING_WORK: u64 = 10_000_000_000;

/// A run that is stopped before it has a solution takes this many more to find one.
const LAST_WORK: u64 = 200_000_000;

/// Tables for the rounding, or for someone to step through, are narrowed first if they promise more than this.
pub(super) const HEAVY_WORK: f64 = 1e9;

/// Tables that someone is to step through are narrow enough if they promise at most this much work.
const NARROW_WORK: f64 = 3e6;

/// The work that is allowed for each edge on top of any threshold, so that size alone is no reason to narrow.
const EDGE_WORK: f64 = 3e4;

/// On more edges than this, a min-fill order takes too long for a figure.
const MAX_MIN_FILL_EDGES: usize = 2000;

/// A dense network that is wider than this is narrowed for someone who watches, even if its tables are quick.
const MAX_WATCHED_WIDTH: usize = 8;

/// How things stood after one step of narrowing.
pub(crate) struct Record {
    /// None for the last step, which only draws the line.
    pub action: Option<Advance>,
    pub best: Rc<[EdgeId]>,
    pub lower_bound: f64,
    /// The edges that are left, and the width of a decomposition of them.
    pub edges: usize,
    pub width: usize,
    /// The edges that the bound buys a share of, if this step raised it by an LP.
    pub shares: Vec<(EdgeId, f64)>,
}

/// What narrowing has found.
pub(crate) struct Narrowed {
    /// None once it is over.
    machine: Option<Narrowing>,
    pub best: Rc<[EdgeId]>,
    pub lower_bound: f64,
    /// One for each step, if the run is watched.
    pub records: Vec<Record>,
}

impl Narrowed {
    fn new(problem: &Rc<Problem>, seed: u64) -> Self {
        let machine = Narrowing::new(problem.clone(), seed);
        let (best, lower_bound) = (machine.best().into(), machine.lower_bound());
        Narrowed { machine: Some(machine), best, lower_bound, records: Vec::new() }
    }

    /// Takes over a solution and a lower bound that were found otherwise, before the first turn.
    pub(super) fn start_from(&mut self, solution: &[EdgeId], lower_bound: f64) {
        if let Some(machine) = &mut self.machine {
            machine.offer(solution);
            (self.best, self.lower_bound) = (machine.best().into(), lower_bound);
        }
    }

    /// Takes one turn of the machine.
    fn advance(&mut self, meter: &mut Meter) -> Result<Option<Advance>, Exceeded> {
        let Some(machine) = &mut self.machine else { return Ok(None) };
        let action = machine.advance(meter);
        if *self.best != *machine.best() {
            self.best = machine.best().into();
        }
        self.lower_bound = self.lower_bound.max(machine.lower_bound()).min(machine.cost());
        action
    }
}

/// The work that the tables promise, beyond what their number alone accounts for.
pub(super) fn weight(problem: &Problem) -> f64 {
    outlook(problem).0 - allowance(problem.instance.edge_count(), 0.0)
}

/// Whether the tables promise too much work for someone who watches, or the network has more edges than a
/// planar one and bags too large to step through.
pub(super) fn is_large(problem: &Problem) -> bool {
    let (work, width) = outlook(problem);
    work > allowance(problem.instance.edge_count(), HEAVY_WORK)
        || width > MAX_WATCHED_WIDTH && problem.edges().count() > 3 * problem.instance.vertex_count()
}

pub(super) fn allowance(edges: usize, work: f64) -> f64 {
    work + EDGE_WORK * edges as f64
}

fn width(problem: &Problem) -> usize {
    quick_plan(problem).width(problem)
}

/// A plan that is only to be measured.
fn quick_plan(problem: &Problem) -> Plan {
    let is_small = problem.edges().count() <= MAX_MIN_FILL_EDGES;
    let heuristic = if is_small { Heuristic::MinFill } else { Heuristic::MinDegree };
    Plan::Eliminated {
        elimination: Elimination::new(&problem.instance, &problem.roots, heuristic, 0),
        top: None,
    }
}

impl Solver {
    /// Whether the run must end in a solution, whatever limit it meets.
    pub(super) fn must_answer(&self) -> bool {
        self.setup.settles
            && self.options.method != Some(Method::Exact)
            && self.engine == Engine::Cut
            && self.problem.is_whole()
    }

    /// The last step of a run that has met a limit.
    pub(super) fn last_resort(&self) -> Task {
        if self.must_answer() || self.is_proved() { Task::Settle } else { Task::Limit }
    }

    pub(super) fn begin_narrowing(&mut self) {
        let narrowed = self.narrowed.insert(Narrowed::new(&self.problem, self.options.seed));
        narrowed.machine.iter_mut().filter(|_| self.watched).for_each(Narrowing::keep_turns_short);
        self.script.extend([Task::Narrow(0), Task::Solution]);
        self.meter.allow(self.narrowing_work());
    }

    /// The width of the edges that are left, while the run is narrowing.
    pub(super) fn narrowed_width(&self) -> usize {
        let machine = self.narrowed.as_ref().and_then(|narrowed| narrowed.machine.as_ref());
        machine.map_or(0, |machine| width(&self.problem.restricted(machine.left())))
    }

    fn narrowing_work(&self) -> u64 {
        if self.options.time_limit.is_some() { u64::MAX } else { NARROWING_WORK }
    }

    /// Whether narrowing's best solution is known to be an optimum.
    fn is_proved(&self) -> bool {
        self.narrowed.as_ref().is_some_and(|own| self.problem.cost(&own.best) <= own.lower_bound)
    }

    /// Does the step of narrowing that is next in the script. After the last, plans the rest of the run.
    pub(super) fn narrow(&mut self, step: usize) -> Result<(), Exceeded> {
        let (mut action, mut has_given_up) = (None, None);
        while action.is_none() && has_given_up.is_none() && !self.is_narrow_enough() {
            let narrowed = self.narrowed.as_mut().expect("a run that narrows has begun to");
            match narrowed.advance(&mut self.meter) {
                Ok(done) => action = done.filter(|_| self.watched),
                Err(Exceeded::Stopped) => return Err(Exceeded::Stopped),
                Err(exceeded) => has_given_up = Some(exceeded),
            }
            self.watch.set_best(self.problem.cost(&narrowed.best), narrowed.lower_bound);
        }
        let is_last = action.is_none();
        if self.watched {
            self.record(action);
        }
        if !is_last {
            self.script.insert(step + 1, Task::Narrow(step as u32));
            return Ok(());
        }
        self.script.truncate(step + 1);
        if self.is_proved() && !self.watched && self.method == Method::Exact {
            self.script.push(Task::Settle);
            return Ok(());
        }
        self.end_narrowing();
        match has_given_up {
            Some(exceeded)
                if self.watched && self.must_answer() && weight(&self.problem) > NARROWING_WORK as f64 =>
            {
                self.give_up(step + 1, self.script[step], exceeded);
            }
            _ => self.plan_tables(),
        }
        Ok(())
    }

    fn is_narrow_enough(&self) -> bool {
        let Some(Narrowed { machine: Some(machine), .. }) = &self.narrowed else { return true };
        if !self.watched && self.method == Method::Exact {
            return self.is_proved();
        }
        let is_narrow = || machine.outlook(&self.problem) <= allowance(machine.left().len(), NARROW_WORK);
        machine.is_tidy() && (machine.left().len() == machine.best().len() || is_narrow())
    }

    fn record(&mut self, action: Option<Advance>) {
        let Some(Narrowed { machine: Some(machine), best, lower_bound, records }) = &mut self.narrowed else {
            return;
        };
        let edges = machine.left().len();
        let known = records.last().filter(|last| last.edges == edges).map(|last| last.width);
        let width = known.unwrap_or_else(|| width(&self.problem.restricted(machine.left())));
        let has_shares = matches!(action, Some(Advance::Lp { .. }));
        let shares = machine.left().iter().map(|&edge| (edge, machine.shares()[edge]));
        let shares = shares.filter(|own| has_shares && own.1 > 1e-6).collect();
        records.push(Record { action, best: best.clone(), lower_bound: *lower_bound, edges, width, shares });
    }

    /// Goes on with the edges that are left, and gives back the memory of the machine.
    fn end_narrowing(&mut self) {
        if let Some(machine) = self.narrowed.as_mut().and_then(|narrowed| narrowed.machine.take()) {
            let mut left = self.problem.restricted(machine.left());
            let supplied = self.problem.instance.decomposition.as_ref();
            if supplied.is_some() && Plan::Supplied.width(&self.problem) < width(&left) {
                Rc::make_mut(&mut left.instance).decomposition = supplied.cloned();
            }
            self.problem = Rc::new(left);
            self.meter.release(self.meter.bytes());
        }
    }

    /// The rounding may end in a dearer solution than narrowing did.
    pub(super) fn keep_the_cheaper(&mut self) {
        let cost = |edges: &[EdgeId]| self.problem.cost(edges);
        if let Some(narrowed) = self.narrowed.as_ref().filter(|own| cost(&own.best) < cost(&self.solution)) {
            self.solution = narrowed.best.to_vec();
        }
    }

    /// Takes narrowing's best solution as the answer. A run that has not narrowed does so now, unseen.
    pub(super) fn settle(&mut self) {
        if self.narrowed.is_none() {
            if !self.watched {
                (self.tables, self.graph, self.samples) = Default::default();
                self.meter.release(self.meter.bytes());
            }
            self.meter.allow(self.narrowing_work());
        }
        let is_new = self.narrowed.is_none();
        let narrowed = self.narrowed.get_or_insert_with(|| Narrowed::new(&self.problem, self.options.seed));
        let is_open = |narrowed: &Narrowed| narrowed.lower_bound < self.problem.cost(&narrowed.best);
        self.watch.set_position(0, 0);
        while is_new
            && is_open(narrowed)
            && self.meter.tick(0).is_ok()
            && narrowed.advance(&mut self.meter).is_ok()
        {
            self.watch.set_best(self.problem.cost(&narrowed.best), narrowed.lower_bound);
        }
        // A run that is stopped early has little to show, and a moment more makes much of a difference.
        let mut last = self.meter.resumed(LAST_WORK);
        let is_early = self.meter.is_stopped() && (is_new || self.meter.work() < LAST_WORK);
        while is_early && is_open(narrowed) && narrowed.advance(&mut last).is_ok() {}
        narrowed.machine = None;
        self.solution = narrowed.best.to_vec();
        if !self.watched && !self.has_normal_form() {
            // No tables of the run's own are behind the answer, so its width is that of the solution.
            let bought = self.problem.restricted(&self.solution);
            let plan = quick_plan(&bought);
            if plan.width(&bought) <= 64 {
                self.decomposition = plan.decomposition(&bought, false);
            }
        }
    }
}
