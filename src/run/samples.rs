//! The samples of a run: drawing them, one choice at a time, and showing them.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::Solver;
use super::answer::Round;
use super::script::Task;
use crate::dp::{CellId, DpGraph};
use crate::ids::EdgeId;
use crate::meter::{Exceeded, Meter};
use crate::options::Options;
use crate::problem::{Problem, distinct};
use crate::rounding::{Choice, Draw, Rounding, Totals, Walk};
use crate::view::{Node, Sample, Stage, Step, Support, Tally};

/// In a watched run, this many samples get a step for each choice. Later ones take one step each.
const WALKED: usize = 10;

pub(super) struct Samples {
    rounding: Rounding,
    rng: Pcg64Mcg,
    /// The least number of samples.
    rounds: usize,
    walked: usize,
    /// The generator as each sample began, from which its choices can be had again.
    starts: Vec<Pcg64Mcg>,
    /// The complete samples, without their choices.
    draws: Vec<Draw>,
    current: Option<(Walk, Vec<Choice>)>,
    /// The groups that no complete sample covers.
    missing: Vec<usize>,
    /// Samples beyond the run's own, with a generator of their own.
    extra: (Totals, Pcg64Mcg),
}

impl Samples {
    pub fn new(
        problem: &Problem,
        graph: &DpGraph,
        options: &Options,
        watched: bool,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        // ⌈ln 2h⌉, without a logarithm that platforms might round differently.
        let powers = std::iter::successors(Some(1.0), |power| Some(power * std::f64::consts::E));
        let usual = powers.take_while(|&power| power < 2.0 * problem.groups.len() as f64).count();
        let rounds = options.rounds.map_or(usual, |rounds| rounds as usize).max(1);
        meter.fits(SAMPLE_BYTES * rounds as u64)?;
        Ok(Samples {
            rounding: Rounding::new(problem, graph, meter)?,
            rng: Pcg64Mcg::seed_from_u64(options.seed),
            rounds,
            walked: if watched { WALKED } else { 0 },
            starts: Vec::new(),
            draws: Vec::new(),
            current: None,
            missing: problem.groups.clone(),
            extra: (Totals::default(), Pcg64Mcg::seed_from_u64(!options.seed)),
        })
    }

    pub fn support(&self) -> &Support {
        self.rounding.support()
    }

    pub fn is_enough(&self) -> bool {
        self.current.is_none() && self.draws.len() >= self.rounds && self.missing.is_empty()
    }

    /// Makes one choice or completes one sample, and says which.
    pub fn advance(&mut self, problem: &Problem, meter: &mut Meter) -> Result<Task, Exceeded> {
        let sample = self.draws.len();
        let (walk, choices) = self.current.get_or_insert_with(|| {
            self.starts.push(self.rng.clone());
            (self.rounding.start(), Vec::new())
        });
        while let Some(choice) = self.rounding.choose(walk, &mut self.rng) {
            choices.push(choice);
            if sample < self.walked {
                return Ok(Task::Choice { sample: sample as u32, position: choices.len() as u32 - 1 });
            }
        }
        let draw = Draw { choices: Vec::new(), ..self.rounding.outcome(choices) };
        meter.tick(50 * choices.len() as u64)?;
        // The answer lists it again, and may be printed as text.
        meter.charge(SAMPLE_BYTES + 24 * (draw.edges.len() + problem.instance.demands.len()) as u64)?;
        self.missing.retain(|group| draw.covers.binary_search(group).is_err());
        self.draws.push(draw);
        self.current = None;
        Ok(Task::Sample(sample as u32))
    }

    /// A guess at the steps that are still to come, beyond the next.
    pub fn steps_left(&self) -> usize {
        let choices =
            self.support().nodes.iter().filter(|node| node.is_cell).map(|node| node.x).sum::<f64>().round()
                as usize;
        let (done, wanted) = (self.draws.len(), self.rounds.max(self.draws.len() + 1));
        let walks = wanted.min(self.walked).saturating_sub(done);
        (walks * choices + wanted - done)
            .saturating_sub(1 + self.current.as_ref().map_or(0, |(_, made)| made.len()))
    }

    pub fn union(&self) -> Vec<EdgeId> {
        self.union_of(self.draws.len())
    }

    /// The edges of the first `count` samples.
    pub fn union_of(&self, count: usize) -> Vec<EdgeId> {
        distinct(self.draws[..count].iter().flat_map(|draw| draw.edges.iter().copied()))
    }

    fn choices(&self, sample: usize) -> Vec<Choice> {
        self.rounding.draw(&mut self.starts[sample].clone()).choices
    }

    /// The step of a choice or of a complete sample.
    pub fn describe(&self, problem: &Problem, sample: usize, position: Option<u32>) -> Step {
        if let Some(position) = position {
            let Choice { node, taken, draw } = self.choices(sample)[position as usize];
            return Step::Choice { sample, node, taken, draw };
        }
        let is_missing = |group: &usize| {
            self.draws[..=sample].iter().all(|draw| draw.covers.binary_search(group).is_err())
        };
        Step::Sample { sample, missing: problem.groups.iter().copied().filter(is_missing).collect() }
    }

    /// Draws samples that play no part in the answer, and gives the tally of all such.
    pub fn draw_more(&mut self, problem: &Problem, count: usize) -> Tally {
        let (totals, rng) = &mut self.extra;
        (0..count).for_each(|_| totals.add(problem, &self.rounding.draw(rng)));
        totals.view(problem)
    }

    pub fn cover_probability(&self, problem: &Problem) -> Vec<f64> {
        let mut chances = vec![1.0; problem.instance.demands.len()];
        for group in &self.support().chances {
            problem.requirements[group.requirement]
                .demand
                .into_iter()
                .for_each(|demand| chances[demand] = group.chance);
        }
        chances
    }

    pub fn rounds(&self, problem: &Problem) -> Vec<Round> {
        let round = |draw: &Draw| {
            let missed = problem.groups.iter().filter(|group| draw.covers.binary_search(group).is_err());
            let missed: Vec<usize> = missed.filter_map(|&group| problem.requirements[group].demand).collect();
            let covers =
                (0..problem.instance.demands.len()).filter(|demand| missed.binary_search(demand).is_err());
            Round { cost: problem.cost(&draw.edges), edges: draw.edges.clone(), covers: covers.collect() }
        };
        self.draws.iter().map(round).collect()
    }
}

const SAMPLE_BYTES: u64 = 400;

impl Solver {
    /// The samples, if the LP has been solved by step `at`.
    pub(super) fn samples_at(&self, at: usize) -> Option<&Samples> {
        self.samples.as_ref().filter(|_| self.script[at].stage() >= Stage::Lp)
    }

    /// The number of samples that are complete at step `at`.
    fn complete(&self, samples: &Samples, at: usize) -> usize {
        match self.script[at] {
            Task::Lp => 0,
            Task::Choice { sample, .. } => sample as usize,
            Task::Sample(sample) => sample as usize + 1,
            _ => samples.draws.len(),
        }
    }

    /// A node of the support, with its cell as a row of its bag's table.
    pub(super) fn support_node(&self, node: &Node) -> Node {
        let cell = node.bag.zip(node.cell).and_then(|(bag, cell)| self.row_of(bag, CellId::new(cell)));
        Node { cell, ..node.clone() }
    }

    pub(super) fn sample(&self, number: usize, at: usize) -> Option<Sample> {
        let samples = self.samples_at(at)?;
        let complete = number < self.complete(samples, at);
        let made = match self.script[at] {
            _ if complete => usize::MAX,
            Task::Choice { sample, position } if sample as usize == number => position as usize + 1,
            _ => return None,
        };
        let mut choices = samples.choices(number);
        choices.truncate(made);
        let Draw { edges, covers, .. } = samples.rounding.outcome(&choices);
        let nodes = choices.iter().flat_map(|choice| [choice.node, choice.taken]).collect();
        Some(Sample { number, complete, nodes, cost: self.problem.cost(&edges), edges, covers })
    }

    pub(super) fn tally(&self, at: usize) -> Option<Tally> {
        let samples = self.samples_at(at)?;
        let mut totals = Totals::default();
        samples.draws[..self.complete(samples, at)].iter().for_each(|draw| totals.add(&self.problem, draw));
        Some(totals.view(&self.problem))
    }
}
