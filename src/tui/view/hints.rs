//! The bottom row: the keys that matter most here, or a short message.

use ratatui::layout::Rect;

use super::Surface;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Piece, width_of};
use crate::tui::keys::{Binding, active};
use crate::tui::state::{App, Transport};

pub fn draw(app: &App, canvas: &mut Surface, mut row: Rect) {
    row.take_left(1);
    if let Some(toast) = &app.toast {
        canvas.line(row, &[Ink::Bound.on(toast)]);
        return;
    }
    let hint = |binding: &Binding| -> [Piece; 2] {
        let paused = binding.keys[0].1 == Action::Play(Transport::Toggle)
            && !app.player.is_moving(&app.recording);
        [
            Ink::Accent.on(binding.label),
            Ink::Faint.on(format!(" {}  ", if paused { "play" } else { binding.hint })),
        ]
    };
    let hinted = active(app)
        .into_iter()
        .filter(|binding| !binding.hint.is_empty());
    let (always, others): (Vec<_>, Vec<_>) =
        hinted.partition(|binding| matches!(binding.keys[0].1, Action::Help | Action::Quit));
    let mut room = row
        .width
        .saturating_sub(always.iter().map(|binding| width_of(&hint(binding))).sum());
    let fitting = others.into_iter().take_while(|binding| {
        room.checked_sub(width_of(&hint(binding)))
            .map(|left| room = left)
            .is_some()
    });
    for binding in fitting.chain(always) {
        let place = row.take_left(width_of(&hint(binding)));
        canvas.line(place, &hint(binding));
        if let [(_, action)] = binding.keys {
            canvas.on_click(place, *action);
        }
    }
}
