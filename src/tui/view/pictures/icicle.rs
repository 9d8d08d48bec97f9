//! A large tree as an icicle: each node is a bar under its parent, as wide as its share of the leaves.

use ratatui::layout::Rect;

use super::Surface;
use super::branches::Branches;
use crate::progress::Fate;
use crate::tui::action::Action;
use crate::tui::draw::Ink;

pub fn draw(canvas: &mut Surface, area: Rect, tree: &Branches, selected: usize) {
    let (spans, mut depths) = (tree.spans(), Vec::<usize>::new());
    tree.parents
        .iter()
        .for_each(|parent| depths.push(parent.map_or(0, |parent| depths[parent] + 1)));
    let leaves = spans.iter().map(|span| span.0 + span.1).max().unwrap_or(1);
    let levels = depths
        .iter()
        .max()
        .map_or(1, |deepest| deepest + 1)
        .max(area.height.into());
    let column = |leaf: usize| (leaf * usize::from(area.width) / leaves) as u16;
    let bar = |place: usize| {
        let (left, right) = (
            column(spans[place].0),
            column(spans[place].0 + spans[place].1),
        );
        Rect::new(
            area.x + left,
            area.y + (depths[place] * usize::from(area.height) / levels) as u16,
            (right - left).max(1),
            1,
        )
        .intersection(area)
    };
    // Where nodes share a cell, the one that says more is drawn later.
    let rank = |place: usize| {
        (
            tree.starred[place],
            tree.fates[place] == Fate::Open,
            tree.fates[place] == Fate::Branched,
        )
    };
    let mut order: Vec<usize> = (0..tree.born).collect();
    order.sort_by_key(|&place| rank(place));
    for place in order {
        let (cells, (glyph, _, ink)) = (bar(place), tree.look(place));
        let on_path = spans[place].0 <= spans[selected].0
            && spans[selected].0 < spans[place].0 + spans[place].1
            && depths[place] <= depths[selected];
        canvas.fill(cells, glyph, if on_path { Ink::Core } else { ink });
        if cells.width > 2 {
            canvas.glyph(cells.right() - 1, cells.y, ' ', Ink::Plain);
        }
        if tree.starred[place] {
            canvas.fill(
                Rect {
                    width: cells.width.min(1),
                    ..cells
                },
                '★',
                Ink::Good,
            );
        }
        canvas.on_click(cells, Action::Select(place));
    }
    canvas.fill(bar(selected), '●', Ink::Selected);
}
