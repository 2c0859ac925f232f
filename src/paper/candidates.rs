//! The terms of each pass, spelt out from what the pass recorded.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Tables;
use super::down::Branch;
use super::ids::{ClassId, JoinId, ListId, RowId, TrailId};
use super::up::{Inside, NO_CLASSES, Way};
use crate::dp::{Candidate, Context, DpGraph, Misfit, Pass, Term, TermIter, Terms};
use crate::ids::BagId;
use crate::problem::{distinct, total};
use crate::sort::Arrange;

/// Stands for the trail of two rows that disagree on a vertex, and so have none.
const NO_TRAIL: usize = usize::MAX;

/// Misfits to show among the fits are looked for in this many terms.
const MISFITS_WITHIN: usize = 5_000;

/// A live row of a child, as its parent sees it.
#[derive(Clone, Copy)]
struct Operand {
    row: usize,
    class: ClassId,
    cost: f64,
}

/// The terms of a pass that goes up. Their digits are a row of each child, and a trail.
pub(crate) struct Upward<'a> {
    tables: &'a Tables,
    context: Context<'a>,
    bag: BagId,
    pass: Pass,
    inside: &'a Inside,
    children: Option<[BagId; 2]>,
    /// In the order of their rows. A leaf has one stand-in on each side.
    operands: [Vec<Operand>; 2],
    joins: FxHashMap<[ClassId; 2], JoinId>,
    /// For each join, the trails from it to an inside set, in ascending order.
    ends: Vec<Vec<usize>>,
    /// The inside set of each such trail, and the valid cells of each inside set.
    set_of: Vec<usize>,
    cells_of: Vec<Vec<usize>>,
    /// How many terms begin with one row of each class of the left child.
    widths: Vec<u64>,
}

impl<'a> Upward<'a> {
    pub fn new(tables: &'a Tables, context: Context<'a>, graph: &DpGraph, bag: BagId, pass: Pass) -> Self {
        let (inside, cells) = (&tables.bags[bag].inside, &tables.bags[bag].cells.cells);
        let children = context.decomposition.bags[bag].children;
        let operands = [0, 1].map(|side| match children {
            Some(children) => tables.operands(graph, (bag, side), children[side], pass),
            None => vec![Operand { row: 0, class: NO_CLASSES[side], cost: 0.0 }],
        });
        let (mut ends, mut set_of) = (vec![Vec::new(); inside.joins.len()], vec![0; inside.trails.len()]);
        for (row, set) in inside.sets.iter().enumerate() {
            for &trail in &set.trails {
                ends[inside.trails[trail].join].push(trail.index());
                set_of[trail] = row;
            }
        }
        let mut cells_of = vec![Vec::new(); inside.sets.len()];
        for (row, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.fails.is_none()) {
            cells_of[cell.inside].push(row);
        }
        let mut sizes = vec![0; inside.classes[1].len().max(1)];
        operands[1].iter().for_each(|right| sizes[right.class] += 1);
        let mut widths = vec![operands[1].len() as u64; inside.classes[0].len().max(1)];
        let mut joins = FxHashMap::default();
        for (join, (pairs, ends)) in inside.joins.iter().zip(&mut ends).enumerate() {
            ends.arrange();
            for &[left, right] in pairs {
                joins.insert([left, right], JoinId::new(join));
                widths[left] += sizes[right] * (ends.len() as u64 - 1);
            }
        }
        Upward {
            tables,
            context,
            bag,
            pass,
            inside,
            children,
            operands,
            joins,
            ends,
            set_of,
            cells_of,
            widths,
        }
    }

    /// The `wanted` cheapest terms that give a row, and how many it has in all.
    pub fn rivals(&self, row: usize, wanted: usize) -> (Vec<Term>, f64) {
        let (mut found, mut count) = (Vec::new(), 0.0);
        let mut add = |trail: TrailId, mut sides: [Vec<Operand>; 2]| {
            count += sides[0].len() as f64 * sides[1].len() as f64;
            for side in &mut sides {
                side.arrange_by(|a, b| a.cost.total_cmp(&b.cost));
                side.truncate(wanted);
            }
            for (left, right) in
                sides[0].iter().flat_map(|left| sides[1].iter().map(move |right| (left, right)))
            {
                let cost = left.cost + right.cost + self.inside.trails[trail].cost;
                found.push((cost, [left.row, right.row, trail.index()]));
            }
        };
        let set = self.tables.inside_set(self.bag, self.pass, row);
        if self.children.is_none() {
            add(set.cheapest.trail, self.operands.clone());
        } else if self.pass == Pass::Inside {
            for &trail in &set.trails {
                for &classes in &self.inside.joins[self.inside.trails[trail].join] {
                    let members = |side: usize| {
                        let members = self.inside.class(side, classes).members.iter();
                        members.filter_map(|member| self.operand(side, member.index())).collect()
                    };
                    add(trail, [0, 1].map(members));
                }
            }
        } else {
            self.branches(row).iter().for_each(|branch| add(branch.way.trail, self.sides(branch)));
        }
        found.arrange_by(|a, b| a.0.total_cmp(&b.0));
        (found.iter().take(wanted).map(|(_, term)| term.to_vec()).collect(), count)
    }

    /// None for a cell that is pruned.
    fn operand(&self, side: usize, row: usize) -> Option<Operand> {
        let operands = &self.operands[side];
        operands.binary_search_by_key(&row, |operand| operand.row).ok().map(|at| operands[at])
    }

    fn trails(&self, pair: [Operand; 2]) -> &[usize] {
        self.joins.get(&pair.map(|own| own.class)).map_or(&[NO_TRAIL], |&join| &self.ends[join])
    }

    fn branches(&self, row: usize) -> &[Branch] {
        &self.tables.bags[self.bag].cells.cells[row].branches
    }

    /// The cells of a child that a branch leads to.
    fn listed(&self, branch: &Branch, side: usize) -> &[RowId] {
        self.children.map_or(&[], |children| self.tables.listed(children[side], branch.lists[side]))
    }

    /// The live ones of those, on each side.
    fn sides(&self, branch: &Branch) -> [Vec<Operand>; 2] {
        [0, 1].map(|side| {
            self.listed(branch, side).iter().filter_map(|row| self.operand(side, row.index())).collect()
        })
    }

    /// The vertex that one row has bought, and the other has not.
    fn disputed(&self, classes: [ClassId; 2]) -> Option<Misfit> {
        let absent = |side: usize| self.inside.class(side, classes).state.absent;
        let disputed = (absent(0) ^ absent(1)) & self.tables.common(self.children?);
        let mut vertices = self.context.decomposition.bags[self.bag].vertices.iter().copied();
        vertices
            .find(|&vertex| self.tables.layout.holds(disputed, vertex))
            .map(|vertex| Misfit::Vertex { vertex })
    }
}

impl Terms for Upward<'_> {
    fn total(&self) -> f64 {
        total(self.operands[0].iter().map(|left| self.widths[left.class] as f64))
    }

    fn ascending(&self, mut start: u64) -> TermIter<'_> {
        let [lefts, rights] = &self.operands;
        let lefts = &lefts[pass_over(&mut start, lefts.iter().map(|left| self.widths[left.class]))..];
        let pairs = lefts.iter().flat_map(move |&left| rights.iter().map(move |&right| [left, right]));
        let passed = pass_over(&mut start, pairs.clone().map(|pair| self.trails(pair).len() as u64));
        let terms = |pair: [Operand; 2]| {
            self.trails(pair).iter().map(move |&trail| vec![pair[0].row, pair[1].row, trail])
        };
        Box::new(pairs.skip(passed).flat_map(terms).skip(start as usize))
    }

    /// Nearly all pairs of cells disagree on Δ. So those that fit go first, with a misfit now and then.
    fn opening(&self) -> TermIter<'_> {
        if self.pass == Pass::Inside || self.children.is_none() {
            return self.ascending(0);
        }
        let mut misfits =
            self.ascending(0).take(MISFITS_WITHIN).filter(|term| self.spell(term).rows.is_empty());
        let mut seen = FxHashSet::default();
        let branches = self.tables.bags[self.bag].cells.cells.iter().flat_map(|cell| &cell.branches);
        let fits = branches.flat_map(|branch| {
            let ([lefts, rights], trail) = (self.sides(branch), branch.way.trail.index());
            lefts.into_iter().flat_map(move |left| {
                rights.clone().into_iter().map(move |right| vec![left.row, right.row, trail])
            })
        });
        Box::new(fits.filter(move |fit| seen.insert(fit.clone())).enumerate().flat_map(
            move |(count, fit)| {
                std::iter::once(fit).chain(if count % 3 == 0 { misfits.next() } else { None })
            },
        ))
    }

    fn cheapest(&self, row: usize) -> Term {
        if self.pass == Pass::Costs || self.children.is_none() {
            return self.rivals(row, 1).0.remove(0);
        }
        let way = self.inside.sets[row].cheapest;
        let member = |side: usize| self.tables.cheapest_member(self.bag, side, way);
        vec![member(0), member(1), way.trail.index()]
    }

    fn spell(&self, term: &[usize]) -> Candidate {
        let pair = [0, 1].map(|side| self.operand(side, term[side]).expect("a term takes live rows"));
        let classes = pair.map(|own| own.class);
        let mut candidate = Candidate {
            children: self.children.map(|_| [term[0], term[1]]),
            costs: [pair[0].cost, pair[1].cost, 0.0],
            ..Candidate::default()
        };
        if term[2] == NO_TRAIL {
            return Candidate { misfit: self.disputed(classes), ..candidate };
        }
        let (way, set) = (Way { trail: TrailId::new(term[2]), classes }, self.set_of[term[2]]);
        let trail = &self.inside.trails[way.trail];
        candidate.edges = distinct(self.inside.edges(way.trail));
        candidate.vertices = self.tables.paid_vertices(self.context, self.bag, trail.state).collect();
        candidate.costs[2] =
            trail.cost + total(candidate.vertices.iter().map(|&vertex| self.context.problem.price(vertex)));
        let leads_here = |branch: &Branch| {
            branch.way == way
                && (0..2).all(|side| self.listed(branch, side).contains(&RowId::new(term[side])))
        };
        let fits = |&row: &usize| self.children.is_none() || self.branches(row).iter().any(leads_here);
        candidate.rows = match self.pass {
            Pass::Inside => vec![set],
            _ => self.cells_of[set].iter().copied().filter(fits).collect(),
        };
        candidate.misfit = candidate.rows.is_empty().then_some(Misfit::Delta);
        candidate
    }
}

/// The terms of the pass that comes down. Their digits are a cell of the parent, and a cell that it leads to here.
pub(crate) struct Downward<'a> {
    tables: &'a Tables,
    bag: BagId,
    /// With the side that the bag is on. Above the top bag there is one stand-in, which leads to every cell.
    parent: Option<(BagId, usize)>,
    /// How many cells each of the parent's leads to.
    widths: Vec<u64>,
}

impl<'a> Downward<'a> {
    pub fn new(tables: &'a Tables, context: Context, bag: BagId) -> Self {
        let parent = context.decomposition.above(bag);
        let own = Downward { tables, bag, parent, widths: Vec::new() };
        let cells = parent.map_or(1, |(parent, _)| tables.row_count(parent, Pass::Profiles));
        Downward { widths: (0..cells).map(|above| own.rows(above).len() as u64).collect(), ..own }
    }

    fn rows(&self, above: usize) -> Vec<usize> {
        let Some((parent, side)) = self.parent else {
            return (0..self.tables.row_count(self.bag, Pass::Profiles)).collect();
        };
        let branches = &self.tables.bags[parent].cells.cells[above].branches;
        let lists = distinct(branches.iter().map(|branch| branch.lists[side].index()));
        let rows = lists.into_iter().flat_map(|list| self.tables.listed(self.bag, ListId::new(list)));
        distinct(rows.map(|row| row.index()))
    }
}

impl Terms for Downward<'_> {
    fn total(&self) -> f64 {
        self.widths.iter().sum::<u64>() as f64
    }

    fn ascending(&self, mut start: u64) -> TermIter<'_> {
        let first = pass_over(&mut start, self.widths.iter().copied());
        let terms = |above: usize| self.rows(above).into_iter().map(move |row| vec![above, row]);
        Box::new((first..self.widths.len()).flat_map(terms).skip(start as usize))
    }

    fn cheapest(&self, row: usize) -> Term {
        vec![self.tables.parent_cell(self.bag, row), row]
    }

    fn spell(&self, term: &[usize]) -> Candidate {
        Candidate { parent: self.parent.map(|_| term[0]), rows: vec![term[1]], ..Candidate::default() }
    }
}

/// Counts the blocks that lie wholly before a position, and makes it a position in the next.
fn pass_over(position: &mut u64, blocks: impl Iterator<Item = u64>) -> usize {
    blocks.map_while(|size| position.checked_sub(size).map(|rest| *position = rest)).count()
}

impl Tables {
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

    /// The live rows of the child on one side of a bag.
    fn operands(
        &self,
        graph: &DpGraph,
        (bag, side): (BagId, usize),
        child: BagId,
        pass: Pass,
    ) -> Vec<Operand> {
        let (sets, cells) = (&self.bags[child].inside.sets, &self.bags[child].cells.cells);
        let mut class_of = vec![NO_CLASSES[side]; sets.len()];
        for (id, class) in self.bags[bag].inside.classes[side].iter().enumerate() {
            class.members.iter().for_each(|&member| class_of[member] = ClassId::new(id));
        }
        let operand = |row: usize| {
            Some(match pass {
                Pass::Inside => Operand { row, class: class_of[row], cost: sets[row].cost },
                _ => Operand { row, class: class_of[cells[row].inside], cost: graph.cost(cells[row].kept?) },
            })
        };
        (0..self.row_count(child, pass)).filter_map(operand).collect()
    }

    pub(super) fn listed(&self, bag: BagId, list: ListId) -> &[RowId] {
        &self.bags[bag].cells.lists[list]
    }
}
