//! The global connectivity definition (Sections 3 and 6), which looks at a whole part of the network at once. The local
//! rules are tested against it, and the page sets the two side by side.

use petgraph::unionfind::UnionFind;

use super::connection::ConnectionSet;
use super::{Colouring, Layout};
use crate::dp::Context;
use crate::ids::{BagId, EdgeId, VertexId};

/// Γ and Δ of one colour at one bag: what its edges at or below the bag join, and what all of them do.
pub(crate) fn global_sets(
    context: Context,
    layout: &Layout,
    colouring: &Colouring,
    colour: usize,
    bag: BagId,
) -> [ConnectionSet; 2] {
    let Context { problem, decomposition } = context;
    let vertices = &decomposition.bags[bag].vertices;
    let is_inner =
        |vertex: VertexId| !problem.vertex_disjoint() || colouring.is_in_z(problem, vertex, colour);
    let z =
        layout.mask(vertices.iter().copied().filter(|&vertex| colouring.is_in_z(problem, vertex, colour)));
    let joined_by = |within: BagId| {
        let bags = decomposition.upward().filter(|&other| decomposition.is_within(other, within));
        let edges = bags.flat_map(|other| &decomposition.bags[other].edges).copied();
        let usable = |&edge: &EdgeId| colouring.may_use(problem, edge, colour);
        let links: Vec<[VertexId; 2]> =
            edges.filter(usable).map(|edge| problem.instance.edge_ends(edge)).collect();
        let mut parts = UnionFind::new(problem.instance.vertex_count());
        for [u, v] in links.iter().filter(|ends| ends.iter().all(|&end| is_inner(end))) {
            parts.union(u.index(), v.index());
        }
        // Two vertices are joined by an edge, or by a path through one part that both touch.
        let around = |vertex: VertexId| {
            let at = links.iter().filter(move |ends| ends.contains(&vertex));
            at.map(move |ends| ends[usize::from(ends[0] == vertex)])
        };
        let touched = |&vertex: &VertexId| {
            around(vertex).filter(|&other| is_inner(other)).map(|other| parts.find(other.index())).collect()
        };
        let touched: Vec<Vec<usize>> = vertices.iter().map(touched).collect();
        let mut set = ConnectionSet::empty(layout.slots).with_z(z);
        for (a, &u) in vertices.iter().enumerate() {
            for (b, &v) in vertices[..a].iter().enumerate() {
                if around(u).any(|other| other == v)
                    || touched[a].iter().any(|part| touched[b].contains(part))
                {
                    set = set.with_pair([layout.slot(u), layout.slot(v)]);
                }
            }
        }
        layout.scopes[bag].kept(set)
    };
    [joined_by(bag), joined_by(decomposition.top()).with_z(0)]
}
