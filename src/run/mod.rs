//! A run: the resumable sequence of steps, and what each shows.

mod answer;
#[cfg(any(feature = "wasm", test))]
mod attempt;
mod frame;
mod messages;
mod picture;
mod rows;
mod samples;
mod script;
mod solve;
mod solver;
#[cfg(test)]
mod tests;
mod tree;
mod witness;

use std::rc::Rc;

use crate::ids::BagId;
use crate::instance::Instance;
use crate::options::{Engine, Method, Options};
use crate::problem::{Flow, Problem};
use crate::view::{self, EngineReason, Frame, Need, Overview, Stage, data};
pub use answer::{Answer, Paths, Round, Solution};
use script::Task;
pub use solve::{decompose, solve, solve_with_progress};
use solver::{Listener, Setup, Solver};

/// The paper's tables come "at once" if they take at most about this many nanoseconds.
const INSTANT_WORK: u64 = 60_000_000;

/// The optimum that is set beside a rounding gets about this many.
const OPTIMUM_WORK: u64 = 3_000_000_000;

data! {
    /// How far a long run is.
    #[derive(Copy, Eq)]
    pub struct Progress {
        /// The steps that are done, of those that follow the decomposition.
        pub done: usize,
        /// How many of those are planned.
        pub total: usize,
        /// The memory in use.
        pub bytes: u64,
    }
}

/// The solver, one step at a time.
///
/// Loading checks feasibility and picks an elimination order. Each later step's work is done when the
/// run first gets there. Going back undoes nothing: every question is answered as of the current step.
///
/// ```
/// use bagwise::view::{Phase, Stage};
/// use bagwise::{Instance, Options, Run};
///
/// let instance = Instance::from_json(
///     r#"{"nodes": [{"id": "r"}, {"id": "a"}, {"id": "b"}], "root": "r", "demands": [{"group": ["b"]}],
///         "edges": [{"source": "r", "target": "a"}, {"source": "a", "target": "b"}]}"#,
/// )?;
/// let mut run = Run::new(&instance, &Options::default());
/// let bag = run.go_to_stage(Stage::Inside).bag.unwrap();
///
/// // Two edges can be bought in four ways, and each joins the bag's vertices differently.
/// let table = run.table(bag, 0, 10).unwrap();
/// assert_eq!((table.phase, table.total), (Phase::Inside, 4));
///
/// assert!(run.finish().last);
/// assert_eq!(run.answer().unwrap().solution().unwrap().cost, 2.0);
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub struct Run {
    solver: Solver,
    reason: EngineReason,
    at: usize,
}

impl Run {
    /// Loads an instance, at step 0.
    pub fn new(instance: &Instance, options: &Options) -> Self {
        Run::load(instance, options, None)
    }

    /// As [`new`](Self::new), and calls `on_progress` every few milliseconds of a long step.
    pub fn with_progress(
        instance: &Instance,
        options: &Options,
        on_progress: impl Fn(Progress) + 'static,
    ) -> Self {
        Run::load(instance, options, Some(Rc::new(on_progress)))
    }

    fn load(instance: &Instance, options: &Options, listener: Option<Listener>) -> Self {
        let problem = Rc::new(Problem::new(Rc::new(instance.clone())));
        let method = options.method.unwrap_or(if problem.groups.is_empty() {
            Method::Exact
        } else {
            Method::Rounding
        });
        let (engine, reason) = match options.engine {
            Some(engine) => (engine, EngineReason::Asked),
            None if paper_is_instant(&problem, options, method) => (Engine::Paper, EngineReason::TablesSmall),
            None => (Engine::Cut, EngineReason::TablesLarge),
        };
        let setup = Setup { engine, method, watched: true, most_work: u64::MAX };
        Run { solver: Solver::new(problem, options, setup, listener), reason, at: 0 }
    }

    /// What was settled on loading.
    pub fn overview(&self) -> Overview {
        let Solver { problem, engine, method, .. } = &self.solver;
        let mut is_free = vec![true; problem.instance.demands.len()];
        problem
            .requirements
            .iter()
            .filter_map(|requirement| requirement.demand)
            .for_each(|demand| is_free[demand] = false);
        let requirements = problem.requirements.iter();
        Overview {
            engine: *engine,
            engine_reason: self.reason,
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

    /// The current step.
    pub fn frame(&self) -> Frame {
        self.solver.frame(self.at)
    }

    /// Goes to a step, earlier or later, or to the last if there is no such step.
    pub fn go_to(&mut self, step: usize) -> Frame {
        self.solver.reach(step);
        self.at = step.min(self.solver.reached);
        self.frame()
    }

    /// Goes one step on.
    pub fn next_step(&mut self) -> Frame {
        self.go_to(self.at + 1)
    }

    /// Goes one step back.
    pub fn back(&mut self) -> Frame {
        self.go_to(self.at.saturating_sub(1))
    }

    /// Goes on to the next bag's table, past the steps that build the decomposition. In the rounding,
    /// goes to the end of the next sample.
    pub fn next_bag(&mut self) -> Frame {
        let is_passed = |task: Task| task.stage() == Stage::Decompose || matches!(task, Task::Choice { .. });
        let mut step = self.at + 1;
        self.solver.reach(step);
        while step <= self.solver.reached && is_passed(self.solver.script[step]) {
            step += 1;
            self.solver.reach(step);
        }
        self.go_to(step)
    }

    /// Goes to the first step of a stage, or of the next one that this run has.
    pub fn go_to_stage(&mut self, stage: Stage) -> Frame {
        while !self.solver.is_finished() && self.solver.script[self.solver.reached].stage() < stage {
            self.solver.reach(self.solver.reached + 1);
        }
        self.go_to(self.solver.steps_of(stage).start)
    }

    /// Goes to the last step.
    pub fn finish(&mut self) -> Frame {
        self.go_to(usize::MAX)
    }

    /// The decomposition.
    pub fn tree(&self) -> view::Tree {
        self.solver.tree_at(self.at)
    }

    /// Up to `limit` rows of a bag's table, from position `offset`. None if the normal form has no such bag.
    pub fn table(&self, bag: BagId, offset: usize, limit: usize) -> Option<view::Table> {
        self.has_bag(bag).then(|| self.solver.table(bag, offset, limit, self.at))
    }

    /// A cell with its witness, which is coloured by the paths of `requirement` or of one that suits
    /// the bag. None if the bag's table has no such cell.
    pub fn cell(&self, bag: BagId, cell: usize, requirement: Option<usize>) -> Option<view::Cell> {
        self.has_cell(bag, cell).then(|| self.solver.cell(bag, cell, requirement, self.at))
    }

    /// Up to `limit` of the profiles in a cell, from position `offset`. None for the cut engine.
    pub fn profiles(&self, bag: BagId, cell: usize, offset: usize, limit: usize) -> Option<view::Profiles> {
        self.has_cell(bag, cell).then(|| self.solver.profiles(bag, cell, offset, limit, self.at))?
    }

    /// The part of the DP tree that the LP uses, once it is solved.
    pub fn support(&self) -> Option<view::Support> {
        let mut support = self.solver.samples_at(self.at)?.support().clone();
        support.nodes.iter_mut().for_each(|node| *node = self.solver.support_node(node));
        Some(support)
    }

    /// A sample, by its number from 0, once it is begun.
    pub fn sample(&self, number: usize) -> Option<view::Sample> {
        self.solver.sample(number, self.at)
    }

    /// The complete samples, taken together, once the LP is solved.
    pub fn tally(&self) -> Option<view::Tally> {
        self.solver.tally(self.at)
    }

    /// Draws `count` extra samples, which change neither the steps nor the answer, and gives the tally
    /// of all the extra ones so far. None until the LP is solved.
    pub fn draw_more(&mut self, count: usize) -> Option<view::Tally> {
        self.solver.samples_at(self.at)?;
        Some(self.solver.samples.as_mut()?.draw_more(&self.solver.problem, count))
    }

    /// The paths that serve one of the overview's requirements, once the solution is reached.
    pub fn routes(&self, requirement: usize) -> Option<view::Routes> {
        let Solver { problem, script, solution, .. } = &self.solver;
        let is_known = script[self.at] == Task::Solution && requirement < problem.requirements.len();
        is_known.then(|| problem.routes(&mut Flow::new(&problem.instance, solution), requirement, None))
    }

    /// The exact optimum, to set beside a rounding. Each call solves the instance anew, and gives none
    /// if that would take more than a few seconds.
    pub fn optimum(&self) -> Option<f64> {
        let options = Options { balance: false, ..self.solver.options.clone() };
        let setup =
            Setup { engine: Engine::Cut, method: Method::Exact, watched: false, most_work: OPTIMUM_WORK };
        let mut solver = Solver::new(self.solver.problem.clone(), &options, setup, None);
        solver.reach(usize::MAX);
        Some(solver.answer()?.solution()?.cost)
    }

    /// The answer, at the last step.
    pub fn answer(&self) -> Option<Answer> {
        self.solver.answer().filter(|_| self.at == self.solver.reached)
    }

    fn has_bag(&self, bag: BagId) -> bool {
        bag.index() < self.solver.decomposition.bags.len()
    }

    fn has_cell(&self, bag: BagId, cell: usize) -> bool {
        self.has_bag(bag) && cell < self.solver.row_count(bag, self.at)
    }
}

/// No formula foretells the size of the paper's tables, so they are tried with a small allowance.
fn paper_is_instant(problem: &Rc<Problem>, options: &Options, method: Method) -> bool {
    // Each edge takes a few microseconds at the least.
    if problem.instance.edge_count() as u64 > INSTANT_WORK / 20_000 {
        return false;
    }
    let setup = Setup { engine: Engine::Paper, method, watched: false, most_work: INSTANT_WORK };
    let mut trial = Solver::new(problem.clone(), options, setup, None);
    trial.reach(trial.steps_of(Stage::Lp).start - 1);
    trial.script[trial.reached] != Task::Limit
}
