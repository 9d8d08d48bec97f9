//! What is said and shown when an instance has only one or two efficiencies.

use super::Share;
use crate::model::Weight;
use crate::model::text::counted;
use crate::progress::{Explanation, Run, Say, VIEW_POINTS, View, spread};
use crate::solvers::binary::auto::sweep::Columns;
use crate::solvers::toolkit::item_plot;

/// With one efficiency, the second share has no unit.
#[inline]
pub fn solved(columns: Columns, capacity: Weight, shares: [Share; 2], x: &[u64], run: &mut Run) {
    let shares = &shares[..1 + usize::from(shares[1].unit.weight > 0)];
    let kind = ["the same efficiency", "one of two efficiencies"][shares.len() - 1];
    run.milestone("rates", |_| {
        format!("Every item has {kind}, so rows of bits for the reachable weights settle it.")
    });
    run.view(|_| {
        let sample = spread(x.len(), VIEW_POINTS).map(|id| columns.item(id));
        let (packed, left_out): (Vec<_>, Vec<_>) =
            sample.partition(|item| x[item.id as usize] == 1);
        let picture = item_plot([("packed", &packed[..]), ("left out", &left_out[..])]);
        View::new("Items", "Items of one efficiency lie on one line.", picture)
    });
    run.explain(|say| explain(say, capacity, shares));
}

fn explain(say: &Say, capacity: Weight, shares: &[Share]) -> Explanation {
    let unit = |share: &Share| {
        format!(
            "profit {} and weight {}",
            say.p(share.unit.profit),
            say.w(share.unit.weight)
        )
    };
    let units = |share: &Share| counted(share.units as usize, "unit");
    let text = match shares {
        [better, worse] => format!(
            "Every item is a multiple of one of two units: {}, or {}. Of the numbers that the \
             items can make up, the best that fit are {} of the first and {} of the second.",
            unit(better),
            unit(worse),
            units(better),
            units(worse)
        ),
        _ => format!(
            "Every item is a multiple of a unit of {}. The most that the items can make up within \
             the capacity is {}.",
            unit(&shares[0]),
            units(&shares[0])
        ),
    };
    let sum = |number: &dyn Fn(&Share) -> String| {
        let terms = shares
            .iter()
            .map(|share| format!("{} * {}", share.units, number(share)));
        terms.collect::<Vec<_>>().join(" + ")
    };
    let weight = shares
        .iter()
        .map(|share| share.units * share.unit.weight)
        .sum();
    let profit: i64 = shares.iter().map(|share| share.profit()).sum();
    Explanation::new("rates", text)
        .with(format!(
            "{} = {}",
            sum(&|share| say.w(share.unit.weight)),
            say.fits(weight, capacity)
        ))
        .with(format!(
            "{} = {}",
            sum(&|share| say.p(share.unit.profit)),
            say.p(profit)
        ))
}
