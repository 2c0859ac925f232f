mod graphs;
mod many;
mod theorem;

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::{Rounding, Totals};
use crate::dp::{CellId, DpGraph};
use crate::meter::{Exceeded, Meter};
use crate::problem::{GroupId, Problem};
use crate::simplex::{Outcome, Row, Simplex};
use crate::testing::cheapest_cover;
use crate::view::Support;
use graphs::{Builder, set_cover};

fn solved((problem, graph): &(Problem, DpGraph)) -> Rounding {
    Rounding::new(problem, graph, &mut Meter::unlimited()).unwrap()
}

fn triangle(cost: f64) -> (Problem, DpGraph) {
    set_cover(3, &[(cost, vec![0, 2]), (cost, vec![0, 1]), (cost, vec![1, 2])])
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-7 * a.abs().max(b.abs())
}

/// The tree LP as it is defined: on the whole unfolded tree, with variables for the flows.
fn plain_lp(graph: &DpGraph, groups: usize, unit: f64) -> f64 {
    let (mut costs, mut equations, mut rows) = (vec![0.0], vec![Row::new(vec![(0, 1)], 1)], Vec::new());
    let mut column = |cost: f64| {
        costs.push(cost);
        costs.len() as u32 - 1
    };
    let mut stack: Vec<(CellId, u32, Vec<u32>)> = vec![(graph.source(), 0, vec![0; groups])];
    while let Some((cell, x, flows)) = stack.pop() {
        let mut sums: Vec<_> = flows.iter().chain([&x]).map(|&whole| vec![(whole, -1)]).collect();
        for transition in graph.transitions(cell) {
            let action = graph.action(transition);
            let x = column(action.cost / unit);
            let mut fresh = || (0..groups).map(|_| column(0.0)).collect::<Vec<_>>();
            let flows = fresh();
            let below: Vec<_> = graph.children(transition).iter().map(|_| fresh()).collect();
            sums.iter_mut().zip(flows.iter().chain([&x])).for_each(|(sum, &part)| sum.push((part, 1)));
            for (group, &y) in flows.iter().enumerate() {
                rows.push(Row::new(vec![(x, 1), (y, -1)], 0));
                let onward = below.iter().map(|flows| (flows[group], -1)).chain([(y, 1)]);
                let ends_here = action.covers.contains(&GroupId::new(group));
                if ends_here { &mut rows } else { &mut equations }.push(Row::new(onward.collect(), 0));
            }
            stack.extend(
                graph.children(transition).iter().zip(below).map(|(&child, flows)| (child, x, flows)),
            );
        }
        equations.extend(sums.into_iter().map(|sum| Row::new(sum, 0)));
    }
    let (mut simplex, meter) = (Simplex::new(costs, 1e-10), &mut Meter::unlimited());
    equations.into_iter().for_each(|row| simplex.add_equation(row, meter).unwrap());
    rows.into_iter().for_each(|row| simplex.add(row, meter).unwrap());
    assert_eq!(simplex.solve(f64::INFINITY, usize::MAX, meter), Ok(Outcome::Optimal));
    simplex.objective() * unit
}

/// Every sample below a node, as its chance, its cost and the requirements that it covers.
fn all_samples(support: &Support, position: usize) -> Vec<(f64, f64, u32)> {
    let node = &support.nodes[position];
    let children = (0..support.nodes.len()).filter(|&child| support.nodes[child].parent == Some(position));
    let below = children.map(|child| all_samples(support, child));
    if node.is_cell {
        return below.flatten().collect();
    }
    below.fold(vec![(node.chance, node.cost, node.covers.iter().map(|at| 1 << at).sum())], |own, below| {
        own.iter().flat_map(|a| below.iter().map(move |b| (a.0 * b.0, a.1 + b.1, a.2 | b.2))).collect()
    })
}

fn assert_consistent(support: &Support) {
    let samples = all_samples(support, 0);
    assert!(near(samples.iter().map(|sample| sample.0).sum(), 1.0));
    assert!(near(samples.iter().map(|sample| sample.0 * sample.1).sum(), support.value));
    assert_eq!(support.integral, samples.len() == 1);
    for group in &support.chances {
        let covering = samples.iter().filter(|sample| sample.2 >> group.requirement & 1 == 1);
        assert!(group.chance > 0.2 && near(covering.map(|sample| sample.0).sum(), group.chance));
    }
}

#[test]
fn matches_the_unfolded_lp_and_stays_below_the_optimum() {
    let (mut fractional, mut unfolded) = (0, 0);
    for seed in 0..200 {
        let (groups, unit) = (2 + seed as usize % 5, [1.0, 1e-3, 1e12][seed as usize % 3]);
        let (problem, graph) =
            graphs::random(2 + seed as usize % 2, groups, unit, &mut Pcg32::seed_from_u64(seed));
        let Some(optimum) = cheapest_cover(&graph, groups) else {
            continue;
        };
        let value = plain_lp(&graph, groups, unit);
        let [plain, budgeted] = [100_000, 0].map(|rows| {
            Rounding::with_threshold(&problem, &graph, rows, &mut Meter::unlimited()).unwrap().support
        });
        assert!(near(plain.value, value), "seed {seed}: {} for {value}", plain.value);
        assert!(budgeted.value > value || near(budgeted.value, value), "seed {seed}");
        assert!(budgeted.value < optimum || near(budgeted.value, optimum), "seed {seed}");
        assert_consistent(&plain);
        assert_consistent(&budgeted);
        fractional += usize::from(!near(value, optimum));
        unfolded += usize::from(plain.solves > 1);
    }
    assert!(fractional >= 5 && unfolded >= 5, "{fractional} fractional, {unfolded} unfolded");
}

#[test]
fn the_triangle_is_covered_by_halves_at_any_scale() {
    for cost in [1e-300, 1e-3, 2.0, 1e12, 1e300] {
        let support = solved(&triangle(cost)).support;
        assert!(near(support.value, 1.5 * cost) && !support.integral);
        let chances: Vec<_> = support.chances.iter().map(|group| (group.requirement, group.chance)).collect();
        assert_eq!(chances, [(1, 0.75), (2, 0.75), (3, 0.75)]);
    }
}

#[test]
fn a_huge_cost_does_not_drown_small_ones() {
    let mut sets = vec![(1e15, vec![0, 1, 2]), (4e-3, vec![0, 1, 2])];
    sets.extend([[0, 1], [1, 2], [0, 2]].map(|set| (2e-3, set.to_vec())));
    assert!(near(solved(&set_cover(3, &sets)).support.value, 3e-3));
}

#[test]
fn a_difference_of_one_in_a_trillion_is_seen() {
    for cheap in 0..3 {
        let cost = |set| 1e12 + f64::from(u8::from(set != cheap));
        let mut sets: Vec<_> = (0..3).map(|set| (cost(set), vec![0])).collect();
        sets.push((0.0, vec![1]));
        assert_eq!(solved(&set_cover(2, &sets)).support.value, 1e12);
    }
}

#[test]
fn forced_steps_of_a_bag_merge_and_idle_subtrees_go() {
    let mut builder = Builder::default();
    let nothing = builder.transition(0.0, &[], &[]);
    let [idle, leaf] = [1, 2].map(|bag| builder.cell(bag, &[nothing]));
    let options = [builder.transition(9.0, &[], &[leaf]), builder.transition(2.0, &[0], &[leaf])];
    let lower = builder.cell(0, &options);
    let step = builder.transition(3.0, &[], &[idle, lower]);
    let upper = builder.cell(0, &[step]);
    let support = solved(&builder.close(1, &[upper])).support;
    let shape: Vec<_> =
        support.nodes.iter().map(|node| (node.is_cell, node.bag.is_some(), node.cost)).collect();
    assert_eq!(shape, [(true, false, 0.0), (false, false, 0.0), (true, true, 0.0), (false, true, 5.0)]);
    assert_eq!((support.nodes[2].cell, &support.nodes[3].covers), (Some(upper.index()), &vec![1]));
    assert_eq!((support.value, support.integral, support.solves), (5.0, true, 0));
    assert_eq!(support.tree_size, 1.114, "13 nodes");
}

#[test]
fn nothing_to_meet_gives_an_empty_sample() {
    let rounding = solved(&Builder::default().close(0, &[]));
    let draw = rounding.draw(&mut Pcg32::seed_from_u64(0));
    assert_eq!((rounding.support.nodes.len(), draw.choices.len(), draw.edges.len()), (2, 1, 0));
}

#[test]
fn a_very_deep_graph_needs_no_deep_stack() {
    let mut sets = vec![(1.0, vec![]); 40_000];
    for (at, set) in [(0, [0, 1]), (20_000, [1, 2]), (39_999, [0, 2])] {
        sets[at] = (2.0, set.to_vec());
    }
    let rounding = solved(&set_cover(3, &sets));
    assert_eq!(rounding.support.value, 3.0);
    assert!(rounding.draw(&mut Pcg32::seed_from_u64(0)).choices.len() > 40_000);
}

#[test]
fn an_odd_cycle_of_many_groups_costs_half_its_length() {
    let sets: Vec<_> = (0..151).map(|set| (1.0, vec![set, (set + 1) % 151])).collect();
    assert!(near(solved(&set_cover(151, &sets)).support.value, 75.5));
}

#[test]
fn a_small_memory_budget_is_an_error_and_is_given_back() {
    let ((problem, graph), mut meter) = (triangle(2.0), Meter::new(1000, u64::MAX));
    assert_eq!(Rounding::new(&problem, &graph, &mut meter).unwrap_err(), Exceeded::Memory);
    assert_eq!(meter.bytes(), 0);
}

#[test]
fn samples_settle_on_the_value_and_the_chances() {
    let case = set_cover(4, &[0, 1, 2, 3].map(|out| (3.0, (0..4).filter(|&group| group != out).collect())));
    let (rounding, problem) = (solved(&case), &case.0);
    let (mut totals, mut rng) = (Totals::default(), Pcg32::seed_from_u64(1));
    assert_eq!(totals.view(problem).covered, [0; 4]);
    (0..10_001).for_each(|_| totals.add(problem, &rounding.draw(&mut rng)));
    let tally = totals.view(problem);
    assert!((tally.mean_cost - 4.0).abs() < 0.1 && tally.union_cost == 12.0);
    assert!((50..=100).contains(&tally.history.len()));
    let last = tally.history.last().unwrap();
    assert_eq!(last.samples, 10_001);
    for (seen, group) in last.frequencies.iter().zip(&rounding.support.chances) {
        assert!(near(group.chance, 19.0 / 27.0) && (seen - group.chance).abs() < 0.02);
    }
}

#[test]
fn a_walk_goes_down_in_order_and_draws_only_where_it_has_options() {
    let rounding = solved(&triangle(2.0));
    let draw = rounding.draw(&mut Pcg32::seed_from_u64(3));
    assert!(draw.choices.is_sorted_by_key(|choice| choice.node));
    assert_eq!(draw.choices.iter().filter(|choice| choice.draw.is_some()).count(), 3);
    for choice in &draw.choices {
        let taken = &rounding.support.nodes[choice.taken];
        assert_eq!(taken.parent, Some(choice.node));
        assert!(choice.draw.is_none_or(|draw| (draw < 0.5) == (choice.taken == choice.node + 1)));
    }
    assert!(rounding.outcome(draw.choices[..1].to_vec()).edges.is_empty());
}

/// Graphs too large to unfold, on which the LP needs cuts and the budget has much to drop.
#[test]
fn the_budget_keeps_the_value_between_the_plain_one_and_the_optimum() {
    let mut tightened = 0;
    for seed in 0..60 {
        let (problem, graph) = graphs::random(4, 7, 1.0, &mut Pcg32::seed_from_u64(seed));
        let Some(optimum) = cheapest_cover(&graph, 7) else { continue };
        let [plain, budgeted] = [100_000, 0].map(|most| {
            Rounding::with_threshold(&problem, &graph, most, &mut Meter::unlimited()).unwrap().support.value
        });
        assert!(plain <= budgeted + 1e-6 && budgeted <= optimum + 1e-6, "seed {seed}");
        tightened += usize::from(!near(plain, budgeted));
    }
    assert!(tightened > 0);
}

/// However early the LP is stopped, there is something to sample, and its bound is true.
#[test]
fn an_lp_that_is_stopped_gives_a_true_bound() {
    let (mut stopped, mut raised) = (0, 0);
    for seed in 0..40 {
        let (problem, graph) = graphs::random(4, 7, 1.0, &mut Pcg32::seed_from_u64(seed));
        let Some(optimum) = cheapest_cover(&graph, 7) else { continue };
        let mut meter = Meter::unlimited();
        Rounding::new(&problem, &graph, &mut meter).unwrap();
        for work in (1..8).map(|eighths| meter.work() * eighths / 8) {
            let support = Rounding::new(&problem, &graph, &mut Meter::new(u64::MAX, work)).unwrap().support;
            assert!(support.lower_bound <= optimum && support.value <= optimum + 1e-6, "seed {seed}");
            stopped += usize::from(support.stopped_early);
            raised += usize::from(support.stopped_early && support.lower_bound > graph.cost(graph.source()));
        }
    }
    assert!(stopped >= 50 && raised >= 20, "{stopped} stopped, {raised} of them with some bound");
}
