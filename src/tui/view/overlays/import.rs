//! The import screen: the file's cells under their roles, the other choices, and the items that result.

use ratatui::layout::Rect;

use crate::cli::input::label;
use crate::cli::retry::flag_words;
use crate::formats::{Document, Grid, joined};
use crate::model::text::counted;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Piece, width_of, wrap};
use crate::tui::state::{Field, Import};
use crate::tui::view::Surface;

const WIDEST_COLUMN: u16 = 22;
const ITEMS_SHOWN: usize = 6;
const ROLES: &str = "p profit  w weight  W a further weight  n name  u unread\nc copies  g group  m mandatory  r requires  x excludes";

pub fn draw(import: &Import, canvas: &mut Surface, body: Rect) {
    let sheet = import
        .preview
        .as_ref()
        .and_then(|preview| preview.grid.sheet.as_ref());
    let title = format!(
        "Import {}{}",
        label(&import.path),
        sheet
            .map(|sheet| format!(", sheet {sheet}"))
            .unwrap_or_default()
    );
    let mut panel = canvas.panel(body, &title, true);
    if import
        .preview
        .as_ref()
        .is_some_and(|preview| preview.grid.is_turned)
    {
        canvas.legend(
            &mut panel,
            &[vec![Ink::Faint.on("the file's columns are the lines here")]],
        );
    }
    let mut area = panel.inner;
    let (mut lines, width) = (Vec::new(), area.width);
    for (text, ink) in verdict(import) {
        lines.extend(wrap(&text, width).into_iter().map(|line| ink.on(line)));
    }
    let mut below = area.take_bottom((lines.len().min(500) as u16 + 1).min(area.height / 2));
    canvas.fill(below.take_top(1), '─', Ink::Faint);
    lines
        .into_iter()
        .for_each(|line| _ = canvas.line(below.take_top(1), &[line]));

    fields(import, canvas, &mut area);
    if import.field.is_none() && area.height > 6 {
        canvas.paragraph(&mut area, ROLES, Ink::Faint);
    }
    match &import.preview {
        Some(preview) if !preview.grid.lines.is_empty() => {
            cells(import, &preview.grid, canvas, area)
        }
        Some(_) => canvas.notice(area, "The file cannot be shown as a table."),
        None => canvas.notice(area, "Reading…"),
    }
}

/// What the choices give, or why they give nothing; and the flags that repeat them.
fn verdict(import: &Import) -> Vec<(String, Ink)> {
    let flags = flag_words(&import.options.flags());
    let mut parts = Vec::new();
    match (&import.error, &import.preview) {
        (Some(error), _) => parts.push((error.clone(), Ink::Alarm)),
        (None, None) => {}
        (None, Some(preview)) => match &preview.outcome {
            Ok(document) => {
                parts.push((format!("Enter opens {}", items(document)), Ink::Good));
                parts.extend(
                    document
                        .warnings
                        .iter()
                        .map(|warning| (format!("Warning: {warning}"), Ink::Bound)),
                );
            }
            Err(why) => {
                parts.push((why.to_string(), Ink::Alarm));
                parts.extend(
                    preview
                        .remedy
                        .as_ref()
                        .map(|flags| (format!("Enter tries: {}", flag_words(flags)), Ink::Good)),
                );
            }
        },
    }
    parts.push((
        if flags.is_empty() {
            "Flags: none".into()
        } else {
            format!("Flags: {flags}")
        },
        Ink::Strong,
    ));
    let document = import
        .preview
        .as_ref()
        .and_then(|preview| preview.outcome.as_ref().ok());
    parts.extend(
        document
            .into_iter()
            .flat_map(|document| &document.remarks)
            .map(|remark| (remark.clone(), Ink::Faint)),
    );
    parts
}

fn items(document: &Document) -> String {
    let instance = &document.entries[0].instance;
    let item = |item: usize| {
        if instance.has_rolls() {
            return format!(
                "{}×{}",
                instance.allowed(item).most,
                instance.weight_column().get(item)
            );
        }
        let weights = instance
            .weight_columns()
            .filter(|_| instance.has_weights())
            .take(4)
            .map(|column| format!("/{}", column.get(item)));
        format!(
            "{} {}{}",
            instance.item_label(item),
            instance.profit_column().get(item),
            weights.collect::<String>()
        )
    };
    let shown = instance.item_count().min(ITEMS_SHOWN);
    let more = if shown < instance.item_count() {
        ", …"
    } else {
        ""
    };
    format!(
        "{} ({}): {}{more}",
        counted(instance.item_count(), "item"),
        if instance.has_rolls() {
            "quantity×length"
        } else {
            "profit/weight"
        },
        joined((0..shown).map(item), ", ")
    )
}

/// The fields side by side, on as many of the top rows as they need.
fn fields(import: &Import, canvas: &mut Surface, area: &mut Rect) {
    let mut row = area.take_top(1);
    for (place, field) in import.fields.iter().enumerate() {
        let is_current = import.field == Some(place);
        let is_typed =
            is_current && field.options.is_empty() && (field.text().is_empty() || !field.untouched);
        let name = [if is_current {
            Ink::Accent.on(format!("›{} ", field.name))
        } else {
            Ink::Faint.on(format!(" {} ", field.name))
        }];
        let value = [value(field, is_current)];
        let width = width_of(&name) + width_of(&value) + 2;
        if width > row.width {
            row = area.take_top(1);
        }
        let mut own = row.take_left(width);
        canvas.on_click(own, Action::Select(place));
        canvas.line(own.take_left(width_of(&name)), &name);
        if is_typed {
            super::input(canvas, own, &field.input, &field.placeholder)
        } else {
            _ = canvas.line(own, &value)
        }
    }
}

fn value(field: &Field, is_current: bool) -> Piece {
    match field.text() {
        "" => Ink::Faint.on(&field.placeholder),
        text if is_current && !field.options.is_empty() => Ink::Selected.on(format!("‹ {text} ›")),
        text if is_current => Ink::Selected.on(text),
        text => Ink::Plain.on(text),
    }
}

fn cells(import: &Import, grid: &Grid, canvas: &mut Surface, mut area: Rect) {
    let shown = &grid.lines[import
        .scroll
        .window(grid.lines.len(), area.height.saturating_sub(1))];
    let ink = |number: usize| match &import.options.rows {
        _ if grid.header == Some(number) => Ink::Strong,
        Some(rows) if !rows.contains(&number) => Ink::Faint,
        None if grid.header > Some(number) => Ink::Faint,
        _ => Ink::Plain,
    };
    let mut margin = area.take_left(
        shown
            .last()
            .map_or(0, |line| line.0.to_string().len() as u16)
            + 2,
    );
    margin.take_top(1);
    shown
        .iter()
        .for_each(|line| _ = canvas.line(margin.take_top(1), &[Ink::Faint.on(line.0.to_string())]));

    let role = |column: usize| {
        let words = joined(import.roles(column).map(|role| role.word()), ", ");
        let text = format!(
            "{} {}",
            column + 1,
            if words.is_empty() { "unread" } else { &words }
        );
        match (
            import.field.is_none() && column == import.column,
            words.is_empty(),
        ) {
            (true, _) => Ink::Selected.on(format!("[{text}]")),
            (false, true) => Ink::Faint.on(format!(" {text} ")),
            (false, false) => Ink::Good.on(format!(" {text} ")),
        }
    };
    let cell = |(number, cells): &(usize, Vec<String>), column: usize| {
        ink(*number).on(format!(" {}", cells.get(column).map_or("", String::as_str)))
    };
    let widest = if import.columns() == 1 {
        area.width
    } else {
        WIDEST_COLUMN
    };
    let width = |column: usize| {
        shown
            .iter()
            .map(|line| cell(line, column))
            .chain([role(column)])
            .map(|piece| width_of(&[piece]))
            .max()
            .unwrap_or(0)
            .min(widest)
            + 1
    };
    // As many columns as fit end at the current one, unless it is in view from the first.
    let mut room = area.width;
    let first = (0..=import.column)
        .rev()
        .take_while(|&column| {
            room.checked_sub(width(column))
                .map(|left| room = left)
                .is_some()
        })
        .last();
    for column in first.unwrap_or(import.column)..import.columns() {
        let mut place = area.take_left(width(column));
        if place.is_empty() {
            break;
        }
        canvas.on_click(place, Action::Cell([0, column]));
        place.take_right(1);
        canvas.line(place.take_top(1), &[role(column)]);
        shown
            .iter()
            .for_each(|line| _ = canvas.line(place.take_top(1), &[cell(line, column)]));
    }
}
