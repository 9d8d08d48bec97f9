//! The sentences and pictures of the FPTAS, before and after its table.

use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Bar, Explanation, MOST_PARTS, Picture, Run, Units, View};
use crate::solvers::binary::approximation::{self, Epsilon};
use crate::solvers::binary::fallback::HalfApproximation;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("greedy *", "z = Ext-Greedy's value; U = the LP bound"),
    ("unit", "K = max(1, floor(eps * z / n))"),
    ("scale", "s[j] = floor(p[j] / K) for each item j"),
    ("start", "y[0][0] = 0; no other q is reached"),
    ("row", "for each item j, for each q up to U / K:"),
    ("copy", "  if q - s[j] is not reached: copy y[j-1][q]"),
    ("choose", "  else min(y[j-1][q], w[j] + y[j-1][q-s[j]])"),
    ("richest", "q = the greatest with y[n][q] <= c"),
    ("bound", "U = min(U, K * q + n * (K - 1))"),
    ("halves", "find the items behind q, by halves"),
    ("profit", "keep them if their true profit beats z"),
    (
        "guarantee end",
        "return z; guarantee, if any: z >= (1 - eps) * U",
    ),
]);

/// The items whose profits are drawn.
const SHOWN: usize = 40;

/// The profits as bars, the first of them rounded to the `scaled` ones.
fn profits(
    run: &Run,
    items: &[Item],
    scaled: &[Item],
    unit: Profit,
) -> impl FnOnce(&Units) -> View + use<> {
    let shown = &items[..items.len().min(SHOWN)];
    let rows = shown.iter().enumerate().map(|(place, item)| {
        let name = run.item_name(item.id);
        (
            name,
            item.profit,
            scaled.get(place).map(|scaled| scaled.weight),
        )
    });
    let (rows, is_all): (Vec<_>, _) = (rows.collect(), shown.len() == items.len());
    move |say| {
        let limit = rows.iter().map(|row| row.1).max().unwrap_or(1);
        let is_scaled = rows.iter().any(|row| row.2.is_some());
        let bars = rows.into_iter().map(|(label, profit, scaled)| Bar {
            label,
            used: scaled.map_or(profit, |scaled| scaled * unit),
            limit,
            text: say.profit(profit)
                + &scaled
                    .map(|scaled| format!(" → {}", grouped(scaled)))
                    .unwrap_or_default(),
        });
        let whose = if is_all {
            "Each profit".into()
        } else {
            format!("The first {SHOWN} profits")
        };
        let caption = if is_scaled {
            format!("{whose} → whole units of {}.", say.profit(unit))
        } else {
            format!("{whose}, before scaling.")
        };
        View::new("Profits", caption, Picture::Bars(bars.collect()))
    }
}

pub fn start(run: &mut Run, knapsack: &Presolved, first: &HalfApproximation) {
    if run.sampling() {
        let draw = profits(run, &knapsack.items, &[], 1);
        run.view(draw);
    }
    approximation::first_solution(run, knapsack.capacity, first);
}

pub fn unit_chosen(run: &mut Run, value: Profit, count: Profit, unit: Profit, last: Profit) {
    let (epsilon, bound) = (run.settings.epsilon, run.bound());
    run.milestone("scaling", |say| {
        format!(
            "Greedy gives {}. In units of {}, the table needs {} cells.",
            say.value(value),
            say.profit(unit),
            grouped(last + 1)
        )
    });
    run.explain(|say| {
        let effect = if unit == 1 {
            "no unit coarser than the profits' own is safe, so nothing is rounded and the result is exact. A greater eps would round".into()
        } else {
            format!("profits are counted in units of K = {}. Rounding loses less than K an item, and the table ends at column {}", say.profit(unit), grouped(last))
        };
        let formula = Epsilon::new(epsilon).share_of(value).and_then(|(epsilon, share)| {
            let quotient = format!("{epsilon} * {} / {count}", say.p(value));
            if (share / i128::from(count)).max(1) == unit.into() {
                Some(format!("max({}, {}) = {}", say.p(1), say.floor(&quotient), say.p(unit)))
            } else {
                (share / i128::from(count) >= unit.into()).then(|| format!("{} <= {quotient}", say.p(unit)))
            }
        });
        Explanation::new("unit", format!("For eps = {epsilon} and {}, {effect}.", counted(count, "item")))
            .with_all(formula)
            .with(format!("floor({} / {}) = {last}", say.p(bound), say.p(unit)))
    });
}

/// Each of `swapped` has its item's scaled profit for a weight.
pub fn scaled(run: &mut Run, items: &[Item], swapped: &[Item], unit: Profit) {
    if unit > 1 && run.details(items.len()) {
        for (place, (item, scaled)) in items.iter().zip(swapped).enumerate().take(MOST_PARTS) {
            let draw = profits(run, items, &swapped[..=place], unit);
            run.detail_view(draw);
            run.detail(|say| {
                let (name, profit, step) = (say.item(item.id), say.profit(item.profit), say.profit(unit));
                let fate = if scaled.weight == 0 { ", so it gets no row" } else { "" };
                let text = format!(
                    "The profit of {name}, {profit}, holds {} of {step}{fate}. The remaining {} is lost to the table.",
                    counted(scaled.weight, "whole unit"),
                    say.profit(item.profit - scaled.weight * unit)
                );
                Explanation::new("scale", text)
                    .with(format!("floor({} / {}) = {}", say.p(item.profit), say.p(unit), scaled.weight))
                    .about(say.tested(item.id))
                    .ask(format!("With K = {step}, what is the scaled profit of {name}, whose profit is {profit}?"), [scaled.weight.to_string()])
            });
        }
    }
    run.milestone("scaled", |say| {
        format!(
            "Every profit is now a whole number of units of {}.",
            say.profit(unit)
        )
    });
    if run.sampling() {
        let draw = profits(run, items, swapped, unit);
        run.view(draw);
    }
    run.explain(|say| {
        let mut profits: Vec<_> = swapped
            .iter()
            .take(8)
            .map(|item| item.weight.to_string())
            .collect();
        profits.extend((swapped.len() > 8).then(|| "and so on".into()));
        let text = format!(
            "In units of {}, the profits are {}. The weights stay as they are.",
            say.profit(unit),
            profits.join(", ")
        );
        Explanation::new("scale", text).with(format!(
            "floor({} / {}) = {}",
            say.p(items[0].profit),
            say.p(unit),
            swapped[0].weight
        ))
    });
}

pub fn bound(run: &mut Run, richest: Profit, count: Profit, unit: Profit, bound: Profit) {
    let least = run.bound();
    run.explain(|say| {
        let text = format!(
            "No packing has more than {} of {}, and each of {} lost at most {} by rounding. So none beats {}{}.",
            counted(richest, "unit"),
            say.profit(unit),
            counted(count, "item"),
            say.profit(unit - 1),
            say.value(bound),
            if least < bound { format!("; the earlier bound, {}, is tighter", say.value(least)) } else { String::new() }
        );
        let sum = format!("{} * {richest} + {count} * {} = {}", say.p(unit), say.p(unit - 1), say.p(bound));
        Explanation::new("bound", text).with(sum)
    });
}
