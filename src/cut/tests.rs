use proptest::prelude::*;
use rand::seq::IteratorRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::plan::plan;
use super::*;
use crate::dp::{Candidate, Misfit, Terms, Verdict};
use crate::ids::VertexId;
use crate::instance::{Demand, Instance};
use crate::testing::{self, seeded};

const EXACT: Purpose = Purpose { rounding: false, inspect: false };
const ROUNDING: Purpose = Purpose { rounding: true, inspect: false };

fn feasible(seed: u64, vertices: u32, edges: u32) -> Problem {
    let mut rng = Pcg32::seed_from_u64(seed);
    let problems = std::iter::repeat_with(|| testing::problem(rng.random(), vertices, edges));
    let solvable =
        |problem: &Problem| problem.k > 0 && problem.check(&problem.edges().collect::<Vec<_>>()).meets_all();
    problems.into_iter().find(solvable).unwrap()
}

fn build(problem: &Problem, decomposition: &Decomposition, purpose: Purpose) -> (Tables, DpGraph) {
    let (meter, mut graph) = (&mut Meter::unlimited(), DpGraph::default());
    let mut tables = Tables::new(problem, decomposition, purpose, meter).unwrap();
    for bag in decomposition.upward() {
        tables.fill(Context { problem, decomposition }, Pass::Cuts, bag, &mut graph, meter).unwrap();
    }
    graph.close(problem, decomposition.top(), &tables.cells(decomposition.top()), meter).unwrap();
    (tables, graph)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_cheapest_tree_is_the_optimum(seed: u64, balanced: bool, inspect: bool) {
        let problem = feasible(seed, 7, 11);
        let decomposition = plan(&problem).decomposition(&problem, balanced);
        let (_, graph) = build(&problem, &decomposition, Purpose { inspect, ..EXACT });
        let edges = graph.edges(graph.cheapest_tree(graph.source()).into_iter().map(|(_, way)| way));
        prop_assert!(testing::is_feasible(&problem.instance, &edges));
        prop_assert_eq!(testing::cost(&problem.instance, &edges), graph.cost(graph.source()));
        prop_assert_eq!(Some(graph.cost(graph.source())), testing::brute_force(&problem.instance));
    }

    #[test]
    fn a_row_shows_what_its_edges_have_and_need(seed: u64, rounding: bool) {
        let problem = feasible(seed, 7, 11);
        let decomposition = plan(&problem).decomposition(&problem, false);
        let (tables, _) = build(&problem, &decomposition, Purpose { inspect: true, rounding });
        for bag in decomposition.upward() {
            for row in 0..tables.row_count(bag) {
                let verdict = tables.summary(&problem, bag, row).verdict;
                let short = |table: &CutTable| table.entries.iter().any(|entry| entry.need > entry.rest);
                prop_assert_eq!(tables.cut_tables(&problem, bag, row).iter().any(short), verdict == Verdict::Hopeless);
                let Some(TightCut { entry, terminal, cut, root }) = tables.tightest(&problem, bag, row) else { continue };
                let size = cut.edges.len() + cut.vertices.len();
                prop_assert_eq!(terminal.is_some(), entry.need > 0);
                if let Some(terminal) = terminal {
                    let mut own = problem.memberships[terminal].iter().map(|&at| &problem.requirements[at]);
                    prop_assert!(own.any(|due| due.root == root && due.k == size + entry.need));
                } else {
                    prop_assert!(size >= entry.have + entry.cut.len());
                }
            }
        }
    }

    #[test]
    fn a_cells_rivals_are_all_the_terms_that_give_it_or_lose_to_it(seed: u64, rounding: bool) {
        let problem = feasible(seed, 7, 13);
        let decomposition = plan(&problem).decomposition(&problem, false);
        let (tables, _) = build(&problem, &decomposition, Purpose { inspect: true, rounding });
        for bag in decomposition.upward() {
            tables.replay(Context { problem: &problem, decomposition: &decomposition }, bag, |replay| {
                let terms: Vec<_> = replay.ascending(0).map(|term| replay.evaluate(&term)).collect();
                for cell in 0..tables.cells(bag).len().min(4) {
                    let is_rival = |(way, row): &&(Candidate, Vec<u64>)| match way.misfit {
                        Some(Misfit::Dominated { .. }) => replay.dominates(cell, row, way.cost()),
                        _ => way.rows == [cell],
                    };
                    let (rivals, is_complete) = replay.rivals(cell);
                    assert_eq!((rivals.len(), is_complete), (terms.iter().filter(is_rival).count(), true));
                }
            });
        }
    }

    #[test]
    fn the_best_completion_in_each_bag_is_the_optimum(seed: u64) {
        let problem = feasible(seed, 7, 11);
        let decomposition = plan(&problem).decomposition(&problem, false);
        let (meter, mut graph) = (&mut Meter::unlimited(), DpGraph::default());
        let mut tables = Tables::new(&problem, &decomposition, Purpose { inspect: true, ..EXACT }, meter).unwrap();
        let optimum = testing::brute_force(&problem.instance);
        for bag in decomposition.upward() {
            tables.fill(Context { problem: &problem, decomposition: &decomposition }, Pass::Cuts, bag, &mut graph, meter).unwrap();
            let mut costs = Vec::new();
            for row in 0..tables.row_count(bag) {
                let Some(edges) = tables.completion(&problem, bag, row) else { continue };
                prop_assert!(problem.check(&edges).meets_all());
                prop_assert!(tables.edges(&problem, bag, row).iter().all(|edge| edges.contains(edge)));
                costs.push(problem.cost(&edges));
            }
            prop_assert_eq!(costs.into_iter().reduce(f64::min), optimum);
        }
    }

    #[test]
    fn every_tree_for_the_rounding_does_what_it_claims(seed: u64) {
        let problem = feasible(seed, 7, 12);
        let (_, graph) = build(&problem, &plan(&problem).decomposition(&problem, false), ROUNDING);
        let rng = &mut Pcg32::seed_from_u64(seed);
        for _ in 0..10 {
            let (mut tree, mut stack) = (Vec::new(), vec![graph.source()]);
            while let Some(cell) = stack.pop() {
                tree.push(graph.transitions(cell).choose(rng).unwrap());
                stack.extend(graph.children(tree[tree.len() - 1]));
            }
            let edges = graph.edges(tree.iter().copied());
            let claimed: f64 = tree.iter().map(|&way| graph.action(way).cost).sum();
            prop_assert_eq!(claimed, testing::cost(&problem.instance, &edges));
            for (requirement, served) in problem.requirements.iter().zip(problem.check(&edges).served) {
                let claims = |group| tree.iter().any(|&way| graph.action(way).covers.contains(&group));
                prop_assert!(served.is_some() || !requirement.group.is_none_or(claims));
            }
        }
    }

    #[test]
    fn the_graph_for_the_rounding_holds_the_optimum(seed: u64) {
        let problem = feasible(seed, 8, 14);
        let decomposition = plan(&problem).decomposition(&problem, false);
        let (_, exact) = build(&problem, &decomposition, EXACT);
        let (_, graph) = build(&problem, &decomposition, ROUNDING);
        prop_assert_eq!(testing::cheapest_cover(&graph, problem.groups.len()), Some(exact.cost(exact.source())));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// These are large enough for the index, for rows of many words and for rearranging.
    #[test]
    fn the_order_of_the_steps_does_not_change_the_optimum(seed: u64) {
        let problem = feasible(seed, 14, 30);
        let (_, free) = build(&problem, &plan_within(&problem, u64::MAX).decomposition(&problem, false), EXACT);
        let (_, bound) = build(&problem, &plan(&problem).decomposition(&problem, false), Purpose { inspect: true, ..EXACT });
        let edges = free.edges(free.cheapest_tree(free.source()).into_iter().map(|(_, way)| way));
        prop_assert!(testing::is_feasible(&problem.instance, &edges));
        prop_assert_eq!(testing::cost(&problem.instance, &edges), bound.cost(bound.source()));
    }
}

/// The last vertex needs `k` paths to the first.
fn from_edges(vertices: u32, edges: impl IntoIterator<Item = ([u32; 2], f64)>, k: u32) -> Problem {
    let demands = vec![Demand { root: VertexId(0), group: vec![VertexId(vertices - 1)], k }];
    Problem::new(std::rc::Rc::new(Instance { demands, ..testing::graph(vertices, edges) }))
}

fn clique(size: u32, k: u32) -> Problem {
    let edges = (0..size).flat_map(|u| (0..u).map(move |v| ([u, v], f64::from(1 + (7 * u + 3 * v) % 11))));
    from_edges(size, edges, k)
}

#[test]
fn a_large_k_takes_the_cheapest_of_hundreds_of_parallel_edges() {
    let edges = (1..=300).rev().flat_map(|cost| [([0, 1], f64::from(cost)), ([1, 2], 1e12)]);
    let problem = from_edges(3, edges, 70);
    let (_, graph) = build(&problem, &plan(&problem).decomposition(&problem, false), EXACT);
    assert_eq!(graph.cost(graph.source()), 70e12 + 70.0 * 71.0 / 2.0);
}

#[test]
fn a_hopeless_width_is_refused_before_any_table() {
    let problem = clique(40, 1);
    let decomposition = plan(&problem).decomposition(&problem, false);
    let refusal = Tables::new(&problem, &decomposition, EXACT, &mut Meter::unlimited()).err();
    assert_eq!(refusal, Some(Exceeded::Width { max: 17 }));
}

#[test]
fn tables_stop_at_the_memory_budget() {
    let problem = clique(11, 3);
    let decomposition = plan(&problem).decomposition(&problem, false);
    let (meter, graph) = (&mut Meter::new(4 << 20, u64::MAX), &mut DpGraph::default());
    let mut tables = Tables::new(&problem, &decomposition, EXACT, meter).unwrap();
    let context = Context { problem: &problem, decomposition: &decomposition };
    let outcome =
        decomposition.upward().try_for_each(|bag| tables.fill(context, Pass::Cuts, bag, graph, meter));
    assert_eq!(outcome, Err(Exceeded::Memory));
}
