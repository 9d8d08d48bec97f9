//! Lagrangian bounds in single precision that rounding cannot make invalid.
//!
//! For any multipliers y, of which only the count's may be negative, no solution gains more than y·room, plus the reduced
//! profits p - y·w of the packed items, plus the positive ones of the free items. With r rows, no number passes through more
//! than r + 12 roundings of relative size 2^-24 on its way into that sum, its conversion and the comparison included. The
//! error is thus below 1.01 (r + 12) 2^-24 S, where S adds the absolute values of all that enters for every item. So is that
//! of the same sum with one item set against its reduced profit. Scaling
//! is by powers of two, which is exact, and S is at least 1/2, so underflow is of no account.

use std::array::from_fn;

use crate::model::Profit;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};

/// The most items, and a set of them with a bit for each place.
pub const ITEMS: usize = 64;
pub type Items = u64;

/// No multiplier is greater, so nothing overflows.
const GREATEST: f32 = 1e12;

/// Some items of a program under its rows, each row and the profits scaled to at most 1.
#[repr(C, align(64))]
pub struct Numbers<const L: usize> {
    /// Row by row, and in the last the profits.
    weights: [[f32; ITEMS]; L],
    pub rooms: [f32; L],
    /// The greatest rounding error for a unit of each row's multiplier, and in the last lane that of the profits.
    errors: [f32; L],
    pub items: usize,
    pub rows: usize,
    profit_scale: f32,
}

/// The reciprocal of the least power of two that is above all of the numbers in size, or equal.
fn scale(numbers: impl Iterator<Item = i64>) -> f32 {
    let greatest = numbers.map(i64::unsigned_abs).max().unwrap_or(0);
    (greatest.next_power_of_two() as f32).recip()
}

#[inline(always)]
fn sum<const N: usize>(mut numbers: [f32; N]) -> f32 {
    let mut half = N / 2;
    while half > 0 {
        for lane in 0..half {
            numbers[lane] += numbers[lane + half];
        }
        half /= 2;
    }
    numbers[0]
}

impl<const L: usize> Numbers<L> {
    pub fn new(program: &BinaryProgram, items: &[usize], residual: &Residual) -> Self {
        let rows = program.rows();
        let error = 1.02 * (rows + 12) as f32 * f32::EPSILON / 2.0;
        let mut numbers = Self {
            weights: [[0.0; ITEMS]; L],
            rooms: [0.0; L],
            errors: [0.0; L],
            items: items.len(),
            rows,
            profit_scale: scale(items.iter().map(|&item| program.profits[item])),
        };
        for lane in (0..rows).chain([L - 1]) {
            let number = |&item: &usize| {
                *program
                    .weights(item)
                    .get(lane)
                    .unwrap_or(&program.profits[item])
            };
            let scale = scale(items.iter().map(number));
            for (scaled, item) in numbers.weights[lane].iter_mut().zip(items) {
                *scaled = number(item) as f32 * scale;
            }
            numbers.rooms[lane] = residual
                .room
                .get(lane)
                .map_or(0.0, |&room| room as f32 * scale);
            let sizes = sum(numbers.weights[lane].map(f32::abs));
            numbers.errors[lane] = error * (numbers.rooms[lane].abs() + sizes + 1.0);
        }
        numbers
    }

    /// An item's weights, and in the last lane its profit negated.
    pub fn column(&self, item: usize) -> [f32; L] {
        from_fn(|lane| self.weights[lane][item] * if lane == L - 1 { -1.0 } else { 1.0 })
    }

    /// A gain in the scale of the bounds, rounded down.
    pub fn scaled(&self, gain: Profit) -> f32 {
        (gain as f32 * self.profit_scale).next_down()
    }

    /// About what a bound's margin is when the weights are priced as high as the profits.
    pub fn usual_margin(&self) -> f32 {
        3.0 * self.errors[L - 1]
    }

    /// A bound on what the `packed` items and any of the `free` ones gain. Less the size of a reduced profit, it bounds going
    /// against that profit's sign. The count's multiplier is given apart from the others.
    #[inline(always)]
    pub fn bound(
        &self,
        (proposed, count): (&[f32; L], f32),
        (packed, free): (Items, Items),
        reduced: &mut [f32; ITEMS],
    ) -> f32 {
        let count = if count.abs() < GREATEST { count } else { 0.0 };
        let (mut multipliers, mut terms) = ([0.0; L], [0.0; L]);
        for lane in 0..L {
            let own = proposed[lane];
            let own = if (own > 0.0) & (own < GREATEST) {
                own
            } else {
                0.0
            };
            let own = if lane as u32 == self.rows as u32 - 1 {
                count
            } else {
                own
            };
            multipliers[lane] = own;
            terms[lane] = own * self.rooms[lane] + own.abs() * self.errors[lane];
        }
        let mut profits = self.weights[L - 1];
        for (multiplier, weights) in multipliers.iter().zip(&self.weights).take(self.rows) {
            for item in 0..ITEMS {
                profits[item] -= multiplier * weights[item];
            }
        }
        let mut gains = [0.0; ITEMS];
        for (item, gain) in gains.iter_mut().enumerate() {
            let has = |items: Items| (items >> (item & 32)) as u32 & 1 << (item % 32) != 0;
            let counts = has(packed) | has(free) & (profits[item] > 0.0);
            *gain = if counts { profits[item] } else { 0.0 };
        }
        *reduced = profits;
        sum(gains) + sum(terms) + self.errors[L - 1]
    }
}
