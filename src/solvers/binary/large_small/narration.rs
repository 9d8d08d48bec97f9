//! The pseudocode, sentences and pictures of the FPTAS with large and small items, but for its table.

use super::{Combination, Scaling};
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{
    Explanation, MOST_PARTS, Mark, Picture, Run, Say, Series, Unit, VIEW_POINTS, View,
};
use crate::solvers::toolkit::{Item, Packing, Pseudocode, item_plot, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("greedy *", "z = Ext-Greedy's value; U = the LP bound"),
    ("divide", "m = ceil(2 / eps); j is small if p[j] <= z / m"),
    (
        "scale",
        "s[j] = a large p[j], rounded, in units K = z / m^2",
    ),
    ("reduce", "keep the U / (K * s) lightest items of each s"),
    ("start", "y[0][0] = 0; no other q is reached"),
    ("row", "for each item j kept, for each q up to U / K:"),
    ("copy", "  if q - s[j] is not reached: copy y[j-1][q]"),
    ("choose", "  else min(y[j-1][q], w[j] + y[j-1][q-s[j]])"),
    ("combine", "for each q: fill c - y[q] with small items"),
    ("best", "take the q with the greatest total"),
    ("bound", "lower U to the greatest bound of a q"),
    ("halves", "find the large items behind q, by halves"),
    ("profit", "keep the packing if its true profit beats z"),
    (
        "guarantee end",
        "return z; guarantee, if any: z >= (1 - eps) * U",
    ),
]);

fn items_view(scaling: Scaling, [small, large, dropped]: [&[Item]; 3]) -> View {
    let mut picture = item_plot([("small", small), ("large", large), ("dropped", dropped)]);
    if let Picture::Plot { series, .. } = &mut picture {
        let heaviest = series
            .iter()
            .flat_map(|one| &one.points)
            .map(|point| point.0)
            .max();
        let ends = [0, heaviest.unwrap_or(0)].map(|weight| (weight, scaling.threshold));
        series.push(Series::new("z/m", Mark::Line, ends));
    }
    View::new(
        "Items",
        "Only items above the line can get a row of the table.",
        picture,
    )
}

pub fn divided(run: &mut Run, scaling: Scaling, small: &[Item], large: &[Item]) {
    let (value, epsilon) = (run.best(), run.settings.epsilon);
    let counts = || {
        format!(
            "{} and {}",
            counted(large.len(), "large item"),
            counted(small.len(), "small one")
        )
    };
    run.milestone("divided", |say| {
        format!(
            "A profit above {} is large. That gives {}.",
            say.profit(scaling.threshold),
            counts()
        )
    });
    run.exhibit(|_| items_view(scaling, [small, large, &[]]));
    run.explain(|say| {
        let text = format!("For eps = {epsilon}, m is {}. An item that earns at most {} is small, as losing one such is within the error. That gives {}.", grouped(scaling.precision), say.profit(scaling.threshold), counts());
        let quotient = say.floor(&format!("{} / {}", say.p(value), scaling.precision));
        Explanation::new("divide", text).with(format!("{quotient} = {}", say.p(scaling.threshold)))
    });
}

pub fn scaled(run: &mut Run, scaling: Scaling, large: &[Item]) {
    let Scaling {
        precision,
        threshold,
        unit,
        ..
    } = scaling;
    run.explain_first(|say| {
        let text = format!("Large profits are counted in units of K = {}. The greater a profit, the more coarsely it is rounded; it loses at most 1/{precision} of itself.", say.profit(unit));
        let quotient = say.floor(&format!("{} / {precision}", say.p(threshold)));
        Explanation::new("scale", text).with(format!("max({}, {quotient}) = {}", say.p(1), say.p(unit)))
    });
    if run.details(large.len()) {
        for item in large.iter().take(MOST_PARTS) {
            run.detail(|say| {
                let (stride, scaled) = (scaling.stride(item.profit), scaling.scaled(item.profit));
                let text = format!(
                    "The profit of {}, {}, is rounded down to a multiple of {}: {}.",
                    say.item(item.id),
                    say.profit(item.profit),
                    say.profit(stride * unit),
                    counted(scaled, "unit")
                );
                let (profit, unit) = (say.p(item.profit), say.p(unit));
                Explanation::new("scale", text)
                    .with(format!(
                        "max(1, floor({profit} / ({precision} * {unit}))) = {stride}"
                    ))
                    .with(format!(
                        "floor({profit} / ({stride} * {unit})) * {stride} = {scaled}"
                    ))
                    .about(say.tested(item.id))
            });
        }
    }
    run.explain(|_| {
        Explanation::new(
            "scale",
            format!(
                "The table will have {}; eps limits that, however many items there are.",
                counted(scaling.last + 1, "column")
            ),
        )
    });
}

pub fn reduced(run: &mut Run, scaling: Scaling, small: &[Item], large: &[Item], kept: &[Item]) {
    let bound = run.bound();
    run.exhibit(|_| {
        let ids: Packing = kept.iter().collect();
        let (kept, dropped): (Vec<Item>, Vec<Item>) =
            large.iter().partition(|item| ids.contains(item.id));
        items_view(scaling, [small, &kept, &dropped])
    });
    run.explain(|say| {
        let verdict = match large.len() - kept.len() {
            _ if large.is_empty() => "No item is large, so the table has only its first row.".into(),
            0 => "No scaled profit has more items than that allows, so each large item gets a row.".into(),
            dropped => format!("So only the lightest few of each scaled profit are needed: the table gets {}, and {} can go.", counted(kept.len(), "row"), counted(dropped, "large item")),
        };
        Explanation::new("reduce", format!("No packing has more than {}. {verdict}", counted(scaling.last, "unit")))
            .with(format!("floor({} / {}) = {}", say.p(bound), say.p(scaling.unit), scaling.last))
    });
}

fn total(say: &Say, scaling: Scaling, one: Combination) -> String {
    format!(
        "{} * {} + {} = {}",
        one.column,
        say.p(scaling.unit),
        say.p(one.small),
        say.p(one.value)
    )
}

fn parts(say: &Say, one: Combination) -> String {
    format!(
        "large items worth {} leave {} of room, in which small items earn {}.",
        counted(one.column, "unit"),
        say.weight(one.room),
        say.profit(one.small)
    )
}

pub fn combined(
    run: &mut Run,
    scaling: Scaling,
    combine: &dyn Fn(Profit) -> Option<Combination>,
    best: Combination,
) {
    if !run.is_watched() {
        return;
    }
    let reached = || (0..=scaling.last).filter_map(combine);
    let count = reached().count();
    let sample: Vec<_> = reached()
        .step_by(count.div_ceil(VIEW_POINTS / 2).max(1))
        .collect();
    if run.details(count) {
        for (place, &one) in sample.iter().enumerate() {
            run.detail_view(|_| totals_view(scaling, &sample[..=place], None));
            run.detail(|say| {
                Explanation::new("combine", format!("In the last row, {}", parts(say, one)))
                    .with(total(say, scaling, one))
            });
        }
    }
    run.milestone("combined", |say| {
        format!(
            "The best total has {} from large items, as rounded, and {} from small ones.",
            say.profit(best.value - best.small),
            say.profit(best.small)
        )
    });
    run.exhibit(|_| totals_view(scaling, &sample, Some(best)));
    run.explain(|say| {
        Explanation::new(
            "best",
            format!(
                "The best of {}: {}",
                counted(count, "total"),
                parts(say, best)
            ),
        )
        .with(total(say, scaling, best))
    });
}

fn totals_view(scaling: Scaling, sample: &[Combination], best: Option<Combination>) -> View {
    let large = |one: &Combination| one.column * scaling.unit;
    let mut series = vec![
        Series::new(
            "small items",
            Mark::Dots,
            sample.iter().map(|one| (large(one), one.small)),
        ),
        Series::new(
            "total",
            Mark::Dots,
            sample.iter().map(|one| (large(one), one.value)),
        ),
    ];
    series.extend(best.map(|one| Series::new("best", Mark::Markers, [(large(&one), one.value)])));
    plot(
        "Totals",
        "Each entry of the last row, filled up with small items.",
        [("large items", Unit::Profit), ("profit", Unit::Profit)],
        series,
    )
}

pub fn bound(run: &mut Run, scaling: Scaling, one: Combination) {
    let least = run.bound();
    run.explain(|say| {
        let earlier = if least < one.bound { format!(" The earlier bound, {}, is tighter.", say.value(least)) } else { String::new() };
        let text = format!("With what rounding may have lost, and the LP bound of the small items, no entry of the last row can give more than {}.{earlier}", say.value(one.bound));
        let large = format!("{} * {} * {} / {}", one.column, say.p(scaling.unit), scaling.precision, scaling.precision - 1);
        Explanation::new("bound", text).with(format!("{} + {} = {}", say.floor(&large), say.v(one.small_bound), say.v(one.bound)))
    });
}
