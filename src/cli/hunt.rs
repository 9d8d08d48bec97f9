//! `knapscope hunt`.

use super::explore::Request;
use crate::formats::Format;
use std::io::IsTerminal;
use std::time::{Duration, Instant};

use super::limits::{Solving, interrupt_on_ctrl_c, whole};
use super::output::Destination;
use super::{Done, Failure, convert, warn};
use crate::analysis::hunt::{Ending, Hunt};
use crate::model::text::counted;
use crate::model::{Instance, Problem};
use crate::solvers::{algorithms, find, solve_only};

const MOST_ITEMS: usize = 100_000;
const MOST_RANGE: i64 = 10_000_000_000_000;
pub const USUAL_TIME: Duration = Duration::from_secs(10);

const EXAMPLES: &str = "\
--time-limit and --work-limit are for the whole hunt, which takes 10 seconds without either. With --work-limit alone a seed always \
gives the same instance. Ctrl-C saves the hardest so far. If two answers contradict each other, the hunt saves that instance and \
exits with 1.

Examples:
  knapscope hunt -a combo -n 40 --range 1000 -o hard.json
  knapscope hunt -a mt2 --against minknap -n 25 --work-limit 1e8 --seed 7 -o duel.json";

/// Search for the 0-1 instance that costs an algorithm the most work
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// See `knapscope list algorithms`
    #[arg(short, long, default_value = "auto", conflicts_with = "threads")]
    algorithm: String,
    /// Search for the greatest ratio to this algorithm's work
    #[arg(long, value_name = "ALGORITHM")]
    against: Option<String>,
    /// The number of items, up to 100,000
    #[arg(short = 'n', long, default_value = "40", value_parser = whole::<usize>)]
    items: usize,
    /// The largest profit and weight, up to 10^13
    #[arg(long, value_name = "R", default_value = "1000", value_parser = whole::<i64>)]
    range: i64,
    /// Selects the sequence of instances that are tried
    #[arg(long, value_name = "S", default_value = "1")]
    seed: u64,
    /// The format [default: by the output file's ending, or json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<String>,
    /// Print no progress, and on a terminal do not draw the hunt
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    destination: Destination,
}

/// A hunt for the explorer to show, and what to do with its ending, given whether the user cut it short.
#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
pub struct Watched<'a> {
    pub hunt: Hunt,
    pub conclude: &'a dyn Fn(Ending, bool) -> Done,
}

pub fn run(args: &Args, explorer: fn(Request) -> Done) -> Done {
    if !(2..=MOST_ITEMS).contains(&args.items) || !(2..=MOST_RANGE).contains(&args.range) {
        return Err(Failure::Input(
            "a hunt takes from 2 to 100,000 items, and a range from 2 to 10^13".into(),
        ));
    }
    let format = convert::target(args.to.as_deref(), &args.destination)?;
    // Names and the format are tried on a small instance, so that a slip is told before the hunt.
    let sample =
        Instance::binary([(2, 2), (3, 3)], 4).map_err(|why| Failure::Failed(why.to_string()))?;
    for name in std::iter::once(&args.algorithm).chain(&args.against) {
        find(name, &sample).map_err(|why| match algorithms().find(|row| row.name == name) {
            Some(row) if row.problem != Problem::Binary => Failure::Input(format!(
                "a hunt makes 0-1 instances, and `{name}` solves {} ones; compare the seeds of a class with `bench --class CLASS --seeds 100 --by instance`",
                row.problem
            )),
            _ => why.into(),
        })?;
    }
    crate::formats::write(&[sample.into()], format).map_err(Failure::Input)?;
    let mut options = args.solving.options(&args.algorithm);
    if options.limits.work.is_none() {
        options = options.or_time_limit(USUAL_TIME);
    }
    let mut hunt = Hunt {
        options,
        against: args.against.clone(),
        items: args.items,
        range: args.range,
        seed: args.seed,
        solve: solve_only,
    };
    if cfg!(feature = "terminal")
        && !args.quiet
        && std::io::stdout().is_terminal()
        && std::io::stdin().is_terminal()
    {
        let conclude = |ending, is_cut_short| conclude(args, &hunt, format, ending, is_cut_short);
        return explorer(Request::Hunt(Watched {
            hunt: hunt.clone(),
            conclude: &conclude,
        }));
    }
    let interrupt = interrupt_on_ctrl_c();
    hunt.options = hunt.options.interrupt(&interrupt);
    let (is_watched, mut told) = (
        !args.quiet && std::io::stderr().is_terminal(),
        Instant::now(),
    );
    let ending = hunt.run(&mut |find, tried| {
        if is_watched && told.elapsed() >= Duration::from_secs(1) {
            told = Instant::now();
            warn(&format!(
                "After {}: {}",
                counted(tried, "instance"),
                hunt.cost(find)
            ));
        }
    })?;
    conclude(args, &hunt, format, ending, interrupt.is_raised())
}

fn conclude(args: &Args, hunt: &Hunt, format: &Format, ending: Ending, is_cut_short: bool) -> Done {
    let (instance, done) = match ending {
        Ending::Hardest(find) => {
            warn(&format!("The hardest found: {}", hunt.cost(&find)));
            (
                find.instance,
                if is_cut_short {
                    Err(Failure::INTERRUPTED)
                } else {
                    Ok(())
                },
            )
        }
        Ending::Disagreement(instance, why) => (
            instance,
            Err(Failure::Failed(format!(
                "{why}. This is a bug; please report it with the instance that was written"
            ))),
        ),
    };
    convert::deliver(&[instance.into()], format, &args.destination)?;
    done
}
