//! Limits for the copies that neither the instance nor the reductions limit, as under rules with weights of both signs.
//!
//! Two arguments give limits that keep an optimal solution.
//!
//! 1. Any solution, found by a trial search within arbitrary limits, makes "at least this value" a rule. That rule, or
//!    a combination of it with the others that an LP suggests, may limit every item.
//! 2. Every solution is a vertex mixture plus multiples of at most k whole rays, for k unlimited items, and Cramer's rule
//!    bounds both. Taking whole rays away leaves a small solution, which is as good unless some ray gains. If one does,
//!    which a search decides, the objective has no limit.

use super::{Draft, DraftRow, UNLIMITED, too_large};
use crate::model::{Instance, Order, Profit, TOTAL_LIMIT};
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::SolveError;
use crate::solvers::general::incumbent::Incumbent;
use crate::solvers::general::node::Node;
use crate::solvers::general::program::{Incidence, Meaning, Source};
use crate::solvers::general::{Thresholds, search};

/// The limits and the effort of the trial search.
const TRIAL_COPIES: [i128; 2] = [1 << 10, 1 << 24];
const TRIAL_WORK: Work = 2_000_000;
/// With a limit above this, the LP could not tell whole numbers apart.
const MOST_COPIES: f64 = 1e13;

/// Gives every variable a finite upper bound, or refuses.
pub(super) fn limit(
    draft: &mut Draft,
    instance: &Instance,
    run: &mut Run,
) -> Step<Result<(), SolveError>> {
    let is_unlimited = |draft: &Draft| draft.high.contains(&UNLIMITED);
    if draft.sizes().0 > Thresholds::of(run).few_copies {
        for copies in TRIAL_COPIES {
            if is_unlimited(draft) {
                run.scratch(|run| draft.limit_by_trial(copies, run))?;
            }
        }
    }
    let Some(first) = draft.unlimited().next() else {
        return Ok(Ok(()));
    };
    let (copies, ray_length) = draft.sizes();
    let refusal = || {
        SolveError::Refused(format!(
            "no limit can be found for the copies of {}, and the objective may have none; give it a number of `copies`",
            instance.item_label(first)
        ))
    };
    if copies > MOST_COPIES {
        return Ok(Err(refusal()));
    }
    let limited = draft.within(copies as i128);
    if draft
        .unlimited()
        .any(|variable| draft.profits[variable] > 0)
    {
        let mut rays = draft.with_gaining_ray(limited.clone(), ray_length as i128);
        if rays.reduce(run).is_ok() {
            let Some(program) = rays.finish() else {
                return Ok(Err(refusal()));
            };
            let found = Incumbent::new();
            run.aside(|side| search::search(&program, &found, side))?;
            if let Some(ray) = found.copies() {
                let gains = |&item: &usize| ray[draft.len() + item] > 0 && draft.profits[item] > 0;
                return Ok(Err(endless(
                    instance,
                    draft.unlimited().find(gains).unwrap_or(first),
                )));
            }
        }
    }
    if limited.clone().finish().is_none() {
        return Ok(Err(refusal()));
    }
    *draft = limited;
    Ok(Ok(()))
}

fn endless(instance: &Instance, item: usize) -> SolveError {
    if (0..instance.item_count())
        .any(|item| (TOTAL_LIMIT as u64..u64::MAX).contains(&instance.allowed(item).most))
    {
        return too_large();
    }
    SolveError::Refused(format!(
        "the {}: the rules allow any number of copies of {} at a gain; give it a number of `copies`",
        if instance.minimises() {
            "cost has no lower limit"
        } else {
            "profit has no upper limit"
        },
        instance.item_label(item)
    ))
}

impl Draft {
    fn unlimited(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&variable| self.high[variable] == UNLIMITED)
    }

    /// The same with at most `copies` more of each unlimited item than its least.
    fn within(&self, copies: i128) -> Self {
        let mut limited = self.clone();
        self.unlimited().for_each(|variable| {
            limited.high[variable] = (self.low[variable] + copies).min(UNLIMITED - 1)
        });
        limited
    }

    /// The second argument's limits: on the copies beyond an item's least, and on the entries of a ray.
    fn sizes(&self) -> (f64, f64) {
        let (mut lengths, mut sides) = (Vec::new(), 0.0);
        for row in &self.rows {
            let (mut squares, mut side) = (0.0, 0.0);
            for &(variable, weight) in &row.terms {
                let (weight, low, high) = (
                    weight.abs() as f64,
                    self.low[variable as usize],
                    self.high[variable as usize],
                );
                // One more than the least, as a link may need the item to be taken.
                side += weight * if high == UNLIMITED { low + 1 } else { high } as f64;
                squares += if high == UNLIMITED {
                    weight * weight
                } else {
                    0.0
                };
            }
            if squares > 0.0 {
                lengths.push(squares.sqrt());
                sides += side
                    + row
                        .min
                        .into_iter()
                        .chain(row.max)
                        .map(i128::abs)
                        .max()
                        .unwrap_or(0) as f64;
            }
        }
        // By Hadamard's inequality no subdeterminant is above the product of its rows' lengths. The factor covers rounding.
        lengths.order_by(|a, b| b.total_cmp(a));
        let count = self.unlimited().count();
        let product = |rows: usize| 1.000_001 * lengths.iter().take(rows).product::<f64>();
        let ray = product(count.saturating_sub(1));
        let vertex = sides * product(count.min(lengths.len()).saturating_sub(1));
        (2.0 + vertex + count as f64 * ray, ray)
    }

    /// `limited` with no objective, and with a second copy of each variable: a ray that gains, and that every solution
    /// with the same items taken can follow for ever.
    fn with_gaining_ray(&self, mut limited: Self, length: i128) -> Self {
        let count = self.len() as u32;
        let moved = |&(variable, weight): &(u32, i64)| (count + variable, weight);
        limited
            .meanings
            .extend((count..2 * count).map(Meaning::Copies));
        (limited.profits, limited.settled) = (vec![0; 2 * self.len()], vec![0; 2 * self.len()]);
        limited.low.resize(2 * self.len(), 0);
        limited.high.extend(
            self.high
                .iter()
                .map(|&high| if high == UNLIMITED { length } else { 0 }),
        );
        limited.rows.extend(self.rows.iter().map(|row| DraftRow {
            terms: row.terms.iter().map(moved).collect(),
            min: row.min.map(|_| 0),
            max: row.max.map(|_| 0),
            source: row.source,
        }));
        let mut gain = self.value_at_least(1);
        gain.terms = gain.terms.iter().map(moved).collect();
        limited.rows.push(gain);
        // The ray adds no item to those that links see.
        let mut is_linked = vec![false; self.len()];
        self.requires
            .iter()
            .chain(&self.conflicts)
            .flatten()
            .for_each(|&variable| is_linked[variable as usize] = true);
        let linked = self.unlimited().filter(|&variable| is_linked[variable]);
        limited
            .requires
            .extend(linked.map(|variable| [count + variable as u32, variable as u32]));
        limited
    }

    fn value_at_least(&self, value: Profit) -> DraftRow {
        let terms = (0..)
            .zip(self.profits.iter().copied())
            .filter(|term| term.1 != 0)
            .collect();
        DraftRow {
            terms,
            min: Some(value.into()),
            max: None,
            source: Source::DEFINITION,
        }
    }

    /// The first argument. It leaves the rows as they are.
    fn limit_by_trial(&mut self, copies: i128, run: &mut Run) -> Step {
        let Some(program) = self.within(copies).finish() else {
            return Ok(());
        };
        let (found, mut rows) = (Incumbent::new(), self.rows.clone());
        let _unfinished = run.capped(TRIAL_WORK, |run| {
            run.aside(|side| search::search(&program, &found, side))
        });
        run.spend(1)?;
        // Nothing beats a solution that has all there is to gain, as any has where only feasibility is asked.
        if found.value() == program.value_range()[1]
            && self.unlimited().all(|variable| self.profits[variable] <= 0)
        {
            *self = self.within(copies);
            return Ok(());
        }
        rows.extend((found.value() != NO_VALUE).then(|| self.value_at_least(found.value())));

        // The LP with the most unlimited copies, within limits that should not bind.
        let mut widest = Self {
            rows,
            requires: Vec::new(),
            conflicts: Vec::new(),
            ..self.clone()
        };
        widest.profits = self
            .high
            .iter()
            .map(|&high| Profit::from(high == UNLIMITED))
            .collect();
        // A row's places carry its number through `finish`, which may drop rows.
        (0..)
            .zip(&mut widest.rows)
            .for_each(|(index, row)| row.source.places = index);
        let Some(program) = widest.within(copies << 6).finish() else {
            return Ok(());
        };
        let incidence = Incidence::of(&program);
        let multipliers = Node::new(&program, &incidence, run)?.proposed_multipliers(run)?;
        let numbered = multipliers.into_iter().map(|(row, multiplier)| {
            (
                &widest.rows[program.sources[row].places as usize],
                multiplier,
            )
        });
        self.limit_by_sum(&numbered.collect::<Vec<_>>());
        Ok(())
    }

    /// Adds up multiples of rows, in integers. If no unlimited item has a negative weight in the sum, it limits those
    /// that have a positive one.
    fn limit_by_sum(&mut self, multiples: &[(&DraftRow, f64)]) -> Option<()> {
        let greatest = multiples
            .iter()
            .fold(0.0, |most, one| one.1.abs().max(most));
        let (mut weights, mut room) = (vec![0_i128; self.len()], 0_i128);
        for &(row, multiplier) in multiples {
            let multiplier = i128::from((multiplier / greatest * 1e12) as i64);
            let Some(limit) = (if multiplier > 0 { row.max } else { row.min }) else {
                continue;
            };
            room = room.checked_add(multiplier.checked_mul(limit)?)?;
            for &(variable, weight) in &row.terms {
                weights[variable as usize] += multiplier * i128::from(weight);
            }
        }
        for (variable, &weight) in weights.iter().enumerate() {
            let best = if weight >= 0 {
                self.low[variable]
            } else {
                Some(self.high[variable]).filter(|&high| high < UNLIMITED)?
            };
            room = room.checked_sub(weight.checked_mul(best)?)?;
        }
        // With no room at all there is no solution, and any limits will do. None is 0, which would settle a link.
        for (variable, &weight) in weights.iter().enumerate() {
            if self.high[variable] == UNLIMITED && (weight > 0 || room < 0) {
                self.high[variable] = self.low[variable]
                    .saturating_add(room.max(0) / weight.max(1))
                    .clamp(1, UNLIMITED);
            }
        }
        Some(())
    }
}
