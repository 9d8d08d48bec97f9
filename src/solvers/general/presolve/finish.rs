//! From a reduced draft to a program: fixed variables go, the others start at 0, and links get 0-1 variables.

use super::{Draft, DraftRow};
use crate::model::{Link, TOTAL_LIMIT};
use crate::solvers::general::program::{Meaning, Program, Source};
use crate::solvers::toolkit::SparseRow;

impl Draft {
    /// None if a total reaches 2^62. No link may have a settled end.
    pub(super) fn finish(self) -> Option<Program> {
        let is_small = |terms: &mut dyn Iterator<Item = (usize, i64)>, rest: i64| {
            let size: i128 = terms
                .map(|(variable, weight)| i128::from(weight.abs()) * self.high[variable])
                .sum();
            size + i128::from(rest.abs()) < TOTAL_LIMIT.into()
        };
        let is_small_row = |row: &DraftRow| {
            is_small(
                &mut row
                    .terms
                    .iter()
                    .map(|&(variable, weight)| (variable as usize, weight)),
                0,
            )
        };
        if !is_small(&mut self.profits.iter().copied().enumerate(), self.offset)
            || !self.rows.iter().all(is_small_row)
            || self
                .high
                .iter()
                .any(|&high| high >= (TOTAL_LIMIT / 2).into())
        {
            return None;
        }

        let mut program = Program {
            settled: self.settled.clone(),
            offset: self.offset,
            ..Program::default()
        };
        let mut places = vec![None; self.len()];
        for (variable, place) in places.iter_mut().enumerate() {
            let (low, high) = (self.low[variable] as i64, self.high[variable] as i64);
            program.offset += self.profits[variable] * low;
            if let Meaning::Copies(item) = self.meanings[variable] {
                program.settled[item as usize] += low as u64;
            }
            if low < high {
                *place = Some(push_variable(
                    &mut program,
                    self.meanings[variable],
                    self.profits[variable],
                    high - low,
                ));
            }
        }
        for row in &self.rows {
            let shift: i128 = row
                .terms
                .iter()
                .map(|&(variable, weight)| i128::from(weight) * self.low[variable as usize])
                .sum();
            let terms = row
                .terms
                .iter()
                .filter_map(|&(variable, weight)| Some((places[variable as usize]?, weight)));
            let [min, max] = [row.min, row.max].map(|limit| limit.map(|limit| limit - shift));
            push_row(&mut program, terms.collect(), min, max, row.source);
        }
        let mut linked = |links: &[Link]| -> Vec<Link> {
            let mut end = |variable: u32| {
                let place = places[variable as usize]
                    .as_mut()
                    .expect("a link has no settled end");
                *place = indicator(&mut program, *place);
                *place
            };
            links.iter().map(|link| link.map(&mut end)).collect()
        };
        let links = (linked(&self.requires), linked(&self.conflicts));
        (program.requires, program.conflicts) = links;
        Some(program)
    }
}

fn push_variable(program: &mut Program, meaning: Meaning, profit: i64, high: i64) -> u32 {
    program.meanings.push(meaning);
    program.profits.push(profit);
    program.highs.push(high);
    program.len() as u32 - 1
}

/// A limit beyond the row's reach is moved to its edge or, if it cannot be met, to just outside.
fn push_row(
    program: &mut Program,
    terms: Vec<(u32, i64)>,
    min: Option<i128>,
    max: Option<i128>,
    source: Source,
) {
    let mut row = SparseRow {
        terms,
        min: 0,
        max: 0,
    };
    let [least, most] = program.sum_range(&row).map(i128::from);
    row.min = min.unwrap_or(least).clamp(least, most + 1) as i64;
    row.max = max.unwrap_or(most).clamp(least - 1, most) as i64;
    if program.sides(&row) != [false; 2] {
        program.rows.push(row);
        program.sources.push(source);
    }
}

/// A 0-1 variable that says whether this one is above 0: itself, or a new one.
fn indicator(program: &mut Program, variable: u32) -> u32 {
    let (high @ 2.., Meaning::Copies(item)) = (
        program.highs[variable as usize],
        program.meanings[variable as usize],
    ) else {
        return variable;
    };
    let taken = push_variable(program, Meaning::Taken(item), 0, 1);
    push_row(
        program,
        vec![(variable, 1), (taken, -high)],
        None,
        Some(0),
        Source::DEFINITION,
    );
    push_row(
        program,
        vec![(variable, 1), (taken, -1)],
        Some(0),
        None,
        Source::DEFINITION,
    );
    taken
}
