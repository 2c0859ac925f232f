//! What each step did.

use super::Solver;
use super::script::Task;
use super::solver::Tables;
use crate::cut;
use crate::decomposition::{BagKind, Plan};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::problem::{Flow, distinct, total};
use crate::view::{Frame, Phase, Stage, Step, Verdict};

impl Solver {
    pub(super) fn frame(&self, at: usize) -> Frame {
        let task = self.script[at];
        let step = self.describe(at);
        let (bag, cell) = match (task, &step, &self.samples) {
            (Task::Eliminate(position), ..) => (Some(BagId(position)), None),
            (_, &Step::Choice { node, .. }, Some(samples)) => {
                let node = self.support_node(&samples.support().nodes[node]);
                (node.bag, node.cell)
            }
            _ => (task.bag(), task.bag().and_then(|bag| self.featured(bag, at))),
        };
        let (bought, earlier) = match (task, &self.samples) {
            (Task::Traceback(_), _) => (self.traced(at), Vec::new()),
            (Task::Choice { sample, .. } | Task::Sample(sample), Some(samples)) => (
                self.sample(sample as usize, at).map_or_else(Vec::new, |sample| sample.edges),
                samples.union_of(sample as usize),
            ),
            (Task::Union, _) => (self.solution.clone(), self.bought.clone()),
            (Task::Solution, _) => (self.solution.clone(), Vec::new()),
            _ => Default::default(),
        };
        Frame {
            index: at,
            reached: self.reached,
            last: at + 1 == self.script.len(),
            stage: task.stage(),
            timeline: self.timeline(),
            step,
            bag,
            cell,
            bought,
            earlier,
        }
    }

    fn describe(&self, at: usize) -> Step {
        let Solver { problem, decomposition, .. } = self;
        let count = |bag: BagId, is: fn(&Verdict) -> bool| {
            self.entries(bag, at).iter().filter(|entry| is(&entry.verdict)).count()
        };
        let samples = || self.samples.as_ref().expect("a sample was drawn");
        match (self.script[at], &self.plan, &self.tables) {
            (Task::Eliminate(position), Some(Plan::Eliminated { elimination, .. }), _) => {
                let eliminated = &elimination.order[position as usize];
                Step::Eliminate {
                    vertex: eliminated.vertex,
                    neighbours: eliminated.neighbours.clone(),
                    fill: elimination
                        .fill(&problem.instance, position as usize + 1)
                        .pop()
                        .unwrap_or_default(),
                }
            }
            (Task::Supplied, ..) => Step::Supplied,
            (Task::Balance, Some(plan), _) => {
                let before = plan.decomposition(problem, false);
                Step::Balance { width: before.width(), height: before.height() }
            }
            (Task::Normalise, ..) => {
                let count = |kind: BagKind| decomposition.bags.iter().filter(|bag| bag.kind == kind).count();
                Step::Normalise { copies: count(BagKind::Copy), padding: count(BagKind::Padding) }
            }
            (Task::Inside(bag), _, Some(Tables::Paper(tables))) => {
                Step::Inside { sets: tables.row_count(bag, Phase::Inside), ways: tables.way_count(bag) }
            }
            (Task::Profiles(bag), ..) => Step::Profiles {
                cells: count(bag, |_| true),
                invalid: count(bag, |verdict| *verdict != Verdict::Alive),
                tested: distinct(self.context().tests(bag).map(|(_, member)| member)),
            },
            (Task::Costs(bag), ..) => Step::Costs {
                kept: count(bag, |verdict| *verdict == Verdict::Alive),
                pruned: count(bag, |verdict| *verdict == Verdict::DeadEnd),
            },
            (Task::Cuts(bag), _, Some(Tables::Cut(tables))) => {
                let forgotten = decomposition.forgotten(bag).collect();
                let cut::Counts { kept, dominated, hopeless } = tables.counts(bag);
                Step::Cuts { kept, dominated, hopeless, forgotten }
            }
            (Task::Cover, ..) => Step::Cover { states: self.cover_states },
            (Task::Traceback(bag), ..) => self.describe_traceback(bag, at),
            (Task::Lp, ..) => Step::Lp,
            (Task::Choice { sample, position }, ..) => {
                samples().describe(problem, sample as usize, Some(position))
            }
            (Task::Sample(sample), ..) => samples().describe(problem, sample as usize, None),
            (Task::Union, ..) => Step::Union {
                cost: problem.cost(&self.bought),
                dropped: self
                    .bought
                    .iter()
                    .copied()
                    .filter(|edge| self.solution.binary_search(edge).is_err())
                    .collect(),
            },
            (Task::Solution, ..) => {
                Step::Solution { cost: problem.cost(&self.solution), optimal: self.is_optimal() }
            }
            (Task::Infeasible, ..) => {
                let blockage = self.blockage.as_ref().expect("an infeasible run has a blockage");
                let mut flow = Flow::new(&problem.instance, &problem.edges().collect::<Vec<_>>());
                Step::Infeasible {
                    routes: problem.routes(&mut flow, blockage.requirement, None),
                    message: self.refusal.clone(),
                }
            }
            (Task::Limit, ..) => Step::Limit { message: self.refusal.clone() },
            _ => Step::Instance,
        }
    }

    fn describe_traceback(&self, bag: BagId, at: usize) -> Step {
        let Solver { problem, decomposition, .. } = self;
        let ends = distinct(self.bought.iter().flat_map(|&edge| problem.instance.edge_ends(edge)));
        let priced = || ends.iter().copied().filter(|&vertex| problem.price(vertex) > 0.0);
        let cost = |edges: &[EdgeId], vertices: &[VertexId]| {
            total(
                edges
                    .iter()
                    .map(|&edge| problem.instance.edge_cost(edge))
                    .chain(vertices.iter().map(|&vertex| problem.price(vertex))),
            )
        };
        let edges = self.bought_in(bag);
        let vertices: Vec<_> = priced().filter(|&vertex| decomposition.topmost[vertex] == bag).collect();
        let so_far: Vec<_> = priced().filter(|&vertex| decomposition.topmost[vertex] >= bag).collect();
        let paid = problem.prepaid_cost() + cost(&self.traced(at), &so_far);
        Step::Traceback { cost: cost(&edges, &vertices), edges, vertices, paid }
    }

    fn bought_in(&self, bag: BagId) -> Vec<EdgeId> {
        self.decomposition.bags[bag]
            .edges
            .iter()
            .copied()
            .filter(|edge| self.bought.binary_search(edge).is_ok())
            .collect()
    }

    /// The edges that the traceback has bought by step `at`.
    fn traced(&self, at: usize) -> Vec<EdgeId> {
        let bags =
            self.script[self.steps_of(Stage::Traceback).start..=at].iter().filter_map(|task| task.bag());
        distinct(bags.flat_map(|bag| self.bought_in(bag)))
    }
}
