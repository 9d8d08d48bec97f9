//! A question of the quiz. It covers the explanation, and leaves the picture in view.

use ratatui::layout::Rect;

use crate::tui::draw::{Carve, Ink, wrap};
use crate::tui::state::{App, Form, Pane};
use crate::tui::view::{Surface, layout};

pub fn draw(app: &App, form: &Form, canvas: &mut Surface, body: Rect) {
    let (text, ink) = form
        .error
        .as_ref()
        .map_or((&form.note, Ink::Strong), |error| (error, Ink::Alarm));
    let mut above_timeline = body;
    above_timeline.take_bottom(1);
    let why = layout::places(app, above_timeline)
        .into_iter()
        .find(|(pane, _)| *pane == Pane::Why);
    let needed = wrap(text, body.width.saturating_sub(4)).len().min(20) as u16 + 4;
    let area = above_timeline.take_bottom(needed.max(why.map_or(0, |(_, area)| area.height)));
    let mut panel = canvas.panel(area, "Quiz", true);
    let score = app
        .quiz
        .map(|quiz| vec![Ink::Good.on(format!("score {} of {}", quiz.right, quiz.asked))]);
    canvas.legend(&mut panel, score.as_slice());
    let mut area = panel.inner;
    canvas.paragraph(&mut area, text, ink);
    area.take_top(u16::from(area.height > 1));
    let (field, mut row) = (&form.fields[0], area.take_top(1));
    canvas.line(row.take_left(8), &[Ink::Accent.on("answer")]);
    if field.options.is_empty() {
        return super::input(canvas, row, &field.input, &field.placeholder);
    }
    let option = |option: &String| match option == field.text() {
        true => Ink::Selected.on(format!("[{option}]")),
        false => Ink::Plain.on(format!(" {option} ")),
    };
    canvas.line(row, &field.options.iter().map(option).collect::<Vec<_>>());
}
