//! What the caller may choose about a file, and what it is told in return.

use serde::{Deserialize, Serialize};

use crate::instance::{Connectivity, Instance};

/// Choices that complete a file, or overrule what would be assumed about it.
///
/// A vertex is named by its id or, failing that, by its label.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReadOptions {
    /// The root, in place of the file's common root.
    pub root: Option<String>,
    /// The terminals, in place of the file's demands.
    pub terminals: Option<Terminals>,
    /// The number of disjoint paths for every demand.
    pub k: Option<u32>,
    /// What the paths may not share.
    pub connectivity: Option<Connectivity>,
    /// What an edge costs: the name of an attribute, or `@globe`, `@plane` or `@unit`.
    pub cost: Option<String>,
    /// Whether a graph that is listed wholly in both directions keeps two parallel edges for each pair.
    pub keep_both_directions: bool,
    /// What the first row of an edge list or a table is.
    pub first_row: Option<FirstRow>,
    /// Whether a comma in a table's numbers is the decimal mark, and not a separator of thousands.
    pub decimal_comma: Option<bool>,
    /// The code page of a file that is not Unicode, such as `windows-1250`.
    pub encoding: Option<String>,
}

/// The vertices that must each be joined to the root.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Terminals {
    /// Every vertex but the root.
    All,
    /// These vertices.
    Named(Vec<String>),
}

/// What the first row of an edge list or a table is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FirstRow {
    /// The names of the columns.
    Header,
    /// The number of vertices, then the number of edges.
    Counts,
    /// An edge like the rest.
    Edge,
}

/// An instance, and how it was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// What the file holds, with the options applied.
    pub instance: Instance,
    /// The name of the format, such as `GraphML`.
    pub format: &'static str,
    /// Whether this is only a graph, which needs a root and terminals before it can be solved.
    pub bare: bool,
    /// What was assumed or left out.
    pub notes: Vec<Note>,
    /// What the edges cost.
    pub cost: CostChoice,
    /// The other things that they could cost.
    pub cost_choices: Vec<CostChoice>,
}

/// One way to give each edge a cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CostChoice {
    /// The value of [`ReadOptions::cost`] that takes it.
    pub id: String,
    /// A few words for a menu.
    pub text: String,
}

/// Something that was assumed about a file, or left out of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// An English sentence.
    pub text: String,
    /// The other ways to read the file on this point.
    pub alternatives: Vec<Alternative>,
}

/// Another way to read a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Alternative {
    /// A few words for a button.
    pub text: String,
    /// The options to read the file with: those of this reading, with one changed.
    pub options: ReadOptions,
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum NoteKind {
    /// The code page of a file that is not Unicode.
    Encoding,
    /// How the rows and columns of a table were taken.
    Layout,
    /// How numbers are spelt.
    Numbers,
    /// Where the costs come from.
    Cost,
    /// Directions were dropped.
    Directions,
    /// A graph that is listed in both directions.
    BothDirections,
    /// Loops, parallel edges, or several components.
    Shape,
    /// Which vertex a name means.
    Names,
    /// Vertices without a position.
    Positions,
    /// Where the root and the demands come from.
    Demands,
    /// A part of the file that was left out.
    Ignored,
}

impl Note {
    /// Offers the reading that `change` makes of `options`.
    pub(super) fn offer(&mut self, text: &str, options: &ReadOptions, change: impl FnOnce(&mut ReadOptions)) {
        let mut options = options.clone();
        change(&mut options);
        self.alternatives.push(Alternative { text: text.to_owned(), options });
    }
}

/// Adds a note, and returns it so that alternatives can be offered.
pub(super) fn note(notes: &mut Vec<Note>, kind: NoteKind, text: impl Into<String>) -> &mut Note {
    notes.push_mut(Note { kind, text: text.into(), alternatives: Vec::new() })
}
