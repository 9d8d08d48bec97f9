//! A point of a program that changes only where no link breaks and no row gets further from its limits.

use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::general::program::{Incidence, Meaning, Program};

/// Why a change is not made.
#[derive(Clone, Copy)]
pub enum Obstacle {
    Row(usize),
    /// The second of a conflict or a requirement.
    Link(u32),
    /// With what it requires, it gains nothing.
    Loss,
    NoCopyLeft,
}

pub struct Selection<'a> {
    program: &'a Program,
    incidence: Incidence,
    pub x: Vec<i64>,
    pub value: Profit,
    sums: Vec<i64>,
    /// The sums before the change that is being tried, and that change.
    kept_sums: Vec<i64>,
    changes: Vec<(u32, i64)>,
}

impl<'a> Selection<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut incidence = Incidence::of(program);
        // An item's copies, and the variable that says whether it has any, go together.
        let mut copies = vec![None; program.settled.len()];
        for (variable, meaning) in (0..).zip(&program.meanings) {
            if let Meaning::Copies(item) = *meaning {
                copies[item as usize] = Some(variable);
            }
        }
        for (variable, meaning) in (0..).zip(&program.meanings) {
            if let Meaning::Taken(item) = *meaning
                && let Some(own) = copies[item as usize]
            {
                incidence.needs[own as usize].push(variable);
                incidence.needs[variable as usize].push(own);
            }
        }
        Self {
            program,
            incidence,
            x: vec![0; program.len()],
            value: program.offset,
            sums: vec![0; program.rows.len()],
            kept_sums: vec![0; program.rows.len()],
            changes: Vec::new(),
        }
    }

    pub fn rows_of(&self, variable: u32) -> Vec<usize> {
        let column = self.incidence.columns[variable as usize].iter();
        column.map(|term| term.0 as usize).collect()
    }

    /// What must be added to a row's sum to bring it within its limits.
    pub fn shortfall(&self, row: usize) -> i64 {
        let (limits, sum) = (&self.program.rows[row], self.sums[row]);
        (limits.min - sum).max(0) + (limits.max - sum).min(0)
    }

    /// The least and the greatest sum that a change may leave.
    fn range(&self, row: u32) -> [i64; 2] {
        let (limits, kept) = (
            &self.program.rows[row as usize],
            self.kept_sums[row as usize],
        );
        [limits.min.min(kept), limits.max.max(kept)]
    }

    fn shift(&mut self, variable: u32, copies: i64) {
        self.x[variable as usize] += copies;
        self.value += copies * self.program.profits[variable as usize];
        for &(row, weight) in &self.incidence.columns[variable as usize] {
            self.sums[row as usize] += copies * weight;
        }
    }

    fn change(&mut self, variable: u32, copies: i64) {
        self.shift(variable, copies);
        self.changes.push((variable, copies));
    }

    /// Takes up to `most` copies with all that they require, perhaps in place of a copy of `out`. Returns their number.
    pub fn take(
        &mut self,
        variable: u32,
        most: i64,
        out: Option<u32>,
        must_gain: bool,
        run: &mut Run,
    ) -> Step<Result<i64, Obstacle>> {
        let (before, left) = (
            self.value,
            self.program.highs[variable as usize] - self.x[variable as usize],
        );
        if left == 0 {
            return Ok(Err(Obstacle::NoCopyLeft));
        }
        out.into_iter().for_each(|out| self.change(out, -1));
        self.change(variable, 1);
        let (mut next, mut work) = (self.changes.len() - 1, 0);
        while let Some(&(own, _)) = self.changes.get(next) {
            let own = own as usize;
            for place in 0..self.incidence.needs[own].len() {
                let needed = self.incidence.needs[own][place];
                if self.x[needed as usize] == 0 {
                    self.change(needed, 1);
                }
            }
            work += 1
                + self.incidence.columns[own].len()
                + self.incidence.needs[own].len()
                + self.incidence.excludes[own].len();
            next += 1;
        }
        let mut taken = self.obstacle().map_or(Ok(1), Err);
        if taken.is_ok() {
            let more = self.room_for(variable).min(most.min(left) - 1);
            self.change(variable, more);
            taken = if must_gain && self.value <= before {
                Err(Obstacle::Loss)
            } else {
                Ok(1 + more)
            };
        }
        while let Some((own, copies)) = self.changes.pop() {
            if taken.is_err() {
                self.shift(own, -copies);
                continue;
            }
            for &(row, _) in &self.incidence.columns[own as usize] {
                self.kept_sums[row as usize] = self.sums[row as usize];
            }
        }
        run.spend(work).map(|()| taken)
    }

    fn obstacle(&self) -> Option<Obstacle> {
        self.changes.iter().find_map(|&(own, _)| {
            let own = own as usize;
            let links = match self.x[own] {
                0 => &self.incidence.needed_by[own],
                _ => &self.incidence.excludes[own],
            };
            let link = links.iter().find(|&&other| self.x[other as usize] > 0);
            let row = self.incidence.columns[own].iter().find(|&&(row, _)| {
                let [least, most] = self.range(row);
                !(least..=most).contains(&self.sums[row as usize])
            });
            link.map(|&other| Obstacle::Link(other))
                .or(row.map(|term| Obstacle::Row(term.0 as usize)))
        })
    }

    /// The further copies that every row allows.
    fn room_for(&self, variable: u32) -> i64 {
        let allowed = self.incidence.columns[variable as usize]
            .iter()
            .map(|&(row, weight)| {
                (self.range(row)[usize::from(weight > 0)] - self.sums[row as usize]) / weight
            });
        allowed.min().unwrap_or(i64::MAX)
    }
}
