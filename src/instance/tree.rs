//! A tree decomposition as files give it, and the three rules that it must keep.

use petgraph::unionfind::UnionFind;

use super::Instance;
use crate::ids::{BagId, EdgeId, VertexId};
use crate::sort::Arrange;

/// Bags, and the links between them. Bag 0 is the top. The links may leave several trees.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TreeDecomposition {
    /// No bag holds a vertex twice.
    pub bags: Vec<Vec<VertexId>>,
    pub links: Vec<[BagId; 2]>,
}

/// Why some bags and links are not a tree decomposition of a network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TreeFault {
    /// The link at this position closes a cycle.
    Cycle { link: usize },
    /// The first rule: every vertex is in a bag.
    VertexMissing { vertex: VertexId },
    /// The second rule: some bag holds both ends of each edge.
    EdgeMissing { edge: EdgeId },
    /// The third rule: the bags that hold a vertex are connected. These two hold it, and are not.
    Scattered { vertex: VertexId, bags: [BagId; 2] },
}

/// A forest of bags, each tree hung from a top.
pub(crate) struct Rooted {
    pub parent: Vec<Option<BagId>>,
    pub depth: Vec<usize>,
    /// Every bag, each after its parent.
    pub order: Vec<BagId>,
}

impl TreeDecomposition {
    /// The size of the largest bag, less one.
    pub fn width(&self) -> usize {
        self.bags.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    pub fn neighbours(&self) -> Vec<Vec<BagId>> {
        let mut neighbours = vec![Vec::new(); self.bags.len()];
        for &[a, b] in &self.links {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// Hangs the tree of `top` from it, and each other tree from its first bag.
    pub fn rooted_at(&self, top: BagId) -> Rooted {
        let count = self.bags.len();
        let neighbours = self.neighbours();
        let mut rooted = Rooted { parent: vec![None; count], depth: vec![0; count], order: Vec::new() };
        let mut seen = vec![false; count];
        for start in std::iter::once(top).take(count).chain((0..count).map(BagId::new)) {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let mut next = rooted.order.len();
            rooted.order.push(start);
            while let Some(&bag) = rooted.order.get(next) {
                next += 1;
                for &child in &neighbours[bag] {
                    if !std::mem::replace(&mut seen[child], true) {
                        rooted.parent[child] = Some(bag);
                        rooted.depth[child] = rooted.depth[bag] + 1;
                        rooted.order.push(child);
                    }
                }
            }
        }
        rooted
    }

    /// Checks the three rules, in time close to linear. All ids must be in range.
    pub fn validate(&self, instance: &Instance) -> Result<(), TreeFault> {
        let mut trees = UnionFind::new(self.bags.len());
        if let Some(link) = self.links.iter().position(|[a, b]| !trees.union(a.index(), b.index())) {
            return Err(TreeFault::Cycle { link });
        }
        let mut sorted = self.bags.clone();
        sorted.iter_mut().for_each(|bag| bag.arrange());
        let holds = |bag: BagId, vertex: VertexId| sorted[bag].binary_search(&vertex).is_ok();

        // The bags of a vertex are connected exactly if one of them has no parent among them.
        let rooted = self.rooted_at(BagId::new(0));
        let mut topmost = vec![None; instance.vertex_count()];
        for &bag in &rooted.order {
            for &vertex in &sorted[bag] {
                if !rooted.parent[bag].is_some_and(|parent| holds(parent, vertex))
                    && let Some(other) = topmost[vertex].replace(bag)
                {
                    return Err(TreeFault::Scattered { vertex, bags: [other, bag] });
                }
            }
        }
        if let Some(vertex) = instance.vertex_ids().find(|&vertex| topmost[vertex].is_none()) {
            return Err(TreeFault::VertexMissing { vertex });
        }
        // Two subtrees meet exactly if one holds the top of the other.
        let meets = |u: VertexId, v: VertexId| topmost[u].is_some_and(|bag| holds(bag, v));
        let uncovered = instance.edge_ids().find(|&edge| {
            let [u, v] = instance.edge_ends(edge);
            !meets(u, v) && !meets(v, u)
        });
        uncovered.map_or(Ok(()), |edge| Err(TreeFault::EdgeMissing { edge }))
    }
}
