//! Moving tallies between a boundary and a part of it.
//!
//! In both directions each bit of the result is an OR of bits of the source, so the move is
//! compiled to look-ups, one for each four bits of the source.

use super::labellings::{Labellings, compress};
use crate::meter::{Exceeded, Meter};

/// What four neighbouring bits of the source give to one word of the result.
#[derive(Clone, Copy, Debug)]
struct Lookup {
    word: u32,
    shift: u32,
    table: u32,
}

#[derive(Debug, Default)]
pub(super) struct Gather {
    tables: Vec<[u64; 16]>,
    lookups: Vec<Lookup>,
    /// For each word of the result, the end of its look-ups and the bits that it may have.
    words: Vec<(u32, u64)>,
    source_words: usize,
}

/// A bit of the source that sets a bit of the result, `rise` planes higher.
#[derive(Clone, Copy)]
struct Wire {
    from: u32,
    to: u32,
    rise: u32,
}

impl Gather {
    /// Copies a tally over the labels of the vertices that are not in `kept`.
    pub fn widening(
        narrow: &Labellings,
        wide: &Labellings,
        kept: u32,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let wires =
            restrictions(narrow, wide, kept).map(|wire| Wire { from: wire.to, to: wire.from, rise: 0 });
        Gather::new(narrow, wide, wires.collect(), meter)
    }

    /// Takes the least over the labels of the vertices that are not in `kept`, where each that is
    /// in the cut counts one.
    pub fn narrowing(
        narrow: &Labellings,
        wide: &Labellings,
        kept: u32,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        Gather::new(wide, narrow, restrictions(narrow, wide, kept).collect(), meter)
    }

    fn new(
        source: &Labellings,
        result: &Labellings,
        mut wires: Vec<Wire>,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        meter.tick(40 * wires.len() as u64)?;
        let key = |wire: &Wire| {
            u64::from(wire.to / 64) << 40 | u64::from(wire.rise) << 32 | u64::from(wire.from / 4)
        };
        wires.sort_unstable_by_key(key);
        let mut gather = Gather { source_words: source.words(), ..Gather::default() };
        // The first wire of each table.
        let mut heads = Vec::new();
        for bundle in wires.chunk_by(|a, b| key(a) == key(b)) {
            let mut single = [0; 4];
            bundle.iter().for_each(|wire| single[wire.from as usize % 4] |= 1 << (wire.to % 64));
            let mut table = [0; 16];
            (1..16).for_each(|bits: usize| {
                table[bits] = table[bits & (bits - 1)] | single[bits.trailing_zeros() as usize]
            });
            meter.grow(&mut gather.tables, 1)?;
            gather.tables.push(table);
            heads.push(bundle[0]);
        }
        meter.grow(&mut gather.words, result.words())?;
        for (level, plane) in result.planes.iter().enumerate() {
            meter.grow(&mut gather.lookups, heads.len())?;
            let mut heads = heads.iter().zip(0..).peekable();
            for (position, word) in plane.clone().enumerate() {
                while let Some((head, table)) = heads.next_if(|(head, _)| head.to as usize / 64 == position) {
                    let from = level.checked_sub(head.rise as usize).map(|level| &source.planes[level]);
                    if let Some(word) = from.and_then(|plane| plane.clone().nth(head.from as usize / 64)) {
                        gather.lookups.push(Lookup {
                            word: word as u32,
                            shift: head.from % 64 / 4 * 4,
                            table,
                        });
                    }
                }
                gather.words.push((gather.lookups.len() as u32, result.zero[word]));
            }
        }
        Ok(gather)
    }

    /// Moves a pair of tallies.
    #[inline]
    pub fn apply(&self, source: &[u64], result: &mut [u64]) {
        let (first, second) = source[..2 * self.source_words].split_at(self.source_words);
        let (to_first, to_second) = result.split_at_mut(self.words.len());
        let mut start = 0;
        for ((&(end, allowed), to_first), to_second) in self.words.iter().zip(to_first).zip(to_second) {
            let (mut a, mut b) = (0, 0);
            for lookup in &self.lookups[start..end as usize] {
                let table = &self.tables[lookup.table as usize];
                a |= table[(first[lookup.word as usize] >> lookup.shift & 15) as usize];
                b |= table[(second[lookup.word as usize] >> lookup.shift & 15) as usize];
            }
            (*to_first, *to_second, start) = (a & allowed, b & allowed, end as usize);
        }
    }

    /// The work of one move.
    pub fn work(&self) -> u64 {
        self.lookups.len() as u64
    }
}

/// A wire from each wide labelling to the narrow one that agrees with it.
fn restrictions(narrow: &Labellings, wide: &Labellings, kept: u32) -> impl Iterator<Item = Wire> {
    let mut first = 0;
    wide.all.iter().zip(0..).map(move |(labelling, from)| {
        if labelling.sink == 0 {
            first = narrow.first_with(compress(labelling.cut, kept)) as u32;
        }
        let to = first + compress(labelling.sink, kept & !labelling.cut);
        Wire { from, to, rise: (labelling.cut & !kept).count_ones() }
    })
}
