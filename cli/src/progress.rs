//! A progress bar for long runs, on a terminal only.

use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use bagwise::{Instance, Options, Outcome};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A run that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);

pub fn solve(instance: &Instance, options: &Options) -> Outcome {
    if !io::stderr().is_terminal() {
        return bagwise::solve_in_full(instance, options, |_| ());
    }
    // The bar clears itself when the solver drops this closure.
    let (start, bar) = (Instant::now(), OnceCell::new());
    bagwise::solve_in_full(instance, options, move |progress| {
        if start.elapsed() >= PATIENCE {
            let bar = bar.get_or_init(new_bar);
            bar.set_length(progress.total as u64);
            bar.set_position(progress.done as u64);
            bar.set_message(format!("{} MB, {} s", progress.bytes >> 20, start.elapsed().as_secs()));
        }
    })
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:30}] step {pos} of {len}, {msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
