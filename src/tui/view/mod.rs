//! From the state to a picture. Nothing here changes the state, but for scrolling a list to its selection.

mod header;
mod hints;
mod layout;
mod overlays;
mod panels;
mod pictures;
mod timeline;

use super::state::Screen;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::action::Action;
use super::draw::{Canvas, Carve, Ink, wrap};
use super::state::{App, Form, Overlay, Purpose, Walk};

/// The least columns and rows that hold a panel.
const LEAST: (u16, u16) = (40, 10);

type Surface<'a> = Canvas<'a, Action>;

/// What a click on each part of the screen means; later ones lie on top.
pub type Targets = Vec<(Rect, Action)>;

/// Draws the whole explorer on an empty buffer.
pub fn draw(app: &App, buffer: &mut Buffer) -> Targets {
    let whole = buffer.area;
    let mut canvas = Canvas::new(buffer, app.theme);
    if whole.width < LEAST.0 || whole.height < LEAST.1 {
        canvas.notice(
            whole,
            &format!(
                "Make the window at least {}x{}; 80x24 shows everything. q quits.",
                LEAST.0, LEAST.1
            ),
        );
    } else {
        draw_parts(app, &mut canvas, whole);
    }
    let targets = canvas.targets;
    app.theme.finish(buffer);
    targets
}

/// The screen as it is now, apart from any terminal.
pub fn picture(app: &App) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, app.size.0, app.size.1));
    draw(app, &mut buffer);
    buffer
}

fn draw_parts(app: &App, canvas: &mut Surface, mut body: Rect) {
    header::draw(app, canvas, body.take_top(2));
    hints::draw(app, canvas, body.take_bottom(1));
    let under_overlay = body;
    if app.has_timeline() && !app.subject.is_nothing() {
        let line = timeline::draw(app, canvas, body.take_bottom(1));
        if app.screen == Screen::Run && body.height > 12 {
            timeline::bands(
                app,
                canvas,
                Rect {
                    y: body.take_bottom(1).y,
                    ..line
                },
            );
        }
    }
    if let Some(walk) = &app.walk {
        caption(walk, canvas, &mut body);
    }
    if app.subject.is_nothing()
        && !matches!(
            app.screen,
            Screen::Sweep | Screen::Collection | Screen::Hunt
        )
    {
        let idle = "Nothing is open. Press o to open a file or a built-in instance, g to generate one, or E to type one in.";
        let idle = if app.overlay.is_some() { "" } else { idle };
        canvas.notice(
            body,
            &app.opening
                .as_ref()
                .map_or(idle.into(), |opening| opening.activity() + "…"),
        );
    } else {
        for (pane, area) in layout::places(app, body) {
            canvas.on_click(area, Action::Focus(pane));
            panels::draw(app, canvas, pane, area);
        }
    }
    if let Some(overlay) = &app.overlay {
        canvas.targets.clear();
        // A question is answered from the picture, which therefore stays bright.
        if !matches!(
            overlay,
            Overlay::Form(Form {
                purpose: Purpose::Quiz(..),
                ..
            })
        ) {
            canvas.tint(under_overlay, Ink::Faint);
        }
        overlays::draw(app, overlay, canvas, under_overlay);
    }
}

fn caption(walk: &Walk, canvas: &mut Surface, body: &mut Rect) {
    let (arrived, text) = (walk.has_arrived(), walk.caption());
    let rows = wrap(&walk.stop().say, body.width.saturating_sub(4))
        .len()
        .max(wrap(&text, body.width.saturating_sub(4)).len());
    let area = body.take_bottom((rows as u16 + 2).min(body.height / 2));
    let mut panel = canvas.panel(area, &walk.tour.title, true);
    canvas.legend(
        &mut panel,
        &[vec![Ink::Faint.on(format!(
            "{} of {}",
            walk.place + 1,
            walk.tour.stops.len()
        ))]],
    );
    let (text, ink) = if arrived {
        (text.as_str(), Ink::Strong)
    } else {
        ("Playing to the next stop; enter skips there.", Ink::Faint)
    };
    canvas.paragraph(&mut panel.inner, text, ink);
}
