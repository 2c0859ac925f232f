use std::rc::Rc;

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{Flow, Problem, distinct};
use crate::ids::{EdgeId, VertexId};
use crate::instance::{Connectivity, Demand, Instance};
use crate::meter::Meter;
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
        prop_assert_eq!(problem.blockage(&all, &mut Meter::unlimited()).unwrap().is_none(), is_feasible(&problem.instance, &all));
    }

    #[test]
    fn among_many_roots_each_pair_is_served_exactly_if_it_has_its_paths(seed: u64) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let mut instance = testing::network(rng, 18, 32);
        let count = instance.vertex_count() as u32;
        for _ in 0..rng.random_range(5..80u32) {
            let [root, member] = [(); 2].map(|()| VertexId(rng.random_range(0..count)));
            instance.demands.push(Demand { root, group: vec![member], k: rng.random_range(1..4) });
        }
        let problem = Problem::new(Rc::new(instance));
        let all: Vec<EdgeId> = problem.edges().collect();
        let check = problem.check(&all);
        for (own, served) in problem.requirements.iter().zip(&check.served) {
            let is_met = |edges| disjoint_paths(&problem.instance, edges, own.root, own.members[0]) >= own.k as u32;
            prop_assert_eq!([is_met(&all), is_met(&check.used)], [served.is_some(); 2]);
        }
    }

    #[test]
    fn fewer_roots_leave_the_solutions_and_their_costs(seed: u64) {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let mut instance = testing::network(rng, 7, 18);
        let count = instance.vertex_count() as u32;
        for _ in 0..4 {
            let [root, members @ ..] = [(); 3].map(|()| VertexId(rng.random_range(0..count)));
            let [size, k] = [(); 2].map(|()| 1 + u32::from(rng.random_bool(0.25)));
            instance.demands.push(Demand { root, group: members[..size as usize].to_vec(), k });
        }
        let problem = Problem::new(Rc::new(instance));
        let Some(fewer) = problem.with_fewer_roots() else { return Ok(()) };
        prop_assert!(fewer.roots.len() < problem.roots.len());
        for _ in 0..10 {
            let edges: Vec<EdgeId> = problem.edges().filter(|_| rng.random_bool(0.5)).collect();
            prop_assert_eq!(is_feasible(&fewer.instance, &edges), is_feasible(&problem.instance, &edges));
            prop_assert_eq!(fewer.cost(&edges), problem.cost(&edges));
        }
    }

    /// Sparse networks, so that most members of a large group are blocked, by cuts near and far.
    #[test]
    fn a_large_group_is_served_exactly_if_a_member_has_its_paths(seed: u64, k in 1..5u32) {
        let mut instance = testing::network(&mut Pcg32::seed_from_u64(seed), 40, 60);
        let (root, group): (_, Vec<_>) = (VertexId(0), instance.vertex_ids().skip(1).collect());
        let all: Vec<EdgeId> = instance.edge_ids().collect();
        let most = group.iter().map(|&member| disjoint_paths(&instance, &all, root, member)).max().unwrap();
        instance.demands.push(Demand { root, group, k });
        let problem = Problem::new(Rc::new(instance));
        let check = problem.check(&all);
        prop_assert_eq!(check.meets_all(), most >= k);
        prop_assert!(most < k || is_feasible(&problem.instance, &check.used));
        let routes = problem.routes(&mut Flow::new(&problem.instance, &all), 0, None);
        prop_assert_eq!(routes.paths.len() as u32, most.min(k));
    }

    #[test]
    fn improving_gives_a_solution_that_is_no_dearer(seed: u64, is_complete: bool) {
        let problem = testing::problem(seed, 10, 24);
        let all: Vec<EdgeId> = problem.edges().collect();
        if is_feasible(&problem.instance, &all) {
            let start = if is_complete { problem.strip(&all, |_| true).used } else { all[..all.len() / 4].to_vec() };
            let found = problem.improve(&all, &start, 300_000, &mut Meter::unlimited());
            prop_assert!(is_feasible(&problem.instance, &found));
            prop_assert!(!is_complete || problem.cost(&found) <= problem.cost(&start));
        }
    }

    #[test]
    fn stripping_leaves_a_minimal_solution(seed: u64) {
        let problem = testing::problem(seed, 8, 20);
        let all: Vec<EdgeId> = problem.edges().collect();
        if is_feasible(&problem.instance, &all) {
            let kept = problem.strip(&all, |_| true).used;
            prop_assert!(is_feasible(&problem.instance, &kept));
            prop_assert_eq!(problem.cost(&kept), testing::cost(&problem.instance, &kept));
            for position in 0..kept.len() {
                prop_assert!(!is_feasible(&problem.instance, &[&kept[..position], &kept[position + 1..]].concat()));
            }
        }
    }
}

/// The edges that the check looks at, for one group that no member can serve.
fn work_of_refusing(
    count: u32,
    k: u32,
    edges: impl Iterator<Item = [u32; 2]>,
    group: impl Iterator<Item = u32>,
) -> u64 {
    let problem = Problem::new(Rc::new(Instance {
        demands: vec![Demand { root: VertexId(0), group: group.map(VertexId).collect(), k }],
        ..testing::graph(count, edges.map(|ends| (ends, 1.0)))
    }));
    let check = problem.check(&problem.edges().collect::<Vec<_>>());
    assert!(!check.meets_all());
    check.work
}

#[test]
fn the_check_is_near_linear_in_nested_pairs() {
    const N: u32 = 12_000;
    let (edge, vertex) = (Connectivity::Edge, Connectivity::Vertex);
    for (rails, k, connectivity, most) in [
        (1, 1, edge, 400),
        (6, 1, edge, 400),
        (6, 3, edge, 400),
        (2, 2, vertex, 400),
        (30, 2, vertex, 400),
        (6, 3, vertex, 450),
    ] {
        let pair = |v: u32| Demand { root: VertexId(N / 2 + v), group: vec![VertexId(N / 2 - 1 - v)], k };
        let rungs = (0..N).filter(|v| v % rails > 0).map(|v| [v - 1, v]);
        let edges = (rails..N).map(|v| [v - rails, v]).chain(rungs);
        let problem = Problem::new(Rc::new(Instance {
            demands: (0..N / 2 - rails).map(pair).collect(),
            connectivity,
            ..testing::graph(N, edges.map(|ends| (ends, 1.0)))
        }));
        let check = problem.check(&problem.edges().collect::<Vec<_>>());
        assert!(check.meets_all() && check.work < most * u64::from(N), "{rails} rails: {}", check.work);
    }
}

#[test]
fn the_check_is_near_linear_in_the_size_of_a_group() {
    const N: u32 = 12_000;
    let path = || (1..N).map(|v| [v - 1, v]);
    let ladder = || (2..N).map(|v| [v - 2, v]).chain((0..N / 2).map(|rung| [2 * rung, 2 * rung + 1]));
    let leaves = || (0..N).map(|v| [v, N + v]);
    let ears = || (0..N - 1).flat_map(|v| [[v, N + v], [v + 1, N + v]]);
    for work in [
        work_of_refusing(N, 2, path(), 1..N),
        work_of_refusing(N, 2, path(), (1..N).rev()),
        work_of_refusing(N, 3, ladder(), (1..N).rev()),
        work_of_refusing(2 * N, 2, ladder().chain(leaves()), N..2 * N),
        work_of_refusing(2 * N, 3, ladder().chain(ears()), N..2 * N - 1),
    ] {
        assert!(work < 400 * u64::from(N), "{work}");
    }
}
