//! From the bytes of a file to an instance, and back to JSON.
//!
//! The bytes become text (`bytes`), the text's content picks a reader (`detect`), and every reader fills
//! in a `draft`. Costs, directions and the caller's options are then decided in `settle`.

mod bytes;
mod declared;
mod detect;
mod dimacs;
mod dot;
mod draft;
mod error;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod lgl;
mod limits;
mod metis;
mod names;
mod node_link;
mod or_library;
mod pajek;
mod plain;
mod problem_keys;
mod reading;
mod row;
mod settle;
mod sndlib;
mod stp;
mod syntax;
mod table;
mod td;
mod tgf;
mod tsplib;
mod write;

use std::borrow::Cow;

use crate::instance::Instance;
use bytes::archive;
use draft::Draft;
pub use error::{ReadError, ReadErrorKind};
pub use limits::MAX_FILE_BYTES;
pub use reading::{
    Alternative, CostChoice, FirstRow, Format, Group, Note, NoteKind, Preview, PreviewRow, ReadOptions,
    Reading, Terminals,
};
use syntax::xml;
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
        let repeated = match content(bytes, options, &mut notes).map_err(|error| error.in_file(name))? {
            Content::Text(text) if td::begins(&text) => tree.replace((name, text)).map(|_| "decomposition"),
            content => graph.replace((name, content, notes)).map(|_| "graph"),
        };
        if let Some(what) = repeated {
            let message = format!("this is a second {what}: give one graph, with at most one .td file");
            return Err(ReadErrorKind::Options.because(message).in_file(name));
        }
    }
    let Some((name, content, notes)) = graph else {
        return Err(match tree {
            Some((name, _)) => td::alone().in_file(name),
            None => ReadErrorKind::Empty.because("no file was given"),
        });
    };
    let mut draft = Draft::new(notes);
    let format = match content {
        Content::Text(text) => read_text(text, options, &mut draft),
        Content::Workbook(bytes) => table::read_workbook(&bytes, options, &mut draft),
    };
    let table = draft.table.take();
    let reading = format.and_then(|format| {
        let (cost, cost_choices) = settle_graph(options, &mut draft)?;
        settle::demands::settle(&mut draft, options)?;
        let Draft { instance, bare, notes, .. } = draft;
        Ok(Reading { instance, format, bare, notes, cost, cost_choices, table: None })
    });
    let mut reading = match reading {
        Ok(reading) => Reading { table: table.map(|table| *table), ..reading },
        Err(error) => return Err(ReadError { table, ..error }.in_file(name)),
    };
    if let Some((name, text)) = tree {
        let tree = td::read(row::rows(&text), &reading.instance).map_err(|error| error.in_file(name))?;
        if reading.instance.decomposition.replace(tree).is_some() {
            let text = "The .td file replaces the decomposition that came with the graph.";
            reading::note(&mut reading.notes, NoteKind::Ignored, text);
        }
    }
    Ok(reading)
}

enum Content<'a> {
    Text(Cow<'a, str>),
    Workbook(Cow<'a, [u8]>),
}

fn content<'a>(bytes: &'a [u8], options: &ReadOptions, notes: &mut Vec<Note>) -> error::Result<Content<'a>> {
    Ok(match archive::unpack(bytes)? {
        bytes if archive::is_zip(&bytes) => Content::Workbook(bytes),
        Cow::Borrowed(bytes) => Content::Text(bytes::decode(bytes, options, notes)?),
        Cow::Owned(bytes) => Content::Text(bytes::decode(&bytes, options, notes)?.into_owned().into()),
    })
}

/// Fills in the draft, and returns the name of the format.
fn read_text(text: Cow<str>, options: &ReadOptions, draft: &mut Draft) -> error::Result<&'static str> {
    if options.format.is_none()
        && let Some(name) = plain::read(&text, draft)?
    {
        return Ok(name);
    }
    let format = options.format.map_or_else(|| detect::format(&text, options), |format| Ok(Some(format)))?;
    let text = if format == Some(Format::Json) {
        // An instance comes back exactly as it was written, unless an edge spells one of its nodes otherwise.
        if text.contains("\"nodes\"") {
            let notes = draft.notes.clone();
            match node_link::read(&text, draft) {
                Err(error) if error.kind == ReadErrorKind::UnknownVertex => *draft = Draft::new(notes),
                outcome => return outcome.inspect(|_| draft.merge_spellings()),
            }
        }
        bytes::unescaped(&text).into()
    } else {
        text
    };
    let text = &*bytes::composed(text);
    match format {
        None | Some(Format::Edges | Format::Matrix | Format::Adjacency) => table::read(text, options, draft),
        Some(Format::Json) => node_link::read(text, draft),
        Some(Format::Stp) => stp::read(text, draft),
        Some(Format::OrLibrary) => or_library::read(text, draft),
        Some(Format::Dimacs) => dimacs::read(text, draft),
        Some(Format::Gml) => gml::read(text, draft),
        Some(Format::Dot) => dot::read(text, draft),
        Some(Format::Sndlib) if !xml::begins(text) => sndlib::read_native(text, draft),
        Some(Format::Graphml | Format::Gexf | Format::Sndlib) => match xml::parse(text)?.top() {
            top if top.is("graphml") => graphml::read(top, draft),
            top if top.is("gexf") => gexf::read(top, draft),
            top => sndlib::read_xml(top, draft),
        },
        Some(Format::Pajek) => pajek::read(text, draft),
        Some(Format::Graph6) => graph6::read(text, draft),
        Some(Format::Tsplib) => tsplib::read(text, draft),
        Some(Format::Metis) => metis::read(text, draft),
        Some(Format::Lgl) => lgl::read(text, draft),
        Some(Format::Tgf) => tgf::read(text, draft),
    }
}

/// Settles positions, costs and directions. Returns the cost that was taken, and the others on offer.
fn settle_graph(options: &ReadOptions, draft: &mut Draft) -> error::Result<(CostChoice, Vec<CostChoice>)> {
    draft.settle_vertices()?;
    let costs = settle::costs::settle(draft, options)?;
    settle::shape::settle(draft, options);
    Ok(costs)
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
        // The page's solver links only this reader, so nothing here may lead to the others.
        limits::check_size(json.as_bytes())?;
        let mut draft = Draft::new(Vec::new());
        node_link::read(&bytes::tidy(json.into())?, &mut draft)?;
        settle_graph(&ReadOptions::default(), &mut draft)?;
        Ok(draft.instance)
    }

    /// The instance as node-link JSON, from which [`Instance::from_json`] gets all of it back.
    pub fn to_json(&self) -> String {
        InstanceJson::from(self).to_text()
    }

    /// This instance with the decomposition in a PACE `.td` file, which numbers the vertices from 1
    /// in the instance's order, or names them. The decomposition is checked against the three rules.
    pub fn with_decomposition(&self, td: &[u8]) -> Result<Instance, ReadError> {
        let Content::Text(text) = content(td, &ReadOptions::default(), &mut Vec::new())? else {
            return Err(ReadErrorKind::Decomposition.because("this is a workbook, not a tree decomposition"));
        };
        let decomposition = Some(td::read(row::rows(&text), self)?);
        Ok(Instance { decomposition, ..self.clone() })
    }
}
