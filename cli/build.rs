//! Links release builds statically on Linux, where that works. A backbone is solved in about the time
//! that loading shared libraries takes, so a script that solves many instances gains a good third.
//!
//! `-C target-feature=+crt-static` would do the same, but a package cannot ask for it: in Cargo's
//! configuration it also applies to procedural macros, which cannot be static.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The libraries that the standard library asks for, each with the archives that stand in for it.
const ARCHIVES: [(&str, &[&str]); 3] =
    [("gcc_s", &["gcc_eh", "gcc"]), ("m", &["m"]), ("c", &["c", "gcc_eh", "gcc"])];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=BAGWISE_DYNAMIC");
    let setting = |name: &str| env::var(name).unwrap_or_default();
    // Flags or a linker of the user's own mean that they have decided how to link.
    let is_left_to_us = ["BAGWISE_DYNAMIC", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_LINKER"]
        .iter()
        .all(|name| setting(name).is_empty());
    let is_native_linux = setting("TARGET").ends_with("-linux-gnu") && setting("TARGET") == setting("HOST");
    if is_left_to_us && is_native_linux && setting("PROFILE") == "release" {
        for argument in static_arguments(Path::new(&setting("OUT_DIR"))).unwrap_or_default() {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
}

/// The linker's arguments, if a trial program that is linked with them runs.
fn static_arguments(folder: &Path) -> Option<Vec<String>> {
    // The linker searches this folder first, and reads each of these files as a script.
    for (library, archives) in ARCHIVES {
        let paths: Option<Vec<String>> =
            archives.iter().map(|name| Some(format!("{:?}", archive(name)?))).collect();
        fs::write(folder.join(format!("lib{library}.a")), format!("GROUP({})\n", paths?.join(" "))).ok()?;
    }
    let arguments = vec![format!("-L{}", folder.to_str()?), "-static".into(), "-no-pie".into()];

    let (source, trial) = (folder.join("trial.rs"), folder.join("trial"));
    fs::write(&source, "fn main() { assert!((std::env::args().count() as f64).ln() < 1.0) }").ok()?;
    let mut rustc = Command::new(env::var_os("RUSTC")?);
    rustc
        .arg(source)
        .arg("-o")
        .arg(&trial)
        .args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    (rustc.output().ok()?.status.success() && Command::new(trial).status().ok()?.success())
        .then_some(arguments)
}

fn archive(name: &str) -> Option<PathBuf> {
    let output = Command::new("cc").arg(format!("-print-file-name=lib{name}.a")).output().ok()?;
    Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim())).filter(|path| path.is_absolute())
}
