//! The browser's front door. It converts values, and holds no logic.

mod attempt;
mod files;
mod generators;
mod run;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::{Instance, Options, ReadError};

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Solves an instance to the end.
#[wasm_bindgen(unchecked_return_type = "Outcome")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "InstanceJson")] instance: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Partial<Options>")] options: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&crate::solve_in_full(&instance_of(&instance)?, &settings_of::<Options>(&options)?, |_| ()))
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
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

fn instance_of(value: &JsValue) -> Result<Instance, JsValue> {
    Instance::from_json(&value.as_string().map_or_else(|| json_of(value), Ok)?).map_err(refusal)
}

/// Options of any kind, which are the defaults if none are given.
fn settings_of<T: DeserializeOwned + Default>(value: &JsValue) -> Result<T, JsValue> {
    if value.is_null_or_undefined() {
        return Ok(T::default());
    }
    serde_json::from_str(&json_of(value)?)
        .map_err(|error| JsError::new(&format!("bad options: {error}")).into())
}

/// An `Error` with the whole message, and the fields of the `ReadError` beside it.
fn refusal(error: ReadError) -> JsValue {
    let thrown = js_sys::Error::new("");
    if let Ok(fields) = to_js(&error) {
        js_sys::Object::assign(&thrown, fields.unchecked_ref());
    }
    thrown.set_message(&error.to_string());
    thrown.into()
}
