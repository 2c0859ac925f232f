//! Tables, typed or saved from a spreadsheet: matrices, adjacency lists and lists of edges.
//!
//! Nothing in a table says which it is, so each reading needs evidence in the rows. The list of edges
//! comes last, since nearly any table would pass for one. A table that fits two readings is refused with both.

mod adjacency;
mod amounts;
mod brackets;
mod corner;
mod counts;
mod edges;
mod ends;
mod header;
mod matrix;
mod near_matrix;
mod sheet;
mod side;
mod split;
mod typed;
mod workbook;

use std::borrow::Cow;

use super::draft::Draft;
use super::error::{ReadError, ReadErrorKind::*, Result, quote, quote_some, shortened};
use super::reading::{Alternative, Format, NoteKind, Preview, PreviewRow, ReadOptions};
use super::syntax::json;
use adjacency::Lists;
use matrix::Evidence;
use sheet::{LEFT_COLUMNS, Record, Sheet};

pub(super) fn read(text: &str, options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
    let sheet =
        brackets::sheet(text).or_else(|| split::aligned(text)).map_or_else(|| split::sheet(text), Ok)?;
    read_sheet(sheet, options, draft)
}

/// Whether text that opens as JSON does is a table. A JSON list of edges is left to that reader.
pub(super) fn is_in_brackets(text: &str) -> bool {
    brackets::sheet(text).is_some_and(|sheet| {
        let is_edge = |record: &Record| record.cells.len() <= 3 && !header::heads_edges(record);
        text.trim_start().starts_with('{')
            || !sheet.records.iter().all(is_edge)
            || matrix::find(&sheet, None).is_some_and(|matrix| matrix.evidence > Evidence::Size)
            || adjacency::with_heads(&sheet).is_some()
            || json::parse(text, 1).is_err()
    })
}

pub(super) fn read_workbook(bytes: &[u8], options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
    let mut sheets = workbook::sheets(bytes)?;
    let names: Vec<_> = sheets.iter().map(|(name, _)| name.clone()).collect();
    let is_evident = |(_, sheet): &(String, Sheet)| {
        sheet.records.iter().take(header::TOP_ROWS).any(header::has_ends)
            || matrix::find(sheet, None).is_some_and(|matrix| matrix.evidence >= Evidence::Asymmetric)
    };
    let opens = |(_, sheet): &(String, Sheet)| {
        let lists_vertices = |row: &Record| row.cells.len() == 2 && row.cell(0).eq_ignore_ascii_case("id");
        !sheet.records.first().is_some_and(lists_vertices)
            && read_sheet(sheet.clone(), options, &mut Draft::default()).is_ok()
    };
    let chosen = match &options.sheet {
        _ if names.is_empty() => return Err(Empty.because("the workbook is empty")),
        Some(wanted) => {
            names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()).ok_or_else(|| {
                let names = quote_some(&names);
                Options.because(format!("the workbook has no sheet {}: there are {names}", quote(wanted)))
            })?
        }
        None if names.len() == 1 => 0,
        None => sheets.iter().position(is_evident).or_else(|| sheets.iter().position(opens)).unwrap_or(0),
    };
    let (name, sheet) = sheets.swap_remove(chosen);
    let offer = |other: &String| {
        Alternative::new(&format!("Read the sheet {}", quote(other)), options, |o| {
            o.sheet = Some(other.clone())
        })
    };
    let others: Vec<_> = names.iter().filter(|other| **other != name).map(offer).collect();
    if !others.is_empty() {
        let text = format!("Of the workbook's {} sheets, {} was read.", names.len(), quote(&name));
        draft.note(NoteKind::Layout, text).alternatives.clone_from(&others);
    }
    read_sheet(sheet, options, draft).map(|_| "Excel workbook").map_err(|error| ReadError {
        alternatives: [&error.alternatives[..], &others].concat().into(),
        ..error
    })
}

fn read_sheet(sheet: Sheet, options: &ReadOptions, draft: &mut Draft) -> Result<&'static str> {
    let Some(first) = sheet.records.first() else {
        return Err(Empty.because("the file is empty, apart from comments and separators"));
    };
    let (header_line, name_columns, columns) = Default::default();
    let (rows, row_count) = (first_rows(&sheet), sheet.records.len());
    let mut preview =
        Preview { format: None, rows, row_count, header_line, first_line: first.line, name_columns, columns };
    let format = interpret(sheet, options, &mut preview, draft);
    // A long title must not push the table out of sight.
    const SHOWN: usize = 8;
    let above = preview.rows.iter().take_while(|row| row.line < preview.first_line).count();
    preview.rows.drain(..above.saturating_sub(3));
    preview.rows.truncate(SHOWN);
    draft.table = Some(Box::new(preview));
    format
}

fn first_rows(sheet: &Sheet) -> Vec<PreviewRow> {
    const LONGEST_CELL: usize = 40;
    let shorten = |cell: &Cow<str>| shortened(cell, LONGEST_CELL);
    let row = |record: &Record| PreviewRow {
        line: record.line,
        cells: record.cells.iter().take(LEFT_COLUMNS).map(shorten).collect(),
    };
    sheet.records.iter().take(header::TOP_ROWS + 10).map(row).collect()
}

fn interpret(
    mut sheet: Sheet,
    options: &ReadOptions,
    preview: &mut Preview,
    draft: &mut Draft,
) -> Result<&'static str> {
    let implied = (sheet.is_matrix_market() || options.ends.is_some() || options.first_row.is_some())
        .then_some(Format::Edges);
    let asked = options.format.or(implied);
    let may_be = |format| asked.is_none_or(|asked| asked == format);
    if let Some(record) =
        sheet.records.iter().find(|record| record.cells.len() > 4 && record.cells.contains(&"...".into()))
    {
        return Err(CutShort
            .at(record.line, "the table was printed with \"...\" in place of some entries: save all of it"));
    }
    let mut corner_line = None;
    if may_be(Format::Matrix) {
        matrix::take_names_from_diagonal(&mut sheet);
        corner_line = corner::settle(&mut sheet, options)?;
    }
    let mut may_be_edges = false;
    if may_be(Format::Adjacency) {
        adjacency::mark_heads(&mut sheet.records);
        if let Some(lists) = adjacency::with_heads(&sheet) {
            // The bare lists of a ring have two numbers each.
            may_be_edges = sheet.records.iter().rev().take(lists.len()).all(|row| row.cells.len() == 2);
            sheet.records = lists;
        }
    }
    let matrix = may_be(Format::Matrix).then(|| matrix::find(&sheet, options.first_row)).flatten();
    let evidence = matrix.as_ref().map_or(Evidence::Size, |matrix| matrix.evidence);
    let lists = (asked == Some(Format::Adjacency) || (asked.is_none() && Lists::are_possible(&sheet)))
        .then(|| Lists::of(&sheet))
        .filter(|lists| evidence < Evidence::Asymmetric || !lists.are_like_matrix(&sheet));
    let lists_are_sure = lists.as_ref().and_then(|lists| {
        if asked.is_some() { Some(true) } else { Some(lists.are_sure()? && !may_be_edges) }
    });

    // The lists of a complete graph are a triangle too, and the rows of a matrix may be lists by chance.
    if let Some(lists) = lists.filter(|_| lists_are_sure == Some(true)) {
        (preview.format, preview.name_columns) = (Some(Format::Adjacency), vec![0]);
        (preview.header_line, preview.first_line) = (lists.header_line, lists.first_line);
        return lists.read(&sheet, options, draft);
    } else if let Some(matrix) = matrix.as_ref().filter(|_| asked.is_some() || evidence == Evidence::Sure) {
        (preview.format, preview.name_columns) =
            (Some(Format::Matrix), matrix.name_column.into_iter().collect());
        (preview.header_line, preview.first_line) = (matrix.header_line, matrix.first_line);
        if let Some(line) = corner_line {
            corner::note(line, matrix.header_line.is_some(), options, draft);
        }
        return matrix.read(&sheet, options, draft);
    }
    let (message, format, text) = match evidence {
        _ if asked == Some(Format::Matrix) => {
            let fault = Options.because("this is no matrix: it must be a square or a triangle of numbers");
            return Err(near_matrix::fault(&sheet).unwrap_or(fault));
        }
        Evidence::Asymmetric => (
            "this matrix is asymmetric, and an edge has one cost for both directions",
            Format::Matrix,
            "Take the lower cost of each pair",
        ),
        Evidence::Doubtful => {
            ("this table may be a matrix or a list of edges", Format::Matrix, "Read it as a matrix")
        }
        _ if lists_are_sure.is_some() => (
            "these rows may be adjacency lists (a vertex and its neighbours), or edges",
            Format::Adjacency,
            "Read each row as a vertex and its neighbours",
        ),
        _ if asked.is_none()
            && let Some(fault) = near_matrix::fault(&sheet) =>
        {
            return Err(or_edges(fault, options));
        }
        _ => {
            drop(matrix);
            return edges::read(sheet, options, preview, draft);
        }
    };
    Err(or_edges(Ambiguous.because(message).offer(text, options, |o| o.format = Some(format)), options))
}

pub(super) fn or_edges(error: ReadError, options: &ReadOptions) -> ReadError {
    error.offer("Read each row as an edge", options, as_edges)
}

/// Says that the table was read as something other than a list of edges.
fn note_layout(text: String, options: &ReadOptions, draft: &mut Draft) {
    draft.note(NoteKind::Layout, text).offer("Read each row as an edge", options, as_edges);
}

fn as_edges(options: &mut ReadOptions) {
    (options.format, options.first_row) = (Some(Format::Edges), None);
}
