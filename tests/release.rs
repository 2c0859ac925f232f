//! A program written against release 1. It names every field of every variant, since a variant that
//! gained one would stop it from compiling.

use bagwise::view::{Stage, Step, Verdict};
use bagwise::{Answer, Engine, Instance, Method, Options, Progress, ReadOptions, Run, Terminals};

fn is_of_release_1(step: &Step) -> bool {
    matches!(
        step,
        Step::Instance
            | Step::Eliminate { vertex: _, neighbours: _, fill: _ }
            | Step::Supplied
            | Step::Balance { width: _, height: _ }
            | Step::Normalise { copies: _, padding: _ }
            | Step::Inside { sets: _, ways: _ }
            | Step::Profiles { cells: _, invalid: _, tested: _ }
            | Step::Costs { kept: _, pruned: _ }
            | Step::Cuts { kept: _, dominated: _, hopeless: _, forgotten: _ }
            | Step::Cover { states: _ }
            | Step::Traceback { edges: _, vertices: _, cost: _, paid: _ }
            | Step::Lp
            | Step::Choice { sample: _, node: _, taken: _, draw: _ }
            | Step::Sample { sample: _, missing: _ }
            | Step::Union { cost: _, dropped: _ }
            | Step::Solution { cost: _, optimal: _ }
            | Step::Infeasible { routes: _, message: _ }
            | Step::Limit { message: _ }
    )
}

fn cost(answer: Answer) -> Result<f64, String> {
    match answer {
        Answer::Optimal(solution) | Answer::Approximate(solution) => Ok(solution.cost),
        Answer::Infeasible { message } | Answer::Limit { message } => Err(message),
        other => Err(format!("{other:?}")),
    }
}

fn ring() -> Instance {
    let mut options = ReadOptions::default();
    (options.root, options.k) = (Some("a".into()), Some(2));
    options.terminals = Some(Terminals::Named(vec!["c".into()]));
    bagwise::read(b"a b 1\nb c 2\nc d 3\nd a 4\na c 9\n", &options).unwrap().instance
}

#[test]
fn it_solves() {
    let mut options = Options::default();
    assert_eq!(cost(bagwise::solve(&ring(), &options)), Ok(10.0));
    (options.engine, options.method, options.rounds) = (Some(Engine::Paper), Some(Method::Rounding), Some(2));
    (options.seed, options.balance, options.memory) = (7, true, 64);
    let on_progress = |progress: Progress| assert!(progress.done <= progress.total);
    assert_eq!(cost(bagwise::solve_with_progress(&ring(), &options, on_progress)), Ok(10.0));
    assert!(bagwise::decompose(&ring(), false).starts_with("s td "));
}

#[test]
fn it_steps() {
    let mut run = Run::new(&ring(), &Options::default());
    let bag = run.go_to_stage(Stage::Profiles).bag.unwrap();
    for row in run.table(bag, 0, 50).unwrap().rows {
        assert!(matches!(
            row.verdict,
            Verdict::Alive
                | Verdict::Invalid { service: _ }
                | Verdict::DeadEnd
                | Verdict::Stranded
                | Verdict::Dominated { by: _ }
                | Verdict::Hopeless
        ));
        assert_eq!(run.cell(bag, row.cell, None).unwrap().row.profile, row.profile);
        assert_eq!(run.profiles(bag, row.cell, 0, 1).unwrap().total, row.profiles);
    }
    while !run.frame().last {
        assert!(is_of_release_1(&run.next_bag().step));
    }
    assert_eq!(run.routes(0).unwrap().paths.len(), 2);
    assert_eq!((cost(run.answer().unwrap()), run.optimum()), (Ok(10.0), Some(10.0)));
}
