//! A group's flow under given values of x, and the cut that stops it short of one unit.

use super::context::LpContext;
use super::dag::{Dag, ForkId};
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
    /// For each node, the arcs that end at it.
    arriving: Vec<Vec<usize>>,
}

impl<'a> Network<'a> {
    pub fn new(dag: &'a Dag, x: &'a [f64]) -> Self {
        let arriving = vec![Vec::new(); dag.fork_count()];
        let mut network =
            Network { dag, x, used: Vec::new(), tails: Vec::new(), capacities: Vec::new(), arriving };
        for fork in dag.forks() {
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
        let Network { dag, tails, .. } = self;
        let covers =
            |branch: usize, context: &LpContext| context.contains(dag.branches[branch].covers, group);
        let ends: Vec<usize> =
            self.used.iter().filter(|used| covers(used.0, context)).map(|used| used.1).collect();
        let (source, mut room, mut flow) = (dag.source().index(), self.capacities.clone(), 0.0);
        while flow < ENOUGH {
            context.tick(5 * (tails.len() + self.arriving.len()) as u64)?;
            let onward = self.ways_to(&ends, &room);
            if onward[source].is_none() {
                context.tick(4 * dag.size())?;
                let is_beyond = |fork: &ForkId| onward[fork.index()].is_some();
                let crosses =
                    |&branch: &usize| covers(branch, context) || dag.children(branch).iter().any(is_beyond);
                let before = dag.forks().filter(|fork| !is_beyond(fork));
                let cut: Vec<usize> = before.flat_map(|fork| dag.span(fork)).filter(crosses).collect();
                return Ok((total(cut.iter().map(|&branch| self.x[branch])) < ENOUGH).then_some(cut));
            }
            let path =
                std::iter::successors(onward[source].flatten(), |&arc| onward[tails[arc ^ 1]].flatten());
            let more = path.clone().map(|arc| room[arc]).fold(f64::INFINITY, f64::min);
            for arc in path {
                room[arc] -= more;
                room[arc ^ 1] += more;
            }
            flow += more;
        }
        Ok(None)
    }

    /// For each node that has a way with room to one of the ends, the first arc of a shortest one.
    fn ways_to(&self, ends: &[usize], room: &[f64]) -> Vec<Option<Option<usize>>> {
        let mut onward = vec![None; self.arriving.len()];
        ends.iter().for_each(|&end| onward[end] = Some(None));
        let (mut queue, mut next) = (ends.to_vec(), 0);
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &arc in self.arriving[node].iter().filter(|&&arc| room[arc] >= EPSILON) {
                if onward[self.tails[arc]].is_none() {
                    onward[self.tails[arc]] = Some(Some(arc));
                    queue.push(self.tails[arc]);
                }
            }
        }
        onward
    }
}
