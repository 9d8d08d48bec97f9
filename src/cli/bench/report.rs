//! The table, as text, Markdown, CSV or JSON lines.

use std::path::Path;

use crate::analysis::bench::{Record, Row, geometric_means, summarise};
use crate::cli::output::Destination;
use crate::cli::table::{Align, aligned};
use crate::cli::{Done, Failure};
use crate::formats::{Cell, csv_line, joined};
use crate::model::text::{duration, grouped, printable, to_json};

#[derive(clap::Args)]
#[command(next_help_heading = "The table", about = None, long_about = None)]
pub struct Report {
    /// What a row adds up
    #[arg(long, value_name = "GROUP", default_value = "source")]
    by: Grouping,
    /// The table's layout [default: by the output file's ending, or text]
    #[arg(long, value_name = "LAYOUT")]
    to: Option<Layout>,
    /// The same as `--to jsonl`
    #[arg(long, conflicts_with = "to")]
    json: bool,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Grouping {
    /// One instance
    Instance,
    /// A file, or a class at one size and range
    Source,
    /// Everything
    All,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    #[value(alias = "json")]
    Jsonl,
}

impl Report {
    /// Fails before any long work if the table cannot be written, or would replace the results.
    pub fn check(&self, results: Option<&Path>) -> Done {
        let real = |path: &Path| {
            path.canonicalize()
                .or_else(|_| std::path::absolute(path))
                .ok()
        };
        if self
            .destination
            .file()
            .zip(results)
            .is_some_and(|(table, results)| real(table) == real(results))
        {
            return Err(Failure::Input(
                "the table would replace the results; give -o another file".into(),
            ));
        }
        self.destination.check(&["csv", "jsonl", "md", "txt"])
    }

    pub fn write(&self, records: &[Record]) -> Done {
        let rows = summarise(records, |subject| match self.by {
            Grouping::Instance => (&subject.id, &subject.name),
            Grouping::Source => (&subject.source, &subject.source),
            Grouping::All => ("all", "all"),
        });
        let by_ending = || {
            clap::ValueEnum::from_str(self.destination.file()?.extension()?.to_str()?, true).ok()
        };
        let layout = if self.json {
            Layout::Jsonl
        } else {
            self.to.or_else(by_ending).unwrap_or(Layout::Text)
        };
        self.destination.write(match layout {
            Layout::Text => aligned(&readable(&rows), &[Align::Left, Align::Left], ""),
            Layout::Markdown => markdown(&readable(&rows)),
            Layout::Csv => csv(&rows),
            Layout::Jsonl => rows.iter().map(|row| to_json(row) + "\n").collect(),
        })
    }
}

/// The heading and the rows for people, without the columns that are empty.
fn readable(rows: &[Row]) -> Vec<Vec<String>> {
    let heading = [
        "instances",
        "solver",
        "solved",
        "total",
        "longest",
        "speedup",
        "work",
        "nodes",
        "peak states",
        "core",
    ];
    let times = |ratio: f64| {
        if ratio < 100.0 {
            format!("{ratio:.2}x")
        } else {
            grouped(format!("{ratio:.0}")) + "x"
        }
    };
    let mut table = vec![heading.map(String::from).to_vec()];
    for row in rows {
        let time = |seconds| {
            if row.failed < row.instances {
                duration(seconds)
            } else {
                String::new()
            }
        };
        let mut cells = vec![
            row.group.clone(),
            row.solver.clone(),
            format!("{}/{}", row.solved, row.instances),
        ];
        cells.extend([
            time(row.seconds),
            time(row.max_seconds),
            row.speedup.map(times).unwrap_or_default(),
        ]);
        cells.extend(
            [row.work, row.nodes, row.peak_states, row.core_size]
                .map(|count| count.map(grouped).unwrap_or_default()),
        );
        table.push(cells);
    }
    for (solver, mean) in geometric_means(rows) {
        let cells = table.push_mut(vec![String::new(); heading.len()]);
        (cells[0], cells[1], cells[5]) = ("geometric mean".into(), solver.into(), times(mean));
    }
    for column in (3..heading.len()).rev() {
        if table[1..].iter().all(|cells| cells[column].is_empty()) {
            table
                .iter_mut()
                .for_each(|cells| drop(cells.remove(column)));
        }
    }
    table
}

fn markdown(table: &[Vec<String>]) -> String {
    let line = |cells: &Vec<String>| {
        format!(
            "| {} |\n",
            joined(
                cells
                    .iter()
                    .map(|cell| printable(cell).replace('\\', "\\\\").replace('|', "\\|")),
                " | "
            )
        )
    };
    let rule = format!("|---|---|{}\n", "---:|".repeat(table[0].len() - 2));
    [line(&table[0]), rule]
        .into_iter()
        .chain(table[1..].iter().map(line))
        .collect()
}

fn csv(rows: &[Row]) -> String {
    let line = |row: &Row| {
        let names = csv_line(&[
            Cell::Text(row.group.clone()),
            Cell::Text(row.solver.clone()),
        ]);
        let times = [Some(row.seconds), Some(row.max_seconds), row.speedup]
            .map(|time| time.map(|time| format!("{time:.9}")));
        let counts = [row.work, row.nodes, row.peak_states, row.core_size]
            .map(|count| count.map(|count| count.to_string()));
        let figures = joined(
            times
                .into_iter()
                .chain(counts)
                .map(Option::unwrap_or_default),
            ",",
        );
        format!(
            "{},{},{},{},{figures}\n",
            names.trim_end_matches('\n'),
            row.instances,
            row.solved,
            row.failed
        )
    };
    let heading = "group,solver,instances,solved,failed,seconds,max_seconds,speedup,work,nodes,peak_states,core_size\n";
    rows.iter()
        .map(line)
        .fold(heading.to_owned(), |text, line| text + &line)
}
