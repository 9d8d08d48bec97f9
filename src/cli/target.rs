//! The format that a command writes instances in.

use std::io::IsTerminal;

use super::output::Destination;
use super::{Done, Failure, warn};
use crate::formats::{self, Entry, Format, find_format};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Target {
    /// The format [default: by the output file's ending, or json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
}

impl Target {
    /// The format to write, once the destination is known to be free.
    pub fn format(&self, destination: &Destination) -> Done<&'static Format> {
        let ending = destination
            .file()
            .and_then(|path| path.extension()?.to_str())
            .filter(|ending| find_format(ending).is_ok());
        let name = self.to.as_deref().or(ending).unwrap_or("json");
        let format = find_format(name).map_err(Failure::Input)?;
        if format.name == "xlsx" && destination.file().is_none() && std::io::stdout().is_terminal()
        {
            return Err(Failure::Input(
                "a workbook is not text; name a file for it with -o".into(),
            ));
        }
        destination.check(&[format.name]).map(|()| format)
    }
}

pub fn deliver(entries: &[Entry], format: &Format, destination: &Destination) -> Done {
    let bytes = formats::write(entries, format).map_err(Failure::Input)?;
    if !format.keeps_item_names() && entries.iter().any(|entry| entry.instance.has_names()) {
        warn(&format!(
            "note: `{}` has no place for the items' names",
            format.name
        ));
    }
    destination.write(bytes)
}
