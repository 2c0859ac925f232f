//! Judging a learner's own purchase. These serve the page, and are no part of the package.

use wasm_bindgen::prelude::*;

use super::run::Run;
use super::{settings_of, to_js};

/// Judges an attempt on a run's instance and decomposition, whatever its current step.
#[wasm_bindgen(unchecked_return_type = "Assessment")]
pub fn assess(
    run: &Run,
    #[wasm_bindgen(unchecked_param_type = "Partial<Attempt>")] attempt: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&run.0.moment().assess(&settings_of(&attempt)?))
}

/// A run's decomposition in normal form, without tables, whatever its current step.
#[wasm_bindgen(js_name = normalTree, unchecked_return_type = "Tree")]
pub fn normal_tree(run: &Run) -> Result<JsValue, JsValue> {
    to_js(&run.0.moment().normal_tree())
}
