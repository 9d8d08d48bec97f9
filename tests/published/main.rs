//! Tests against published instances and optima, which are not in this repository.
//!
//! Run them with `KNAPSCOPE_DATA=FOLDER cargo test --release --test published -- --ignored`, where the folder
//! holds `data/optima.tsv`, `cases/expected.tsv` and `files/expected.tsv`.

mod binary;
mod cases;
mod cutting_stock;
mod elections;
mod family;
#[cfg(feature = "cli")]
mod files;
mod multidimensional;
mod optima;
mod rules;
