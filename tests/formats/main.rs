//! The file readers, through the public API.

mod assumptions;
mod limits;
mod properties;
mod refusals;
mod round_trip;
mod samples;
mod writers;

use std::fs;
use std::path::Path;

use bagwise::{EdgeId, Instance, NoteKind, ReadOptions, Reading};

/// Every sample of the five towns' roads, as its path within the folder and its bytes.
fn samples() -> Vec<(String, Vec<u8>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/formats");
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let families = entries(&root)
        .filter(|family| family.is_dir() && !family.ends_with("td") && !family.ends_with("other"));
    let name = |file: &Path| file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
    let mut samples: Vec<_> = families
        .flat_map(|family| entries(&family))
        .map(|file| (name(&file), fs::read(file).unwrap()))
        .collect();
    samples.sort();
    samples
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn open(file: impl AsRef<[u8]>) -> Reading {
    match bagwise::read(file.as_ref(), &ReadOptions::default()) {
        Ok(reading) => reading,
        Err(error) => panic!("{error}, in {:?}", String::from_utf8_lossy(file.as_ref())),
    }
}

/// The edges as `a~b:3`, in their order.
fn edges(instance: &Instance) -> String {
    let show = |edge| {
        let [a, b] = instance.edge_ends(edge).map(|end| instance.vertex_name(end));
        format!("{a}~{b}:{}", instance.edge_cost(edge))
    };
    (0..instance.edge_count()).map(EdgeId::new).map(show).collect::<Vec<_>>().join(" ")
}

fn json(instance: &Instance) -> serde_json::Value {
    serde_json::from_str(&instance.to_json()).unwrap()
}

fn notes(reading: &Reading, kind: NoteKind) -> bool {
    reading.notes.iter().any(|note| note.kind == kind)
}
