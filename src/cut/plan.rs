//! Choosing the decomposition that the engine will be quickest on.
//!
//! The search goes on only while it has cost less than a share of the best plan's estimated work.

use std::cmp::Reverse;

use super::rearrange::Arrangement;
use super::schedule::Schedule;
use crate::decomposition::{Annealing, Elimination, Heuristic, Plan, width_bound};
use crate::ids::BagId;
use crate::meter::Meter;
use crate::problem::Problem;
use crate::sort::Arrange;

/// No other order would bring a width like this within reach.
const HOPELESS_WIDTH: usize = 40;

/// The most work, in nanoseconds, that a search takes.
const MAX_WORK: f64 = 3e8;

/// Annealing begins if the search has the work of this many tries left.
const MIN_ANNEALING: f64 = 30.0;

/// The supplied decomposition, or else the elimination and the top bag that promise the least work.
/// A tree with many groups hangs from its root, so that its DP graph is a tree too.
pub(crate) fn plan(problem: &Problem) -> Plan {
    if problem.instance.decomposition.is_some() {
        return Plan::Supplied;
    }
    if problem.has_many_groups()
        && let [root] = problem.roots[..]
        && let Some(elimination) = Elimination::of_tree(&problem.instance, root)
    {
        return Plan::Eliminated { top: Some(BagId::new(elimination.order.len())), elimination };
    }
    search(problem, Effort { tops: 4, share: 0.3, rounding: !problem.groups.is_empty(), max_work: MAX_WORK })
}

/// As [`plan`], for exact tables that nobody inspects, and that are given up after this much work. It may
/// set a supplied decomposition aside, and it spends less, since those tables rearrange their steps anyway.
pub(crate) fn plan_within(problem: &Problem, work: u64) -> Plan {
    let max_work = MAX_WORK.min(0.1 * work as f64);
    search(problem, Effort { tops: 0, share: 0.03, rounding: false, max_work })
}

#[derive(Clone, Copy)]
struct Effort {
    /// Each elimination is tried with its centre on top, and with this many of its largest bags.
    tops: usize,
    /// The share of the best plan's work that the search may take.
    share: f64,
    /// Whether to expect tables for the rounding, which a run with groups makes unless told otherwise.
    rounding: bool,
    max_work: f64,
}

fn search(problem: &Problem, effort: Effort) -> Plan {
    let (instance, Effort { share, rounding, .. }) = (&problem.instance, effort);
    let eliminate = |heuristic, seed| Elimination::new(instance, &problem.roots, heuristic, seed);
    let size = instance.vertex_count() + instance.edge_count();
    let groups = if rounding && problem.has_many_groups() { 0 } else { problem.groups.len().min(64) };
    let one_try = (1000 + 100 * groups) as f64 * size as f64;

    let mut narrowest = eliminate(Heuristic::MinDegree, 0);
    let growth = 2.0 + problem.k.min(3) as f64 + problem.groups.len().min(8) as f64 / 4.0;
    // A first guess, from the sizes of the bags alone, spares an easy input the estimates.
    let is_easy = narrowest.width() <= 2 || 100.0 * narrowest.work(growth) * share < 2.0 * one_try;
    if is_easy || (narrowest.width() > HOPELESS_WIDTH && instance.decomposition.is_none()) {
        return Plan::Eliminated { elimination: narrowest, top: None };
    }
    let supplied = instance.decomposition.as_ref().map(|_| estimate(problem, &Plan::Supplied, rounding));
    let best = (supplied.unwrap_or(f64::INFINITY), Plan::Supplied);
    let mut contest = Contest { problem, effort, one_try, best, spent: 0.0 };
    contest.enter(&narrowest);
    for seed in 0.. {
        if narrowest.width() > HOPELESS_WIDTH {
            return contest.best.1;
        }
        // Annealing gains more than further tries, if there is work enough for it.
        if seed > 0 && (contest.left() < 0.0 || contest.left() > MIN_ANNEALING * one_try) {
            break;
        }
        let other = eliminate(if seed % 4 == 3 { Heuristic::MinDegree } else { Heuristic::MinFill }, seed);
        contest.enter(&other);
        if other.work(growth) < narrowest.work(growth) {
            narrowest = other;
        }
    }
    if contest.left() > 0.0 {
        anneal(&mut contest, narrowest, growth);
    }
    contest.best.1
}

/// Anneals in ever longer turns, since each better plan leaves less work to be saved.
fn anneal(contest: &mut Contest, start: Elimination, growth: f64) {
    let Problem { instance, roots, .. } = contest.problem;
    let start = Elimination::sweep(instance, roots, start.width()).unwrap_or(start);
    let bound = width_bound(instance, roots, start.width(), 0);
    let Some(mut annealing) = Annealing::new(instance, roots, &start, bound, growth) else { return };
    let (mut turn, mut last) = (MIN_ANNEALING * contest.one_try / 2.0, f64::INFINITY);
    while contest.left() > 0.0 {
        turn = turn.min(contest.left() + contest.one_try);
        let annealed = annealing.run(turn as u64, 0);
        if std::mem::replace(&mut last, annealed.work(growth)) != last {
            contest.enter(&annealed);
        }
        contest.spent += turn;
        turn *= 1.5;
    }
}

/// The best plan so far.
struct Contest<'a> {
    problem: &'a Problem,
    effort: Effort,
    /// The work of judging one plan.
    one_try: f64,
    best: (f64, Plan),
    spent: f64,
}

impl Contest<'_> {
    /// The work that the search may still take.
    fn left(&self) -> f64 {
        (self.effort.share * self.best.0).min(self.effort.max_work) - self.spent
    }

    fn enter(&mut self, elimination: &Elimination) {
        let mut largest: Vec<(Reverse<usize>, BagId)> = Vec::new();
        if self.effort.tops > 0 {
            let bags = elimination.tree().bags;
            largest.extend(bags.iter().zip(0..).map(|(bag, id)| (Reverse(bag.len()), BagId(id))));
            largest.arrange();
        }
        for top in [None].into_iter().chain(largest.iter().take(self.effort.tops).map(|&(_, bag)| Some(bag)))
        {
            let plan = Plan::Eliminated { elimination: elimination.clone(), top };
            let (work, least) = (estimate(self.problem, &plan, self.effort.rounding), self.best.0);
            if work < least {
                self.best = (work, plan);
            }
            self.spent += self.one_try;
            if work > 4.0 * least || self.spent > MAX_WORK {
                break;
            }
        }
    }
}

/// The work that a plan promises. Of those that are too wide, the narrowest counts as the best.
fn estimate(problem: &Problem, plan: &Plan, rounding: bool) -> f64 {
    let (decomposition, most) = (plan.decomposition(problem, false), super::widest_step(problem));
    match Schedule::new(problem, &decomposition, most, false, &mut Meter::unlimited()) {
        Ok(schedule) => Arrangement::new(problem, &schedule, rounding, most).work(),
        Err(_) => 1e100 * decomposition.width() as f64,
    }
}
