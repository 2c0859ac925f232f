//! A guess at the work of the tables, quick enough to be made for many sets of edges.

use crate::decomposition::{Elimination, Heuristic};
use crate::ids::VertexId;
use crate::problem::Problem;

/// No table takes a bag of more vertices than this, however well it is chosen.
const MAX_BAG: usize = 22;

/// The work of one bag, in nanoseconds: so much, and so much more for each of its estimated rows.
const BAG_WORK: (f64, f64) = (3000.0, 30.0);

/// The work in nanoseconds, and the width with the roots. A hopeless problem has no end of both.
pub(crate) fn outlook(problem: &Problem) -> (f64, usize) {
    let growth = match problem.k {
        1 => 3.0,
        k => 3.0 + k.min(4) as f64 + f64::from(u8::from(problem.vertex_disjoint())),
    };
    let roots = problem.roots.len();
    let judged = |sizes: Vec<usize>| {
        let rows = |&size: &usize| (1..(size + roots).min(99)).fold(1.0, |rows, _| rows * growth);
        let work: f64 = sizes.iter().map(|size| BAG_WORK.0 + BAG_WORK.1 * rows(size)).sum();
        (work, (sizes.into_iter().max().unwrap_or(0) + roots).saturating_sub(1))
    };
    let own = |bag: &Vec<VertexId>| bag.iter().filter(|&&vertex| !problem.is_root(vertex)).count();
    let supplied = problem.instance.decomposition.as_ref().map(|tree| tree.bags.iter().map(own).collect());
    let guesses = supplied.into_iter().chain(bag_sizes(problem)).map(judged);
    guesses.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, usize::MAX))
}

/// The sizes of the bags of a min-degree order, without the roots; none if one is hopeless.
fn bag_sizes(problem: &Problem) -> Option<Vec<usize>> {
    let elimination = Elimination::new(&problem.instance, &problem.roots, Heuristic::MinDegree, 0);
    let sizes = elimination.order.iter().map(|step| step.neighbours.len() + 1);
    (elimination.width() < MAX_BAG).then(|| sizes.chain([elimination.core.len()]).collect())
}
