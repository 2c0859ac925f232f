//! Dominance: a row goes if another has no shortcoming that it lacks, and is no dearer.

use super::index::Index;
use super::labellings::expand;
use super::stage::Stage;
use super::table::Table;
use crate::bits::meet;
use crate::meter::{Exceeded, Meter};

/// Fewer rows than this are quicker to scan than to index.
const FEWEST_INDEXED: usize = 300;

#[derive(Debug, Default)]
pub(super) struct Sieve {
    /// Each row's cost, the sum of its half words, and its position: no row dominates an earlier one.
    order: Vec<(u64, u64, u32)>,
    index: Index,
    banned: Vec<u64>,
}

impl Sieve {
    /// The rows of `pool` that no other dominates, the cheapest first. `dropped` is told of each of
    /// the others, and of a kept row that dominates it.
    pub fn sift(
        &mut self,
        stage: &Stage,
        pool: &Table,
        mut dropped: impl FnMut(usize, usize),
        kept: &mut Table,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let Sieve { order, index, banned } = self;
        order.clear();
        meter.grow(order, pool.len())?;
        let sum = |at: usize| pool.row(at).iter().map(|word| (word >> 32) + (word & 0xffff_ffff)).sum();
        order.extend((0..pool.len()).map(|at| (pool.costs[at].to_bits(), sum(at), at as u32)));
        order.sort_unstable();
        // Touching a vertex is a shortcoming that can be paid off, so its word is judged apart.
        let plain = pool.stride - usize::from(stage.shape.touched.is_some());
        let indexed = pool.len() >= FEWEST_INDEXED;
        if indexed {
            index.reset(pool, plain, meter)?;
        }
        banned.clear();
        banned.resize(pool.stride, 0);
        kept.reset(pool.stride);
        for at in order.iter().map(|key| key.2 as usize) {
            let (row, cost) = (pool.row(at), pool.costs[at]);
            banned.iter_mut().zip(&row[..plain]).for_each(|(banned, word)| *banned = !word);
            let dominates = |other: usize| {
                let extra = stage.shape.touched.map_or(0, |_| kept.row(other)[plain] & !row[plain]) as u32;
                extra == 0 || kept.costs[other] + stage.price(expand(extra, stage.step.kept)) <= cost
            };
            let better = if indexed {
                index.find_map(kept, kept.len(), banned, |other| dominates(other).then_some(other))
            } else {
                scan(kept, banned, dominates)
            };
            meter.tick(if indexed { Index::work(kept.len()) } else { 30 + kept.len() as u64 })?;
            if let Some(by) = better {
                dropped(at, by);
            } else {
                kept.push(row, cost, pool.origins[at], meter)?;
                if indexed {
                    index.push(row, meter)?;
                }
            }
        }
        Ok(())
    }
}

/// The first row that has no bit of `banned`, and is wanted.
#[inline]
fn scan(table: &Table, banned: &[u64], is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
    // The first words and the last ones rule out most rows, at one branch for all of them.
    let half = banned.len() / 2;
    let probes = [0, half - 1, half, 2 * half - 1].map(|word| (word, banned[word]));
    let is_clear = |row: &[u64]| {
        probes.iter().fold(0, |bits, &(word, banned)| bits | row[word] & banned) == 0 && !meet(banned, row)
    };
    table
        .words
        .chunks_exact(banned.len())
        .enumerate()
        .position(|(index, row)| is_clear(row) && is_wanted(index))
}
