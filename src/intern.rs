//! Interning of slices, so that equal ones share a number and compare in one step.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::ids::Id;
use crate::meter::{Exceeded, Meter};

/// Numbers distinct slices from 0, in the order in which they first come.
#[derive(Debug)]
pub(crate) struct Interner<T, I = u32> {
    items: Vec<T>,
    /// Slice `i` is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
    table: HashTable<I>,
}

impl<T, I> Default for Interner<T, I> {
    fn default() -> Self {
        Interner { items: Vec::new(), starts: vec![0], table: HashTable::new() }
    }
}

impl<T: Copy + Eq + Hash, I: Id> Interner<T, I> {
    /// The number of a slice; new slices are charged to the meter.
    #[inline]
    pub fn intern(&mut self, slice: &[T], meter: &mut Meter) -> Result<I, Exceeded> {
        let Interner { items, starts, table } = self;
        let get = |&id: &I| &items[starts[id.position()]..starts[id.position() + 1]];
        match table.entry(
            FxBuildHasher.hash_one(slice),
            |id| get(id) == slice,
            |id| FxBuildHasher.hash_one(get(id)),
        ) {
            Entry::Occupied(entry) => Ok(*entry.get()),
            Entry::Vacant(entry) => {
                meter.charge(32)?;
                meter.grow(items, slice.len())?;
                let id = I::at(starts.len() - 1);
                items.extend_from_slice(slice);
                starts.push(items.len());
                entry.insert(id);
                Ok(id)
            }
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }
}

impl<T, I: Id> std::ops::Index<I> for Interner<T, I> {
    type Output = [T];

    #[inline]
    fn index(&self, id: I) -> &[T] {
        &self.items[self.starts[id.position()]..self.starts[id.position() + 1]]
    }
}
