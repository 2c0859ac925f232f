//! Whole runs with many groups.

use std::rc::Rc;

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::near;
use crate::ids::VertexId;
use crate::instance::{Demand, Instance};
use crate::meter::Meter;
use crate::problem::Problem;
use crate::run::watched;
use crate::simplex::{Outcome, Row, Simplex};
use crate::testing::{self, Scale, brute_force, is_feasible, seeded};
use crate::{Answer, Engine, Method, Options, solve};

const GROUPS: usize = 40;

fn round(instance: &Instance) -> Answer {
    solve(instance, &testing::options(Engine::Cut, Method::Rounding))
}

/// Edge v − 1 leads from the parent of v to v.
fn tree(rng: &mut Pcg32, count: u32) -> Instance {
    testing::graph(
        count,
        (1..count).map(|v| ([rng.random_range(0..v), v], f64::from(rng.random_range(1..20)))),
    )
}

fn with_groups(mut instance: Instance, rng: &mut Pcg32, max_k: u32) -> Instance {
    let count = instance.vertex_count() as u32;
    for _ in 0..GROUPS {
        let group = (0..4).map(|_| VertexId(rng.random_range(1..count))).collect();
        instance.demands.push(Demand { root: VertexId(0), group, k: rng.random_range(1..=max_k) });
    }
    instance
}

/// The LP of Garg, Konjevod and Ravi on a [`tree`], with a column for each edge and each member's flow.
fn plain_value(tree: &Instance) -> f64 {
    let (mut costs, mut rows): (Vec<f64>, _) =
        (tree.edges.iter().map(|edge| edge.cost).collect(), Vec::new());
    for demand in &tree.demands {
        let flows = costs.len() as u32..;
        let mut through: Vec<_> = tree.edge_ids().map(|edge| vec![(edge.0, 1)]).collect();
        for (&member, flow) in demand.group.iter().zip(flows.clone()) {
            costs.push(0.0);
            let mut at = member;
            while let Some(edge) = at.index().checked_sub(1) {
                through[edge].push((flow, -1));
                at = tree.edges[edge].ends[0];
            }
        }
        rows.extend(through.into_iter().filter(|terms| terms.len() > 1).map(|terms| Row::new(terms, 0)));
        rows.push(Row::new(flows.take(demand.group.len()).map(|flow| (flow, 1)).collect(), 1));
    }
    let (mut simplex, meter) = (Simplex::new(costs, 1e-10), &mut Meter::unlimited());
    rows.into_iter().for_each(|row| simplex.add(row, meter).unwrap());
    assert_eq!(simplex.solve(f64::INFINITY, usize::MAX, meter), Ok(Outcome::Optimal));
    simplex.objective()
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn on_a_tree_the_lp_is_finished_and_no_weaker_than_the_plain_one(seed: u64) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let instance = with_groups(tree(rng, 60), rng, 1);
        let (answer, plain) = (round(&instance), plain_value(&instance));
        let solution = answer.solution().unwrap();
        let bound = solution.lower_bound.unwrap();
        prop_assert!(!solution.lp_stopped_early && is_feasible(&instance, &solution.edges));
        prop_assert!(bound > plain || near(bound, plain), "{bound} and {plain}");

        // One LP, on a graph of about two branches for each edge, and no unfolding.
        let options = Options { engine: Some(Engine::Cut), ..Options::default() };
        let mut run = watched(Rc::new(Problem::new(Rc::new(instance))), &options, None);
        run.reach(usize::MAX);
        let support = run.samples.as_ref().unwrap().rounding.support();
        prop_assert!(support.solves <= 1 && support.columns <= 2 * 60, "{} {}", support.solves, support.columns);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_bound_and_the_word_optimal_are_true(seed: u64, is_tree: bool, is_asked_for: bool, scale in Scale::any()) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let mut network = if is_tree { tree(rng, 10) } else { testing::network(rng, 8, 11) };
        if is_tree && rng.random_bool(0.5) {
            network.vertices.iter_mut().for_each(|vertex| vertex.cost = f64::from(rng.random_range(0..9)));
        }
        let instance = scale.apply(with_groups(network, rng, if is_tree { 1 } else { 2 }));
        let answer = if is_asked_for { round(&instance) } else { solve(&instance, &Options::default()) };
        let optimum = brute_force(&instance);
        prop_assert_eq!(answer.solution().is_some(), optimum.is_some());
        if let (Some(solution), Some(optimum)) = (answer.solution(), optimum) {
            let (bound, optimum) = (solution.lower_bound.unwrap_or(solution.cost), optimum + scale.round_off(optimum));
            prop_assert!(is_feasible(&instance, &solution.edges));
            prop_assert!(bound <= optimum, "{bound} and {optimum}");
            prop_assert!(solution.cost <= optimum || matches!(answer, Answer::Approximate(_)));
        }
    }
}
