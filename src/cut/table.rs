//! The cells of one step: a row and a cost for each, and where it came from.

use crate::meter::{Exceeded, Meter};

/// The rows of a step's base and piece that give a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    pub base: u32,
    pub piece: u32,
    /// The forgotten vertices that are paid for, as positions in the step's boundary.
    pub paid: u32,
}

#[derive(Debug, Default)]
pub(super) struct Table {
    pub stride: usize,
    pub words: Vec<u64>,
    pub costs: Vec<f64>,
    pub origins: Vec<Origin>,
    /// Whether each cell also holds the partial solutions of the rows that are better than its own.
    pub is_untied: bool,
}

impl Table {
    pub fn len(&self) -> usize {
        self.costs.len()
    }

    /// Empties it for rows of another length, and keeps its memory.
    pub fn reset(&mut self, stride: usize) {
        self.stride = stride;
        self.words.clear();
        self.costs.clear();
        self.origins.clear();
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride..][..self.stride]
    }

    #[inline]
    pub fn reserve(&mut self, rows: usize, meter: &mut Meter) -> Result<(), Exceeded> {
        meter.grow(&mut self.words, rows.saturating_mul(self.stride))?;
        meter.grow(&mut self.costs, rows)?;
        meter.grow(&mut self.origins, rows)
    }

    #[inline]
    pub fn push(
        &mut self,
        row: &[u64],
        cost: f64,
        origin: Origin,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        self.reserve(1, meter)?;
        self.words.extend_from_slice(row);
        self.costs.push(cost);
        self.origins.push(origin);
        Ok(())
    }

    /// Gives its memory back.
    pub fn release(self, meter: &mut Meter) {
        let (words, origins) = (self.words.capacity() + self.costs.capacity(), self.origins.capacity());
        meter.release(8 * words as u64 + (size_of::<Origin>() * origins) as u64);
    }
}
