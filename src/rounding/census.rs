//! The size and the shape of the DP tree, counted on the DP graph without unfolding it.
//!
//! Unfolding gives a cell one copy for each way to it from the source (the paper's `copies`).

use std::ops::Add;

use crate::dp::{CellId, DpGraph};
use crate::ids::{BagId, id};
use crate::problem::distinct;

/// A count as a factor and a power of `BASE`, since it soon outgrows any float.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Count {
    power: u32,
    factor: f64,
}

const BASE: f64 = 1e100;

impl Count {
    pub fn new(count: usize) -> Self {
        Count { power: 0, factor: count as f64 }
    }

    pub fn times(self, count: usize) -> Self {
        let factor = self.factor * count as f64;
        if factor >= BASE {
            Count { power: self.power + 1, factor: factor / BASE }
        } else {
            Count { factor, ..self }
        }
    }

    pub fn log10(self) -> f64 {
        self.factor.log10() + 100.0 * f64::from(self.power)
    }
}

impl Add for Count {
    type Output = Count;

    fn add(self, other: Count) -> Count {
        let (large, small) = if self.power >= other.power { (self, other) } else { (other, self) };
        let added = [small.factor, small.factor / BASE, 0.0][(large.power - small.power).min(2) as usize];
        Count { factor: large.factor + added, ..large }.times(1)
    }
}

/// How many copies each cell has in the tree; 0 if it is out of the source's reach.
fn copies(graph: &DpGraph) -> Vec<Count> {
    let mut copies = vec![Count::default(); graph.cell_count()];
    copies[graph.source()] = Count::new(1);
    for cell in graph.cells().rev() {
        for &child in graph.transitions(cell).flat_map(|transition| graph.children(transition)) {
            copies[child] = copies[child] + copies[cell];
        }
    }
    copies
}

/// log₁₀ of the number of nodes in the tree, to three places.
pub(super) fn tree_size(graph: &DpGraph) -> f64 {
    let nodes = |(cell, copies): (usize, Count)| copies.times(1 + graph.transitions(CellId::new(cell)).len());
    (copies(graph).into_iter().enumerate().map(nodes).fold(Count::default(), Add::add).log10() * 1e3).round()
        / 1e3
}

id! {
    /// A site. It has a larger id than the site above it.
    pub(crate) SiteId
}

/// A set of cells of which every valid tree takes exactly one: the source, a bag of the paper's tables,
/// or one of the steps in which the cut engine works a bag.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub bag: BagId,
    pub parent: Option<SiteId>,
    pub children: Vec<SiteId>,
    /// How many of the sites above it have a choice.
    pub level: usize,
    /// Those that the source reaches, in descending order.
    pub cells: Vec<CellId>,
    pub transitions: usize,
    /// The copies of its cells, and those together with their transitions.
    pub copies: Count,
    pub nodes: Count,
    /// The cell that has most copies, and how many.
    pub most_copied: (CellId, Count),
}

/// The part of a closed graph that the source reaches, by site.
#[derive(Clone, Debug)]
pub(crate) struct Census {
    /// The source's comes first.
    pub sites: Vec<Site>,
    site_of: Vec<Option<SiteId>>,
}

impl Census {
    /// About what it takes, with the ways to each cell that the views keep beside it.
    pub const BYTES_PER_CELL: u64 = 48;

    /// The site of the top bag, if there was anything to meet.
    pub const TOP: SiteId = SiteId(1);

    /// One pass down. It relies on what both engines give: at one site, the first children of all
    /// transitions lie at one site again, and so do the second.
    pub fn new(graph: &DpGraph) -> Self {
        let site = |cell: CellId, parent: Option<SiteId>| Site {
            bag: graph.bag(cell),
            parent,
            children: Vec::new(),
            level: 0,
            cells: Vec::new(),
            transitions: 0,
            copies: Count::default(),
            nodes: Count::default(),
            most_copied: (cell, Count::default()),
        };
        let (mut sites, mut site_of) = (vec![site(graph.source(), None)], vec![None; graph.cell_count()]);
        site_of[graph.source()] = Some(SiteId(0));
        for (cell, copies) in copies(graph).into_iter().enumerate().rev() {
            let cell = CellId::new(cell);
            let Some(id) = site_of[cell] else { continue };
            for transition in graph.transitions(cell) {
                for (side, &child) in graph.children(transition).iter().enumerate() {
                    if side == sites[id].children.len() {
                        let fresh = SiteId::new(sites.len());
                        sites[id].children.push(fresh);
                        sites.push(site(child, Some(id)));
                    }
                    site_of[child] = Some(sites[id].children[side]);
                }
            }
            let (own, transitions) = (&mut sites[id], graph.transitions(cell).len());
            own.cells.push(cell);
            own.transitions += transitions;
            own.copies = own.copies + copies;
            own.nodes = own.nodes + copies.times(1 + transitions);
            if copies >= own.most_copied.1 {
                own.most_copied = (cell, copies);
            }
        }
        for id in 1..sites.len() {
            let parent = &sites[sites[id].parent.expect("only the source has no parent")];
            sites[id].level = parent.level + usize::from(parent.has_choice());
        }
        Census { sites, site_of }
    }

    /// The levels down to which a watched run unfolds, a step for each: the first two at which a choice is
    /// copied, and then all.
    pub fn unfolding_levels(&self) -> Vec<usize> {
        let copied = self.sites.iter().filter(|site| site.is_shared() && site.has_choice());
        let mut levels = distinct(copied.map(|site| site.level));
        levels.truncate(3);
        levels.pop();
        levels.extend(self.sites.iter().map(|site| site.level).max());
        levels
    }

    /// None if the source does not reach the cell.
    pub fn site_of(&self, cell: CellId) -> Option<SiteId> {
        self.site_of[cell]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = SiteId> + use<> {
        (0..self.sites.len()).map(SiteId::new)
    }

    /// Whether a site's cells are the rows of its bag's table: it is neither the source nor an inner step.
    pub fn is_table(&self, site: SiteId) -> bool {
        let Site { bag, parent, .. } = self.sites[site];
        parent.is_some_and(|parent| parent == SiteId(0) || self.sites[parent].bag != bag)
    }
}

impl Site {
    /// Whether some cell has two ways to it.
    pub fn is_shared(&self) -> bool {
        self.copies > Count::new(self.cells.len())
    }

    /// Whether some cell has two transitions.
    pub fn has_choice(&self) -> bool {
        self.transitions > self.cells.len()
    }
}
