//! The command line: one file per command.

pub mod bench;
mod breakpoints;
mod check;
mod convert;
mod explain;
pub mod explore;
mod failure;
pub mod folders;
mod generate;
mod handout;
pub mod hunt;
pub mod input;
pub mod inspect;
pub mod limits;
mod list;
pub mod output;
#[cfg(feature = "terminal")]
pub mod outside;
pub mod patterns;
pub mod process;
mod reduce;
pub mod retry;
mod rules;
mod shrink;
mod solve;
pub mod summary;
pub mod table;
mod target;
pub mod top;
mod watching;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use explore::Request;
pub use failure::{Done, Failure, warn};

const EXAMPLES: &str = "\
Examples:
  knapscope                                     watch a built-in instance being solved
  knapscope instance.json -a minknap            watch your own
  knapscope --tour core                         a guided walk
  knapscope solve projects.csv --capacity 48    the best selection from a spreadsheet
  knapscope generate circle -n 1000 | knapscope solve - --json

Exit status: 0 a result was printed; 1 a check failed or output could not be written;
2 bad usage or bad input; 130 interrupted.";

/// A terminal explorer for knapsack algorithms, on fast exact solvers.
#[derive(Parser)]
#[command(name = "knapscope", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Args,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    Generate(generate::Args),
    Inspect(inspect::Args),
    Hunt(hunt::Args),
    Shrink(shrink::Args),
    Reduce(reduce::Args),
    Breakpoints(breakpoints::Args),
    Explain(explain::Args),
    Check(check::Args),
    Convert(convert::Args),
    Bench(bench::Args),
    Replay(explore::ReplayArgs),
    Snapshot(explore::SnapshotArgs),
    List(list::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  knapscope completions bash > ~/.local/share/bash-completion/completions/knapscope"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the arguments name; `explorer` serves those that draw screens.
pub fn run(explorer: fn(Request) -> Done) -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(why) => return failure::exit_code(usage(&why)),
    };
    failure::exit_code(match cli.command {
        None => {
            mistyped_command(&cli.explore).and_then(|()| explorer(Request::Explore(cli.explore)))
        }
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Inspect(args)) => inspect::run(&args),
        Some(Command::Hunt(args)) => hunt::run(&args, explorer),
        Some(Command::Shrink(args)) => shrink::run(&args),
        Some(Command::Reduce(args)) => reduce::run(&args),
        Some(Command::Breakpoints(args)) => breakpoints::run(&args),
        Some(Command::Explain(args)) => explain::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Convert(args)) => convert::run(&args),
        Some(Command::Bench(args)) => bench::run(&args),
        Some(Command::Replay(args)) => explorer(Request::Replay(args)),
        Some(Command::Snapshot(args)) => explorer(Request::Snapshot(args)),
        Some(Command::List(args)) => list::run(&args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "knapscope", &mut script);
            output::print(script)
        }
    })
}

/// Prints help, or a usage error without the control characters that an argument may hold.
fn usage(why: &clap::Error) -> Done {
    let text = why.render().to_string();
    if !why.use_stderr() {
        return output::print(text);
    }
    let first = std::env::args_os().nth(1).unwrap_or_default();
    near_command(first.as_ref()).and(Err(Failure::Usage(text)))
}

fn mistyped_command(args: &explore::Args) -> Done {
    args.start.file.as_deref().map_or(Ok(()), near_command)
}

/// Fails with a suggestion if `word` is no file and nearly a command.
fn near_command(word: &std::path::Path) -> Done {
    let (cli, typed) = (Cli::command(), word.to_string_lossy());
    let names = || cli.get_subcommands().map(clap::Command::get_name);
    if word.exists()
        || typed.contains(['.', '/', '-'])
        || names().any(|name| name == typed)
        || !names().any(|name| strsim::jaro_winkler(name, &typed) > 0.8)
    {
        return Ok(());
    }
    Err(Failure::Input(crate::model::text::unknown(
        "command",
        &typed,
        names(),
    )))
}
