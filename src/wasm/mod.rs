//! The browser's front door. It converts values, and holds no logic.

mod attempt;
mod generators;
mod run;

use wasm_bindgen::prelude::*;

use crate::Options;
use crate::js::{instance_of, settings_of, to_js};

/// Solves an instance to the end.
#[wasm_bindgen(unchecked_return_type = "Outcome")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "InstanceJson")] instance: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Partial<Options>")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let (instance, options) = (instance_of(&instance)?, settings_of::<Options>(&options)?);
    to_js(&crate::solve_in_full(&instance, &options, |_| std::ops::ControlFlow::Continue(())))
}

/// An instance in the form in which it is written. Throws an `Error` that names its first fault.
#[wasm_bindgen(js_name = checkInstance, unchecked_return_type = "InstanceJson")]
pub fn check_instance(
    #[wasm_bindgen(unchecked_param_type = "object")] instance: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&crate::formats::InstanceJson::from(&instance_of(&instance)?))
}
