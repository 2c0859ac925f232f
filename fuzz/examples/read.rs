//! No bytes make a reader panic or hang, and what is read survives being written as JSON.

#![no_main]

use std::io::{Cursor, Write};

use bagwise::{Instance, ReadOptions, read, read_files};

/// A changed archive fails its checksum, so a sheet is changed as text and then put into a workbook.
fn workbook_with(sheet: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    const SHEET: &str = "xl/worksheets/sheet1.xml";
    let sample = include_bytes!("../../tests/fixtures/formats/workbook/openpyxl.xlsx");
    let mut old = zip::ZipArchive::new(Cursor::new(sample))?;
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        if old.index_for_name(SHEET) != Some(index) {
            new.raw_copy_file(old.by_index_raw(index)?)?;
        }
    }
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    new.start_file(SHEET, stored)?;
    new.write_all(sheet)?;
    Ok(new.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let workbook = bytes.starts_with(b"<worksheet").then(|| workbook_with(bytes).unwrap());
    let bytes = workbook.as_deref().unwrap_or(bytes);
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
        Err(error) => {
            assert!(!error.to_string().contains('\n'));
            for other in &error.alternatives {
                let _ = read(bytes, &other.options);
            }
        }
    }
});
