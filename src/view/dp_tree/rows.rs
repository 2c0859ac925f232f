//! The LP's rows at one bar, as the tree LP defines them, with the values of its solution.

use crate::problem::total;
use crate::view::{Constraint, DpTree, LpRow, Slab};

/// Two sides that differ by less are equal, given the LP solver's tolerance.
const TOLERANCE: f64 = 1e-6;

/// The rows at the focus whose terms are all given. Those that conserve no flow are left out.
pub(super) fn at_focus(tree: &DpTree) -> Vec<LpRow> {
    let (slabs, bar) = (&tree.slabs, &tree.bars[tree.focus]);
    let mut rows = Vec::new();
    let mut add = |kind: Constraint, terms: &[usize], slab: Option<usize>| {
        let value = |is_flow: bool, at: usize| if is_flow { slabs[at].flow } else { slabs[at].x };
        let [flow_on_left, flow_on_right] = match kind {
            Constraint::Top | Constraint::Follow | Constraint::Share => [false; 2],
            Constraint::Unit | Constraint::Conserve => [true; 2],
            Constraint::Capacity => [true, false],
        };
        let left = total(terms.iter().map(|&term| value(flow_on_left, term)));
        let right = slab.map_or(1.0, |slab| value(flow_on_right, slab));
        rows.push(LpRow {
            kind,
            terms: terms.to_vec(),
            slab,
            left,
            right,
            tight: (left - right).abs() < TOLERANCE,
        });
    };
    let carries = |slab: &Slab| slab.flow > TOLERANCE;
    if bar.parent.is_none() && tree.above.is_none() && bar.size < (bar.cells.len() as f64 + 0.5).log10() {
        add(Constraint::Top, &bar.cells, None);
        tree.requirement.iter().for_each(|_| add(Constraint::Unit, &bar.cells, None));
    }
    for &cell in &bar.cells {
        let own = &slabs[cell];
        if let Some(above) = slabs.iter().position(|slab| !slab.is_cell && slab.children.contains(&cell)) {
            add(Constraint::Follow, &[cell], Some(above));
        }
        if own.omitted == 0 {
            add(Constraint::Share, &own.children, Some(cell));
            if carries(own) {
                add(Constraint::Conserve, &own.children, Some(cell));
            }
        }
        let Some(group) = tree.requirement else { continue };
        for &option in &own.children {
            add(Constraint::Capacity, &[option], Some(option));
            if carries(&slabs[option]) && bar.beyond.is_empty() && !slabs[option].covers.contains(&group) {
                add(Constraint::Conserve, &slabs[option].children, Some(option));
            }
        }
    }
    rows
}
