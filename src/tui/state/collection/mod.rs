//! Many instances in a table that fills in: those of some files and folders, or of the results of `bench`.

mod jobs;
mod row;

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use crate::formats::ReadOptions;
use crate::solvers::Options;
use crate::tui::draw::Scroll;
use crate::tui::worker::{News, Worker};
use jobs::{Measurer, Report};
pub use row::{Column, Row as Member, Whence};

/// The time for each run, unless a flag sets a limit.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Collection {
    /// Empty until one is opened.
    pub paths: Vec<PathBuf>,
    pub reading: ReadOptions,
    /// Those that measure the files.
    pub algorithms: Vec<String>,
    /// Those of the results files, and then the algorithms if any file is measured.
    pub solvers: Vec<String>,
    /// In the order in which they arrived; `order` has the table's.
    pub rows: Vec<Member>,
    pub order: Vec<usize>,
    pub done: usize,
    /// A place in `order`, and one among the columns.
    pub selected: [usize; 2],
    pub scrolls: [Scroll; 2],
    /// The column that orders the rows, and whether the greatest come first.
    pub sort: Option<(Column, bool)>,
    /// The scatter's columns, if the user has chosen them.
    pub axes: [Option<Column>; 2],
    pub by_winner: bool,
    /// The selection stays on the row of this name as the order changes.
    pub followed: Option<String>,
    is_listed: bool,
    is_halted: bool,
    places: HashMap<(usize, usize), usize>,
    worker: Worker<Report>,
}

impl Collection {
    pub fn new(paths: Vec<PathBuf>, reading: ReadOptions, algorithms: Vec<String>) -> Self {
        Self {
            paths,
            reading,
            by_winner: algorithms.len() > 1,
            algorithms,
            ..Self::default()
        }
    }

    /// The same files, to be listed and measured afresh.
    pub fn restart(&mut self, algorithms: Vec<String>) {
        *self = Self::new(
            std::mem::take(&mut self.paths),
            self.reading.clone(),
            algorithms,
        );
    }

    pub fn columns(&self) -> Vec<Column> {
        Column::all(self.solvers.len())
    }

    pub fn column(&self) -> Column {
        self.columns()
            .get(self.selected[1])
            .copied()
            .unwrap_or(Column::Name)
    }

    pub fn row(&self) -> Option<&Member> {
        self.order
            .get(self.selected[0])
            .map(|&index| &self.rows[index])
    }

    pub fn axes(&self) -> [Column; 2] {
        let usual = if self.solvers.len() > 1 {
            [Column::Time(0), Column::Time(1)]
        } else {
            [Column::Items, Column::Time(0)]
        };
        [0, 1].map(|axis| self.axes[axis].unwrap_or(usual[axis]))
    }

    /// Sorts by a column, or turns the order round if it is so sorted. Numbers begin with the greatest.
    pub fn sort_by(&mut self, column: Column) {
        let is_falling = self
            .sort
            .filter(|sort| sort.0 == column)
            .map_or(!column.is_words(), |sort| !sort.1);
        (self.sort, self.selected[0], self.followed) = (Some((column, is_falling)), 0, None);
        self.arrange();
    }

    /// Rows without a value in the sorted column come last. A selection other than the top stays on its row.
    fn arrange(&mut self) {
        let kept = self
            .order
            .get(self.selected[0])
            .copied()
            .filter(|_| self.selected[0] > 0);
        let (rows, mut order) = (&self.rows, Vec::from_iter(0..self.rows.len()));
        order.sort_by_key(|&index| rows[index].place);
        if let Some((column, is_falling)) = self.sort {
            let key = |row: &Member| match column {
                Column::Name => Some((0.0, String::new())),
                _ if column.is_words() => column.text(row, &self.solvers).map(|text| (0.0, text)),
                _ => column
                    .number(row, &self.solvers)
                    .map(|number| (number, String::new())),
            };
            let keys = Vec::from_iter(rows.iter().map(key));
            order.sort_by(|&a, &b| match (&keys[a], &keys[b]) {
                (Some(one), Some(other)) => {
                    let rising = if column == Column::Name {
                        rows[a].key.cmp(&rows[b].key)
                    } else {
                        one.0.total_cmp(&other.0).then(one.1.cmp(&other.1))
                    };
                    if is_falling { rising.reverse() } else { rising }
                }
                (one, other) => one.is_none().cmp(&other.is_none()),
            });
        }
        let is_selected = |&index: &usize| {
            self.followed
                .as_ref()
                .map_or(Some(index) == kept, |name| rows[index].name == *name)
        };
        (self.selected[0], self.order) = (order.iter().position(is_selected).unwrap_or(0), order);
    }

    /// Goes on with the rows that are not done.
    pub fn wake(&mut self, options: &Options) {
        if self.is_halted || self.worker.is_busy() {
            return;
        }
        if !self.is_listed {
            let paths = self.paths.clone();
            self.worker.start(move |post| jobs::list(&paths, post));
        } else if self.done < self.rows.len() {
            let mut waiting = Vec::from_iter(self.rows.iter().filter(|row| !row.is_done).cloned());
            waiting.sort_by_key(|row| row.place);
            let options = options.clone().threads(1).or_time_limit(PATIENCE);
            let measurer = Measurer {
                reading: self.reading.clone(),
                options,
                algorithms: self.algorithms.clone(),
            };
            self.worker.start(move |post| {
                measurer.run(waiting.into(), post);
                Ok(())
            });
        }
    }

    pub fn rest(&mut self) {
        self.worker.cancel();
    }

    pub fn halt(&mut self) {
        self.is_halted = true;
        self.rest();
    }

    pub fn is_halted(&self) -> bool {
        self.is_halted
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        let faults = news.faults.len();
        let reports = self.worker.receive(news);
        self.is_halted |= news.faults.len() > faults;
        if reports.is_empty() {
            return;
        }
        for report in reports {
            match report {
                Report::Listed(rows, mut solvers) => {
                    for name in self
                        .algorithms
                        .iter()
                        .filter(|_| rows.iter().any(|row| !row.is_stored && !row.is_done))
                    {
                        solvers.extend((!solvers.contains(name)).then(|| name.clone()));
                    }
                    self.places = rows.iter().map(|row| row.place).zip(0..).collect();
                    (self.by_winner, self.is_listed) = (solvers.len() > 1, true);
                    (self.rows, self.solvers) = (rows, solvers);
                }
                Report::Row(row) => {
                    match *self.places.entry(row.place).or_insert(self.rows.len()) {
                        index if index < self.rows.len() => self.rows[index] = *row,
                        _ => self.rows.push(*row),
                    }
                }
            }
        }
        self.done = self.rows.iter().filter(|row| row.is_done).count();
        self.arrange();
    }
}
