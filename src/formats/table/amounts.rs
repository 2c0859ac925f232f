//! A column of cells as numbers, all with one decimal mark and one unit.

use super::sheet::Separator;
use crate::formats::draft::columns::Column;
use crate::formats::error::{ReadErrorKind::Ambiguous, quote};
use crate::formats::reading::{Note, NoteKind, ReadOptions};
use crate::formats::syntax::numbers::{CURRENCIES, Readings, is_number};
use crate::ids::EdgeId;

/// An edge, its cell, and the line.
pub type Cell<'a> = (EdgeId, &'a str, usize);

/// The number and the unit in a cell such as `12 min`.
fn with_unit(cell: &str) -> Option<(&str, &str)> {
    const LONGEST_UNIT: usize = 12;
    let amount = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '.' || c == '%');
    let unit = &cell[amount.len()..];
    (!unit.is_empty() && unit.len() <= LONGEST_UNIT && is_number(amount.trim()))
        .then_some((amount.trim(), unit))
}

fn unit_of<'a>(cell: &Cell<'a>) -> Option<&'a str> {
    with_unit(cell.1).map(|(_, unit)| unit)
}

/// Fills the column. Returns how many cells were meant as numbers.
pub fn fill(column: &mut Column, cells: &[Cell], separator: Separator, options: &ReadOptions) -> usize {
    let is_shared = |unit: &&str| cells.iter().all(|cell| unit_of(cell) == Some(unit));
    let unit = cells.first().and_then(unit_of).filter(is_shared).unwrap_or("");
    let texts: Vec<_> = cells.iter().map(|cell| &cell.1[..cell.1.len() - unit.len()]).collect();
    let readings: Vec<_> = texts.iter().map(|text| Readings::of(text.trim())).collect();

    // A program writes its numbers with a point, and so does a workbook's cell that holds a number.
    let is_typed = matches!(separator, Separator::Workbook | Separator::Brackets);
    let shows = |comma: bool| readings.iter().any(|reading| reading.needs_comma() == Some(comma));
    let evident = Some(shows(true)).filter(|&comma| comma != shows(false));
    let mut comma = options.decimal_comma.or(evident).unwrap_or(false);
    let is_doubtful =
        |&at: &usize| readings[at].is_ambiguous() && !(is_typed && texts[at].parse::<f64>().is_ok());
    let doubtful: Vec<_> = (0..cells.len()).filter(is_doubtful).collect();
    if let Some(&at) = doubtful.first().filter(|_| evident.is_none() || options.decimal_comma.is_some()) {
        let (cell, line) = (quote(cells[at].1), cells[at].2);
        let value = |comma| readings[at].value(comma).unwrap_or_default();
        let others = readings.iter().filter(|own| !own.is_ambiguous()).filter_map(|own| own.value(false));
        let likely = likely_comma(doubtful.iter().map(|&at| cells[at].1), others.reduce(f64::max), separator);
        comma = options.decimal_comma.or(likely).unwrap_or(false);
        if options.decimal_comma.or(likely).is_none() {
            let message = format!("{cell} may have a decimal mark or a separator of thousands");
            let offer = |error: crate::ReadError, comma| {
                error.offer(&format!("Read it as {}", value(comma)), options, |o| {
                    o.decimal_comma = Some(comma)
                })
            };
            column.spelling = Some(Err([false, true].into_iter().fold(Ambiguous.at(line, message), offer)));
        } else if comma || matches!(separator, Separator::Mark(';' | '\t')) || texts[at].contains(',') {
            let taken = value(comma);
            let text =
                format!("{cell} on line {line} was read as {taken}, and others like it in the same way.");
            let mut note = Note { kind: NoteKind::Numbers, text, alternatives: Vec::new() };
            note.offer(&format!("Read it as {}", value(!comma)), options, |o| o.decimal_comma = Some(!comma));
            column.spelling = Some(Ok(note));
        }
    }
    for (&(edge, cell, line), reading) in cells.iter().zip(&readings) {
        column.set_number(edge, reading.value(comma), cell, line);
    }
    // `500 m` beside `2 km` is a cost that must be refused, and no remark.
    let is_amount = |cell: &str| cell.contains(' ') && with_unit(cell).is_some();
    (0..cells.len()).filter(|&at| readings[at].value(comma).is_some() || is_amount(cells[at].1)).count()
}

/// Whether the comma is the decimal mark, where every cell with a mark is like `1,200` or `1.200`, and the
/// `largest` of the others is a whole number. None if the two readings are about as likely.
fn likely_comma<'a>(
    mut doubtful: impl Iterator<Item = &'a str> + Clone,
    largest: Option<f64>,
    separator: Separator,
) -> Option<bool> {
    let has_comma = doubtful.clone().any(|cell| cell.contains(','));
    let is_money = doubtful.clone().any(|cell| cell.contains(CURRENCIES));
    let has_unit = doubtful.clone().any(|cell| cell.contains(char::is_alphabetic));
    // Whatever writes 4 as `4` does not write 1.2 as `1.200`.
    let padded = doubtful.any(|cell| cell.trim_end_matches(|c: char| !c.is_ascii_digit()).ends_with('0'));
    // Where semicolons separate the cells, that is because the comma is the decimal mark.
    let usually_groups = has_comma && separator != Separator::Mark(';');
    let groups = match largest {
        None if is_money && padded => true,
        None if !has_comma && separator == Separator::Mark(';') => return None,
        None if !has_comma && has_unit && padded && separator == Separator::Mark('\t') => return None,
        None => usually_groups,
        Some(largest) if (padded && (largest >= 100.0 || is_money)) || (is_money && largest >= 100.0) => true,
        Some(largest)
            if usually_groups && (padded || largest >= 100.0 || separator == Separator::Mark(',')) =>
        {
            true
        }
        Some(largest) if padded || usually_groups || (100.0..1000.0).contains(&largest) => return None,
        Some(_) => false,
    };
    Some(has_comma != groups)
}
