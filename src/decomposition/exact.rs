//! Whether a graph of at most 64 vertices has a given treewidth.
//!
//! Call a connected set *good* if it can be eliminated within the width. It is then one vertex and some good
//! sets that touch that vertex but not each other. So all good sets can be listed, from the small ones up
//! (the positive-instance-driven method of Tamaki, 2017).

use rustc_hash::FxHashSet;

use crate::bits::positions;

/// The work of keeping a union of good sets. It is set high enough to keep their memory to a few megabytes.
const UNION_WORK: u64 = 400;

/// Some vertices, and their neighbours outside.
#[derive(Clone, Copy)]
struct Part {
    inside: u64,
    boundary: u64,
}

/// Whether the treewidth is at most `width`; none if the work runs out. A row holds a vertex's neighbours.
pub(super) fn fits(rows: &[u64], width: usize, work: &mut u64) -> Option<bool> {
    let mut left: u64 = (0..rows.len()).map(|vertex| 1 << vertex).sum();
    // Any one vertex may be the last to leave, and one of many neighbours rules out the most sets.
    while let Some(last) = positions(left).max_by_key(|&vertex| rows[vertex].count_ones()) {
        match component(rows, last, width as u32, work)? {
            0 => return Some(false),
            done => left &= !done,
        }
    }
    Some(true)
}

/// The component of `last` if it is good, and otherwise no vertices.
fn component(rows: &[u64], last: usize, width: u32, work: &mut u64) -> Option<u64> {
    let nothing = Part { inside: 0, boundary: 0 };
    // For each vertex, the unions of good sets that may lie below it.
    let mut unions = vec![vec![nothing]; rows.len()];
    let topped = |below: Part, vertex: usize| {
        let inside = below.inside | 1 << vertex;
        let boundary = (below.boundary | rows[vertex]) & !inside;
        (boundary.count_ones() <= if vertex == last { 0 } else { width }).then_some(Part { inside, boundary })
    };
    let mut waiting: Vec<Part> = (0..rows.len()).filter_map(|vertex| topped(nothing, vertex)).collect();
    let mut seen = FxHashSet::default();
    while let Some(good) = waiting.pop() {
        if good.inside >> last & 1 == 1 {
            return Some(good.inside);
        }
        for vertex in positions(good.boundary) {
            let own = &mut unions[vertex];
            *work = work.checked_sub(2 * own.len() as u64)?;
            for position in 0..own.len() {
                let Part { inside, boundary } = own[position];
                let union = Part { inside: inside | good.inside, boundary: boundary | good.boundary };
                if inside & (good.inside | good.boundary) == 0 && union.boundary.count_ones() <= width + 1 {
                    *work = work.checked_sub(UNION_WORK)?;
                    own.push(union);
                    waiting.extend(topped(union, vertex).filter(|larger| seen.insert(larger.inside)));
                }
            }
        }
    }
    Some(0)
}
