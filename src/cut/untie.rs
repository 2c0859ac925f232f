//! Keeps the branches of a tree independent in the DP graph, for the LP's sake.
//!
//! A join that needs a path at a vertex has a way for each side that may be the one in need. These
//! ways share their cells, so the unfolded graph doubles at every join. But if a cell stands for every
//! partial solution that is *at least as good* as its row, the way in which both sides are in need holds
//! the others. On a tree, the tree LP is then that of Garg, Konjevod and Ravi.

use super::table::{Origin, Table};
use crate::bits::is_subset;

/// A table with more rows than this is left as it is.
pub(super) const MAX_ROWS: usize = 12;

/// Gives each row the ways to every better row too, and drops the ways that another holds.
/// `untied` has the table of the base and of the piece, if this was done to them.
pub(super) fn untie(table: &Table, untied: [Option<&Table>; 2], ways: &mut Vec<(u32, Origin)>) {
    let holds = |wide: &Origin, narrow: &Origin| {
        let side = |side: usize, wide: u32, narrow: u32| {
            wide == narrow || untied[side].is_some_and(|table| is_as_good(table, narrow, wide))
        };
        wide.paid == narrow.paid && side(0, wide.base, narrow.base) && side(1, wide.piece, narrow.piece)
    };
    let all = std::mem::take(ways);
    for row in 0..table.len() as u32 {
        let own = || all.iter().filter(|way| is_as_good(table, way.0, row)).map(|way| way.1);
        let kept = own().filter(|way| !own().any(|other| other != *way && holds(&other, way)));
        ways.extend(kept.map(|way| (row, way)));
    }
}

/// Whether a row has no shortcoming that another lacks.
fn is_as_good(table: &Table, row: u32, other: u32) -> bool {
    is_subset(table.row(row as usize), table.row(other as usize))
}
