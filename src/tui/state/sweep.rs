//! A table of measurements over two parameters, filled in a cell at a time.

use super::random_model::mean_lp_gap;
use std::time::Duration;

use crate::analysis::bench::{Measurement, measure_cell, measure_warm};
use crate::cli::limits::whole;
use crate::generate::{Recipe, classes};
use crate::model::Problem;
use crate::solvers::Options;
use crate::tui::draw::Scroll;
use crate::tui::worker::{News, Worker};

/// The parameters that can be axes, in the order of [`Plan::values`].
pub const DIMENSIONS: [&str; 5] = ["class", "algorithm", "items", "range", "fill"];

#[derive(Clone, Debug)]
pub struct Plan {
    /// For each dimension, at least one. An axis takes all of its values, and any other dimension its first.
    pub values: [Vec<String>; 5],
    /// The dimensions of the rows and of the columns.
    pub axes: [usize; 2],
    /// Instances in a cell, and the time for each.
    pub seeds: u64,
    pub limit: Duration,
}

impl Plan {
    /// The range or fill that a class chooses for itself.
    pub const OWN: &str = "own";

    pub fn for_problem(problem: Problem) -> Self {
        let list = |text: &str| text.split(' ').map(str::to_owned).collect();
        let (algorithms, items) = match problem {
            Problem::Binary => (
                "minknap combo auto expknap mt2 mth",
                "50 100 200 500 1000 2000 5000 10000",
            ),
            _ => ("auto", "10 20 50 100 200"),
        };
        let own = |class: &&crate::generate::Class| {
            class.problem == problem || classes().all(|class| class.problem != problem)
        };
        let names = classes()
            .filter(own)
            .take(13)
            .map(|class| class.name.to_owned())
            .collect();
        let values = [
            names,
            list(algorithms),
            list(items),
            list("own 100 10000 100000"),
            list("own 0.1 0.25 0.75 0.9"),
        ];
        Self {
            values,
            axes: [0, 2],
            seeds: 3,
            limit: Duration::from_millis(300),
        }
    }

    pub fn size(&self) -> [usize; 2] {
        self.axes.map(|axis| self.values[axis].len())
    }

    /// The first recipe of the cell at this row and column, and its algorithm.
    pub fn cell(&self, at: [usize; 2]) -> Result<(Recipe, &str), String> {
        let [class, algorithm, items, range, fill] = std::array::from_fn(|dimension| {
            self.values[dimension][self
                .axes
                .iter()
                .position(|&axis| axis == dimension)
                .map_or(0, |axis| at[axis])]
            .as_str()
        });
        let given = |text| Some(text).filter(|&text| text != Self::OWN);
        let recipe = Recipe {
            items: whole(items).map_err(|why| format!("items: {why}"))?,
            range: given(range)
                .map(whole)
                .transpose()
                .map_err(|why| format!("range: {why}"))?,
            fill: given(fill)
                .map(str::parse)
                .transpose()
                .map_err(|_| "fill: expected a share, such as 0.5")?,
            ..Recipe::new(class)
        };
        Ok((recipe, algorithm))
    }

    /// Every cell, a column at a time.
    pub fn cells(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [rows, columns] = self.size();
        (0..columns).flat_map(move |column| (0..rows).map(move |row| [row, column]))
    }
}

/// What the colour shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Measure {
    #[default]
    Time,
    Work,
    States,
    Core,
}

impl Measure {
    pub fn next(self) -> Self {
        [Self::Work, Self::States, Self::Core, Self::Time][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["time", "work", "peak states", "core size"][self as usize]
    }

    fn of(self, run: &Measurement) -> Option<f64> {
        match self {
            Self::Time => Some(run.seconds),
            Self::Work => run.stats.map(|stats| stats.work as f64),
            Self::States => run.stats?.peak_states.map(|states| states as f64),
            Self::Core => run.stats?.core_size.map(|items| items as f64),
        }
    }
}

/// A finished cell: its runs, or why it has none.
pub struct Tally {
    pub measured: Result<Vec<(Recipe, Measurement)>, String>,
    /// On [random instances](Plan::is_random_model), the mean LP gap as a share of the range.
    pub lp_gap: Option<f64>,
}

impl Tally {
    pub fn runs(&self) -> &[(Recipe, Measurement)] {
        self.measured.as_deref().unwrap_or(&[])
    }

    pub fn mean(&self, measure: Measure) -> Option<f64> {
        let figures: Vec<f64> = self
            .runs()
            .iter()
            .filter_map(|(_, run)| measure.of(run))
            .collect();
        (!figures.is_empty()).then(|| figures.iter().sum::<f64>() / figures.len() as f64)
    }

    /// Runs that a limit stopped.
    pub fn stopped(&self) -> usize {
        self.runs()
            .iter()
            .filter(|(_, run)| run.stopped_by.is_some())
            .count()
    }

    /// The run with the most work, which unlike time is the same on every visit.
    pub fn hardest(&self) -> Option<&(Recipe, Measurement)> {
        self.runs()
            .iter()
            .max_by_key(|(_, run)| (run.stopped_by.is_some(), run.stats.map(|stats| stats.work)))
    }
}

#[derive(Default)]
pub struct Sweep {
    /// None until the screen is first shown.
    pub plan: Option<Plan>,
    pub measure: Measure,
    /// A row and a column.
    pub selected: [usize; 2],
    pub scrolls: [Scroll; 2],
    /// In the order of [`Plan::cells`].
    pub tallies: Vec<Tally>,
    pub halted: bool,
    worker: Worker<Tally>,
}

impl Sweep {
    pub fn restart(&mut self, plan: Plan) {
        *self = Self {
            plan: Some(plan),
            measure: self.measure,
            ..Self::default()
        };
    }

    pub fn tally(&self, [row, column]: [usize; 2]) -> Option<&Tally> {
        self.tallies
            .get(column * self.plan.as_ref()?.size()[0] + row)
    }

    /// Goes on with the first cell that is missing.
    pub fn wake(&mut self, options: &Options) {
        let done = self.tallies.len();
        let idle = !self.halted && !self.worker.is_busy();
        let Some(plan) = self
            .plan
            .as_ref()
            .filter(|plan| idle && done < plan.cells().count())
            .cloned()
        else {
            return;
        };
        let options = options.clone().threads(1).time_limit(plan.limit);
        self.worker.start(move |post| {
            for at in plan
                .cells()
                .skip(done)
                .take_while(|_| !post.interrupt.is_raised())
            {
                let measured = plan.cell(at).and_then(|(recipe, algorithm)| {
                    let options = post.limit(&options).algorithm(algorithm);
                    let runs = measure_cell(&recipe, plan.seeds, &options)
                        .map(|run| run.map(|run| warmed(run, &options)));
                    runs.collect::<Result<_, _>>()
                        .map_err(|why| why.to_string())
                });
                let runs = measured.as_deref().ok().filter(|_| plan.is_random_model());
                let lp_gap = runs.and_then(mean_lp_gap);
                post.send(Tally { measured, lp_gap });
            }
            Ok(())
        });
    }

    pub fn rest(&mut self) {
        self.worker.cancel();
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        let faults = news.faults.len();
        self.tallies.extend(self.worker.receive(news));
        self.halted |= news.faults.len() > faults;
    }
}

fn warmed((recipe, run): (Recipe, Measurement), options: &Options) -> (Recipe, Measurement) {
    let run = measure_warm(
        run,
        &|| recipe.generate().ok().map(std::borrow::Cow::Owned),
        options,
    );
    (recipe, run)
}
