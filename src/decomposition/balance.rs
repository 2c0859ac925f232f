//! Balancing: height O(log n), at up to three times the bag size (Bodlaender, 1988; the paper's Lemma 2.2).
//!
//! A *piece* is a connected part of the tree, with at most two links to the rest. It is split at one
//! of its bags, and the new bag holds that bag and the vertices shared across those links.

use super::shared;
use crate::ids::{BagId, VertexId};
use crate::instance::TreeDecomposition;
use crate::problem::distinct;

/// A balanced decomposition of the same network, of degree at most 4, with its top as bag 0.
pub(crate) fn balance(tree: &TreeDecomposition, top: BagId) -> TreeDecomposition {
    let tree = subcubic(tree, top);
    let count = tree.bags.len();
    let mut splitter = Splitter {
        neighbours: tree.neighbours(),
        bags: tree.bags,
        taken: vec![false; count],
        parent: vec![BagId(0); count],
        size: vec![0; count],
        balanced: TreeDecomposition::default(),
    };
    splitter.split(top);
    splitter.balanced
}

/// Replaces each bag of more than two children by a chain of copies.
fn subcubic(tree: &TreeDecomposition, top: BagId) -> TreeDecomposition {
    let rooted = tree.rooted_at(top);
    let mut bags: Vec<_> = tree.bags.iter().map(|bag| distinct(bag.iter().copied())).collect();
    let mut links = Vec::new();
    let mut waiting = vec![0; bags.len()];
    rooted.parent.iter().flatten().for_each(|&parent| waiting[parent] += 1);
    let mut host: Vec<BagId> = (0..bags.len()).map(BagId::new).collect();
    for &child in &rooted.order {
        let Some(parent) = rooted.parent[child] else { continue };
        links.push([host[parent], child]);
        waiting[parent] -= 1;
        if waiting[parent] >= 2 {
            let copy = BagId::new(bags.len());
            bags.push(bags[parent].clone());
            links.push([std::mem::replace(&mut host[parent], copy), copy]);
        }
    }
    TreeDecomposition { bags, links }
}

struct Splitter {
    bags: Vec<Vec<VertexId>>,
    neighbours: Vec<Vec<BagId>>,
    /// The bags that were split at; the pieces are what lies between them.
    taken: Vec<bool>,
    /// For the piece last walked, each bag's parent and the size of its subtree.
    parent: Vec<BagId>,
    size: Vec<usize>,
    balanced: TreeDecomposition,
}

impl Splitter {
    /// Splits the piece that holds `start`, which is at one of its outer links if it has any. Pieces
    /// halve at least every second level, so the recursion is shallow.
    fn split(&mut self, start: BagId) -> BagId {
        let piece = self.walk(start);
        let outer = |&bag: &BagId| {
            self.neighbours[bag].iter().filter(|&&other| self.taken[other]).map(move |&other| [bag, other])
        };
        let links: Vec<[BagId; 2]> = piece.iter().flat_map(outer).collect();
        let is_heavy = |bag: &BagId| 2 * self.size[*bag] > piece.len();
        // With two outer links, only a bag on the path between them leaves no piece with three.
        let centre = match links[..] {
            [_, [far, _]] => std::iter::successors(Some(far), |&bag| Some(self.parent[bag])).find(is_heavy),
            _ => piece.iter().copied().rfind(is_heavy),
        }
        .unwrap_or(start);

        let boundary = links.iter().flat_map(|&[inner, outer]| shared(&self.bags[inner], &self.bags[outer]));
        let bag = BagId::new(self.balanced.bags.len());
        self.balanced.bags.push(distinct(boundary.chain(self.bags[centre].iter().copied())));
        self.taken[centre] = true;
        for next in self.neighbours[centre].clone() {
            if !self.taken[next] {
                let child = self.split(next);
                self.balanced.links.push([bag, child]);
            }
        }
        bag
    }

    /// The bags of a piece, breadth first from `start`.
    fn walk(&mut self, start: BagId) -> Vec<BagId> {
        let mut piece = vec![start];
        self.parent[start] = start;
        let mut next = 0;
        while let Some(&bag) = piece.get(next) {
            next += 1;
            self.size[bag] = 1;
            for &child in &self.neighbours[bag] {
                if !self.taken[child] && child != self.parent[bag] {
                    self.parent[child] = bag;
                    piece.push(child);
                }
            }
        }
        for &bag in piece[1..].iter().rev() {
            self.size[self.parent[bag]] += self.size[bag];
        }
        piece
    }
}
