//! A group's flow under given values of x, and the cut that stops it short of one unit.

use super::context::LpContext;
use super::dag::Dag;
use crate::meter::Exceeded;
use crate::problem::{GroupId, total};

/// An LP value below this is round-off.
pub(super) const EPSILON: f64 = 1e-9;

/// A flow this large is one unit, given the LP solver's tolerance.
const ENOUGH: f64 = 1.0 - 3e-7;

/// The branches that have some x. Its nodes are the forks, and then those branches.
pub(super) struct Network<'a> {
    dag: &'a Dag,
    x: &'a [f64],
    /// Each branch in use, and its node.
    used: Vec<(usize, usize)>,
    /// Where each arc starts. Arc `a ^ 1` is the reverse of arc `a`.
    tails: Vec<usize>,
    capacities: Vec<f64>,
    /// For each node, the arcs that end at it; those that lead down the graph first.
    arriving: Vec<Vec<usize>>,
}

/// One round of depth-first searches, from the ends of a flow back to the source.
struct Round {
    /// For each node, how many of its arriving arcs are used up.
    tried: Vec<usize>,
    /// The nodes that are on the current path, or could not get what was asked of them.
    is_blocked: Vec<bool>,
    steps: u64,
}

impl<'a> Network<'a> {
    pub fn new(dag: &'a Dag, x: &'a [f64]) -> Self {
        let arriving = vec![Vec::new(); dag.fork_count()];
        let mut network =
            Network { dag, x, used: Vec::new(), tails: Vec::new(), capacities: Vec::new(), arriving };
        for fork in dag.forks().rev() {
            for branch in dag.span(fork).filter(|&branch| x[branch] >= EPSILON) {
                let node = network.arriving.len();
                network.arriving.push(Vec::new());
                network.used.push((branch, node));
                network.add_arc(fork.index(), node, x[branch]);
                dag.children(branch)
                    .iter()
                    .for_each(|child| network.add_arc(node, child.index(), f64::INFINITY));
            }
        }
        network
    }

    fn add_arc(&mut self, from: usize, to: usize, capacity: f64) {
        for (tail, head, capacity) in [(from, to, capacity), (to, from, 0.0)] {
            self.arriving[head].push(self.tails.len());
            self.tails.push(tail);
            self.capacities.push(capacity);
        }
    }

    /// The branches of a cut that lets less than one unit through, if there is one.
    ///
    /// Of the smallest cuts it is the one farthest from the source. That one tends to be the
    /// strongest, since x only thins out on the way down.
    pub fn violated_cut(
        &self,
        group: GroupId,
        context: &mut LpContext,
    ) -> Result<Option<Vec<usize>>, Exceeded> {
        let (dag, nodes) = (self.dag, self.arriving.len());
        let covers =
            |branch: usize, context: &LpContext| context.contains(dag.branches[branch].covers, group);
        let ends: Vec<usize> =
            self.used.iter().filter(|used| covers(used.0, context)).map(|used| used.1).collect();
        let (mut room, mut flow) = (self.capacities.clone(), 0.0);
        // A round that finds nothing has blocked just the nodes that have a way with room to an end.
        let is_beyond = loop {
            let mut round = Round { tried: vec![0; nodes], is_blocked: vec![false; nodes], steps: 0 };
            let before = flow;
            for &end in &ends {
                if flow < ENOUGH && !round.is_blocked[end] {
                    flow += self.pull(end, 1.0 - flow, &mut room, &mut round);
                }
            }
            context.tick(8 * round.steps + (nodes + 2 * self.used.len()) as u64)?;
            if flow >= ENOUGH {
                return Ok(None);
            } else if flow == before {
                break round.is_blocked;
            }
        };

        // A branch that the source reaches only across the cut need not be in it.
        context.tick(4 * dag.size())?;
        let (mut cut, mut is_reached) = (Vec::new(), vec![false; dag.fork_count()]);
        is_reached[dag.source()] = true;
        for fork in dag.forks().rev() {
            if !is_reached[fork] {
                continue;
            }
            for branch in dag.span(fork) {
                if covers(branch, context) || dag.children(branch).iter().any(|&child| is_beyond[child]) {
                    cut.push(branch);
                } else {
                    dag.children(branch).iter().for_each(|&child| is_reached[child] = true);
                }
            }
        }
        Ok((total(cut.iter().map(|&branch| self.x[branch])) < ENOUGH).then_some(cut))
    }

    /// Brings up to `wanted` from the source to `end`, and says how much it brought.
    fn pull(&self, end: usize, wanted: f64, room: &mut [f64], round: &mut Round) -> f64 {
        // Each node of the path, with what is asked of it and what it has got.
        let (mut path, mut top) = (Vec::new(), (end, wanted, 0.0));
        round.is_blocked[end] = true;
        loop {
            round.steps += 1;
            let (node, wanted, got) = top;
            let got = if node == self.dag.source().index() { wanted } else { got };
            let is_short = wanted - got >= EPSILON;
            if is_short && let Some(&arc) = self.arriving[node].get(round.tried[node]) {
                let tail = self.tails[arc];
                if room[arc] < EPSILON || std::mem::replace(&mut round.is_blocked[tail], true) {
                    round.tried[node] += 1;
                } else {
                    path.push(std::mem::replace(&mut top, (tail, room[arc].min(wanted - got), 0.0)));
                }
                continue;
            }
            round.is_blocked[node] = is_short;
            let Some((head, wanted, earlier)) = path.pop() else { return got };
            let arc = self.arriving[head][round.tried[head]];
            room[arc] -= got;
            room[arc ^ 1] += got;
            top = (head, wanted, earlier + got);
        }
    }
}
