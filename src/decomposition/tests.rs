use std::rc::Rc;

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{Annealing, BagKind, Decomposition, Elimination, Heuristic, PROOF_WORK, Plan, width_bound};
use crate::ids::{BagId, VertexId};
use crate::instance::Instance;
use crate::problem::Problem;
use crate::testing::{self, seeded};

/// Checks the three rules and the normal form from their definitions.
fn assert_normal(problem: &Problem, decomposition: &Decomposition) {
    let bags = &decomposition.bags;
    let is_topmost = |bag: BagId, vertices: &[VertexId]| {
        let holds = |bag: BagId| vertices.iter().all(|vertex| bags[bag].vertices.contains(vertex));
        holds(bag) && !bags[bag].parent.is_some_and(holds)
    };
    for vertex in problem.instance.vertex_ids() {
        let tops: Vec<_> = decomposition.upward().filter(|&bag| is_topmost(bag, &[vertex])).collect();
        assert_eq!(tops, [decomposition.topmost[vertex]]);
    }
    for edge in problem.edges() {
        let homes: Vec<_> = decomposition.upward().filter(|&bag| bags[bag].edges.contains(&edge)).collect();
        assert!(homes.len() == 1 && is_topmost(homes[0], &problem.instance.edge_ends(edge)));
    }
    for id in decomposition.upward() {
        let bag = &bags[id];
        assert!(problem.roots.iter().all(|root| bag.vertices.contains(root)));
        assert!(bag.children.is_some() || bag.edges.is_empty());
        assert!(bag.kind != BagKind::Padding || bag.vertices == problem.roots);
        assert_eq!(bag.parent.is_none(), id == decomposition.top());
        for child in bag.children.into_iter().flatten() {
            assert!(child < id && bags[child].parent == Some(id) && decomposition.is_within(child, id));
        }
    }
}

/// A long, thin network: each vertex is joined to some of the `reach` before it, or to the first.
fn thin(seed: u64, count: u32, reach: u32) -> Problem {
    let mut rng = Pcg32::seed_from_u64(seed);
    let hub = rng.random_range(0.0..0.3);
    let edges = (0..count)
        .flat_map(|v| std::iter::repeat_n(v, reach as usize))
        .map(|v| [if rng.random_bool(hub) { 0 } else { v.saturating_sub(rng.random_range(1..=reach)) }, v]);
    Problem::new(Rc::new(graph(count, edges)))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn computed_decompositions_are_valid_and_normal(seed: u64, balanced: bool) {
        let problem = testing::problem(seed, 20, 30);
        assert_normal(&problem, &Plan::new(&problem, 4.0).decomposition(&problem, balanced));
    }

    #[test]
    fn a_supplied_decomposition_keeps_its_bags_and_its_top(seed: u64) {
        let mut instance = testing::instance(seed, 12, 20);
        let tree = Elimination::best(&instance, &[], 4.0, 0).0.tree();
        prop_assert_eq!(tree.validate(&instance), Ok(()));
        instance.decomposition = Some(tree.clone());
        let problem = Problem::new(Rc::new(instance));
        let decomposition = Plan::new(&problem, 4.0).decomposition(&problem, false);
        assert_normal(&problem, &decomposition);
        let originals = decomposition.bags.iter().filter(|bag| bag.kind == BagKind::Original);
        prop_assert_eq!(originals.count(), tree.bags.len());
        prop_assert!(tree.bags[0].iter().all(|vertex| decomposition.topmost[*vertex] == decomposition.top()));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn balanced_decompositions_are_valid_and_low(seed: u64, count in 2..600u32, reach in 1..4u32) {
        let problem = thin(seed, count, reach);
        let plan = Plan::new(&problem, 4.0);
        let balanced = plan.decomposition(&problem, true);
        assert_normal(&problem, &balanced);
        prop_assert!(balanced.width() < 3 * (plan.decomposition(&problem, false).width() + 1));
        prop_assert!(balanced.height() as u32 <= 3 * count.ilog2() + 4);
    }
}

fn graph(count: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> Instance {
    testing::graph(count, edges.into_iter().map(|ends| (ends, 1.0)))
}

fn grid(side: u32) -> Instance {
    let lines = (0..side).flat_map(|a| (1..side).map(move |b| (a, b)));
    graph(
        side * side,
        lines.flat_map(|(a, b)| [[a * side + b - 1, a * side + b], [(b - 1) * side + a, b * side + a]]),
    )
}

/// The best over all orders, by way of every set of vertices that may leave first.
fn treewidth(instance: &Instance) -> usize {
    let ends = || instance.edges.iter().map(|edge| edge.ends.map(|end| 1usize << end.0));
    let mut widths = vec![0; 1 << instance.vertex_count()];
    for set in 1..widths.len() {
        let leaving_last = |last: usize| {
            let (mut reached, mut before) = (last, 0);
            while std::mem::replace(&mut before, reached) != reached {
                reached = ends()
                    .filter(|[u, v]| (u | v) & before & set != 0)
                    .fold(reached, |all, [u, v]| all | u | v);
            }
            ((reached & !set).count_ones() as usize).max(widths[set ^ last])
        };
        let members = (0..instance.vertex_count()).map(|v| 1 << v).filter(|bit| set & bit != 0);
        widths[set] = members.map(leaving_last).min().unwrap();
    }
    widths[widths.len() - 1]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn on_a_small_network_the_width_and_its_bound_are_the_treewidth(seed: u64, count in 1..12u32, edges in 0..45) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let instance = graph(count, (0..edges).map(|_| [(); 2].map(|()| rng.random_range(0..count))));
        let least = treewidth(&instance);
        prop_assert_eq!(width_bound(&instance, &[], usize::MAX, PROOF_WORK), least);
        let ranks: Vec<usize> = (0..count as usize).collect();
        let start = Elimination::new(&instance, &[], Heuristic::Ranked(&ranks), 0);
        let annealed = Annealing::new(&instance, &[], &start, 0, 16.0).unwrap().run(2_000_000, least);
        prop_assert_eq!(annealed.width(), least);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The network is larger than any window, and its own order is far from the best.
    #[test]
    fn annealing_finds_a_planted_width_and_the_bound_stays_below_it(seed: u64, width in 3..7usize) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let (mut cliques, mut edges) = (vec![Vec::from_iter(0..width as u32)], Vec::new());
        for vertex in width as u32..200 {
            let mut clique = cliques[cliques.len().saturating_sub(rng.random_range(1..4))].clone();
            edges.extend(clique.iter().filter(|_| rng.random_bool(0.7)).map(|&other| [vertex, other]));
            clique[rng.random_range(0..width)] = vertex;
            cliques.push(clique);
        }
        let instance = graph(200, edges);
        let ranks: Vec<usize> = (0..200).map(|vertex| 200 - vertex + rng.random_range(0..12)).collect();
        let start = Elimination::new(&instance, &[], Heuristic::Ranked(&ranks), 0);
        let annealed = Annealing::new(&instance, &[], &start, 0, 16.0).unwrap().run(100_000_000, width);
        prop_assert_eq!(annealed.tree().validate(&instance), Ok(()));
        prop_assert!(start.width() > width && annealed.width() <= width);
        prop_assert!(width_bound(&instance, &[], usize::MAX, 1_000_000) <= annealed.width());
    }
}

#[test]
fn a_grid_gets_the_width_of_its_side_and_a_small_one_the_proof() {
    assert_eq!(Elimination::best(&grid(12), &[], 16.0, 0).0.width(), 12);
    assert_eq!(width_bound(&grid(6), &[], usize::MAX, PROOF_WORK), 6);
}
