//! The items as points, each shown as packed, core or left out at the cursor.

use crate::model::Headed;
use crate::model::text::grouped;
use std::cmp::Ordering;

use super::members::Members;
use super::{Slot, Surface};
use crate::model::text::counted;
use crate::tui::draw::{Chart, Ink, Ruler, Scale};
use crate::tui::state::{App, Point};

/// Up to this many different items are drawn with a glyph each.
const FEW: usize = 150;
/// So are any number that fall into this few cells, and each heap says how many it holds.
const FEW_HEAPS: usize = 16;
/// In the order of drawing.
const KINDS: [(Ordering, char, &str, Ink); 3] = [
    (Ordering::Greater, '○', "left out", Ink::Faint),
    (Ordering::Less, '●', "packed", Ink::Best),
    (Ordering::Equal, '◆', "core", Ink::Core),
];

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let split = app.insight.cloud.as_ref().and_then(|cloud| cloud.split);
    let distances = split.filter(|_| app.distances);
    let [own_profit, own_weight] =
        [Headed::Profit, Headed::Weight(0)].map(|column| app.subject.instance.own_heading(column));
    let worth = if app.subject.instance.minimises() {
        "Cost"
    } else {
        "Profit"
    };
    let (lens, all) = (
        app.insight.lens,
        app.insight
            .cloud
            .as_ref()
            .map_or(&[][..], |cloud| &cloud.points),
    );
    let points = &all[lens.shown(all.len())];
    // A log axis has no place for a number that is not positive.
    let is_log = lens.is_log
        && points
            .iter()
            .all(|point| point.weight.min(point.profit) > 0);
    let log = if is_log { " (log)" } else { "" };
    let title = if distances.is_some() {
        "Distance from the slope".into()
    } else {
        format!("{}{log}", own_profit.as_deref().unwrap_or(worth))
    };
    let mut panel = slot.open(canvas, &title);
    let Some(cloud) = app
        .insight
        .cloud
        .as_ref()
        .filter(|cloud| !cloud.points.is_empty())
    else {
        return canvas.notice(
            panel.inner,
            if app.insight.is_busy() {
                "Sorting the items…"
            } else {
                "There are no items."
            },
        );
    };
    let mut legend: Vec<_> = [1, 2, 0]
        .map(|kind| {
            vec![
                KINDS[kind]
                    .3
                    .on(format!("{} {}", KINDS[kind].1, KINDS[kind].2)),
            ]
        })
        .into();
    legend.extend(split.map(|_| vec![Ink::Bound.on("┄ slope")]));
    if points.len() < all.len() {
        let (shown, sample) = (
            lens.shown(all.len()),
            if all.len() < app.subject.instance.item_count() {
                " drawn"
            } else {
                ""
            },
        );
        legend.insert(
            0,
            vec![Ink::Strong.on(format!(
                "{} to {} of {}{sample} by weight",
                grouped(shown.start + 1),
                grouped(shown.end),
                grouped(all.len())
            ))],
        );
    }
    legend.extend(
        (lens.is_log && !is_log).then(|| vec![Ink::Bound.on("not log: a number is 0 or less")]),
    );
    canvas.legend(&mut panel, &legend);
    let (instance, has_weights) = (&app.subject.instance, app.subject.instance.has_weights());
    // Tenths keep apart what rounding to whole units would merge.
    let fine = if cloud
        .points
        .iter()
        .all(|point| point.profit.abs().max(point.weight.abs()) < 1 << 40)
    {
        10
    } else {
        1
    };
    let height = |point: &Point| {
        distances.map_or(point.profit, |split| {
            (point.profit * fine).saturating_sub(split.worth_of(point.weight * fine))
        })
    };
    let weight = |weight: i64| {
        if cloud.priced {
            app.subject.profit(weight)
        } else if has_weights {
            instance.weight_number(weight).grouped()
        } else {
            weight.to_string()
        }
    };
    let profit = |profit: i64| {
        crate::model::Decimal::new(
            profit,
            instance.profit_column().places() + u32::from(distances.is_some() && fine > 1),
        )
        .grouped()
    };
    let name = if cloud.priced {
        "weight at shadow prices"
    } else if has_weights {
        own_weight.as_deref().unwrap_or("weight")
    } else {
        "item"
    }
    .to_owned()
        + log;
    let (weights, heights) = (
        Scale::over(points.iter().map(|point| point.weight)),
        Scale::over(points.iter().map(height)),
    );
    let scaled = |scale: Scale, is_log: bool| if is_log { scale.logarithmic() } else { scale };
    let x = Ruler {
        scale: scaled(weights, is_log),
        name: &name,
        label: &weight,
    };
    let y = Ruler {
        scale: scaled(heights, is_log && distances.is_none()),
        name: "",
        label: &profit,
    };
    let mut chart = Chart::new(canvas, &panel, &x, &y);
    if let Some(split) = split {
        let on_slope = |weight: i64| {
            (
                weight,
                if distances.is_some() {
                    0
                } else {
                    split.worth_of(weight)
                },
            )
        };
        // On log axes the line begins where rounding its height no longer bends it.
        let first = (0..63)
            .map(|doublings| weights.low.saturating_mul(1 << doublings))
            .find(|&weight| !is_log || distances.is_some() || split.worth_of(weight) >= 8);
        chart.dotted(
            on_slope(first.unwrap_or(weights.high).min(weights.high)),
            on_slope(weights.high),
            Ink::Bound,
        );
    }
    let side = side_at_cursor(app);
    let heaps = chart.heaps(points.iter().map(|point| (point.weight, height(point))));
    let heaped = heaps.len() <= FEW_HEAPS;
    for (kind, glyph, _, ink) in KINDS {
        let marked = heaped
            || cloud.distinct.min(points.len()) <= FEW
            || (kind == Ordering::Equal && !app.theme.has_colour());
        for at in points
            .iter()
            .filter(|point| side(point) == kind)
            .map(|point| (point.weight, height(point)))
        {
            if marked {
                chart.marker(at, glyph, ink)
            } else {
                chart.dot(at, ink)
            }
        }
    }
    if heaped && !is_log && cloud.points.len() == instance.item_count() {
        for &(at, count) in heaps.iter().filter(|heap| heap.1 > 1) {
            chart.annotate(at, &counted(count, "item"), Ink::Plain);
        }
    }
    chart.finish(canvas);
}

/// `Less` for packed, `Equal` for the core and `Greater` for left out. Without a core every item is open until the end.
fn side_at_cursor(app: &App) -> impl Fn(&Point) -> Ordering {
    let of_points = matches!(Members::at_cursor(app), Members::Items | Members::Types);
    let instance = &app.subject.instance;
    let is_ordered = app
        .insight
        .cloud
        .as_ref()
        .is_some_and(|cloud| cloud.split.is_some());
    let core = app
        .sample()
        .and_then(|now| now.core)
        .filter(|_| of_points && is_ordered);
    let x = app
        .outcome_at_cursor()
        .and_then(|outcome| outcome.x.as_ref());
    // A covering leaves out the items that come first, which cost the most for their weight.
    let covering = app.subject.instance.minimises();
    let packed = |packed: bool| {
        if packed {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    };
    move |point| match (point.offset, core, x) {
        (Some(offset), Some(core), _) => match core.split.checked_add_signed(offset) {
            Some(place) if (core.first..core.end).contains(&place) => Ordering::Equal,
            place => packed(x.map_or(
                place.is_none_or(|place| place < core.first) != covering,
                |x| x[point.item] > 0,
            )),
        },
        (_, _, Some(x)) => packed(x[point.item] > 0),
        (Some(_), None, None) => Ordering::Equal,
        (None, ..) if instance.pins().contains_key(&point.item) => {
            packed(instance.allowed(point.item).least > 0)
        }
        (None, ..) => packed(point.weight <= 0 && point.profit >= 0),
    }
}
