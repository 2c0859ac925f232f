use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::testing::{self, Scale, brute_force, is_feasible, options, seeded};
use crate::view::{Blocks, Extent, Lane, Phase, Step, TreeForm, Verdict};
use crate::{Answer, BagId, Engine, Method, Options, Run, VertexId, solve};

pub(super) fn engines() -> impl Strategy<Value = Engine> {
    prop_oneof![Just(Engine::Paper), Just(Engine::Cut)]
}

pub(super) fn methods() -> impl Strategy<Value = Method> {
    prop_oneof![Just(Method::Exact), Just(Method::Rounding)]
}

/// The pairs that some blocks join.
pub(super) fn pairs(blocks: &Blocks) -> BTreeSet<[VertexId; 2]> {
    let within = |block: &Vec<VertexId>| {
        block.iter().flat_map(|&u| block.iter().map(move |&v| [u, v])).collect::<Vec<_>>()
    };
    blocks.iter().flat_map(within).filter(|[u, v]| u < v).collect()
}

/// A profile as the tables have it: without the order of its colours, or the pairs that cannot matter.
pub(super) fn orbit(profile: &[Lane]) -> Vec<String> {
    let describe = |lane: &Lane| {
        let kept =
            |blocks: &Blocks| &pairs(blocks) - &pairs(&lane.idle.iter().map(|pair| pair.to_vec()).collect());
        format!("{:?} {:?} {:?}", lane.z, kept(&lane.gamma), lane.delta.as_ref().map(kept))
    };
    let mut lanes: Vec<String> = profile.iter().map(describe).collect();
    lanes.sort();
    lanes
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn optima_equal_brute_force(seed: u64, balance: bool, scale in Scale::any()) {
        let instance = scale.apply(testing::instance(seed, 6, 9));
        let optimum = brute_force(&instance);
        for engine in [Engine::Paper, Engine::Cut] {
            match solve(&instance, &Options { balance, ..options(engine, Method::Exact) }) {
                Answer::Optimal(solution) => {
                    for cost in [optimum.unwrap(), testing::cost(&instance, &solution.edges)] {
                        prop_assert!((solution.cost - cost).abs() <= scale.round_off(cost), "{} and {cost}", solution.cost);
                    }
                    prop_assert!(is_feasible(&instance, &solution.edges));
                }
                answer => prop_assert!(optimum.is_none() && matches!(answer, Answer::Infeasible { .. }), "{answer:?}"),
            }
        }
    }

    #[test]
    fn the_rounding_is_feasible_and_its_bound_is_below_the_optimum(seed: u64, engine in engines(), scale in Scale::any()) {
        let instance = scale.apply(testing::instance(seed, 6, 9));
        let answer = solve(&instance, &options(engine, Method::Rounding));
        let optimum = brute_force(&instance);
        prop_assert_eq!(answer.solution().is_some(), optimum.is_some());
        if let (Some(solution), Some(optimum)) = (answer.solution(), optimum) {
            prop_assert!(is_feasible(&instance, &solution.edges));
            let (bound, optimum) = (solution.lower_bound.unwrap(), optimum + scale.round_off(optimum));
            prop_assert!(bound <= optimum && bound <= solution.cost, "{bound} and {optimum}");
            prop_assert!(solution.cost <= optimum || matches!(answer, Answer::Approximate(_)));
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    /// These instances are beyond brute force.
    #[test]
    fn the_engines_agree(seed: u64) {
        let instance = testing::instance(seed, 11, 14);
        match [Engine::Paper, Engine::Cut].map(|engine| solve(&instance, &options(engine, Method::Exact))) {
            [Answer::Optimal(paper), Answer::Optimal(cut)] => prop_assert_eq!(paper.cost, cut.cost),
            [Answer::Infeasible { .. }, Answer::Infeasible { .. }] => {
                prop_assert!(!is_feasible(&instance, &instance.edge_ids().collect::<Vec<_>>()))
            }
            answers => prop_assert!(false, "{answers:?}"),
        }
    }

    #[test]
    fn stepping_gives_the_answer_of_solving(seed: u64, engine in engines(), method in methods()) {
        let (instance, options) = (testing::instance(seed, 6, 9), options(engine, method));
        let mut run = Run::new(&instance, &options);
        while !run.frame().last {
            prop_assert_eq!(run.answer(), None);
            let index = run.frame().index;
            let frame = run.next_step();
            prop_assert_eq!((frame.index, frame.reached), (index + 1, index + 1));
        }
        prop_assert_eq!(run.answer(), Some(solve(&instance, &options)));
    }

    #[test]
    fn an_earlier_step_looks_as_it_did(seed: u64, engine in engines(), method in methods(), balance: bool) {
        let mut run = Run::new(&testing::instance(seed, 6, 8), &Options { balance, ..options(engine, method) });
        let look = |run: &Run| {
            let (frame, tree) = (run.frame(), run.tree());
            let bag = frame.bag.filter(|_| tree.form == TreeForm::Normal);
            let cell = bag.zip(frame.cell).map(|(bag, cell)| run.cell(bag, cell, None).unwrap());
            (frame.step, frame.bought, tree, bag.map(|bag| run.table(bag, 0, 4)), cell, run.support(), run.tally())
        };
        let mut seen = vec![look(&run)];
        while !run.frame().last {
            run.next_step();
            seen.push(look(&run));
        }
        for (step, expected) in seen.iter().enumerate() {
            run.go_to(step);
            prop_assert_eq!(&look(&run), expected);
        }
    }

    /// The picture of a row comes from its witness and the local rules, and the row from the tables.
    #[test]
    fn a_witness_has_a_profile_of_its_cell_and_of_its_relatives(seed: u64) {
        let instance = testing::instance(seed, 6, 8);
        let mut run = Run::new(&instance, &options(Engine::Paper, Method::Exact));
        while !run.frame().last {
            let frame = run.next_step();
            let Some(bag) = frame.bag.filter(|_| !matches!(frame.step, Step::Eliminate { .. })) else { continue };
            let holds = |bag: BagId, cell: usize, profile: &[Lane]| {
                run.profiles(bag, cell, 0, usize::MAX).unwrap().profiles.iter().any(|own| orbit(own) == orbit(profile))
            };
            let table = run.table(bag, 0, 8).unwrap();
            for row in table.rows {
                prop_assert!(holds(bag, row.cell, &row.profile), "{row:?}");
                if let Verdict::Invalid { service } = row.verdict {
                    prop_assert_eq!(row.serves, Some(service));
                }
                let cell = run.cell(bag, row.cell, None).unwrap();
                prop_assert_eq!(cell.witness.extent == Extent::Below, table.phase == Phase::Inside);
                for relative in cell.children.iter().chain(&cell.parent) {
                    let has_delta = |phase: Phase| phase > Phase::Inside;
                    if has_delta(run.table(relative.bag, 0, 0).unwrap().phase) == has_delta(table.phase) {
                        prop_assert!(relative.cell.is_none_or(|cell| holds(relative.bag, cell, &relative.profile)));
                    }
                }
            }
        }
    }
}
