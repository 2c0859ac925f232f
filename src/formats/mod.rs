//! From the bytes of a file to an instance, and back to JSON.
//!
//! The bytes become text, the text's content picks a reader, and every reader fills in a [`Draft`].
//! Costs, directions and the caller's options are then settled once, in the same way for all formats.

mod costs;
mod demands;
mod detect;
mod dimacs;
mod dot;
mod draft;
mod entities;
mod error;
mod gml;
mod graphml;
mod json;
mod limits;
mod node_link;
mod numbers;
mod or_library;
mod problem_keys;
mod reading;
mod row;
mod shape;
mod sndlib;
mod stp;
#[cfg(any(feature = "wasm", test))]
mod suggest;
mod table;
mod tape;
mod td;
mod text;
mod write;
mod write_td;
mod xml;

use crate::instance::Instance;
use detect::Format;
use draft::Draft;
pub use error::{ReadError, ReadErrorKind};
pub use limits::MAX_FILE_BYTES;
pub use reading::{Alternative, CostChoice, FirstRow, Note, NoteKind, ReadOptions, Reading, Terminals};
#[cfg(feature = "wasm")]
pub(crate) use suggest::suggest_terminals;
pub(crate) use write::InstanceJson;

/// Reads a file in any of the formats, which are told apart by content, in time linear in its size.
///
/// ```
/// let file = br#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "km": 7}]}"#;
/// let reading = bagwise::read(file, &bagwise::ReadOptions::default())?;
/// assert!(reading.bare);
/// assert_eq!(reading.cost.id, "km");
/// # Ok::<(), bagwise::ReadError>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    read_files(&[("", bytes)], options)
}

/// Reads a graph and, before or after it, at most one PACE `.td` file with its decomposition.
///
/// Each file is a name and its bytes. The name is only used in messages.
pub fn read_files(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Reading, ReadError> {
    let (mut graph, mut tree) = (None, None);
    for &(name, bytes) in files {
        let mut notes = Vec::new();
        let text = text::decode(bytes, options, &mut notes).map_err(|error| error.in_file(name))?;
        let format = detect::format(&text).map_err(|error| error.in_file(name))?;
        let (slot, what) = match format {
            Format::Td => (&mut tree, "decomposition"),
            _ => (&mut graph, "graph"),
        };
        if slot.replace((name, text, format, notes)).is_some() {
            let message = format!("this is a second {what}: give one graph, with at most one .td file");
            return Err(ReadErrorKind::Options.because(message).in_file(name));
        }
    }
    let Some((name, text, format, notes)) = graph else {
        return Err(match tree {
            Some((name, ..)) => td::alone().in_file(name),
            None => ReadErrorKind::Empty.because("no file was given"),
        });
    };
    let mut reading = read_text(&text, format, notes, options).map_err(|error| error.in_file(name))?;
    if let Some((name, text, ..)) = tree {
        let tree = td::read(row::rows(&text), &reading.instance).map_err(|error| error.in_file(name))?;
        if reading.instance.decomposition.replace(tree).is_some() {
            let text = "The .td file replaces the decomposition that came with the graph.";
            reading::note(&mut reading.notes, NoteKind::Ignored, text);
        }
    }
    Ok(reading)
}

fn read_text(text: &str, format: Format, notes: Vec<Note>, options: &ReadOptions) -> error::Result<Reading> {
    let mut draft = Draft::new(notes);
    let format = match format {
        Format::Json => node_link::read(text, &mut draft),
        Format::Stp => stp::read(text, &mut draft),
        Format::Xml => xml::read(text, &mut draft),
        Format::OrLibrary => or_library::read(text, &mut draft),
        Format::Dimacs => dimacs::read(text, &mut draft),
        Format::Gml => gml::read(text, &mut draft),
        Format::Dot => dot::read(text, &mut draft),
        Format::Sndlib => sndlib::read_native(text, &mut draft),
        Format::Table => table::read(text, options, &mut draft),
        Format::Td => Err(td::alone()),
    }?;
    draft.settle_vertices()?;
    let (cost, cost_choices) = costs::settle(&mut draft, options)?;
    shape::settle(&mut draft, options);
    demands::settle(&mut draft, options)?;
    Ok(Reading { instance: draft.instance, format, bare: draft.bare, notes: draft.notes, cost, cost_choices })
}

impl Instance {
    /// Reads node-link JSON. [`read`] takes other formats too, and tells what it assumed.
    ///
    /// ```
    /// let instance = bagwise::Instance::from_json(
    ///     r#"{"nodes": [{"id": "r"}, {"id": "a"}], "edges": [{"source": "r", "target": "a", "cost": 3}],
    ///         "root": "r", "demands": [{"group": ["a"]}]}"#,
    /// )?;
    /// assert_eq!(bagwise::Instance::from_json(&instance.to_json())?, instance);
    /// # Ok::<(), bagwise::ReadError>(())
    /// ```
    pub fn from_json(json: &str) -> Result<Instance, ReadError> {
        let (options, mut notes) = (ReadOptions::default(), Vec::new());
        let text = text::decode(json.as_bytes(), &options, &mut notes)?;
        Ok(read_text(&text, Format::Json, notes, &options)?.instance)
    }

    /// The instance as node-link JSON, from which [`Instance::from_json`] gets all of it back.
    pub fn to_json(&self) -> String {
        InstanceJson::from(self).to_text()
    }

    /// This instance with the decomposition in a PACE `.td` file, which numbers the vertices from 1
    /// in the instance's order. The decomposition is checked against the three rules.
    pub fn with_decomposition(&self, td: &[u8]) -> Result<Instance, ReadError> {
        let text = text::decode(td, &ReadOptions::default(), &mut Vec::new())?;
        let decomposition = Some(td::read(row::rows(&text), self)?);
        Ok(Instance { decomposition, ..self.clone() })
    }
}
