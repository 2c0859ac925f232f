//! The local connectivity definition (Section 3), for one colour:
//!
//! ```text
//! Γ_t = tc(Γ_t′ ∪ Γ_t″ ∪ Y)|t
//! Δ_t = tc(Δ_parent ∪ Γ_t)|t
//! ```
//!
//! For vertex connectivity `tc*_Z` takes the place of `tc` (Section 6).

use super::connection::{ConnectionSet, Mask};
use crate::bits::positions;
use crate::decomposition::Decomposition;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::problem::Problem;

/// Gives each vertex one slot for all its bags, such that no two in a bag share one. Passing a
/// connection set to a neighbouring bag is then a matter of masking.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    slot: Vec<u8>,
    /// The size of the largest bag.
    pub slots: usize,
    pub scopes: Vec<Scope>,
}

/// What the rules need to know of one bag.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scope {
    pub vertices: Mask,
    /// Those that the parent has too.
    pub shared: Mask,
    roots: Mask,
    /// Terminals and members of groups.
    members: Mask,
    vertex_disjoint: bool,
    /// Whether the rules keep the pairs that cannot matter, as the paper's do.
    literal: bool,
}

impl Layout {
    /// None if a bag has more vertices than a mask has bits.
    pub fn new(problem: &Problem, decomposition: &Decomposition) -> Option<Self> {
        let slots = decomposition.width() + 1;
        if slots > Mask::BITS as usize {
            return None;
        }
        let scopes = vec![Scope::default(); decomposition.bags.len()];
        let mut layout = Layout { slot: vec![0; problem.instance.vertex_count()], slots, scopes };
        for bag in decomposition.upward().rev() {
            let vertices = || decomposition.bags[bag].vertices.iter().copied();
            let shared = layout.mask(vertices().filter(|&vertex| decomposition.topmost[vertex] != bag));
            for (vertex, slot) in decomposition.forgotten(bag).zip(positions(!shared)) {
                layout.slot[vertex] = slot as u8;
            }
            layout.scopes[bag] = Scope {
                vertices: layout.mask(vertices()),
                shared,
                roots: layout.mask(problem.roots.iter().copied()),
                members: layout.mask(vertices().filter(|&vertex| !problem.memberships[vertex].is_empty())),
                vertex_disjoint: problem.vertex_disjoint(),
                literal: false,
            };
        }
        Some(layout)
    }

    /// The same, with rules that give the paper's whole Γ* and Δ*. The tables drop what cannot matter.
    pub fn literal(mut self) -> Self {
        self.scopes.iter_mut().for_each(|scope| scope.literal = true);
        self
    }

    pub fn slot(&self, vertex: VertexId) -> usize {
        usize::from(self.slot[vertex])
    }

    pub fn holds(&self, mask: Mask, vertex: VertexId) -> bool {
        mask >> self.slot(vertex) & 1 == 1
    }

    pub fn mask(&self, vertices: impl IntoIterator<Item = VertexId>) -> Mask {
        vertices.into_iter().fold(0, |mask, vertex| mask | 1 << self.slot(vertex))
    }

    pub fn pair(&self, problem: &Problem, edge: EdgeId) -> [usize; 2] {
        problem.instance.edge_ends(edge).map(|end| self.slot(end))
    }

    /// The rule for Γ. Each child comes with its own Γ, and `z` is this colour's vertices in `bag`.
    pub fn gamma<'a>(
        &self,
        bag: BagId,
        z: Mask,
        children: impl IntoIterator<Item = (BagId, &'a ConnectionSet)>,
        bought: impl IntoIterator<Item = [usize; 2]>,
    ) -> ConnectionSet {
        let below = children.into_iter().fold(ConnectionSet::empty(self.slots), |union, (child, gamma)| {
            union.union(&gamma.clone().restricted(self.scopes[child].shared))
        });
        self.scopes[bag].close(bought.into_iter().fold(below, ConnectionSet::with_pair).with_z(z))
    }
}

impl Scope {
    /// The rule for Δ. The result leaves Z to Γ.
    pub fn delta(&self, parent: ConnectionSet, gamma: &ConnectionSet) -> ConnectionSet {
        self.close(parent.restricted(self.shared).union(gamma)).with_z(0)
    }

    /// `tc`, or `tc*_Z`.
    pub fn close(&self, set: ConnectionSet) -> ConnectionSet {
        let through = if self.vertex_disjoint { set.z() } else { self.vertices };
        self.kept(set.tc(through))
    }

    /// What the rules keep of a set.
    pub fn kept(&self, set: ConnectionSet) -> ConnectionSet {
        if self.literal { set } else { self.useful(set) }
    }

    /// For vertex connectivity, drops the pairs that no demand's path can use.
    ///
    /// A path of this colour runs from a root through Z to a member. So each of its parts ends in
    /// Z, at a root or at a member, and the only part with neither end in Z is the whole path.
    pub fn useful(&self, set: ConnectionSet) -> ConnectionSet {
        if !self.vertex_disjoint {
            return set;
        }
        let free = set.z() | self.roots;
        set.filtered(|slot| match (free >> slot & 1, self.members >> slot & 1) {
            (1, _) => free | self.members,
            (_, 1) => free,
            _ => 0,
        })
    }
}

/// Whether a bought vertex takes a colour. A lone root is inside no path, so it needs none.
pub(crate) fn vertex_takes_colour(problem: &Problem, vertex: VertexId) -> bool {
    problem.vertex_disjoint() && problem.roots != [vertex]
}

/// Whether a bought edge serves one colour, and not all of them.
///
/// The paper lets every colour use every edge when vertices are coloured. But an edge from a root
/// to a member of its group has no inner vertex, and would then count as k paths.
pub(crate) fn edge_takes_colour(problem: &Problem, edge: EdgeId) -> bool {
    let [u, v] = problem.instance.edge_ends(edge);
    let serves = |root: VertexId, member: VertexId| {
        problem.is_root(root)
            && problem.memberships[member].iter().any(|&position| problem.requirements[position].root == root)
    };
    !problem.vertex_disjoint() || serves(u, v) || serves(v, u)
}
