//! `knapscope breakpoints`.

use std::path::PathBuf;

use super::input::Input;
use super::limits::Solving;
use super::limits::interrupt_on_ctrl_c;
use super::table::{Align, aligned};
use super::{Done, Failure, output, top};
use crate::analysis::breakpoints::{Breakpoints, Piece, breakpoints};
use crate::model::text::{counted, printable, to_json};
use crate::model::{Decimal, Instance};
use crate::progress::Status;

const EXAMPLES: &str = "\
An item with \"profits\": [b, a] earns b + t * a, for t from 0 on. The limits are for the whole search.

Examples:
  knapscope breakpoints gallery:parametric
  knapscope gallery:parametric          at the end, Search draws the optimum against t";

/// Find where the best selection changes as the profits change with a parameter t
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An instance with two profits; `-` is standard input, and `gallery:NAME` is built in
    file: PathBuf,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Done {
    let (instance, interrupt) = (args.input.load_one(&args.file)?, interrupt_on_ctrl_c());
    let found = breakpoints(
        &instance,
        &args.solving.options("auto").interrupt(&interrupt),
    )?;
    output::print(if args.json {
        to_json(&found) + "\n"
    } else {
        text(&instance, &found)
    })?;
    if interrupt.is_raised() {
        Err(Failure::INTERRUPTED)
    } else {
        Ok(())
    }
}

fn text(instance: &Instance, Breakpoints { status, pieces }: &Breakpoints) -> String {
    let heading = format!(
        "{} · {} · each earns first + t × second\n",
        printable(instance.name()),
        counted(instance.item_count(), "item")
    );
    let verdict = match status {
        Status::Infeasible => return heading + "infeasible: no selection meets every rule\n",
        Status::Unknown => {
            return heading
                + "unknown: a limit stopped the search before any selection was found\n";
        }
        Status::Optimal => format!("optimal: {}", counted(pieces.len() - 1, "breakpoint")),
        Status::Feasible => {
            "feasible: a limit stopped the search, so better selections may exist".to_owned()
        }
    };
    let nothing = vec![0; instance.item_count()];
    let row = |(place, piece): (usize, &Piece)| {
        let before = place
            .checked_sub(1)
            .map_or(&nothing, |last| &pieces[last].x);
        let [above, below] = piece.from;
        let sign = if piece.second < Decimal::default() {
            "-"
        } else {
            "+"
        };
        vec![
            if below == 1.into() {
                above.grouped()
            } else {
                format!("{} / {}", above.grouped(), below.grouped())
            },
            format!("{:.4}", above.to_f64() / below.to_f64()),
            format!(
                "{} {sign} {} t",
                piece.first.grouped(),
                piece.second.grouped().trim_start_matches('-')
            ),
            top::changes(instance, before, &piece.x),
        ]
    };
    let header = ["from t", "about", "value", "changes"]
        .map(str::to_owned)
        .to_vec();
    let rows: Vec<_> = [header]
        .into_iter()
        .chain(pieces.iter().enumerate().map(row))
        .collect();
    format!(
        "{heading}{verdict}\n\n{}",
        aligned(
            &rows,
            &[Align::Right, Align::Right, Align::Left, Align::Left],
            "  "
        )
    )
}
