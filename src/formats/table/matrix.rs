//! A square table of costs, with a row and a column for each vertex.

use super::split::Record;
use crate::formats::draft::Draft;
use crate::formats::error::Result;
use crate::formats::numbers::Readings;
use crate::formats::reading::{FirstRow, NoteKind, ReadOptions};
use crate::ids::VertexId;

fn is_no_edge(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "∞")
        || Readings::of(cell).value(false).is_some_and(|n| n == 0.0 || n == f64::INFINITY)
}

/// Whether the first row names the columns as the first column names the rows.
fn is_labelled(records: &[Record]) -> bool {
    let Some((header, rows)) = records.split_first().filter(|(_, rows)| rows.len() >= 3) else {
        return false;
    };
    let corner = header.cells.len().checked_sub(rows.len()).filter(|&corner| corner <= 1);
    corner
        .is_some_and(|corner| rows.iter().zip(&header.cells[corner..]).all(|(row, name)| row.cell(0) == name))
        && rows
            .iter()
            .enumerate()
            .all(|(at, row)| row.cells.len() <= rows.len() + 1 && is_no_edge(row.cell(at + 1)))
}

/// Without names, only a symmetric square with an empty diagonal is surely no list of edges.
fn is_symmetric(rows: &[Record]) -> bool {
    rows.len() >= 3
        && rows.iter().all(|row| row.cells.len() == rows.len())
        && (0..rows.len())
            .all(|i| is_no_edge(rows[i].cell(i)) && (0..i).all(|j| rows[i].cell(j) == rows[j].cell(i)))
}

/// Reads the table if it is a matrix, and returns whether it was.
pub(super) fn read(records: &[Record], options: &ReadOptions, draft: &mut Draft) -> Result<bool> {
    let titles = records.iter().take_while(|record| record.filled() == 1).count();
    let labelled = is_labelled(&records[titles..]);
    if !labelled && !is_symmetric(&records[titles..]) {
        return Ok(false);
    }
    let rows = &records[titles + usize::from(labelled)..];
    for (number, row) in (1_usize..).zip(rows) {
        draft.declare(&if labelled { row.cell(0).to_owned() } else { number.to_string() }, row.line)?;
    }
    let mut cells = Vec::new();
    for (from, row) in rows.iter().enumerate() {
        let entries = row.cells.iter().skip(usize::from(labelled)).enumerate();
        for (to, cell) in entries.filter(|(_, cell)| !is_no_edge(cell)) {
            cells.push((draft.add_edge([from, to].map(VertexId::new), row.line)?, cell.as_ref(), row.line));
        }
    }
    super::fill_column("cost", &cells, false, options, draft);
    draft.columns.named("cost").defined = true;
    let text = "The table was read as a matrix of costs, in which 0 or an empty cell is no edge.";
    draft.note(NoteKind::Layout, text).offer("Read each row as an edge", options, |options| {
        options.first_row = Some(if labelled { FirstRow::Header } else { FirstRow::Edge });
    });
    Ok(true)
}
