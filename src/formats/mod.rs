//! Files: text decoding, format detection, one file per format, traces and the built-in gallery.

mod coursera;
mod decode;
mod error;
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
mod scan;
mod sheet;
mod table;
#[cfg(test)]
mod tests;
pub mod trace;
mod ukp;

pub use decode::decode;
pub use error::ReadError;
pub use format::{Entry, Format};
pub use options::{Blanks, DecimalMark, ReadOptions, Setting, Totals};
pub use read::{Document, open, read, read_document, read_file, stem};
pub use sheet::{Cell, Typed, csv_line, solution_csv};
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
