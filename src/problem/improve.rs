//! Local search on a solution: ruin and recreate, under simulated annealing.
//!
//! A move takes a few edges away, serves each requirement that this leaves unmet by cheap paths on
//! which bought edges are free, and then keeps only what the requirements need.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{Flow, Problem, distinct, total};
use crate::ids::{EdgeId, VertexId};
use crate::meter::Meter;

/// How many members of a group are tried when it is to be served.
const MAX_CANDIDATES: usize = 12;

/// The first annealing makes this many moves for each edge of the solution, and each later one half as many again.
const FIRST_MOVES: usize = 5;

/// The search ends after this many annealings in a row without a gain.
const PATIENCE: usize = 6;

/// The most that a move may add at the start of an annealing, in mean costs of a bought edge.
const HEAT: f64 = 2.0;

/// The first moves gain most, so this much work is done even if the meter has run out.
const MIN_WORK: u64 = 50_000_000;

/// The units of work of looking at one edge.
const EDGE_WORK: u64 = 25;

impl Problem {
    /// A solution of `allowed` edges, in ascending order. Those must hold one, and hold `start`.
    ///
    /// If `start` is a solution, the result is no dearer; otherwise it is completed first. The search
    /// ends when it stalls, after about `work`, or when the meter runs out.
    pub fn improve(&self, allowed: &[EdgeId], start: &[EdgeId], work: u64, meter: &mut Meter) -> Vec<EdgeId> {
        let mut search = Search::new(self, allowed);
        let mut best = search.recreate(start.to_vec(), true);
        let (mut moves, mut idle, mut spent) = (FIRST_MOVES * best.edges.len(), 0, 0);
        while idle < PATIENCE && !best.edges.is_empty() {
            let one_move = std::mem::take(&mut search.work);
            let heat = HEAT * best.cost / best.edges.len() as f64;
            let mut current = best.clone();
            // The last annealing has to cool within the work that is left.
            let planned = moves.min(1 + (work.saturating_sub(spent) / one_move.max(1)) as usize);
            let before = spent;
            idle += 1;
            for left in (0..planned).rev() {
                let rest = search.ruin(&current.edges);
                let keep_loose = search.rng.random_ratio(1, 2);
                let next = search.recreate(rest, keep_loose);
                let luck: f64 = search.rng.random();
                if next.cost <= current.cost + heat * luck * luck * left as f64 / planned as f64 {
                    current = next;
                    if current.cost < best.cost {
                        (best, idle) = (current.clone(), 0);
                    }
                }
                spent += search.work;
                let is_stopped = meter.tick(std::mem::take(&mut search.work)).is_err() && spent >= MIN_WORK;
                if is_stopped || spent >= work {
                    return best.edges;
                }
            }
            search.work = (spent - before) / planned as u64;
            moves += moves / 2;
        }
        best.edges
    }
}

#[derive(Clone)]
struct Solution {
    edges: Vec<EdgeId>,
    /// Without the prepaid vertices.
    cost: f64,
}

/// A set of edges, and their ends.
struct Purchase {
    edges: Vec<EdgeId>,
    has_edge: Vec<bool>,
    has_end: Vec<bool>,
}

impl Purchase {
    fn new(problem: &Problem, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let has_edge = vec![false; problem.instance.edge_count()];
        let mut purchase = Purchase { edges: Vec::new(), has_edge, has_end: problem.prepaid.clone() };
        purchase.extend(problem, edges);
        purchase
    }

    fn extend(&mut self, problem: &Problem, edges: impl IntoIterator<Item = EdgeId>) {
        for edge in edges {
            if !std::mem::replace(&mut self.has_edge[edge], true) {
                self.edges.push(edge);
                problem.instance.edge_ends(edge).into_iter().for_each(|end| self.has_end[end] = true);
            }
        }
    }

    /// What it adds to take an edge to a vertex, if the edge's own cost is weighted.
    fn extra(&self, problem: &Problem, edge: EdgeId, to: VertexId, weight: f64) -> f64 {
        let own = if self.has_edge[edge] { 0.0 } else { problem.instance.edge_cost(edge) * weight };
        own + if self.has_end[to] { 0.0 } else { problem.price(to) }
    }
}

/// How many paths to one root the vertices are known to have, and which requirements that meets.
struct Levels<'a> {
    problem: &'a Problem,
    root: VertexId,
    paths: Vec<usize>,
    /// For each requirement of the root, how many members have their paths.
    served: Vec<u32>,
    /// The vertices that have a path, each after those that it depends on.
    order: Vec<VertexId>,
}

impl Levels<'_> {
    /// The requirements of the root that a vertex is a member of, each with its k.
    fn memberships(&self, vertex: VertexId) -> impl Iterator<Item = (usize, usize)> {
        let all = self.problem.memberships[vertex].iter().map(|&at| (at, &self.problem.requirements[at]));
        all.filter(|(_, requirement)| requirement.root == self.root)
            .map(|(at, requirement)| (at, requirement.k))
    }

    fn set(&mut self, vertex: VertexId, paths: usize) {
        let old = std::mem::replace(&mut self.paths[vertex], paths);
        for &at in &self.problem.memberships[vertex] {
            let requirement = &self.problem.requirements[at];
            if requirement.root == self.root {
                self.served[at] += u32::from(paths >= requirement.k);
                self.served[at] -= u32::from(old >= requirement.k);
            }
        }
    }

    fn raise(&mut self, gains: impl Iterator<Item = (VertexId, usize)>) {
        for (vertex, paths) in gains {
            if self.paths[vertex] == 0 {
                self.order.push(vertex);
            }
            if paths > self.paths[vertex] {
                self.set(vertex, paths);
            }
        }
    }
}

/// The vertices that a fan of `k` paths passes, the member last, and the paths that each then has.
/// From a vertex on one path, a second way to the root leads back through the member.
fn gains(passed: &[VertexId], k: usize) -> impl Iterator<Item = (VertexId, usize)> {
    passed.iter().enumerate().rev().map(move |(at, &vertex)| (vertex, if at == 0 { k } else { k.min(2) }))
}

struct Search<'a> {
    problem: &'a Problem,
    allowed: Flow<'a>,
    /// For each root, the positions of its requirements.
    requirements: Vec<Vec<usize>>,
    /// For each edge, how much dearer it seems, so that one just taken away is not always bought back.
    weights: Vec<f64>,
    passed: Vec<VertexId>,
    rng: Pcg32,
    work: u64,
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, allowed: &[EdgeId]) -> Self {
        let mut requirements = vec![Vec::new(); problem.roots.len()];
        for (position, requirement) in problem.requirements.iter().enumerate() {
            requirements[problem.root_index(requirement.root)].push(position);
        }
        Search {
            problem,
            allowed: Flow::new(&problem.instance, allowed),
            requirements,
            weights: vec![1.0; problem.instance.edge_count()],
            passed: Vec::new(),
            rng: Pcg32::seed_from_u64(0),
            work: 0,
        }
    }

    /// What is left of some ascending edges after a few short walks along them.
    fn ruin(&mut self, edges: &[EdgeId]) -> Vec<EdgeId> {
        let (instance, rng) = (&self.problem.instance, &mut self.rng);
        let mut rest = edges.to_vec();
        self.weights.fill(1.0);
        for _ in 0..rng.random_range(1..=3u32) {
            let mut next = rest.choose(rng).copied();
            for _ in 0..rng.random_range(1..=3u32) {
                let Some(edge) = next else { break };
                rest.retain(|&other| other != edge);
                self.weights[edge] = 1.0 + 3.0 * rng.random::<f64>();
                let around = instance.edge_ends(edge).into_iter().flat_map(|end| self.allowed.incident(end));
                let around: Vec<_> = around.filter(|edge| rest.binary_search(edge).is_ok()).collect();
                next = around.choose(rng).map(|&&edge| edge);
            }
        }
        rest
    }

    /// A solution built on these edges. Those that serve nothing stay free to use if `keep_loose`.
    fn recreate(&mut self, edges: Vec<EdgeId>, keep_loose: bool) -> Solution {
        let problem = self.problem;
        let (mut bought, mut kept) = (Purchase::new(problem, edges), Purchase::new(problem, []));
        for (index, &root) in problem.roots.iter().enumerate() {
            let (mut levels, mut used) = self.survey(root, &bought);
            if !keep_loose && problem.roots.len() == 1 {
                bought = Purchase::new(problem, used.drain(..));
            }
            let mut unmet = self.requirements[index].clone();
            unmet.retain(|&position| levels.served[position] == 0);
            unmet.shuffle(&mut self.rng);
            for position in unmet {
                if levels.served[position] == 0 {
                    self.serve(position, &mut levels, &mut bought);
                }
            }
            self.trim(&mut levels, &bought, &mut kept);
            let memberships = levels.order.iter().map(|&vertex| problem.memberships[vertex].len());
            self.work += 1000 + (problem.requirements.len() + 6 * memberships.sum::<usize>()) as u64;
        }
        self.work += EDGE_WORK * std::mem::take(&mut self.allowed.work);
        let edges = distinct(kept.edges);
        let ends = problem.instance.vertex_ids().filter(|&vertex| kept.has_end[vertex]);
        let cost = total(edges.iter().map(|&edge| problem.instance.edge_cost(edge)))
            + total(ends.map(|vertex| problem.price(vertex)));
        Solution { edges, cost }
    }

    /// The paths that the members have, found from the root outwards, and the edges that those take.
    fn survey(&mut self, root: VertexId, bought: &Purchase) -> (Levels<'a>, Vec<EdgeId>) {
        let (problem, instance) = (self.problem, &self.problem.instance);
        let (paths, served) = (vec![0; instance.vertex_count()], vec![0; problem.requirements.len()]);
        let mut levels = Levels { problem, root, paths, served, order: Vec::new() };
        let mut flow = Flow::new(instance, &bought.edges);
        let (mut queue, mut next, mut used) = (vec![root], 0, Vec::new());
        let mut is_queued = vec![false; instance.vertex_count()];
        is_queued[root] = true;
        while let Some(&vertex) = queue.get(next) {
            next += 1;
            let around = flow.incident(vertex).iter().map(|&edge| instance.edges[edge].other(vertex));
            queue.extend(around.filter(|&other| !std::mem::replace(&mut is_queued[other], true)));
            let mut most = flow.incident(vertex).len();
            while most > levels.paths[vertex]
                && let Some(k) = levels.memberships(vertex).map(|(_, k)| k).filter(|&k| k <= most).max()
                && k > levels.paths[vertex]
            {
                let safe = |other: VertexId| levels.paths[other] >= k;
                if flow.fan(root, vertex, k, safe) == k {
                    used.extend(flow.used());
                    flow.passed(vertex, |other| other == root || safe(other), &mut self.passed);
                    levels.raise(gains(&self.passed, k));
                }
                most = k - 1;
            }
        }
        self.work += EDGE_WORK * flow.work;
        (levels, used)
    }

    /// Buys paths for the member that costs least for each unmet requirement that they meet.
    fn serve(&mut self, position: usize, levels: &mut Levels, bought: &mut Purchase) {
        let Search { problem, allowed, weights, passed, rng, .. } = self;
        let requirement = &problem.requirements[position];
        let (root, k) = (requirement.root, requirement.k);
        let safe = |vertex: VertexId| levels.paths[vertex] >= k;
        let cost = |edge: EdgeId, to: VertexId| bought.extra(problem, edge, to, weights[edge]);
        let mut offer = |allowed: &mut Flow, member: VertexId, noise: f64| {
            allowed.cheap_fan(root, member, k, safe, cost).then(|| {
                allowed.passed(member, |vertex| vertex == root || safe(vertex), passed);
                let edges = distinct(allowed.used());
                let price = total(edges.iter().map(|&edge| cost(edge, root)))
                    + total(passed.iter().filter(|&&at| !bought.has_end[at]).map(|&at| problem.price(at)));
                let met = gains(passed, k).flat_map(|(vertex, paths)| {
                    levels.memberships(vertex).filter(move |&(_, k)| k <= paths).map(|(at, _)| at)
                });
                let met = distinct(met.filter(|&at| levels.served[at] == 0)).len();
                allowed.work +=
                    passed.iter().map(|&at| 4 + problem.memberships[at].len() as u64 / 3).sum::<u64>();
                (price * noise / met as f64, edges, passed.clone())
            })
        };
        let members = &requirement.members;
        let first = rng.random_range(0..members.len() as u32) as usize;
        let candidates = members.iter().cycle().skip(first).step_by(members.len().div_ceil(MAX_CANDIDATES));
        let offers = candidates
            .take(members.len().min(MAX_CANDIDATES))
            .filter_map(|&member| offer(allowed, member, 1.0 + 0.5 * rng.random::<f64>()));
        let (_, edges, passed) = offers
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .or_else(|| {
                let member =
                    members.iter().copied().find(|&member| allowed.fan(root, member, k, safe) == k)?;
                offer(allowed, member, 1.0)
            })
            .expect("the allowed edges hold a solution");
        bought.extend(problem, edges);
        levels.raise(gains(&passed, k));
    }

    /// Adds to `kept` the paths of each member that no other can stand in for, from the outside in.
    fn trim(&mut self, levels: &mut Levels, bought: &Purchase, kept: &mut Purchase) {
        let (problem, root) = (self.problem, levels.root);
        let mut flow = Flow::new(&problem.instance, &bought.edges);
        let mut secured = vec![0; problem.instance.vertex_count()];
        for vertex in levels.order.clone().into_iter().rev() {
            if secured[vertex] == levels.paths[vertex] {
                continue;
            }
            let alone = levels.memberships(vertex).filter(|&(at, _)| levels.served[at] == 1);
            let k = alone.map(|(_, k)| k).filter(|&k| k <= levels.paths[vertex]).max().unwrap_or(0);
            if k > secured[vertex] {
                let safe = |other: VertexId| secured[other] >= k;
                flow.cheap_fan(root, vertex, k, safe, |edge, to| kept.extra(problem, edge, to, 1.0));
                flow.passed(vertex, |other| other == root || safe(other), &mut self.passed);
                kept.extend(problem, flow.used());
                gains(&self.passed, k).for_each(|(other, paths)| secured[other] = paths.max(secured[other]));
                levels.raise(gains(&self.passed, k));
            }
            if secured[vertex] < levels.paths[vertex] {
                levels.set(vertex, secured[vertex]);
            }
        }
        self.work += EDGE_WORK * flow.work;
    }
}
