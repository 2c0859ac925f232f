//! The search for a narrow elimination order: a few greedy ones, a sweep, and then annealing.

use super::anneal::{Annealing, MAX_WIDTH};
use super::minor::{Minor, width_bound};
use super::{Elimination, Heuristic};
use crate::ids::VertexId;
use crate::instance::Instance;

/// The most work that goes into proving a width the least.
pub(crate) const PROOF_WORK: u64 = 50_000_000;

impl Elimination {
    /// The narrowest order that is found, and a width that no order is below. A bag of `n` vertices takes
    /// `growth`ⁿ work, and the search takes no more than all the bags do, or than `max_work`.
    pub fn best(instance: &Instance, without: &[VertexId], growth: f64, max_work: u64) -> (Self, usize) {
        let greedy = Elimination::greedy(instance, without, growth);
        let work = (greedy.work(growth) as u64).min(max_work);
        let bound = width_bound(instance, without, greedy.width(), (work / 4).min(PROOF_WORK));
        if bound == greedy.width() {
            return (greedy, bound);
        }
        let start = Elimination::sweep(instance, without, greedy.width()).unwrap_or(greedy);
        let annealed =
            Annealing::new(instance, without, &start, bound, growth).map(|mut own| own.run(work, bound));
        (annealed.filter(|annealed| annealed.width() < start.width()).unwrap_or(start), bound)
    }

    /// Large or hopeless graphs get fewer tries.
    fn greedy(instance: &Instance, without: &[VertexId], growth: f64) -> Self {
        let first = Elimination::new(instance, without, Heuristic::MinDegree, 0);
        let tries =
            if first.width() > MAX_WIDTH { 0 } else { (20_000 / (instance.edge_count() + 1)).clamp(1, 15) };
        let mut best = (first.work(growth), first);
        for seed in 0..tries as u64 {
            let heuristic = if seed % 3 == 2 { Heuristic::MinDegree } else { Heuristic::MinFill };
            let other = Elimination::new(instance, without, heuristic, seed);
            let work = other.work(growth);
            if work < best.0 {
                best = (work, other);
            }
        }
        best.1
    }

    /// A breadth-first order from one end of the network, if that is narrower than `width`. It suits grids,
    /// on which the greedy orders eat in from all sides and leave a wide middle.
    pub fn sweep(instance: &Instance, without: &[VertexId], width: usize) -> Option<Self> {
        let graph = Minor::new(instance, without);
        // The vertices in order, if fewer than `most` ever wait. Each component starts at its first in `starts`.
        let walk = |starts: Vec<VertexId>, most: usize| {
            let (mut order, mut is_seen) = (Vec::new(), vec![false; instance.vertex_count()]);
            let mut starts = starts.into_iter();
            for next in 0..is_seen.len() {
                if next == order.len() {
                    order.extend(starts.find(|&start| !std::mem::replace(&mut is_seen[start], true)));
                }
                let around = graph.neighbours[order[next]].iter();
                order.extend(around.filter(|&&other| !std::mem::replace(&mut is_seen[other], true)));
                if order.len() - next > most {
                    return None;
                }
            }
            Some(order)
        };
        let mut ends: Vec<VertexId> = walk(instance.vertex_ids().collect(), usize::MAX)?;
        ends.reverse();
        let mut ranks = vec![0; ends.len()];
        walk(ends, width.min(MAX_WIDTH))?
            .into_iter()
            .zip(0..)
            .for_each(|(vertex, rank)| ranks[vertex] = rank);
        Some(Elimination::new(instance, without, Heuristic::Ranked(&ranks), 0))
    }
}
