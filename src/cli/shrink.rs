//! `knapscope shrink`.

use std::path::PathBuf;

use super::input::Input;
use super::limits::{Solving, interrupt_on_ctrl_c, whole};
use super::output::Destination;
use super::target::{Target, deliver};
use super::{Done, Failure, warn};
use crate::analysis::shrink::shrink;
use crate::model::text::{counted, grouped};

const EXAMPLES: &str = "\
--time-limit is for the whole search. It and Ctrl-C end the search with the smallest instance so far.

Example:
  knapscope shrink gallery:even-odd -a minknap --work 20000 -o small.json";

/// Cut a hard instance down to a small one that is still hard
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance file; `-` is standard input, and `gallery:NAME` is built in
    file: PathBuf,
    /// See `knapscope list algorithms`
    #[arg(short, long, default_value = "auto")]
    algorithm: String,
    /// The least work that the algorithm must still need
    #[arg(long, value_name = "W", value_parser = whole::<u64>, conflicts_with_all = ["work_limit", "threads"])]
    work: u64,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Done {
    let format = args.target.format(&args.destination)?;
    let instance = args.input.load_one(&args.file)?;
    // A format that cannot hold the instance is refused before the search.
    crate::formats::write(&[instance.clone().into()], format).map_err(Failure::Input)?;
    let interrupt = interrupt_on_ctrl_c();
    let options = args.solving.options(&args.algorithm).interrupt(&interrupt);
    let (smallest, stopped) = shrink(&instance, args.work, &options)?;
    let ending = stopped
        .map(|stop| format!(" The search was stopped by {}.", stop.cause()))
        .unwrap_or_default();
    warn(&format!(
        "From {} to {}; {} still needs at least {} units of work.{ending}",
        counted(instance.item_count(), "item"),
        grouped(smallest.item_count()),
        args.algorithm,
        grouped(args.work)
    ));
    deliver(&[smallest.into()], format, &args.destination)?;
    if interrupt.is_raised() {
        Err(Failure::INTERRUPTED)
    } else {
        Ok(())
    }
}
