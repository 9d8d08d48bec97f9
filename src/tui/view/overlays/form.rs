//! A form's fields; the generator's has a scatter of what it would make.

use ratatui::layout::Rect;

use super::Surface;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Chart, Ink, Ruler, Scale, compact, width_of, wrap};
use crate::tui::state::{App, Form, Purpose};

pub fn draw(app: &App, form: &Form, canvas: &mut Surface, body: Rect) {
    let (text, ink) = form
        .error
        .as_ref()
        .map_or((&form.note, Ink::Faint), |error| (error, Ink::Alarm));
    let mut area = if matches!(form.purpose, Purpose::Generate) {
        let mut area = body.middle(body.width.min(120), body.height.min(24));
        let left = area.take_left(if area.width < 70 { area.width } else { 44 });
        preview(app, canvas, area);
        left
    } else {
        let width = body.width.min(if matches!(form.purpose, Purpose::Sweep) {
            100
        } else {
            72
        });
        let height = (form.fields.len() + wrap(text, width.saturating_sub(4)).len().max(2) + 4)
            .min(500) as u16;
        // The table stays in view while it is searched.
        if matches!(form.purpose, Purpose::Find) {
            { body }.take_bottom(3)
        } else {
            body.middle(width, height)
        }
    };
    area = canvas.panel(area, &form.title, true).inner;
    area.take_top(u16::from(area.height > form.fields.len() as u16 + 2));
    let rows = (form.fields.len() as u16).min(area.height.saturating_sub(2).max(1));
    let margin = form
        .fields
        .iter()
        .map(|field| width_of(&[Ink::Plain.on(&field.name)]))
        .max()
        .unwrap_or(0)
        + 2;
    for place in form.scroll.around(form.selected, form.fields.len(), rows) {
        let (field, selected, mut row) = (
            &form.fields[place],
            place == form.selected,
            area.take_top(1),
        );
        canvas.on_click(row, Action::Select(place));
        canvas.glyph(
            row.x - 1,
            row.y,
            if selected { '›' } else { ' ' },
            Ink::Accent,
        );
        canvas.line(
            row.take_left(margin),
            &[if selected { Ink::Accent } else { Ink::Faint }.on(&field.name)],
        );
        match (selected, field.options.is_empty(), field.text()) {
            (true, true, text) if text.is_empty() || !field.untouched => {
                super::input(canvas, row, &field.input, &field.placeholder)
            }
            (true, true, text) => _ = canvas.line(row, &[Ink::Selected.on(text)]),
            (true, false, text) => {
                _ = canvas.line(
                    row,
                    &[
                        Ink::Accent.on("‹ "),
                        Ink::Selected.on(text),
                        Ink::Accent.on(" ›"),
                    ],
                )
            }
            (false, _, "") => _ = canvas.line(row, &[Ink::Faint.on(&field.placeholder)]),
            (false, _, text) => _ = canvas.line(row, &[Ink::Plain.on(text)]),
        }
    }
    area.take_top(1);
    canvas.paragraph(&mut area, text, ink);
}

fn preview(app: &App, canvas: &mut Surface, area: Rect) {
    let panel = canvas.panel(area, "Profit", false);
    match &app.preview {
        None => canvas.notice(panel.inner, "Drawing…"),
        Some(Err(why)) => canvas.notice(panel.inner, why),
        Some(Ok(points)) => {
            let x = Ruler {
                scale: Scale::over(points.iter().map(|point| point.0)),
                name: "weight",
                label: &compact,
            };
            let y = Ruler {
                scale: Scale::over(points.iter().map(|point| point.1)),
                name: "",
                label: &compact,
            };
            let mut chart = Chart::new(canvas, &panel, &x, &y);
            points.iter().for_each(|&point| chart.dot(point, Ink::Best));
            chart.finish(canvas);
        }
    }
}
