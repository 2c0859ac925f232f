//! The LP's support and the samples, as they stand at a step.

use super::engines::inspect;
use super::{Coverage, Frame, Moment, Node, Sample, Step, Support, Tally};
use crate::dp::CellId;
use crate::ids::BagId;
use crate::problem::distinct;
use crate::rounding::{Choice, Draw, Totals};
use crate::run::{Samples, Solver, Stage, Task};

impl<'a> Moment<'a> {
    /// The samples, once the LP is solved.
    pub fn samples(self) -> Option<&'a Samples> {
        self.solver.samples.as_ref().filter(|_| self.task().stage() >= Stage::Lp)
    }

    pub fn support(self) -> Option<Support> {
        let mut support = self.samples()?.rounding.support().clone();
        support.nodes.iter_mut().for_each(|node| node.cell = self.row_of_node(node));
        Some(support)
    }

    pub fn sample(self, number: usize) -> Option<Sample> {
        let samples = self.samples()?;
        let complete = number < self.complete_count(samples);
        let made = match self.task() {
            _ if complete => usize::MAX,
            Task::Choice { sample, position } if sample as usize == number => position as usize + 1,
            _ => return None,
        };
        let taken: Vec<usize> =
            samples.choices(number).iter().take(made).map(|choice| choice.taken).collect();
        Some(Sample { number, complete, ..self.by_hand(&taken)? })
    }

    pub fn by_hand(self, taken: &[usize]) -> Option<Sample> {
        let samples = self.samples()?;
        let (Draw { choices, edges, covers }, complete) = samples.rounding.follow(taken);
        let nodes = choices.iter().flat_map(|choice| [choice.node, choice.taken]).collect();
        let (number, cost) = (self.complete_count(samples), self.solver.problem.cost(&edges));
        Some(Sample { number, complete, nodes, cost, edges, covers })
    }

    pub fn rows_taken(self, nodes: &[usize]) -> Vec<Option<usize>> {
        let Solver { decomposition, graph, .. } = self.solver;
        let (mut rows, nodes) = (vec![None; decomposition.bags.len()], distinct(nodes.iter().copied()));
        for cell in self.samples().iter().flat_map(|samples| samples.rounding.cells(&nodes)) {
            let bag = graph.bag(cell);
            rows[bag] = rows[bag].or_else(|| self.row_of(bag, cell));
        }
        rows
    }

    pub fn coverage(self, requirement: usize) -> Option<Coverage> {
        let group = self.solver.problem.requirements.get(requirement)?.group?;
        Some(self.samples()?.rounding.coverage(&self.solver.graph, group, requirement))
    }

    pub fn tally(self) -> Option<Tally> {
        let (samples, problem) = (self.samples()?, &self.solver.problem);
        let mut totals = Totals::default();
        samples.draws[..self.complete_count(samples)].iter().for_each(|draw| totals.add(problem, draw));
        Some(totals.view(problem))
    }

    pub(super) fn choice_step(self, sample: usize, position: usize) -> Step {
        let Choice { node, taken, draw } = self.drawn().choices(sample)[position];
        Step::Choice { sample, node, taken, draw }
    }

    pub(super) fn sample_step(self, sample: usize) -> Step {
        let draws = &self.drawn().draws[..=sample];
        let is_missing = |group: &usize| draws.iter().all(|draw| draw.covers.binary_search(group).is_err());
        Step::Sample {
            sample,
            missing: self.solver.problem.groups.iter().copied().filter(is_missing).collect(),
        }
    }

    /// Adds what a step of this sample has bought, and the cell that it chose in.
    pub(super) fn show_sample(self, sample: usize, frame: &mut Frame) {
        frame.bought = self.sample(sample).map_or_else(Vec::new, |sample| sample.edges);
        frame.earlier = self.drawn().union_of(sample);
        if let Step::Choice { node, .. } = frame.step {
            let node = &self.drawn().rounding.support().nodes[node];
            (frame.bag, frame.cell) = (node.bag, self.row_of_node(node));
        }
    }

    /// The cell of the DP graph in which the current step chose.
    pub(super) fn chosen_in(self) -> Option<CellId> {
        let Task::Choice { sample, position } = self.task() else { return None };
        let Choice { node, .. } = self.drawn().choices(sample as usize)[position as usize];
        self.drawn().rounding.support().nodes[node].cell.map(CellId::new)
    }

    fn drawn(self) -> &'a Samples {
        self.samples().expect("the LP comes before the samples")
    }

    fn complete_count(self, samples: &Samples) -> usize {
        match self.task() {
            Task::Lp => 0,
            Task::Choice { sample, .. } => sample as usize,
            Task::Sample(sample) => sample as usize + 1,
            _ => samples.draws.len(),
        }
    }

    /// The row that a node of the support has in its bag's table.
    fn row_of_node(self, node: &Node) -> Option<usize> {
        self.row_of(node.bag?, CellId::new(node.cell?))
    }

    pub(super) fn row_of(self, bag: BagId, cell: CellId) -> Option<usize> {
        inspect(self.solver.tables.as_deref()?).row_of(bag, cell)
    }
}
