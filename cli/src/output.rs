//! Writing to a terminal or a pipe without harm.

use std::io::{self, ErrorKind, Write};

/// `text` with its control characters spelt out, so that a name cannot move the cursor or reorder a line.
pub fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// Writes one line to standard error. If that is closed, there is nobody to tell.
pub fn tell(line: &str) {
    let _ = io::stderr().write_all((harmless(line) + "\n").as_bytes());
}

/// Writes to standard output. A reader that has left, as `head` does, is no fault.
pub fn print(text: &str) -> Result<(), String> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
