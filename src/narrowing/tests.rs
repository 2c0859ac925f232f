//! Narrowing against brute force, and against the cut engine on larger networks.

use std::rc::Rc;

use proptest::prelude::*;

use super::graph::{ArcId, Graph};
use super::{Narrowing, Turn, reductions, tables};
use crate::ids::EdgeId;
use crate::instance::Instance;
use crate::meter::Meter;
use crate::problem::Problem;
use crate::testing::{self, Scale, seeded};

/// The turns to skip, so that only the bounds find better solutions.
const BOUNDS_ONLY: &[Turn] = &[Turn::Greedy, Turn::Improve, Turn::Tables, Turn::Finish];

/// The first instance from a seed on that has something to meet, and a way to meet it.
fn feasible(seed: u64, scale: Scale, vertices: u32, edges: u32) -> Rc<Problem> {
    let problems = (0..).map(|more| testing::instance(seed.wrapping_add(more), vertices, edges));
    let mut problems = problems.map(|instance| Problem::new(Rc::new(scale.apply(instance))));
    let is_feasible = |own: &Problem| testing::is_feasible(&own.instance, &own.edges().collect::<Vec<_>>());
    Rc::new(problems.find(|own| own.k > 0 && is_feasible(own)).unwrap())
}

fn optimum_on(instance: &Instance, edges: &[EdgeId]) -> f64 {
    let edges = edges.iter().map(|&edge| instance.edges[edge]).collect();
    testing::brute_force(&Instance { edges, ..instance.clone() }).expect("what is left holds a solution")
}

/// Every solution from which no edge can be dropped, the cheapest first.
fn lean_solutions(instance: &Instance) -> Vec<Vec<EdgeId>> {
    let mut sets: Vec<u32> = Vec::new();
    let edges = |set: u32| instance.edge_ids().filter(|edge| set >> edge.0 & 1 == 1).collect::<Vec<_>>();
    for set in 0..1 << instance.edge_count() {
        if sets.iter().all(|lean| lean & set != *lean) && testing::is_feasible(instance, &edges(set)) {
            sets.push(set);
        }
    }
    let mut solutions: Vec<_> = sets.into_iter().map(edges).collect();
    solutions.sort_by(|a, b| testing::cost(instance, a).total_cmp(&testing::cost(instance, b)));
    solutions
}

/// Narrows until the best solution is proved, checking after every turn, and gives that solution's cost.
fn narrow(mut machine: Narrowing, skipped: &[Turn], mut check: impl FnMut(&Narrowing)) -> f64 {
    let meter = &mut Meter::unlimited();
    for _ in 0..10_000 {
        if machine.is_proved() && machine.left() == machine.best() {
            return machine.cost();
        }
        match machine.turn.filter(|turn| skipped.contains(turn)) {
            Some(turn) => machine.turn = Some(turn.next()),
            None => drop(machine.advance(meter).unwrap()),
        }
        check(&machine);
    }
    panic!("narrowing does not end");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_simple_tests_keep_an_optimum(seed: u64, scale in Scale::any()) {
        let problem = feasible(seed, scale, 6, 10);
        let (instance, mut left) = (&problem.instance, problem.edges().collect::<Vec<_>>());
        let optimum = optimum_on(instance, &left);
        let gone = reductions::reduce(&Graph::new(problem.clone(), left.clone()), &[], &mut Meter::unlimited());
        left.retain(|edge| gone.as_ref().unwrap().iter().all(|own| own.0 != *edge));
        prop_assert!(optimum_on(instance, &left) - optimum <= scale.round_off(optimum));
    }

    /// The bounds cut closest when the best solution is the next dearer one, and nothing but they improve on it.
    #[test]
    fn no_bound_or_floor_cuts_off_every_optimum(seed: u64, scale in Scale::any()) {
        let problem = feasible(seed, scale, 6, 10);
        let instance = &problem.instance;
        let (solutions, cost) = (lean_solutions(instance), |edges: &[EdgeId]| testing::cost(instance, edges));
        let optimum = cost(&solutions[0]);
        let is_optimal = |own: f64| own - optimum <= scale.round_off(optimum);
        let (optima, others) = solutions.split_at(solutions.partition_point(|own| is_optimal(cost(own))));
        let mut machine = Narrowing::new(problem.clone(), seed);
        let best = others.first().unwrap_or(&optima[0]).clone();
        let mut check = machine.standing.graph.problem.check(&best);
        check.used = best;
        machine.standing.adopt(check);
        machine.standing.rescale();
        machine.turn = Some(Turn::Bound);
        let found = narrow(machine, BOUNDS_ONLY, |machine| {
            assert!(machine.lower_bound() - optimum <= scale.round_off(optimum));
            let is_open = |&edge: &EdgeId| ArcId::both(edge).iter().any(|&arc| machine.standing.is_open(arc));
            assert!(is_optimal(machine.cost()) || optima.iter().any(|own| own.iter().all(is_open)));
        });
        prop_assert!(is_optimal(found));
    }

    #[test]
    fn every_turn_leaves_a_solution_a_bound_and_an_optimum(seed: u64, scale in Scale::any()) {
        let problem = feasible(seed, scale, 6, 10);
        let (instance, mut known) = (&problem.instance, problem.edges().count());
        let optimum = testing::brute_force(instance).unwrap();
        let is_within = |own: f64| own - optimum <= scale.round_off(optimum);
        let found = narrow(Narrowing::new(problem.clone(), seed), &[], |machine| {
            assert!(testing::is_feasible(instance, machine.best()) && is_within(machine.lower_bound()));
            assert!(machine.best().iter().all(|edge| machine.left().contains(edge)));
            if std::mem::replace(&mut known, machine.left().len()) != known {
                assert!(is_within(optimum_on(instance, machine.left())));
            }
        });
        prop_assert!(is_within(found));
    }

    #[test]
    fn branching_alone_finds_the_optimum_of_the_tables(seed: u64, scale in Scale::any()) {
        let problem = feasible(seed, scale, 12, 26);
        let optimum = problem.cost(&tables::optimum(&problem, &mut Meter::unlimited()).unwrap());
        let found = narrow(Narrowing::new(problem, seed), BOUNDS_ONLY, |machine| {
            assert!(machine.lower_bound() - optimum <= scale.round_off(optimum));
        });
        prop_assert!((found - optimum).abs() <= scale.round_off(optimum));
    }

    #[test]
    fn what_is_known_holds_wherever_the_work_runs_out(seed: u64, scale in Scale::any(), work in 0..200_000u64) {
        let problem = feasible(seed, scale, 10, 22);
        let optimum = problem.cost(&tables::optimum(&problem, &mut Meter::unlimited()).unwrap());
        let (mut machine, meter) = (Narrowing::new(problem.clone(), seed), &mut Meter::new(u64::MAX, work));
        while !machine.is_proved() && machine.advance(meter).is_ok() {}
        prop_assert!(testing::is_feasible(&problem.instance, machine.best()));
        prop_assert!(machine.lower_bound() - optimum <= scale.round_off(optimum));
        let meter = &mut meter.resumed(u64::MAX);
        while !machine.is_proved() {
            machine.advance(meter).unwrap();
        }
        prop_assert!((machine.cost() - optimum).abs() <= scale.round_off(optimum));
    }
}
