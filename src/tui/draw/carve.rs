//! Dividing the screen, and choosing the visible part of a list.

use std::cell::Cell;
use std::ops::Range;

use ratatui::layout::Rect;

/// Each method cuts off as much as there is, up to the size asked, and leaves the rest in `self`.
pub trait Carve: Sized {
    fn take_top(&mut self, rows: u16) -> Self;
    fn take_bottom(&mut self, rows: u16) -> Self;
    fn take_left(&mut self, columns: u16) -> Self;
    fn take_right(&mut self, columns: u16) -> Self;
    /// A rectangle of at most this size in the middle.
    fn middle(self, width: u16, height: u16) -> Self;
}

impl Carve for Rect {
    fn take_top(&mut self, rows: u16) -> Self {
        let part = Self {
            height: rows.min(self.height),
            ..*self
        };
        (self.y, self.height) = (self.y + part.height, self.height - part.height);
        part
    }

    fn take_bottom(&mut self, rows: u16) -> Self {
        let height = rows.min(self.height);
        self.height -= height;
        Self {
            y: self.bottom(),
            height,
            ..*self
        }
    }

    fn take_left(&mut self, columns: u16) -> Self {
        let part = Self {
            width: columns.min(self.width),
            ..*self
        };
        (self.x, self.width) = (self.x + part.width, self.width - part.width);
        part
    }

    fn take_right(&mut self, columns: u16) -> Self {
        let width = columns.min(self.width);
        self.width -= width;
        Self {
            x: self.right(),
            width,
            ..*self
        }
    }

    fn middle(self, width: u16, height: u16) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        Self {
            x: self.x + (self.width - width) / 2,
            y: self.y + (self.height - height) / 2,
            width,
            height,
        }
    }
}

/// The first visible row of a list. Only drawing knows the list's height, so drawing moves it.
#[derive(Clone, Debug, Default)]
pub struct Scroll(Cell<usize>);

impl Scroll {
    /// The rows to show: moved as little as keeps `selected` and its neighbours among them.
    pub fn around(&self, selected: usize, len: usize, height: u16) -> Range<usize> {
        let (margin, rows) = (usize::from(height > 2), usize::from(height));
        self.0.set(
            self.0
                .get()
                .max((selected + margin + 1).saturating_sub(rows))
                .min(selected.saturating_sub(margin)),
        );
        self.window(len, height)
    }

    /// The rows to show of a list without a selection.
    pub fn window(&self, len: usize, height: u16) -> Range<usize> {
        self.0
            .set(self.0.get().min(len.saturating_sub(height.into())));
        self.0.get()..len.min(self.0.get() + usize::from(height))
    }

    pub fn shift(&self, rows: isize) {
        self.0.set(self.0.get().saturating_add_signed(rows));
    }
}
