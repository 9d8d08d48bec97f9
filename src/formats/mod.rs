//! Files: text decoding, format detection, one file per format, traces and the built-in gallery.

mod adjust;
mod ampl;
mod arithmetic;
mod binpack;
mod coursera;
mod decode;
mod detect;
mod dzn;
mod error;
mod fields;
mod flags;
mod format;
pub mod gallery;
mod gzip;
mod jooken;
mod json;
mod kplib;
mod layout;
mod linear;
mod lp;
mod mknap2;
mod mmkp;
mod mobkp;
mod multiple;
mod note;
mod obey;
mod options;
mod orlib;
mod pabulib;
#[cfg(feature = "cli")]
pub mod patterns;
mod pisinger;
mod qkp;
mod read;
#[cfg(any(test, feature = "cli"))]
pub mod remedy;
mod round;
mod rules;
mod scan;
mod sheet;
mod stanford;
mod table;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "cli"))]
pub mod trace;
mod ttp;
mod ukp;

#[cfg(feature = "cli")]
pub use decode::decode;
pub use error::ReadError;
pub use flags::Flag;
pub use format::{Entry, Format};
#[cfg(feature = "cli")]
pub use gzip::unpacked;
pub use options::{Blanks, DecimalMark, ReadOptions, Setting, Totals};
#[cfg(any(test, feature = "terminal"))]
pub use read::fitting_layouts;
#[cfg(feature = "cli")]
pub use read::read_file;
#[cfg(feature = "cli")]
pub use read::stem;
pub use read::{Document, open, read, read_document};
#[cfg(any(test, feature = "terminal"))]
pub use rules::parse_rule;
#[cfg(feature = "terminal")]
pub use rules::with_rules;
#[cfg(feature = "cli")]
pub use sheet::{Answer, Cell, csv_line, solution_csv};
#[cfg(any(test, feature = "terminal"))]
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

/// Writes a line `profit weight` for each item.
fn put_pairs(instance: &crate::model::Instance, text: &mut String) {
    instance
        .numbers()
        .for_each(|(profit, weight)| put!(text, "{profit} {weight}"));
}

/// The values with `between` between them.
pub fn joined<T: std::fmt::Display>(values: impl IntoIterator<Item = T>, between: &str) -> String {
    values
        .into_iter()
        .map(|value| value.to_string())
        .collect::<Vec<_>>()
        .join(between)
}
