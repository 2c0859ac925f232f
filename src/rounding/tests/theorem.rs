//! From real instances to the tree, its LP and its samples, as the step-wise API shows them.

use std::rc::Rc;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::json;

use super::plain_lp;
use crate::dp::{CellId, DpGraph};
use crate::problem::{Problem, distinct};
use crate::run::{self, Solver};
use crate::testing::{self, disjoint_paths};
use crate::view::{Constraint, DpTree, Sample, Slab, Stage, Step, TreeQuery};
use crate::{Engine, Instance, Method, Options, Run};

fn options(engine: Engine) -> Options {
    testing::options(engine, Method::Rounding)
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * (1.0 + a.abs())
}

/// A tree whose every vertex is chosen in a bag of its own, which makes many LPs fractional.
fn hanging_tree(seed: u64) -> Instance {
    let rng = &mut Pcg32::seed_from_u64(seed);
    let (count, k) = (rng.random_range(5..=7), rng.random_range(1..=2));
    let (mut bags, mut links, mut edges) = (vec![vec![0]], Vec::new(), Vec::new());
    for vertex in 1..count {
        let parent: usize = if vertex <= 3 { 0 } else { rng.random_range(1..vertex) };
        links.extend([[2 * parent, bags.len()], [bags.len(), bags.len() + 1]]);
        bags.extend([vec![parent], vec![parent, vertex]]);
        edges.extend(
            (0..k).map(|_| json!({"source": parent, "target": vertex, "cost": rng.random_range(2..5)})),
        );
    }

    let group = |size| {
        let mut members: Vec<usize> = (1..count).collect();
        while members.len() > size {
            members.remove(rng.random_range(0..members.len()));
        }
        json!({"group": members, "k": k})
    };
    let demands: Vec<_> = [2, 2, 2, 3, 3].into_iter().map(group).collect();
    let nodes: Vec<_> = (0..count).map(|id| json!({"id": id})).collect();
    let tree = json!({"bags": bags, "edges": links});
    let file = json!({"nodes": nodes, "edges": edges, "root": 0, "demands": demands, "decomposition": tree});
    Instance::from_json(&file.to_string()).unwrap()
}

fn instances(count: u64) -> impl Iterator<Item = Instance> {
    (0..count).flat_map(|seed| [hanging_tree(seed), testing::instance(seed, 6, 7)])
}

/// None if the instance has no LP.
fn solved(instance: &Instance, engine: Engine) -> Option<Solver> {
    let mut solver = run::watched(Rc::new(Problem::new(Rc::new(instance.clone()))), &options(engine), None);
    while solver.samples.is_none() && !solver.is_finished() {
        solver.reach(solver.reached + 1);
    }
    (solver.samples.is_some() && solver.plan.is_some()).then_some(solver)
}

/// The nodes of the tree below a cell, by walking all of it.
fn walked_size(graph: &DpGraph, cell: CellId) -> usize {
    let below =
        |transition| graph.children(transition).iter().map(|&child| walked_size(graph, child)).sum::<usize>();
    1 + graph.transitions(cell).map(|transition| 1 + below(transition)).sum::<usize>()
}

#[test]
fn the_paper_engines_lp_is_that_of_the_fully_unfolded_tree() {
    let (mut compared, mut fractional) = (0, 0);
    for (case, instance) in instances(150).enumerate() {
        let Some(solver) = solved(&instance, Engine::Paper) else { continue };
        let (support, groups) =
            (solver.samples.as_ref().unwrap().rounding.support(), solver.problem.groups.len());
        if groups > 0 && support.tree_size < 2.6 {
            let value = plain_lp(&solver.graph, groups, 1.0);
            assert!(close(support.value, value), "case {case}: {} for {value}", support.value);
            compared += 1;
            fractional += usize::from(value < testing::brute_force(&instance).unwrap() - 1e-6);
        }
    }
    assert!(compared >= 80 && fractional >= 5, "{fractional} of {compared} are below the optimum");
}

#[test]
fn the_unfolding_counts_the_tree_that_a_walk_finds() {
    for (instance, engine) in
        instances(25).zip([Engine::Paper, Engine::Paper, Engine::Cut, Engine::Cut].into_iter().cycle())
    {
        let Some(solver) = solved(&instance, engine) else { continue };
        let mut run = Run::new(&instance, &options(engine));
        assert_eq!(run.dp_tree(&TreeQuery::default()), None);
        let Step::Graph { cells, .. } = run.go_to_stage(Stage::Tree).step else { panic!() };
        let Step::Prune { dead, stranded, kept } = run.next_step().step else { panic!() };
        assert_eq!(cells, dead + stranded + kept);
        let mut size = None;
        while let Step::Unfold { before, after, .. } = run.next_step().step {
            assert!(before <= after && size.replace(after).is_none_or(|size| size == before));
        }
        assert_eq!(
            10f64.powf(size.unwrap()).round() as usize,
            walked_size(&solver.graph, solver.graph.source())
        );

        let tree = run.dp_tree(&TreeQuery::default()).unwrap();
        let children: Vec<usize> = tree.slabs.iter().flat_map(|slab| slab.children.clone()).collect();
        assert_eq!(distinct(children.clone()).len(), children.len(), "a node has two parents");
        assert_eq!((run.frame().step, run.next_step().step), (Step::Groups, Step::Lp));
    }
}

/// The members are counted by maximum flows in what each sample buys.
#[test]
fn the_exact_distribution_agrees_with_ten_thousand_samples() {
    let fractional = (0..).map(hanging_tree).filter_map(|instance| solved(&instance, Engine::Paper));
    let mut bunched = 0;
    for solver in
        fractional.filter(|solver| !solver.samples.as_ref().unwrap().rounding.support().integral).take(8)
    {
        let (problem, rounding) = (&solver.problem, &solver.samples.as_ref().unwrap().rounding);
        let rng = &mut Pcg32::seed_from_u64(1);
        let mut purchases: Vec<_> = (0..10_000).map(|_| rounding.draw(rng).edges).collect();
        purchases.sort();
        for &position in &problem.groups {
            let need = &problem.requirements[position];
            let exact = rounding.coverage(&solver.graph, need.group.unwrap(), position).reached;
            let mut seen = vec![0.0; exact.distribution.len()];
            for same in purchases.chunk_by(|a, b| a == b) {
                let is_served = |&&member: &&_| {
                    disjoint_paths(&problem.instance, &same[0], need.root, member) as usize >= need.k
                };
                seen[need.members.iter().filter(is_served).count()] += same.len() as f64 / 1e4;
            }
            assert!(
                seen.iter().zip(&exact.distribution).all(|(seen, exact)| (seen - exact).abs() < 0.02),
                "{seen:?} {exact:?}"
            );
            assert!(close(
                exact.mean,
                exact.distribution.iter().enumerate().map(|(count, chance)| count as f64 * chance).sum()
            ));
            bunched += usize::from(exact.bunch > 1.0 && exact.chance < 1.0);
        }
    }
    assert!(bunched >= 8);
}

fn taken<'a>(tree: &'a DpTree, sample: &'a Sample) -> impl Iterator<Item = &'a Slab> {
    tree.slabs.iter().filter(|slab| slab.x > 0.0 && slab.node.is_none_or(|node| sample.nodes.contains(&node)))
}

#[test]
fn each_group_has_a_unit_of_flow_within_x_and_so_its_chance() {
    for instance in instances(60) {
        for engine in [Engine::Paper, Engine::Cut] {
            let mut run = Run::new(&instance, &options(engine));
            run.go_to_stage(Stage::Lp);
            for group in run.support().map_or_else(Vec::new, |support| support.chances) {
                let coverage = run.coverage(group.requirement).unwrap();
                assert!(close(coverage.reached.chance, group.chance) && close(coverage.counted.mean, 1.0));
                assert!(
                    coverage.counted.chance <= group.chance + 1e-9 && coverage.forks <= run.tree().height
                );
                assert!(coverage.counted.bunch <= coverage.forks as f64 + 1.0 + 1e-6, "{coverage:?}");

                let query = TreeQuery { requirement: Some(group.requirement), ..TreeQuery::default() };
                for bar in run.dp_tree(&query).unwrap().bars {
                    let tree = run.dp_tree(&TreeQuery { bar: Some(bar.id), ..query }).unwrap();
                    let cells = tree.bars[tree.focus].cells.iter().map(|&cell| tree.slabs[cell].x);
                    assert!(close(cells.sum(), 1.0) && tree.rows.len() >= 3);
                    assert!(
                        tree.rows
                            .iter()
                            .all(|row| row.tight || row.kind == Constraint::Capacity && row.left < row.right)
                    );
                }
            }
        }
    }
}

#[test]
fn a_sample_takes_one_option_in_every_bar_and_steps_only_where_it_can_choose() {
    let mut choices = 0;
    for instance in (0..60).map(hanging_tree) {
        for engine in [Engine::Paper, Engine::Cut] {
            let mut run = Run::new(&instance, &options(engine));
            run.go_to_stage(Stage::Lp);
            let nodes = run.support().unwrap().nodes;
            while let Step::Choice { taken, draw, .. } = run.next_step().step {
                assert!(draw.is_some() && nodes[taken].chance < 1.0);
                let tree = run.dp_tree(&TreeQuery::default()).unwrap();
                assert!(tree.slabs.iter().any(|slab| slab.bar == tree.focus && slab.node == Some(taken)));
                choices += 1;
            }
            let (sample, tree) = (run.sample(0).unwrap(), run.dp_tree(&TreeQuery::default()).unwrap());
            let options = || taken(&tree, &sample).filter(|slab| !slab.is_cell);
            assert!(options().map(|option| option.bar).eq(0..tree.bars.len()));
            if tree.above.is_none() && tree.bars.iter().all(|bar| bar.beyond.is_empty()) {
                assert_eq!(distinct(options().flat_map(|option| option.edges.clone())), sample.edges);
            }
            let rows = run.rows_taken(&sample.nodes);
            assert!(rows.iter().all(Option::is_some));
            assert!(
                options()
                    .all(|option| option.cell.is_none() || option.cell == rows[tree.bars[option.bar].bag])
            );
        }
    }
    assert!(choices >= 20);
}

#[test]
fn a_choice_by_hand_replaces_the_die_and_leaves_the_run_alone() {
    let mut changed = 0;
    for instance in (0..40).map(hanging_tree) {
        let mut run = Run::new(&instance, &options(Engine::Paper));
        assert_eq!(run.by_hand(&[]), None);
        run.finish();
        let (support, first, answer) = (run.support().unwrap(), run.sample(0).unwrap(), run.answer());
        assert_eq!(run.by_hand(&[usize::MAX]).unwrap().complete, support.integral);
        assert_eq!(run.by_hand(&first.nodes).unwrap().edges, first.edges);
        for (other, node) in
            support.nodes.iter().enumerate().filter(|(at, node)| !node.is_cell && !first.nodes.contains(at))
        {
            let mine = run.by_hand(&[&first.nodes[..], &[other]].concat()).unwrap();
            assert!(mine.nodes.contains(&other) && node.edges.iter().all(|edge| mine.edges.contains(edge)));
            assert_eq!(mine.nodes.iter().filter(|&&at| support.nodes[at].parent == node.parent).count(), 1);
            changed += 1;
        }
        assert_eq!(run.answer(), answer);
    }
    assert!(changed >= 20);
}
