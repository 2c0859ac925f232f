//! What can be done with a piece: how many of its edges to buy, or how many paths to promise.

use super::schedule::{Piece, Schedule};
use crate::ids::{EdgeId, VertexId};
use crate::problem::{GroupId, Problem, Requirement, distinct};

#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    /// The number of edges, or of paths.
    pub amount: usize,
    pub cost: f64,
}

impl Choice {
    /// Lists the choices of a piece that is not a table, the least first.
    pub fn list(problem: &Problem, schedule: &Schedule, piece: &Piece, choices: &mut Vec<Choice>) {
        choices.clear();
        match *piece {
            Piece::Edges(ref range) => {
                let bundle = schedule.bundle(range);
                let free_ends =
                    problem.instance.edge_ends(bundle[0]).iter().all(|&end| problem.price(end) == 0.0);
                let mut last = Choice { amount: 0, cost: 0.0 };
                for &edge in bundle {
                    let cost = problem.instance.edge_cost(edge);
                    // There is no reason to stop short of an edge that is free.
                    if cost > 0.0 || !free_ends {
                        choices.push(last);
                    }
                    last = Choice { amount: last.amount + 1, cost: last.cost + cost };
                }
                choices.push(last);
            }
            Piece::Promise { member, root } => {
                let root = problem.roots[root as usize];
                let least = terminal_demand(problem, member, root);
                let amounts = requirements(problem, member, root).map(|requirement| requirement.k.max(least));
                choices.extend(
                    distinct(amounts.chain([least])).into_iter().map(|amount| Choice { amount, cost: 0.0 }),
                );
            }
            Piece::Nothing | Piece::Step(_) => choices.push(Choice { amount: 0, cost: 0.0 }),
        }
    }

    pub fn edges<'a>(self, schedule: &'a Schedule, piece: &Piece) -> &'a [EdgeId] {
        if let Piece::Edges(range) = piece { &schedule.bundle(range)[..self.amount] } else { &[] }
    }

    /// The groups that it covers, in ascending order.
    pub fn covers(self, problem: &Problem, piece: &Piece) -> Vec<GroupId> {
        let Piece::Promise { member, root } = *piece else { return Vec::new() };
        let all = requirements(problem, member, problem.roots[root as usize]);
        all.filter(|requirement| requirement.k <= self.amount)
            .filter_map(|requirement| requirement.group)
            .collect()
    }
}

/// How many paths to `root` a vertex must have in every solution.
pub(super) fn terminal_demand(problem: &Problem, vertex: VertexId, root: VertexId) -> usize {
    let own = requirements(problem, vertex, root).filter(|requirement| requirement.group.is_none());
    own.map(|requirement| requirement.k).max().unwrap_or(0)
}

fn requirements(problem: &Problem, member: VertexId, root: VertexId) -> impl Iterator<Item = &Requirement> {
    let all = problem.memberships[member].iter().map(|&position| &problem.requirements[position]);
    all.filter(move |requirement| requirement.root == root)
}
