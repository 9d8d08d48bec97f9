//! The Search screen's main panel: whichever view the algorithm offers at the cursor.

use super::{Slot, Surface, roster};
use crate::model::text::grouped;
use crate::progress::{LAST_FINE_STEP, Picture};
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, wrap};
use crate::tui::state::{App, TREE};
use crate::tui::view::layout::SIDE_BY_SIDE;
use crate::tui::view::pictures;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (titles, place) = app.view_titles();
    let Some(&title) = titles.get(place) else {
        // Until the algorithm has a picture of its own, it works on the items as they are.
        let panel = slot.open(canvas, roster::title(&app.subject.instance));
        return roster::table(app, canvas, panel);
    };
    let mut panel = slot.open(canvas, title);
    if app.size.0 < SIDE_BY_SIDE || app.zoomed {
        roster::strip(app, canvas, &mut panel.inner);
    }
    if titles.len() > 1 {
        let mut row = panel.inner.take_top(1);
        let used = canvas.line(row, &[Ink::Accent.on("v ")]);
        row.take_left(used.width);
        for (other, title) in titles.iter().enumerate().skip(place.saturating_sub(2)) {
            let used = canvas.line(
                row,
                &[if other == place {
                    Ink::Strong.on(format!("[{title}]"))
                } else {
                    Ink::Faint.on(format!(" {title} "))
                }],
            );
            canvas.on_click(used, Action::View(other));
            row.take_left(used.width + 1);
        }
    }
    let views: Vec<_> = app
        .views()
        .into_iter()
        .filter(|(_, view)| view.title == title)
        .collect();
    let Some(&(step, newest)) = views.last().filter(|_| title != TREE) else {
        return pictures::tree(app, canvas, panel);
    };
    // A small instance has a picture of every change, and a table stays true until the next.
    let is_current = app.subject.instance.item_count() <= roster::LISTED
        && app.player.cursor < LAST_FINE_STEP
        && matches!(newest.picture, Picture::Row { place: Some(_), .. });
    let age = if step < app.player.cursor && !is_current {
        format!(" As of step {}.", grouped(step))
    } else {
        String::new()
    };
    let caption = format!("{}{age}", newest.caption);
    let rows = wrap(
        &format!("{} As of step 1,000.", newest.caption),
        panel.inner.width,
    )
    .len()
    .min(usize::from(panel.inner.height / 4));
    canvas.paragraph(&mut panel.inner.take_top(rows as u16), &caption, Ink::Faint);
    pictures::draw(
        app,
        canvas,
        panel,
        &views
            .iter()
            .map(|(_, view)| &view.picture)
            .collect::<Vec<_>>(),
    );
}
