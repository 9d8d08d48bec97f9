//! The reductions: bounds from links and rows, idle rules, divisors, tighter coefficients, and copies that gain nothing.
//!
//! All but the last keep every solution, and that one keeps an optimal one.

use super::{Contradiction, Draft, DraftRow, UNLIMITED};
use crate::progress::Run;
use crate::solvers::toolkit::common_divisor;

/// Bounds can creep towards each other for ever, so the rounds are limited. The search does the rest.
const MOST_ROUNDS: usize = 12;

/// The least value of a sum: its finite part, and how many of its terms have no least value.
#[derive(Clone, Copy, Default)]
struct Least {
    finite: i128,
    endless: usize,
}

impl DraftRow {
    /// Each limit as `sign · sum <= limit`.
    fn sides(&self) -> impl Iterator<Item = (i128, i128)> + use<> {
        self.max
            .map(|max| (1, max))
            .into_iter()
            .chain(self.min.map(|min| (-1, -min)))
    }
}

impl Draft {
    /// The first round is always made, as it gives the run a bound. A limit ends the others.
    pub(super) fn reduce(&mut self, run: &mut Run) -> Result<(), Contradiction> {
        for round in 1.. {
            let before = (self.low.clone(), self.high.clone());
            self.check_bounds()?;
            self.follow_links()?;
            let mut rows = std::mem::take(&mut self.rows);
            for row in &mut rows {
                self.reduce_row(row).ok_or(Contradiction::Row(row.source))?;
            }
            rows.retain(|row| row.sides().next().is_some());
            self.rows = rows;
            self.drop_useless_copies();

            let terms: usize = self.rows.iter().map(|row| row.terms.len()).sum();
            let is_stopped = run
                .spend(self.len() + terms + self.requires.len() + self.conflicts.len())
                .is_err();
            if is_stopped
                || round == MOST_ROUNDS
                || (&before.0, &before.1) == (&self.low, &self.high)
            {
                break;
            }
        }
        self.follow_links()
    }

    fn check_bounds(&self) -> Result<(), Contradiction> {
        let empty = (0..self.len()).find(|&variable| self.low[variable] > self.high[variable]);
        empty.map_or(Ok(()), |variable| {
            Err(Contradiction::Variable(self.meanings[variable]))
        })
    }

    /// Takes what taken items need and bars what they exclude, until no link has a settled end.
    fn follow_links(&mut self) -> Result<(), Contradiction> {
        if self.requires.is_empty() && self.conflicts.is_empty() {
            return Ok(());
        }
        // A statement is 2v for "v is left" and 2v + 1 for "v is taken". Each implies some others.
        let mut implied = vec![Vec::new(); 2 * self.len()];
        let mut imply = |cause: u32, effect: u32| {
            implied[cause as usize].push(effect);
            implied[effect as usize ^ 1].push(cause ^ 1);
        };
        self.requires
            .iter()
            .for_each(|&[a, b]| imply(2 * a + 1, 2 * b + 1));
        for &[a, b] in &self.conflicts {
            imply(2 * a + 1, 2 * b);
            if a == b {
                self.high[a as usize] = 0;
            }
        }
        let holds = |statement: &usize| {
            if statement % 2 == 1 {
                self.low[statement / 2] > 0
            } else {
                self.high[statement / 2] == 0
            }
        };
        let mut known: Vec<usize> = (0..implied.len()).filter(holds).collect();
        while let Some(statement) = known.pop() {
            let variable = statement / 2;
            if statement % 2 == 1 {
                self.low[variable] = self.low[variable].max(1);
            } else {
                self.high[variable] = 0;
            }
            known.extend(
                std::mem::take(&mut implied[statement])
                    .into_iter()
                    .map(|next| next as usize),
            );
        }
        let is_open =
            |variable: u32| self.low[variable as usize] == 0 && self.high[variable as usize] > 0;
        for links in [&mut self.requires, &mut self.conflicts] {
            links.retain(|&[a, b]| a != b && is_open(a) && is_open(b));
        }
        self.check_bounds()
    }

    fn least(&self, row: &DraftRow, sign: i128) -> Least {
        let mut least = Least::default();
        for &(variable, weight) in &row.terms {
            match (sign * i128::from(weight), variable as usize) {
                (weight @ 0.., variable) => least.finite += weight * self.low[variable],
                (_, variable) if self.high[variable] == UNLIMITED => least.endless += 1,
                (weight, variable) => least.finite += weight * self.high[variable],
            }
        }
        least
    }

    /// How far `sign · sum` can pass `limit`; none if without end.
    fn excess(&self, row: &DraftRow, sign: i128, limit: i128) -> Option<i128> {
        let opposite = self.least(row, -sign);
        (opposite.endless == 0).then_some(-opposite.finite - limit)
    }

    /// None if the row cannot hold.
    fn reduce_row(&mut self, row: &mut DraftRow) -> Option<()> {
        self.round_limits(row)?;
        for (sign, limit) in row.sides() {
            self.propagate(row, sign, limit)?;
        }
        for (sign, limit) in row.sides() {
            if self
                .excess(row, sign, limit)
                .is_some_and(|excess| excess <= 0)
            {
                *(if sign > 0 { &mut row.max } else { &mut row.min }) = None;
            }
        }
        self.tighten_coefficients(row);
        Some(())
    }

    /// Moves the fixed variables into the limits, and rounds those to multiples of the weights' divisor.
    fn round_limits(&self, row: &mut DraftRow) -> Option<()> {
        let mut fixed = 0;
        row.terms.retain(|&(variable, weight)| {
            let (low, high) = (self.low[variable as usize], self.high[variable as usize]);
            fixed += if low == high {
                i128::from(weight) * low
            } else {
                0
            };
            low < high
        });
        let divisor = i128::from(common_divisor(row.terms.iter().map(|term| term.1.abs())));
        row.max = row
            .max
            .map(|max| (max - fixed).div_euclid(divisor) * divisor);
        row.min = row
            .min
            .map(|min| -(fixed - min).div_euclid(divisor) * divisor);
        row.min
            .zip(row.max)
            .is_none_or(|(min, max)| min <= max)
            .then_some(())
    }

    /// Narrows each variable to what `sign · sum <= limit` allows with the others at their best.
    fn propagate(&mut self, row: &DraftRow, sign: i128, limit: i128) -> Option<()> {
        let least = self.least(row, sign);
        let slack = limit - least.finite;
        if least.endless == 0 && slack < 0 {
            return None;
        }
        for &(variable, weight) in &row.terms {
            let weight = sign * i128::from(weight);
            let (low, high) = (
                &mut self.low[variable as usize],
                &mut self.high[variable as usize],
            );
            let is_endless = weight < 0 && *high == UNLIMITED;
            if least.endless > usize::from(is_endless) {
                continue;
            } else if is_endless {
                *low = (-slack.div_euclid(-weight)).clamp(*low, UNLIMITED - 1);
            } else if weight.abs() * (*high - *low) <= slack {
                continue;
            } else if weight > 0 {
                *high = *low + slack / weight;
            } else {
                *low = *high - slack / -weight;
            }
        }
        Some(())
    }

    /// In a row with one limit, no weight need be greater than the most by which the limit can be passed.
    fn tighten_coefficients(&self, row: &mut DraftRow) {
        let mut sides = row.sides();
        let (Some((sign, mut limit)), None) = (sides.next(), sides.next()) else {
            return;
        };
        let Some(excess) = self.excess(row, sign, limit) else {
            return;
        };
        for (variable, weight) in &mut row.terms {
            let old = sign * i128::from(*weight);
            if old.abs() > excess {
                let new = old.signum() * excess;
                limit +=
                    (new - old) * if old > 0 { &self.high } else { &self.low }[*variable as usize];
                *weight = (sign * new) as i64;
            }
        }
        *(if sign > 0 { &mut row.max } else { &mut row.min }) = Some(sign * limit);
    }

    /// An item without profit needs no more copies than make its rules hold, whatever else is taken. An item that costs
    /// nothing and that no rule speaks against gets all its copies.
    fn drop_useless_copies(&mut self) {
        let (mut enough, mut is_hindered) = (self.low.clone(), vec![false; self.len()]);
        for row in &self.rows {
            for (sign, limit) in row.sides() {
                let excess = self.excess(row, sign, limit);
                for &(variable, weight) in &row.terms {
                    let (variable, weight) = (variable as usize, sign * i128::from(weight));
                    if weight > 0 {
                        is_hindered[variable] = true;
                    } else if enough[variable] < self.high[variable] {
                        let more =
                            excess.map_or(UNLIMITED, |excess| (excess - weight - 1) / -weight);
                        enough[variable] = enough[variable].max(self.low[variable] + more);
                    }
                }
            }
        }
        for &[one, other] in &self.requires {
            is_hindered[one as usize] = true;
            enough[other as usize] = enough[other as usize].max(1);
        }
        self.conflicts
            .as_flattened()
            .iter()
            .for_each(|&variable| is_hindered[variable as usize] = true);
        for (variable, &profit) in self.profits.iter().enumerate() {
            if profit <= 0 {
                self.high[variable] = self.high[variable].min(enough[variable]);
            }
            if profit >= 0 && !is_hindered[variable] && self.high[variable] < UNLIMITED {
                self.low[variable] = self.high[variable];
            }
        }
    }
}
