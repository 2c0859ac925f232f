//! Why a sample covers a group: the group's unit of flow, and the exact distribution of how many of its
//! members a sample reaches. The argument is that of Garg, Konjevod and Ravi.
//!
//! Count a covering transition that a sample takes with the chance flow / x. The mean count is then the
//! flow, which is 1. Given that one is counted, any other leaves the way to it at a fork, and each fork
//! adds at most flow / x ≤ 1 on average. So the count is positive with a chance of at least 1 / (forks + 1).

use super::sample::{Move, Rounding};
use crate::dp::DpGraph;
use crate::problem::{GroupId, total};
use crate::view::{Coverage, Hits};

/// A distribution lumps together the counts from this one up.
const MAX_COUNTED: usize = 64;

/// A flow below this is round-off.
const DUST: f64 = 1e-9;

impl Rounding {
    /// A largest flow of a group within x, as its amount through each move. It ends at the first
    /// transition that covers the group, and divides in proportion to what each way can take.
    pub fn flow(&self, graph: &DpGraph, group: GroupId) -> Vec<f64> {
        let moves = self.moves();
        // What each move can take, and what all the moves below it can.
        let (mut room, mut below) = (vec![0.0; moves.len()], vec![0.0; moves.len()]);
        for (at, one) in moves.iter().enumerate().rev() {
            room[at] = if covers(graph, one, group) { one.x } else { one.x.min(below[at]) };
            one.above.into_iter().for_each(|above| below[above] += room[at]);
        }
        let mut flow = room;
        for (at, one) in moves.iter().enumerate() {
            if let Some(above) = one.above.filter(|_| flow[at] > 0.0) {
                flow[at] *=
                    if covers(graph, &moves[above], group) { 0.0 } else { flow[above] / below[above] };
            }
        }
        flow
    }

    pub fn coverage(&self, graph: &DpGraph, group: GroupId, requirement: usize) -> Coverage {
        let (moves, flow) = (self.moves(), self.flow(graph, group));
        let is_marked = |at: usize| f64::from(u8::from(covers(graph, &moves[at], group)));
        Coverage {
            requirement,
            reached: self.hits(is_marked),
            counted: self.hits(|at| is_marked(at) * flow[at] / moves[at].x),
            forks: self.forks(&flow),
        }
    }

    /// The distribution of the number of moves that a sample makes and counts, if it counts each by its
    /// own chance. One pass up: a cell mixes its transitions, and a transition adds its independent children.
    fn hits(&self, counts: impl Fn(usize) -> f64) -> Hits {
        let moves = self.moves();
        // The cells below the moves that are still to come, the next move's last.
        let mut cells: Vec<(&Move, Vec<f64>)> = Vec::new();
        for (at, one) in moves.iter().enumerate().rev() {
            let mut own =
                if counts(at) > 0.0 { vec![(1.0 - counts(at)).max(0.0), counts(at)] } else { vec![1.0] };
            while let Some((_, child)) = cells.pop_if(|(child, _)| child.above == Some(at)) {
                own = sum_of(&own, &child);
            }
            let rivals = cells.pop_if(|(rival, _)| (rival.above, rival.cell) == (one.above, one.cell));
            let mut mixed = rivals.map_or_else(Vec::new, |(_, mixed)| mixed);
            mixed.resize(mixed.len().max(own.len()), 0.0);
            mixed.iter_mut().zip(own).for_each(|(mixed, own)| *mixed += one.chance * own);
            cells.push((one, mixed));
        }
        let distribution = cells.pop().map_or_else(Vec::new, |(_, source)| source);
        let mean = total(moves.iter().enumerate().map(|(at, one)| one.x * counts(at)));
        let chance = total(distribution.iter().skip(1).copied());
        Hits { distribution, mean, chance, bunch: if chance > 0.0 { mean / chance } else { 0.0 } }
    }

    /// The most transitions, on one way down, that send flow into both their children.
    fn forks(&self, flow: &[f64]) -> usize {
        let moves = self.moves();
        let carrying = || moves.iter().enumerate().filter(|&(at, _)| flow[at] > DUST);
        let (mut first_cell, mut divides) = (vec![None; moves.len()], vec![false; moves.len()]);
        for (cell, above) in carrying().filter_map(|(_, one)| Some((one.cell, one.above?))) {
            divides[above] |= *first_cell[above].get_or_insert(cell) != cell;
        }
        let mut forks = vec![0; moves.len()];
        for (at, one) in carrying() {
            forks[at] = one.above.map_or(0, |above| forks[above]) + usize::from(divides[at]);
        }
        forks.into_iter().max().unwrap_or(0)
    }
}

fn covers(graph: &DpGraph, one: &Move, group: GroupId) -> bool {
    graph.action(one.transition).covers.binary_search(&group).is_ok()
}

/// The distribution of the sum of two independent counts.
fn sum_of(first: &[f64], second: &[f64]) -> Vec<f64> {
    let mut sum = vec![0.0; (first.len() + second.len() - 1).min(MAX_COUNTED + 1)];
    for (i, a) in first.iter().enumerate() {
        second.iter().enumerate().for_each(|(j, b)| sum[(i + j).min(MAX_COUNTED)] += a * b);
    }
    sum
}
