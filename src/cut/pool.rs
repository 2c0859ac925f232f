//! The distinct rows that a step has made, each at its least cost.

use super::table::{Origin, Table};
use crate::meter::{Exceeded, Meter};

const FREE: u64 = u64::MAX;

#[derive(Debug, Default)]
pub(super) struct Pool {
    pub table: Table,
    /// Open addressing; a slot holds the upper half of a row's hash, then its index.
    slots: Vec<u64>,
}

impl Pool {
    /// Empties it, for about `expected` rows.
    pub fn reset(&mut self, stride: usize, expected: usize, meter: &mut Meter) -> Result<(), Exceeded> {
        self.table.reset(stride);
        let count = (2 * expected.clamp(4, 1 << 12)).next_power_of_two();
        self.slots.clear();
        meter.grow(&mut self.slots, count)?;
        self.slots.resize(count, FREE);
        Ok(())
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
        let (hash, mask) = (hash(row), self.slots.len() - 1);
        let mut slot = hash as usize & mask;
        while self.slots[slot] != FREE {
            let index = self.slots[slot] as u32 as usize;
            if self.slots[slot] >> 32 == hash && self.table.row(index).iter().zip(row).all(|(a, b)| a == b) {
                if cost < self.table.costs[index] {
                    (self.table.costs[index], self.table.origins[index]) = (cost, origin);
                }
                return Ok(index as u32);
            }
            slot = (slot + 1) & mask;
        }
        let index = self.table.len();
        self.table.push(row, cost, origin, meter)?;
        self.slots[slot] = hash << 32 | index as u64;
        if 2 * index > mask {
            self.enlarge(meter)?;
        }
        Ok(index as u32)
    }

    #[cold]
    fn enlarge(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        let count = self.slots.len();
        meter.grow(&mut self.slots, count)?;
        meter.fits(4 * count as u64)?;
        let taken: Vec<u64> = self.slots.drain(..).filter(|&slot| slot != FREE).collect();
        self.slots.resize(2 * count, FREE);
        for entry in taken {
            let mut slot = (entry >> 32) as usize & (2 * count - 1);
            while self.slots[slot] != FREE {
                slot = (slot + 1) & (2 * count - 1);
            }
            self.slots[slot] = entry;
        }
        Ok(())
    }
}

/// A hash of 32 bits.
#[inline]
fn hash(row: &[u64]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = row.iter().fold(0, |hash: u64, word| (hash.rotate_left(29) ^ word).wrapping_mul(ODD));
    (mixed ^ mixed >> 32).wrapping_mul(ODD) >> 32
}
