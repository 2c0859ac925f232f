//! Seeded random instances of a chosen treewidth.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde::Deserialize;

use crate::ids::{EdgeId, VertexId};
use crate::instance::{Connectivity, Demand, Edge, Instance, Key, Vertex};
use crate::problem::Problem;
use crate::sort::Arrange;

const MAX_VERTICES: u32 = 150;
const MAX_WIDTH: u32 = 8;
const MAX_GROUPS: u32 = 32;
const ROOT: VertexId = VertexId(0);

/// What a random instance should be like.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct Recipe {
    /// The same recipe always gives the same instance.
    pub seed: u32,
    /// How many vertices, the root among them: more than the width, and at most 150.
    pub vertices: u32,
    /// The treewidth, from 1 to 8.
    pub width: u32,
    /// How many disjoint paths each demand asks for; at most the width.
    pub k: u32,
    pub connectivity: Connectivity,
    /// How many single vertices have a demand.
    pub terminals: u32,
    /// How many groups have one, up to 32. Their members are not terminals.
    pub groups: u32,
    /// How many members each group has; at least 2.
    pub group_size: u32,
}

impl Default for Recipe {
    fn default() -> Self {
        let connectivity = Connectivity::Edge;
        Recipe { seed: 1, vertices: 10, width: 2, k: 1, connectivity, terminals: 3, groups: 0, group_size: 2 }
    }
}

impl Recipe {
    /// The error names a figure that is out of the range that the others leave it.
    fn validate(&self) -> Result<(), String> {
        let check = |figure: &str, value: u32, range: RangeInclusive<u32>| match range.contains(&value) {
            true => Ok(()),
            false => Err(format!("{figure} must be from {} to {}, not {value}", range.start(), range.end())),
        };
        check("the width", self.width, 1..=MAX_WIDTH)?;
        check("k, which cannot exceed the width,", self.k, 1..=self.width)?;
        check("the number of groups", self.groups, 0..=MAX_GROUPS)?;
        let mut members = 0;
        if self.groups > 0 {
            check("the size of a group", self.group_size, 2..=MAX_VERTICES - 1)?;
            members = self.group_size;
        }
        let fewest = self.width.max(members) + 1;
        check(
            "the number of vertices, for this width and these groups,",
            self.vertices,
            fewest..=MAX_VERTICES,
        )?;
        let terminals = u32::from(self.groups == 0)..=self.vertices - 1 - members;
        check("the number of terminals, for these vertices and groups,", self.terminals, terminals)
    }
}

/// A network whose treewidth is exactly the recipe's, with costs from 1 to 9, in which every vertex
/// has k vertex-disjoint paths to the root.
///
/// From width 2 on, that width is reached with the root in every bag, as the engines have it.
pub(crate) fn random_instance(recipe: &Recipe) -> Result<Instance, String> {
    recipe.validate()?;
    let rng = &mut Pcg32::seed_from_u64(recipe.seed.into());
    let mut instance = Instance {
        name: Some(format!("Random, width {}, seed {}", recipe.width, recipe.seed)),
        connectivity: recipe.connectivity,
        vertices: (0..recipe.vertices).map(|position| Vertex::new(Key::Text(name(position)))).collect(),
        edges: width_tree(recipe, rng),
        root: Some(ROOT),
        ..Instance::default()
    };
    instance.edges = thinned(&instance, recipe, rng);

    let mut others: Vec<VertexId> = instance.vertex_ids().skip(1).collect();
    others.shuffle(rng);
    let (terminals, rest) = others.split_at_mut(recipe.terminals as usize);
    terminals.arrange();
    let mut groups: Vec<Vec<VertexId>> = terminals.iter().map(|&terminal| vec![terminal]).collect();
    for _ in 0..recipe.groups {
        rest.shuffle(rng);
        groups.push(rest[..recipe.group_size as usize].to_vec());
    }
    groups.iter_mut().for_each(|group| group.arrange());
    instance.demands = groups.into_iter().map(|group| Demand { root: ROOT, group, k: recipe.k }).collect();
    Ok(instance)
}

/// `r` for the root, then the other letters, then those again with a number.
fn name(position: u32) -> String {
    const LETTERS: &[u8] = b"abcdefghijklmnopqstuvwxyz";
    let Some(index) = (position as usize).checked_sub(1) else { return "r".into() };
    match (char::from(LETTERS[index % LETTERS.len()]), index / LETTERS.len()) {
        (letter, 0) => letter.into(),
        (letter, round) => format!("{letter}{round}"),
    }
}

/// A k-tree for k = the width: a clique, and then each new vertex joined to all but one vertex of
/// an earlier bag. The one left out is never the root, unless the result would be a star.
fn width_tree(recipe: &Recipe, rng: &mut Pcg32) -> Vec<Edge> {
    let mut bags: Vec<Vec<u32>> = vec![(0..=recipe.width).collect()];
    let mut pairs: Vec<[u32; 2]> = (0..=recipe.width).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    for vertex in recipe.width + 1..recipe.vertices {
        // A recent bag, so that the network is long and not a bush.
        let back = rng.random_range(0..(bags.len() as u32).min(3));
        let mut bag = bags[bags.len() - 1 - back as usize].clone();
        let first = u32::from(recipe.width > 1);
        bag.remove(
            rng.random_range(first..=recipe.width).min(rng.random_range(first..=recipe.width)) as usize
        );
        pairs.extend(bag.iter().map(|&other| [other, vertex]));
        bag.push(vertex);
        bags.push(bag);
    }
    let edge =
        |ends: [u32; 2]| Edge { ends: ends.map(VertexId), cost: f64::from(rng.random_range(1..=9u32)) };
    pairs.into_iter().map(edge).collect()
}

/// Drops edges at random, those at the root most of all. The first clique stays, which keeps the
/// width, and so do k paths for every vertex; two at the least, if the width allows, to leave a choice.
fn thinned(instance: &Instance, recipe: &Recipe, rng: &mut Pcg32) -> Vec<Edge> {
    let k = recipe.k.max(2).min(recipe.width);
    let demands =
        instance.vertex_ids().skip(1).map(|vertex| Demand { root: ROOT, group: vec![vertex], k }).collect();
    let everyone =
        Problem::new(Rc::new(Instance { demands, connectivity: Connectivity::Vertex, ..instance.clone() }));
    let mut kept: Vec<EdgeId> = instance.edge_ids().collect();
    let mut order: Vec<EdgeId> =
        instance.edge_ids().filter(|&edge| instance.edge_ends(edge)[1].0 > recipe.width).collect();
    order.shuffle(rng);
    order.arrange_by_key(|&edge| instance.edge_ends(edge)[0] != ROOT);
    for edge in order {
        let tenths = if instance.edge_ends(edge)[0] == ROOT { 7 } else { 2 };
        if rng.random_ratio(tenths, 10) {
            let without: Vec<EdgeId> = kept.iter().copied().filter(|&other| other != edge).collect();
            if everyone.check(&without).meets_all() {
                kept = without;
            }
        }
    }
    kept.into_iter().map(|edge| instance.edges[edge]).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::{is_feasible, seeded};

    /// The width of eliminating the vertices from the last to the first, and the largest clique met.
    fn width_and_clique(instance: &Instance) -> (usize, usize) {
        let edges: BTreeSet<_> = instance.edges.iter().map(|edge| edge.ends.map(VertexId::index)).collect();
        let (mut filled, mut width) = (edges.clone(), 0);
        for v in (0..instance.vertex_count()).rev() {
            let earlier: Vec<usize> = (0..v).filter(|&u| filled.contains(&[u, v])).collect();
            width = width.max(earlier.len());
            filled.extend(earlier.iter().flat_map(|&a| earlier.iter().map(move |&b| [a, b])));
        }
        (width, (0..).take_while(|&v| (0..v).all(|u| edges.contains(&[u, v]))).count())
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn has_the_width_and_can_be_met(seed: u32, width in 1..=5u32, more in 5..25u32, k in 1..=5u32, groups in 0..4u32) {
            let (connectivity, k) = (Connectivity::Vertex, k.min(width));
            let recipe = Recipe { seed, width, vertices: width + more, k, groups, connectivity, ..Recipe::default() };
            let instance = random_instance(&recipe).unwrap();
            prop_assert_eq!(width_and_clique(&instance), (width as usize, width as usize + 1));
            prop_assert!(is_feasible(&instance, &instance.edge_ids().collect::<Vec<_>>()));
            prop_assert_eq!(instance.demands.len() as u32, 3 + groups);
            prop_assert_eq!(&Instance::from_json(&instance.to_json()).unwrap(), &instance);
        }
    }

    #[test]
    fn the_seed_decides() {
        let edges = |seed| random_instance(&Recipe { seed, ..Recipe::default() }).unwrap().edges;
        assert_eq!(edges(1), edges(1));
        assert_ne!(edges(1), edges(2));
    }

    #[test]
    fn the_largest_recipe_has_distinct_names() {
        let recipe = Recipe { vertices: MAX_VERTICES, width: MAX_WIDTH, k: MAX_WIDTH, ..Recipe::default() };
        let instance = random_instance(&recipe).unwrap();
        assert_eq!(
            instance.vertex_ids().map(|v| instance.vertex_name(v)).collect::<BTreeSet<_>>().len(),
            150
        );
    }

    #[test]
    fn a_figure_out_of_range_is_named() {
        for (json, start, end) in [
            (r#"{"width": 0}"#, "the width", "from 1 to 8, not 0"),
            (r#"{"k": 3}"#, "k,", "from 1 to 2, not 3"),
            (r#"{"vertices": 2}"#, "the number of vertices", "from 3 to 150, not 2"),
            (r#"{"terminals": 0}"#, "the number of terminals", "from 1 to 9, not 0"),
            (r#"{"groups": 1, "terminals": 8}"#, "the number of terminals", "from 0 to 7, not 8"),
            (r#"{"groups": 1, "groupSize": 4294967295}"#, "the size of a group", "to 149, not 4294967295"),
        ] {
            let error = random_instance(&serde_json::from_str(json).unwrap()).unwrap_err();
            assert!(error.starts_with(start) && error.ends_with(end), "{error}");
        }
    }
}
