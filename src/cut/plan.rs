//! Choosing the decomposition that the engine will be quickest on.
//!
//! The search goes on only while it has cost less than a share of the best plan's estimated work.

use std::cmp::Reverse;

use super::rearrange::Arrangement;
use super::schedule::Schedule;
use crate::decomposition::{Elimination, Heuristic, Plan};
use crate::ids::BagId;
use crate::meter::Meter;
use crate::problem::Problem;

/// No other order would bring a width like this within reach.
const HOPELESS_WIDTH: usize = 40;

/// The most work, in nanoseconds, that a search takes.
const MAX_WORK: f64 = 2e8;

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
    search(problem, Effort { tops: 4, share: 0.3, rounding: !problem.groups.is_empty() })
}

/// As [`plan`], for exact tables that nobody inspects. It may set a supplied decomposition aside,
/// and it spends less, since those tables rearrange their steps anyway.
pub(crate) fn plan_freely(problem: &Problem) -> Plan {
    search(problem, Effort { tops: 0, share: 0.03, rounding: false })
}

struct Effort {
    /// Each elimination is tried with its centre on top, and with this many of its largest bags.
    tops: usize,
    /// The share of the best plan's work that the search may take.
    share: f64,
    /// Whether to expect tables for the rounding, which a run with groups makes unless told otherwise.
    rounding: bool,
}

fn search(problem: &Problem, Effort { tops, share, rounding }: Effort) -> Plan {
    let instance = &problem.instance;
    let eliminate = |heuristic, seed| Elimination::new(instance, &problem.roots, heuristic, seed);
    let planned = |elimination: &Elimination, top| Plan::Eliminated { elimination: elimination.clone(), top };
    let size = instance.vertex_count() + instance.edge_count();
    let groups = if rounding && problem.has_many_groups() { 0 } else { problem.groups.len().min(64) };
    let one_try = (1000 + 100 * groups) as f64 * size as f64;

    let mut elimination = eliminate(Heuristic::MinDegree, 0);
    let growth = 2.0 + problem.k.min(3) as f64 + problem.groups.len().min(8) as f64 / 4.0;
    // A first guess, from the sizes of the bags alone, spares an easy input the estimates.
    let is_easy = elimination.width() <= 2 || 100.0 * elimination.work(growth) * share < 2.0 * one_try;
    if is_easy || (elimination.width() > HOPELESS_WIDTH && instance.decomposition.is_none()) {
        return Plan::Eliminated { elimination, top: None };
    }
    let mut best = instance
        .decomposition
        .as_ref()
        .map(|_| (estimate(problem, &Plan::Supplied, rounding), Plan::Supplied));
    let mut spent = 0.0;
    for seed in 0.. {
        let mut largest: Vec<(Reverse<usize>, BagId)> = Vec::new();
        if tops > 0 {
            largest.extend(
                elimination.tree().bags.iter().zip(0..).map(|(bag, id)| (Reverse(bag.len()), BagId(id))),
            );
            largest.sort_unstable();
        }
        for top in [None].into_iter().chain(largest.iter().take(tops).map(|&(_, bag)| Some(bag))) {
            let plan = planned(&elimination, top);
            let work = estimate(problem, &plan, rounding);
            let least = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            if work < least {
                best = Some((work, plan));
            }
            spent += one_try;
            if work > 4.0 * least || spent > MAX_WORK {
                break;
            }
        }
        let is_spent = best.as_ref().is_some_and(|best| spent > (share * best.0).min(MAX_WORK));
        if elimination.width() > HOPELESS_WIDTH || (is_spent && seed > 0) {
            break;
        }
        elimination = eliminate(if seed % 4 == 3 { Heuristic::MinDegree } else { Heuristic::MinFill }, seed);
    }
    best.map_or(Plan::Eliminated { elimination, top: None }, |best| best.1)
}

/// The work that a plan promises. Of those that are too wide, the narrowest counts as the best.
fn estimate(problem: &Problem, plan: &Plan, rounding: bool) -> f64 {
    let (decomposition, most) = (plan.decomposition(problem, false), super::widest_step(problem));
    match Schedule::new(problem, &decomposition, most, false, &mut Meter::unlimited()) {
        Ok(schedule) => Arrangement::new(problem, &schedule, rounding, most).work(),
        Err(_) => 1e100 * decomposition.width() as f64,
    }
}
