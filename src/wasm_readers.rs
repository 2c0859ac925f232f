//! The door to the file readers: a WebAssembly module of its own, which the page loads for the first file.

use wasm_bindgen::prelude::*;

use crate::ReadErrorKind;
use crate::formats::InstanceJson;
use crate::js::{Loaded, instance_of, refusal, settings_of, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type { InstanceJson, Loaded, ReadOptions } from "./bagwise.js";"#;

#[wasm_bindgen]
extern "C" {
    /// A file's name and content.
    #[wasm_bindgen(typescript_type = "{ name: string; bytes: Uint8Array }")]
    pub type NamedBytes;

    #[wasm_bindgen(method, getter)]
    fn name(this: &NamedBytes) -> JsValue;

    #[wasm_bindgen(method, getter)]
    fn bytes(this: &NamedBytes) -> JsValue;
}

/// Reads a graph in any format, with at most one `.td` file. A `.td` file alone is applied to `open`.
/// Throws an `Error` that also has the fields of `ReadError`.
#[wasm_bindgen(js_name = readFiles, unchecked_return_type = "Loaded")]
pub fn read_files(
    files: Vec<NamedBytes>,
    #[wasm_bindgen(unchecked_optional_param_type = "Partial<ReadOptions>")] options: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "InstanceJson")] open: JsValue,
) -> Result<JsValue, JsValue> {
    let owned = |file: &NamedBytes| {
        let bytes: js_sys::Uint8Array =
            file.bytes().dyn_into().map_err(|_| JsError::new("a file's bytes must be a Uint8Array"))?;
        // One byte past the limit is enough to be refused.
        Ok((
            file.name().as_string().unwrap_or_default(),
            bytes.subarray(0, crate::MAX_FILE_BYTES as u32 + 1).to_vec(),
        ))
    };
    let owned: Vec<(String, Vec<u8>)> = files.iter().map(owned).collect::<Result<_, JsValue>>()?;
    let files: Vec<(&str, &[u8])> = owned.iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect();
    match crate::read_files(&files, &settings_of(&options)?) {
        Ok(reading) => to_js(&Loaded {
            instance: InstanceJson::from(&reading.instance),
            format: reading.format.into(),
            bare: reading.bare,
            notes: reading.notes,
            cost: Some(reading.cost),
            cost_choices: reading.cost_choices,
            table: reading.table,
        }),
        Err(error) if error.kind == ReadErrorKind::LoneDecomposition && !open.is_null_or_undefined() => {
            let (name, bytes) = files[0];
            let instance = instance_of(&open)?
                .with_decomposition(bytes)
                .map_err(|error| refusal(error.in_file(name)))?;
            to_js(&Loaded {
                instance: InstanceJson::from(&instance),
                format: "PACE tree decomposition".into(),
                bare: instance.root.is_none() && instance.demands.is_empty() && instance.subset.is_none(),
                notes: Vec::new(),
                cost: None,
                cost_choices: Vec::new(),
                table: None,
            })
        }
        Err(error) => Err(refusal(error)),
    }
}
