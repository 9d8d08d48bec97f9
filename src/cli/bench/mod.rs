//! `knapscope bench`.

mod instances;
pub mod journal;
mod peer;
mod report;
mod runner;

use std::path::PathBuf;

use instances::{Instances, Shard};
use journal::Journal;
pub use peer::Peer;
#[cfg(feature = "terminal")]
pub use peer::temporary;
use report::Report;
use runner::{Runner, Solver};

use super::limits::{Solving, interrupt_on_ctrl_c};
use super::{Done, Failure, warn};
use crate::analysis::bench::{Record, contradictions};
use crate::formats::find_format;
use crate::model::text::{counted, unknown};
use crate::solvers::algorithms;

const EXAMPLES: &str = "\
Examples:
  knapscope bench data/*.csv -a auto,combo,minknap --time-limit 10
  knapscope bench --class circle,profit-ceiling -n 1000,10000 --fill 0.1,0.5,0.9 --seeds 5 -a auto,combo
  knapscope bench data/*.csv --peer './their-solver {}' --peer-format kplib --repeats 5 --to markdown
  knapscope bench data/* --shard 3/8 --results part3.jsonl
  cat part*.jsonl > all.jsonl && knapscope bench --results all.jsonl";

/// Measure algorithms on instances
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Algorithms, with commas between them; see `knapscope list algorithms`
    #[arg(
        short,
        long,
        value_name = "NAMES",
        value_delimiter = ',',
        default_value = "auto"
    )]
    algorithm: Vec<String>,
    /// Run each solver this many times on each instance, and keep the shortest time
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,
    /// An outside solver; {} is the instance's file. It ends its output with `VALUE` or `VALUE SECONDS`. Repeatable
    #[arg(long, value_name = "COMMAND", value_parser = Peer::parse)]
    peer: Vec<Peer>,
    /// The format of the file that a peer gets
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    peer_format: String,
    /// Append each result to this file, and skip the runs that it holds; without instances, print its table
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
    /// Take only every Nth instance, from the Ith on; I is from 1 to N
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    shard: Option<Shard>,
    #[command(flatten)]
    instances: Instances,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    report: Report,
}

pub fn run(args: &Args) -> Done {
    args.report.check(args.results.as_deref())?;
    if args.instances.is_empty() {
        let nothing = || {
            Failure::Input(
                "nothing to measure: name files or a --class, or --results to print".into(),
            )
        };
        return conclude(
            &journal::latest(journal::records_in(
                args.results.as_deref().ok_or_else(nothing)?,
                &mut warn,
            )?),
            args,
        );
    }
    let (solvers, peer_format) = (
        solvers(args)?,
        find_format(&args.peer_format).map_err(Failure::Input)?,
    );
    let tasks = args.instances.tasks(args.shard)?;
    let journal = Journal::open(args.results.as_deref())?;
    let interrupt = interrupt_on_ctrl_c();
    let options = args.solving.options("auto").interrupt(&interrupt);
    let (records, ended) =
        Runner::new(&solvers, options, args.repeats, peer_format, journal).run(&tasks);
    let concluded = if records.is_empty() && ended.is_err() {
        Ok(())
    } else {
        conclude(&records, args)
    };
    if ended.is_ok() && !interrupt.is_raised() {
        return concluded;
    }
    let _outranked = concluded.map_err(Failure::report);
    ended.and(Err(Failure::INTERRUPTED))
}

/// The algorithms and then the peers, each once and under a label of its own.
fn solvers(args: &Args) -> Done<Vec<Solver>> {
    let names = || algorithms().map(|row| row.name);
    let mut solvers: Vec<Solver> = Vec::new();
    for name in &args.algorithm {
        if names().all(|known| known != name) {
            return Err(Failure::Input(unknown("algorithm", name, names())));
        } else if solvers.iter().all(|solver| solver.label != *name) {
            solvers.push(Solver {
                label: name.clone(),
                peer: None,
            });
        }
    }
    for peer in &args.peer {
        let mut label = format!("peer {}", peer.program_name());
        if solvers.iter().any(|solver| solver.label == label) {
            label = format!("peer {}", peer.command);
        }
        if solvers.iter().all(|solver| {
            solver
                .peer
                .as_ref()
                .is_none_or(|other| other.command != peer.command)
        }) {
            solvers.push(Solver {
                label,
                peer: Some(peer.clone()),
            });
        }
    }
    Ok(solvers)
}

/// Prints the table, then what went wrong.
fn conclude(records: &[Record], args: &Args) -> Done {
    let written = args.report.write(records);
    let mut failures: Vec<(&Record, &str, usize)> = Vec::new();
    for (record, why) in records
        .iter()
        .filter_map(|record| Some((record, record.error.as_deref()?)))
    {
        match failures
            .iter_mut()
            .find(|(first, ..)| first.solver == record.solver)
        {
            Some((.., count)) => *count += 1,
            None => failures.push((record, why, 1)),
        }
    }
    for (
        Record {
            solver, instance, ..
        },
        why,
        count,
    ) in &failures
    {
        warn(&format!(
            "note: {solver} gave no answer on {}; on {}: {why}",
            counted(count, "instance"),
            instance.name
        ));
    }
    let contradictions = contradictions(records);
    contradictions
        .iter()
        .for_each(|contradiction| warn(&format!("error: {contradiction}")));
    if !contradictions.is_empty() {
        let _outranked = written.map_err(Failure::report);
        return Err(Failure::Status(1));
    } else if !failures.is_empty() && records.iter().all(|record| record.result.is_none()) {
        return Err(Failure::Input("no solver took any instance".into()));
    }
    written
}
