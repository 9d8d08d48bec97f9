//! The items beside the Search screen's picture, by falling efficiency where that is the order that algorithms use.

use super::short;
use crate::model::Headed;
use ratatui::layout::Rect;

use super::{Slot, Surface};
use crate::formats::joined;
use crate::model::text::{counted, grouped};
use crate::model::{Copies, Count, Instance, Problem};
use crate::progress::About;
use crate::solvers::toolkit::Item;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Panel, Piece, Scroll, width_of};
use crate::tui::state::App;

/// With more items than this, nobody follows the arithmetic, and they stay in the instance's order.
pub const LISTED: usize = 20;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let panel = slot.open(canvas, title(&app.subject.instance));
    table(app, canvas, panel);
}

pub fn title(instance: &Instance) -> &'static str {
    if is_sorted(instance) {
        "Items by efficiency"
    } else {
        "Items"
    }
}

fn is_sorted(instance: &Instance) -> bool {
    let is_simple = instance.pairs().is_none()
        && !instance.has_rolls()
        && instance.groups().is_none()
        && !instance.has_front()
        && !instance.problem().has_own_form()
        && !instance.has_weight_lists()
        && !instance.problem().has_side_rules();
    is_simple
        && instance.item_count() <= LISTED
        && instance.weights().iter().all(|&weight| weight > 0)
}

/// The items of a small instance in the order of listing.
fn order(instance: &Instance) -> Vec<usize> {
    let mut order: Vec<usize> = (0..instance.item_count()).collect();
    let item = |place: usize| Item {
        profit: instance.profits()[place],
        weight: instance.weights()[place],
        id: 0,
    };
    if is_sorted(instance) {
        order.sort_by(|&a, &b| item(a).by_efficiency(&item(b)));
    }
    order
}

fn limits(instance: &Instance) -> String {
    if !instance.has_limit() {
        return counted(instance.sum_rules().len(), "rule");
    }
    let word = if instance.has_rolls() {
        "rolls of"
    } else if instance.has_demand() {
        "demand"
    } else if instance.problem() == Problem::Equality {
        "exact weight"
    } else if instance.has_capacity_by_count() {
        "capacity by count"
    } else {
        "capacity"
    };
    let count = match instance.count() {
        Some(Count::AtMost(count)) => format!(", at most {}", counted(count, "item")),
        Some(Count::Exactly(count)) => format!(", exactly {}", counted(count, "item")),
        Some(Count::AtLeast(count)) => format!(", at least {}", counted(count, "item")),
        None => instance
            .ratio()
            .map(|ratio| format!(", base cost {}", ratio.base_cost.grouped()))
            .unwrap_or_default(),
    };
    let more = if instance.limits().nth(4).is_some() {
        " / …"
    } else {
        ""
    };
    format!(
        "{word} {}{more}{count}",
        joined(
            instance
                .limits()
                .take(4)
                .enumerate()
                .map(|(index, limit)| instance.amount(instance.limited_by(index), limit)),
            " / "
        )
    )
}

pub fn table(app: &App, canvas: &mut Surface, mut panel: Panel) {
    let (instance, marked) = (&app.subject.instance, app.marked().and_then(About::item));
    canvas.legend(&mut panel, &[vec![Ink::Faint.on(limits(instance))]]);
    let (area, count) = (panel.inner, instance.item_count());
    if count == 0 {
        return canvas.notice(area, "The instance has no items.");
    }
    let order = if count <= LISTED {
        order(instance)
    } else {
        Vec::new()
    };
    let place = marked.map_or(0, |item| {
        order
            .iter()
            .position(|&other| other == item)
            .unwrap_or(item)
    });
    let shown = Scroll::default().around(place, count, area.height.saturating_sub(1));
    if shown.len() < count {
        canvas.line_right(
            panel.sill,
            &[Ink::Faint.on(format!(
                " {} of {}; i selects ",
                shown.len(),
                grouped(count)
            ))],
        );
    }
    let items: Vec<usize> = shown
        .map(|place| order.get(place).copied().unwrap_or(place))
        .collect();
    let headings = cells(instance, 0)
        .into_iter()
        .map(|cell| Ink::Faint.on(cell.0))
        .collect();
    let row = |&item: &usize| {
        cells(instance, item)
            .into_iter()
            .map(|cell| Ink::Plain.on(cell.1))
            .collect()
    };
    let rows: Vec<Vec<Piece>> = [headings]
        .into_iter()
        .chain(items.iter().map(row))
        .collect();
    canvas.table(area, &rows, if instance.has_names() { &[1] } else { &[] });
    for (y, item) in (area.y + 1..).zip(items) {
        let line = Rect {
            y,
            height: 1,
            ..area
        };
        canvas.on_click(line, Action::Item(item as u32));
        if marked == Some(item) {
            canvas.tint(line, Ink::Accent);
            canvas.glyph(area.x - 1, y, '›', Ink::Accent);
        }
    }
}

/// An item's cells, each with its heading.
fn cells(instance: &Instance, item: usize) -> Vec<(String, String)> {
    let heading = |column| short(instance.heading(column));
    let mut cells = vec![("#".into(), grouped(item + 1))];
    cells.extend(instance.has_names().then(|| {
        (
            heading(Headed::Name),
            instance.item_name(item).unwrap_or_default().to_owned(),
        )
    }));
    cells.extend(
        instance
            .group_name(item)
            .map(|group| (heading(Headed::Group), group.to_owned())),
    );
    if instance.has_rolls() {
        let own = |column, ours: &str| instance.own_heading(column).map_or(ours.into(), short);
        cells.push((own(Headed::Weight(0), "length"), weights(instance, item)));
        cells.push((
            own(Headed::Copies, "quantity"),
            grouped(instance.allowed(item).most),
        ));
        return cells;
    }
    cells.extend(
        instance
            .share_name(item)
            .map(|share| ("share".into(), share.to_owned())),
    );
    let has_several =
        instance.problem().has_own_form() && instance.objective().columns().count() > 1;
    cells.push((
        if has_several {
            "profits".into()
        } else {
            heading(Headed::Profit)
        },
        profits(instance, item),
    ));
    cells.extend(
        instance
            .ratio()
            .map(|ratio| ("cost".into(), ratio.costs.get(item).to_string())),
    );
    if instance.has_weights() {
        cells.push((
            instance
                .own_weight_headings(6)
                .map_or("weight".into(), short),
            weights(instance, item),
        ));
    }
    let ratio =
        instance.profit_column().get(item).to_f64() / instance.weight_column().get(item).to_f64();
    cells.extend(is_sorted(instance).then(|| ("ratio".into(), format!("{ratio:.2}"))));
    cells.extend(copies(instance, item).map(|copies| (heading(Headed::Copies), copies)));
    cells.extend((!instance.pins().is_empty()).then(|| {
        (
            "rule".into(),
            pin(instance, item).unwrap_or_default().into(),
        )
    }));
    cells
}

/// What a rule has decided about the item before the search.
fn pin(instance: &Instance, item: usize) -> Option<&'static str> {
    let allowed = instance.allowed(item);
    (allowed.least > 0)
        .then_some("take")
        .or((allowed.most == 0).then_some("leave"))
}

fn profits(instance: &Instance, item: usize) -> String {
    joined(
        instance
            .objective()
            .columns()
            .map(|column| column.get(item)),
        ",",
    )
}

fn weights(instance: &Instance, item: usize) -> String {
    joined(
        instance
            .weight_columns()
            .take(6)
            .map(|column| column.get(item)),
        ",",
    )
}

fn copies(instance: &Instance, item: usize) -> Option<String> {
    let copies = instance
        .copies()
        .get(item)
        .filter(|_| instance.has_limited_copies())?;
    Some(if let Copies::UpTo(most) = copies {
        grouped(most)
    } else {
        "any".into()
    })
}

/// The items as `name profit/weight` on the first rows of `area`, if three are enough; it takes those that it uses.
pub fn strip(app: &App, canvas: &mut Surface, area: &mut Rect) {
    let (instance, marked) = (&app.subject.instance, app.marked().and_then(About::item));
    if instance.item_count() > LISTED {
        return;
    }
    let entry = |item: usize| {
        if instance.has_rolls() {
            let pieces = format!(
                "{}×{}",
                grouped(instance.allowed(item).most),
                weights(instance, item)
            );
            return (Some(item), vec![Ink::Plain.on(pieces)]);
        }
        let name = instance
            .item_name(item)
            .map_or_else(|| format!("#{}", item + 1), str::to_owned);
        let name = match instance.group_name(item).or(instance.share_name(item)) {
            Some(group) => format!("{group}:{name}"),
            None => name,
        };
        let copies = copies(instance, item)
            .map(|copies| format!("×{copies}"))
            .unwrap_or_default();
        let cost = instance
            .ratio()
            .map(|ratio| format!(" costs {}", ratio.costs.get(item)))
            .unwrap_or_default();
        let pin = pin(instance, item)
            .map(|word| format!(" ({word})"))
            .unwrap_or_default();
        let [label, numbers] = if marked == Some(item) {
            [Ink::Selected; 2]
        } else {
            [Ink::Faint, Ink::Plain]
        };
        (
            Some(item),
            vec![
                label.on(name),
                numbers.on(format!(
                    " {}{}{copies}{cost}{pin}",
                    profits(instance, item),
                    if instance.has_weights() {
                        format!("/{}", weights(instance, item))
                    } else {
                        String::new()
                    }
                )),
            ],
        )
    };
    let entries = order(instance)
        .into_iter()
        .map(entry)
        .chain([(None, vec![Ink::Faint.on(limits(instance))])]);
    let (mut placed, mut x, mut y) = (Vec::new(), 0_u16, 0);
    for (item, pieces) in entries {
        let width = width_of(&pieces).min(area.width);
        (x, y) = if x + width > area.width {
            (0, y + 1)
        } else {
            (x, y)
        };
        placed.push((Rect::new(area.x + x, area.y + y, width, 1), item, pieces));
        x += width + 2;
    }
    if y < 3.min(area.height / 3) {
        area.take_top(y + 1);
        for (place, item, pieces) in placed {
            canvas.line(place, &pieces);
            item.inspect(|&item| canvas.on_click(place, Action::Item(item as u32)));
        }
    }
}
