//! Listing a collection, and measuring its instances as `bench` does.

use std::collections::{HashMap, VecDeque};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::row::{Row, Whence};
use crate::analysis::bench::{Record, Subject, contradictions, measure_warm};
use crate::analysis::inspect::{Lineup, Measures};
use crate::cli::bench::journal;
use crate::cli::folders::files_in;
use crate::cli::input::label;
use crate::formats::{self, Entry, ReadOptions};
use crate::generate::Recipe;
use crate::progress::Run;
use crate::solvers::{Options, solve_only};
use crate::tui::worker::Post;

pub enum Report {
    /// The rows, and the solvers of the results files among them.
    Listed(Vec<Row>, Vec<String>),
    /// A new row, or more about the one at its place.
    Row(Box<Row>),
}

fn is_results(path: &Path) -> bool {
    let mut opening = [0; Record::OPENING.len()];
    path.is_file()
        && std::fs::File::open(path)
            .and_then(|mut file| file.read_exact(&mut opening))
            .is_ok()
        && opening == Record::OPENING.as_bytes()
}

/// A row for each file, and for each instance of the results files, whose shards are joined.
pub fn list(paths: &[PathBuf], post: &Post<Report>) -> Result<(), String> {
    let (mut rows, mut solvers, mut by_id) = (Vec::<Row>::new(), Vec::new(), HashMap::new());
    let (results, files): (Vec<_>, Vec<_>) = files_in(paths)
        .map_err(|why| why.message().to_owned())?
        .into_iter()
        .partition(|path| is_results(path));
    let mut records = Vec::new();
    for path in &results {
        match journal::records_in(path, &mut |_| ()) {
            Ok(more) => records.extend(more),
            Err(why) => rows.push(Row {
                fault: Some(why.message().into()),
                is_done: true,
                ..Row::new((rows.len(), 0), label(path), Whence::Unread(path.clone()))
            }),
        }
    }
    for record in journal::latest(records) {
        let place = *by_id
            .entry(record.instance.id.clone())
            .or_insert(rows.len());
        if place == rows.len() {
            let Subject { name, problem, .. } = &record.instance;
            rows.push(Row {
                problem: Some(*problem),
                is_stored: true,
                ..Row::new(
                    (place, 0),
                    name.clone(),
                    whence(&record.instance, &results[0]),
                )
            });
        }
        solvers.extend((!solvers.contains(&record.solver)).then(|| record.solver.clone()));
        rows[place].records.push(record);
    }
    rows.iter_mut().filter(|row| row.is_stored).for_each(judge);
    // A file that has results here is not measured again.
    let stored: std::collections::HashSet<_> = rows
        .iter()
        .filter_map(|row| {
            if let Whence::File(path, _) = &row.whence {
                path.canonicalize().ok()
            } else {
                None
            }
        })
        .collect();
    for path in files.into_iter().filter(|path| {
        stored.is_empty() || !path.canonicalize().is_ok_and(|path| stored.contains(&path))
    }) {
        rows.push(Row::new(
            (rows.len(), 0),
            path.file_name()
                .map_or(label(&path), |name| name.to_string_lossy().into()),
            Whence::Unread(path),
        ));
    }
    post.send(Report::Listed(rows, solvers));
    Ok(())
}

/// A relative path is looked for from here, and then from the folder of the results.
fn whence(subject: &Subject, results: &Path) -> Whence {
    let (Some(number), path) = (subject.number_in_file(), PathBuf::from(&subject.source)) else {
        return Recipe::named(&subject.id).map_or(
            Whence::Lost("its class is not known".into()),
            Whence::Recipe,
        );
    };
    match [path.clone(), results.with_file_name(&path)]
        .into_iter()
        .find(|path| path.is_file())
    {
        Some(found) => Whence::File(found, number),
        None if subject.source.starts_with(formats::gallery::PREFIX) => Whence::File(path, number),
        None => Whence::Lost(format!("{} is not found from here", subject.source)),
    }
}

fn judge(row: &mut Row) {
    let refusal = || {
        row.records
            .iter()
            .all(|record| record.result.is_none())
            .then(|| row.records.first()?.error.clone())?
    };
    row.fault = contradictions(&row.records)
        .first()
        .map(|clash| format!("THE ANSWERS DISAGREE: {clash}"))
        .or_else(refusal);
}

/// What the rows are measured with.
pub struct Measurer {
    pub reading: ReadOptions,
    pub options: Options,
    pub algorithms: Vec<String>,
}

impl Measurer {
    pub fn run(&self, mut waiting: VecDeque<Row>, post: &Post<Report>) {
        let mut file: Option<(PathBuf, Result<Vec<Entry>, String>)> = None;
        while let Some(mut row) = waiting.pop_front().filter(|_| !post.interrupt.is_raised()) {
            if let Whence::Unread(path) | Whence::File(path, _) = &row.whence
                && file.as_ref().is_none_or(|file| file.0 != *path)
            {
                let read = formats::open(path, &self.reading)
                    .map(|document| document.entries)
                    .map_err(|why| why.to_string());
                file = Some((path.clone(), read));
            }
            let (entries, drawn) = (
                file.as_ref().map_or(Ok(&[][..]), |file| file.1.as_deref()),
                &mut None,
            );
            let entry = match (&row.whence, entries) {
                (Whence::Unread(path), Ok(entries)) => {
                    for (index, entry) in entries.iter().enumerate().rev() {
                        let name = if entries.len() > 1 {
                            entry.instance.name().to_owned()
                        } else {
                            row.name.clone()
                        };
                        let row = Row {
                            items: Some(entry.instance.item_count()),
                            ..Row::new(
                                (row.place.0, index),
                                name,
                                Whence::File(path.clone(), index + 1),
                            )
                        };
                        post.send(Report::Row(row.clone().into()));
                        waiting.push_front(row);
                    }
                    continue;
                }
                (Whence::Recipe(recipe), _) => recipe
                    .generate()
                    .map(|instance| &*drawn.insert(Entry::from(instance)))
                    .map_err(|why| why.to_string()),
                (Whence::Lost(why), _) | (_, Err(why)) => Err(why.clone()),
                (Whence::File(_, number), Ok(entries)) => entries
                    .get(number.wrapping_sub(1))
                    .ok_or("its file has changed".to_owned()),
            };
            match entry.and_then(|entry| is_same(&row, entry)) {
                Ok(entry) => self.measure(&mut row, entry, post),
                Err(why) if row.is_stored => row.whence = Whence::Lost(why),
                Err(why) => row.fault = Some(why),
            }
            if !post.interrupt.is_raised() {
                post.send(Report::Row(
                    Row {
                        is_done: true,
                        ..row
                    }
                    .into(),
                ));
            }
        }
    }

    fn measure(&self, row: &mut Row, entry: &Entry, post: &Post<Report>) {
        let (instance, mut first) = (&entry.instance, None);
        for name in self.algorithms.iter().filter(|_| !row.is_stored) {
            let options = post.limit(&self.options.clone().algorithm(name));
            let outcome = solve_only(instance, &options).map_err(|why| why.to_string());
            row.records.push(Record {
                bench: Record::VERSION,
                instance: Subject::of(entry, row.name.clone(), String::new()),
                solver: name.clone(),
                command: None,
                settings: String::new(),
                result: outcome.clone().ok().map(|outcome| {
                    measure_warm(
                        outcome.into(),
                        &|| Some(std::borrow::Cow::Borrowed(instance)),
                        &options,
                    )
                }),
                error: outcome.as_ref().err().cloned(),
            });
            first = first.or(outcome.ok());
        }
        let lineup = Lineup::new(instance, &mut Run::until(&post.interrupt));
        row.measures = lineup
            .ok()
            .map(|lineup| Measures::new(instance, &lineup, first.as_ref()));
        (row.problem, row.items) = (Some(instance.problem()), Some(instance.item_count()));
        judge(row);
    }
}

/// Stored results belong to the instance only if its content is what it was.
fn is_same<'a>(row: &Row, entry: &'a Entry) -> Result<&'a Entry, String> {
    match (row.records.first().filter(|_| row.is_stored), &row.whence) {
        (Some(Record { instance, .. }), &Whence::File(_, number))
            if Subject::id_in_file(&instance.source, number, entry)? != instance.id =>
        {
            Err(format!(
                "{} is not as it was measured, or was read with other flags",
                instance.source
            ))
        }
        _ => Ok(entry),
    }
}
