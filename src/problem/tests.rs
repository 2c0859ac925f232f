use proptest::prelude::*;

use super::{Flow, distinct};
use crate::ids::{EdgeId, VertexId};
use crate::instance::Connectivity;
use crate::testing::{self, disjoint_paths, is_feasible, seeded};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn paths_are_disjoint_and_as_many_as_the_maximum_flow(seed: u64) {
        let instance = testing::instance(seed, 12, 30);
        let all: Vec<EdgeId> = instance.edge_ids().collect();
        let (root, terminal) = (VertexId(0), VertexId(1));
        let paths = Flow::new(&instance, &all).paths(root, terminal, 99);
        prop_assert_eq!(paths.len() as u32, disjoint_paths(&instance, &all, root, terminal));
        prop_assert_eq!(distinct(paths.concat()).len(), paths.concat().len());
        let mut inner = Vec::new();
        for path in &paths {
            let mut visited = vec![root];
            for &edge in path {
                let at = visited[visited.len() - 1];
                prop_assert!(instance.edge_ends(edge).contains(&at));
                visited.push(instance.edges[edge].other(at));
            }
            prop_assert_eq!(visited.pop(), Some(terminal));
            prop_assert_eq!(distinct(visited.clone()).len(), visited.len());
            inner.extend_from_slice(&visited[1..]);
        }
        if instance.connectivity == Connectivity::Vertex {
            prop_assert_eq!(distinct(inner.clone()).len(), inner.len());
        }
    }

    #[test]
    fn a_cut_is_as_small_as_the_flow_and_parts_its_ends(seed: u64) {
        let instance = testing::instance(seed, 12, 24);
        let all: Vec<EdgeId> = instance.edge_ids().collect();
        let (root, terminal) = (VertexId(0), VertexId(1));
        let cut = Flow::new(&instance, &all).cut(root, terminal, 99).unwrap();
        prop_assert_eq!((cut.edges.len() + cut.vertices.len()) as u32, disjoint_paths(&instance, &all, root, terminal));
        let survives = |edge: &EdgeId| {
            !cut.edges.contains(edge) && !instance.edge_ends(*edge).iter().any(|end| cut.vertices.contains(end))
        };
        let left: Vec<EdgeId> = instance.edge_ids().filter(survives).collect();
        prop_assert_eq!(disjoint_paths(&instance, &left, root, terminal), 0);
        prop_assert!(cut.side.contains(&terminal) && !cut.side.contains(&root));
    }

    #[test]
    fn the_check_agrees_with_one_flow_for_each_pair(seed: u64) {
        let problem = testing::problem(seed, 12, 26);
        let all: Vec<EdgeId> = problem.edges().collect();
        prop_assert_eq!(problem.blockage(&all).is_none(), is_feasible(&problem.instance, &all));
    }

    #[test]
    fn stripping_leaves_a_minimal_solution(seed: u64) {
        let problem = testing::problem(seed, 8, 20);
        let all: Vec<EdgeId> = problem.edges().collect();
        if is_feasible(&problem.instance, &all) {
            let kept = problem.strip(&all, |_| true);
            prop_assert!(is_feasible(&problem.instance, &kept));
            prop_assert_eq!(problem.cost(&kept), testing::cost(&problem.instance, &kept));
            for position in 0..kept.len() {
                prop_assert!(!is_feasible(&problem.instance, &[&kept[..position], &kept[position + 1..]].concat()));
            }
        }
    }
}
