//! Files: text decoding, format detection, one file per format, traces and the built-in gallery.

mod adjust;
mod coursera;
mod decode;
mod error;
mod flags;
mod format;
pub mod gallery;
mod jooken;
mod json;
mod kplib;
mod lp;
mod mknap2;
mod mobkp;
mod multiple;
mod options;
mod orlib;
mod pisinger;
mod qkp;
mod read;
mod round;
mod rules;
mod scan;
mod sheet;
mod table;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "cli"))]
pub mod trace;
mod ukp;

#[cfg(feature = "cli")]
pub use decode::decode;
pub use error::ReadError;
pub use flags::Flag;
pub use format::{Entry, Format};
pub use options::{Blanks, DecimalMark, ReadOptions, Setting, Totals};
#[cfg(feature = "cli")]
pub use read::read_file;
#[cfg(feature = "terminal")]
pub use read::stem;
pub use read::{Document, open, read, read_document};
#[cfg_attr(not(test), allow(unused_imports))]
pub use rules::parse_rule;
#[cfg(feature = "terminal")]
pub use rules::with_rules;
#[cfg(feature = "cli")]
pub use sheet::{Answer, Cell, csv_line, solution_csv};
#[allow(unused_imports)]
pub use sheet::{Grid, Role, grid};
pub use sheet::{Table, Typed};
pub use table::{FORMATS, find_format, write};

/// `writeln!` to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($argument:tt)*) => {{
        use std::fmt::Write as _;
        let _ = writeln!($text, $($argument)*);
    }};
}
pub(crate) use put;

/// The values with `between` between them.
pub fn joined<T: std::fmt::Display>(values: impl IntoIterator<Item = T>, between: &str) -> String {
    values
        .into_iter()
        .map(|value| value.to_string())
        .collect::<Vec<_>>()
        .join(between)
}
