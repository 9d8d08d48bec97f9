//! `knapscope convert`.

use std::path::PathBuf;

use super::Done;
use super::input::Input;
use super::output::Destination;
use super::target::{Target, deliver};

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
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Done {
    let format = args.target.format(&args.destination)?;
    deliver(&args.input.load(&args.file)?, format, &args.destination)
}
