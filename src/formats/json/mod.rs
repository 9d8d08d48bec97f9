//! Our own format, which holds every problem. The fields in use decide which.

mod arrays;
mod foreign;
mod items;
mod objective;
mod plain;
mod raw;
mod read;
mod respelling;
mod rules;
mod write;

use super::format::{Columns, Reader, Reading, Writer};
use super::{Flag, Format, ReadOptions};

pub use read::read;
pub use write::write_one;

/// The newest version of the layout.
const VERSION: u64 = 1;

pub const FORMAT: Format = Format {
    name: "json",
    summary: "knapscope's own; holds every problem",
    resembles: |text| {
        let text = text.trim_start();
        text.starts_with('{')
            || text
                .strip_prefix('[')
                .is_some_and(|rest| !rest.trim_start().starts_with(char::is_alphabetic))
    },
    columns: Columns::Fields,
    reader: Reader::Text(read_any),
    holds: |_| true,
    writer: Writer::Many(write::write),
};

/// Our own spelling is tried first, because it is read as a stream and several times faster.
fn read_any(text: &str, options: &ReadOptions) -> Reading {
    if options.flags().iter().any(Flag::names_field) {
        return foreign::read(text, None, options);
    }
    read(text).or_else(|why| foreign::read(text, Some(why), options))
}
