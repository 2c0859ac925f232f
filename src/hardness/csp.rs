//! An instance of Min-k-CSP, and its check.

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

impl Csp {
    /// The error names the first fault.
    pub(super) fn validate(&self) -> Result<(), String> {
        let names: Vec<&str> = self.variables.iter().map(|variable| &*variable.name).collect();
        check_list("the problem", "variable", &names, MAX_VARIABLES)?;
        for (position, variable) in self.variables.iter().enumerate() {
            let letters = |text: &str| text.trim().chars().count().min(1) * text.chars().count();
            let place = format!("the name of variable {}", position + 1);
            check_count(&place, "character", letters(&variable.name), MAX_LETTERS)?;
            let place = format!("variable {}", variable.name);
            check_list(&place, "label", &variable.labels, MAX_LABELS)?;
            for (position, label) in variable.labels.iter().enumerate() {
                let place = format!("label {} of {place}", position + 1);
                check_count(&place, "character", letters(label), MAX_LETTERS)?;
            }
        }
        check_count("the problem", "constraint", self.constraints.len(), MAX_CONSTRAINTS)?;
        for (position, CspConstraint { variables, tuples }) in self.constraints.iter().enumerate() {
            let place = format!("constraint C{}", position + 1);
            check_list(&place, "variable", variables, MAX_ARITY)?;
            for &variable in variables {
                check_position(&place, "variable", variable, names.len())?;
            }
            check_list(&place, "accepted tuple", tuples, MAX_TUPLES)?;
            for (position, tuple) in tuples.iter().enumerate() {
                let place = format!("tuple {} of {place}", position + 1);
                let (length, arity) = (tuple.len(), variables.len());
                if length != arity {
                    return Err(format!(
                        "{place} needs one label for each of the {arity} variables, and has {length}"
                    ));
                }
                for (&label, &variable) in tuple.iter().zip(variables) {
                    check_position(&place, "label", label, self.variables[variable].labels.len())?;
                }
            }
        }
        Ok(())
    }
}

fn check_count(place: &str, item: &str, count: usize, most: usize) -> Result<(), String> {
    match count {
        0 => Err(format!("{place} needs at least one {item}")),
        _ if count > most => Err(format!("{place} has {count} {item}s, and the limit is {most}")),
        _ => Ok(()),
    }
}

/// A list has from 1 to `most` items, all different.
fn check_list<T: PartialEq>(place: &str, item: &str, list: &[T], most: usize) -> Result<(), String> {
    check_count(place, item, list.len(), most)?;
    let twin = |second| Some([list[..second].iter().position(|first| *first == list[second])?, second]);
    match (0..list.len()).find_map(twin) {
        Some([a, b]) => Err(format!("in {place}, {item}s {} and {} are the same", a + 1, b + 1)),
        None => Ok(()),
    }
}

fn check_position(place: &str, item: &str, position: usize, count: usize) -> Result<(), String> {
    if position < count {
        Ok(())
    } else {
        Err(format!(
            "{place} asks for the {item} at position {position}, but they run from 0 to {}",
            count - 1
        ))
    }
}
