//! Tells the formats apart by their content.

use super::error::Result;
use super::row::rows;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Json,
    Stp,
    Td,
}

pub(super) fn format(text: &str) -> Result<Format> {
    if text.trim_start().starts_with('{') {
        return Ok(Format::Json);
    }
    let first = rows(text).find(|row| !row.is("c"));
    Ok(if first.is_some_and(|row| row.is("s")) { Format::Td } else { Format::Stp })
}
