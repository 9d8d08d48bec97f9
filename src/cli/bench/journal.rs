//! The results file: a line of JSON for each run, only ever appended to.

use std::collections::HashMap;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::analysis::bench::Record;
use crate::cli::{Done, Failure, warn};
use crate::model::text::to_json;

#[derive(Default)]
pub struct Journal {
    file: Option<(File, PathBuf)>,
    /// The runs that the file held. One that failed is tried again.
    finished: HashMap<String, Record>,
}

impl Journal {
    pub fn open(path: Option<&Path>) -> Done<Self> {
        let Some(path) = path else {
            return Ok(Self::default());
        };
        let text = if path.is_file() {
            text_of(path)?
        } else {
            String::new()
        };
        let records = parse(&text, path, &mut warn)?
            .into_iter()
            .filter(|record| record.result.is_some());
        let failed = |why| Failure::writing(&path.display().to_string(), &why);
        let mut file = File::options()
            .append(true)
            .create(true)
            .open(path)
            .map_err(failed)?;
        if !text.is_empty() && !text.ends_with('\n') {
            file.write_all(b"\n").map_err(failed)?;
        }
        Ok(Self {
            file: Some((file, path.to_owned())),
            finished: records.map(|record| (record.key(), record)).collect(),
        })
    }

    pub fn finished(&self, key: &str) -> Option<&Record> {
        self.finished.get(key)
    }

    /// One write for the whole line, so that threads do not mix theirs.
    pub fn append(&self, record: &Record) -> Done {
        let Some((file, path)) = &self.file else {
            return Ok(());
        };
        let line = to_json(record) + "\n";
        (&*file)
            .write_all(line.as_bytes())
            .map_err(|why| Failure::writing(&path.display().to_string(), &why))
    }
}

/// `warn` hears of each line that is passed over.
pub fn records_in(path: &Path, warn: &mut dyn FnMut(&str)) -> Done<Vec<Record>> {
    parse(&text_of(path)?, path, warn)
}

/// The latest record of each run. Where they mix settings, each solver's label gains its own.
pub fn latest(all: Vec<Record>) -> Vec<Record> {
    let (mut records, mut places) = (Vec::<Record>::new(), HashMap::new());
    for record in all {
        match *places.entry(record.key()).or_insert(records.len()) {
            place if place < records.len() => records[place] = record,
            _ => records.push(record),
        }
    }
    if records
        .iter()
        .any(|record| record.settings != records[0].settings)
    {
        records
            .iter_mut()
            .for_each(|record| record.solver = format!("{} ({})", record.solver, record.settings));
    }
    records
}

fn text_of(path: &Path) -> Done<String> {
    let bytes = std::fs::read(path)
        .map_err(|why| Failure::Input(format!("{}: cannot be read: {why}", path.display())))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// A line that a killed run left unfinished is passed over; anything else that is no record is an error.
fn parse(text: &str, path: &Path, warn: &mut dyn FnMut(&str)) -> Done<Vec<Record>> {
    let mut records = Vec::new();
    for (number, line) in (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
    {
        let place = || format!("{}: line {number}", path.display());
        match serde_json::from_str::<Record>(line) {
            Ok(record) if record.bench == Record::VERSION => records.push(record),
            Ok(_) => {
                return Err(Failure::Input(format!(
                    "{} is from another version of knapscope",
                    place()
                )));
            }
            Err(_)
                if line.starts_with(Record::OPENING)
                    || (!records.is_empty() && Record::OPENING.starts_with(line)) =>
            {
                warn(&format!(
                    "note: {} is incomplete, and is passed over",
                    place()
                ));
            }
            Err(_) => {
                return Err(Failure::Input(format!(
                    "{}: expected a result of `knapscope bench`",
                    place()
                )));
            }
        }
    }
    Ok(records)
}
