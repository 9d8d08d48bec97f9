//! A solution of cutting stock as pieces and waste, and as the rows of a sheet.

use super::Cell;
use crate::model::{Decimal, Headed, Instance, Pattern, Weight};
use crate::progress::Outcome;

/// The items that a pattern cuts, the longest first, each with its pieces.
pub fn items(instance: &Instance, pattern: &Pattern) -> Vec<(usize, u64)> {
    let counts = pattern
        .x
        .iter()
        .copied()
        .enumerate()
        .take(instance.item_count());
    let mut items: Vec<_> = counts.filter(|item| item.1 > 0).collect();
    items.sort_by_key(|item| std::cmp::Reverse(instance.weights()[item.0]));
    items
}

/// The same as lengths.
pub fn pieces(instance: &Instance, pattern: &Pattern) -> Vec<(Weight, u64)> {
    items(instance, pattern)
        .into_iter()
        .map(|(item, count)| (instance.weights()[item], count))
        .collect()
}

/// What is left of so many rolls once these pieces are cut; none if that has too many digits.
pub fn waste(instance: &Instance, rolls: i64, pieces: &[(Weight, u64)]) -> Option<Decimal> {
    let length = |sum: i128, &(length, count): &(Weight, u64)| {
        sum.checked_add(i128::from(length) * i128::from(count))
    };
    let used = pieces.iter().try_fold(0, length)?;
    instance
        .limit()
        .times(rolls)?
        .minus(instance.weight_column().unscale(used))
}

/// The length of all rolls beyond the pieces that are wanted, and its share of them.
pub fn total_waste(instance: &Instance, rolls: i64) -> Option<(Decimal, f64)> {
    let wanted: Vec<_> = (0..instance.item_count())
        .map(|item| (instance.weights()[item], instance.allowed(item).most))
        .collect();
    let waste = waste(instance, rolls, &wanted).filter(|_| rolls > 0)?;
    Some((
        waste,
        waste.to_f64() / (instance.limit().to_f64() * rolls as f64),
    ))
}

fn count(count: u64) -> Cell {
    Cell::Number(Decimal::new(count, 0))
}

/// A header, and a row for each item of each pattern. The user's headings are used only if `own_headings`.
pub fn rows(instance: &Instance, outcome: &Outcome, own_headings: bool) -> Vec<Vec<Cell>> {
    let heading = |column, ours: &str| {
        instance
            .own_heading(column)
            .filter(|_| own_headings)
            .unwrap_or(ours.into())
    };
    let (name, length) = (
        heading(Headed::Name, "name"),
        heading(Headed::Weight(0), "length"),
    );
    let mut rows = vec![Vec::from(
        [
            "pattern",
            "rolls",
            "item",
            &name,
            &length,
            "pieces per roll",
            "waste per roll",
        ]
        .map(Cell::from),
    )];
    for (number, pattern) in (1..).zip(outcome.patterns.iter().flatten()) {
        let waste = waste(instance, 1, &pieces(instance, pattern));
        rows.extend(items(instance, pattern).into_iter().map(|(item, pieces)| {
            vec![
                count(number),
                count(pattern.times),
                count(item as u64 + 1),
                instance.item_name(item).unwrap_or_default().into(),
                Cell::Number(instance.weight_column().get(item)),
                count(pieces),
                waste.map_or("".into(), Cell::Number),
            ]
        }));
    }
    rows
}

/// The patterns under the user's headings, and the totals.
pub fn answer(instance: &Instance, outcome: &Outcome) -> Vec<Vec<Cell>> {
    let mut rows = rows(instance, outcome, true);
    rows.extend([
        Vec::new(),
        vec!["status".into(), Cell::Text(outcome.status.to_string())],
    ]);
    let waste = instance
        .scaled_profit(outcome.value)
        .and_then(|rolls| total_waste(instance, rolls));
    let totals = [
        ("roll length", Some(instance.limit())),
        ("total rolls", outcome.value),
        (
            "bound",
            outcome.bound.filter(|&bound| outcome.value != Some(bound)),
        ),
        ("total waste", waste.map(|waste| waste.0)),
    ];
    rows.extend(
        totals
            .into_iter()
            .filter_map(|(label, number)| Some(vec![label.into(), Cell::Number(number?)])),
    );
    rows
}
