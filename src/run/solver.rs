//! A run's state, and the work of each step. The state only grows, so any earlier step can be shown
//! from it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::samples::Samples;
use super::script::{Task, padding};
use super::{Progress, messages};
use crate::decomposition::{Decomposition, Plan};
use crate::dp::{self, DpGraph, Outside, Tree};
use crate::ids::{BagId, EdgeId};
use crate::meter::{Exceeded, Meter};
use crate::options::{Engine, Method, Options};
use crate::paper::Context;
use crate::problem::{Blockage, Problem};
use crate::{cut, paper};

/// The paper's tables are refused after about this many nanoseconds, and this many more for each bag.
const PAPER_WORK: (u64, u64) = (6_000_000_000, 100_000);

/// How much more work a bag takes in the paper's tables for each vertex that it has.
const PAPER_GROWTH: f64 = 12.0;

pub(super) enum Tables {
    Paper(Box<paper::Tables>),
    Cut(Box<cut::Tables>),
}

/// Everything that is decided before the first step.
#[derive(Clone, Copy)]
pub(super) struct Setup {
    pub engine: Engine,
    pub method: Method,
    /// Whether someone watches the steps, so that what they show must be kept.
    pub watched: bool,
    pub most_work: u64,
}

/// Reports progress from within a step.
pub(super) type Listener = Rc<dyn Fn(Progress)>;

pub(super) struct Solver {
    pub problem: Rc<Problem>,
    pub options: Options,
    pub engine: Engine,
    pub method: Method,
    pub watched: bool,
    /// None if there is nothing to meet, or no way to meet it.
    pub plan: Option<Plan>,
    /// One empty bag if there is no plan.
    pub decomposition: Decomposition,
    pub script: Vec<Task>,
    /// The last step that is done.
    pub reached: usize,
    pub tables: Option<Tables>,
    pub graph: DpGraph,
    pub outside: OnceCell<Outside>,
    /// The tree that the traceback follows, in ascending order of cells.
    pub tree: Tree,
    /// How many states the search for that tree kept.
    pub cover_states: usize,
    pub samples: Option<Samples>,
    /// What the traceback or the samples buy, in ascending order.
    pub bought: Vec<EdgeId>,
    /// The same without the edges that nothing needs.
    pub solution: Vec<EdgeId>,
    pub blockage: Option<Blockage>,
    /// Why the run ended without a solution.
    pub refusal: String,
    meter: Meter,
    position: Rc<std::cell::Cell<(usize, usize)>>,
}

impl Solver {
    pub fn new(problem: Rc<Problem>, options: &Options, setup: Setup, listener: Option<Listener>) -> Self {
        let blockage = problem.blockage(&problem.edges().collect::<Vec<_>>());
        let plan = (blockage.is_none() && problem.k > 0).then(|| match setup.engine {
            Engine::Paper => Plan::new(&problem, PAPER_GROWTH),
            Engine::Cut if setup.watched || setup.method == Method::Rounding => cut::plan(&problem),
            Engine::Cut => cut::plan_freely(&problem),
        });
        let decomposition = plan
            .as_ref()
            .map_or_else(Decomposition::empty, |plan| plan.decomposition(&problem, options.balance));
        let most_work = match setup.engine {
            Engine::Paper => {
                setup.most_work.min(PAPER_WORK.0 + PAPER_WORK.1 * decomposition.bags.len() as u64)
            }
            Engine::Cut => setup.most_work,
        };
        let mut meter = Meter::new(options.memory_bytes(), most_work);
        let position: Rc<std::cell::Cell<(usize, usize)>> = Rc::default();
        if let Some(listener) = listener {
            let position = position.clone();
            meter.set_pulse(Box::new(move |bytes| {
                listener(Progress { done: position.get().0, total: position.get().1, bytes })
            }));
        }
        let mut solver = Solver {
            refusal: blockage
                .as_ref()
                .map_or_else(String::new, |blockage| messages::infeasible(&problem, blockage)),
            problem,
            options: options.clone(),
            engine: setup.engine,
            method: setup.method,
            watched: setup.watched,
            plan,
            decomposition,
            script: vec![Task::Instance, Task::Infeasible],
            reached: 0,
            tables: None,
            graph: DpGraph::default(),
            outside: OnceCell::new(),
            tree: Vec::new(),
            cover_states: 0,
            samples: None,
            bought: Vec::new(),
            solution: Vec::new(),
            blockage,
            meter,
            position,
        };
        if solver.blockage.is_none() {
            solver.script = solver.plan_script();
        }
        solver
    }

    pub fn context(&self) -> Context<'_> {
        Context { problem: &self.problem, decomposition: &self.decomposition }
    }

    pub fn is_finished(&self) -> bool {
        self.reached + 1 == self.script.len()
    }

    /// Does the steps up to this one, or to the end of the run if that comes first.
    pub fn reach(&mut self, step: usize) {
        while self.reached < step && !self.is_finished() {
            let next = self.reached + 1;
            let skipped = self.steps_of(crate::view::Stage::Decompose).end.min(next);
            self.position.set((next - skipped, self.script.len() - skipped));
            if let Err(exceeded) = self.perform(next) {
                self.refusal = messages::limit(self, self.script[next], exceeded);
                self.script.truncate(next);
                self.script.push(Task::Limit);
            }
            self.reached = next;
        }
    }

    fn perform(&mut self, step: usize) -> Result<(), Exceeded> {
        let Solver { problem, decomposition, graph, meter, .. } = self;
        let context = Context { problem, decomposition };
        let task = self.script[step];
        if task.bag().is_some() && self.tables.is_none() {
            let purpose = cut::Purpose { rounding: self.method == Method::Rounding, inspect: self.watched };
            self.tables = Some(match self.engine {
                Engine::Paper => Tables::Paper(Box::new(paper::Tables::new(context)?)),
                Engine::Cut => {
                    Tables::Cut(Box::new(cut::Tables::new(problem, decomposition, purpose, meter)?))
                }
            });
        }
        let upward = |bag: BagId| padding(decomposition, bag).chain([bag]);
        let top = decomposition.top();
        match (task, &mut self.tables) {
            (Task::Inside(bag), Some(Tables::Paper(tables))) => {
                upward(bag).try_for_each(|bag| tables.go_up(context, bag, meter))?
            }
            (Task::Profiles(bag), Some(Tables::Paper(tables))) => {
                [bag]
                    .into_iter()
                    .chain(padding(decomposition, bag))
                    .try_for_each(|bag| tables.go_down(context, bag, meter))?;
            }
            (Task::Costs(bag), Some(Tables::Paper(tables))) => {
                upward(bag).try_for_each(|bag| tables.add_costs(context, bag, graph, meter))?;
                if bag == top {
                    graph.close(problem, top, &tables.kept(top), meter)?;
                }
            }
            (Task::Cuts(bag), Some(Tables::Cut(tables))) => {
                upward(bag).try_for_each(|bag| tables.fill(bag, problem, graph, meter))?;
                if bag == top {
                    graph.close(problem, top, &tables.cells(top), meter)?;
                }
            }
            (Task::Cover, _) => {
                let (tree, states) = dp::cheapest_covering_tree(problem, decomposition, graph, meter)?;
                self.cover_states = states;
                self.follow(tree);
            }
            (Task::Traceback(_), _) if self.tree.is_empty() => {
                self.follow(self.graph.cheapest_tree(self.graph.source()))
            }
            (Task::Lp, tables) => {
                if tables.is_none() {
                    graph.close(problem, top, &[], meter)?;
                }
                self.samples = Some(Samples::new(problem, graph, &self.options, self.watched, meter)?);
            }
            (Task::Draw, _) => {
                let samples = self.samples.as_mut().expect("the LP comes before the samples");
                self.script[step] = samples.advance(problem, meter)?;
                if !samples.is_enough() {
                    self.script.insert(step + 1, Task::Draw);
                }
            }
            (Task::Union, _) => {
                self.bought = self.samples.as_ref().map_or_else(Vec::new, Samples::union);
                self.solution = problem.strip(&self.bought, |_| true);
            }
            (Task::Solution, _) => {
                if self.method == Method::Exact {
                    self.solution = self.without_free_spares();
                }
                assert!(
                    self.problem.check(&self.solution).meets_all(),
                    "the solution failed its maximum-flow check"
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn follow(&mut self, mut tree: Tree) {
        self.bought = self.graph.edges(tree.iter().map(|&(_, transition)| transition));
        tree.sort_unstable();
        self.tree = tree;
    }

    /// In an optimum, only edges that cost nothing can be spare.
    fn without_free_spares(&self) -> Vec<EdgeId> {
        let is_free = |edge: EdgeId| self.problem.instance.edge_cost(edge) == 0.0;
        if self.bought.iter().any(|&edge| is_free(edge)) {
            self.problem.strip(&self.bought, is_free)
        } else {
            self.bought.clone()
        }
    }
}
