//! What a run may spend, and how it reports progress.
//!
//! Memory and work are counted by the code that spends them, never read from a clock or an
//! allocator, so a run stops at the same place on every machine, unless it is stopped from outside.

use std::ops::ControlFlow;

/// The resource that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    /// The memory budget.
    Memory,
    /// The allowance of work.
    Work,
    /// The time limit, or the caller's patience. Every later tick fails too.
    Stopped,
    /// The largest bag that the engine takes for this problem, as a width.
    Width { max: usize },
}

/// Called now and then during long work, with the bytes in use. It says whether to go on.
pub(crate) type Pulse = Box<dyn FnMut(u64) -> ControlFlow<()>>;

/// Units of work between two pulses.
const PULSE_EVERY: u64 = 1 << 22;

/// Does metered work with no budget and no pulse.
pub(crate) fn unmetered<T>(work: impl FnOnce(&mut Meter) -> Result<T, Exceeded>) -> T {
    work(&mut Meter::unlimited()).expect("an unlimited meter never runs out")
}

/// Counts memory in bytes, and work in units of roughly a nanosecond.
pub(crate) struct Meter {
    bytes: u64,
    max_bytes: u64,
    work: u64,
    max_work: u64,
    next_pulse: u64,
    pulse: Option<Pulse>,
    is_stopped: bool,
}

impl Meter {
    pub fn new(max_bytes: u64, max_work: u64) -> Self {
        Meter {
            bytes: 0,
            max_bytes,
            work: 0,
            max_work,
            next_pulse: PULSE_EVERY,
            pulse: None,
            is_stopped: false,
        }
    }

    pub fn unlimited() -> Self {
        Meter::new(u64::MAX, u64::MAX)
    }

    pub fn set_pulse(&mut self, pulse: Pulse) {
        self.pulse = Some(pulse);
    }

    /// Allows this much work from now on, in place of what was left, and says what that was.
    pub fn allow(&mut self, work: u64) -> u64 {
        std::mem::replace(&mut self.max_work, self.work.saturating_add(work)).saturating_sub(self.work)
    }

    /// Gives a task at most this much work, and takes back all that it charged. None if the task ran out.
    pub fn within<T>(
        &mut self,
        work: u64,
        task: impl FnOnce(&mut Meter) -> Result<T, Exceeded>,
    ) -> Result<Option<T>, Exceeded> {
        let before = (self.bytes, self.max_work);
        self.max_work = self.max_work.min(self.work.saturating_add(work));
        let result = task(self).ok();
        (self.bytes, self.max_work) = before;
        if result.is_none() {
            self.tick(0)?;
        }
        Ok(result)
    }

    /// A meter for this much more work, with the same memory in use and nothing to stop it sooner.
    pub fn resumed(&self, work: u64) -> Meter {
        Meter { bytes: self.bytes, ..Meter::new(self.max_bytes, work) }
    }

    pub fn stop(&mut self) {
        (self.is_stopped, self.next_pulse) = (true, 0);
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped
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
        if self.bytes.saturating_add(bytes) > self.max_bytes { Err(Exceeded::Memory) } else { Ok(()) }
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
            self.is_stopped =
                self.is_stopped || self.pulse.as_mut().is_some_and(|pulse| pulse(self.bytes).is_break());
            if self.is_stopped {
                return Err(Exceeded::Stopped);
            }
            self.next_pulse = self.work.saturating_add(PULSE_EVERY);
        }
        if self.work > self.max_work { Err(Exceeded::Work) } else { Ok(()) }
    }

    /// The work done so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The work that is still allowed.
    pub fn work_left(&self) -> u64 {
        self.max_work.saturating_sub(self.work)
    }

    /// The bytes that may still be charged.
    pub fn room(&self) -> u64 {
        self.max_bytes - self.bytes
    }

    /// The bytes charged and not released.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}
