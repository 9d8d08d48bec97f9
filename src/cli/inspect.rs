//! `knapscope inspect`.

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
    /// The instance file; `-` is standard input, and `gallery:NAME` is built in
    file: PathBuf,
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

pub fn run(args: &Args) -> Done {
    let options = args.solving.options("auto").or_time_limit(PATIENCE);
    for (index, entry) in args.input.load(&args.file)?.iter().enumerate() {
        let inspection = inspect(&entry.instance, &options)?;
        let tried = args
            .algorithm
            .as_ref()
            .map(|name| experiments(&entry.instance, &options.clone().algorithm(name)))
            .transpose()?;
        let gap = if index > 0 { "\n" } else { "" };
        output::print(if args.json {
            to_json(&Line { inspection, tried }) + "\n"
        } else {
            let sentences = tried
                .iter()
                .flat_map(|tried| &tried.experiments)
                .map(|one| format!("- {}\n", one.text));
            let heading = if tried.is_some() {
                "\nBy experiment:\n"
            } else {
                ""
            };
            gap.to_owned()
                + &report(&entry.instance, &inspection)
                + heading
                + &sentences.collect::<String>()
        })?;
    }
    Ok(())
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
