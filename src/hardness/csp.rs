//! An instance of Min-k-CSP, and what can be wrong with one.

use std::fmt;

use serde::Deserialize;

const MAX_VARIABLES: usize = 64;
const MAX_LABELS: usize = 32;
const MAX_CONSTRAINTS: usize = 128;
const MAX_TUPLES: usize = 64;
const MAX_ARITY: usize = 8;
const MAX_LETTERS: usize = 24;

/// Choose as few labels as possible, any number for each variable, so that every constraint has a
/// tuple whose labels are all chosen. With two variables to a constraint, this is Label Cover.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct Csp {
    pub variables: Vec<CspVariable>,
    pub constraints: Vec<CspConstraint>,
}

/// A variable, and the labels that it can take.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct CspVariable {
    pub name: String,
    pub labels: Vec<String>,
}

/// The combinations of labels that some variables may take.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct CspConstraint {
    /// Positions among the variables, from 0.
    pub variables: Vec<usize>,
    /// Each accepted tuple has, for each of those variables, the position of one of its labels.
    pub tuples: Vec<Vec<usize>>,
}

/// Why a Min-k-CSP cannot be reduced, or its labelling cannot be read. `place` names a part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CspError {
    Empty { place: String, item: &'static str },
    TooMany { place: String, item: &'static str, count: usize, most: usize },
    Repeated { place: String, item: &'static str, positions: [usize; 2] },
    Unknown { place: String, item: &'static str, position: usize, count: usize },
    TupleLength { place: String, length: usize, arity: usize },
    NoSuchEdge { edge: usize },
}

impl fmt::Display for CspError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CspError::Empty { place, item } => write!(f, "{place} needs at least one {item}"),
            CspError::TooMany { place, item, count, most } => {
                write!(f, "{place} has {count} {item}s, and the limit is {most}")
            }
            CspError::Repeated { place, item, positions: [first, second] } => {
                write!(f, "in {place}, {item}s {} and {} are the same", first + 1, second + 1)
            }
            CspError::Unknown { place, item, position, count } => {
                write!(
                    f,
                    "{place} asks for the {item} at position {position}, but they run from 0 to {}",
                    count - 1
                )
            }
            CspError::TupleLength { place, length, arity } => {
                write!(f, "{place} needs one label for each of the {arity} variables, and has {length}")
            }
            CspError::NoSuchEdge { edge } => write!(f, "the network of these constraints has no edge {edge}"),
        }
    }
}

impl std::error::Error for CspError {}

impl Csp {
    pub(super) fn validate(&self) -> Result<(), CspError> {
        let names: Vec<&str> = self.variables.iter().map(|variable| &*variable.name).collect();
        check_list("the problem", "variable", &names, MAX_VARIABLES)?;
        for (position, variable) in self.variables.iter().enumerate() {
            let letters = |text: &str| text.trim().chars().count().min(1) * text.chars().count();
            let place = format!("the name of variable {}", position + 1);
            check_count(&place, "character", letters(&variable.name), MAX_LETTERS)?;
            let place = format!("variable {}", variable.name);
            check_list(&place, "label", &variable.labels, MAX_LABELS)?;
            for (position, label) in variable.labels.iter().enumerate() {
                check_count(
                    &format!("label {} of {place}", position + 1),
                    "character",
                    letters(label),
                    MAX_LETTERS,
                )?;
            }
        }
        check_count("the problem", "constraint", self.constraints.len(), MAX_CONSTRAINTS)?;
        for (position, CspConstraint { variables, tuples }) in self.constraints.iter().enumerate() {
            let place = format!("constraint C{}", position + 1);
            check_list(&place, "variable", variables, MAX_ARITY)?;
            variables
                .iter()
                .try_for_each(|&variable| check_position(&place, "variable", variable, names.len()))?;
            check_list(&place, "accepted tuple", tuples, MAX_TUPLES)?;
            for (position, tuple) in tuples.iter().enumerate() {
                let place = format!("tuple {} of {place}", position + 1);
                if tuple.len() != variables.len() {
                    return Err(CspError::TupleLength { place, length: tuple.len(), arity: variables.len() });
                }
                for (&label, &variable) in tuple.iter().zip(variables) {
                    check_position(&place, "label", label, self.variables[variable].labels.len())?;
                }
            }
        }
        Ok(())
    }
}

fn check_count(place: &str, item: &'static str, count: usize, most: usize) -> Result<(), CspError> {
    match count {
        0 => Err(CspError::Empty { place: place.into(), item }),
        _ if count > most => Err(CspError::TooMany { place: place.into(), item, count, most }),
        _ => Ok(()),
    }
}

/// A list has from 1 to `most` items, all different.
fn check_list<T: PartialEq>(
    place: &str,
    item: &'static str,
    list: &[T],
    most: usize,
) -> Result<(), CspError> {
    check_count(place, item, list.len(), most)?;
    let twin = |second| Some([list[..second].iter().position(|first| *first == list[second])?, second]);
    let repeated = (0..list.len()).find_map(twin);
    repeated.map_or(Ok(()), |positions| Err(CspError::Repeated { place: place.into(), item, positions }))
}

fn check_position(place: &str, item: &'static str, position: usize, count: usize) -> Result<(), CspError> {
    if position < count {
        Ok(())
    } else {
        Err(CspError::Unknown { place: place.into(), item, position, count })
    }
}
