//! The outside world's part in a run: its progress is reported, and it may be told to stop.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use crate::data::data;
use crate::meter::Meter;
use crate::options::Options;

data! {
    /// How far a long run is.
    #[derive(Copy)]
    pub struct Progress {
        /// The steps that are done, of those that follow the decomposition.
        pub done: usize,
        /// How many of those are planned; 0 while narrowing.
        pub total: usize,
        /// The memory in use.
        pub bytes: u64,
        /// What the best solution so far costs, once there is one.
        pub cost: Option<f64>,
        /// Beside that cost, what no solution costs less than.
        pub lower_bound: Option<f64>,
    }
}

/// No cost or bound is NaN.
impl Eq for Progress {}

/// Hears of progress from within a step, and says whether to go on.
pub(crate) type Listener = Box<dyn Fn(Progress) -> ControlFlow<()>>;

/// One for all the attempts at an instance.
pub(crate) struct Watch {
    listener: Option<Listener>,
    progress: Cell<Progress>,
    /// The seconds that were left at a reading of the clock. Without a time limit it is never read.
    time: Option<Cell<(f64, f64)>>,
}

impl Watch {
    pub fn new(options: &Options, listener: Option<Listener>) -> Rc<Self> {
        let progress = Cell::new(Progress { done: 0, total: 0, bytes: 0, cost: None, lower_bound: None });
        Rc::new(Watch { listener, progress, time: options.time_limit.map(|left| Cell::new((left, now()))) })
    }

    /// A meter that reports here, and stops when the listener or the clock says so.
    pub(super) fn meter(self: &Rc<Self>, max_bytes: u64) -> Meter {
        let (mut meter, watch) = (Meter::new(max_bytes, u64::MAX), self.clone());
        meter.set_pulse(Box::new(move |bytes| {
            let progress = Progress { bytes, ..watch.progress.get() };
            watch.listener.as_ref().map_or(ControlFlow::Continue(()), |listener| listener(progress))?;
            if watch.count_time() > 0.0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }));
        meter
    }

    /// Takes the time since the last reading off what is left, and gives the rest.
    pub(super) fn count_time(&self) -> f64 {
        let Some(time) = &self.time else { return f64::INFINITY };
        let ((left, then), now) = (time.get(), now());
        time.set((left - (now - then), now));
        time.get().0
    }

    /// Lets the time since the last reading go uncounted.
    pub(super) fn skip_time(&self) {
        self.time.iter().for_each(|time| time.set((time.get().0, now())));
    }

    pub(super) fn set_position(&self, done: usize, total: usize) {
        self.progress.set(Progress { done, total, ..self.progress.get() });
    }

    pub(super) fn set_best(&self, cost: f64, lower_bound: f64) {
        self.progress.set(Progress {
            cost: Some(cost),
            lower_bound: Some(lower_bound),
            ..self.progress.get()
        });
    }
}

/// Seconds since some fixed moment.
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
fn now() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}

#[cfg(all(target_family = "wasm", target_os = "unknown", feature = "wasm"))]
fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}

/// Bare WebAssembly has no clock, but pulses are some 4 ms of work apart.
#[cfg(all(target_family = "wasm", target_os = "unknown", not(feature = "wasm")))]
fn now() -> f64 {
    static READINGS: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
    f64::from(READINGS.fetch_add(1, std::sync::atomic::Ordering::Relaxed)) * 0.004
}
