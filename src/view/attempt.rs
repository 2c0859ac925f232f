//! A learner's own purchase, judged: its cost, each demand's paths or cut, and every bag's Γ and Δ
//! by the local rules and by the global definition.

use super::picture::{Picture, Shown};
use super::{Lane, Moment, Routes, Rule};
use crate::data::data;
use crate::dp::Context;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::paper::{Colouring, global_sets};
use crate::problem::Flow;
use crate::sort::Arrange;

/// Routes are listed for this many requirements at most, those that are not met first.
const MAX_ROUTES: usize = 300;

/// What a learner has bought and broken. Ids out of range are ignored, and colours wrap round at k.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
pub(crate) struct Attempt {
    /// The bought edges, each with its colour.
    pub edges: Vec<(EdgeId, usize)>,
    /// Colours of vertices. One that is not listed takes the colour of its first bought edge.
    pub vertices: Vec<(VertexId, usize)>,
    /// Edges that are paid for, and carry nothing.
    pub failed_edges: Vec<EdgeId>,
    /// Vertices whose edges all fail.
    pub failed_vertices: Vec<VertexId>,
    /// The bags of the normal form whose profiles are wanted.
    pub bags: Vec<BagId>,
}

data! {
    /// The verdict on an attempt.
    pub struct Assessment {
        /// What was paid.
        pub cost: f64,
        /// How many requirements are not met, whatever the colours.
        pub unmet: usize,
        /// The paths and cuts of the requirements, in their order; of 300 at most.
        pub routes: Vec<Routes>,
        /// For each of those, the colours whose Δ joins its root to the member that most of them reach.
        pub colours: Vec<Vec<usize>>,
        /// The bags that were asked for.
        pub bags: Vec<AssessedBag>,
    }

    /// One bag under an attempt.
    pub struct AssessedBag {
        /// The bag.
        pub bag: BagId,
        /// Its profile by the local rules.
        pub local: Vec<Lane>,
        /// What went into those rules.
        pub rules: Vec<Rule>,
        /// Its profile by the global definition.
        pub global: Vec<Lane>,
    }
}

impl Moment<'_> {
    /// Judges an attempt on this run's instance and decomposition, whatever its current step.
    pub fn assess(self, attempt: &Attempt) -> Assessment {
        let (context, problem) = (self.solver.context(), &self.solver.whole);
        let instance = &problem.instance;
        let (mut edges, mut vertices) =
            (vec![None; instance.edge_count()], vec![None; instance.vertex_count()]);
        let wrapped = |colour: usize| Some(colour % problem.k.max(1));
        for &(vertex, colour) in &attempt.vertices {
            vertices.get_mut(vertex.index()).into_iter().for_each(|own| *own = wrapped(colour));
        }
        for &(edge, colour) in attempt.edges.iter().filter(|(edge, _)| edge.index() < instance.edge_count()) {
            edges[edge] = wrapped(colour);
            instance
                .edge_ends(edge)
                .into_iter()
                .for_each(|end| vertices[end] = vertices[end].or(edges[edge]));
        }
        let bought: Vec<EdgeId> = instance.edge_ids().filter(|&edge| edges[edge].is_some()).collect();
        let has_failed = |edge: &EdgeId| {
            attempt.failed_edges.contains(edge)
                || instance.edge_ends(*edge).iter().any(|end| attempt.failed_vertices.contains(end))
        };
        let (failed, working): (Vec<EdgeId>, Vec<EdgeId>) = bought.iter().copied().partition(has_failed);
        failed.iter().for_each(|&edge| edges[edge] = None);

        let served = problem.check(&working).served;
        let mut listed: Vec<usize> = (0..served.len()).collect();
        listed.arrange_by_key(|&position| served[position].is_some());
        listed.truncate(MAX_ROUTES);
        listed.arrange();
        let mut flow = Flow::new(instance, &working);
        let colouring = Colouring { edges, vertices };
        // After narrowing, the bags lack edges that a learner may buy.
        let has_bags = self.solver.has_normal_form() && self.solver.narrowed.is_none();
        let picture = has_bags.then(|| Picture::new(context, &colouring, true)).flatten();
        let assessed = |picture: &Picture, bag: BagId| {
            let shown = Shown::new(context, &picture.layout, bag);
            let lane = |colour: usize| {
                let [gamma, delta] = global_sets(context, &picture.layout, &colouring, colour, bag);
                shown.lane(context, &gamma, Some(&delta))
            };
            AssessedBag {
                bag,
                local: picture.profile(bag),
                rules: picture.rules(bag),
                global: (0..problem.k).map(lane).collect(),
            }
        };
        let bags = attempt.bags.iter().filter(|&&bag| self.has_bag(bag));
        Assessment {
            cost: problem.cost(&bought),
            unmet: served.iter().filter(|member| member.is_none()).count(),
            routes: listed.iter().map(|&position| problem.routes(&mut flow, position, None)).collect(),
            colours: listed
                .iter()
                .map(|&position| {
                    picture.as_ref().map_or_else(Vec::new, |picture| serving(context, picture, position))
                })
                .collect(),
            bags: bags.filter_map(|&bag| Some(assessed(picture.as_ref()?, bag))).collect(),
        }
    }
}

/// The paper's test of a requirement: the colours whose Δ joins a member to the root, at the member's
/// topmost bag, for the member that has most.
fn serving(Context { problem, decomposition }: Context, picture: &Picture, position: usize) -> Vec<usize> {
    let requirement = &problem.requirements[position];
    let colours = |&member: &VertexId| {
        let row = |colour: usize| {
            picture.traces[colour].delta[decomposition.topmost[member]].row(picture.layout.slot(member))
        };
        (0..problem.k)
            .filter(|&colour| picture.layout.holds(row(colour), requirement.root))
            .collect::<Vec<_>>()
    };
    requirement.members.iter().map(colours).max_by_key(Vec::len).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Attempt;
    use crate::testing::{self, is_feasible, seeded};
    use crate::{BagId, EdgeId, Options, Run, VertexId};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn an_attempt_is_judged_as_maximum_flow_judges_it(seed: u64, colours: [Option<u8>; 12], failed in 0..9u32) {
            let instance = testing::instance(seed, 6, 10);
            let edges: Vec<_> = (0..).map(EdgeId).zip(colours).filter_map(|(edge, colour)| Some((edge, colour?.into()))).collect();
            let survives = |edge: &EdgeId| edge.index() < instance.edge_count() && !instance.edge_ends(*edge).contains(&VertexId(failed));
            let working: Vec<_> = edges.iter().map(|&(edge, _)| edge).filter(survives).collect();
            let bags = (0..30).map(BagId).collect();
            let attempt = Attempt { edges, failed_vertices: vec![VertexId(failed)], bags, ..Attempt::default() };
            let assessment = Run::new(&instance, &Options::default()).moment().assess(&attempt);
            prop_assert_eq!(assessment.unmet == 0, is_feasible(&instance, &working));
            for (routes, colours) in assessment.routes.iter().zip(&assessment.colours) {
                prop_assert!(colours.len().min(routes.service.k) <= routes.paths.len());
            }
            for bag in assessment.bags {
                prop_assert_eq!(bag.local, bag.global);
            }
        }
    }
}
