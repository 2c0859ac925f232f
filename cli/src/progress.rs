//! A long run: a progress bar on a terminal, and Ctrl+C for the best solution so far.

use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use bagwise::{Instance, Options, Outcome, Progress};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::SIGINT;

use crate::summary::{gap, number};

/// A run that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);

pub fn solve(instance: &Instance, options: &Options) -> Outcome {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    // A second Ctrl+C ends the program at once. So does the first, if these fail.
    let _ = signal_hook::flag::register_conditional_default(SIGINT, is_interrupted.clone())
        .and_then(|_| signal_hook::flag::register(SIGINT, is_interrupted.clone()));
    // The bar clears itself when the solver drops this closure.
    let (start, bar, flag) = (Instant::now(), OnceCell::new(), is_interrupted.clone());
    let is_shown = io::stderr().is_terminal();
    let outcome = bagwise::solve_in_full(instance, options, move |progress| {
        if is_shown && start.elapsed() >= PATIENCE {
            bar.get_or_init(new_bar).set_message(line(&progress, start.elapsed()));
        }
        if flag.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    // There is nothing left to cut short, so from here on any Ctrl+C ends the program.
    is_interrupted.store(true, Ordering::Relaxed);
    outcome
}

fn line(progress: &Progress, elapsed: Duration) -> String {
    let mut parts = vec![match progress.total {
        0 => "narrowing".to_owned(),
        total => format!("step {} of {total}", progress.done),
    }];
    if let (Some(cost), Some(bound)) = (progress.cost, progress.lower_bound) {
        parts.push(format!("best {}, bound {}, gap {}", number(cost), number(bound), gap(cost, bound)));
    }
    parts.push(format!("{} MB, {} s", progress.bytes >> 20, elapsed.as_secs()));
    parts.join(", ")
}

fn new_bar() -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
