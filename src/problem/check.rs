//! The maximum-flow check of a purchase. It shares nothing with the engines.

use super::{Flow, Problem, distinct};
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter, unmetered};
use crate::sort::Arrange;

/// The units of work of looking at one edge.
const EDGE_WORK: u64 = 10;

/// What a check found.
pub(crate) struct Check {
    /// For each requirement, a member that has its paths.
    pub served: Vec<Option<VertexId>>,
    /// The first requirement among those found not to be met.
    pub(super) unmet: Option<usize>,
    /// Edges that are enough to meet every requirement that is met, in ascending order.
    pub used: Vec<EdgeId>,
    /// Edges looked at.
    pub work: u64,
}

impl Check {
    pub fn meets_all(&self) -> bool {
        self.served.iter().all(Option::is_some)
    }
}

impl Problem {
    /// Finds which requirements the edges meet.
    ///
    /// One flow to the root for each terminal would be quadratic. Here a flow stops at the nearest
    /// vertices already known to have enough paths, and terminals are taken in a scattered order so
    /// that those are near.
    pub fn check(&self, bought: &[EdgeId]) -> Check {
        unmetered(|meter| self.check_until(bought, false, meter))
    }

    /// As [`check`](Self::check), but may stop at the first requirement that is not met.
    pub(super) fn check_until(
        &self,
        bought: &[EdgeId],
        first_failure: bool,
        meter: &mut Meter,
    ) -> Result<Check, Exceeded> {
        let mut flow = Flow::new(&self.instance, bought);
        let mut order: Vec<usize> = (0..self.requirements.len()).collect();
        order.arrange_by_key(|&position| {
            let requirement = &self.requirements[position];
            (requirement.root, std::cmp::Reverse(requirement.k), (position as u32).reverse_bits())
        });
        // For each vertex, a root and a number of paths to it that the vertex is known to have.
        let mut known = vec![(None, 0); self.instance.vertex_count()];
        let mut served = vec![None; order.len()];
        let mut used = vec![false; self.instance.edge_count()];
        let (mut passed, mut unmet) = (Vec::new(), None);
        for position in order {
            let requirement = &self.requirements[position];
            let (root, k) = (requirement.root, requirement.k);
            let safe = |vertex: VertexId| known[vertex].0 == Some(root) && known[vertex].1 >= k;
            served[position] = requirement.members.iter().copied().find(|&member| safe(member));
            if served[position].is_some() {
                continue;
            }
            let before = flow.work;
            served[position] = flow.find_member(root, &requirement.members, k, safe);
            meter.tick(EDGE_WORK * (flow.work - before))?;
            let Some(member) = served[position] else {
                unmet = Some(unmet.map_or(position, |other| position.min(other)));
                if first_failure {
                    break;
                }
                continue;
            };
            flow.used().for_each(|edge| used[edge] = true);
            flow.passed(member, |vertex| vertex == root || safe(vertex), &mut passed);
            // From a vertex on one path, a second way to the root leads back through the member.
            for &vertex in &passed {
                let paths = if vertex == member { k } else { k.min(2) };
                known[vertex] = known[vertex].max((Some(root), paths));
            }
        }
        let used = distinct(bought.iter().copied().filter(|&edge| used[edge]));
        Ok(Check { served, unmet, used, work: flow.work })
    }
}
