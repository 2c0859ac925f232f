//! A matrix that begins `0 1 2 3` both across and down. These may be the costs of its first vertex, or
//! the numbers of its vertices with a 0 in the corner.

use std::iter::zip;

use super::sheet::{Record, Sheet};
use crate::formats::draft::Draft;
use crate::formats::error::{ReadError, ReadErrorKind::Ambiguous, Result};
use crate::formats::reading::{FirstRow, Format, NoteKind, ReadOptions};
use crate::formats::syntax::numbers::{is_number, number};

const READINGS: [(&str, FirstRow); 2] =
    [("Read it as the numbers of the vertices", FirstRow::Header), ("Read it as costs", FirstRow::Edge)];

fn choose(first_row: FirstRow) -> impl FnOnce(&mut ReadOptions) {
    move |options| (options.format, options.first_row) = (Some(Format::Matrix), Some(first_row))
}

/// The position of the first row, if the table is symmetric from there on, and its numbers after the corner.
fn numbers(sheet: &Sheet) -> Option<(usize, Vec<f64>)> {
    let top = sheet.records.iter().position(|record| record.has_number() && record.filled() > 2)?;
    let (head, body) = sheet.records[top..].split_first()?;
    let is_repeated = head.cells.iter().skip(1).eq(body.iter().map(|record| record.cell(0)));
    let numbers = head.cells[1..].iter().map(|cell| number(cell)).collect::<Option<_>>()?;
    let is_square = body.iter().all(|row| row.written > body.len());
    let is_symmetric =
        || (1..=body.len()).all(|u| (1..u).all(|v| body[u - 1].cell(v) == body[v - 1].cell(u)));
    (is_repeated && is_square && is_symmetric()).then_some((top, numbers))
}

/// Empties the corner if the row numbers the vertices. Returns the line of a row that might be either.
pub fn settle(sheet: &mut Sheet, options: &ReadOptions) -> Result<Option<usize>> {
    let Some((top, numbers)) = numbers(sheet) else { return Ok(None) };
    let (head, line, count) = (&sheet.records[top], sheet.records[top].line, numbers.len());
    let step = numbers[1] - numbers[0];
    let rise_evenly = count > 2 && step > 0.0 && numbers.windows(2).all(|pair| pair[1] - pair[0] == step);
    let may_be_either = number(head.cell(0)) == Some(0.0) && rise_evenly;
    // Under an empty corner they are names, but the first 0 of a matrix may have been lost.
    let is_odd = count > 2 && !is_number(head.cell(0)) && !rise_evenly;
    let entries = |row: &Record| row.cells[1..].iter().filter_map(|cell| number(cell)).collect::<Vec<_>>();
    let rows: Vec<_> = sheet.records[top + 1..].iter().map(entries).collect();
    let costs = || rows.iter().flatten().filter(|&&cost| cost > 0.0);
    // As distances from one vertex, the numbers bound the others by the triangle inequality.
    let obeys = |a: f64, b: f64, cost| ((a - b).abs()..=a + b).contains(cost);
    let is_metric =
        zip(&rows, &numbers).all(|(row, &a)| zip(row, &numbers).all(|(cost, &b)| obeys(a, b, cost)));
    // As costs they would be unlike the others: of another size, or all there where others are missing.
    let ratio = costs().sum::<f64>() / costs().count() as f64 / numbers[count - 1];
    let stand_out = !(1.0 / 3.0..=3.0).contains(&ratio) || costs().count() < count * (count - 1);
    let is_header = match options.first_row {
        Some(first) => first == FirstRow::Header,
        None if !may_be_either || count < 4 => false,
        None if step == 1.0 && numbers[0] != 1.0 => true,
        None if is_metric || (step != 1.0 && step != 10.0 && count < 6) => false,
        None if count >= 6 || stand_out => true,
        None => {
            let doubt = Ambiguous.at(line, "this row of the matrix may hold costs, or number the vertices");
            let offer = |doubt: ReadError, (text, first)| doubt.offer(text, options, choose(first));
            return Err(READINGS.into_iter().fold(doubt, offer));
        }
    };
    if is_header {
        sheet.records[top].cells[0] = "".into();
    }
    Ok((may_be_either || is_odd).then_some(line))
}

pub fn note(line: usize, is_header: bool, options: &ReadOptions, draft: &mut Draft) {
    let taken = if is_header { "the numbers of the vertices" } else { "the costs of the first vertex" };
    let (text, other) = READINGS[usize::from(is_header)];
    let note = draft.note(NoteKind::Layout, format!("Line {line} was read as {taken}."));
    note.offer(text, options, choose(other));
}
