//! An instance reduced to what the engines solve: rooted requirements, none of them met for free.

mod check;
mod flow;
mod grain;
mod improve;
mod routes;
mod strip;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use petgraph::unionfind::UnionFind;

use crate::ids::{EdgeId, VertexId, id};
use crate::instance::{Connectivity, Demand, Instance, Subset};
use crate::sort::Arrange;
pub(crate) use check::Check;
pub use flow::Cut;
pub(crate) use flow::Flow;
pub(crate) use routes::Blockage;
pub use routes::{Routes, Service};

id! {
    /// A requirement with several members. These are numbered from 0 without gaps.
    pub(crate) GroupId
}

/// The exact tables can follow about this many groups.
const FEW_GROUPS: usize = 32;

/// One of `members` needs `k` disjoint paths to `root`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Requirement {
    pub root: VertexId,
    /// Distinct, and without the root.
    pub members: Vec<VertexId>,
    /// At least 1.
    pub k: usize,
    /// Its position in the instance's demands; none if it stems from the subset.
    pub demand: Option<usize>,
    /// Set if there are several members. Otherwise the one member is a *terminal*.
    pub group: Option<GroupId>,
}

/// The rooted form of an instance. Loops play no part in it.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub instance: Rc<Instance>,
    pub requirements: Vec<Requirement>,
    /// The position in `requirements` of each group.
    pub groups: Vec<usize>,
    /// The distinct roots of the requirements, in ascending order.
    pub roots: Vec<VertexId>,
    /// The largest requirement; 0 if there is none.
    pub k: usize,
    /// For each vertex, the positions in `requirements` of those that it is a member of.
    pub memberships: Vec<Vec<usize>>,
    /// Vertices that every solution pays for: roots of demands, terminals and the subset.
    pub prepaid: Vec<bool>,
}

impl Problem {
    pub fn new(instance: Rc<Instance>) -> Self {
        let mut prepaid = vec![false; instance.vertex_count()];
        let mut requirements = Vec::new();
        let mut groups = Vec::new();
        for (position, demand) in instance.demands.iter().enumerate() {
            prepaid[demand.root] = true;
            if demand.k == 0 || demand.group.contains(&demand.root) {
                continue;
            }
            let members = distinct(demand.group.iter().copied());
            let group = (members.len() > 1).then(|| GroupId::new(groups.len()));
            match group {
                Some(_) => groups.push(requirements.len()),
                None => prepaid[members[0]] = true,
            }
            let (root, k) = (demand.root, demand.k as usize);
            requirements.push(Requirement { root, members, k, demand: Some(position), group });
        }
        if let Some(subset) = &instance.subset {
            subset.terminals.iter().for_each(|&terminal| prepaid[terminal] = true);
            requirements.extend(rooted_subset(&instance, &subset.terminals, subset.k as usize));
        }
        let mut memberships = vec![Vec::new(); instance.vertex_count()];
        for (position, requirement) in requirements.iter().enumerate() {
            requirement.members.iter().for_each(|&member| memberships[member].push(position));
        }
        Problem {
            roots: distinct(requirements.iter().map(|requirement| requirement.root)),
            k: requirements.iter().map(|requirement| requirement.k).max().unwrap_or(0),
            instance,
            requirements,
            groups,
            memberships,
            prepaid,
        }
    }

    /// Whether paths must be vertex-disjoint in a way that matters: one path is disjoint either way.
    pub fn vertex_disjoint(&self) -> bool {
        self.instance.connectivity == Connectivity::Vertex && self.k > 1
    }

    /// Whether there are too many groups to tell apart all the sets of them that a solution may cover.
    pub fn has_many_groups(&self) -> bool {
        self.groups.len() > FEW_GROUPS
    }

    /// Whether the requirements say all that the instance asks. See [`MAX_SUBSET_ROOTS`].
    pub fn is_whole(&self) -> bool {
        let is_capped =
            |subset: &Subset| (subset.k as usize).min(subset.terminals.len() - 1) > MAX_SUBSET_ROOTS;
        self.instance.connectivity == Connectivity::Edge
            || !self.instance.subset.iter().filter(|subset| !subset.terminals.is_empty()).any(is_capped)
    }

    /// The same problem on these edges, given in ascending order. The others become loops, so ids stay.
    pub fn restricted(&self, edges: &[EdgeId]) -> Problem {
        let mut instance = Instance { decomposition: None, ..(*self.instance).clone() };
        for edge in instance.edge_ids().filter(|edge| edges.binary_search(edge).is_err()) {
            instance.edges[edge].ends[1] = instance.edges[edge].ends[0];
        }
        Problem { instance: Rc::new(instance), ..self.clone() }
    }

    /// A problem with the same solutions and fewer roots, if there is one. Vertices that the terminals' demands
    /// join are in one part of any solution, so all their single paths may start at the same vertex.
    pub fn with_fewer_roots(&self) -> Option<Problem> {
        let mut parts = UnionFind::new(self.instance.vertex_count());
        for own in self.requirements.iter().filter(|own| own.group.is_none()) {
            parts.union(own.root.index(), own.members[0].index());
        }
        let mut hubs = vec![None; parts.len()];
        // A root of several paths has to stay, so it goes first.
        for own in self.requirements.iter().filter(|own| own.k > 1).chain(&self.requirements) {
            hubs[parts.find(own.root.index())].get_or_insert(own.root);
        }
        let start =
            |own: &Requirement| hubs[parts.find(own.root.index())].filter(|_| own.k == 1).unwrap_or(own.root);
        if distinct(self.requirements.iter().map(start)).len() == self.roots.len() {
            return None;
        }
        let moved = self
            .requirements
            .iter()
            .flat_map(|own| [(start(own), own.members.clone(), own.k), (start(own), vec![own.root], 1)]);
        let demands = distinct(moved).into_iter().map(|(root, group, k)| Demand { root, group, k: k as u32 });
        let instance = Instance { demands: demands.collect(), subset: None, ..(*self.instance).clone() };
        Some(Problem { prepaid: self.prepaid.clone(), ..Problem::new(Rc::new(instance)) })
    }

    pub fn is_root(&self, vertex: VertexId) -> bool {
        self.roots.binary_search(&vertex).is_ok()
    }

    /// The position of a root in `roots`.
    pub fn root_index(&self, root: VertexId) -> usize {
        self.roots.partition_point(|&other| other < root)
    }

    /// The edges that are not loops.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.instance.edge_ids().filter(|&edge| !self.instance.edges[edge].is_loop())
    }

    /// What it costs an engine to use a vertex: nothing, if it is prepaid.
    pub fn price(&self, vertex: VertexId) -> f64 {
        if self.prepaid[vertex] { 0.0 } else { self.instance.vertices[vertex].cost }
    }

    /// The cost of the prepaid vertices.
    pub fn prepaid_cost(&self) -> f64 {
        let prepaid = self.instance.vertex_ids().filter(|&vertex| self.prepaid[vertex]);
        total(prepaid.map(|vertex| self.instance.vertices[vertex].cost))
    }

    /// The cost of buying these distinct edges, with their ends and the prepaid vertices.
    pub fn cost(&self, edges: &[EdgeId]) -> f64 {
        let ends = distinct(edges.iter().flat_map(|&edge| self.instance.edge_ends(edge)));
        total(edges.iter().map(|&edge| self.instance.edge_cost(edge)))
            + total(ends.into_iter().map(|vertex| self.price(vertex)))
            + self.prepaid_cost()
    }
}

/// Subset k-EC needs one root, since edge connectivity is transitive. Subset k-VC needs k: a cut of
/// fewer than k vertices spares one of them, and parts it from some other terminal.
fn rooted_subset(instance: &Instance, terminals: &[VertexId], k: usize) -> Vec<Requirement> {
    let terminals = distinct(terminals.iter().copied());
    let roots = match instance.connectivity {
        Connectivity::Edge => k.min(1),
        Connectivity::Vertex => k.min(MAX_SUBSET_ROOTS),
    };
    let from_root = |(position, &root): (usize, &VertexId)| {
        let to = move |&v| Requirement { root, members: vec![v], k, demand: None, group: None };
        terminals[position + 1..].iter().map(to)
    };
    terminals.iter().enumerate().take(roots).flat_map(from_root).collect()
}

/// No engine takes a bag of this many roots, and narrowing takes no problem that is cut short here.
/// The cap keeps an absurd k from making a quadratic number of requirements first.
const MAX_SUBSET_ROOTS: usize = 65;

/// The distinct items, in ascending order.
pub(crate) fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.arrange();
    items.dedup();
    items
}

/// A sum of costs. Unlike `Iterator::sum`, it gives 0 and not -0 for no costs.
pub(crate) fn total(costs: impl IntoIterator<Item = f64>) -> f64 {
    costs.into_iter().fold(0.0, |sum, cost| sum + cost)
}
