//! Limits on the number of items in a good packing, and common divisors.

use super::{Item, find_split};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

/// The most items that fit together.
pub fn most_items_within(items: &[Item], capacity: Weight, run: &mut Run) -> Step<usize> {
    let mut unit_profits: Vec<Item> = items
        .iter()
        .map(|item| Item::slope(1, item.weight))
        .collect();
    Ok(find_split(&mut unit_profits, capacity, |_, _| {}, run)?.place)
}

/// The fewest items that are worth more than `value`; one more than all if they are not.
pub fn fewest_items_above(items: &[Item], value: Profit, run: &mut Run) -> Step<usize> {
    // Leave out the least profitable items for as long as the others total more than `value`.
    let rest = items.iter().map(|item| item.profit).sum::<Profit>() - value - 1;
    if rest < 0 {
        return Ok(items.len() + 1);
    }
    let mut by_profit: Vec<Item> = items
        .iter()
        .map(|item| Item::slope(1, item.profit))
        .collect();
    Ok(items.len() - find_split(&mut by_profit, rest, |_, _| {}, run)?.place)
}

/// The greatest common divisor of numbers that are not negative; 1 if all are 0.
pub fn common_divisor(numbers: impl IntoIterator<Item = i64>) -> i64 {
    let mut divisor = 0;
    for mut number in numbers {
        while divisor != 0 {
            (number, divisor) = (divisor, number % divisor);
        }
        divisor = number;
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}
