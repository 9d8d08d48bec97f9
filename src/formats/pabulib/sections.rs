//! The three tables of a Pabulib file.

use csv::StringRecord;

use crate::formats::ReadError;
use crate::model::text::{counted, quoted};

#[derive(Default)]
pub struct Section {
    /// The line of its header.
    pub line: usize,
    pub header: StringRecord,
    /// Each with its line.
    pub rows: Vec<(usize, StringRecord)>,
}

impl Section {
    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|heading| heading == name)
    }

    pub fn require(&self, name: &str) -> Result<usize, ReadError> {
        self.column(name)
            .ok_or_else(|| ReadError::at(self.line, format!("expected a column {}", quoted(name))))
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .map(move |(_, row)| row.get(column).unwrap_or_default())
    }

    /// A stray semicolon would move a row's cells under the wrong headings.
    fn check_widths(&self) -> Result<(), ReadError> {
        let width = self.header.len();
        let is_unfit = |row: &StringRecord| {
            row.len() < width || row.iter().skip(width).any(|cell| !cell.is_empty())
        };
        match self.rows.iter().find(|(_, row)| is_unfit(row)) {
            Some((line, row)) => Err(ReadError::at(
                *line,
                format!(
                    "the row has {}, and its header {width}",
                    counted(row.len(), "cell")
                ),
            )),
            None => Ok(()),
        }
    }
}

pub struct Election {
    meta: Section,
    pub projects: Section,
    pub votes: Section,
}

impl Election {
    pub fn read(text: &str) -> Result<Self, ReadError> {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(b';')
            .trim(csv::Trim::All);
        let (mut sections, mut current) = (<[Section; 3]>::default(), None);
        for row in builder.from_reader(text.as_bytes()).into_records() {
            let row = row.map_err(|why| ReadError::new(why.to_string()))?;
            let line = row.position().map_or(1, |start| {
                start.line() as usize
                    + text
                        .bytes()
                        .skip(start.byte() as usize)
                        .take_while(|&byte| byte == b'\n')
                        .count()
            });
            let title = ["META", "PROJECTS", "VOTES"]
                .iter()
                .position(|title| row.as_slice().eq_ignore_ascii_case(title));
            match (title, current.map(|place: usize| &mut sections[place])) {
                _ if row.as_slice().is_empty() => {}
                (Some(_), _) if title <= current => {
                    return Err(ReadError::at(
                        line,
                        "expected META, PROJECTS and VOTES, once each and in that order",
                    ));
                }
                (Some(_), _) => current = title,
                (None, Some(section)) if section.header.is_empty() => {
                    (section.line, section.header) = (line, row)
                }
                (None, Some(section)) => section.rows.push((line, row)),
                (None, None) => return Err(ReadError::at(line, "expected `META`")),
            }
        }
        let [meta, projects, votes] = sections;
        if projects.header.is_empty() {
            return Err(ReadError::new("the section `PROJECTS` is missing"));
        }
        projects.check_widths()?;
        Ok(Self {
            meta,
            projects,
            votes,
        })
    }

    /// The line and the value of a key, unless that is empty.
    pub fn meta(&self, key: &str) -> Option<(usize, &str)> {
        let (line, row) = self
            .meta
            .rows
            .iter()
            .find(|(_, row)| row.get(0) == Some(key))?;
        Some((*line, row.get(1).filter(|value| !value.is_empty())?))
    }

    /// The ballots, if they are whole and as many as the file says.
    pub fn ballots(&self) -> Result<&Section, ReadError> {
        let count = self.votes.rows.len();
        match self
            .meta("num_votes")
            .filter(|(_, stated)| stated.parse() != Ok(count))
        {
            _ if count == 0 => Err(ReadError::new(
                "the file has neither totals nor ballots; name a column with --profit",
            )),
            Some((line, stated)) => Err(ReadError::at(
                line,
                format!(
                    "the count `num_votes` is {}, but the file lists {}",
                    quoted(stated),
                    counted(count, "ballot")
                ),
            )),
            None => self.votes.check_widths().map(|()| &self.votes),
        }
    }
}
