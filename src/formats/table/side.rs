//! Another table beside the edges, past an empty column.

use rustc_hash::FxHashSet;

use super::ends::column_name;
use super::sheet::{Record, are_distinct, is_numeric, sample};
use crate::formats::draft::Draft;
use crate::formats::draft::columns::{is_quantity, usual_rank};
use crate::formats::error::quote;
use crate::formats::reading::NoteKind;

/// Removes such columns if they list the vertices, or fill other rows than edges that have costs without them.
pub fn remove<'a>(
    header: &mut Record<'a>,
    records: &mut Vec<Record<'a>>,
    ends: [usize; 2],
    draft: &mut Draft,
) {
    let columns: Vec<_> = (0..header.cells.len()).collect();
    let is_gap = |&column: &usize| header.cell(column).is_empty() && sample(records, column).next().is_none();
    let blocks = columns.split(is_gap).filter(|block| !block.is_empty());
    let (own, others): (Vec<_>, Vec<_>) =
        blocks.partition(|block| ends.iter().any(|end| block.contains(end)));
    if others.is_empty() {
        return;
    }
    let is_cost = |&column: &usize| {
        column > ends[0].max(ends[1]) && is_quantity(header.cell(column)) && is_numeric(records, column)
    };
    let has_costs = own.concat().iter().any(is_cost);
    let names: FxHashSet<_> = records
        .iter()
        .flat_map(|row| ends.map(|end| row.cell(end)))
        .filter(|name| !name.is_empty())
        .collect();
    let is_table = |block: &&[usize]| {
        let fills = |row: &Record, columns: &[usize]| columns.iter().any(|&at| !row.cell(at).is_empty());
        let mut firsts = sample(records, block[0]);
        let lists_vertices = are_distinct(firsts.clone())
            && (has_costs || firsts.clone().count() == names.len())
            && firsts.all(|cell| names.contains(cell));
        match block.iter().position(|&column| usual_rank(header.cell(column)).is_some()) {
            Some(cost) => cost > 0 && lists_vertices,
            None => {
                lists_vertices
                    || (has_costs && records.iter().any(|row| fills(row, &ends) != fills(row, block)))
            }
        }
    };
    let side: Vec<_> = others.into_iter().filter(is_table).flatten().copied().collect();
    let Some(&first) = side.first() else { return };
    let name = quote(&column_name(Some(header), first));
    draft.note(NoteKind::Layout, format!("The table beside the edges, from {name} on, was skipped."));
    for Record { cells, .. } in records.iter_mut().chain([header]) {
        let width = cells.len();
        side.iter().take_while(|&&column| column < width).for_each(|&column| cells[column] = "".into());
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }
    records.retain(|record| !record.cells.is_empty());
}
