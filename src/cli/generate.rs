//! `knapscope generate`.

use super::Done;
use super::limits::whole;
use super::output::Destination;
use super::target::{Target, deliver};
use crate::generate::Recipe;

const EXAMPLES: &str = "\
Examples:
  knapscope generate strongly-correlated -n 1000 --range 10000 --seed 7 -o hard.json
  knapscope generate chu-beasley -n 100 -m 5 --fill 0.25 --to orlib";

/// Write an instance of a class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// See `knapscope list classes`
    class: String,
    /// The number of items
    #[arg(short = 'n', long, value_parser = whole::<usize>)]
    items: usize,
    #[command(flatten)]
    draw: Draw,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    destination: Destination,
}

/// The parameters that every class takes.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Draw {
    /// The number of constraints, knapsacks or groups, for the classes that have them
    #[arg(short = 'm', long, value_name = "M", value_parser = whole::<usize>)]
    constraints: Option<usize>,
    /// The largest weight [default: the class's own, mostly 1000]
    #[arg(long, value_name = "R", value_parser = whole::<i64>)]
    range: Option<i64>,
    /// Selects the instance; one seed gives the same one everywhere [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The capacity as a share of the total weight [default: the class's own, mostly 0.5]
    #[arg(long, value_name = "SHARE")]
    fill: Option<f64>,
}

impl Draw {
    pub fn recipe(&self, class: &str, items: usize) -> Recipe {
        let Self {
            constraints,
            range,
            seed,
            fill,
        } = *self;
        Recipe {
            class: class.to_owned(),
            items,
            range,
            seed: seed.unwrap_or(1),
            fill,
            constraints,
        }
    }
}

pub fn run(args: &Args) -> Done {
    let format = args.target.format(&args.destination)?;
    let instance = args.draw.recipe(&args.class, args.items).generate()?;
    deliver(&[instance.into()], format, &args.destination)
}
