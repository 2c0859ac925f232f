//! Sets of small numbers, as the bits of one word or of a slice of words.

/// The positions of the set bits, in ascending order.
#[inline]
pub(crate) fn positions(mask: impl Into<u64>) -> impl Iterator<Item = usize> {
    let mut mask: u64 = mask.into();
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        position
    })
}

#[inline]
pub(crate) fn contains(set: &[u64], position: usize) -> bool {
    set[position / 64] >> (position % 64) & 1 == 1
}

#[inline]
pub(crate) fn insert(set: &mut [u64], position: usize) {
    set[position / 64] |= 1 << (position % 64);
}

/// Words past the end of the shorter slice are not looked at.
#[inline]
pub(crate) fn is_subset(small: &[u64], large: &[u64]) -> bool {
    small.iter().zip(large).all(|(small, large)| small & !large == 0)
}

/// Whether two sets share a bit.
#[inline]
pub(crate) fn meet(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}
