//! A solution through a cell, coloured by one terminal's paths.
//!
//! A cell holds the profiles of *all* colourings of its purchase, so the one that is drawn is among them.

use super::picture::{Picture, drawn_colour};
use super::rows::Rows;
use super::tree::roots_first;
use super::{Cell, Extent, Profiles, Relative, Row, Witness, WitnessEdge};
use crate::dp::{CellId, DpGraph, Tree, Verdict};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::paper::{Colouring, Purchase};
use crate::problem::{Flow, Problem, Routes, distinct, total};
use crate::run::Solver;
use crate::sort::Arrange;

/// A purchase through a row.
pub(super) struct Through {
    pub purchase: Purchase,
    pub extent: Extent,
    /// The cells of the DP graph that it is known to take.
    pub cells: Vec<CellId>,
}

impl Through {
    pub fn along(graph: &DpGraph, tree: &Tree, extent: Extent) -> Self {
        let transitions = || tree.iter().map(|&(_, transition)| transition);
        let vertices = transitions().flat_map(|transition| graph.action(transition).vertices.iter().copied());
        let purchase = Purchase { edges: graph.edges(transitions()), vertices: vertices.collect() };
        Through { purchase, extent, cells: tree.iter().map(|&(cell, _)| cell).collect() }
    }
}

/// The ends of these edges that have a price, in ascending order.
pub(super) fn priced_ends(problem: &Problem, edges: &[EdgeId]) -> Vec<VertexId> {
    let ends = edges.iter().flat_map(|&edge| problem.instance.edge_ends(edge));
    distinct(ends.filter(|&end| problem.price(end) > 0.0))
}

/// What just these edges and vertices cost.
pub(super) fn price_of(problem: &Problem, edges: &[EdgeId], vertices: &[VertexId]) -> f64 {
    let edges = edges.iter().map(|&edge| problem.instance.edge_cost(edge));
    total(edges.chain(vertices.iter().map(|&vertex| problem.price(vertex))))
}

impl Rows<'_> {
    /// A row in full. Its witness is coloured by the paths of `requirement`, or of one that suits the bag.
    pub fn cell(self, row: usize, requirement: Option<usize>) -> Cell {
        self.witnessed(self.row(row, &self.chosen()), requirement)
    }

    /// A page of the profiles in a row, if the engine's cells are sets of them.
    pub fn profiles(self, row: usize, offset: usize, limit: usize) -> Option<Profiles> {
        self.tables.profiles(self, row, offset, limit)
    }

    pub(super) fn witnessed(self, shown: Row, requirement: Option<usize>) -> Cell {
        let solver = self.moment.solver;
        let through = if shown.chosen && !solver.tree.is_empty() {
            Through::along(&solver.graph, &solver.tree, Extent::Best)
        } else {
            self.tables.through(self, shown.cell)
        };
        self.witnessed_by(through, shown, requirement)
    }

    pub(super) fn witnessed_by(
        self,
        mut through: Through,
        mut shown: Row,
        requirement: Option<usize>,
    ) -> Cell {
        let (solver, bag, row) = (self.moment.solver, self.bag, shown.cell);
        let (context, problem) = (solver.context(), &solver.problem);
        through.purchase.edges.arrange();
        let (Purchase { edges, vertices }, whole) = (&through.purchase, through.extent != Extent::Below);

        let routes = whole.then(|| self.routes_to_show(edges, &shown, requirement));
        let (start, paths) = match &routes {
            Some(Routes { service, paths, .. }) => (service.root, paths.clone()),
            None => self.widest_paths(edges),
        };
        // Vertices that are paid for above the purchase are bought unless the row says otherwise.
        let own = &solver.decomposition.bags[bag];
        let open = own.vertices.iter().filter(|v| !whole && !shown.unbought.contains(v));
        let present = distinct(vertices.iter().chain(open).copied());
        let is_absent =
            |vertex: &VertexId| problem.price(*vertex) > 0.0 && present.binary_search(vertex).is_err();
        let absent: Vec<_> = problem.instance.vertex_ids().filter(is_absent).collect();
        let colouring = Colouring::of_paths(problem, edges, &absent, start, &paths);
        let picture = Picture::new(context, &colouring, whole);

        shown.buys = self.moment.own_edges(bag, edges);
        shown.profile = picture.as_ref().map_or_else(Vec::new, |picture| picture.profile(bag));
        shown.serves = routes.as_ref().map(|routes| routes.service);
        let relative = |other: BagId| Relative {
            bag: other,
            vertices: roots_first(problem, &solver.decomposition.bags[other].vertices),
            cell: self.relative_row(row, other, &through),
            profile: picture.as_ref().map_or_else(Vec::new, |picture| picture.profile(other)),
            cuts: Vec::new(),
        };
        let drawn = |&edge: &EdgeId| WitnessEdge {
            edge,
            below: self.is_below(edge),
            colour: drawn_colour(context, &colouring, edge),
        };
        let ends = edges.iter().flat_map(|&edge| problem.instance.edge_ends(edge));
        let touched = distinct(ends.chain(own.vertices.iter().copied()));
        let z = |colour: usize| {
            touched.iter().copied().filter(|&vertex| colouring.is_in_z(problem, vertex, colour)).collect()
        };
        Cell {
            bag,
            rules: picture.as_ref().map_or_else(Vec::new, |picture| picture.rules(bag)),
            children: own.children.into_iter().flatten().map(relative).collect(),
            parent: own.parent.filter(|_| whole).map(relative),
            witness: Witness {
                extent: through.extent,
                cost: price_of(problem, edges, vertices) + if whole { problem.prepaid_cost() } else { 0.0 },
                edges: edges.iter().map(drawn).collect(),
                vertices: (0..if problem.vertex_disjoint() { problem.k } else { 0 }).map(z).collect(),
                routes,
                tightest: self.tables.tightest(self, row),
            },
            row: shown,
        }
    }

    /// Whether an edge is decided at or below the bag.
    pub(super) fn is_below(self, edge: EdgeId) -> bool {
        let Solver { problem, decomposition, .. } = self.moment.solver;
        let is_within = |&end: &VertexId| decomposition.is_within(decomposition.topmost[end], self.bag);
        problem.instance.edge_ends(edge).iter().any(is_within)
    }

    /// The row that a purchase takes in the parent or in a child.
    fn relative_row(self, row: usize, other: BagId, through: &Through) -> Option<usize> {
        let graph = &self.moment.solver.graph;
        let mut known = through.cells.iter().filter(|&&cell| graph.bag(cell) == other).peekable();
        if known.peek().is_some() {
            return known.find_map(|&cell| self.tables.row_of(other, cell));
        }
        self.tables.relative_row(self, row, other)
    }

    /// The paths of the requirement that was asked for, or else of the one that the row fails, or
    /// else of the one that says most about the bag: tested here, or in or below it, or anywhere.
    fn routes_to_show(self, edges: &[EdgeId], row: &Row, asked: Option<usize>) -> Routes {
        let (Solver { problem, decomposition, .. }, bag) = (self.moment.solver, self.bag);
        let (position, member) =
            match (asked.filter(|&position| position < problem.requirements.len()), &row.verdict) {
                (Some(position), _) => (position, None),
                (None, Verdict::Hopeless) => {
                    (problem.check(edges).served.iter().position(Option::is_none).unwrap_or(0), None)
                }
                (None, Verdict::Invalid { service }) => (service.requirement, Some(service.terminal)),
                _ => {
                    let candidates =
                        problem.requirements.iter().enumerate().flat_map(|(position, requirement)| {
                            requirement.members.iter().map(move |&member| (position, requirement, member))
                        });
                    let best = candidates.max_by_key(|&(position, requirement, member)| {
                        let home = decomposition.topmost[member];
                        let is_served = requirement.group.is_none() || row.covers.contains(&position);
                        let is_near = decomposition.is_within(home, bag)
                            || decomposition.bags[bag].vertices.contains(&member);
                        (
                            home == bag,
                            is_served,
                            is_near,
                            requirement.k,
                            std::cmp::Reverse(home.0.abs_diff(bag.0)),
                        )
                    });
                    best.map_or((0, None), |(position, _, member)| {
                        (position, (decomposition.topmost[member] == bag).then_some(member))
                    })
                }
            };
        problem.routes(&mut Flow::new(&problem.instance, edges), position, member)
    }

    /// The most disjoint paths that any two vertices of the bag have between them.
    fn widest_paths(self, edges: &[EdgeId]) -> (VertexId, Vec<Vec<EdgeId>>) {
        let Solver { problem, decomposition, .. } = self.moment.solver;
        let mut flow = Flow::new(&problem.instance, edges);
        let vertices = roots_first(problem, &decomposition.bags[self.bag].vertices);
        let mut widest = (vertices[0], Vec::new());
        for (position, &start) in vertices.iter().enumerate() {
            for &end in &vertices[position + 1..] {
                let paths = flow.paths(start, end, problem.k);
                if paths.len() > widest.1.len() {
                    widest = (start, paths);
                }
            }
        }
        widest
    }
}
