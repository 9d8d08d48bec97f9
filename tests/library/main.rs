//! The crate as a program uses it.

mod building;
mod files;
mod first_release;
mod reusing;
mod runs;
