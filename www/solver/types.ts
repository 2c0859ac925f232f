/** The solver's data types, generated from Rust. */
export type * from "./pkg/bagwise.js";
