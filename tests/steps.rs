//! The step-wise API, as a program that uses the library sees them.

mod support;

use std::cell::Cell;
use std::fmt::Write;
use std::rc::Rc;

use bagwise::view::{EngineReason, Stage, Step};
use bagwise::{Answer, Engine, Method, Options, Run, solve};
use serde_json::json;
use support::{grid, instance, set_cover, with};

#[test]
fn the_steps_of_one_run() {
    let edges = [(0, 1, 2), (0, 2, 3), (1, 2, 4), (1, 3, 2), (2, 3, 5), (2, 4, 1), (3, 4, 3)];
    let mut run =
        Run::new(&instance(5, edges, json!({"demands": [{"group": [4], "k": 2}]})), &Options::default());
    let mut steps = String::new();
    while !run.frame().last {
        let frame = run.next_step();
        writeln!(steps, "{}", json!([frame.bag, frame.step])).unwrap();
    }
    insta::assert_snapshot!(steps);
}

#[test]
fn a_fractional_lp_is_sampled_until_every_group_is_covered() {
    let mut run = Run::new(&set_cover(), &Options::default());
    assert_eq!(run.overview().method, Method::Rounding);
    assert_eq!(run.support(), None);
    run.go_to_stage(Stage::Lp);
    let support = run.support().unwrap();
    assert!((support.value - 3.0).abs() < 1e-9 && !support.integral);
    assert!(support.chances.iter().all(|group| (group.chance - 0.75).abs() < 1e-9));
    assert_eq!(run.optimum(), Some(4.0));

    assert!(matches!(run.next_step().step, Step::Choice { sample: 0, .. }));
    assert!(!run.sample(0).unwrap().complete);
    assert!(matches!(run.next_bag().step, Step::Sample { sample: 0, .. }));
    assert!((run.draw_more(4000).unwrap().mean_cost - 3.0).abs() < 0.1);
    let last = run.finish();
    assert_eq!(last.timeline.iter().map(|span| span.steps).sum::<usize>(), last.index + 1);
    assert!(run.tally().unwrap().covered.iter().all(|&count| count > 0));
    let same =
        with(|options| (options.engine, options.method) = (Some(Engine::Paper), Some(Method::Rounding)));
    assert_eq!(run.answer(), Some(solve(&set_cover(), &same)));
}

#[test]
fn a_run_takes_the_papers_tables_only_when_they_are_small() {
    let choice = |instance| {
        let overview = Run::new(&instance, &Options::default()).overview();
        (overview.engine, overview.engine_reason)
    };
    assert_eq!(choice(grid(2, 3, 2)), (Engine::Paper, EngineReason::TablesSmall));
    assert_eq!(choice(grid(4, 8, 2)), (Engine::Cut, EngineReason::TablesLarge));
}

#[test]
fn an_impossible_demand_is_named_with_its_cut() {
    let bowtie = [(0, 1, 1), (1, 2, 1), (2, 0, 1), (2, 3, 1), (3, 4, 1), (4, 2, 1)];
    let demands = json!({"connectivity": "vertex", "demands": [{"group": [1]}, {"group": [4], "k": 2}]});
    let Answer::Infeasible { message } = solve(&instance(5, bowtie, demands), &Options::default()) else {
        panic!()
    };
    assert!(message.starts_with("Demand 2 ") && message.contains("removing the vertex 2 "), "{message}");
}

#[test]
fn a_deep_decomposition_is_solved_with_progress() {
    let reports = Rc::new(Cell::new(0));
    let counter = reports.clone();
    let answer = bagwise::solve_with_progress(&grid(2, 20_000, 2), &Options::default(), move |progress| {
        assert!(progress.done <= progress.total);
        counter.set(counter.get() + 1);
    });
    assert_eq!(answer.solution().unwrap().cost, 40_000.0);
    assert!(reports.get() > 0);
}
