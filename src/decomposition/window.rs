//! Simulated annealing on an elimination tree of at most 128 vertices.
//!
//! A move lets a vertex leave just after its parent instead of just before. That changes the size of one bag
//! only, so it is judged in a few operations on bits.

use rand::RngCore;
use rand_pcg::Pcg32;

pub(super) type Set = u128;

pub(super) const MAX_VERTICES: usize = Set::BITS as usize;

/// The chance that a bag may grow by one vertex, at the start and at the end.
const HEAT: [f64; 2] = [0.95, 0.77];

/// Each vertex past the width that is aimed at counts as this many.
const PENALTY: usize = 10;

/// The most vertices by which a bag may grow at once.
const MAX_GROWTH: usize = 7;

/// The share of moves that are left out though they change no size, so that two do not undo each other for ever.
const LAZINESS: u32 = u32::MAX / 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// None at the top.
    pub parent: Option<u8>,
    pub children: Set,
    /// Its neighbours when it leaves.
    pub boundary: Set,
    /// How many those are.
    pub degree: u8,
}

pub(super) fn members(set: Set) -> impl Iterator<Item = usize> {
    let mut rest = set;
    std::iter::from_fn(move || {
        let first = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
        rest &= rest - 1;
        Some(first)
    })
}

/// The vertices that may move come first. The others stay above them all.
pub(super) struct Window {
    pub nodes: Vec<Node>,
    /// Each node's neighbours in the graph.
    pub neighbours: Vec<Set>,
}

impl Window {
    /// The cheapest tree that it sees once it has left the start behind, if that costs less than `tolerance`
    /// times the start. It aims at degrees below `width`; `costs` has an entry for each degree.
    pub fn anneal(
        mut self,
        width: usize,
        sweeps: u64,
        costs: &[f64],
        tolerance: f64,
        rng: &mut Pcg32,
    ) -> Option<Vec<Node>> {
        let cost = |nodes: &[Node]| nodes.iter().map(|node| costs[usize::from(node.degree)]).sum::<f64>();
        let (mut least, mut best) = (tolerance * cost(&self.nodes), None);
        let mut chances = [0; PENALTY * MAX_GROWTH + 1];
        for sweep in 0..sweeps {
            if sweep % 8 == 0 {
                let heat = HEAT[0] + (HEAT[1] - HEAT[0]) * sweep as f64 / sweeps as f64;
                let mut chance = f64::from(u32::MAX);
                for entry in &mut chances {
                    (*entry, chance) = (chance as u32, chance * heat);
                }
                chances[0] -= LAZINESS;
            }
            for vertex in 0..self.nodes.len() {
                self.try_rotation(vertex, |old, new| {
                    let excess = new.saturating_sub(old.max(width - 1));
                    new < old
                        || chances
                            .get(new - old + (PENALTY - 1) * excess)
                            .is_some_and(|&odds| rng.next_u32() < odds)
                });
            }
            if 3 * sweep >= sweeps && cost(&self.nodes) < least {
                least = cost(&self.nodes);
                best.get_or_insert_with(Vec::new).clone_from(&self.nodes);
            }
        }
        best
    }

    /// Puts a vertex above its parent, if `accepts` the old degree of the one and the new degree of the other.
    #[inline]
    fn try_rotation(&mut self, vertex: usize, accepts: impl FnOnce(usize, usize) -> bool) {
        let nodes = &mut self.nodes[..];
        let own = nodes[vertex];
        let Some(parent) = own.parent.map(usize::from) else { return };
        let (above, own_bit, parent_bit): (_, Set, Set) = (nodes[parent], 1 << vertex, 1 << parent);
        // The parent keeps its other children, and takes those of the vertex that touch it.
        let (mut boundary, mut children) = (self.neighbours[parent] & above.boundary | own_bit, 0);
        for child in members(own.children | above.children ^ own_bit) {
            if nodes[child].boundary & parent_bit != 0 {
                boundary |= nodes[child].boundary;
                children |= 1 << child;
            }
        }
        boundary &= !parent_bit;
        let degree = boundary.count_ones() as u8;
        if !accepts(own.degree.into(), degree.into()) {
            return;
        }
        members(own.children & children).for_each(|child| nodes[child].parent = own.parent);
        if let Some(top) = above.parent {
            nodes[usize::from(top)].children ^= own_bit | parent_bit;
        }
        nodes[vertex] = Node { children: own.children & !children | parent_bit, ..above };
        nodes[parent] = Node { parent: Some(vertex as u8), children, boundary, degree };
    }
}
