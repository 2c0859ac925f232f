//! Sorting that costs the page little to download.
//!
//! The standard library compiles a sort of some kilobytes for each type and each closure. In WebAssembly,
//! these share one. All are stable, so every platform gets the same order. Inner loops use the standard ones.

use std::cmp::Ordering;

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Works out each key once, in the order of the items.
    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        if cfg!(target_family = "wasm") { sort_by_positions(self, compare) } else { self.sort_by(compare) }
    }

    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<_> = self.iter().map(key).collect();
            for [a, b] in swaps(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])) {
                self.swap(a, b);
            }
        }
    }
}

fn sort_by_positions<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    if items.len() > 1 {
        for [a, b] in swaps(items.len(), &mut |a, b| compare(&items[a], &items[b])) {
            items.swap(a, b);
        }
    }
}

/// The swaps that sort a list, in their order.
#[inline(never)]
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<[usize; 2]> {
    let mut sources: Vec<_> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    // Each swap of a cycle puts one item in its place, and carries the first on.
    let mut swaps = Vec::with_capacity(count);
    for first in 0..count {
        let mut at = first;
        while sources[at] != first {
            swaps.push([at, sources[at]]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    #[test]
    fn sorting_by_positions_gives_the_standard_order() {
        let mut rng = rand_pcg::Pcg32::seed_from_u64(1);
        for count in 0..300 {
            let mut ours: Vec<_> = (0..count).map(|at| (rng.random_range(0..20), at)).collect();
            let mut theirs = ours.clone();
            super::sort_by_positions(&mut ours, |a, b| a.0.cmp(&b.0));
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
