//! One instance of a collection, and the columns that describe it.

use std::path::PathBuf;

use crate::analysis::bench::{Measurement, Record};
use crate::analysis::inspect::Measures;
use crate::generate::Recipe;
use crate::model::Problem;
use crate::model::text::{bytes, duration, percent};
use crate::tui::draw::compact;

/// Where a row's instance comes from.
#[derive(Clone, Debug)]
pub enum Whence {
    /// A file that has not been read, and may hold several.
    Unread(PathBuf),
    /// A file, and the instance's 1-based number in it.
    File(PathBuf, usize),
    Recipe(Recipe),
    /// Only its results are known, for the reason given.
    Lost(String),
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Its place among the rows that were listed, and among the instances of its file.
    pub place: (usize, usize),
    pub name: String,
    /// The name as it sorts.
    pub key: String,
    pub whence: Whence,
    pub problem: Option<Problem>,
    pub items: Option<usize>,
    pub measures: Option<Measures>,
    /// One for each solver that has run on it.
    pub records: Vec<Record>,
    /// Whether the records come from a results file, and so are not measured again.
    pub is_stored: bool,
    /// Why it has no result, or how its results contradict each other.
    pub fault: Option<String>,
    pub is_done: bool,
}

impl Row {
    pub fn new(place: (usize, usize), name: String, whence: Whence) -> Self {
        let key = crate::cli::folders::natural_key(&name);
        Self {
            place,
            name,
            key,
            whence,
            problem: None,
            items: None,
            measures: None,
            records: Vec::new(),
            is_stored: false,
            fault: None,
            is_done: false,
        }
    }

    pub fn result(&self, solver: &str) -> Option<&Measurement> {
        self.records
            .iter()
            .find(|record| record.solver == solver)?
            .result
            .as_ref()
    }

    /// The solver that proved its answer in the least time.
    pub fn winner(&self) -> Option<&str> {
        let solved = self.records.iter().filter_map(|record| {
            Some((
                record
                    .result
                    .as_ref()
                    .filter(|run| run.is_solved())?
                    .seconds,
                record,
            ))
        });
        solved
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, record)| record.solver.as_str())
    }
}

/// A number is a solver's place. The other results are the first solver's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Name,
    Items,
    Status,
    Work(usize),
    Time(usize),
    Winner,
    Value,
    States,
    Core,
    Memory,
    Fill,
    Correlation,
    Clusters,
    Efficiencies,
    Fixed,
    Problem,
}

impl Column {
    pub fn all(solvers: usize) -> Vec<Self> {
        let runs = (0..solvers).flat_map(|solver| [Self::Work(solver), Self::Time(solver)]);
        let rest = [
            Self::Value,
            Self::States,
            Self::Core,
            Self::Memory,
            Self::Fill,
            Self::Correlation,
            Self::Clusters,
            Self::Efficiencies,
            Self::Fixed,
            Self::Problem,
        ];
        [Self::Name, Self::Items, Self::Status]
            .into_iter()
            .chain((solvers > 1).then_some(Self::Winner))
            .chain(runs)
            .chain(rest)
            .collect()
    }

    pub fn heading(self, solvers: &[String]) -> String {
        let of = |solver: usize, what: &str| match solvers.get(solver).filter(|_| solvers.len() > 1)
        {
            Some(name) => format!("{name} {what}"),
            None => what.into(),
        };
        match self {
            Self::Work(solver) => return of(solver, "work"),
            Self::Time(solver) => return of(solver, "time"),
            Self::Name => "instance",
            Self::Items => "items",
            Self::Status => "status",
            Self::Winner => "quickest",
            Self::Value => "value",
            Self::States => "states",
            Self::Core => "core",
            Self::Memory => "memory",
            Self::Fill => "fill",
            Self::Correlation => "correlation",
            Self::Clusters => "clusters",
            Self::Efficiencies => "efficiencies",
            Self::Fixed => "reduction",
            Self::Problem => "problem",
        }
        .into()
    }

    pub fn is_words(self) -> bool {
        matches!(
            self,
            Self::Name | Self::Status | Self::Winner | Self::Problem
        )
    }

    fn run<'a>(self, row: &'a Row, solvers: &[String]) -> Option<&'a Measurement> {
        row.result(
            solvers.get(if let Self::Work(solver) | Self::Time(solver) = self {
                solver
            } else {
                0
            })?,
        )
    }

    /// None for words, and where it is not known. Time is in seconds.
    pub fn number(self, row: &Row, solvers: &[String]) -> Option<f64> {
        let (run, measures) = (|| self.run(row, solvers), row.measures.as_ref());
        Some(match self {
            Self::Name | Self::Status | Self::Winner | Self::Problem => return None,
            Self::Items => row.items? as f64,
            Self::Work(_) => run()?.stats?.work as f64,
            Self::Time(_) => run()?.seconds,
            Self::Value => run()?.value?.to_f64(),
            Self::States => run()?.stats?.peak_states? as f64,
            Self::Core => run()?.stats?.core_size? as f64,
            Self::Memory => run()?.stats?.peak_bytes? as f64,
            Self::Fill => measures?.fill?,
            Self::Correlation => measures?.correlation?,
            Self::Clusters => measures?.weight_clusters as f64,
            Self::Efficiencies => {
                measures
                    .filter(|measures| !measures.is_profitless)?
                    .distinct_efficiencies as f64
            }
            Self::Fixed => measures?.fixed_by_reduction?,
        })
    }

    /// A chart takes whole numbers, of which so many make one of this column.
    pub fn steps(self) -> f64 {
        match self {
            Self::Time(_) => 1e9,
            Self::Fill | Self::Correlation | Self::Fixed => 1e3,
            _ => 1.0,
        }
    }

    pub fn label(self, number: f64) -> String {
        match self {
            Self::Time(_) => duration(number).replace(".00", ""),
            Self::Memory => bytes(number as u64),
            Self::Fill | Self::Fixed => percent(number),
            Self::Correlation => format!("{number:.3}"),
            _ => compact(number as i64),
        }
    }

    /// A cell; a run that a limit stopped needs more than it shows.
    pub fn text(self, row: &Row, solvers: &[String]) -> Option<String> {
        let run = self.run(row, solvers);
        match self {
            Self::Name => Some(row.name.clone()),
            Self::Status => run.map(|run| run.status.to_string()),
            Self::Winner => row.winner().map(str::to_owned),
            Self::Problem => row.problem.map(|problem| problem.to_string()),
            Self::Value => Some(run?.value?.grouped()),
            _ => {
                let is_more =
                    matches!(self, Self::Work(_) | Self::Time(_)) && run?.stopped_by.is_some();
                Some(format!(
                    "{}{}",
                    if is_more { ">" } else { "" },
                    self.label(self.number(row, solvers)?)
                ))
            }
        }
    }
}
