//! Arithmetic at a rate of profit per weight, as explanations write it.
//!
//! The searches keep such numbers exact by multiplying them by the rate's weight. Here they become fractions again.

use std::cmp::Ordering;

use super::Item;
use crate::model::text::{counted, grouped};
use crate::model::{Decimal, Profit, Weight};
use crate::progress::{Explanation, Say};

/// `<`, `=` or `>`.
pub fn relation<T: Ord>(left: T, right: T) -> &'static str {
    match left.cmp(&right) {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    }
}

/// [`Say::v`] for a sentence, with its thousands grouped.
pub fn value(say: &Say, value: Profit) -> String {
    say.profit(value.saturating_add(say.gain_outside()))
}

/// `30/6`: a rate or an item's profit and weight, for a sentence.
pub fn rate(say: &Say, slope: Item) -> String {
    format!("{}/{}", say.p(slope.profit), say.w(slope.weight))
}

/// `rope (30/6)`.
pub fn item_with_rate(say: &Say, item: Item) -> String {
    format!("{} ({})", say.item(item.id), rate(say, item))
}

/// A profit that has been multiplied by the slope's weight, in lowest terms.
pub fn fraction(say: &Say, numerator: i128, slope: Item) -> String {
    let rest = numerator.rem_euclid(slope.weight.into()) as i64;
    let divisor = super::common_divisor([slope.weight, rest]);
    match slope.weight / divisor {
        1 => say.p(numerator / i128::from(divisor)),
        denominator => format!("{} / {denominator}", say.p(numerator / i128::from(divisor))),
    }
}

/// The same for a sentence, to two more places.
pub fn roughly(say: &Say, numerator: i128, slope: Item) -> String {
    let (hundredths, weight) = (numerator.saturating_mul(100), i128::from(slope.weight));
    let places = say.instance.profit_column().places() + 2;
    let about = if hundredths % weight == 0 {
        ""
    } else {
        "about "
    };
    let rounded = hundredths.saturating_add(weight / 2).div_euclid(weight);
    format!("{about}{}", Decimal::new(rounded, places).grouped())
}

/// The expression for `|p - λw - μ|`, where `per_item` is μ times the slope's weight.
pub fn reduced_cost(say: &Say, item: Item, slope: Item, per_item: i128) -> String {
    let mut price = format!(
        "{} * {} / {}",
        say.w(item.weight),
        say.p(slope.profit),
        say.w(slope.weight)
    );
    if per_item != 0 {
        price = format!("{price} + {}", fraction(say, per_item, slope));
    }
    match (slope.reduced_profit(&item) > per_item, per_item) {
        (true, 0) => format!("{} - {price}", say.p(item.profit)),
        (true, _) => format!("{} - ({price})", say.p(item.profit)),
        (false, _) => format!("{price} - {}", say.p(item.profit)),
    }
}

/// The statement that the LP bound exceeds the least value above `best` by `gap`.
pub fn gap(say: &Say, value: Profit, room: Weight, slope: Item, best: Profit, gap: i128) -> String {
    let filled = say.filled(value, room, (slope.profit, slope.weight));
    format!(
        "{filled} - {} = {}",
        say.v(best + 1),
        fraction(say, gap, slope)
    )
}

/// The bound on `value` with `room` filled at `slope`, and the statement that computes it.
pub fn bound_at(say: &Say, value: Profit, room: Weight, slope: Item) -> (i128, String) {
    let bound = slope.slack(value, room).div_euclid(slope.weight.into());
    (
        bound,
        say.lp_bound(value, room, (slope.profit, slope.weight), bound),
    )
}

/// ` <= 90` or ` > 90`, to follow a statement that ends in `bound`.
pub fn against_best(say: &Say, bound: i128, best: Profit) -> String {
    format!(
        " {} {}",
        if bound > best.into() { ">" } else { "<=" },
        say.v(best)
    )
}

/// Says whether the bound has fallen from `before` to `after`, to end a sentence.
pub fn bound_moved(say: &Say, told: Explanation, before: Profit, after: Profit) -> Explanation {
    let verb = if after < before {
        "falls to"
    } else {
        "stays at"
    };
    let text = format!("{} The bound {verb} {}.", told.text, value(say, after));
    let statement = format!(
        "{} {} {}",
        say.v(after),
        relation(after, before),
        say.v(before)
    );
    Explanation { text, ..told }.with(statement)
}

/// `the split solution + rope - tent`, from each change's sign and name.
pub fn changed(base: &str, changes: impl Iterator<Item = (bool, String)>) -> String {
    const MOST: usize = 10;
    let mut changes =
        changes.map(|(added, name)| format!(" {} {name}", if added { '+' } else { '-' }));
    let named: String = changes.by_ref().take(MOST).collect();
    match changes.count() {
        0 => format!("{base}{named}"),
        more => format!("{base}{named} and {}", counted(more, "more change")),
    }
}

/// Rounding the capacity down to a multiple of the weights' common divisor.
pub fn capacity_rounded(
    say: &Say,
    line: &'static str,
    divisor: Weight,
    [before, after]: [Weight; 2],
) -> Explanation {
    let step = say.w(divisor);
    let text = match divisor {
        1 => "The weights have no common divisor, so the capacity stays as it is.".to_owned(),
        _ if after == before => format!(
            "Every weight is a multiple of {step}, but so is the capacity: it stays as it is."
        ),
        _ => format!(
            "Every weight is a multiple of {step}, so only {} of the capacity can be used.",
            say.w(after)
        ),
    };
    Explanation::new(line, text).with(format!(
        "floor({} / {step}) * {step} = {}",
        say.w(before),
        say.w(after)
    ))
}

/// Trying each item outside the core on the state that suits it best. `gain` names the item that raised the best value
/// from `before`, with the change of profit that it brings.
pub fn paired(
    say: &Say,
    line: &'static str,
    states: usize,
    [before, after]: [Profit; 2],
    gain: Option<(String, Profit)>,
) -> Explanation {
    let tried = format!(
        "Each free item outside the core is tried on the one of {} states that suits it best.",
        grouped(states)
    );
    match gain.filter(|_| after > before) {
        Some((name, profit)) => Explanation::new(
            line,
            format!(
                "{tried} Flipping {name} gives {}, a new best.",
                value(say, after)
            ),
        )
        .with(format!(
            "{} + {} = {}",
            say.v(after - profit),
            say.p(profit),
            say.versus(after, before)
        )),
        None => Explanation::new(line, format!("{tried} None beats {}.", value(say, after))),
    }
}
