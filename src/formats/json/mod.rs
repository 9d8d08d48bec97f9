//! Our own format, which holds every problem. The fields in use decide which.

mod items;
mod plain;
mod read;
mod rules;
mod write;

use super::Format;
use super::format::{Reader, Writer};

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
    reader: Reader::Text(|text, _| read(text)),
    holds: |_| true,
    writer: Writer::Many(write::write),
};
