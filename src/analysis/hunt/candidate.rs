//! The 0-1 instances that a hunt tries: drawn from a class, or changed from an earlier one.

use crate::generate::{Random, Recipe};
use crate::model::{Instance, Model, Profit, Weight};

/// Every profit and weight is from 1 to the range, and the capacity is from 1 to the total weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    items: Vec<(Profit, Weight)>,
    capacity: Weight,
    range: i64,
}

/// The number of kinds of change that [`Candidate::changed`] knows.
pub const MOVES: usize = 9;

impl Candidate {
    /// An instance of a class, brought within the range; none if the class has none of this size.
    pub fn drawn(class: &str, items: usize, range: i64, random: &mut Random) -> Option<Self> {
        let recipe = Recipe {
            items,
            range: Some(range),
            seed: random.between(1, 1 << 40) as u64,
            fill: Some(random.between(30, 70) as f64 / 100.0),
            ..Recipe::new(class)
        };
        let drawn = recipe
            .generate()
            .ok()
            .filter(|drawn| drawn.item_count() == items)?;
        let within = |numbers: &[i64]| {
            let largest = numbers.iter().copied().fold(range, i64::max);
            move |number: i64| scaled(number, range, largest)
        };
        let (profit, weight) = (within(drawn.profits()), within(drawn.weights()));
        let pairs = drawn.profits().iter().zip(drawn.weights());
        let items = pairs.map(|(&p, &w)| (profit(p), weight(w))).collect();
        Some(
            Self {
                items,
                capacity: weight(drawn.capacity()),
                range,
            }
            .clamped(),
        )
    }

    pub fn instance(&self, name: &str) -> Option<Instance> {
        let (profits, weights): (Vec<_>, Vec<_>) = self.items.iter().copied().unzip();
        Model::binary(profits, weights, self.capacity)
            .named(name)
            .finish()
            .ok()
    }

    /// This instance after one change of a kind below [`MOVES`]. Most changes keep an efficiency, since hard instances
    /// have items that are nearly equally efficient.
    pub fn changed(&self, kind: usize, random: &mut Random) -> Self {
        let mut next = self.clone();
        let (one, other) = (
            random.below(self.items.len()),
            random.below(self.items.len()),
        );
        let ((profit, weight), model) = (self.items[one], self.items[other]);
        let along =
            |(profit, weight): (Profit, Weight), to: Weight| (scaled(profit, to, weight), to);
        let step = random.between(1, 3) * if random.below(2) == 0 { 1 } else { -1 };
        let anywhere = random.between(1, self.range);
        match kind {
            0 => next.items[one].0 += step,
            1 => next.items[one].1 += step,
            2 => next.items[one] = (profit + step, weight + step),
            3 => next.items[one] = along((profit, weight), anywhere),
            4 => next.items[one] = along(model, anywhere),
            // The same distance from the diagonal as another item, at a multiple of a small number from its weight.
            5 => {
                let shift = (anywhere - model.1) / step * step;
                next.items[one] = (model.0 + shift, model.1 + shift);
            }
            6 => next.capacity += step,
            7 => next.capacity += anywhere * step.signum(),
            _ => next.items.swap(one, other),
        }
        next.clamped()
    }

    fn clamped(mut self) -> Self {
        for (profit, weight) in &mut self.items {
            (*profit, *weight) = (
                (*profit).clamp(1, self.range),
                (*weight).clamp(1, self.range),
            );
        }
        self.capacity = self
            .capacity
            .clamp(1, self.items.iter().map(|item| item.1).sum());
        self
    }
}

/// `number * to / from`, rounded, and at most 2^61.
fn scaled(number: i64, to: i64, from: i64) -> i64 {
    ((i128::from(number) * i128::from(to) + i128::from(from / 2)) / i128::from(from)).min(1 << 61)
        as i64
}
