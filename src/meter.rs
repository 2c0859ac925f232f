//! What a run may spend, and how it reports progress.
//!
//! Memory and work are counted by the code that spends them, never read from a clock or an
//! allocator, so a run stops at the same place on every machine.

/// The resource that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    /// The memory budget.
    Memory,
    /// The allowance of work.
    Work,
    /// The largest bag that the engine takes for this problem, as a width.
    Width { most: usize },
    /// The largest linear program that the rounding takes, or one that the LP solver gave up on.
    LinearProgram { rows: usize, most: usize },
}

/// Called now and then during long work, with the bytes in use.
pub(crate) type Pulse = Box<dyn FnMut(u64)>;

/// Units of work between two pulses.
const PULSE_EVERY: u64 = 1 << 22;

/// Counts memory in bytes, and work in units of roughly a nanosecond.
pub(crate) struct Meter {
    bytes: u64,
    most_bytes: u64,
    work: u64,
    most_work: u64,
    next_pulse: u64,
    pulse: Option<Pulse>,
}

impl Meter {
    pub fn new(most_bytes: u64, most_work: u64) -> Self {
        Meter { bytes: 0, most_bytes, work: 0, most_work, next_pulse: PULSE_EVERY, pulse: None }
    }

    #[cfg(test)]
    pub fn unlimited() -> Self {
        Meter::new(u64::MAX, u64::MAX)
    }

    pub fn set_pulse(&mut self, pulse: Pulse) {
        self.pulse = Some(pulse);
    }

    /// Takes `bytes` from the budget. Call it before allocating them.
    pub fn charge(&mut self, bytes: u64) -> Result<(), Exceeded> {
        self.fits(bytes)?;
        self.bytes += bytes;
        Ok(())
    }

    /// Makes room for `more` items in a list, and charges whatever that adds to its capacity.
    #[inline]
    pub fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<(), Exceeded> {
        let (length, capacity) = (list.len(), list.capacity());
        if capacity - length < more {
            let wanted = length.saturating_add(more).max(capacity + capacity / 2).max(16);
            self.charge((wanted - capacity) as u64 * size_of::<T>() as u64)?;
            list.try_reserve_exact(wanted - length).map_err(|_| Exceeded::Memory)?;
        }
        Ok(())
    }

    /// Whether `bytes` of short-lived memory fit beside what is charged.
    pub fn fits(&self, bytes: u64) -> Result<(), Exceeded> {
        if self.bytes.saturating_add(bytes) > self.most_bytes { Err(Exceeded::Memory) } else { Ok(()) }
    }

    /// Gives back bytes that were charged.
    pub fn release(&mut self, bytes: u64) {
        self.bytes -= bytes;
    }

    /// Counts work, and pulses when enough has passed.
    #[inline]
    pub fn tick(&mut self, work: u64) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(work);
        if self.work >= self.next_pulse {
            self.next_pulse = self.work.saturating_add(PULSE_EVERY);
            if let Some(pulse) = &mut self.pulse {
                pulse(self.bytes);
            }
        }
        if self.work > self.most_work { Err(Exceeded::Work) } else { Ok(()) }
    }

    /// The bytes charged and not released.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}
