//! Exact arithmetic on the numbers of a file. A result beyond a number's limits is none.

use crate::model::{Decimal, Places};

fn within_limits(digits: i128, places: Places) -> Option<Decimal> {
    let number = Decimal::new(digits, places);
    (number.places() <= 30 && digits_of(number).unsigned_abs() < 10_u128.pow(36)).then_some(number)
}

fn digits_of(number: Decimal) -> i128 {
    number.floor_at(number.places())
}

pub fn negated(number: Decimal) -> Decimal {
    Decimal::new(-digits_of(number), number.places())
}

pub fn sum(one: Decimal, other: Decimal) -> Option<Decimal> {
    let places = one.places().max(other.places());
    let scaled =
        |number: Decimal| digits_of(number).checked_mul(10_i128.pow(places - number.places()));
    within_limits(scaled(one)?.checked_add(scaled(other)?)?, places)
}

pub fn product(one: Decimal, other: Decimal) -> Option<Decimal> {
    within_limits(
        digits_of(one).checked_mul(digits_of(other))?,
        one.places() + other.places(),
    )
}
