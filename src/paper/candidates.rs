//! The terms of each pass, spelt out from what the pass recorded.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Tables;
use super::down::Branch;
use super::ids::{ClassId, InsideId, JoinId, ListId, RowId, TrailId};
use super::up::NO_CLASSES;
use crate::dp::{Candidate, Context, DpGraph, Misfit, Pass, Visit};
use crate::ids::BagId;
use crate::problem::{distinct, total};
use crate::sort::Arrange;

/// A row of a child, as its parent sees it.
#[derive(Clone, Copy)]
struct Operand {
    row: usize,
    class: ClassId,
    cost: f64,
}

impl Tables {
    /// Visits the candidates of a bag in a pass that has done it, and says how many there are.
    pub fn candidates(&self, context: Context, graph: &DpGraph, bag: BagId, pass: Pass, visit: Visit) -> f64 {
        if pass == Pass::Profiles {
            return self.candidates_from_above(context, bag, visit);
        }
        let inside = &self.bags[bag].inside;
        let mut joins: FxHashMap<[ClassId; 2], JoinId> = FxHashMap::default();
        for (join, pairs) in inside.joins.iter().enumerate() {
            joins.extend(pairs.iter().map(|&classes| (classes, JoinId::new(join))));
        }
        let mut ends: Vec<Vec<(TrailId, usize)>> = vec![Vec::new(); inside.joins.len()];
        for (row, set) in inside.sets.iter().enumerate() {
            set.trails.iter().for_each(|&trail| ends[inside.trails[trail].join].push((trail, row)));
        }
        ends.iter_mut().for_each(|ends| ends.arrange());
        let mut cells_of = vec![Vec::new(); inside.sets.len()];
        for (row, cell) in
            self.bags[bag].cells.cells.iter().enumerate().filter(|(_, cell)| cell.fails.is_none())
        {
            cells_of[cell.inside].push(row);
        }
        let [lefts, rights] = [0, 1].map(|side| self.operands(context, graph, bag, pass, side));

        let join_of = |pair: [Operand; 2]| joins.get(&pair.map(|own| own.class));
        let spell = |pair: [Operand; 2], (trail, set): (TrailId, usize)| {
            let fits = |&row: &usize| self.has_branch(context, bag, row, trail, pair);
            let rows = match pass {
                Pass::Inside => vec![set],
                _ => cells_of[set].iter().copied().filter(fits).collect(),
            };
            let misfit = rows.is_empty().then_some(Misfit::Delta);
            Candidate { rows, misfit, ..self.candidate(context, bag, trail, pair) }
        };
        let pairs = lefts.iter().flat_map(|&left| rights.iter().map(move |&right| [left, right]));
        let mut all = pairs.flat_map(|pair| {
            let join = join_of(pair);
            let tries = join.into_iter().flat_map(|&join| &ends[join]).map(move |&end| spell(pair, end));
            tries.chain(join.is_none().then(|| self.disagreement(context, bag, pair)))
        });
        if pass == Pass::Inside || context.decomposition.bags[bag].children.is_none() {
            all.all(visit);
        } else {
            // Nearly all pairs of cells disagree on Δ. So those that fit go first, with a misfit now and then.
            let mut misfits = all.filter(|candidate| candidate.rows.is_empty());
            let mut fits = self.fits(context, graph, bag).map(|(pair, end)| spell(pair, end)).enumerate();
            let _ = fits
                .all(|(count, fit)| visit(fit) && (count % 3 > 0 || misfits.next().is_none_or(&mut *visit)))
                && misfits.all(visit);
        }

        // A pair of classes that has no join counts once.
        let sizes = [&lefts, &rights].map(|operands| {
            let mut sizes: FxHashMap<ClassId, f64> = FxHashMap::default();
            operands.iter().for_each(|operand| *sizes.entry(operand.class).or_default() += 1.0);
            sizes
        });
        let size = |side: usize, classes: [ClassId; 2]| sizes[side].get(&classes[side]).unwrap_or(&0.0);
        let more = inside.joins.iter().zip(&ends).flat_map(|(pairs, ends)| {
            pairs.iter().map(|&classes| size(0, classes) * size(1, classes) * (ends.len() - 1) as f64)
        });
        lefts.len() as f64 * rights.len() as f64 + total(more)
    }

    /// Whether the minimum that gives a cell its cost is over more than one term.
    pub fn has_rivals(&self, context: Context, bag: BagId, row: usize) -> bool {
        let Some(children) = context.decomposition.bags[bag].children else { return false };
        let live = |child: BagId, list: ListId| {
            let cells = &self.bags[child].cells.cells;
            self.listed(child, list).iter().filter(|&&cell| cells[cell].kept.is_some()).take(2).count()
        };
        let terms =
            |branch: &Branch| 0..live(children[0], branch.lists[0]) * live(children[1], branch.lists[1]);
        self.bags[bag].cells.cells[row].branches.iter().flat_map(terms).nth(1).is_some()
    }

    /// Each pair of child cells and trail that fits, once, cell by cell. The trail comes with its inside set.
    fn fits(
        &self,
        context: Context,
        graph: &DpGraph,
        bag: BagId,
    ) -> impl Iterator<Item = ([Operand; 2], (TrailId, usize))> {
        let cells = self.bags[bag].cells.cells.iter().filter(|cell| cell.fails.is_none());
        let mut seen = FxHashSet::default();
        cells
            .flat_map(|cell| cell.branches.iter().map(|branch| (branch, cell.inside.index())))
            .flat_map(move |(branch, set)| {
                let [lefts, rights] = self.sides(context, graph, bag, branch);
                let end = (branch.way.trail, set);
                lefts
                    .into_iter()
                    .flat_map(move |left| rights.clone().into_iter().map(move |right| ([left, right], end)))
            })
            .filter(move |(pair, end)| seen.insert((pair.map(|own| own.row), *end)))
    }

    /// The live cells of each child that a branch of a cell leads to.
    fn sides(&self, context: Context, graph: &DpGraph, bag: BagId, branch: &Branch) -> [Vec<Operand>; 2] {
        let Some(children) = context.decomposition.bags[bag].children else { return Default::default() };
        [0, 1].map(|side| {
            let operand = |cell: &RowId| {
                self.operand(graph, children[side], Pass::Costs, cell.index(), branch.way.classes[side])
            };
            self.listed(children[side], branch.lists[side]).iter().filter_map(operand).collect()
        })
    }

    /// Candidates that give one row, among them its `wanted` cheapest, and how many it has in all.
    pub fn rivals(
        &self,
        context: Context,
        graph: &DpGraph,
        (bag, pass): (BagId, Pass),
        row: usize,
        wanted: usize,
    ) -> (Vec<Candidate>, f64) {
        let inside = &self.bags[bag].inside;
        let (mut found, mut count) = (Vec::new(), 0.0);
        let mut add = |trail: TrailId, mut sides: [Vec<Operand>; 2]| {
            count += sides[0].len() as f64 * sides[1].len() as f64;
            for side in &mut sides {
                side.arrange_by(|a, b| a.cost.total_cmp(&b.cost));
                side.truncate(wanted);
            }
            found.extend(
                sides[0].iter().flat_map(|&left| sides[1].iter().map(move |&right| (trail, [left, right]))),
            );
        };
        match (context.decomposition.bags[bag].children, pass) {
            (None, _) => {
                let set = self.inside_set(bag, pass, row);
                add(set.cheapest.trail, [0, 1].map(|side| self.operands(context, graph, bag, pass, side)));
            }
            (Some(children), Pass::Inside) => {
                for &trail in &inside.sets[row].trails {
                    for &classes in &inside.joins[inside.trails[trail].join] {
                        let members = |side: usize| {
                            let operand = |set: &InsideId| {
                                self.operand(graph, children[side], pass, set.index(), classes[side])
                            };
                            inside.class(side, classes).members.iter().filter_map(operand).collect()
                        };
                        add(trail, [0, 1].map(members));
                    }
                }
            }
            (Some(_), _) => {
                for branch in &self.bags[bag].cells.cells[row].branches {
                    add(branch.way.trail, self.sides(context, graph, bag, branch));
                }
            }
        }
        let cost = |(trail, [left, right]): &(TrailId, [Operand; 2])| {
            left.cost + right.cost + inside.trails[*trail].cost
        };
        found.arrange_by(|a, b| cost(a).total_cmp(&cost(b)));
        let spelt =
            |&(trail, pair)| Candidate { rows: vec![row], ..self.candidate(context, bag, trail, pair) };
        (found.iter().take(wanted).map(spelt).collect(), count)
    }

    /// Each cell of the parent, with each cell that it leads to here. At the top, each inside set.
    fn candidates_from_above(&self, context: Context, bag: BagId, visit: Visit) -> f64 {
        let Some(parent) = context.decomposition.bags[bag].parent else {
            let count = self.row_count(bag, Pass::Profiles);
            (0..count).all(|row| visit(Candidate { rows: vec![row], ..Candidate::default() }));
            return count as f64;
        };
        let side =
            usize::from(context.decomposition.bags[parent].children.is_some_and(|[_, right]| right == bag));
        let (mut count, mut goes_on, mut seen) = (0.0, true, FxHashSet::default());
        for (above, cell) in self.bags[parent].cells.cells.iter().enumerate() {
            seen.clear();
            for (position, branch) in cell.branches.iter().enumerate() {
                for row in self.listed(bag, branch.lists[side]).iter().filter(|&&row| seen.insert(row)) {
                    count += 1.0;
                    goes_on = goes_on
                        && visit(Candidate {
                            parent: Some((above, position)),
                            rows: vec![row.index()],
                            ..Candidate::default()
                        });
                }
            }
        }
        count
    }

    /// The live rows of a child. A leaf has one stand-in on each side.
    fn operands(
        &self,
        context: Context,
        graph: &DpGraph,
        bag: BagId,
        pass: Pass,
        side: usize,
    ) -> Vec<Operand> {
        let Some(children) = context.decomposition.bags[bag].children else {
            return vec![Operand { row: 0, class: NO_CLASSES[side], cost: 0.0 }];
        };
        let child = &self.bags[children[side]];
        let mut class_of = vec![NO_CLASSES[side]; child.inside.sets.len()];
        for (id, class) in self.bags[bag].inside.classes[side].iter().enumerate() {
            class.members.iter().for_each(|&member| class_of[member] = ClassId::new(id));
        }
        let operand = |row: usize| {
            let set = if pass == Pass::Inside { row } else { child.cells.cells[row].inside.index() };
            self.operand(graph, children[side], pass, row, class_of[set])
        };
        (0..self.row_count(children[side], pass)).filter_map(operand).collect()
    }

    /// None for a cell that is pruned.
    fn operand(
        &self,
        graph: &DpGraph,
        child: BagId,
        pass: Pass,
        row: usize,
        class: ClassId,
    ) -> Option<Operand> {
        let table = &self.bags[child];
        let cost = if pass == Pass::Inside {
            table.inside.sets[row].cost
        } else {
            graph.cost(table.cells.cells[row].kept?)
        };
        Some(Operand { row, class, cost })
    }

    fn listed(&self, bag: BagId, list: ListId) -> &[RowId] {
        &self.bags[bag].cells.lists[list]
    }

    /// Whether a cell, taken back along a trail, leads to these cells of its children.
    fn has_branch(
        &self,
        context: Context,
        bag: BagId,
        row: usize,
        trail: TrailId,
        pair: [Operand; 2],
    ) -> bool {
        let Some(children) = context.decomposition.bags[bag].children else { return true };
        let mut branches = self.bags[bag].cells.cells[row].branches.iter();
        branches
            .find(|branch| branch.way.trail == trail && branch.way.classes == pair.map(|own| own.class))
            .is_some_and(|branch| {
                (0..2).all(|side| {
                    self.listed(children[side], branch.lists[side]).contains(&RowId::new(pair[side].row))
                })
            })
    }

    fn candidate(
        &self,
        context: Context,
        bag: BagId,
        trail: TrailId,
        [left, right]: [Operand; 2],
    ) -> Candidate {
        let inside = &self.bags[bag].inside;
        let vertices: Vec<_> = self.paid_vertices(context, bag, inside.trails[trail].state).collect();
        let own =
            inside.trails[trail].cost + total(vertices.iter().map(|&vertex| context.problem.price(vertex)));
        Candidate {
            children: context.decomposition.bags[bag].children.map(|_| [left.row, right.row]),
            edges: distinct(inside.edges(trail)),
            vertices,
            costs: [left.cost, right.cost, own],
            ..Candidate::default()
        }
    }

    fn disagreement(&self, context: Context, bag: BagId, [left, right]: [Operand; 2]) -> Candidate {
        let own = &context.decomposition.bags[bag];
        let absent = |side: usize| self.bags[bag].inside.class(side, [left.class, right.class]).state.absent;
        let disputed = (absent(0) ^ absent(1)) & own.children.map_or(0, |children| self.common(children));
        let vertex = own.vertices.iter().copied().find(|&vertex| self.layout.holds(disputed, vertex));
        Candidate {
            children: Some([left.row, right.row]),
            costs: [left.cost, right.cost, 0.0],
            misfit: vertex.map(|vertex| Misfit::Vertex { vertex }),
            ..Candidate::default()
        }
    }
}
