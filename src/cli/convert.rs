//! `knapscope convert`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::input::Input;
use super::output::Destination;
use super::{Done, Failure, warn};
use crate::formats::{self, Entry, Format, find_format};

const EXAMPLES: &str = "\
Examples:
  knapscope convert projects.xlsx --capacity 48 --to json
  knapscope convert mknapcb1.txt --index 3 --to lp -o third.lp";

/// Write an instance in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance file; `-` is standard input
    file: PathBuf,
    /// The format [default: by the output file's ending, or json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Done {
    let format = target(args.to.as_deref(), &args.destination)?;
    deliver(&args.input.load(&args.file)?, format, &args.destination)
}

/// The format to write, once the destination is known to be free.
pub fn target(named: Option<&str>, destination: &Destination) -> Done<&'static Format> {
    let ending = destination
        .file()
        .and_then(|path| path.extension()?.to_str())
        .filter(|ending| find_format(ending).is_ok());
    let format = find_format(named.or(ending).unwrap_or("json")).map_err(Failure::Input)?;
    if format.name == "xlsx" && destination.file().is_none() && std::io::stdout().is_terminal() {
        return Err(Failure::Input(
            "a workbook is not text; name a file for it with -o".into(),
        ));
    }
    destination.check(&[format.name]).map(|()| format)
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
