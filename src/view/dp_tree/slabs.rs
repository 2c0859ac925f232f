//! Fills the bars with cells and options, from the top down. What is given is connected: a cell is given
//! only below an option that is, and an option only if the bars below have room for its cells.

use rustc_hash::{FxHashMap, FxHashSet};

use super::folding::Folding;
use crate::dp::{CellId, DpGraph, TransitionId};
use crate::problem::{distinct, total};
use crate::rounding::{Census, Count, Rounding, SiteId};
use crate::sort::Arrange;
use crate::view::engines::Entry;
use crate::view::rows::Rows;
use crate::view::{Bar, Blocks, DpTree, Lane, Moment, Slab, Verdict};

const MAX_BARS: usize = 200;
const MAX_PRUNED: usize = 3;
const MAX_UNUSED: usize = 12;

/// A cell's picture is picked from this many of its profiles.
const PROFILES_COMPARED: usize = 64;

/// How far the graph has come on its way to being a tree.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// It still has its pruned cells.
    Graph,
    /// Its cells are copied down to this level of the census.
    Unfolded(usize),
    /// Only what has x > 0 is left.
    Solved,
}

/// The most cells in a bar, and the most options.
fn room(form: Form) -> (usize, usize) {
    match form {
        Form::Graph => (6, 9),
        Form::Unfolded(_) => (8, 16),
        Form::Solved => (24, 48),
    }
}

/// A cell of the graph or, below a move of the LP's solution, one copy of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    above: Option<usize>,
    cell: CellId,
}

/// A transition, with its move if it is one of the LP's solution.
type Way = (TransitionId, Option<usize>);

pub(super) struct Drawing<'a> {
    moment: Moment<'a>,
    graph: &'a DpGraph,
    census: &'a Census,
    folding: &'a Folding,
    form: Form,
    rounding: Option<&'a Rounding>,
    /// For each move.
    flow: &'a [f64],
    /// The transitions that come first where there is no room for all.
    favoured: FxHashSet<TransitionId>,
    /// The moves at each site.
    moves_at: Vec<Vec<usize>>,
    /// The position of each bar that is given, by its head.
    positions: FxHashMap<SiteId, usize>,
    /// What each cell's slab stands for.
    spots: FxHashMap<usize, Spot>,
    tree: DpTree,
}

impl<'a> Drawing<'a> {
    pub fn new(
        moment: Moment<'a>,
        folding: &'a Folding,
        form: Form,
        flow: &'a [f64],
        favoured: FxHashSet<TransitionId>,
        tree: DpTree,
    ) -> Self {
        let (graph, census) = (&moment.solver.graph, moment.solver.census());
        let rounding = moment.samples().map(|samples| &samples.rounding);
        let mut moves_at = vec![Vec::new(); census.sites.len()];
        for (at, one) in rounding.iter().flat_map(|rounding| rounding.moves()).enumerate() {
            census.site_of(one.cell).into_iter().for_each(|site| moves_at[site].push(at));
        }
        let (positions, spots) = Default::default();
        Drawing {
            moment,
            graph,
            census,
            folding,
            form,
            rounding,
            flow,
            favoured,
            moves_at,
            positions,
            spots,
            tree,
        }
    }

    pub fn finish(mut self, unused_from: usize) -> DpTree {
        self.add_bars();
        let first = SiteId::new(self.tree.bars[0].id);
        for spot in spread(self.spots_at(first), room(self.form).0) {
            let cell = self.add_cell(0, spot);
            self.tree.bars[0].cells.push(cell);
        }
        for bar in 0..self.tree.bars.len() {
            self.add_options(bar);
        }
        if self.form == Form::Solved {
            self.add_unused(unused_from);
        }
        (0..self.tree.bars.len()).for_each(|bar| self.name_cells(bar));
        self.add_profiles();
        self.tree
    }

    fn add_bars(&mut self) {
        let Drawing { census, folding, .. } = *self;
        let way_up = folding.way_up(census);
        let first = way_up[way_up.len() - 1];
        self.tree.above = folding.above(census, first).map(SiteId::index);
        let mut heads = vec![(first, None)];
        while let Some(&(head, parent)) = heads.get(self.tree.bars.len()) {
            let (position, (own, below)) = (self.tree.bars.len(), folding.parts(census, head));
            let mut beyond = Vec::new();
            for next in below {
                if way_up.contains(&next) || heads.len() < MAX_BARS && folding.is_near(first, next) {
                    heads.push((next, Some(position)));
                } else {
                    beyond.push(next.index());
                }
            }
            let site = &census.sites[head];
            let folded =
                own[1..].iter().filter(|&&site| census.is_table(site)).map(|&site| census.sites[site].bag);
            let size = match self.form {
                Form::Solved => Count::new(self.spots_at(head).len()),
                _ if self.is_copied(head) => site.copies,
                _ => Count::new(site.cells.len()),
            };
            self.tree.bars.push(Bar {
                id: head.index(),
                bag: site.bag,
                inner: !census.is_table(head),
                folded: folded.filter(|&bag| self.moment.solver.decomposition.is_shown(bag)).collect(),
                parent,
                cells: Vec::new(),
                size: size.log10(),
                unused: if self.form == Form::Solved { self.unused_at(head).len() } else { 0 },
                beyond,
            });
            self.positions.insert(head, position);
        }
        self.tree.focus = self.positions[&folding.focus];
    }

    fn is_copied(&self, site: SiteId) -> bool {
        match self.form {
            Form::Graph => false,
            Form::Unfolded(level) => self.census.sites[site].level <= level,
            Form::Solved => true,
        }
    }

    /// The cells of a site from the cheapest up, or the copies that the LP uses.
    fn spots_at(&self, site: SiteId) -> Vec<Spot> {
        if let Some(moves) = self.rounding.map(Rounding::moves) {
            return distinct(
                self.moves_at[site].iter().map(|&at| Spot { above: moves[at].above, cell: moves[at].cell }),
            );
        }
        let mut cells = self.census.sites[site].cells.clone();
        cells.arrange_by(|&a, &b| self.graph.cost(a).total_cmp(&self.graph.cost(b)).then(a.cmp(&b)));
        cells.arrange_by_cached_key(|&cell| {
            !self.graph.transitions(cell).any(|way| self.favoured.contains(&way))
        });
        cells.into_iter().map(|cell| Spot { above: None, cell }).collect()
    }

    fn ways(&self, Spot { above, cell }: Spot) -> Vec<Way> {
        match self.rounding {
            Some(rounding) => {
                rounding.moves_in(cell, above).map(|at| (rounding.moves()[at].transition, Some(at))).collect()
            }
            None => {
                let mut ways: Vec<_> = self.graph.transitions(cell).map(|way| (way, None)).collect();
                ways.arrange_by_key(|(way, _)| !self.favoured.contains(way));
                ways
            }
        }
    }

    fn push(&mut self, slab: Slab) -> usize {
        self.tree.slabs.push(slab);
        self.tree.slabs.len() - 1
    }

    fn add_cell(&mut self, bar: usize, spot: Spot) -> usize {
        let mut slab = Slab { is_cell: true, bar, ..Slab::default() };
        if let Some(rounding) = self.rounding {
            let above = spot.above.map(|above| rounding.moves()[above]);
            (slab.x, slab.node) = above.map_or((1.0, None), |above| (above.x, above.decider));
            slab.flow =
                total(rounding.moves_in(spot.cell, spot.above).filter_map(|at| self.flow.get(at).copied()));
        }
        self.spots.insert(self.tree.slabs.len(), spot);
        self.push(slab)
    }

    /// An option, followed through the sites that are folded into its bar, and the cells that it fixes below.
    fn option(&self, bar: usize, way: Way) -> (Slab, Vec<(usize, Spot)>) {
        let (mut slab, mut below, mut ways) = (Slab { bar, ..Slab::default() }, Vec::new(), vec![way]);
        if let Some((rounding, at)) = self.rounding.zip(way.1) {
            let one = rounding.moves()[at];
            (slab.x, slab.node, slab.flow) = (one.x, one.decider, self.flow.get(at).copied().unwrap_or(0.0));
        }
        while let Some((transition, above)) = ways.pop() {
            let action = self.graph.action(transition);
            slab.edges.extend(&action.edges);
            slab.vertices.extend(&action.vertices);
            slab.covers.extend(action.covers.iter().map(|&group| self.moment.solver.problem.groups[group]));
            slab.cost += action.cost;
            for &cell in self.graph.children(transition) {
                let site = self.census.site_of(cell).expect("the source reaches a child of what it reaches");
                match self.positions.get(&site) {
                    Some(&bar) => below.push((bar, Spot { above, cell })),
                    None if self.folding.head[site] == site => {}
                    None if above.is_some() => ways.extend(self.ways(Spot { above, cell })),
                    None => ways.push((self.graph.cheapest(cell), None)),
                }
            }
        }
        slab.edges.arrange();
        slab.covers = distinct(slab.covers);
        below.arrange();
        (slab, below)
    }

    /// The cells take turns, so that each has an option before any has two.
    fn add_options(&mut self, bar: usize) {
        let ((max_cells, max_options), cells) = (room(self.form), self.tree.bars[bar].cells.clone());
        let max_in_cell =
            if self.form == Form::Solved { max_options } else { (max_options / cells.len()).clamp(2, 4) };
        let mut offers = Vec::new();
        for &cell in &cells {
            let ways = self.ways(self.spots[&cell]);
            self.tree.slabs[cell].omitted = ways.len();
            offers.extend(
                spread(ways, max_in_cell).into_iter().enumerate().map(|(turn, way)| (turn, cell, way)),
            );
        }
        offers.arrange_by_key(|&(turn, ..)| turn);
        let (mut options, mut reached) = (0, Vec::new());
        for (turn, cell, way) in offers {
            let (mut slab, below) = self.option(bar, way);
            let shared = |this: &Self, bar: usize, spot: Spot| {
                let own = &this.tree.bars[bar];
                own.cells
                    .iter()
                    .copied()
                    .find(|cell| this.spots[cell] == spot && !this.is_copied(SiteId::new(own.id)))
            };
            let fits = |&(bar, spot): &(usize, Spot)| {
                self.tree.bars[bar].cells.len() < max_cells || shared(self, bar, spot).is_some()
            };
            if turn > 0 && (options >= max_options || !below.iter().all(fits)) {
                continue;
            }
            for (bar, spot) in below {
                slab.children.push(shared(self, bar, spot).unwrap_or_else(|| {
                    let fresh = self.add_cell(bar, spot);
                    self.tree.bars[bar].cells.push(fresh);
                    fresh
                }));
                reached.push(bar);
            }
            let option = self.push(slab);
            self.tree.slabs[cell].children.push(option);
            self.tree.slabs[cell].omitted -= 1;
            options += 1;
        }
        // Each cell below goes under the first option that fixes it, so that a tree has no crossings.
        let DpTree { bars, slabs, .. } = &mut self.tree;
        distinct(reached).into_iter().for_each(|bar| bars[bar].cells.clear());
        for &cell in
            cells.iter().flat_map(|&cell| &slabs[cell].children).flat_map(|&option| &slabs[option].children)
        {
            let own = &mut bars[slabs[cell].bar].cells;
            if !own.contains(&cell) {
                own.push(cell);
            }
        }
    }

    /// The cells of a site that the LP leaves out, and the transitions that it leaves out of the others.
    fn unused_at(&self, site: SiteId) -> Vec<(CellId, Option<TransitionId>)> {
        let moves = self.rounding.map_or(&[][..], Rounding::moves);
        let used = distinct(self.moves_at[site].iter().map(|&at| moves[at].transition));
        let is_unused = |transition: &TransitionId| used.binary_search(transition).is_err();
        let mut unused = Vec::new();
        for &cell in &self.census.sites[site].cells {
            if self.graph.transitions(cell).all(|transition| is_unused(&transition)) {
                unused.push((cell, None));
            } else {
                unused.extend(self.graph.transitions(cell).filter(is_unused).map(|way| (cell, Some(way))));
            }
        }
        unused
    }

    fn add_unused(&mut self, from: usize) {
        let (graph, outside) = (self.graph, self.moment.solver.outside());
        let cheapest = |&(cell, transition): &(CellId, Option<TransitionId>)| {
            let extra = transition.map_or(0.0, |transition| {
                let below = total(graph.children(transition).iter().map(|&child| graph.cost(child)));
                graph.action(transition).cost + below - graph.cost(cell)
            });
            outside.cost(cell).unwrap_or(f64::INFINITY) + extra
        };
        let mut unused: Vec<_> =
            self.unused_at(self.folding.focus).into_iter().map(|one| (cheapest(&one), one)).collect();
        unused.arrange_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (cost, (cell, transition)) in unused.into_iter().skip(from).take(MAX_UNUSED) {
            let (slab, _) =
                self.option(self.tree.focus, (transition.unwrap_or_else(|| graph.cheapest(cell)), None));
            let slab = self.push(Slab { is_cell: transition.is_none(), cheapest: Some(cost), ..slab });
            self.spots.insert(slab, Spot { above: None, cell });
            self.tree.unused.push(slab);
        }
    }

    /// A cell of the bag's table that this one is, or lies within.
    fn holder(&self, site: SiteId, cell: CellId) -> Option<CellId> {
        if self.census.is_table(site) {
            return Some(cell);
        }
        let above = self.census.sites[site].parent?;
        let leads = |&&other: &&CellId| {
            self.graph.transitions(other).any(|way| self.graph.children(way).contains(&cell))
        };
        self.holder(above, *self.census.sites[above].cells.iter().find(leads)?)
    }

    /// Gives a bar's slabs their rows of the table, and while there are pruned cells, adds a few of those.
    fn name_cells(&mut self, bar: usize) {
        let Bar { id, bag, inner, ref cells, .. } = self.tree.bars[bar];
        let unused = self.tree.unused.iter().filter(|_| bar == self.tree.focus);
        let named: Vec<usize> = cells.iter().chain(unused).copied().collect();
        let entries = self.moment.rows(bag).map_or_else(Vec::new, Rows::entries);
        for (position, &slab) in named.iter().enumerate() {
            let cell = self.spots[&slab].cell;
            let above = self
                .tree
                .slabs
                .iter()
                .find(|above| inner && !above.is_cell && above.children.contains(&slab));
            let row = above.and_then(|above| above.cell).or_else(|| {
                let holder = self.holder(SiteId::new(id), cell)?;
                entries.iter().position(|entry| entry.cell == Some(holder))
            });
            let slabs = &mut self.tree.slabs;
            if inner {
                slabs[slab].part = self.census.sites[id].cells.iter().position(|&other| other == cell);
            }
            slabs[slab].copy =
                named[..position].iter().filter(|other| self.spots[other].cell == cell).count();
            for own in [slab].into_iter().chain(slabs[slab].children.clone()) {
                slabs[own].cell = row;
            }
        }
        if self.form == Form::Graph && !inner {
            let verdict = |(row, entry): (usize, &Entry)| match entry.cell {
                Some(cell) => self.census.site_of(cell).is_none().then_some((row, Verdict::Stranded)),
                None => matches!(entry.verdict, Verdict::Invalid { .. } | Verdict::DeadEnd)
                    .then(|| (row, entry.verdict.clone())),
            };
            let pruned: Vec<_> = entries.iter().enumerate().filter_map(verdict).collect();
            let live = self.census.sites[id].cells.len();
            self.tree.bars[bar].size = Count::new(live + pruned.len()).log10();
            for (row, verdict) in spread(pruned, MAX_PRUNED) {
                let slab =
                    self.push(Slab { is_cell: true, bar, cell: Some(row), verdict, ..Slab::default() });
                self.tree.bars[bar].cells.push(slab);
            }
        }
    }

    /// Of a cell's profiles, the one that joins most, shared out most evenly among the paths.
    fn add_profiles(&mut self) {
        let DpTree { slabs, bars, .. } = &mut self.tree;
        let merit = |profile: &Vec<Lane>| {
            let links = |blocks: &Blocks| blocks.iter().map(|block| block.len() - 1).sum::<usize>();
            let joined = profile.iter().map(|lane| links(&lane.gamma) + lane.delta.as_ref().map_or(0, links));
            (joined.clone().min(), joined.sum::<usize>())
        };
        for slab in slabs.iter_mut().filter(|slab| slab.is_cell) {
            let rows = self.moment.rows(bars[slab.bar].bag).zip(slab.cell);
            let set = rows.and_then(|(rows, row)| rows.profiles(row, 0, PROFILES_COMPARED));
            slab.profile = set.and_then(|set| set.profiles.into_iter().max_by_key(merit)).unwrap_or_default();
        }
    }
}

/// At most `most` of the items, evenly spaced from the first to the last.
fn spread<T: Clone>(items: Vec<T>, most: usize) -> Vec<T> {
    if items.len() <= most {
        return items;
    }
    (0..most).map(|rank| items[rank * (items.len() - 1) / (most - 1)].clone()).collect()
}
