//! Moving tallies between a boundary and a part of it.
//!
//! In both directions each bit of the result is an OR of bits of the source. If the part is the
//! start of the boundary, those bits lie in long runs, which slide into place. Otherwise they are
//! looked up, four at a time. A schedule lists last the vertices that it forgets first, so that the
//! move which every pair of rows makes is of the quick kind.

use super::labellings::{Labellings, compress};
use crate::meter::{Exceeded, Meter};

/// What one word of the source gives to one word of the result.
#[derive(Clone, Copy, Debug)]
struct Term {
    word: u32,
    /// How far the word is rotated to the right.
    turn: u32,
    /// For a slide, the bits to keep of it. For a look-up, the table for its lowest four bits.
    operand: u64,
}

#[derive(Debug, Default)]
pub(super) struct Gather {
    /// Empty if the terms are slides.
    tables: Vec<[u64; 16]>,
    terms: Vec<Term>,
    /// For each word of the result, the end of its terms and the bits that it may have.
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
        Gather::new(narrow, wide, wires.collect(), (kept + 1).is_power_of_two() && kept > 7, meter)
    }

    /// Takes the least over the labels of the vertices that are not in `kept`, where each that is
    /// in the cut counts one.
    pub fn narrowing(
        narrow: &Labellings,
        wide: &Labellings,
        kept: u32,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        Gather::new(
            wide,
            narrow,
            restrictions(narrow, wide, kept).collect(),
            (kept + 1).is_power_of_two() && kept > 1,
            meter,
        )
    }

    fn new(
        source: &Labellings,
        result: &Labellings,
        mut wires: Vec<Wire>,
        slides: bool,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        meter.tick(30 * wires.len() as u64)?;
        let turn =
            |wire: &Wire| if slides { wire.from.wrapping_sub(wire.to) % 64 } else { wire.from % 64 / 4 * 4 };
        let key = |wire: &Wire| {
            u64::from(wire.to / 64) << 40
                | u64::from(wire.rise) << 32
                | u64::from(wire.from & !63 | turn(wire))
        };
        wires.sort_unstable_by_key(key);
        let mut gather = Gather { source_words: source.words(), ..Gather::default() };
        // The wires that make one term, as the first of them and the term's operand.
        let mut bundles = Vec::new();
        for bundle in wires.chunk_by(|a, b| key(a) == key(b)) {
            let mut single = [0; 4];
            bundle.iter().for_each(|wire| single[wire.from as usize % 4] |= 1 << (wire.to % 64));
            if slides {
                bundles.push((bundle[0], single.iter().fold(0, |all, bits| all | bits)));
                continue;
            }
            let mut table = [0; 16];
            (1..16).for_each(|bits: usize| {
                table[bits] = table[bits & (bits - 1)] | single[bits.trailing_zeros() as usize]
            });
            // Without cut vertices, the same few tables come back in every word.
            let known =
                gather.tables.iter().take(32).position(|other| other[15] == table[15] && *other == table);
            bundles.push((bundle[0], known.unwrap_or(gather.tables.len()) as u64));
            if known.is_none() {
                meter.grow(&mut gather.tables, 1)?;
                gather.tables.push(table);
            }
        }
        meter.grow(&mut gather.words, result.words())?;
        for (level, plane) in result.planes.iter().enumerate() {
            meter.grow(&mut gather.terms, bundles.len())?;
            let mut bundles = bundles.iter().peekable();
            for (position, word) in plane.clone().enumerate() {
                while let Some(&(wire, operand)) =
                    bundles.next_if(|(wire, _)| wire.to as usize / 64 == position)
                {
                    let from = level.checked_sub(wire.rise as usize).map(|level| &source.planes[level]);
                    if let Some(word) = from.and_then(|plane| plane.clone().nth(wire.from as usize / 64)) {
                        gather.terms.push(Term { word: word as u32, turn: turn(&wire), operand });
                    }
                }
                gather.words.push((gather.terms.len() as u32, result.zero[word]));
            }
        }
        Ok(gather)
    }

    /// Moves a pair of tallies.
    #[inline]
    pub fn apply(&self, source: &[u64], result: &mut [u64]) {
        if self.tables.is_empty() {
            self.apply_with(source, result, |word, bits| word & bits);
        } else {
            self.apply_with(source, result, |word, table| self.tables[table as usize][word as usize % 16]);
        }
    }

    #[inline]
    fn apply_with(&self, source: &[u64], result: &mut [u64], evaluate: impl Fn(u64, u64) -> u64) {
        let (first, second) =
            (&source[..self.source_words], &source[self.source_words..][..self.source_words]);
        let (to_first, to_second) = result.split_at_mut(self.words.len());
        let mut start = 0;
        for ((&(end, allowed), to_first), to_second) in self.words.iter().zip(to_first).zip(to_second) {
            let (mut a, mut b) = (0, 0);
            for term in &self.terms[start..end as usize] {
                a |= evaluate(first[term.word as usize].rotate_right(term.turn), term.operand);
                b |= evaluate(second[term.word as usize].rotate_right(term.turn), term.operand);
            }
            (*to_first, *to_second, start) = (a & allowed, b & allowed, end as usize);
        }
    }

    /// The work of one move.
    pub fn work(&self) -> u64 {
        self.terms.len() as u64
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
