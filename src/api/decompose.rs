//! Decomposing in one call.

use crate::decomposition::{Elimination, PROOF_WORK, balance, connected, width_bound};
use crate::ids::BagId;
use crate::instance::Instance;

/// One vertex more in a bag outweighs this many bags.
const GROWTH: f64 = 16.0;

/// The most work that the search takes.
const MAX_WORK: u64 = 1_000_000_000;

/// A tree decomposition, and how far from the narrowest it may be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposed {
    /// In PACE's `.td` format, with the vertices numbered from 1.
    pub td: String,
    /// The size of its largest bag, less one.
    pub width: usize,
    /// No decomposition is narrower than this. If it equals the width, that is the network's treewidth.
    pub lower_bound: usize,
}

/// A tree decomposition of the whole network in PACE's `.td` format, with the vertices numbered from 1.
///
/// It is the instance's own if it has one, and otherwise the narrowest that is found in up to a second or
/// so. If `balanced`, it is rebuilt to height O(log n) below its first bag.
///
/// ```
/// let path = r#"{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
///                "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#;
/// let td = bagwise::decompose(&bagwise::Instance::from_json(path)?, false);
/// assert_eq!(td, "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n");
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub fn decompose(instance: &Instance, balanced: bool) -> String {
    decompose_in_full(instance, balanced).td
}

/// As [`decompose`], and gives the width and a lower bound on it.
pub fn decompose_in_full(instance: &Instance, balanced: bool) -> Decomposed {
    let (tree, lower_bound) = match &instance.decomposition {
        Some(tree) => (connected(tree.clone()), width_bound(instance, &[], tree.width(), PROOF_WORK)),
        None => {
            let (elimination, bound) = Elimination::best(instance, &[], GROWTH, MAX_WORK);
            (elimination.tree(), bound)
        }
    };
    let tree = if balanced { balance(&tree, BagId(0)) } else { tree };
    Decomposed { td: tree.to_td(instance), width: tree.width(), lower_bound }
}
