//! What several formats are written in. Nothing here knows of graphs.

pub mod entities;
pub mod json;
pub mod numbers;
pub mod tape;
pub mod words;
pub mod xml;
