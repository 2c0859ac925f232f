//! Finds the rows of a table that have none of a given set of bits.
//!
//! Dominance asks this, and so does the search for the rows that can go with another. For a few
//! telling bits, the index keeps a bit set of the rows that have it. One OR then rules out hundreds
//! of rows, and only those that are left are looked at in full.

use std::ops::RangeInclusive;

use super::table::Table;
use crate::bits::{self, meet, positions};
use crate::meter::{Exceeded, Meter};

/// The bit set of one column, for one block of rows.
type Lanes = [u64; 8];
const BLOCK: usize = 64 * size_of::<Lanes>() / 8;

/// The number of bits that are indexed grows with the table, since each costs time in every search.
const COLUMNS: RangeInclusive<usize> = 48..=128;

#[derive(Debug, Default)]
pub(super) struct Index {
    /// The indexed bits, as positions in a row; the most telling first.
    columns: Vec<u32>,
    /// For each block, the lanes of each column.
    lanes: Vec<Lanes>,
    len: usize,
}

impl Index {
    /// Empties it, and chooses its columns for rows like those of `table`, among their first `words` words.
    pub fn reset(&mut self, table: &Table, words: usize, meter: &mut Meter) -> Result<(), Exceeded> {
        meter.tick(2000 * words as u64)?;
        let mut found: Vec<(u32, u64, u32)> = Vec::new();
        for word in 0..words {
            let mut sample = [0u64; 64];
            for place in 0..64 {
                let bits = table.row((place as u64 * table.len() as u64 / 64) as usize)[word];
                positions(bits).for_each(|bit| sample[bit] |= 1 << place);
            }
            let varying =
                sample.into_iter().zip(64 * word as u32..).filter(|&(rows, _)| rows != 0 && rows != !0);
            // Neighbouring bits say much the same, so ties go by a hash.
            found.extend(varying.map(|(rows, bit)| {
                (rows.count_ones().abs_diff(32) / 12, rows.wrapping_mul(0x9e37_79b9_7f4a_7c15), bit)
            }));
        }
        found.sort_unstable();
        found.dedup_by_key(|column| column.1);
        found.truncate((COLUMNS.start() + table.len() / 256).min(*COLUMNS.end()));
        self.columns.clear();
        self.columns.extend(found.iter().map(|column| column.2));
        self.lanes.clear();
        self.len = 0;
        Ok(())
    }

    /// Takes in the next row of the table.
    #[inline]
    pub fn push(&mut self, row: &[u64], meter: &mut Meter) -> Result<(), Exceeded> {
        let count = self.columns.len();
        if self.len.is_multiple_of(BLOCK) {
            meter.grow(&mut self.lanes, count)?;
            self.lanes.resize(self.lanes.len() + count, Lanes::default());
        }
        let (lane, shift) = (self.len % BLOCK / 64, self.len % 64);
        for (lanes, &column) in self.lanes[self.len / BLOCK * count..].iter_mut().zip(&self.columns) {
            lanes[lane] |= u64::from(bits::contains(row, column as usize)) << shift;
        }
        self.len += 1;
        Ok(())
    }

    /// Visits in ascending order the rows before `end` that have no bit of `banned`, until `visit` gives a value.
    #[inline]
    pub fn find_map<T>(
        &self,
        table: &Table,
        end: usize,
        banned: &[u64],
        mut visit: impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        let (mut asked, mut count) = ([0u8; 256], 0u8);
        for (&column, place) in self.columns.iter().zip(0..=u8::MAX) {
            asked[usize::from(count)] = place;
            count += u8::from(bits::contains(banned, column as usize));
        }
        for start in (0..end).step_by(BLOCK) {
            let lanes = &self.lanes[start / BLOCK * self.columns.len()..][..self.columns.len()];
            let mut out = Lanes::default();
            for some in asked[..usize::from(count)].chunks(8) {
                for &place in some {
                    out.iter_mut().zip(&lanes[usize::from(place)]).for_each(|(out, rows)| *out |= rows);
                }
                if out.iter().fold(!0, |all, rows| all & rows) == !0 {
                    break;
                }
            }
            for (lane, out) in out.into_iter().enumerate() {
                for index in positions(!out).map(|bit| start + 64 * lane + bit) {
                    if index >= end {
                        return None;
                    }
                    if !meet(banned, table.row(index))
                        && let Some(found) = visit(index)
                    {
                        return Some(found);
                    }
                }
            }
        }
        None
    }

    /// The work of one search among this many rows.
    pub fn work(rows: usize) -> u64 {
        200 + rows as u64 / 8
    }
}
