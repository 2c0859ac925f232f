//! The layout of a cell's *row* of bits, and the operations on rows.
//!
//! A row holds two tallies for each root: `have`, and `spare`, which is k less `need`. Then come the
//! groups that are not covered, and the boundary vertices with a price that a bought edge touches.
//! Every bit is a shortcoming, so a row whose bits are among another's is at least as good.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::gather::Gather;
use super::labellings::{Labellings, compress, expand};
use crate::bits::positions;
use crate::meter::{Exceeded, Meter};
use crate::problem::Problem;

/// One root's share of a row.
#[derive(Debug)]
pub(super) struct Part {
    pub labellings: Rc<Labellings>,
    /// The boundary positions that are labelled: all but the root's own.
    pub labelled: u32,
    /// The first word of `have`; `spare` follows it.
    pub start: usize,
}

impl Part {
    #[inline]
    pub fn tallies<'a>(&self, row: &'a [u64]) -> (&'a [u64], &'a [u64]) {
        let words = self.labellings.words();
        row[self.start..][..2 * words].split_at(words)
    }

    #[inline]
    pub fn tallies_mut<'a>(&self, row: &'a mut [u64]) -> (&'a mut [u64], &'a mut [u64]) {
        let words = self.labellings.words();
        row[self.start..][..2 * words].split_at_mut(words)
    }

    /// The place of a boundary position among the labelled ones; none for the root's.
    #[inline]
    pub fn place(&self, position: usize) -> Option<usize> {
        (self.labelled >> position & 1 == 1)
            .then(|| (self.labelled & ((1 << position) - 1)).count_ones() as usize)
    }
}

/// The layout of the rows on one boundary. A boundary lists its roots first.
#[derive(Debug)]
pub(super) struct Shape {
    size: usize,
    /// Which of the problem's roots are on the boundary.
    roots: u64,
    pub parts: Vec<Part>,
    /// The words of the groups that are not covered.
    pub uncovered: Range<usize>,
    /// The word of the touched vertices, if any vertex has a price.
    pub touched: Option<usize>,
    /// The number of words in a row.
    pub stride: usize,
}

impl Shape {
    /// Writes the row of a part that buys, needs and covers nothing.
    pub fn blank(&self, row: &mut [u64]) {
        row.fill(0);
        self.parts.iter().for_each(|part| part.tallies_mut(row).0.copy_from_slice(&part.labellings.zero));
        row[self.uncovered.clone()].fill(u64::MAX);
    }

    /// The row of two parts together.
    #[inline]
    pub fn join(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        for part in &self.parts {
            part.labellings.join(&a[part.start..], &b[part.start..], &mut out[part.start..]);
        }
        self.uncovered.clone().for_each(|word| out[word] = a[word] & b[word]);
        if let Some(word) = self.touched {
            out[word] = a[word] | b[word];
        }
    }

    /// The bits that a row must not have if it is to make a solution with `other`.
    #[inline]
    pub fn clashes(&self, other: &[u64], out: &mut [u64]) {
        for part in &self.parts {
            let ((have, spare), (out_have, out_spare)) = (part.tallies(other), part.tallies_mut(out));
            part.labellings.shortfalls(spare, out_have);
            part.labellings.shortfalls(have, out_spare);
        }
        self.uncovered.clone().for_each(|word| out[word] = other[word]);
        if let Some(word) = self.touched {
            out[word] = 0;
        }
    }

    /// The touched vertices of a row, as a mask of positions.
    #[inline]
    pub fn touched(&self, row: &[u64]) -> u32 {
        self.touched.map_or(0, |word| row[word] as u32)
    }
}

/// Moves rows between a boundary and a part of it, in one direction.
#[derive(Debug)]
pub(super) struct Move {
    pub from: Rc<Shape>,
    pub to: Rc<Shape>,
    direction: Direction,
    kept: u32,
    gathers: Vec<Gather>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Direction {
    Widen,
    Narrow,
}

impl Move {
    #[inline]
    pub fn apply(&self, row: &[u64], out: &mut [u64]) {
        for ((gather, from), to) in self.gathers.iter().zip(&self.from.parts).zip(&self.to.parts) {
            gather.apply(&row[from.start..], &mut out[to.start..]);
        }
        self.to.uncovered.clone().zip(self.from.uncovered.clone()).for_each(|(to, from)| out[to] = row[from]);
        if let Some(word) = self.to.touched {
            out[word] = u64::from(match self.direction {
                Direction::Widen => expand(self.from.touched(row), self.kept),
                Direction::Narrow => compress(self.from.touched(row), self.kept),
            });
        }
    }

    pub fn work(&self) -> u64 {
        self.gathers.iter().map(Gather::work).sum()
    }
}

/// Makes shapes and moves, each once.
#[derive(Debug)]
pub(super) struct Shapes {
    /// For each root, its largest requirement.
    ks: Vec<usize>,
    vertex_disjoint: bool,
    group_words: usize,
    priced: bool,
    labellings: FxHashMap<(usize, usize), Rc<Labellings>>,
    shapes: FxHashMap<(usize, u64), Rc<Shape>>,
    moves: FxHashMap<(usize, u64, u32, Direction), Rc<Move>>,
}

impl Shapes {
    /// Rows record covered groups only if `covering`.
    pub fn new(problem: &Problem, covering: bool) -> Self {
        let mut ks = vec![0; problem.roots.len()];
        for requirement in &problem.requirements {
            let k = &mut ks[problem.root_index(requirement.root)];
            *k = requirement.k.max(*k);
        }
        Shapes {
            ks,
            vertex_disjoint: problem.vertex_disjoint(),
            group_words: if covering { problem.groups.len().div_ceil(64) } else { 0 },
            priced: problem.instance.vertex_ids().any(|vertex| problem.price(vertex) > 0.0),
            labellings: FxHashMap::default(),
            shapes: FxHashMap::default(),
            moves: FxHashMap::default(),
        }
    }

    /// The shape of a boundary of `size` vertices, the first of which are these roots.
    pub fn shape(&mut self, size: usize, roots: u64, meter: &mut Meter) -> Result<Rc<Shape>, Exceeded> {
        if let Some(shape) = self.shapes.get(&(size, roots)) {
            return Ok(shape.clone());
        }
        meter.charge(200 + 32 * self.ks.len() as u64)?;
        let (mut parts, mut start) = (Vec::new(), 0);
        for (root, &k) in self.ks.iter().enumerate() {
            let own = positions(roots).position(|other| other == root).map_or(0, |position| 1 << position);
            let labelled: u32 = ((1 << size) - 1) & !own;
            let key = (labelled.count_ones() as usize, k);
            if !self.labellings.contains_key(&key) {
                let most_cut = if self.vertex_disjoint { k - 1 } else { 0 };
                self.labellings.insert(key, Rc::new(Labellings::new(key.0, k, most_cut, meter)?));
            }
            let labellings = self.labellings[&key].clone();
            let words = 2 * labellings.words();
            parts.push(Part { labellings, labelled, start });
            start += words;
        }
        let end = start + self.group_words;
        let (touched, stride) = (self.priced.then_some(end), end + usize::from(self.priced));
        let shape = Rc::new(Shape { size, roots, parts, uncovered: start..end, touched, stride });
        self.shapes.insert((size, roots), shape.clone());
        Ok(shape)
    }

    /// The shape of the positions `kept` of a boundary.
    pub fn narrowed(&mut self, wide: &Shape, kept: u32, meter: &mut Meter) -> Result<Rc<Shape>, Exceeded> {
        let roots =
            positions(wide.roots).enumerate().map(|(position, root)| u64::from(kept >> position & 1) << root);
        self.shape(kept.count_ones() as usize, roots.sum(), meter)
    }

    /// The move between `wide` and its positions `kept`; none if that is all of them.
    pub fn mover(
        &mut self,
        wide: &Rc<Shape>,
        kept: u32,
        direction: Direction,
        meter: &mut Meter,
    ) -> Result<Option<Rc<Move>>, Exceeded> {
        if kept.count_ones() as usize == wide.size {
            return Ok(None);
        }
        let key = (wide.size, wide.roots, kept, direction);
        if let Some(known) = self.moves.get(&key) {
            return Ok(Some(known.clone()));
        }
        meter.charge(200 + 100 * self.ks.len() as u64)?;
        let narrow = self.narrowed(wide, kept, meter)?;
        let compile = if direction == Direction::Widen { Gather::widening } else { Gather::narrowing };
        let gathers = narrow.parts.iter().zip(&wide.parts).map(|(narrow, wide)| {
            compile(&narrow.labellings, &wide.labellings, compress(kept, wide.labelled), meter)
        });
        let gathers = gathers.collect::<Result<_, _>>()?;
        let (from, to) =
            if direction == Direction::Widen { (narrow, wide.clone()) } else { (wide.clone(), narrow) };
        let made = Rc::new(Move { from, to, direction, kept, gathers });
        self.moves.insert(key, made.clone());
        Ok(Some(made))
    }
}
