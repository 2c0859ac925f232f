//! Stepping into a bag, and the pictures of its rows.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::tests::{engines, methods, orbit, pairs};
use crate::instance::Demand;
use crate::testing::{self, options, seeded};
use crate::view::{Misfit, Phase, Step, Verdict};
use crate::{BagId, Engine, Instance, Method, Run, VertexId};

/// Steps on to the next step that fills a table, and gives its bag.
fn next_table(run: &mut Run) -> Option<BagId> {
    loop {
        let frame = run.next_step();
        match frame.step {
            Step::Inside { .. } | Step::Profiles { .. } | Step::Costs { .. } | Step::Cuts { .. } => {
                return frame.bag;
            }
            _ if frame.last => return None,
            _ => {}
        }
    }
}

/// Whether a path of these edges joins two vertices, with all its inner vertices in `inner`.
fn is_joined(
    instance: &Instance,
    edges: &[crate::EdgeId],
    inner: &[VertexId],
    [from, to]: [VertexId; 2],
) -> bool {
    let (mut seen, mut stack) = (BTreeSet::from([from]), vec![from]);
    while let Some(vertex) = stack.pop() {
        for &edge in edges.iter().filter(|&&edge| instance.edge_ends(edge).contains(&vertex)) {
            let other = instance.edges[edge].other(vertex);
            if seen.insert(other) && inner.contains(&other) {
                stack.push(other);
            }
        }
    }
    seen.contains(&to)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_trials_of_a_step_end_in_its_table(seed: u64, engine in engines(), method in methods()) {
        let mut run = Run::new(&testing::instance(seed, 6, 8), &options(engine, method));
        while let Some(bag) = next_table(&mut run) {
            let table = run.table(bag, 0, 40).unwrap();
            let end = run.trial(bag, u64::MAX).unwrap();
            prop_assert!(end.last && end.next_change.is_none());
            prop_assert_eq!(end.position as f64 + 1.0, end.total);
            let made: BTreeMap<usize, f64> = end.standings.iter().map(|row| (row.cell, row.cost)).collect();
            let expected = if table.phase == Phase::Profiles { table.total } else { table.total - table.pruned };
            prop_assert_eq!(made.len(), expected);
            for row in table.rows.iter().filter(|row| row.verdict == Verdict::Alive && table.phase != Phase::Profiles) {
                prop_assert!(row.cost.is_none_or(|cost| cost == made[&row.cell]));
                let rivals = run.rivals(bag, row.cell, 3).unwrap();
                prop_assert_eq!(rivals.ways[0].cost, made[&row.cell]);
                prop_assert!(rivals.ways.is_sorted_by_key(|way| way.cost) && rivals.total >= rivals.ways.len() as f64);
            }
        }
    }

    #[test]
    fn a_trial_is_drawn_with_profiles_of_its_own_rows(seed: u64, engine in engines()) {
        let mut run = Run::new(&testing::instance(seed, 6, 8), &options(engine, Method::Exact));
        while let Some(bag) = next_table(&mut run) {
            for position in [0, 1, 5, 23, 90] {
                let trial = run.trial(bag, position).unwrap();
                prop_assert_eq!(trial.misfit.is_some(), trial.effects.is_empty());
                prop_assert_ne!(trial.misfit, Some(Misfit::Dominated { by: None }));
                let Some(cell) = trial.cell else { continue };
                let inputs = trial.inputs.iter().map(|input| (input.bag, input.cell.unwrap(), &input.profile));
                for (bag, row, profile) in inputs.chain([(bag, cell.row.cell, &cell.row.profile)]) {
                    let held = run.profiles(bag, row, 0, usize::MAX).unwrap().profiles;
                    prop_assert!(held.iter().any(|own| orbit(own) == orbit(profile)));
                }
                if let Some(matching) = trial.way.children.try_into().ok().and_then(|children| {
                    run.matching(bag, cell.row.cell, children, &trial.way.edges)
                }) {
                    for (set, profiles) in matching.sets.iter().enumerate() {
                        let linked: BTreeSet<_> = matching.links.iter().map(|link| link.positions[set]).collect();
                        prop_assert_eq!(linked.len(), profiles.len());
                    }
                }
            }
        }
    }
}

/// Vertices in a row, each joined to those within `reach`. The bags are wide, and their steps long.
fn band(vertices: u32, reach: u32) -> Instance {
    let ends = (0..vertices).flat_map(|u| (u.saturating_sub(reach)..u).map(move |v| [u, v]));
    let edges = ends.map(|[u, v]| ([u, v], f64::from(1 + (5 * u + 3 * v) % 7)));
    let demand = |terminal| Demand { root: VertexId(0), group: vec![VertexId(terminal)], k: 2 };
    Instance { demands: vec![demand(1), demand(vertices - 1)], ..testing::graph(vertices, edges) }
}

#[test]
fn a_long_step_has_every_way_once_and_its_table_follows_from_them() {
    for (engine, reach) in [(Engine::Paper, 2), (Engine::Cut, 3)] {
        let (mut run, mut longest) = (Run::new(&band(6, reach), &options(engine, Method::Exact)), 0);
        while let Some(bag) = next_table(&mut run) {
            let total = run.trial(bag, 0).unwrap().total as u64;
            let (mut ways, mut table) = (BTreeSet::new(), BTreeMap::new());
            for trial in (0..total).map(|position| run.trial(bag, position).unwrap()) {
                let inputs: Vec<_> = trial.inputs.iter().map(|input| input.cell).collect();
                let rows: Vec<_> = trial.effects.iter().map(|effect| effect.cell).collect();
                assert!(ways.insert((inputs, trial.way.edges, rows)), "try {} comes twice", trial.position);
                for effect in trial.effects {
                    let least = effect.before.map_or(trial.way.cost, |before| before.min(trial.way.cost));
                    assert_eq!(table.insert(effect.cell, least), effect.before);
                }
            }
            longest = longest.max(total);
        }
        assert!(longest > 1_000, "{longest}");
    }
}

#[test]
fn the_last_of_billions_of_ways_can_be_had_and_changes_nothing() {
    let mut run = Run::new(&band(9, 6), &options(Engine::Cut, Method::Exact));
    let mut longest = 0;
    while let Some(bag) = next_table(&mut run) {
        let (end, table) = (run.trial(bag, u64::MAX).unwrap(), run.table(bag, 0, 0).unwrap());
        assert_eq!((end.position as f64 + 1.0, end.standings.len()), (end.total, table.total - table.pruned));
        longest = longest.max(end.position);
    }
    assert!(longest > u64::from(u32::MAX), "{longest}");
}

#[test]
fn no_two_rows_of_a_table_look_the_same_on_any_pages() {
    let small = (0..40)
        .flat_map(|seed| [Engine::Paper, Engine::Cut].map(|engine| (testing::instance(seed, 6, 8), engine)));
    let mut distant = [0, 0];
    for (instance, engine) in small.chain([(band(6, 3), Engine::Paper), (band(9, 6), Engine::Cut)]) {
        let mut run = Run::new(&instance, &options(engine, Method::Exact));
        while let Some(bag) = next_table(&mut run) {
            let mut looks = BTreeSet::new();
            for offset in (0..run.table(bag, 0, 0).unwrap().total.min(500)).step_by(25) {
                let rows = run.table(bag, offset, 25).unwrap().rows;
                for row in &rows {
                    let cuts: Vec<_> = row
                        .cuts
                        .iter()
                        .flat_map(|cuts| &cuts.entries)
                        .map(|cut| (cut.have, cut.need))
                        .collect();
                    let is_live = row.verdict == Verdict::Alive;
                    let look =
                        (&row.profile, row.profiles, cuts, &row.unbought, &row.covers, &row.twin, is_live);
                    assert!(looks.insert(format!("{look:?}")), "{row:?}");
                    let is_distant =
                        row.twin.as_ref().is_some_and(|twin| rows.iter().all(|row| row.cell != twin.cell));
                    distant[usize::from(engine == Engine::Cut)] += usize::from(is_distant);
                }
            }
        }
    }
    assert!(distant.iter().all(|&twins| twins > 0), "{distant:?}");
}

/// Γ* and Δ* by their definition (Section 6), from the witness as it is drawn on the network.
#[test]
fn the_pictures_of_vertex_connectivity_hold_every_pair_of_the_definition() {
    let mut idle = 0;
    for seed in 0..150 {
        let instance = testing::instance(seed, 6, 9);
        let mut run = Run::new(&instance, &options(Engine::Paper, Method::Exact));
        let overview = run.overview();
        // An edge from a root to a member of its group takes one colour, and every other serves all.
        let is_direct = |ends: [VertexId; 2]| {
            overview
                .requirements
                .iter()
                .any(|need| ends.contains(&need.root) && need.members.iter().any(|v| ends.contains(v)))
        };
        while let Some(bag) = next_table(&mut run).filter(|_| overview.vertex_disjoint) {
            let table = run.table(bag, 0, 3).unwrap();
            for cell in table.rows.iter().map(|row| run.cell(bag, row.cell, None).unwrap()) {
                for (colour, lane) in cell.row.profile.iter().enumerate() {
                    let defined = |whole: bool| {
                        let usable = cell.witness.edges.iter().filter(|drawn| {
                            (whole || drawn.below)
                                && (drawn.colour == Some(colour)
                                    || !is_direct(instance.edge_ends(drawn.edge)))
                        });
                        let edges: Vec<_> = usable.map(|drawn| drawn.edge).collect();
                        let mut all = pairs(&vec![table.vertices.clone()]);
                        all.retain(|&ends| {
                            is_joined(&instance, &edges, &cell.witness.vertices[colour], ends)
                        });
                        all
                    };
                    assert_eq!(pairs(&lane.gamma), defined(false), "seed {seed}");
                    assert!(
                        lane.delta.as_ref().is_none_or(|delta| pairs(delta) == defined(true)),
                        "seed {seed}"
                    );
                    idle += lane.idle.len();
                }
            }
        }
    }
    assert!(idle > 50, "{idle}");
}
