//! `knapscope list`.

use serde_json::{Value, json};

use super::table::{Align, aligned};
use super::{Done, output};
use crate::formats::{FORMATS, gallery};
use crate::generate::classes;
use crate::solvers::algorithms;

/// Name the algorithms, classes, formats or built-in instances
#[derive(clap::Args)]
#[command(after_help = "Example:\n  knapscope list algorithms --json")]
pub struct Args {
    what: Topic,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Topic {
    Algorithms,
    Classes,
    Formats,
    Gallery,
}

pub fn run(args: &Args) -> Done {
    let (columns, rows): (&[&str], Vec<Value>) = match args.what {
        Topic::Algorithms => {
            let row = |row: &crate::Algorithm| json!({"name": row.name, "problem": row.problem, "exact": row.exact, "summary": row.summary, "citation": row.citation});
            (
                &["name", "problem", "exact", "summary"],
                algorithms().map(row).collect(),
            )
        }
        Topic::Classes => {
            let rows = classes().map(|class| json!({"name": class.name, "problem": class.problem, "summary": class.summary, "range": class.default_range, "m": class.constraints.map(|(counts, _)| counts)}));
            (&["name", "problem", "m", "summary"], rows.collect())
        }
        Topic::Formats => {
            let rows = FORMATS
                .iter()
                .map(|format| json!({"name": format.name, "read": true, "write": format.is_writable(), "summary": format.summary}));
            (&["name", "read", "write", "summary"], rows.collect())
        }
        Topic::Gallery => {
            let rows = gallery::exhibits().iter().map(|one| json!({"name": format!("{}{}", gallery::PREFIX, one.name), "algorithm": one.algorithm, "watch": one.watch}));
            (&["name", "algorithm", "watch"], rows.collect())
        }
    };
    if args.json {
        return output::print(format!("{}\n", Value::from(rows)));
    }
    let shown = |value: &Value| {
        value
            .as_str()
            .or(value.as_bool().map(|yes| if yes { "yes" } else { "no" }))
            .unwrap_or_default()
            .to_owned()
    };
    let mut lines = vec![columns.iter().map(|&column| column.to_owned()).collect()];
    lines.extend(
        rows.iter()
            .map(|row| columns.iter().map(|&column| shown(&row[column])).collect()),
    );
    output::print(aligned(&lines, &[Align::Left; 4], ""))
}
