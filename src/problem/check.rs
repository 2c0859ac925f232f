//! The maximum-flow check of a purchase. It shares nothing with the engines.

use super::{Cut, Flow, Problem, distinct};
use crate::ids::{EdgeId, VertexId};
use crate::view::{Routes, Service};

/// A requirement that a purchase does not meet.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blockage {
    /// Its position in [`Problem::requirements`].
    pub requirement: usize,
    /// The member that comes closest.
    pub member: VertexId,
    /// A smallest cut between that member and the root.
    pub cut: Cut,
}

/// What a check found.
pub(crate) struct Check {
    /// For each requirement, a member that has its paths.
    pub served: Vec<Option<VertexId>>,
    /// The first requirement among those found not to be met.
    unmet: Option<usize>,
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
        self.check_until(bought, false)
    }

    /// As [`check`](Self::check), but may stop at the first requirement that is not met.
    pub(super) fn check_until(&self, bought: &[EdgeId], first_failure: bool) -> Check {
        let mut flow = Flow::new(&self.instance, bought);
        let mut order: Vec<usize> = (0..self.requirements.len()).collect();
        order.sort_unstable_by_key(|&position| {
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
            let members = || requirement.members.iter().copied();
            served[position] = members().find(|&member| safe(member));
            if served[position].is_some() {
                continue;
            }
            served[position] = members().find(|&member| flow.fan(root, member, k, safe) == k);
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
        Check { served, unmet, used, work: flow.work }
    }

    /// A requirement that the edges do not meet, if there is one.
    pub fn blockage(&self, bought: &[EdgeId]) -> Option<Blockage> {
        // A flow that fails may search the whole network, so among many requirements any one will do.
        let unmet = self.check_until(bought, self.requirements.len() > 256).unmet?;
        self.blockage_of(&mut Flow::new(&self.instance, bought), unmet)
    }

    /// What blocks the requirement at this position, if it is not met.
    pub fn blockage_of(&self, flow: &mut Flow, position: usize) -> Option<Blockage> {
        let member = self.best_member(flow, position);
        let requirement = &self.requirements[position];
        let cut = flow.cut(requirement.root, member, requirement.k)?;
        Some(Blockage { requirement: position, member, cut })
    }

    /// The paths of a requirement to one of its members, by default the best, and its cut if they are too few.
    pub fn routes(&self, flow: &mut Flow, position: usize, member: Option<VertexId>) -> Routes {
        let (root, k) = (self.requirements[position].root, self.requirements[position].k);
        let terminal = member.unwrap_or_else(|| self.best_member(flow, position));
        let paths = flow.paths(root, terminal, k);
        let service = Service { requirement: position, root, terminal, k, paths: paths.len() };
        Routes { service, paths, cut: flow.cut(root, terminal, k) }
    }

    /// The first member of a requirement among those with the most paths, counted up to its k.
    pub fn best_member(&self, flow: &mut Flow, position: usize) -> VertexId {
        let requirement = &self.requirements[position];
        let mut best = (0, requirement.members[0]);
        for &member in &requirement.members {
            let count = flow.count(requirement.root, member, requirement.k);
            if count > best.0 {
                best = (count, member);
            }
            if count == requirement.k {
                break;
            }
        }
        best.1
    }
}
