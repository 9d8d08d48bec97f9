//! Cover inequalities for a 0-1 knapsack constraint: lifted ones, and the most violated plain one.
//!
//! A cover is a set of items that do not all fit, so at most all but one of them are taken (Kellerer, Pferschy and
//! Pisinger 2004, sections 3.10 and 15.3). A cover to lift is chosen greedily from the LP solution. The other items are then
//! lifted into the inequality one by one, each by an exact table of the least weight for every left-hand side: first the
//! fractional ones, then those that the LP takes whole, then those that it leaves. Floating point only chooses the cover
//! and the order, so the inequality is valid whatever the LP solution is.

use super::{Item, Packing};
use crate::model::{Order, Weight};
use crate::progress::{Run, Step};

/// A value this close to 0 or 1 counts as whole.
const WHOLE: f64 = 1e-6;
/// An inequality that cuts off less than this is not worth having.
const LEAST_VIOLATION: f64 = 0.01;
/// No inequality has a greater right-hand side, which bounds the table.
const GREATEST_SIDE: usize = 2_000;

/// `Σ coefficients[j] · x[j] <= most` holds for every selection that fits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoverCut {
    /// The items of the cover that it was lifted from, with those that were held at 1 meanwhile.
    pub cover: Vec<usize>,
    pub coefficients: Vec<i64>,
    pub most: i64,
}

/// A lifted cover inequality that `x` violates, if one is found. The weights are positive and total below 2^62, and
/// the capacity is not negative.
pub fn separate_cover(
    weights: &[Weight],
    capacity: Weight,
    x: &[f64],
    run: &mut Run,
) -> Step<Option<CoverCut>> {
    run.spend(1 + weights.len() / 4)?;
    let among = |wanted: &dyn Fn(f64) -> bool| -> Vec<usize> {
        (0..x.len()).filter(|&item| wanted(x[item])).collect()
    };
    let (mut whole, mut fractional) = (
        among(&|x| x >= 1.0 - WHOLE),
        among(&|x| x > WHOLE && x < 1.0 - WHOLE),
    );
    let weight_of = |items: &[usize]| items.iter().map(|&item| weights[item]).sum::<Weight>();
    let mut room = capacity - weight_of(&whole);
    if room < 0 || weight_of(&fractional) <= room {
        return Ok(None);
    }
    fractional.order_by(|&a, &b| x[b].total_cmp(&x[a]));
    whole.order_by_key(|&item| weights[item]);
    let mut cover = minimal_cover(&fractional, weights, room);
    // A cover of one item says too little, so it gets the lightest of the whole items.
    if cover.len() == 1 && !whole.is_empty() {
        room += weights[whole[0]];
        cover.push(whole.remove(0));
    }

    let mut lifting = Lifting {
        weights,
        room,
        lightest: vec![0],
        coefficients: vec![0; x.len()],
        most: cover.len() - 1,
    };
    cover.iter().for_each(|&item| lifting.enter(item, 1));
    fractional.retain(|item| !cover.contains(item));
    let (early, mut late): (Vec<usize>, Vec<usize>) =
        fractional.iter().partition(|&&item| weights[item] <= room);
    for &item in &early {
        run.spend(1 + lifting.lightest.len() / 16)?;
        lifting.lift_up(item);
    }
    for &item in &whole {
        run.spend(1 + lifting.lightest.len() / 16)?;
        lifting.lift_down(item);
        if lifting.most > GREATEST_SIDE {
            return Ok(None);
        }
    }
    late.extend(among(&|x| x <= WHOLE));
    for &item in &late {
        run.spend(1 + lifting.most / 16)?;
        lifting.lightest.truncate(lifting.most + 1);
        lifting.lift_up(item);
    }

    let Lifting {
        coefficients, most, ..
    } = lifting;
    let sum: f64 = coefficients.iter().zip(x).map(|(&a, x)| a as f64 * x).sum();
    cover.extend(whole);
    Ok((sum > most as f64 + LEAST_VIOLATION).then_some(CoverCut {
        cover,
        coefficients,
        most: most as i64,
    }))
}

/// Solves a 0-1 problem exactly.
pub type Knapsack = fn(&[Item], Weight, &mut Run) -> Step<Packing>;

/// The minimal cover inequality that `x` violates most, not lifted, if there is one; the numbers are as for
/// [`separate_cover`].
///
/// The book's problem (15.17) asks for the cover of least `Σ (1 - x)`. No item at 0 can be in a violated cover, and one
/// at 1 costs nothing. So all items above 0 start in the cover, and `knapsack` picks the fractional ones to leave out.
pub fn most_violated_cover(
    weights: &[Weight],
    capacity: Weight,
    x: &[f64],
    knapsack: Knapsack,
    run: &mut Run,
) -> Step<Option<CoverCut>> {
    run.spend(1 + weights.len() / 4)?;
    let mut used: Vec<usize> = (0..x.len()).filter(|&item| x[item] > WHOLE).collect();
    let spare = used.iter().map(|&item| weights[item]).sum::<Weight>() - capacity - 1;
    if spare < 0 {
        return Ok(None);
    }
    let cost = |&item: &usize| Item {
        profit: ((1.0 - x[item]) / WHOLE) as i64,
        weight: weights[item],
        id: item as u32,
    };
    let costs: Vec<Item> = used
        .iter()
        .map(cost)
        .filter(|item| item.profit > 0)
        .collect();
    let left_out = knapsack(&costs, spare, run)?;
    used.retain(|&item| !left_out.contains(item as u32));
    let cover = minimal_cover(&used, weights, capacity);
    let mut coefficients = vec![0; x.len()];
    cover.iter().for_each(|&item| coefficients[item] = 1);
    let least: f64 = cover.iter().map(|&item| 1.0 - x[item]).sum();
    Ok((least < 1.0 - LEAST_VIOLATION).then(|| CoverCut {
        most: cover.len() as i64 - 1,
        cover,
        coefficients,
    }))
}

/// The first items that overfill the room, less those that are not needed for that.
fn minimal_cover(items: &[usize], weights: &[Weight], room: Weight) -> Vec<usize> {
    let (mut cover, mut excess) = (Vec::new(), -room);
    for &item in items {
        if excess <= 0 {
            cover.push(item);
            excess += weights[item];
        }
    }
    for place in (0..cover.len()).rev() {
        if weights[cover[place]] < excess {
            excess -= weights[cover.remove(place)];
        }
    }
    cover
}

/// An inequality that is valid over the items that have entered it, within `room`.
struct Lifting<'a> {
    weights: &'a [Weight],
    room: Weight,
    /// For each value, the least weight of a selection whose left-hand side reaches it.
    lightest: Vec<Weight>,
    coefficients: Vec<i64>,
    most: usize,
}

impl Lifting<'_> {
    /// The greatest left-hand side within a room that is not negative.
    fn greatest_within(&self, room: Weight) -> usize {
        self.lightest.partition_point(|&weight| weight <= room) - 1
    }

    /// Frees an item that was held at 0.
    fn lift_up(&mut self, item: usize) {
        let room = self.room - self.weights[item];
        let beside = if room < 0 {
            0
        } else {
            self.greatest_within(room)
        };
        self.enter(item, self.most - beside);
    }

    /// Frees an item that was held at 1.
    fn lift_down(&mut self, item: usize) {
        self.room += self.weights[item];
        let coefficient = self.greatest_within(self.room).saturating_sub(self.most);
        self.most += coefficient;
        self.enter(item, coefficient);
    }

    fn enter(&mut self, item: usize, coefficient: usize) {
        if coefficient > 0 {
            self.coefficients[item] = coefficient as i64;
            self.lightest
                .resize(self.lightest.len() + coefficient, Weight::MAX);
            for value in (1..self.lightest.len()).rev() {
                let with = self.lightest[value.saturating_sub(coefficient)] + self.weights[item];
                self.lightest[value] = self.lightest[value].min(with);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn the_books_lp_solution_is_cut_off() {
        // Section 15.3: the LP takes items 1 and 3 and half of item 5, and the cover is {1, 3, 5}.
        let x = [1.0, 0.0, 1.0, 0.0, 0.5];
        let mut cut = separate_cover(&[4, 6, 2, 8, 4], 8, &x, &mut Run::unlimited())
            .unwrap()
            .unwrap();
        cut.cover.order();
        assert_eq!(
            (cut.cover, cut.coefficients, cut.most),
            (vec![0, 2, 4], vec![1, 1, 1, 2, 1], 2)
        );
    }

    #[test]
    fn no_selection_that_fits_is_cut_off() {
        let (random, mut cuts) = (&mut Random::new(1), 0);
        for _ in 0..600 {
            let weights: Vec<Weight> = (0..8).map(|_| random.between(1, 30)).collect();
            let x: Vec<f64> = (0..8)
                .map(|_| random.between(-4, 14).clamp(0, 10) as f64 / 10.0)
                .collect();
            let load: f64 = weights
                .iter()
                .zip(&x)
                .map(|(&weight, x)| weight as f64 * x)
                .sum();
            let capacity = load as Weight + random.between(-2, 2).max(-load as Weight);
            let Some(cut) = separate_cover(&weights, capacity, &x, &mut Run::unlimited()).unwrap()
            else {
                continue;
            };
            cuts += 1;
            for set in 0..256 {
                let sum = |column: &[i64]| {
                    (0..8)
                        .map(|item| column[item] * (set >> item & 1))
                        .sum::<i64>()
                };
                assert!(
                    sum(&weights) > capacity || sum(&cut.coefficients) <= cut.most,
                    "{weights:?} {capacity} {cut:?}"
                );
            }
        }
        assert!(cuts > 100);
    }
}
