//! Instances whose items have only one or two efficiencies, such as subset sum and spanners.
//!
//! The items of one efficiency are multiples of one small *unit*, so only the number of units
//! packed matters, and a row of bits holds the numbers that can be reached. With two efficiencies,
//! each number of the better units is tried with the most of the others that fit. With one, a few
//! items round the split item nearly always fill the capacity; if they do not, nothing is reported.

mod narration;
mod reachable;

use reachable::Reachable;

use super::sweep::Columns;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Item, common_divisor, spares, thresholds};

thresholds! {
    struct Thresholds {
        /// The most words of all rows, for so many items.
        most_words: fn(usize) -> usize = |items| (40_000 + 16 * items).min(1 << 20), lowered |_| 200;
        /// With one efficiency, the items beyond the bits of their mean size that are enumerated.
        surplus_items: usize = 8, lowered 0;
    }
}

enum Rates {
    One,
    /// An item of each efficiency, the better first.
    Two([Item; 2]),
}

/// How many units of one efficiency are packed.
#[derive(Clone, Copy, Default)]
struct Share {
    unit: Item,
    units: i64,
}

impl Share {
    fn profit(self) -> Profit {
        self.units * self.unit.profit
    }
}

/// An optimal solution; none if the method does not apply, would be slow, or has not proved one.
pub fn solve(columns: Columns, capacity: Weight, run: &mut Run) -> Step<Option<Vec<u64>>> {
    let Some((rates, total)) = efficiencies(columns, run)? else {
        return Ok(None);
    };
    if total <= capacity {
        return Ok(None);
    }
    run.phase("equal efficiencies");
    let mut x = spares::vector();
    let shares = match rates {
        Rates::One => one_rate(columns, capacity, &mut x, run)?.map(|one| [one, Share::default()]),
        Rates::Two(rates) => two_rates(columns, capacity, rates, &mut x, run)?,
    };
    let Some(shares) = shares else {
        drop(Buffer(x));
        return Ok(None);
    };
    run.improve(shares[0].profit() + shares[1].profit());
    run.prove();
    narration::solved(columns, capacity, shares, &x, run);
    run.step();
    Ok(Some(x))
}

/// The efficiencies and the total weight; none if there are more than
/// two, or a number is not positive.
fn efficiencies(columns: Columns, run: &mut Run) -> Step<Option<(Rates, Weight)>> {
    let (first, mut second, mut total) = (columns.item(0), None::<Item>, 0);
    for (profits, weights) in columns
        .profits
        .chunks(CHUNK)
        .zip(columns.weights.chunks(CHUNK))
    {
        if first.profit == first.weight && profits == weights {
            let add = |(sum, bits), &weight: &Weight| (sum + weight, bits | (weight - 1));
            let bits;
            (total, bits) = weights.iter().fold((total, 0), add);
            if bits < 0 {
                return Ok(None);
            }
        } else {
            for (&profit, &weight) in profits.iter().zip(weights) {
                let item = Item::slope(profit, weight);
                let apart = |rate: Item| rate.reduced_profit(&item) != 0;
                if profit.min(weight) <= 0 || apart(first) & second.is_some_and(apart) {
                    return Ok(None);
                } else if second.is_none() && apart(first) {
                    second = Some(item);
                }
                total += weight;
            }
        }
        run.spend(weights.len() / 4)?;
    }
    let rates = match second {
        None => Rates::One,
        Some(second) if second.by_efficiency(&first).is_lt() => Rates::Two([second, first]),
        Some(second) => Rates::Two([first, second]),
    };
    Ok(Some((rates, total)))
}

/// The greatest item of this efficiency that divides all of these weights.
fn unit_of(rate: Item, weights: impl Iterator<Item = Weight>) -> Item {
    let weight = common_divisor(weights);
    Item::slope(rate.worth_of(weight), weight)
}

fn one_rate(
    columns: Columns,
    capacity: Weight,
    x: &mut Vec<u64>,
    run: &mut Run,
) -> Step<Option<Share>> {
    let (weights, at) = (columns.weights, Thresholds::of(run));
    let unit = unit_of(columns.item(0), weights.iter().copied());
    let (mut split, mut packed) = (0, 0);
    while packed + weights[split] <= capacity {
        (split, packed) = (split + 1, packed + weights[split]);
    }
    run.spend(split / 8)?;
    let mean = (packed + weights[split]) / (split as Weight + 1) / unit.weight;
    let count = (mean.max(1).ilog2() as usize + at.surplus_items).max(1);
    let core = if weights.len() <= count + at.surplus_items / 2 {
        0..weights.len()
    } else {
        let first = split.saturating_sub(count / 2).min(weights.len() - count);
        first..first + count
    };
    packed -= weights[core.start..split].iter().sum::<Weight>();
    let (limit, whole) = (
        (capacity - packed) / unit.weight,
        core.len() == weights.len(),
    );
    let items = core
        .clone()
        .map(|id| (id, weights[id] / unit.weight))
        .collect();
    let Some(sums) = Reachable::new(items, limit, true, (at.most_words)(0), run)? else {
        return Ok(None);
    };
    let units = sums.greatest_within(limit);
    if units < limit && !whole {
        return Ok(None);
    }
    x.reserve_exact(weights.len());
    x.resize(core.start, 1);
    x.resize(weights.len(), 0);
    sums.mark(units, x);
    Ok(Some(Share {
        unit,
        units: packed / unit.weight + units,
    }))
}

fn two_rates(
    columns: Columns,
    capacity: Weight,
    rates: [Item; 2],
    x: &mut Vec<u64>,
    run: &mut Run,
) -> Step<Option<[Share; 2]>> {
    let count = columns.weights.len();
    let most_words = (Thresholds::of(run).most_words)(count) / 2;
    // Of k items the rows take k²/128 words at least, unless the capacity is small.
    if count * count / 512 > most_words {
        return Ok(None);
    }
    run.claim::<(usize, Weight)>(2 * count)?;
    let mut classes = [(); 2].map(|()| Buffer::filled(count, (0, 0)));
    let mut sizes = [0; 2];
    for id in 0..count {
        let class = usize::from(rates[0].reduced_profit(&columns.item(id)) != 0);
        classes[class][sizes[class]] = (id, columns.weights[id]);
        sizes[class] += 1;
    }
    let mut reach = |class: usize, mut items: Buffer<(usize, Weight)>| {
        items.truncate(sizes[class]);
        let unit = unit_of(rates[class], items.iter().map(|item| item.1));
        items.iter_mut().for_each(|item| item.1 /= unit.weight);
        let sums = Reachable::new(items, capacity / unit.weight, false, most_words, run)?;
        Ok(sums.map(|sums| (unit, sums)))
    };
    let [first, second] = classes;
    let Some((better, better_sums)) = reach(0, first)? else {
        return Ok(None);
    };
    let Some((worse, worse_sums)) = reach(1, second)? else {
        return Ok(None);
    };
    let (mut best, mut value, mut limit) = ([0, 0], -1, capacity / better.weight);
    let (mut others, mut searched) = (0, 0);
    while limit >= 0 {
        run.spend(2)?;
        let units = better_sums.greatest_within(limit);
        let (profit, room) = (units * better.profit, capacity - units * better.weight);
        // Fewer of the better units only lower this bound.
        if worse.slack(profit - value - 1, room) < 0 {
            break;
        }
        others = worse_sums
            .greatest_from(searched, room / worse.weight)
            .unwrap_or(others);
        searched = room / worse.weight;
        if profit + others * worse.profit > value {
            (best, value) = ([units, others], profit + others * worse.profit);
        }
        // The next number that leaves room for one more of the others.
        limit = (capacity - (searched + 1) * worse.weight).div_euclid(better.weight);
    }
    x.resize(count, 0);
    better_sums.mark(best[0], x);
    worse_sums.mark(best[1], x);
    Ok(Some(
        [(better, best[0]), (worse, best[1])].map(|(unit, units)| Share { unit, units }),
    ))
}
