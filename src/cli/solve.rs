//! `knapscope solve`.

use crate::formats::Answer;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use super::input::Input;
use super::limits::{Solving, interrupt_on_ctrl_c};
use super::output::{self, Destination};
use super::{Done, Failure, check, summary, top, warn, watching};
use crate::analysis::what_if::{Pins, best_packings};
use crate::formats::{Entry, solution_csv};
use crate::model::text::to_json;
use crate::progress::{Outcome, Status, default_memory_limit};
use crate::solvers::{self, Options, SolveError};

const EXAMPLES: &str = "\
Examples:
  knapscope solve projects.csv --capacity 48
  knapscope solve projects.xlsx --profit NPV --weight Cost --weight Staff --capacity 900 --capacity 12
  knapscope solve hard.json -a minknap --time-limit 10 --json
  knapscope solve hard.json --trace run.jsonl && knapscope replay run.jsonl";

/// Find the best selection
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Instance files or folders; `-` is standard input, and `gallery:NAME` is built in
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// See `knapscope list algorithms`
    #[arg(short, long, default_value = "auto")]
    algorithm: String,
    /// Print one line of JSON for each instance
    #[arg(long)]
    json: bool,
    /// Print the chosen items as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also find the K best selections; the time limit is for all of them together
    #[arg(long, value_name = "K", conflicts_with = "csv", value_parser = clap::value_parser!(u16).range(1..=10_000))]
    top: Option<u16>,
    /// Begin from the solution in this result, as `solve --json` prints it
    #[arg(long, value_name = "RESULT", conflicts_with = "top")]
    start: Option<PathBuf>,
    /// Record the run for `knapscope replay`
    #[arg(long, value_name = "OUT")]
    trace: Option<PathBuf>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Summary,
    Json,
    /// The chosen items alone.
    Csv,
    /// The whole sheet with the choice, the totals and the rules.
    AnswerCsv,
    AnswerXlsx,
}
impl Args {
    fn style(&self) -> Style {
        match self
            .destination
            .file()
            .and_then(|path| Some(path.extension()?.to_str()?.to_lowercase()))
            .as_deref()
        {
            _ if self.json => Style::Json,
            _ if self.csv => Style::Csv,
            Some("json" | "jsonl") => Style::Json,
            Some("csv") => Style::AnswerCsv,
            Some("xlsx") => Style::AnswerXlsx,
            _ => Style::Summary,
        }
    }
}

/// A bad file or a refused instance is reported, the others are solved, and the exit status tells.
pub fn run(args: &Args) -> Done {
    let endings = ["csv", "json", "txt", "xlsx"];
    args.destination
        .check(&endings[..if args.json || args.csv { 3 } else { 4 }])?;
    let (mut entries, mut done) = (Vec::new(), Ok(()));
    for path in &super::folders::files_in(&args.files)? {
        match args.input.load_among(path, &args.files) {
            Ok(mut more) => entries.append(&mut more),
            Err(failure) => done = Err(failure.report()),
        }
    }
    if entries.len() > 1
        && (args.trace.is_some() || !matches!(args.style(), Style::Summary | Style::Json))
    {
        return Err(Failure::Input(format!(
            "a trace, a CSV result or a workbook is of one instance, and there are {}; choose with --index",
            entries.len()
        )));
    } else if let Some(Err(why @ SolveError::UnknownAlgorithm(_))) = entries
        .first()
        .map(|first| solvers::find(&args.algorithm, &first.instance))
    {
        return Err(why.into());
    }
    let mut options = args.solving.options(&args.algorithm);
    if let Some(path) = &args.start {
        if entries.len() > 1 {
            return Err(Failure::Input(format!(
                "a start is for one instance, and there are {}; choose with --index",
                entries.len()
            )));
        }
        options.given.start = Some(check::only_solution(path)?);
    }
    let interrupt = interrupt_on_ctrl_c();
    let mut kept = Vec::new();
    solve_in_order(
        &entries,
        args,
        options.interrupt(&interrupt),
        |index, text| {
            let gap = if index > 0 && args.style() == Style::Summary {
                "\n"
            } else {
                ""
            };
            match text {
                Ok(text) if args.destination.file().is_some() => {
                    kept.extend(gap.bytes().chain(text))
                }
                Ok(text) => output::print([gap.as_bytes(), &text].concat())?,
                Err(Failure::Input(why)) if entries.len() > 1 => {
                    done = Err(
                        Failure::Input(format!("{}: {why}", entries[index].instance.name()))
                            .report(),
                    )
                }
                Err(failure) => done = Err(failure.report()),
            }
            Ok(())
        },
    )?;
    if !kept.is_empty() {
        args.destination.write(kept)?;
    }
    if interrupt.is_raised() {
        Err(Failure::INTERRUPTED)
    } else {
        done
    }
}

/// Shares the instances, and the memory limit, over the threads, and delivers each one's text in the given order.
fn solve_in_order(
    entries: &[Entry],
    args: &Args,
    mut options: Options,
    mut deliver: impl FnMut(usize, Done<Vec<u8>>) -> Done,
) -> Done {
    let workers = args.solving.threads().min(entries.len());
    if workers > 1 {
        let share = options.limits.memory.unwrap_or_else(default_memory_limit) / workers as u64;
        options = options.threads(1).memory_limit(share);
    }
    let (next, interrupt) = (AtomicUsize::new(0), &options.limits.interrupt);
    let take = || {
        Some(next.fetch_add(1, Ordering::Relaxed))
            .filter(|&index| index < entries.len() && (index == 0 || !interrupt.is_raised()))
    };
    let work = |index: usize| {
        (
            index,
            solve_one(&entries[index], args, &options, workers == 1),
        )
    };
    if workers <= 1 {
        return std::iter::from_fn(take)
            .map(work)
            .try_for_each(|(index, text)| deliver(index, text));
    }
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, workers) {
            scope.spawn(move || {
                std::iter::from_fn(take)
                    .map(work)
                    .try_for_each(|result| sender.send(result))
            });
        }
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (index, text) in results {
            waiting.insert(index, text);
            while let Some(text) = waiting.remove(&due) {
                deliver(due, text).inspect_err(|_| interrupt.raise())?;
                due += 1;
            }
        }
        waiting
            .into_iter()
            .try_for_each(|(index, text)| deliver(index, text))
    })
}

fn solve_one(entry: &Entry, args: &Args, options: &Options, alone: bool) -> Done<Vec<u8>> {
    let trace = args
        .trace
        .as_deref()
        .map(|path| (path, args.destination.force));
    let outcome = watching::solve(&entry.instance, options, trace, alone)?;
    let Some(count) = args.top else {
        return render(entry, &outcome, args.style());
    };
    let ranking = best_packings(&entry.instance, count.into(), &Pins::new(), options)?;
    match args.style() {
        Style::Summary => {
            Ok((summary::text(entry, &outcome) + &top::text(&entry.instance, &ranking)).into())
        }
        Style::Json => Ok(top::json(&entry.instance, &outcome, &ranking).into()),
        Style::Csv | Style::AnswerCsv | Style::AnswerXlsx => Err(Failure::Input(
            "--top prints as text or with --json, not as a sheet".into(),
        )),
    }
}

fn render(entry: &Entry, outcome: &Outcome, style: Style) -> Done<Vec<u8>> {
    let instance = &entry.instance;
    if !matches!(style, Style::Summary | Style::Json) && outcome.status != Status::Optimal {
        warn(&format!(
            "note: the status is {}, not optimal",
            outcome.status
        ));
    }
    let has_more_to_tell =
        entry.table.is_some() || instance.has_rolls() || instance.problem().has_side_rules();
    match style {
        Style::Summary => Ok(summary::text(entry, outcome).into()),
        Style::Json => Ok((to_json(outcome) + "\n").into()),
        Style::AnswerCsv if has_more_to_tell => {
            Answer::new(entry, outcome).csv().map_err(Failure::Input)
        }
        Style::Csv | Style::AnswerCsv => Ok(solution_csv(instance, outcome, false).into()),
        Style::AnswerXlsx if instance.has_front() => Err(Failure::Input(
            "a front is written as CSV or JSON, not as a workbook".into(),
        )),
        Style::AnswerXlsx => Answer::new(entry, outcome).xlsx().map_err(Failure::Input),
    }
}
