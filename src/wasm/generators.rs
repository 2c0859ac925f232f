//! Instances that are made and not read: the hardness reduction, random ones, and terminals for a bare graph.

use wasm_bindgen::prelude::*;

use crate::EdgeId;
use crate::formats::InstanceJson;
use crate::js::{argument, fault, instance_of, settings_of, to_js};
use crate::{hardness, random, suggest};

/// The network of a Min-k-CSP. Its nodes are the root, the labels and the tuples, in the order
/// given, and its demands are the constraints. Throws an `Error` that names the first fault.
#[wasm_bindgen(js_name = reduceCsp, unchecked_return_type = "InstanceJson")]
pub fn reduce_csp(#[wasm_bindgen(unchecked_param_type = "Csp")] csp: JsValue) -> Result<JsValue, JsValue> {
    let instance = hardness::reduce(&argument("CSP", &csp)?).map_err(fault)?;
    to_js(&InstanceJson::from(&instance))
}

/// The labelling that some edges of `reduceCsp`'s network stand for.
#[wasm_bindgen(js_name = readLabelling, unchecked_return_type = "Labelling")]
pub fn read_labelling(
    #[wasm_bindgen(unchecked_param_type = "Csp")] csp: JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly EdgeId[]")] edges: JsValue,
) -> Result<JsValue, JsValue> {
    let edges: Vec<EdgeId> = argument("list of edges", &edges)?;
    to_js(&hardness::labelling(&argument("CSP", &csp)?, &edges).map_err(fault)?)
}

/// A seeded random instance of a chosen treewidth, with no coordinates, whose demands can be met.
/// Throws an `Error` that names a figure out of range.
#[wasm_bindgen(js_name = randomInstance, unchecked_return_type = "InstanceJson")]
pub fn random_instance(
    #[wasm_bindgen(unchecked_optional_param_type = "Partial<Recipe>")] recipe: JsValue,
) -> Result<JsValue, JsValue> {
    let instance = random::random_instance(&settings_of(&recipe)?).map_err(fault)?;
    to_js(&InstanceJson::from(&instance))
}

/// A root and a few well-spread terminals that each have `k` disjoint paths to it, as positions in
/// `nodes`; null if there are none. Another seed gives other terminals.
#[wasm_bindgen(js_name = suggestTerminals, unchecked_return_type = "Suggestion | null")]
pub fn suggest_terminals(
    #[wasm_bindgen(unchecked_param_type = "InstanceJson")] instance: JsValue,
    k: u32,
    seed: u32,
) -> Result<JsValue, JsValue> {
    to_js(&suggest::suggest_terminals(&instance_of(&instance)?, k as usize, seed.into()))
}
