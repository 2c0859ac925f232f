//! One coloured purchase, followed through every bag by the local rules.

use super::connection::ConnectionSet;
use super::rules::{Layout, edge_takes_colour, vertex_takes_colour};
use crate::decomposition::Decomposition;
use crate::ids::{EdgeId, VertexId};
use crate::problem::Problem;

/// What is bought, and in which colours.
#[derive(Clone, Debug)]
pub(crate) struct Colouring {
    /// For each edge, its colour if it is bought. An edge that serves all colours ignores its own.
    pub edges: Vec<Option<usize>>,
    /// For each vertex, its colour if it is bought. A vertex that takes no colour ignores its own.
    pub vertices: Vec<Option<usize>>,
}

impl Colouring {
    /// Gives path `j` from `root` the colour `j`. Each colour then spreads over whatever else it
    /// touches, and what is left takes the first. Vertices in `absent` are not bought.
    pub fn of_paths(
        problem: &Problem,
        bought: &[EdgeId],
        absent: &[VertexId],
        root: VertexId,
        paths: &[Vec<EdgeId>],
    ) -> Self {
        let instance = &problem.instance;
        let mut colouring = Colouring {
            edges: vec![None; instance.edge_count()],
            vertices: vec![None; instance.vertex_count()],
        };
        let mut queue = Vec::new();
        for (colour, path) in paths.iter().enumerate() {
            let mut vertex = root;
            for &edge in path {
                vertex = instance.edges[edge].other(vertex);
                colouring.edges[edge] = Some(colour);
                colouring.vertices[vertex].get_or_insert(colour);
                queue.push(vertex);
            }
        }
        let network = crate::problem::Flow::new(instance, bought);
        let mut next = 0;
        while let Some(&vertex) = queue.get(next) {
            next += 1;
            for &edge in network.incident(vertex) {
                let other = instance.edges[edge].other(vertex);
                colouring.edges[edge] = colouring.edges[edge].or(colouring.vertices[vertex]);
                if other != root && colouring.vertices[other].is_none() {
                    colouring.vertices[other] = colouring.vertices[vertex];
                    queue.push(other);
                }
            }
        }
        bought.iter().for_each(|&edge| colouring.edges[edge] = colouring.edges[edge].or(Some(0)));
        colouring.vertices.iter_mut().for_each(|colour| *colour = colour.or(Some(0)));
        absent.iter().for_each(|&vertex| colouring.vertices[vertex] = None);
        colouring
    }

    /// Whether paths of this colour may use the edge.
    pub fn may_use(&self, problem: &Problem, edge: EdgeId, colour: usize) -> bool {
        self.edges[edge].is_some_and(|own| own == colour || !edge_takes_colour(problem, edge))
    }

    /// Whether the vertex is in this colour's Z.
    pub fn is_in_z(&self, problem: &Problem, vertex: VertexId, colour: usize) -> bool {
        self.vertices[vertex] == Some(colour) && vertex_takes_colour(problem, vertex)
    }
}

/// Γ and Δ of one colour, at every bag.
pub(crate) struct Trace {
    pub gamma: Vec<ConnectionSet>,
    pub delta: Vec<ConnectionSet>,
}

impl Trace {
    /// One pass up and one down. By Lemmas 3.1 and 6.1, Γ is then what the colour
    /// joins at or below each bag, and Δ what it joins in the whole network.
    pub fn new(
        problem: &Problem,
        decomposition: &Decomposition,
        layout: &Layout,
        colouring: &Colouring,
        colour: usize,
    ) -> Self {
        let mut gamma: Vec<ConnectionSet> = Vec::new();
        for id in decomposition.upward() {
            let bag = &decomposition.bags[id];
            let z =
                layout.mask(bag.vertices.iter().copied().filter(|&v| colouring.is_in_z(problem, v, colour)));
            let children = decomposition.children(id).map(|child| (child, &gamma[child]));
            let bought = bag.edges.iter().filter(|&&edge| colouring.may_use(problem, edge, colour));
            gamma.push(layout.gamma(id, z, children, bought.map(|&edge| layout.pair(problem, edge))));
        }
        let mut delta = vec![ConnectionSet::empty(layout.slots); gamma.len()];
        for id in decomposition.upward().rev() {
            // The top shares nothing with a parent, so there the rule gives Δ = Γ.
            let parent = decomposition.bags[id].parent.unwrap_or(id);
            delta[id] = layout.scopes[id].delta(delta[parent].clone(), &gamma[id]);
        }
        Trace { gamma, delta }
    }
}
