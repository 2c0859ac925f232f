//! The distinct rows that a step has made, each at its least cost.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::table::{Origin, Table};
use crate::meter::{Exceeded, Meter};

/// An index that has grown past this many rows is not kept for the next step, which would have to clear it.
const MAX_KEPT_ROWS: usize = 1 << 12;

#[derive(Debug, Default)]
pub(super) struct Pool {
    pub table: Table,
    /// The rows of `table`, by their content.
    index: HashTable<u32>,
    /// What the index is charged for: the most that it has taken.
    charged: usize,
}

impl Pool {
    /// Empties it, for about `expected` rows.
    pub fn reset(&mut self, stride: usize, expected: usize, meter: &mut Meter) -> Result<(), Exceeded> {
        self.table.reset(stride);
        if self.index.capacity() > 2 * MAX_KEPT_ROWS {
            self.index = HashTable::new();
        }
        self.index.clear();
        self.reserve(expected.min(MAX_KEPT_ROWS), meter)
    }

    /// Adds a row, or lowers its cost, and gives its index.
    #[inline]
    pub fn offer(
        &mut self,
        row: &[u64],
        cost: f64,
        origin: Origin,
        meter: &mut Meter,
    ) -> Result<u32, Exceeded> {
        let key = hash(row);
        let is_same = |&index: &u32| self.table.row(index as usize).iter().zip(row).all(|(a, b)| a == b);
        if let Some(&index) = self.index.find(key, is_same) {
            if cost < self.table.costs[index as usize] {
                (self.table.costs[index as usize], self.table.origins[index as usize]) = (cost, origin);
            }
            return Ok(index);
        }
        if self.index.len() == self.index.capacity() {
            self.reserve(self.index.len() + 1, meter)?;
        }
        let index = self.table.len() as u32;
        self.table.push(row, cost, origin, meter)?;
        self.index.insert_unique(key, index, |&index| hash(self.table.row(index as usize)));
        Ok(index)
    }

    /// Room for a row takes five bytes, and there may be room for over twice as many as are asked for.
    fn reserve(&mut self, more: usize, meter: &mut Meter) -> Result<(), Exceeded> {
        let bytes = 12 * (self.index.len() + more);
        meter.charge(bytes.saturating_sub(self.charged) as u64)?;
        self.charged = self.charged.max(bytes);
        self.index.reserve(more, |&index| hash(self.table.row(index as usize)));
        Ok(())
    }
}

#[inline]
fn hash(row: &[u64]) -> u64 {
    let mut hasher = FxHasher::default();
    // Rows differ in their high bits as often as in their low ones, and a product only carries upward.
    row.iter().for_each(|&word| hasher.write_u64(word ^ word >> 32));
    hasher.finish()
}
