//! The maximum-flow check of a purchase. It shares nothing with the engines.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flow, Problem, Requirement, distinct};
use crate::ids::{EdgeId, VertexId};
use crate::meter::{Exceeded, Meter, unmetered};
use crate::sort::Arrange;

/// The units of work of looking at one edge.
const EDGE_WORK: u64 = 10;

/// Joining roots uses edges that no demand needs, so it waits for the work of twice this many passes over the network.
const PASSES: u64 = 10;

/// What a check found.
pub(crate) struct Check {
    /// For each requirement, a member that has its paths.
    pub served: Vec<Option<VertexId>>,
    /// The first requirement among those found not to be met.
    pub(super) unmet: Option<usize>,
    /// Edges that are enough to meet every requirement that is met, in ascending order.
    pub used: Vec<EdgeId>,
    /// Edges looked at.
    pub work: u64,
}

impl Check {
    pub fn meets_all(&self) -> bool {
        self.served.iter().all(Option::is_some)
    }
}

impl Problem {
    /// Finds which requirements the edges meet.
    ///
    /// One flow to the root for each terminal would be quadratic. Here a flow stops at the nearest
    /// vertices already known to have enough paths, and terminals are taken in a scattered order so
    /// that those are near. So are roots, which take over what is known of an earlier root that they are joined to.
    pub fn check(&self, bought: &[EdgeId]) -> Check {
        unmetered(|meter| self.check_until(bought, false, meter))
    }

    /// As [`check`](Self::check), but may stop at the first requirement that is not met.
    pub(super) fn check_until(
        &self,
        bought: &[EdgeId],
        first_failure: bool,
        meter: &mut Meter,
    ) -> Result<Check, Exceeded> {
        let mut order: Vec<usize> = (0..self.requirements.len()).collect();
        order.arrange_by_key(|&position| {
            let requirement = &self.requirements[position];
            let scattered = |position: usize| (position as u32).reverse_bits();
            (
                scattered(self.root_index(requirement.root)),
                std::cmp::Reverse(requirement.k),
                scattered(position),
            )
        });
        let mut known = Known::new(self, bought);
        let (mut served, mut unmet, mut previous) = (vec![None; order.len()], None, None);
        // Joining a root to the one before may be in vain, so it gets no more work than the requirements have had.
        let mut joining = PASSES * known.flow.work;
        for position in order {
            let (Requirement { root, members, k, .. }, before) =
                (&self.requirements[position], known.flow.work);
            if let Some(previous) =
                previous.replace(*root).filter(|_| self.roots.len() > 1 && 2 * joining < before)
            {
                if *k <= 2 || !self.vertex_disjoint() {
                    known.serve(previous, &[*root], *k);
                } else if known.admit(*root, *k) && known.admit(members[0], *k) {
                    served[position] = Some(members[0]);
                }
                joining += known.flow.work - before;
            }
            served[position] = served[position].or_else(|| known.serve(*root, members, *k));
            meter.tick(EDGE_WORK * (known.flow.work - before))?;
            if served[position].is_none() {
                unmet = Some(unmet.map_or(position, |other| position.min(other)));
                if first_failure {
                    break;
                }
            }
        }
        let used = distinct(bought.iter().copied().filter(|&edge| known.used[edge]));
        Ok(Check { served, unmet, used, work: known.flow.work })
    }
}

/// What the flows so far have shown, with the edges that they used.
struct Known<'a> {
    problem: &'a Problem,
    flow: Flow<'a>,
    /// For each vertex, a root and a number of paths to it that the vertex has.
    paths: Vec<(Option<VertexId>, usize)>,
    /// If paths must be vertex-disjoint, for each vertex a set that holds it and that no single failure parts.
    block: Vec<Option<usize>>,
    blocks: UnionFind<usize>,
    /// For some k above 2, vertices that have k vertex-disjoint paths between every two.
    cores: FxHashMap<usize, FxHashSet<VertexId>>,
    used: Vec<bool>,
    passed: Vec<VertexId>,
}

impl<'a> Known<'a> {
    fn new(problem: &'a Problem, bought: &[EdgeId]) -> Self {
        let instance = &problem.instance;
        Known {
            problem,
            flow: Flow::new(instance, bought),
            paths: vec![(None, 0); instance.vertex_count()],
            block: vec![None; instance.vertex_count()],
            blocks: UnionFind::new_empty(),
            cores: FxHashMap::default(),
            used: vec![false; instance.edge_count()],
            passed: Vec::new(),
        }
    }

    /// A member that has `k` paths to the root.
    fn serve(&mut self, root: VertexId, members: &[VertexId], k: usize) -> Option<VertexId> {
        let Known { problem, flow, paths, block, blocks, used, passed, .. } = self;
        // Having k paths is transitive, unless they must also avoid each other's vertices.
        let is_transitive = k == 1 || !problem.vertex_disjoint();
        let root = paths[root].0.filter(|_| paths[root].1 >= k && is_transitive).unwrap_or(root);
        let safe = |vertex: VertexId| {
            vertex == root
                || paths[vertex].0 == Some(root) && paths[vertex].1 >= k
                || k == 2 && block[root].zip(block[vertex]).is_some_and(|(a, b)| blocks.equiv(a, b))
        };
        if let Some(&member) = members.iter().find(|&&member| safe(member)) {
            return Some(member);
        }
        let member = flow.find_member(root, members, k, safe)?;
        flow.used().for_each(|edge| used[edge] = true);
        flow.passed(member, safe, passed);
        // From a vertex on one path, a second way to the root leads back through the member.
        for &vertex in passed.iter() {
            let before = if paths[vertex].0 == Some(root) { paths[vertex].1 } else { 0 };
            paths[vertex] = (Some(root), before.max(if vertex == member { k } else { k.min(2) }));
        }
        if !is_transitive && problem.roots.len() > 1 {
            self.add_block(root, member);
        }
        Some(member)
    }

    /// Adds a vertex to the core, if it has k paths to each vertex of that. Paths to k different ones are enough,
    /// since fewer failures spare one of them.
    fn admit(&mut self, vertex: VertexId, k: usize) -> bool {
        const NO_ROOT: VertexId = VertexId(u32::MAX);
        let Known { flow, used, cores, .. } = self;
        let core = cores.entry(k).or_default();
        let mut reaches = |root: VertexId| {
            let paths = flow.fan(root, vertex, k, |other| root == NO_ROOT && core.contains(&other));
            flow.used().for_each(|edge| used[edge] = true);
            paths == k
        };
        let belongs = core.contains(&vertex)
            || if core.len() < k {
                distinct(core.iter().copied()).into_iter().all(reaches)
            } else {
                reaches(NO_ROOT)
            };
        core.extend(belongs.then_some(vertex));
        belongs
    }

    /// The last flow's paths, with their ends and the root, are a block. Two that share two vertices are one.
    fn add_block(&mut self, root: VertexId, member: VertexId) {
        self.flow.passed(member, |vertex| vertex == root, &mut self.passed);
        let new = self.blocks.new_set();
        let earlier = self.passed.iter().chain([&root]).filter_map(|&vertex| self.block[vertex].replace(new));
        let mut met: Vec<usize> = earlier.map(|other| self.blocks.find_mut(other)).collect();
        met.arrange();
        for pair in met.windows(2).filter(|pair| pair[0] == pair[1]) {
            self.blocks.union(new, pair[0]);
        }
    }
}
