//! The third pass: costs go up, and cells that are left without a transition are pruned.
//!
//! This is the recurrence of Section 4.2: `c[t, Ψ]` is the least `c(Y) + c[t′, Ψ′] + c[t″, Ψ″]`.

use rustc_hash::FxHashMap;

use super::Tables;
use super::ids::{RowId, TrailId};
use crate::dp::{Action, ActionId, CellId, Context, DpGraph, Transition};
use crate::ids::BagId;
use crate::meter::{Exceeded, Meter};
use crate::problem::{GroupId, distinct};
use crate::sort::Arrange;

impl Tables {
    /// Adds a bag's live cells to the DP graph. Its children's must be there.
    pub fn add_costs(
        &mut self,
        context: Context,
        bag: BagId,
        graph: &mut DpGraph,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let live = context.decomposition.bags[bag]
            .children
            .map(|children| children.map(|child| self.live_lists(child)));
        let table = &self.bags[bag];
        let mut actions: FxHashMap<(TrailId, &[GroupId]), ActionId> = FxHashMap::default();
        let mut kept = Vec::new();
        for cell in &table.cells.cells {
            let set = &table.inside.sets[cell.inside];
            let mut action = |trail: TrailId, meter: &mut Meter| {
                if let Some(&action) = actions.get(&(trail, &cell.covers[..])) {
                    return Ok(action);
                }
                meter.tick(300)?;
                let vertices = self.paid_vertices(context, bag, set.state).collect();
                let action = Action::new(
                    context.problem,
                    distinct(table.inside.edges(trail)),
                    vertices,
                    cell.covers.clone(),
                );
                Ok(*actions.entry((trail, &cell.covers)).or_insert(graph.add_action(action, meter)?))
            };
            let mut transitions = Vec::new();
            match &live {
                _ if cell.fails.is_some() => {}
                None => transitions.push(Transition::new(action(set.cheapest.trail, meter)?, &[])),
                Some(live) => {
                    // Of the branches that lead to the same cells, only the cheapest is of any use.
                    let mut branches = cell.branches.clone();
                    let cost = |trail: TrailId| table.inside.trails[trail].cost;
                    branches.arrange_by(|a, b| {
                        a.lists.cmp(&b.lists).then(cost(a.way.trail).total_cmp(&cost(b.way.trail)))
                    });
                    branches.dedup_by_key(|branch| branch.lists);
                    for branch in branches {
                        let [left, right] = [0, 1].map(|side| &live[side][branch.lists[side]]);
                        let count = left.len() as u64 * right.len() as u64;
                        meter.tick(30 + 10 * count)?;
                        meter.fits(36 * (transitions.len() as u64 + count))?;
                        if count > 0 {
                            let action = action(branch.way.trail, meter)?;
                            transitions.extend(
                                left.iter().flat_map(|&a| {
                                    right.iter().map(move |&b| Transition::new(action, &[a, b]))
                                }),
                            );
                        }
                    }
                }
            }
            kept.push(if transitions.is_empty() {
                None
            } else {
                Some(graph.add_cell(bag, &transitions, meter)?)
            });
        }
        self.bags[bag].cells.cells.iter_mut().zip(kept).for_each(|(cell, kept)| cell.kept = kept);
        Ok(())
    }

    fn live_lists(&self, bag: BagId) -> Vec<Vec<CellId>> {
        let cells = &self.bags[bag].cells;
        let live = |list: &Vec<RowId>| list.iter().filter_map(|&cell| cells.cells[cell].kept).collect();
        cells.lists.iter().map(live).collect()
    }
}
