//! The samples of a run: drawing them, one choice at a time.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::script::Task;
use crate::dp::DpGraph;
use crate::ids::EdgeId;
use crate::meter::{Exceeded, Meter};
use crate::options::Options;
use crate::problem::{Problem, distinct};
use crate::rounding::{Choice, Draw, Rounding, Totals, Walk};
use crate::view::Support;

/// In a watched run, this many samples get a step for each real choice. Later ones take one step each.
const WALKED: usize = 10;

/// If the LP stopped early, no sample is drawn for the sake of a group with a smaller chance than this.
const MIN_CHANCE: f64 = 0.005;

/// The search for the cheapest solution within the union gets about this many nanoseconds.
const SEARCH_WORK: u64 = 200_000_000;

pub(crate) struct Samples {
    pub rounding: Rounding,
    rng: Pcg64Mcg,
    /// The least number of samples.
    rounds: usize,
    walked: usize,
    /// The generator as each sample began, from which its choices can be had again.
    starts: Vec<Pcg64Mcg>,
    /// The complete samples, without their choices.
    pub draws: Vec<Draw>,
    current: Option<(Walk, Vec<Choice>)>,
    /// The groups that no complete sample covers, and that are worth waiting for.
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
        let rounding = Rounding::new(problem, graph, meter)?;
        let Support { chances, stopped_early, .. } = rounding.support();
        let awaited = chances.iter().filter(|group| !stopped_early || group.chance >= MIN_CHANCE);
        let missing = awaited.map(|group| group.requirement).collect();
        Ok(Samples {
            rounding,
            rng: Pcg64Mcg::seed_from_u64(options.seed),
            rounds,
            walked: if watched { WALKED } else { 0 },
            starts: Vec::new(),
            draws: Vec::new(),
            current: None,
            missing,
            extra: (Totals::default(), Pcg64Mcg::seed_from_u64(!options.seed)),
        })
    }

    pub fn is_enough(&self) -> bool {
        self.current.is_none() && self.draws.len() >= self.rounds && self.missing.is_empty()
    }

    /// Makes one real choice or completes one sample, and says which.
    pub fn advance(&mut self, problem: &Problem, meter: &mut Meter) -> Result<Task, Exceeded> {
        let sample = self.draws.len();
        let (walk, choices) = self.current.get_or_insert_with(|| {
            self.starts.push(self.rng.clone());
            (self.rounding.start(), Vec::new())
        });
        while let Some(choice) = self.rounding.choose(walk, &mut self.rng) {
            choices.push(choice);
            if sample < self.walked && choice.draw.is_some() {
                return Ok(Task::Choice { sample: sample as u32, position: choices.len() as u32 - 1 });
            }
        }
        let draw = Draw { choices: Vec::new(), ..self.rounding.outcome(choices.clone()) };
        // There is no answer without samples, so only memory stops them.
        meter.tick(CHOICE_WORK * choices.len() as u64).ok();
        // The answer lists it again, and may be printed as text.
        meter.charge(SAMPLE_BYTES + 24 * (draw.edges.len() + problem.instance.demands.len()) as u64)?;
        self.missing.retain(|group| draw.covers.binary_search(group).is_err());
        self.draws.push(draw);
        self.current = None;
        Ok(Task::Sample(sample as u32))
    }

    /// A guess at the steps that are still to come, beyond the next.
    pub fn steps_left(&self) -> usize {
        let options = self.rounding.support().nodes.iter().filter(|node| node.chance < 1.0);
        let choices = options.map(|option| option.x).sum::<f64>().round() as usize;
        let made =
            self.current.iter().flat_map(|(_, made)| made).filter(|choice| choice.draw.is_some()).count();
        let (done, wanted) = (self.draws.len(), self.rounds.max(self.draws.len() + 1));
        let walks = wanted.min(self.walked).saturating_sub(done);
        (walks * choices + wanted - done).saturating_sub(1 + made)
    }

    /// The union of the samples, with cheap paths for the groups that they all miss, and what is left of that
    /// without its needless edges. With many groups that is far from the best within it, so a search goes on.
    pub fn unite(&self, problem: &Problem, meter: &mut Meter) -> (Vec<EdgeId>, Vec<EdgeId>) {
        let mut union = self.union_of(self.draws.len());
        if !problem.check(&union).meets_all() {
            let mended = problem.improve(&problem.edges().collect::<Vec<_>>(), &union, SEARCH_WORK, meter);
            union = distinct(union.into_iter().chain(mended));
        }
        let mut solution = problem.strip(&union, |_| true).used;
        if problem.has_many_groups() && problem.cost(&solution) > self.rounding.support().lower_bound {
            let improved = problem.improve(&union, &solution, SEARCH_WORK, meter);
            if problem.cost(&improved) < problem.cost(&solution) {
                solution = problem.strip(&improved, |_| true).used;
            }
        }
        (union, solution)
    }

    /// The edges of the first `count` samples.
    pub fn union_of(&self, count: usize) -> Vec<EdgeId> {
        distinct(self.draws[..count].iter().flat_map(|draw| draw.edges.iter().copied()))
    }

    pub fn choices(&self, sample: usize) -> Vec<Choice> {
        self.rounding.draw(&mut self.starts[sample].clone()).choices
    }

    /// Draws samples that play no part in the answer, and gives the totals of all such. It stops short
    /// of `count` when the meter runs out.
    pub fn draw_more(&mut self, problem: &Problem, count: usize, meter: &mut Meter) -> &Totals {
        let (totals, rng) = &mut self.extra;
        for _ in 0..count {
            let draw = self.rounding.draw(rng);
            totals.add(problem, &draw);
            if meter.tick(CHOICE_WORK * (draw.choices.len() + draw.edges.len()) as u64).is_err() {
                break;
            }
        }
        totals
    }
}

const CHOICE_WORK: u64 = 50;
const SAMPLE_BYTES: u64 = 400;
