//! The labellings of a boundary, and the bit planes that hold a number for each of them.
//!
//! A *tally* gives each labelling a number from 0 to k. Its plane `j` has a bit for each labelling,
//! set if the number is at most `j`. So the smaller of two tallies is their OR, and a tally with
//! fewer bits is the better one. A labelling with `c` vertices in the cut already costs `c`, so its
//! number counts only up to `k - c`, and it has no bit in the planes from there on. Labellings are
//! sorted by `c`, which makes each plane a prefix of the one before.

use std::ops::Range;

use crate::bits::{self, positions};
use crate::meter::{Exceeded, Meter};
use crate::sort::Arrange;

/// Where a labelling puts each boundary vertex, as masks of positions. The rest are on the root's side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Labelling {
    pub sink: u32,
    pub cut: u32,
}

#[derive(Debug)]
pub(super) struct Labellings {
    pub k: usize,
    pub all: Vec<Labelling>,
    /// The words of each plane within a tally.
    pub planes: Vec<Range<usize>>,
    /// The tally that is 0 everywhere: every bit that a tally can have.
    pub zero: Vec<u64>,
    /// For each position, one plane of the labellings that put it on the sink's side.
    pub sink_side: Vec<Vec<u64>>,
    /// The same for the root's side.
    pub root_side: Vec<Vec<u64>>,
    /// Each set of cut vertices, with the number of its first labelling.
    cuts: Vec<(u32, usize)>,
}

impl Labellings {
    /// How many labellings `size` vertices have, if at most `most_cut` may be in the cut.
    pub fn count(size: usize, most_cut: usize) -> u64 {
        let mut sets = 1;
        (0..=most_cut.min(size)).fold(0, |count, cut| {
            let more = sets << (size - cut);
            sets = sets * (size - cut) as u64 / (cut as u64 + 1);
            count + more
        })
    }

    pub fn new(size: usize, k: usize, most_cut: usize, meter: &mut Meter) -> Result<Self, Exceeded> {
        let count = Labellings::count(size, most_cut);
        meter.charge(count * 24 + (count / 8 + 32) * (k + 2 * size) as u64)?;
        meter.tick(count * (4 + size as u64))?;
        let everyone = (1u32 << size) - 1;
        let mut cuts: Vec<(u32, usize)> = vec![(0, 0)];
        if most_cut > 0 {
            cuts.extend(
                (1..=everyone).filter(|cut| cut.count_ones() as usize <= most_cut).map(|cut| (cut, 0)),
            );
            cuts.arrange_by_key(|&(cut, _)| cut.count_ones());
        }
        let mut all = Vec::with_capacity(count as usize);
        for (cut, first) in &mut cuts {
            *first = all.len();
            all.extend(subsets(everyone & !*cut).map(|sink| Labelling { sink, cut: *cut }));
        }
        let (mut planes, mut zero) = (Vec::with_capacity(k), Vec::new());
        for level in 0..k {
            let bits = all.partition_point(|labelling| labelling.cut.count_ones() as usize + level < k);
            let start = zero.len();
            zero.extend((0..bits).step_by(64).map(|bit| u64::MAX >> (64 - (bits - bit).min(64))));
            planes.push(start..zero.len());
        }
        let planes_of = |side: fn(&Labelling) -> u32| -> Vec<Vec<u64>> {
            let word = |some: &[Labelling], position: usize| {
                some.iter()
                    .rev()
                    .fold(0, |word, labelling| word << 1 | u64::from(side(labelling) >> position & 1))
            };
            (0..size).map(|position| all.chunks(64).map(|some| word(some, position)).collect()).collect()
        };
        let sink_side = planes_of(|labelling| labelling.sink);
        let root_side = planes_of(|labelling| !(labelling.sink | labelling.cut));
        Ok(Labellings { k, all, planes, zero, sink_side, root_side, cuts })
    }

    /// The number of words in a tally.
    #[inline]
    pub fn words(&self) -> usize {
        self.zero.len()
    }

    /// The position in `all` of the first labelling with this cut. The others follow it in the order
    /// of their sink sides.
    pub fn first_with(&self, cut: u32) -> usize {
        let order = |cut: u32| (cut.count_ones(), cut);
        self.cuts[self.cuts.partition_point(|&(other, _)| order(other) < order(cut))].1
    }

    /// The number that a tally gives to the labelling at `index`.
    pub fn value(&self, tally: &[u64], index: usize) -> usize {
        let most = self.k - self.all[index].cut.count_ones() as usize;
        (0..most).find(|&level| bits::contains(&tally[self.planes[level].start..], index)).unwrap_or(most)
    }

    /// Lowers a tally to `value` on the labellings of `plane`, a function from a word's position to it.
    pub fn lower(&self, tally: &mut [u64], value: usize, plane: impl Fn(usize) -> u64) {
        for words in self.planes.iter().skip(value) {
            for (position, word) in words.clone().enumerate() {
                tally[word] |= plane(position) & self.zero[word];
            }
        }
    }

    /// Lowers `tally` to `other + extra` on the labellings of `plane`.
    #[inline]
    pub fn lower_to(&self, tally: &mut [u64], other: &[u64], extra: usize, plane: &[u64]) {
        for (words, source) in self.planes.iter().skip(extra).zip(&self.planes) {
            for (position, word) in words.clone().enumerate() {
                tally[word] |= other[source.start + position] & plane[position] & self.zero[word];
            }
        }
    }

    /// Joins two pairs of tallies, `have` then `spare`: the haves add up, and each spare gains the
    /// other's have.
    #[inline]
    pub fn join(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        match (self.k, self.words()) {
            (1, 1) => self.join_words::<1>(a, b, out),
            (2, 2) => self.join_words::<2>(a, b, out),
            (3, 3) => self.join_words::<3>(a, b, out),
            _ => self.join_planes(a, b, out),
        }
    }

    /// The join where each of the `K` planes is one word.
    #[inline]
    fn join_words<const K: usize>(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        let (a, b, out, zero) = (&a[..2 * K], &b[..2 * K], &mut out[..2 * K], &self.zero[..K]);
        for level in 0..K {
            let (mut have, mut spare) = (0, 0);
            for i in 0..=level {
                let j = level - i;
                have |= a[i] & b[j];
                spare |= a[K + i] & b[j] | a[i] & b[K + j];
            }
            (out[level], out[K + level]) = (have & zero[level], spare & zero[level]);
        }
    }

    fn join_planes(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        let size = self.words();
        let (have, spare) = out[..2 * size].split_at_mut(size);
        for (level, words) in self.planes.iter().enumerate() {
            let (have, spare, count) = (&mut have[words.clone()], &mut spare[words.clone()], words.len());
            let zero = &self.zero[words.clone()];
            for i in 0..=level {
                let (i, j, keep) =
                    (self.planes[i].start, self.planes[level - i].start, if i == 0 { 0 } else { !0 });
                let (have_a, spare_a) = (&a[i..][..count], &a[size + i..][..count]);
                let (have_b, spare_b) = (&b[j..][..count], &b[size + j..][..count]);
                for w in 0..count {
                    have[w] = have[w] & keep | have_a[w] & have_b[w] & zero[w];
                    spare[w] = spare[w] & keep | (spare_a[w] & have_b[w] | have_a[w] & spare_b[w]) & zero[w];
                }
            }
        }
    }

    /// The bits that a tally must not have if its sum with `other` is to be full everywhere.
    #[inline]
    pub fn shortfalls(&self, other: &[u64], out: &mut [u64]) {
        for (level, words) in self.planes.iter().enumerate() {
            out[words.clone()].fill(0);
            for (sum, source) in self.planes[level..].iter().zip(&self.planes) {
                for (position, word) in sum.clone().enumerate() {
                    out[words.start + position] |= other[source.start + position] & self.zero[word];
                }
            }
        }
    }
}

/// The subsets of a mask, in ascending order.
fn subsets(mask: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(0), move |&subset: &u32| {
        Some(subset.wrapping_sub(mask) & mask).filter(|&next| next != 0)
    })
}

/// The bits of `value` at the positions of `mask`, moved together.
#[inline]
pub(super) fn compress(value: u32, mask: u32) -> u32 {
    positions(mask).enumerate().fold(0, |out, (to, from)| out | (value >> from & 1) << to)
}

/// The low bits of `value`, moved apart to the positions of `mask`.
#[inline]
pub(super) fn expand(value: u32, mask: u32) -> u32 {
    positions(mask).enumerate().fold(0, |out, (from, to)| out | (value >> from & 1) << to)
}
