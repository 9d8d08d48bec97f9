//! The items as points, each shown as packed, core or left out at the cursor.

use crate::model::Headed;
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
    let mut panel = slot.open(
        canvas,
        if distances.is_some() {
            "Distance from the slope"
        } else {
            own_profit.as_deref().unwrap_or(worth)
        },
    );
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
    canvas.legend(&mut panel, &legend);
    let instance = &app.subject.instance;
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
        } else {
            instance.weight_number(weight).grouped()
        }
    };
    let profit = |profit: i64| {
        crate::model::Decimal::new(
            profit,
            instance.profit_column().places() + u32::from(distances.is_some() && fine > 1),
        )
        .grouped()
    };
    let x = Ruler {
        scale: Scale::over(cloud.points.iter().map(|point| point.weight)),
        name: if cloud.priced {
            "weight at shadow prices"
        } else {
            own_weight.as_deref().unwrap_or("weight")
        },
        label: &weight,
    };
    let y = Ruler {
        scale: Scale::over(cloud.points.iter().map(height)),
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
        chart.dotted(on_slope(x.scale.low), on_slope(x.scale.high), Ink::Bound);
    }
    let side = side_at_cursor(app);
    let heaps = chart.heaps(
        cloud
            .points
            .iter()
            .map(|point| (point.weight, height(point))),
    );
    let heaped = heaps.len() <= FEW_HEAPS;
    for (kind, glyph, _, ink) in KINDS {
        let marked =
            heaped || cloud.distinct <= FEW || (kind == Ordering::Equal && !app.theme.has_colour());
        for at in cloud
            .points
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
    if heaped && cloud.points.len() == instance.item_count() {
        for &(at, count) in heaps.iter().filter(|heap| heap.1 > 1) {
            chart.annotate(at, &counted(count, "item"), Ink::Plain);
        }
    }
    chart.finish(canvas);
}

/// `Less` for packed, `Equal` for the core and `Greater` for left out. Without a core every item is open until the end.
fn side_at_cursor(app: &App) -> impl Fn(&Point) -> Ordering {
    let of_points = matches!(Members::at_cursor(app), Members::Items | Members::Types);
    let core = app.sample().and_then(|now| now.core).filter(|_| of_points);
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
        (None, ..) => packed(point.weight <= 0 && point.profit >= 0),
    }
}
