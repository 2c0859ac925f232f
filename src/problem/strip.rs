//! Dropping the edges of a solution that no demand needs.

use super::Problem;
use crate::ids::EdgeId;
use crate::meter::unmetered;
use crate::sort::Arrange;

/// Trying edges one at a time is quadratic, so it stops after this many edge visits.
const MAX_WORK: u64 = 4_000_000;

impl Problem {
    /// Drops from a solution the edges that no flow uses. Then tries to do without each remaining
    /// edge for which `doubtful` holds, the dearest first. The result is in ascending order.
    pub fn strip(&self, solution: &[EdgeId], doubtful: impl Fn(EdgeId) -> bool) -> Vec<EdgeId> {
        let mut kept = self.check(solution).used;
        let mut candidates: Vec<EdgeId> = kept.iter().copied().filter(|&edge| doubtful(edge)).collect();
        candidates.arrange_by(|&a, &b| self.instance.edge_cost(b).total_cmp(&self.instance.edge_cost(a)));
        let mut work = 0;
        for edge in candidates {
            let Ok(position) = kept.binary_search(&edge) else { continue };
            kept.remove(position);
            let check = unmetered(|meter| self.check_until(&kept, true, meter));
            work += check.work;
            if check.meets_all() {
                kept = check.used;
            } else {
                kept.insert(position, edge);
            }
            if work > MAX_WORK {
                break;
            }
        }
        kept
    }
}
