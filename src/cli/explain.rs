//! `knapscope explain`.

use crate::formats::gallery;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::Serialize;

use super::input::Input;
use super::limits::{Solving, interrupt_on_ctrl_c, step_range};
use super::output::{self, Destination};
use super::{Done, Failure, handout, warn};
use crate::model::Instance;
use crate::model::text::{counted, grouped, to_json};
use crate::progress::{Event, Explanation, Interrupt, MOST_PARTS, Observer, StepNumber};
use crate::solvers::{Algorithm, Options, find, solve_observed};

/// Without `--steps`, a longer run is printed this far, and then its last step.
const USUAL_STEPS: StepNumber = 10_000;

const EXAMPLES: &str = "\
Examples:
  knapscope explain gallery:textbook -a bellman -o handout.md
  knapscope explain hard.json -a minknap --steps 200-210 --parts --json";

/// Print an algorithm's pseudocode, and why each step went as it did
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance file; `-` is standard input, and `gallery:NAME` is built in
    file: PathBuf,
    /// See `knapscope list algorithms` [default: auto, or a built-in instance's own]
    #[arg(short, long)]
    algorithm: Option<String>,
    /// The steps to print, such as 30-40 [default: the first 10,000 and the last]
    #[arg(long, value_name = "A-B", value_parser = step_range)]
    steps: Option<RangeInclusive<StepNumber>>,
    /// Also print the finer steps within each step of a large instance
    #[arg(long)]
    parts: bool,
    /// Print JSON lines in place of Markdown: the pseudocode, then the steps
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Heading<'a> {
    algorithm: &'a str,
    pseudocode: Vec<&'a str>,
}

#[derive(Serialize)]
struct Line<'a> {
    step: StepNumber,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<usize>,
    line: usize,
    text: &'a str,
    working: &'a [String],
}

/// Writes the wanted steps as they come, and stops the run after them.
struct Printer<'a> {
    args: &'a Args,
    algorithm: &'a Algorithm,
    steps: RangeInclusive<StepNumber>,
    out: &'a mut dyn Write,
    written: io::Result<()>,
    interrupt: Interrupt,
    /// The parts of the step under way.
    parts: Vec<Explanation>,
    last: Option<Explanation>,
}

pub fn run(args: &Args) -> Done {
    args.destination.check(&["md", "jsonl"])?;
    let entries = args.input.load(&args.file)?;
    let [entry] = &entries[..] else {
        return Err(Failure::Input(format!(
            "the file holds {}; choose one with --index",
            counted(entries.len(), "instance")
        )));
    };
    let exhibit = args
        .file
        .to_str()
        .and_then(|file| gallery::find(file.strip_prefix(gallery::PREFIX)?).ok());
    let name = args
        .algorithm
        .as_ref()
        .or(exhibit.map(|exhibit| &exhibit.algorithm));
    let algorithm = find(name.map_or("auto", String::as_str), &entry.instance)?;
    let options = args
        .solving
        .options(algorithm.name)
        .interrupt(&interrupt_on_ctrl_c());
    let mut ended = Ok(());
    let mut print = |out: &mut dyn Write| {
        let mut out = io::BufWriter::new(out);
        ended = explain(args, &entry.instance, algorithm, &options, &mut out)?;
        // An input error leaves no file behind.
        if matches!(ended, Err(Failure::Input(_))) {
            Err(io::ErrorKind::InvalidInput.into())
        } else {
            out.flush()
        }
    };
    let written = match args.destination.file() {
        Some(path) => output::save(path, args.destination.force, |file| print(file)).map(drop),
        None => print(&mut io::stdout().lock())
            .map_err(|why| Failure::writing("to standard output", &why)),
    };
    ended.and(written)
}

fn explain(
    args: &Args,
    instance: &Instance,
    algorithm: &Algorithm,
    options: &Options,
    out: &mut dyn Write,
) -> io::Result<Done> {
    let heading = match args.json {
        true => {
            to_json(&Heading {
                algorithm: algorithm.name,
                pseudocode: algorithm.pseudocode.lines().collect(),
            }) + "\n"
        }
        false => handout::opening(instance, algorithm),
    };
    out.write_all(heading.as_bytes())?;
    let (steps, interrupt) = (
        args.steps.clone().unwrap_or(1..=USUAL_STEPS),
        options.limits.interrupt.clone(),
    );
    let mut printer = Printer {
        args,
        algorithm,
        steps,
        out,
        written: Ok(()),
        interrupt,
        parts: Vec::new(),
        last: None,
    };
    if let Err(why) = solve_observed(instance, options, &mut printer) {
        return Ok(Err(why.into()));
    }
    let last = printer.last.take().unwrap_or_default();
    if args.steps.is_none() && last.step > USUAL_STEPS {
        printer.print(&last, None);
        warn(&format!(
            "note: of {} steps, the first {} and the last are printed; --steps chooses others",
            grouped(last.step),
            grouped(USUAL_STEPS)
        ));
    }
    printer.written?;
    Ok(
        match (
            last.step < *printer.steps.start(),
            last.step <= *printer.steps.end() || args.steps.is_none(),
        ) {
            (true, _) => Err(Failure::Input(format!(
                "the run has only {}; choose --steps among them",
                counted(last.step, "step")
            ))),
            (false, true) if printer.interrupt.is_raised() => Err(Failure::Status(130)),
            (false, _) => Ok(()),
        },
    )
}

impl Printer<'_> {
    fn print(&mut self, one: &Explanation, part: Option<usize>) {
        let line = self.algorithm.pseudocode.line_of(&one.line).unwrap_or(0) + 1;
        let text = match self.args.json {
            true => {
                to_json(&Line {
                    step: one.step,
                    part,
                    line,
                    text: &one.text,
                    working: &one.working,
                }) + "\n"
            }
            false => handout::step(one, part, line),
        };
        if self.written.is_ok() {
            self.written = self
                .out
                .write_all(text.as_bytes())
                .inspect_err(|_| self.interrupt.raise());
        }
    }
}

impl Observer for Printer<'_> {
    fn observe(&mut self, event: Event) {
        let Event::Explanation(one) = event else {
            return;
        };
        if one.part {
            return self.parts.push(*one);
        }
        let parts = std::mem::take(&mut self.parts);
        if self.steps.contains(&one.step) {
            (1..)
                .zip(&parts)
                .for_each(|(number, part)| self.print(part, Some(number)));
            if parts.len() >= MOST_PARTS {
                warn(&format!(
                    "note: step {} may have more than its first {MOST_PARTS} parts",
                    grouped(one.step)
                ));
            }
            self.print(&one, None);
        } else if self.args.steps.is_some() && one.step > *self.steps.end() {
            self.interrupt.raise();
        }
        self.last = Some(*one);
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        if step > *self.steps.end() {
            StepNumber::MAX
        } else {
            (step + 1).max(*self.steps.start())
        }
    }

    fn wants_explanations(&self) -> bool {
        true
    }

    fn wants_parts(&self, step: StepNumber) -> bool {
        self.args.parts && self.steps.contains(&step)
    }
}
