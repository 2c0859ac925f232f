//! No bytes make a reader panic or hang, and what is read survives being written as JSON.

#![no_main]

use bagwise::{Instance, ReadOptions, read, read_files};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::default();
    let reading = match read(bytes, &options) {
        Err(error) if error.kind == bagwise::ReadErrorKind::LoneDecomposition => {
            let graph = include_bytes!("../../tests/fixtures/formats/dimacs/pace.gr");
            read_files(&[("", graph), ("", bytes)], &options)
        }
        reading => reading,
    };
    match reading {
        // A header can announce 100,000 vertices in a few bytes, and writing those out finds nothing new.
        Ok(reading) if reading.instance.vertex_count() <= 1000 => {
            assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
            for other in reading.notes.iter().filter_map(|note| note.alternatives.first()) {
                let _ = read(bytes, &other.options);
            }
        }
        Ok(_) => {}
        Err(error) => assert!(!error.to_string().contains('\n')),
    }
});
