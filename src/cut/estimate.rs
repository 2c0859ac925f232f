//! Estimates of the size of a table, and of the work of a join, before either is made.
//!
//! The factors were fitted, by least squares on the logarithms, to the tables of real networks and
//! of Steiner tree benchmarks. A table is typically within a factor of 1.5 of its estimate at k = 1,
//! and of 2.5 otherwise. The arithmetic is all exactly rounded, so every platform plans alike.

use super::choices::Choice;
use super::labellings::Labellings;
use super::schedule::{Piece, Schedule};
use crate::problem::Problem;
use crate::sort::Arrange;

/// The work, in nanoseconds, of keeping one row.
const ROW_WORK: f64 = 400.0;

/// Groups beyond this many are left out, so that an outline stays small.
const MAX_GROUPS: usize = 64;

/// What some pieces share with the rest: a vertex or a group, and how many of its pieces they hold.
#[derive(Clone, Copy)]
struct Shared {
    item: u32,
    inside: u32,
}

/// What is known of the table of some pieces.
#[derive(Clone, Default)]
pub(super) struct Outline {
    /// In ascending order.
    shared: Vec<Shared>,
    pieces: u32,
    /// The number of vertices on its boundary.
    vertices: u32,
    rows: f64,
}

pub(super) struct Model {
    /// The number of pieces of each vertex, and then of each group.
    totals: Vec<u32>,
    vertex_count: u32,
    /// The factor by which a boundary vertex with one piece inside, or with more, multiplies a table.
    growth: [f64; 2],
    /// The same for a group that has members both inside and outside.
    group_growth: f64,
    /// How many groups are counted.
    groups: usize,
    scale: f64,
    /// The work of one pair of rows, for each number of vertices that a step may have.
    pair_work: Vec<f64>,
    /// The share of its pairs that the last step tries.
    last_share: f64,
}

impl Model {
    /// A model with no pieces yet, of steps of at most `most` vertices.
    pub fn new(problem: &Problem, rounding: bool, most: usize) -> Self {
        let (growth, scale) = if problem.k == 1 { ([2.55, 2.55], 0.12) } else { ([4.2, 5.6], 0.03) };
        // For the rounding, each pair becomes a transition that the LP has to look at.
        let (group_growth, pair, last_share) = if rounding { (1.15, 600.0, 0.3) } else { (1.7, 40.0, 0.002) };
        let planes = problem.k as f64 * problem.roots.len() as f64;
        let bits = |size: usize| Labellings::count(size, super::most_cut(problem)) as f64 * planes;
        Model {
            totals: vec![0; problem.instance.vertex_count() + MAX_GROUPS],
            vertex_count: problem.instance.vertex_count() as u32,
            growth,
            group_growth,
            // A few groups that close early leave the LP less to do; of many, some are open everywhere.
            groups: if rounding && problem.has_many_groups() { 0 } else { MAX_GROUPS },
            scale,
            pair_work: (0..=most).map(|size| pair + bits(size) / 25.0).collect(),
            last_share,
        }
    }

    /// Counts a piece in. All must be in before any are merged.
    pub fn add(&mut self, problem: &Problem, schedule: &Schedule, piece: &Piece) -> Outline {
        let mut groups = Choice { amount: problem.k, cost: 0.0 }.covers(problem, piece);
        groups.retain(|group| group.index() < self.groups);
        let vertices = schedule.vertices_of(problem, piece).map(|vertex| vertex.0);
        let items = vertices.chain(groups.iter().map(|group| self.vertex_count + group.0));
        let mut shared: Vec<Shared> = items.map(|item| Shared { item, inside: 1 }).collect();
        shared.arrange_by_key(|shared| shared.item);
        shared.iter().for_each(|shared| self.totals[shared.item as usize] += 1);
        Outline { pieces: 1, vertices: (shared.len() - groups.len()) as u32, rows: 2.0, shared }
    }

    /// Writes the outline of `a` and `b` together, and says whether a step may join them.
    #[inline]
    pub fn merge(&self, a: &Outline, b: &Outline, out: &mut Outline) -> bool {
        out.shared.clear();
        (out.pieces, out.vertices) = (a.pieces + b.pieces, 0);
        let (mut i, mut j, mut met, mut rows) = (0, 0, 0, self.scale * f64::from(out.pieces.min(40)).sqrt());
        let beyond = Shared { item: u32::MAX, inside: 0 };
        while i < a.shared.len() || j < b.shared.len() {
            let (x, y) = (*a.shared.get(i).unwrap_or(&beyond), *b.shared.get(j).unwrap_or(&beyond));
            let (item, from_a, from_b) = (x.item.min(y.item), x.item <= y.item, y.item <= x.item);
            let inside = x.inside * u32::from(from_a) + y.inside * u32::from(from_b);
            (i, j) = (i + usize::from(from_a), j + usize::from(from_b));
            let is_vertex = item < self.vertex_count;
            met += usize::from(is_vertex);
            if inside < self.totals[item as usize] {
                out.shared.push(Shared { item, inside });
                out.vertices += u32::from(is_vertex);
                rows *= if is_vertex { self.growth[usize::from(inside > 1)] } else { self.group_growth };
            }
        }
        out.rows = rows.max(f64::from(out.vertices + 1)).min((1u64 << out.pieces.min(63)) as f64);
        met < self.pair_work.len()
    }

    /// Whether a step may join the two.
    #[inline]
    pub fn allows(&self, a: &Outline, b: &Outline) -> bool {
        ((a.vertices + b.vertices) as usize) < self.pair_work.len()
            || self.merge(a, b, &mut Outline::default())
    }

    /// The work of a join, in nanoseconds.
    #[inline]
    pub fn work(&self, a: &Outline, b: &Outline, result: &Outline) -> f64 {
        // Most vertices of a step are on two of its three sides.
        let vertices = (a.vertices + b.vertices + result.vertices).div_ceil(2) as usize;
        let pairs = a.rows * b.rows * if result.vertices == 0 { self.last_share } else { 1.0 };
        self.pair_work[vertices.min(self.pair_work.len() - 1)] * (pairs + 2.0 * (a.rows + b.rows))
            + ROW_WORK * result.rows
    }
}
