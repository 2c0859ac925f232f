//! Runs that nobody watches: the same steps, taken to the end at once.

use std::rc::Rc;

use super::solver::{Listener, Setup, Solver};
use super::{Answer, Progress};
use crate::decomposition::{Elimination, balance};
use crate::ids::BagId;
use crate::instance::Instance;
use crate::options::{Engine, Method, Options};
use crate::problem::Problem;

/// When the rounding could take over, the exact method gets about this many nanoseconds.
const EXACT_WORK: u64 = 10_000_000_000;

/// Solves an instance. The time is linear in its size for a fixed width and k, and exponential in those.
///
/// ```
/// use bagwise::{Answer, Instance, Options};
///
/// // Two edge-disjoint paths from `a` to the root take the whole triangle.
/// let instance = Instance::from_json(
///     r#"{"nodes": [{"id": "r"}, {"id": "a"}, {"id": "b"}], "root": "r", "demands": [{"group": ["a"], "k": 2}],
///         "edges": [{"source": "r", "target": "a", "cost": 3}, {"source": "a", "target": "b"},
///                   {"source": "b", "target": "r"}]}"#,
/// )?;
/// let Answer::Optimal(solution) = bagwise::solve(&instance, &Options::default()) else { panic!() };
/// assert_eq!(solution.cost, 5.0);
/// assert_eq!(solution.paths[0].edges.len(), 2);
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub fn solve(instance: &Instance, options: &Options) -> Answer {
    run_to_end(Rc::new(Problem::new(Rc::new(instance.clone()))), options, None)
}

/// As [`solve`], and calls `on_progress` every few milliseconds of a long run.
pub fn solve_with_progress(
    instance: &Instance,
    options: &Options,
    on_progress: impl Fn(Progress) + 'static,
) -> Answer {
    run_to_end(Rc::new(Problem::new(Rc::new(instance.clone()))), options, Some(Rc::new(on_progress)))
}

fn run_to_end(problem: Rc<Problem>, options: &Options, listener: Option<Listener>) -> Answer {
    let attempt = |method: Method, most_work: u64| {
        let setup =
            Setup { engine: options.engine.unwrap_or(Engine::Cut), method, watched: false, most_work };
        let mut solver = Solver::new(problem.clone(), options, setup, listener.clone());
        solver.reach(usize::MAX);
        solver.answer().expect("a run that has reached its end has an answer")
    };
    if options.method.is_some() || problem.groups.is_empty() {
        return attempt(options.method.unwrap_or(Method::Exact), u64::MAX);
    }
    match attempt(Method::Exact, EXACT_WORK) {
        Answer::Limit { .. } => match attempt(Method::Rounding, u64::MAX) {
            Answer::Limit { .. } => attempt(Method::Exact, u64::MAX),
            rounded => rounded,
        },
        exact => exact,
    }
}

/// A tree decomposition of the whole network in PACE's `.td` format, with the vertices numbered from 1.
///
/// It is the instance's own if it has one, and otherwise the best of several min-fill and min-degree
/// orders. If `balanced`, it is rebuilt to height O(log n) below its first bag.
///
/// ```
/// let path = r#"{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
///                "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#;
/// let td = bagwise::decompose(&bagwise::Instance::from_json(path)?, false);
/// assert_eq!(td, "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n");
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub fn decompose(instance: &Instance, balanced: bool) -> String {
    let tree = match &instance.decomposition {
        Some(tree) => crate::decomposition::connected(tree.clone()),
        None => Elimination::best(instance, &[], 16.0).tree(),
    };
    let tree = if balanced { balance(&tree, BagId(0)) } else { tree };
    let largest = tree.bags.iter().map(Vec::len).max().unwrap_or(0);
    let mut text = format!("s td {} {largest} {}\n", tree.bags.len(), instance.vertex_count());
    for (position, bag) in tree.bags.iter().enumerate() {
        text += &format!("b {}", position + 1);
        text.extend(bag.iter().map(|vertex| format!(" {}", vertex.0 + 1)));
        text.push('\n');
    }
    text.extend(tree.links.iter().map(|[a, b]| format!("{} {}\n", a.0 + 1, b.0 + 1)));
    text
}
