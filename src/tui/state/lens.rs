//! How the scatter is looked at: on log axes, and at a part of the items.

use std::ops::Range;

use super::Way;

/// The items on show are neighbours in the order of weight, so that zooming finds structure at any scale.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lens {
    pub is_log: bool,
    /// The first item on show and their number, once the user has zoomed in.
    window: Option<(usize, usize)>,
}

impl Lens {
    pub fn is_zoomed(self) -> bool {
        self.window.is_some()
    }

    /// The places on show, among so many items by rising weight.
    pub fn shown(self, items: usize) -> Range<usize> {
        let (first, count) = self.window.unwrap_or((0, items));
        let first = first.min(items.saturating_sub(count));
        first..items.min(first + count)
    }

    /// Halves or doubles the items on show, round the middle one.
    pub fn zoom(&mut self, way: Way, items: usize) {
        let shown = self.shown(items);
        let count = if way == Way::Forward {
            shown.len().div_ceil(2).max(2)
        } else {
            2 * shown.len()
        };
        self.window = (count < items).then(|| {
            (
                shown.start.midpoint(shown.end).saturating_sub(count / 2),
                count,
            )
        });
    }

    /// Moves by a quarter of the items on show.
    pub fn pan(&mut self, way: Way, items: usize) {
        let (shown, stride) = (self.shown(items), self.shown(items).len().div_ceil(4));
        if let Some((first, _)) = &mut self.window {
            *first = if way == Way::Forward {
                shown.start + stride
            } else {
                shown.start.saturating_sub(stride)
            };
        }
    }
}
