//! What each step did.

use super::rows::Rows;
use super::witness::{price_of, priced_ends};
use super::{Frame, Moment, Step, messages};
use crate::decomposition::{BagKind, Eliminated, Plan};
use crate::ids::{BagId, EdgeId};
use crate::problem::{Flow, distinct};
use crate::run::{Solver, Stage, Task};

impl Moment<'_> {
    pub fn frame(self) -> Frame {
        let (solver, task) = (self.solver, self.task());
        let mut frame = Frame {
            index: self.at,
            reached: solver.reached,
            last: self.at + 1 == solver.script.len(),
            stage: task.stage(),
            timeline: self.timeline(),
            step: self.step(),
            bag: task.bag(),
            cell: task.bag().and_then(|bag| self.rows(bag)).and_then(Rows::featured),
            bought: Vec::new(),
            earlier: Vec::new(),
            limit: None,
        };
        match task {
            Task::Eliminate(position) => frame.bag = Some(BagId(position)),
            Task::Traceback(_) => frame.bought = self.traced(),
            Task::Choice { sample, .. } | Task::Sample(sample) => {
                self.show_sample(sample as usize, &mut frame)
            }
            Task::Graph | Task::Prune | Task::Unfold(_) | Task::Groups => {
                (frame.bag, frame.cell) = self.example().unzip();
            }
            Task::Union => (frame.bought, frame.earlier) = (solver.solution.clone(), solver.bought.clone()),
            Task::Narrow(position) => frame.bought = self.records()[position as usize].best.to_vec(),
            Task::Solution => frame.bought = solver.solution.clone(),
            Task::Settle => (frame.bought, frame.limit) = (solver.solution.clone(), solver.limit.clone()),
            Task::Limit => frame.limit = solver.limit.clone(),
            Task::Instance | Task::Supplied | Task::Balance | Task::Normalise => {}
            Task::Fill(..) | Task::Cover | Task::Lp | Task::Draw | Task::Infeasible => {}
        }
        frame
    }

    fn step(self) -> Step {
        let solver @ Solver { problem, decomposition, .. } = self.solver;
        let plan = || solver.plan.as_ref().expect("the decomposition's steps come from a plan");
        match self.task() {
            Task::Instance => Step::Instance,
            Task::Narrow(position) => match self.records()[position as usize].action.clone() {
                Some(advance) => Step::Narrow { advance },
                None => Step::Narrowed { goes_on: solver.plan.is_some() },
            },
            Task::Eliminate(position) => {
                let Plan::Eliminated { elimination, .. } = plan() else {
                    unreachable!("nothing is eliminated")
                };
                let Eliminated { vertex, neighbours } = elimination.order[position as usize].clone();
                let fill = elimination.fill(&problem.instance, position as usize + 1).pop();
                Step::Eliminate { vertex, neighbours, fill: fill.unwrap_or_default() }
            }
            Task::Supplied => Step::Supplied,
            Task::Balance => {
                let before = plan().decomposition(problem, false);
                Step::Balance { width: before.width(), height: before.height() }
            }
            Task::Normalise => {
                let count = |kind: BagKind| decomposition.bags.iter().filter(|bag| bag.kind == kind).count();
                Step::Normalise { copies: count(BagKind::Copy), padding: count(BagKind::Padding) }
            }
            Task::Fill(_, bag) => {
                let rows = self.rows(bag).expect("the step has filled its bag");
                rows.tables.step(rows)
            }
            Task::Cover => Step::Cover { states: solver.cover_states },
            Task::Traceback(bag) => self.traceback_step(bag),
            Task::Graph => self.graph_step(),
            Task::Prune => self.prune_step(),
            Task::Unfold(level) => self.unfold_step(level as usize),
            Task::Groups => Step::Groups,
            Task::Lp => Step::Lp,
            Task::Draw => unreachable!("a draw that is done has become a choice or a sample"),
            Task::Choice { sample, position } => self.choice_step(sample as usize, position as usize),
            Task::Sample(sample) => self.sample_step(sample as usize),
            Task::Union => {
                let is_dropped = |edge: &EdgeId| solver.solution.binary_search(edge).is_err();
                let dropped = solver.bought.iter().copied().filter(is_dropped).collect();
                Step::Union { cost: problem.cost(&solver.bought), dropped }
            }
            Task::Solution | Task::Settle => {
                Step::Solution { cost: problem.cost(&solver.solution), optimal: solver.is_optimal() }
            }
            Task::Infeasible => {
                let blockage = solver.blockage.as_ref().expect("an infeasible run has a blockage");
                let mut flow = Flow::new(&problem.instance, &problem.edges().collect::<Vec<_>>());
                Step::Infeasible {
                    routes: problem.routes(&mut flow, blockage.requirement, Some(blockage.member)),
                    message: messages::infeasible(problem, blockage),
                }
            }
            Task::Limit => {
                Step::Limit { message: messages::limit(solver.limit.as_ref().expect("the run met a limit")) }
            }
        }
    }

    fn traceback_step(self, bag: BagId) -> Step {
        let Solver { problem, decomposition, bought, .. } = self.solver;
        let mut vertices = priced_ends(problem, bought);
        vertices.retain(|&vertex| decomposition.topmost[vertex] >= bag);
        let paid = problem.prepaid_cost() + price_of(problem, &self.traced(), &vertices);
        vertices.retain(|&vertex| decomposition.topmost[vertex] == bag);
        let edges = self.own_edges(bag, bought);
        Step::Traceback { cost: price_of(problem, &edges, &vertices), edges, vertices, paid }
    }

    /// Those of some edges, given in ascending order, that are decided at a bag.
    pub(super) fn own_edges(self, bag: BagId, edges: &[EdgeId]) -> Vec<EdgeId> {
        let own = self.solver.decomposition.bags[bag].edges.iter().copied();
        own.filter(|edge| edges.binary_search(edge).is_ok()).collect()
    }

    /// The edges that the traceback has bought so far.
    fn traced(self) -> Vec<EdgeId> {
        let done = &self.solver.script[self.solver.steps_of(Stage::Traceback).start..=self.at];
        let bags = done.iter().filter_map(|task| task.bag());
        distinct(bags.flat_map(|bag| self.own_edges(bag, &self.solver.bought)))
    }
}
