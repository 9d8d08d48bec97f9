//! Integer programs in the files of MIP solvers. A reader makes a `Program`, and `classify` makes of that the most
//! specific instance.

mod classify;
mod exported;
mod lp;
mod lp_sections;
mod lp_tokens;
mod mps;
mod mps_statements;
mod program;
mod rows;

pub use exported::note_name;
pub use lp::read as read_lp;
pub use lp_sections::resembles as resembles_lp;
pub use mps::FORMAT as MPS;
