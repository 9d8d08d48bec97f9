//! The table of published optima.

use std::path::{Path, PathBuf};

use knapscope::{Decimal, Instance, Options, Outcome, ReadOptions, Status, read, solve};

/// A row of `optima.tsv`, with its instance.
pub struct Published {
    pub file: String,
    pub index: usize,
    /// None for an open instance and for a front.
    pub value: Option<Decimal>,
    /// Whether the value is proved optimal, not merely the best known.
    pub proven: bool,
    pub instance: Instance,
}

pub fn path(relative: &str) -> PathBuf {
    let root = std::env::var_os("KNAPSCOPE_DATA")
        .expect("set KNAPSCOPE_DATA to the folder that holds data/ and cases/");
    Path::new(&root).join(relative)
}

/// The rows of a tab-separated file, without its header.
pub fn rows(relative: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path(relative)).unwrap();
    text.lines()
        .skip(1)
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}

/// Every instance whose file name starts with `prefix`, its format detected from the content; at least one.
pub fn published(prefix: &str) -> Vec<Published> {
    listed_in("data/optima.tsv", prefix)
}

/// The same from another table with these columns.
pub fn listed_in(table: &str, prefix: &str) -> Vec<Published> {
    let mut rows = rows(table);
    rows.retain(|row| row[0].starts_with(prefix));
    assert!(!rows.is_empty(), "no file starts with {prefix}");
    let of_file = |rows: &[Vec<String>]| {
        let bytes = std::fs::read(path("data").join(&rows[0][0])).unwrap();
        let instances = read(&bytes, &ReadOptions::default())
            .unwrap_or_else(|why| panic!("{}: {why}", rows[0][0]));
        let one = |row: &Vec<String>| {
            let index: usize = row[1].parse().unwrap();
            let (value, proven) = (row[3].parse().ok(), row[4] != "best-known");
            Published {
                file: row[0].clone(),
                index,
                value,
                proven,
                instance: instances[index - 1].clone(),
            }
        };
        rows.iter().map(one).collect::<Vec<_>>()
    };
    rows.chunk_by(|a, b| a[0] == b[0])
        .flat_map(of_file)
        .collect()
}

impl Published {
    /// Asserts that the algorithm proves the published optimum, or at least the best-known value.
    pub fn assert_proved_by(&self, algorithm: &str) -> Outcome {
        let context = format!("{algorithm} on {} {}", self.file, self.index);
        let outcome =
            solve(&self.instance, &Options::default().algorithm(algorithm)).expect(&context);
        assert_eq!(outcome.status, Status::Optimal, "{context}");
        if self.proven && self.value.is_some() {
            assert_eq!(outcome.value, self.value, "{context}");
        }
        assert!(outcome.value >= self.value, "{context}");
        outcome
    }
}

#[test]
#[ignore = "needs the published data"]
fn every_file_is_detected_and_read() {
    assert!(
        published("")
            .iter()
            .all(|row| row.instance.item_count() > 0)
    );
}
