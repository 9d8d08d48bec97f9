//! From the mouse to actions, by what was drawn where it points.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::action::Action;
use super::state::Transport;
use super::view::Targets;

#[derive(Default)]
pub struct Mouse {
    pub targets: Targets,
    /// The timeline, while it is being dragged.
    held: Option<Rect>,
}

impl Mouse {
    pub fn actions(&mut self, event: MouseEvent) -> Vec<Action> {
        let under = || {
            self.targets
                .iter()
                .rev()
                .filter(|(area, _)| area.contains(Position::new(event.column, event.row)))
                .copied()
        };
        let focus = under()
            .map(|(_, action)| action)
            .find(|action| matches!(action, Action::Focus(_)));
        let seek = |line: Rect| {
            Action::Play(Transport::Seek(
                f64::from(event.column.saturating_sub(line.x)) / f64::from(line.width.max(2) - 1),
            ))
        };
        let action = match (event.kind, under().next()) {
            (MouseEventKind::Down(MouseButton::Left), top) => {
                self.held = top
                    .filter(|(_, action)| *action == Action::Scrub)
                    .map(|(area, _)| area);
                self.held.map(seek).or(top.map(|(_, action)| action))
            }
            (MouseEventKind::Drag(MouseButton::Left), _) => {
                return Vec::from_iter(self.held.map(seek));
            }
            (MouseEventKind::ScrollUp, _) => Some(Action::Move(-1)),
            (MouseEventKind::ScrollDown, _) => Some(Action::Move(1)),
            _ => return Vec::new(),
        };
        focus.into_iter().chain(action).collect()
    }
}
