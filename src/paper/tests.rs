use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::consistency::{Pair, is_consistent};
use super::rules::vertex_takes_colour;
use super::{Colouring, Layout, Purchase, Tables, Trace, edge_takes_colour, global_sets};
use crate::decomposition::{Elimination, Heuristic, Plan};
use crate::dp::{CellId, Context, DpGraph, Pass};
use crate::ids::BagId;
use crate::meter::Meter;
use crate::problem::{Problem, distinct};
use crate::testing::{self, seeded};

proptest! {
    #![proptest_config(seeded(600))]

    /// Lemma 3.1 for `tc`, and Lemma 6.1 for `tc*` with Z.
    #[test]
    fn the_local_rules_give_the_global_definition(seed: u64, balanced: bool, literal: bool) {
        let problem = &testing::problem(seed, 14, 26);
        let elimination = Elimination::new(&problem.instance, &problem.roots, Heuristic::MinDegree, seed);
        let decomposition = &Plan::Eliminated { elimination, top: None }.decomposition(problem, balanced);
        let layout = Layout::new(problem, decomposition).unwrap();
        let layout = if literal { layout.literal() } else { layout };
        let mut rng = Pcg32::seed_from_u64(seed);
        let mut colours = |count: usize| (0..count).map(|_| rng.random_bool(0.85).then(|| rng.random_range(0..2))).collect();
        let colouring = Colouring { edges: colours(problem.instance.edge_count()), vertices: colours(problem.instance.vertex_count()) };
        for colour in 0..2 {
            let local = Trace::new(problem, decomposition, &layout, &colouring, colour);
            for bag in decomposition.upward() {
                let [gamma, delta] = global_sets(Context { problem, decomposition }, &layout, &colouring, colour, bag);
                prop_assert_eq!(&local.gamma[bag], &gamma);
                prop_assert_eq!(&local.delta[bag], &delta);
            }
        }
    }
}

/// Every way to colour a purchase.
fn colourings(problem: &Problem, purchase: &Purchase) -> Vec<Colouring> {
    let instance = &problem.instance;
    let edges = instance.edge_ids().map(|edge| purchase.edges.contains(&edge).then_some(0)).collect();
    let is_bought = |vertex| problem.price(vertex) == 0.0 || purchase.vertices.contains(&vertex);
    let vertices = instance.vertex_ids().map(|vertex| is_bought(vertex).then_some(0)).collect();
    let mut all = vec![Colouring { edges, vertices }];
    let mut vary = |paint: &dyn Fn(&mut Colouring, usize)| {
        all = all.iter().flat_map(|colouring| std::iter::repeat_n(colouring.clone(), problem.k)).collect();
        all.iter_mut().enumerate().for_each(|(position, colouring)| paint(colouring, position % problem.k));
    };
    for &edge in purchase.edges.iter().filter(|&&edge| edge_takes_colour(problem, edge)) {
        vary(&|colouring, colour| colouring.edges[edge] = Some(colour));
    }
    for vertex in
        instance.vertex_ids().filter(|&vertex| is_bought(vertex) && vertex_takes_colour(problem, vertex))
    {
        vary(&|colouring, colour| colouring.vertices[vertex] = Some(colour));
    }
    all
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_cell_is_the_set_of_profiles_over_all_colourings(seed: u64) {
        let problem = &testing::problem(seed, 5, 6);
        prop_assume!(problem.k > 0);
        let decomposition = &Plan::new(problem, 4.0).decomposition(problem, false);
        let (context, meter) = (Context { problem, decomposition }, &mut Meter::unlimited());
        let mut tables = Tables::new(context).unwrap();
        decomposition.upward().for_each(|bag| tables.go_up(context, bag, meter).unwrap());
        for bag in decomposition.upward().rev() {
            tables.go_down(context, bag, meter).unwrap();
            for cell in (0..tables.row_count(bag, Pass::Profiles)).rev().step_by(5).take(3) {
                let mut purchase = Purchase::default();
                tables.buy_below(context, bag, Pass::Profiles, cell, &mut purchase);
                tables.buy_above(context, bag, cell, None, &mut purchase);
                let orbit = |lanes: Vec<[super::ConnectionSet; 2]>| {
                    let mut lanes: Vec<_> = lanes.iter().map(|[gamma, delta]| [gamma.words(), delta.words()].concat()).collect();
                    lanes.sort();
                    lanes
                };
                let defined = colourings(problem, &purchase).into_iter().map(|colouring| {
                    orbit((0..problem.k).map(|colour| global_sets(context, tables.layout(), &colouring, colour, bag)).collect())
                });
                let stored = (0..tables.summary(bag, Pass::Profiles, cell).profiles).map(|position| {
                    let lanes = tables.profile(bag, Pass::Profiles, cell, position);
                    orbit(lanes.into_iter().map(|(gamma, delta)| [gamma, delta.unwrap()]).collect())
                });
                prop_assert_eq!(distinct(stored), distinct(defined));
            }
        }
    }
}

/// The Ψ of a cell of the DP graph.
fn psi(tables: &Tables, bag: BagId, cell: CellId) -> Vec<Pair> {
    let row = (0..).find(|&row| tables.summary(bag, Pass::Costs, row).kept == Some(cell)).unwrap();
    tables.psi(bag, row)
}

#[test]
fn every_transition_is_consistent_and_others_are_not() {
    let (mut consistent, mut inconsistent) = (0, 0);
    for seed in 0..120 {
        let problem = &testing::problem(seed, 5, 6);
        if problem.k == 0 {
            continue;
        }
        let decomposition = &Plan::new(problem, 4.0).decomposition(problem, false);
        let (context, meter) = (Context { problem, decomposition }, &mut Meter::unlimited());
        let (mut tables, mut graph) = (Tables::new(context).unwrap(), DpGraph::default());
        decomposition.upward().for_each(|bag| tables.go_up(context, bag, meter).unwrap());
        decomposition.upward().rev().for_each(|bag| tables.go_down(context, bag, meter).unwrap());
        decomposition.upward().for_each(|bag| tables.add_costs(context, bag, &mut graph, meter).unwrap());
        for cell in graph.cells() {
            let bag = graph.bag(cell);
            for transition in graph.transitions(cell) {
                let &[left, right] = graph.children(transition) else { continue };
                let [left, right] = [left, right].map(|child| psi(&tables, graph.bag(child), child));
                let holds = |cell: CellId| {
                    let own = psi(&tables, bag, cell);
                    let bought = &graph.action(transition).edges;
                    is_consistent(context, tables.layout(), bag, [&own, &left, &right], bought)
                };
                assert!(holds(cell), "seed {seed}, {bag:?}");
                consistent += 1;
                // The definition must be able to say no: here, to another cell of the same bag.
                let other = CellId::new(cell.index().saturating_sub(1));
                inconsistent += usize::from(graph.bag(other) == bag && !holds(other));
            }
        }
    }
    assert!(consistent > 200 && inconsistent > 50, "{consistent} and {inconsistent}");
}
