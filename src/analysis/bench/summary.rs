//! Totals by group and solver.

use std::collections::HashMap;

use serde::Serialize;

use super::{Measurement, Record, Subject};

/// One solver on one group of instances.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Row {
    pub group: String,
    pub solver: String,
    pub instances: usize,
    /// Those that it proved optimal or infeasible, and those that it refused or failed on.
    pub solved: usize,
    pub failed: usize,
    /// The total and the longest time; a run that a limit stopped counts as far as it got.
    pub seconds: f64,
    pub max_seconds: f64,
    /// The baseline's total time over this solver's, on the instances that both ran.
    pub speedup: Option<f64>,
    /// Totals.
    pub work: Option<u64>,
    pub nodes: Option<u64>,
    /// Maxima.
    pub peak_states: Option<u64>,
    pub core_size: Option<u64>,
}

impl Row {
    fn add(&mut self, result: &Measurement) {
        self.solved += usize::from(result.is_solved());
        self.seconds += result.seconds;
        self.max_seconds = self.max_seconds.max(result.seconds);
        if let Some(stats) = result.stats {
            let sum = |total: Option<u64>, more| {
                total.into_iter().chain(more).reduce(u64::saturating_add)
            };
            (self.work, self.nodes) = (
                sum(self.work, Some(stats.work)),
                sum(self.nodes, stats.nodes),
            );
            self.peak_states = self.peak_states.max(stats.peak_states);
            self.core_size = self.core_size.max(stats.core_size);
        }
    }
}

/// The rows in the order of the records. `group` gives an instance's key and its label. The baseline of the speedups
/// is the first outside solver, or else the first solver.
pub fn summarise(records: &[Record], group: impl Fn(&Subject) -> (&str, &str)) -> Vec<Row> {
    let baseline = records
        .iter()
        .find(|record| record.command.is_some())
        .or(records.first());
    let baseline = baseline.map(|record| record.solver.as_str());
    let yardsticks: HashMap<_, f64> = (records
        .iter()
        .filter(|record| Some(record.solver.as_str()) == baseline))
    .filter_map(|record| Some((&record.instance.id, record.result.as_ref()?.seconds)))
    .collect();
    let (mut rows, mut places) = (Vec::<(Row, [f64; 2])>::new(), HashMap::new());
    for record in records {
        let (key, label) = group(&record.instance);
        let place = *places.entry((key, &record.solver)).or_insert_with(|| {
            rows.push((
                Row {
                    group: label.to_owned(),
                    solver: record.solver.clone(),
                    ..Row::default()
                },
                [0.0; 2],
            ));
            rows.len() - 1
        });
        let (row, [theirs, ours]) = &mut rows[place];
        row.instances += 1;
        match &record.result {
            Some(result) => row.add(result),
            None => row.failed += 1,
        }
        if let Some((result, yardstick)) = record
            .result
            .as_ref()
            .zip(yardsticks.get(&record.instance.id))
        {
            (*theirs, *ours) = (*theirs + yardstick, *ours + result.seconds);
        }
    }
    let finish = |(row, [theirs, ours]): (Row, [f64; 2])| {
        let compared = Some(row.solver.as_str()) != baseline && theirs > 0.0 && ours > 0.0;
        Row {
            speedup: compared.then(|| theirs / ours),
            ..row
        }
    };
    rows.into_iter().map(finish).collect()
}

/// The geometric mean of the speedups of each solver that has several.
pub fn geometric_means(rows: &[Row]) -> Vec<(&str, f64)> {
    let mut logs: Vec<(&str, Vec<f64>)> = Vec::new();
    for (solver, speedup) in rows
        .iter()
        .filter_map(|row| Some((row.solver.as_str(), row.speedup?)))
    {
        match logs.iter_mut().find(|entry| entry.0 == solver) {
            Some((_, logs)) => logs.push(speedup.ln()),
            None => logs.push((solver, vec![speedup.ln()])),
        }
    }
    logs.retain(|(_, logs)| logs.len() > 1);
    logs.into_iter()
        .map(|(solver, logs)| (solver, (logs.iter().sum::<f64>() / logs.len() as f64).exp()))
        .collect()
}
