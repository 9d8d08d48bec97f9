//! `knapscope inspect`.

use super::Failure;
use crate::solvers::SolveError;
use std::path::PathBuf;
use std::time::Duration;

use super::input::Input;
use super::limits::Solving;
use super::table::{Align, aligned};
use super::{Done, output};
use crate::analysis::experiments::{Experiments, experiments};
use crate::analysis::inspect::{Inspection, inspect};
use crate::model::Instance;
use crate::model::text::{counted, printable, signed, to_json};

/// How long `auto` may take to find the optimum that the bounds are compared with, unless a flag says.
pub const PATIENCE: Duration = Duration::from_secs(2);

/// Say what kind of instance this is, and why it is hard
#[derive(clap::Args)]
#[command(
    after_help = "The bounds are compared with the best that `auto` finds in 2 seconds, or within --time-limit. Each experiment has as long.\n\nExample:\n  knapscope inspect gallery:even-odd -a minknap"
)]
pub struct Args {
    /// Instance files or folders; `-` is standard input, and `gallery:NAME` is built in
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Also run this algorithm, again and again with one thing changed, to see where its work goes
    #[arg(short, long)]
    algorithm: Option<String>,
    /// Print one line of JSON for each instance
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    input: Input,
}

#[derive(serde::Serialize)]
struct Line {
    #[serde(flatten)]
    inspection: Inspection,
    #[serde(flatten)]
    tried: Option<Experiments>,
}

/// A bad file or a refused instance is reported, the others are inspected, and the exit status tells.
pub fn run(args: &Args) -> Done {
    let (mut done, mut gap) = (Ok(()), "");
    for path in &super::folders::files_in(&args.files)? {
        let entries = args
            .input
            .load_among(path, &args.files)
            .unwrap_or_else(|failure| {
                done = Err(failure.report());
                Vec::new()
            });
        for entry in entries {
            match describe(&entry.instance, args) {
                Ok(text) => output::print(
                    std::mem::replace(&mut gap, if args.json { "" } else { "\n" }).to_owned()
                        + &text,
                )?,
                Err(why @ SolveError::UnknownAlgorithm(_)) => return Err(why.into()),
                Err(why) => done = Err(Failure::from(why).report()),
            }
        }
    }
    done
}

fn describe(instance: &Instance, args: &Args) -> Result<String, SolveError> {
    let options = args.solving.options("auto").or_time_limit(PATIENCE);
    let inspection = inspect(instance, &options)?;
    let tried = args
        .algorithm
        .as_ref()
        .map(|name| experiments(instance, &options.algorithm(name), &mut |_| ()))
        .transpose()?;
    if args.json {
        return Ok(to_json(&Line { inspection, tried }) + "\n");
    }
    let ending = tried.map_or(
        "\n-a ALGORITHM finds out by experiment where that algorithm's work goes.\n".into(),
        |tried| {
            tried
                .experiments
                .iter()
                .fold("\nBy experiment:\n".to_owned(), |text, one| {
                    text + &format!("- {}\n", one.text)
                })
        },
    );
    Ok(report(instance, &inspection) + &ending)
}

fn report(instance: &Instance, inspection: &Inspection) -> String {
    let Inspection {
        name,
        problem,
        items,
        class,
        bounds,
        measures,
        diagnoses,
        ..
    } = inspection;
    let class = class
        .map(|class| format!(" · looks {class}"))
        .unwrap_or_default();
    let excess = |excess: Option<i64>| {
        excess
            .filter(|&excess| excess != 0)
            .map(|excess| signed(instance.profit_number(excess)))
            .unwrap_or_default()
    };
    let bounds: Vec<_> = bounds
        .iter()
        .map(|rung| {
            vec![
                rung.name.to_owned(),
                rung.value.grouped(),
                excess(rung.excess),
            ]
        })
        .collect();
    let measures: Vec<_> = measures
        .rows()
        .into_iter()
        .map(|(name, text)| vec![name.to_owned(), text])
        .collect();
    let diagnoses: String = diagnoses
        .iter()
        .map(|diagnosis| format!("- {}\n", diagnosis.text))
        .collect();
    let (bounds, measures) = (
        aligned(&bounds, &[Align::Left], "  "),
        aligned(&measures, &[Align::Left; 2], "  "),
    );
    format!(
        "{} · {} · {problem}{class}\n\n{bounds}\n{measures}\n{diagnoses}",
        printable(name),
        counted(items, "item")
    )
}
