//! Tests against published instances and optima, which are not in this repository.
//!
//! Run them with `KNAPSCOPE_DATA=FOLDER cargo test --release --test published -- --ignored`, where the folder
//! holds `data/optima.tsv` and `cases/expected.tsv`.

mod binary;
mod cases;
mod family;
mod multidimensional;
mod optima;
mod rules;
