//! A run's state, and the work of each step. The state only grows, so any earlier step can be shown
//! from it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::narrow::Narrowed;
use super::script::{Stage, Task};
use super::watch::Watch;
use super::{Limit, Samples};
use crate::cut::CutEngine;
use crate::decomposition::{Decomposition, Plan};
use crate::dp::{self, Context, DpEngine, DpGraph, DpTables, Outside, Pass, Purpose, Tree};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::meter::{Exceeded, Meter};
use crate::options::{Engine, Method, Options};
use crate::paper::PaperEngine;
use crate::problem::{Blockage, Problem};
use crate::rounding::{Census, Totals};
use crate::sort::Arrange;

/// A problem with too many roots for the engine gets about this many nanoseconds to prove infeasible.
const REFUSED_CHECK_WORK: u64 = 200_000_000;

/// One call for extra samples gets about this many.
const EXTRA_SAMPLES_WORK: u64 = 5_000_000_000;

/// Everything that is decided before the first step.
#[derive(Clone, Copy)]
pub(super) struct Setup {
    pub engine: Engine,
    pub method: Method,
    /// Whether someone watches the steps, so that what they show must be kept.
    pub watched: bool,
    /// Whether it begins by narrowing.
    pub narrows: bool,
    /// Whether it is the last attempt, which turns to narrowing's best solution when it meets a limit.
    pub settles: bool,
    /// The work of the tables and all that follows them.
    pub max_work: u64,
}

pub(crate) struct Solver {
    /// After narrowing, it has only the edges that are left.
    pub problem: Rc<Problem>,
    /// With all its edges.
    #[cfg(any(feature = "wasm", test))]
    pub whole: Rc<Problem>,
    pub options: Options,
    pub engine: Engine,
    pub method: Method,
    pub watched: bool,
    pub narrowed: Option<Narrowed>,
    /// None if there is nothing to meet, or no way to meet it.
    pub plan: Option<Plan>,
    /// One empty bag if there is no plan, or the plan was refused.
    pub decomposition: Decomposition,
    pub width_bound: OnceCell<usize>,
    pub script: Vec<Task>,
    /// The last step that is done.
    pub reached: usize,
    pub tables: Option<Box<dyn DpTables>>,
    pub graph: DpGraph,
    outside: OnceCell<Outside>,
    census: OnceCell<Census>,
    /// The tree that the traceback follows, in ascending order of cells.
    pub tree: Tree,
    /// How many states the search for that tree kept.
    pub cover_states: usize,
    pub samples: Option<Samples>,
    /// What the traceback or the samples buy, in ascending order.
    pub bought: Vec<EdgeId>,
    /// The same without the edges that nothing needs.
    pub solution: Vec<EdgeId>,
    /// For each requirement, a member that the solution serves.
    pub served: Vec<VertexId>,
    pub blockage: Option<Blockage>,
    /// Set as soon as it is known that the run meets one.
    pub limit: Option<Limit>,
    pub(super) meter: Meter,
    pub(super) setup: Setup,
    pub(super) watch: Rc<Watch>,
}

impl Solver {
    pub(super) fn new(problem: Rc<Problem>, options: &Options, setup: Setup, watch: &Rc<Watch>) -> Self {
        let mut solver = Solver {
            #[cfg(any(feature = "wasm", test))]
            whole: problem.clone(),
            problem,
            options: options.clone(),
            engine: setup.engine,
            method: setup.method,
            watched: setup.watched,
            narrowed: None,
            plan: None,
            decomposition: Decomposition::empty(),
            width_bound: OnceCell::new(),
            script: vec![Task::Instance],
            reached: 0,
            tables: None,
            graph: DpGraph::default(),
            outside: OnceCell::new(),
            census: OnceCell::new(),
            tree: Vec::new(),
            cover_states: 0,
            samples: None,
            bought: Vec::new(),
            solution: Vec::new(),
            served: Vec::new(),
            blockage: None,
            limit: None,
            meter: watch.meter(options.memory_bytes()),
            setup,
            watch: watch.clone(),
        };
        if solver.check_demands() && setup.narrows {
            solver.begin_narrowing();
        } else {
            solver.plan_tables();
        }
        watch.count_time();
        solver
    }

    /// Looks for a demand that cannot be met, and says whether it has made sure that there is none.
    fn check_demands(&mut self) -> bool {
        if self.dp_engine().admit(&self.problem, None).is_err() {
            self.meter.allow(REFUSED_CHECK_WORK);
        }
        let edges: Vec<EdgeId> = self.problem.edges().collect();
        let mut checked = self.problem.blockage(&edges, &mut self.meter);
        if checked.is_err() && self.must_answer() {
            checked = self.problem.blockage(&edges, &mut Meter::unlimited());
        }
        self.blockage = checked.clone().unwrap_or(None);
        checked == Ok(None)
    }

    /// Finds the decomposition if the engine can take it, and adds the rest of the run to the script.
    pub(super) fn plan_tables(&mut self) {
        self.meter.allow(u64::MAX);
        if self.blockage.is_none() && self.problem.k > 0 {
            self.limit = self.decompose().err().map(|exceeded| self.limit_of(Task::Normalise, exceeded));
        }
        self.meter.allow(self.setup.max_work.min(self.dp_engine().max_work(&self.decomposition)));
        self.script.extend(self.plan_script());
    }

    fn decompose(&mut self) -> Result<(), Exceeded> {
        let (engine, purpose) = (self.dp_engine(), self.purpose());
        let Solver { problem, meter, .. } = self;
        // A refusal gives the width too, which is not worth the engine's search.
        let is_refused = engine.admit(problem, None).is_err();
        let plan = if is_refused { Plan::new(problem, 2.0) } else { engine.plan(problem, purpose) };
        let plan = self.plan.insert(plan);
        engine.admit(problem, Some(plan))?;
        // A check that was stopped has not shown that the engine's problem is feasible.
        meter.tick(0)?;
        self.decomposition = plan.metered_decomposition(problem, self.options.balance, meter)?;
        Ok(())
    }

    pub fn dp_engine(&self) -> &'static dyn DpEngine {
        match self.engine {
            Engine::Paper => &PaperEngine,
            Engine::Cut => &CutEngine,
        }
    }

    fn purpose(&self) -> Purpose {
        Purpose { rounding: self.method == Method::Rounding, inspect: self.watched }
    }

    pub fn context(&self) -> Context<'_> {
        Context { problem: &self.problem, decomposition: &self.decomposition }
    }

    /// Whether there is something to meet, and a normal form to meet it on.
    pub fn has_normal_form(&self) -> bool {
        !self.decomposition.topmost.is_empty()
    }

    /// The graph must be closed.
    pub fn census(&self) -> &Census {
        self.census.get_or_init(|| Census::new(&self.graph))
    }

    /// The graph must be closed.
    pub fn outside(&self) -> &Outside {
        self.outside.get_or_init(|| Outside::new(&self.graph))
    }

    pub fn is_finished(&self) -> bool {
        self.reached + 1 == self.script.len()
    }

    /// Does the steps up to this one, or to the end of the run if that comes first.
    pub fn reach(&mut self, step: usize) {
        if self.watched {
            self.watch.skip_time();
        }
        while self.reached < step && !self.is_finished() {
            let next = self.reached + 1;
            let skipped = self.steps_of(Stage::Decompose).end.min(next);
            let is_narrowing = self.script[next].stage() == Stage::Narrow;
            self.watch
                .set_position(next - skipped, if is_narrowing { 0 } else { self.script.len() - skipped });
            match self.perform(next) {
                Ok(()) => self.reached = next,
                Err(exceeded) => self.give_up(next, self.script[next], exceeded),
            }
        }
        self.watch.count_time();
    }

    /// Makes the step at this position the last, since `task` has met a limit.
    pub(super) fn give_up(&mut self, step: usize, task: Task, exceeded: Exceeded) {
        self.limit = Some(self.limit_of(task, exceeded));
        self.script.truncate(step);
        self.script.push(self.last_resort());
    }

    /// Makes the next step the last, as if the time limit had passed.
    pub fn stop(&mut self) {
        let next = self.reached + 1;
        if self.script.get(next).is_some_and(|task| task.stage() < Stage::Solution) {
            self.meter.stop();
            self.give_up(next, self.script[next], Exceeded::Stopped);
        }
    }

    fn perform(&mut self, step: usize) -> Result<(), Exceeded> {
        let Solver { problem, decomposition, graph, meter, .. } = self;
        match self.script[step] {
            // Loading did their work.
            Task::Instance | Task::Eliminate(_) | Task::Supplied | Task::Balance | Task::Normalise => {}
            // These record work that is done, in the place of the task that did it.
            Task::Choice { .. } | Task::Sample(_) | Task::Infeasible | Task::Limit => {}
            Task::Narrow(_) => self.narrow(step)?,
            Task::Settle => self.settle(),
            Task::Fill(pass, bag) => self.fill(pass, bag)?,
            Task::Cover => {
                let (tree, states) = dp::cheapest_covering_tree(problem, decomposition, graph, meter)?;
                self.cover_states = states;
                self.follow(tree);
            }
            Task::Traceback(_) => {
                if self.tree.is_empty() {
                    self.follow(self.graph.cheapest_tree(self.graph.source()))
                }
            }
            Task::Graph => meter.charge(Census::BYTES_PER_CELL * graph.cell_count() as u64)?,
            Task::Prune => {
                let levels = self.census().unfolding_levels();
                self.script
                    .splice(step + 1..=step + 1, levels.into_iter().map(|level| Task::Unfold(level as u32)));
            }
            // The census has counted what they make.
            Task::Unfold(_) | Task::Groups => {}
            Task::Lp => {
                if self.tables.is_none() {
                    graph.close(problem, decomposition.top(), &[], meter)?;
                }
                self.samples = Some(Samples::new(problem, graph, &self.options, self.watched, meter)?);
            }
            Task::Draw => {
                let samples = self.samples.as_mut().expect("the LP comes before the samples");
                self.script[step] = samples.advance(problem, meter)?;
                if !samples.is_enough() {
                    self.script.insert(step + 1, Task::Draw);
                }
            }
            Task::Union => {
                let samples = self.samples.as_ref().expect("the samples come before their union");
                (self.bought, self.solution) = samples.unite(problem, meter);
            }
            Task::Solution => {
                if self.method == Method::Exact {
                    self.solution = self.without_free_spares();
                }
                if self.watched {
                    self.keep_the_cheaper();
                }
            }
        }
        if matches!(self.script[step], Task::Solution | Task::Settle) {
            let served = self.problem.check(&self.solution).served.into_iter().collect::<Option<_>>();
            self.served = served.expect("the solution passes its maximum-flow check");
        }
        Ok(())
    }

    /// Does a pass in a bag and its padding, and closes the DP graph after the last of all.
    fn fill(&mut self, pass: Pass, bag: BagId) -> Result<(), Exceeded> {
        let (engine, purpose) = (self.dp_engine(), self.purpose());
        let Solver { problem, decomposition, graph, meter, .. } = self;
        let context = Context { problem, decomposition };
        let tables = match &mut self.tables {
            Some(tables) => tables,
            none => none.insert(engine.start(context, purpose, meter)?),
        };
        let (first, last) = if pass.goes_down() { (Some(bag), None) } else { (None, Some(bag)) };
        let padding = decomposition.children(bag).filter(|&child| !decomposition.is_shown(child));
        for bag in first.into_iter().chain(padding).chain(last) {
            tables.fill(context, pass, bag, graph, meter)?;
        }
        if bag == decomposition.top() && engine.passes().last() == Some(&pass) {
            graph.close(problem, bag, &tables.cells(bag), meter)?;
        }
        Ok(())
    }

    /// Draws samples that play no part in the answer: `count`, or as many as a few seconds give.
    pub fn draw_more(&mut self, count: usize) -> Option<&Totals> {
        let left = self.meter.allow(EXTRA_SAMPLES_WORK);
        let totals =
            self.samples.as_mut().map(|samples| samples.draw_more(&self.problem, count, &mut self.meter));
        self.meter.allow(left);
        totals
    }

    /// What no solution costs less than, if the run has only a bound. The solution must be known.
    pub fn lower_bound(&self) -> Option<f64> {
        let has_settled = self.script.last() == Some(&Task::Settle);
        let sampled = self.samples.as_ref().map(|samples| samples.rounding.support().lower_bound);
        // Unless someone has seen narrowing's bound, that of a rounding is the LP's.
        let narrowed = self
            .narrowed
            .as_ref()
            .filter(|_| has_settled || self.watched)
            .map(|narrowed| narrowed.lower_bound);
        let bound =
            sampled.into_iter().chain(narrowed).reduce(f64::max).filter(|_| has_settled || sampled.is_some());
        // Sums of the same costs in another order may differ, and a solution is the better witness.
        Some(bound?.min(self.problem.cost(&self.solution)))
    }

    /// Whether the solution is exact, or meets its lower bound.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound().is_none_or(|bound| self.problem.cost(&self.solution) <= bound)
    }

    fn follow(&mut self, mut tree: Tree) {
        self.bought = self.graph.edges(tree.iter().map(|&(_, transition)| transition));
        tree.arrange();
        self.tree = tree;
    }

    /// In an optimum, only edges that cost nothing can be spare.
    fn without_free_spares(&self) -> Vec<EdgeId> {
        let is_free = |edge: EdgeId| self.problem.instance.edge_cost(edge) == 0.0;
        if self.bought.iter().any(|&edge| is_free(edge)) {
            self.problem.strip(&self.bought, is_free).used
        } else {
            self.bought.clone()
        }
    }
}
