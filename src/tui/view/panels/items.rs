//! The table of items, with what is packed and what is pinned.

use super::short;
use crate::model::Headed;
use ratatui::layout::Rect;

use super::{Slot, Surface};
use crate::analysis::what_if::Allowed;
use crate::model::Copies;
use crate::model::text::{counted, grouped};
use crate::tui::action::Action;
use crate::tui::draw::{Ink, Piece};
use crate::tui::state::{App, SortKey};

const MOST_WEIGHTS: usize = 5;

struct Column<'a> {
    heading: String,
    key: Option<SortKey>,
    is_text: bool,
    cell: Box<dyn Fn(usize) -> String + 'a>,
}

fn column<'a>(
    heading: &str,
    key: Option<SortKey>,
    cell: impl Fn(usize) -> String + 'a,
) -> Column<'a> {
    Column {
        heading: heading.into(),
        key,
        is_text: false,
        cell: Box::new(cell),
    }
}

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, bench) = (slot.open(canvas, "Items"), &app.workbench);
    let query = &bench.listing.query;
    let count = if query.is_empty() {
        counted(bench.rows.len(), "item")
    } else {
        format!("{} with \"{query}\"", grouped(bench.rows.len()))
    };
    canvas.legend(&mut panel, &[vec![Ink::Faint.on(count)]]);
    if bench.rows.is_empty() {
        return canvas.notice(
            panel.inner,
            if query.is_empty() {
                "No items to list."
            } else {
                "No name has that in it. Esc lists all items."
            },
        );
    }
    let (area, columns) = (panel.inner, columns(app));
    let shown = bench.scroll.around(
        bench.selected,
        bench.rows.len(),
        area.height.saturating_sub(1),
    );
    let heading = |column: &Column| match column.key {
        Some(key)
            if key == bench.listing.key && (key != SortKey::Number || bench.listing.reversed) =>
        {
            let rising = matches!(key, SortKey::Number | SortKey::Name) != bench.listing.reversed;
            Ink::Accent.on(format!(
                "{}{}",
                column.heading,
                if rising { '↑' } else { '↓' }
            ))
        }
        _ => Ink::Faint.on(&column.heading),
    };
    let row = |&item: &u32| -> Vec<Piece> {
        let packed = bench
            .verdict
            .as_ref()
            .is_none_or(|verdict| verdict.taken(item as usize) > 0);
        let ink = |column: &Column| match column.key {
            Some(SortKey::Packed) if bench.pins.contains_key(&(item as usize)) => Ink::Bound,
            Some(SortKey::Packed) if packed => Ink::Good,
            _ if packed => Ink::Plain,
            _ => Ink::Faint,
        };
        columns
            .iter()
            .map(|column| ink(column).on((column.cell)(item as usize)))
            .collect()
    };
    let rows: Vec<Vec<Piece>> = [columns.iter().map(heading).collect()]
        .into_iter()
        .chain(bench.rows[shown.clone()].iter().map(row))
        .collect();
    let texts: Vec<usize> = (0..columns.len())
        .filter(|&place| columns[place].is_text)
        .collect();
    for (place, column) in canvas.table(area, &rows, &texts).into_iter().zip(&columns) {
        column
            .key
            .inspect(|&key| canvas.on_click(Rect { height: 1, ..place }, Action::SortBy(key)));
    }
    for (y, place) in (area.y + 1..).zip(shown) {
        let line = Rect {
            y,
            height: 1,
            ..area
        };
        canvas.on_click(line, Action::Select(place));
        if place == bench.selected {
            canvas.tint(line, Ink::Selected);
            canvas.glyph(area.x - 1, y, '›', Ink::Accent);
        }
    }
}

/// The most telling first, since a narrow panel drops the last.
fn columns(app: &App) -> Vec<Column<'_>> {
    let (instance, verdict) = (&app.subject.instance, app.workbench.verdict.as_deref());
    let mut columns = vec![column("#", Some(SortKey::Number), |item| grouped(item + 1))];
    if instance.has_names() {
        columns.push(Column {
            is_text: true,
            ..column(
                &short(instance.heading(Headed::Name)),
                Some(SortKey::Name),
                |item| instance.item_name(item).unwrap_or("").into(),
            )
        });
    }
    if instance.has_rolls() {
        let heading = |column, ours: &str| instance.own_heading(column).map_or(ours.into(), short);
        columns.extend([
            column(
                &heading(Headed::Weight(0), "length"),
                Some(SortKey::Weight),
                |item| instance.weight_column().cell(item),
            ),
            column(
                &heading(Headed::Copies, "quantity"),
                Some(SortKey::Packed),
                |item| grouped(instance.allowed(item).most),
            ),
        ]);
        return columns;
    }
    if instance.groups().is_some() {
        columns.push(Column {
            is_text: true,
            ..column(&short(instance.heading(Headed::Group)), None, |item| {
                instance.group_name(item).unwrap_or("").into()
            })
        });
    }
    if instance.shares().is_some() {
        columns.push(Column {
            is_text: true,
            ..column("share", None, |item| {
                instance.share_name(item).unwrap_or("").into()
            })
        });
    }
    columns.push(column("packed", Some(SortKey::Packed), |item| {
        packed(app, item)
    }));
    if let Some(recorded) = app.subject.recorded_selection() {
        columns.push(column("on file", None, |item| {
            if recorded.x[item] > 0 { "✓" } else { "·" }.into()
        }));
    }
    if instance.has_limited_copies() {
        columns.push(column("of", None, |item| match instance.copies()[item] {
            Copies::UpTo(most) => grouped(most),
            Copies::Unlimited => "any".into(),
        }));
    }
    columns.push(column(
        &short(instance.heading(Headed::Profit)),
        Some(SortKey::Profit),
        |item| instance.profit_column().cell(item),
    ));
    for (word, numbers) in instance.further_columns().take(MOST_WEIGHTS) {
        columns.push(column(word.trim_end_matches(" profit"), None, |item| {
            numbers.cell(item)
        }));
    }
    let several = instance.weight_columns().count() > 1;
    for (index, weights) in instance.weight_columns().enumerate().take(MOST_WEIGHTS) {
        let own = instance.own_heading(Headed::Weight(index)).map(short);
        let heading = own.unwrap_or_else(|| {
            if several {
                format!("w{}", index + 1)
            } else {
                "weight".into()
            }
        });
        columns.push(column(
            &heading,
            (index == 0).then_some(SortKey::Weight),
            |item| weights.cell(item),
        ));
    }
    columns.push(column(
        if several && instance.own_weight_headings(1).is_none() {
            "p/w1"
        } else if several {
            "ratio to 1st"
        } else if instance.further_columns().next().is_some() && instance.problem().has_own_form() {
            if instance.ratio().is_some() {
                "p/w"
            } else {
                "p1/w"
            }
        } else {
            "ratio"
        },
        Some(SortKey::Efficiency),
        |item| {
            let ratio = instance.profit_column().get(item).to_f64()
                / instance.weight_column().get(item).to_f64();
            if ratio.is_finite() {
                format!("{ratio:.*}", if ratio.abs() < 100.0 { 4 } else { 1 })
            } else {
                "–".into()
            }
        },
    ));
    if let Some(verdict) = verdict.filter(|verdict| verdict.greedy.is_some()) {
        let departure = |item| {
            if !verdict.departs(item) {
                ""
            } else if verdict.taken(item) > 0 {
                "skips it"
            } else {
                "takes it"
            }
        };
        columns.push(column("greedy", None, move |item| departure(item).into()));
    }
    columns
}

fn packed(app: &App, item: usize) -> String {
    let best = app
        .workbench
        .verdict
        .as_ref()
        .and_then(|verdict| verdict.best.as_ref());
    let taken = best.map_or(String::new(), |(solution, _)| {
        match (solution.x[item], solution.bins.get(item)) {
            (0, _) => "·".into(),
            (_, Some(bin)) => format!("in {bin}"),
            (1, _) if app.subject.instance.copies().is_empty() => "✓".into(),
            (copies, _) => format!("{}×", grouped(copies)),
        }
    });
    let own = app.subject.instance.pins().get(&item);
    match app.workbench.pins.get(&item) {
        None if own.is_some_and(|own| own.most == 0) => "barred".into(),
        None if own.is_some() => format!("must {taken}"),
        Some(&Allowed::OUT) => "pin ×".into(),
        Some(_) if taken.is_empty() => "pin ✓".into(),
        Some(_) => format!("pin {taken}"),
        None => taken,
    }
}
