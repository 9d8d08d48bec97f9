//! `knapscope reduce`.

use std::path::PathBuf;

use serde::Serialize;

use super::input::Input;
use super::inspect::PATIENCE;
use super::limits::Solving;
use super::output::{self, Destination};
use super::target::{Target, deliver};
use super::{Done, Failure, warn};
use crate::analysis::reduce::{Method, reduce};
use crate::model::Decimal;
use crate::model::text::to_json;

const EXAMPLES: &str = "\
The optimum of what is written, plus `offset`, is the optimum of FILE. dembo-hammer lets `auto` look for a good solution for 2 \
seconds, or within --time-limit.

Example:
  knapscope reduce gallery:balev -a balev -o rest.lp";

/// Write what is left of an instance once a reduction has fixed items, and print those as JSON
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A 0-1 or multidimensional instance; `-` is standard input, and `gallery:NAME` is built in
    file: PathBuf,
    /// The reduction [default: dembo-hammer for one constraint, balev for several]
    #[arg(short, long)]
    algorithm: Option<Method>,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

/// Items are numbered from 1, as in the original.
#[derive(Serialize)]
struct Account {
    fixed: Vec<Fixing>,
    offset: Decimal,
    /// The original number of each item that is written.
    left: Vec<usize>,
}

#[derive(Serialize)]
struct Fixing {
    item: usize,
    x: u64,
}

pub fn run(args: &Args) -> Done {
    if args.destination.file().is_none() {
        return Err(Failure::Input(
            "name a file for the reduced instance with -o; the fixed items go to standard output"
                .into(),
        ));
    }
    let format = args.target.format(&args.destination)?;
    let instance = args.input.load_one(&args.file)?;
    let mut options = args.solving.options("auto");
    if instance.is_plain() && args.algorithm != Some(Method::Balev) && options.limits.work.is_none()
    {
        options = options.or_time_limit(PATIENCE);
    }
    let rest = reduce(&instance, args.algorithm, &options)?;
    let fixings = (0..)
        .zip(&rest.packed)
        .filter(|(item, _)| rest.items.binary_search(item).is_err());
    let account = Account {
        fixed: fixings
            .map(|(item, &x)| Fixing { item: item + 1, x })
            .collect(),
        offset: instance.profit_number(rest.value),
        left: rest.items.iter().map(|item| item + 1).collect(),
    };
    let entries = [rest.instance.into()];
    if account.left.is_empty() {
        warn("note: every item is fixed, so the offset is the optimum");
    }
    if account.left.is_empty() && crate::formats::write(&entries, format).is_err() {
        warn(&format!(
            "note: no file is written, since `{}` cannot hold an instance without items",
            format.name
        ));
    } else {
        deliver(&entries, format, &args.destination)?;
    }
    output::print(to_json(&account) + "\n")
}
