//! A solution through a cell, coloured by one terminal's paths.
//!
//! A cell holds the profiles of *all* colourings of its purchase, so the one that is drawn is among them.

use super::Solver;
use super::picture::{Picture, Shown, drawn_colour};
use super::solver::Tables;
use super::tree::roots_first;
use crate::cut;
use crate::dp::{CellId, Tree};
use crate::ids::{BagId, EdgeId, VertexId};
use crate::paper::{self, Colouring, Purchase};
use crate::problem::{Flow, distinct, total};
use crate::view::{Cell, Extent, Phase, Profiles, Relative, Routes, Row, Verdict, Witness, WitnessEdge};

/// A purchase through a row.
struct Through {
    purchase: Purchase,
    extent: Extent,
    /// The cells of the DP graph that it is known to take.
    cells: Vec<CellId>,
}

impl Solver {
    /// A row of the paper's tables, with its witness's profile.
    pub(super) fn witnessed_row(&self, bag: BagId, row: usize, at: usize) -> Row {
        self.cell(bag, row, None, at).row
    }

    pub(super) fn cell(&self, bag: BagId, row: usize, requirement: Option<usize>, at: usize) -> Cell {
        let (context, problem) = (self.context(), &self.problem);
        let mut shown = self.plain_row(bag, row, at);
        let mut through = self.through(bag, row, shown.chosen, at);
        through.purchase.edges.sort_unstable();
        let (Purchase { edges, vertices }, whole) = (&through.purchase, through.extent != Extent::Below);

        let routes = whole.then(|| self.routes_to_show(edges, bag, &shown, requirement));
        let (start, paths) = match &routes {
            Some(Routes { service, paths, .. }) => (service.root, paths.clone()),
            None => self.widest_paths(edges, bag),
        };
        // Vertices that are paid for above the purchase are bought unless the row says otherwise.
        let own = &self.decomposition.bags[bag];
        let present = distinct(
            vertices
                .iter()
                .chain(own.vertices.iter().filter(|v| !whole && !shown.unbought.contains(v)))
                .copied(),
        );
        let is_absent =
            |vertex: &VertexId| problem.price(*vertex) > 0.0 && present.binary_search(vertex).is_err();
        let absent: Vec<_> = problem.instance.vertex_ids().filter(is_absent).collect();
        let colouring = Colouring::of_paths(problem, edges, &absent, start, &paths);
        let picture = Picture::new(context, &colouring, whole);

        shown.buys = own.edges.iter().copied().filter(|edge| edges.binary_search(edge).is_ok()).collect();
        shown.profile = picture.as_ref().map_or_else(Vec::new, |picture| picture.profile(bag));
        shown.serves = routes.as_ref().map(|routes| routes.service);
        let relative = |other: BagId| Relative {
            bag: other,
            vertices: roots_first(problem, &self.decomposition.bags[other].vertices),
            cell: self.relative_row((bag, row), other, &through, at),
            profile: picture.as_ref().map_or_else(Vec::new, |picture| picture.profile(other)),
        };
        let drawn = |&edge: &EdgeId| WitnessEdge {
            edge,
            below: self.is_below(edge, bag),
            colour: drawn_colour(context, &colouring, edge),
        };
        let touched = distinct(
            edges
                .iter()
                .flat_map(|&edge| problem.instance.edge_ends(edge))
                .chain(own.vertices.iter().copied()),
        );
        let z = |colour: usize| {
            touched.iter().copied().filter(|&vertex| colouring.is_in_z(problem, vertex, colour)).collect()
        };
        let prices = edges
            .iter()
            .map(|&edge| problem.instance.edge_cost(edge))
            .chain(vertices.iter().map(|&vertex| problem.price(vertex)));
        Cell {
            bag,
            rules: picture.as_ref().map_or_else(Vec::new, |picture| picture.rules(bag)),
            children: own.children.into_iter().flatten().map(relative).collect(),
            parent: own.parent.filter(|_| whole).map(relative),
            witness: Witness {
                extent: through.extent,
                cost: total(prices) + if whole { problem.prepaid_cost() } else { 0.0 },
                edges: edges.iter().map(drawn).collect(),
                vertices: (0..if problem.vertex_disjoint() { problem.k } else { 0 }).map(z).collect(),
                routes,
                tightest: match &self.tables {
                    Some(Tables::Cut(tables)) => tables.tightest(problem, bag, row),
                    _ => None,
                },
            },
            row: shown,
        }
    }

    /// A page of the profiles in a row of the paper's tables.
    pub(super) fn profiles(
        &self,
        bag: BagId,
        row: usize,
        offset: usize,
        limit: usize,
        at: usize,
    ) -> Option<Profiles> {
        let Some(Tables::Paper(tables)) = &self.tables else { return None };
        let (context, phase) = (self.context(), self.phase(bag, at));
        let (shown, total) =
            (Shown::new(context, tables.layout(), bag), tables.summary(bag, phase, row).profiles);
        let profile = |position: usize| {
            let lanes = tables.profile(bag, phase, row, position);
            lanes.iter().rev().map(|(gamma, delta)| shown.lane(context, gamma, delta.as_ref())).collect()
        };
        Some(Profiles { total, offset, profiles: (offset..total).take(limit).map(profile).collect() })
    }

    fn through(&self, bag: BagId, row: usize, chosen: bool, at: usize) -> Through {
        match self.tables.as_ref().expect("a row is in a table") {
            _ if chosen && !self.tree.is_empty() => self.along(&self.tree, Extent::Best),
            Tables::Paper(tables) => self.through_paper(tables, bag, row, at),
            Tables::Cut(tables) => self.through_cut(tables, bag, row),
        }
    }

    fn through_paper(&self, tables: &paper::Tables, bag: BagId, row: usize, at: usize) -> Through {
        let (context, phase) = (self.context(), self.phase(bag, at));
        let kept = tables.summary(bag, phase, row).kept;
        if let Some(tree) = kept.and_then(|cell| self.outside_at(at)?.tree(&self.graph, cell)) {
            return self.along(&tree, Extent::Best);
        }
        let extent = if phase == Phase::Inside { Extent::Below } else { Extent::Whole };
        let mut through =
            self.along(&kept.map_or_else(Vec::new, |cell| self.graph.cheapest_tree(cell)), extent);
        if kept.is_none() {
            tables.buy_below(context, bag, phase, row, &mut through.purchase);
        }
        if phase != Phase::Inside {
            tables.buy_above(context, bag, row, &mut through.purchase);
        }
        through
    }

    /// The best solution through a row, if a short search finds it. Otherwise what the row buys, with
    /// as much of the rest of the network as the demands use; all of it, if even that is not enough.
    fn through_cut(&self, tables: &cut::Tables, bag: BagId, row: usize) -> Through {
        let problem = &self.problem;
        let best = tables.completion(problem, bag, row);
        let extent = if best.is_some() { Extent::Best } else { Extent::Whole };
        let edges = best.unwrap_or_else(|| {
            let below = tables.edges(problem, bag, row);
            let all: Vec<_> =
                problem.edges().filter(|&edge| !self.is_below(edge, bag)).chain(below.clone()).collect();
            let check = problem.check(&all);
            if check.meets_all() { distinct(below.into_iter().chain(check.used)) } else { all }
        });
        let ends = distinct(edges.iter().flat_map(|&edge| problem.instance.edge_ends(edge)));
        let vertices = ends.into_iter().filter(|&vertex| problem.price(vertex) > 0.0).collect();
        Through { purchase: Purchase { edges, vertices }, extent, cells: Vec::new() }
    }

    /// Whether an edge is decided at or below a bag.
    fn is_below(&self, edge: EdgeId, bag: BagId) -> bool {
        let is_within = |&end: &VertexId| self.decomposition.is_within(self.decomposition.topmost[end], bag);
        self.problem.instance.edge_ends(edge).iter().any(is_within)
    }

    fn along(&self, tree: &Tree, extent: Extent) -> Through {
        let transitions = || tree.iter().map(|&(_, transition)| transition);
        let vertices =
            transitions().flat_map(|transition| self.graph.action(transition).vertices.iter().copied());
        let purchase = Purchase { edges: self.graph.edges(transitions()), vertices: vertices.collect() };
        Through { purchase, extent, cells: tree.iter().map(|&(cell, _)| cell).collect() }
    }

    /// The row that a purchase takes in the parent or in a child.
    fn relative_row(
        &self,
        (bag, row): (BagId, usize),
        other: BagId,
        through: &Through,
        at: usize,
    ) -> Option<usize> {
        let mut known = through.cells.iter().filter(|&&cell| self.graph.bag(cell) == other).peekable();
        if known.peek().is_some() {
            return known.find_map(|&cell| self.row_of(other, cell));
        }
        let Some(Tables::Paper(tables)) = &self.tables else { return None };
        match self.decomposition.bags[bag].children.into_iter().flatten().position(|child| child == other) {
            Some(side) => {
                tables.child_row((bag, self.phase(bag, at)), row, side, (other, self.phase(other, at)))
            }
            None => Some(tables.parent_cell(bag, row)),
        }
    }

    /// The paths of the requirement that was asked for, or else of the one that the row fails, or
    /// else of the one that says most about the bag: tested here, or in or below it, or anywhere.
    fn routes_to_show(&self, edges: &[EdgeId], bag: BagId, row: &Row, asked: Option<usize>) -> Routes {
        let Solver { problem, decomposition, .. } = self;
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
    fn widest_paths(&self, edges: &[EdgeId], bag: BagId) -> (VertexId, Vec<Vec<EdgeId>>) {
        let mut flow = Flow::new(&self.problem.instance, edges);
        let vertices = roots_first(&self.problem, &self.decomposition.bags[bag].vertices);
        let mut widest = (vertices[0], Vec::new());
        for (position, &start) in vertices.iter().enumerate() {
            for &end in &vertices[position + 1..] {
                let paths = flow.paths(start, end, self.problem.k);
                if paths.len() > widest.1.len() {
                    widest = (start, paths);
                }
            }
        }
        widest
    }
}
