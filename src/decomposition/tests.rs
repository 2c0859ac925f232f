use std::rc::Rc;

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{BagKind, Decomposition, Plan};
use crate::ids::{BagId, VertexId};
use crate::instance::{Edge, Instance, Key, Vertex};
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
    let mut instance = Instance::default();
    let hub = rng.random_range(0.0..0.3);
    for v in 0..count {
        instance.vertices.push(Vertex::new(Key::Number(v.into())));
        for _ in 0..reach {
            let u = if rng.random_bool(hub) { 0 } else { v.saturating_sub(rng.random_range(1..=reach)) };
            instance.edges.push(Edge { ends: [VertexId(u), VertexId(v)], cost: 1.0 });
        }
    }
    Problem::new(Rc::new(instance))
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
        let tree = super::Elimination::best(&instance, &[], 4.0).tree();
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
