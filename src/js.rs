//! Values on their way to and from JavaScript, for both WebAssembly modules.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::formats::InstanceJson;
use crate::{CostChoice, Instance, Note, Preview, ReadError};

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// An instance as it was read, with what was assumed on the way.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(
    not(feature = "wasm-readers"),
    expect(dead_code, reason = "the solver's module declares all types")
)]
pub struct Loaded {
    pub instance: InstanceJson,
    /// The name of the file's format.
    pub format: String,
    /// Whether the file held a graph and no demands.
    pub bare: bool,
    pub notes: Vec<Note>,
    /// What was taken as the cost; none if only a decomposition was read.
    pub cost: Option<CostChoice>,
    /// What else could be.
    pub cost_choices: Vec<CostChoice>,
    /// If the file is a table: its first rows, and how they were read.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub table: Option<Preview>,
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// A value as JSON text. Going through the text gives an object the same checks and messages as a file.
fn json_of(value: &JsValue) -> Result<String, JsValue> {
    // JSON would turn NaN and Infinity into null, which reads as "not given".
    let replacer =
        Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(|_, value: JsValue| match value.as_f64() {
            Some(number) if !number.is_finite() => number.to_string().into(),
            _ => value,
        });
    Ok(js_sys::JSON::stringify_with_replacer(value, replacer.as_ref())?.as_string().unwrap_or_default())
}

pub fn instance_of(value: &JsValue) -> Result<Instance, JsValue> {
    Instance::from_json(&value.as_string().map_or_else(|| json_of(value), Ok)?).map_err(refusal)
}

/// Options of any kind, which are the defaults if none are given.
pub fn settings_of<T: DeserializeOwned + Default>(value: &JsValue) -> Result<T, JsValue> {
    if value.is_null_or_undefined() { Ok(T::default()) } else { argument("options", value) }
}

pub fn argument<T: DeserializeOwned>(what: &str, value: &JsValue) -> Result<T, JsValue> {
    serde_json::from_str(&json_of(value)?).map_err(|error| fault(format!("bad {what}: {error}")))
}

pub fn fault(message: String) -> JsValue {
    JsError::new(&message).into()
}

/// An `Error` with the whole message, and the fields of the `ReadError` beside it.
pub fn refusal(error: ReadError) -> JsValue {
    let thrown = js_sys::Error::new("");
    if let Ok(fields) = to_js(&error) {
        js_sys::Object::assign(&thrown, fields.unchecked_ref());
    }
    thrown.set_message(&error.to_string());
    thrown.into()
}
