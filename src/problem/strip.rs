//! Dropping the edges of a solution that no demand needs.

use super::{Check, Problem};
use crate::ids::EdgeId;
use crate::meter::unmetered;
use crate::sort::Arrange;

/// Trying edges one at a time is quadratic, so it stops after this many edge visits.
const MAX_WORK: u64 = 4_000_000;

impl Problem {
    /// Drops from a solution the edges that no flow uses. Then tries to do without each remaining
    /// edge for which `doubtful` holds, the dearest first. Gives the check of what is left, with the work of all.
    pub fn strip(&self, solution: &[EdgeId], doubtful: impl Fn(EdgeId) -> bool) -> Check {
        let mut kept = self.check(solution);
        let mut candidates: Vec<EdgeId> = kept.used.iter().copied().filter(|&edge| doubtful(edge)).collect();
        candidates.arrange_by(|&a, &b| self.instance.edge_cost(b).total_cmp(&self.instance.edge_cost(a)));
        for edge in candidates {
            if kept.work > MAX_WORK || !kept.meets_all() {
                break;
            }
            let Ok(position) = kept.used.binary_search(&edge) else { continue };
            let rest = [&kept.used[..position], &kept.used[position + 1..]].concat();
            let check = unmetered(|meter| self.check_until(&rest, true, meter));
            kept.work += check.work;
            if check.meets_all() {
                kept = Check { work: kept.work, ..check };
            }
        }
        kept
    }
}
