//! A bag's table: its rows, their order, and the one that a step shows first.

use super::Solver;
use super::solver::Tables;
use super::tree::roots_first;
use crate::cut;
use crate::dp::{CellId, Outside};
use crate::ids::BagId;
use crate::problem::{GroupId, distinct};
use crate::view::{Phase, Row, Stage, Table, Verdict};

/// A table begins with this many of its cheapest rows, and then this many pruned ones.
const LEADING: (usize, usize) = (3, 2);

/// What is known of a row without a witness.
pub(super) struct Entry {
    pub verdict: Verdict,
    pub cost: Option<f64>,
    /// The cost of its witness, below the bag and above it, as far as that is known.
    pub witness: [f64; 2],
    pub covers: Vec<GroupId>,
    pub profiles: usize,
    /// Its cell in the DP graph.
    pub cell: Option<CellId>,
}

impl Solver {
    /// The ways from the source to each cell, if the paper's third pass is over by step `at`.
    pub(super) fn outside_at(&self, at: usize) -> Option<&Outside> {
        let closed = self.script[at].stage() > Stage::Costs
            && self.has_passed(Stage::Costs, self.decomposition.top(), at);
        closed.then(|| self.outside.get_or_init(|| Outside::new(&self.graph)))
    }

    pub(super) fn row_count(&self, bag: BagId, at: usize) -> usize {
        match (self.phase(bag, at), &self.tables) {
            (Phase::Waiting, _) | (_, None) => 0,
            (phase, Some(Tables::Paper(tables))) => tables.row_count(bag, phase),
            (_, Some(Tables::Cut(tables))) => tables.row_count(bag),
        }
    }

    pub(super) fn entry(&self, bag: BagId, row: usize, at: usize) -> Entry {
        let tables = match self.tables.as_ref().expect("a row is in a table") {
            Tables::Paper(tables) => tables,
            Tables::Cut(tables) => {
                let cut::Summary { verdict, cost, covers, cell } = tables.summary(&self.problem, bag, row);
                return Entry { verdict, cost: Some(cost), witness: [cost, 0.0], covers, profiles: 0, cell };
            }
        };
        let phase = self.phase(bag, at);
        let summary = tables.summary(bag, phase, row);
        let verdict = match (summary.fails, summary.kept) {
            (Some(service), _) => Verdict::Invalid { service },
            (None, None) if phase == Phase::Costs => Verdict::DeadEnd,
            (None, Some(cell)) if self.outside_at(at).is_some_and(|outside| outside.cost(cell).is_none()) => {
                Verdict::Stranded
            }
            _ => Verdict::Alive,
        };
        let cost = summary.kept.map(|cell| self.graph.cost(cell));
        Entry {
            verdict,
            cost,
            witness: [cost.unwrap_or(summary.below), summary.above],
            covers: summary.covers.to_vec(),
            profiles: summary.profiles,
            cell: summary.kept,
        }
    }

    pub(super) fn entries(&self, bag: BagId, at: usize) -> Vec<Entry> {
        (0..self.row_count(bag, at)).map(|row| self.entry(bag, row, at)).collect()
    }

    /// The number of a bag's rows that are not pruned.
    pub(super) fn live_count(&self, bag: BagId, at: usize) -> usize {
        match &self.tables {
            Some(Tables::Cut(tables)) if self.phase(bag, at) == Phase::Cuts => tables.counts(bag).kept,
            _ => (0..self.row_count(bag, at))
                .filter(|&row| self.entry(bag, row, at).verdict == Verdict::Alive)
                .count(),
        }
    }

    /// The row of a cell of the DP graph, if it has one.
    pub(super) fn row_of(&self, bag: BagId, cell: CellId) -> Option<usize> {
        match self.tables.as_ref()? {
            Tables::Paper(tables) => (0..tables.row_count(bag, Phase::Costs))
                .find(|&row| tables.summary(bag, Phase::Costs, row).kept == Some(cell)),
            Tables::Cut(tables) => tables.cells(bag).iter().position(|&other| other == cell),
        }
    }

    /// Tells the cells of a bag that the traceback has taken by step `at`, or that the LP uses.
    pub(super) fn chosen(&self, bag: BagId, at: usize) -> impl Fn(&Entry) -> bool {
        let cells = match self.samples_at(at) {
            Some(samples) => {
                distinct(samples.support().nodes.iter().filter_map(|node| node.cell).map(CellId::new))
            }
            None if self.has_passed(Stage::Traceback, bag, at) => {
                self.tree.iter().map(|&(cell, _)| cell).collect()
            }
            None => Vec::new(),
        };
        move |entry| entry.cell.is_some_and(|cell| cells.binary_search(&cell).is_ok())
    }

    /// The row to show first: one that was chosen, or else one in which the pass's rule has work to do.
    pub(super) fn featured(&self, bag: BagId, at: usize) -> Option<usize> {
        self.featured_among(&self.entries(bag, at), bag, at)
    }

    fn featured_among(&self, entries: &[Entry], bag: BagId, at: usize) -> Option<usize> {
        let (is_chosen, phase) = (self.chosen(bag, at), self.phase(bag, at));
        let interest = |row: usize| match (&self.tables, phase) {
            (Some(Tables::Paper(tables)), Phase::Inside | Phase::Profiles) => {
                tables.interest(bag, phase, row)
            }
            _ => usize::from(entries[row].witness[0] > 0.0),
        };
        let merit =
            |row: usize| (is_chosen(&entries[row]), entries[row].verdict == Verdict::Alive, interest(row));
        let merits: Vec<_> = (0..entries.len()).map(merit).collect();
        let cost = |row: usize| entries[row].witness[0] + entries[row].witness[1];
        (0..entries.len()).min_by(|&a, &b| merits[b].cmp(&merits[a]).then(cost(a).total_cmp(&cost(b))))
    }

    /// A page of a bag's table. It opens with the featured row, the chosen ones, the cheapest, and a
    /// few that were pruned. The other live rows follow by cost, and then the other pruned ones.
    pub(super) fn table(&self, bag: BagId, offset: usize, limit: usize, at: usize) -> Table {
        let entries = self.entries(bag, at);
        let (featured, is_chosen) = (self.featured_among(&entries, bag, at), self.chosen(bag, at));
        let mut order: Vec<usize> = (0..entries.len()).collect();
        order.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|row| entries[row].witness);
            a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
        });
        let (mut live, mut pruned) = (0, 0);
        let mut rank = vec![0; entries.len()];
        for &row in &order {
            let is_live = entries[row].verdict == Verdict::Alive;
            *if is_live { &mut live } else { &mut pruned } += 1;
            rank[row] = match is_live {
                _ if featured == Some(row) => 0,
                _ if is_chosen(&entries[row]) => 1,
                true if live <= LEADING.0 => 2,
                false if pruned <= LEADING.1 => 3,
                true => 4,
                false => 5,
            };
        }
        order.sort_by_key(|&row| rank[row]);
        let row = |&row: &usize| match self.tables {
            Some(Tables::Paper(_)) => self.witnessed_row(bag, row, at),
            _ => self.plain_row(bag, row, at),
        };
        Table {
            bag,
            vertices: roots_first(&self.problem, &self.decomposition.bags[bag].vertices),
            phase: self.phase(bag, at),
            total: entries.len(),
            pruned,
            offset,
            rows: order.iter().skip(offset).take(limit).map(row).collect(),
        }
    }

    /// A row without what only a whole witness can give.
    pub(super) fn plain_row(&self, bag: BagId, row: usize, at: usize) -> Row {
        let entry = self.entry(bag, row, at);
        let (buys, unbought, cuts) = match self.tables.as_ref().expect("a row is in a table") {
            Tables::Paper(tables) => {
                (Vec::new(), tables.unbought(self.context(), bag, self.phase(bag, at), row), Vec::new())
            }
            Tables::Cut(tables) => {
                let below = tables.edges(&self.problem, bag, row);
                let own = self.decomposition.bags[bag]
                    .edges
                    .iter()
                    .copied()
                    .filter(|edge| below.binary_search(edge).is_ok());
                (own.collect(), Vec::new(), tables.cut_tables(&self.problem, bag, row))
            }
        };
        Row {
            cell: row,
            chosen: self.chosen(bag, at)(&entry),
            verdict: entry.verdict,
            cost: entry.cost,
            buys,
            unbought,
            profile: Vec::new(),
            serves: None,
            profiles: entry.profiles,
            covers: entry.covers.iter().map(|&group| self.problem.groups[group]).collect(),
            cuts,
        }
    }
}
