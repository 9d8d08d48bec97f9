//! A small instance's items, beside a tree or a table that names them only by number.

use ratatui::layout::Rect;

use super::Surface;
use crate::model::{Instance, Problem};
use crate::tui::draw::{Carve, Ink, Piece, width_of};

/// With more items than this, nobody follows the arithmetic.
const MOST_ITEMS: usize = 20;

pub struct Roster {
    rows: Vec<Vec<Piece>>,
    limit: Option<Piece>,
    pub width: u16,
}

impl Roster {
    /// None unless a profit and a weight say all about an item, and the items fit into `height` rows.
    pub fn new(instance: &Instance, height: u16) -> Option<Self> {
        use Problem::{Binary, Cardinality, Covering, Equality, Multiple, Unbounded};
        let problem = instance.problem();
        let plain = matches!(
            problem,
            Binary | Cardinality | Covering | Equality | Multiple | Unbounded
        );
        if !plain || instance.item_count() > MOST_ITEMS || instance.item_count() + 2 > height.into()
        {
            return None;
        }
        let (worth, limit) = if problem.minimises() {
            ("cost", "demand")
        } else {
            ("profit", "capacity")
        };
        let items = (1..)
            .zip(instance.numbers())
            .map(|(number, (profit, weight))| {
                vec![
                    Ink::Faint.on(number.to_string()),
                    Ink::Plain.on(profit.grouped()),
                    Ink::Plain.on(weight.grouped()),
                ]
            });
        let heading = ["item", worth, "weight"]
            .map(|heading| Ink::Faint.on(heading))
            .to_vec();
        let rows: Vec<_> = [heading].into_iter().chain(items).collect();
        let width = |column: usize| {
            rows.iter()
                .map(|row| width_of(&row[column..=column]))
                .max()
                .unwrap_or(0)
        };
        let limit = (problem != Multiple)
            .then(|| Ink::Faint.on(format!("{limit} {}", instance.limit().grouped())));
        Some(Self {
            width: width(0) + width(1) + width(2) + 2,
            rows,
            limit,
        })
    }

    /// Draws in the top left corner of `area`.
    pub fn draw(&self, canvas: &mut Surface, mut area: Rect) {
        let mut area = area.take_left(self.width);
        canvas.table(area.take_top(self.rows.len() as u16), &self.rows, &[]);
        canvas.line_right(area, self.limit.as_slice());
    }
}
