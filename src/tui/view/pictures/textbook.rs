//! A small tree from the top down. Each fixing takes a row of its branch, so a cascade falls away in steps.

use super::outline;
use ratatui::layout::Rect;

use super::Surface;
use super::branches::{Branches, bound_text, branch_texts};
use crate::model::Instance;
use crate::progress::Fate;
use crate::tui::action::Action;
use crate::tui::draw::{Ink, Panel, Piece, width_of};

/// A longer branch shows its last fixings.
const MOST_ROWS: usize = 8;
/// The most rows that a level gains in a tall panel.
const MOST_SPACING: i32 = 3;

/// A column and a row of the whole drawing, which may be far larger than the panel.
type Spot = (i32, i32);

struct Window {
    area: Rect,
    corner: Spot,
}

impl Window {
    /// The cells of a text of this width, centred on a spot, if they are all in view.
    fn place(&self, (x, y): Spot, width: u16) -> Option<Rect> {
        let (x, y) = (
            u16::try_from(x - i32::from(width / 2) - self.corner.0).ok()?,
            u16::try_from(y - self.corner.1).ok()?,
        );
        (x.checked_add(width)? <= self.area.width && y < self.area.height)
            .then(|| Rect::new(self.area.x + x, self.area.y + y, width, 1))
    }

    fn write(&self, canvas: &mut Surface, at: Spot, pieces: &[Piece]) -> Option<Rect> {
        self.place(at, width_of(pieces))
            .map(|place| canvas.line(place, pieces))
    }
}

pub fn draw(
    instance: &Instance,
    canvas: &mut Surface,
    panel: &Panel,
    tree: &Branches,
    selected: usize,
) {
    let label = |place: usize| {
        let (node, star) = (
            &tree.nodes[place],
            tree.starred[place] && tree.fates[place] == Fate::Branched,
        );
        let bound = bound_text(instance, &node.info)
            .map(|bound| format!(" {bound}"))
            .unwrap_or_default();
        [
            Ink::Faint.on(if node.is_visited() {
                format!("({})", node.id + 1)
            } else {
                "(-)".into()
            }),
            Ink::Strong.on(bound),
            Ink::Good.on(if star { "★" } else { "" }),
        ]
    };
    let branches: Vec<Vec<String>> = tree
        .nodes
        .iter()
        .map(|node| branch_texts(instance, &node.info))
        .collect();
    let widths: Vec<u16> = (0..tree.nodes.len())
        .map(|place| {
            let texts = branches[place]
                .iter()
                .map(|text| width_of(&[Ink::Plain.on(text)]));
            texts
                .chain([width_of(&label(place)) + 1, tree.look(place).1.len() as u16])
                .fold(8, u16::max)
        })
        .collect();
    let area = panel.inner;
    // The most open spacing at which the whole tree fits, or else the closest.
    let height = |spots: &[Spot]| spots.iter().map(|spot| spot.1 + 2).max().unwrap_or(0);
    let fits = |&spacing: &i32| {
        height(&arrange(tree, &branches, area.width, &widths, spacing).0) <= area.height.into()
    };
    let spacing = (0..=MOST_SPACING).rev().find(fits).unwrap_or(-1);
    let (spots, width) = arrange(tree, &branches, area.width, &widths, spacing);
    let margin = (i32::from(area.height) - height(&spots)).max(0) / 2;
    let deepest = spots[..tree.born]
        .iter()
        .map(|spot| spot.1)
        .max()
        .unwrap_or(0);
    let start = |focus: i32, size: i32, room: u16| {
        (focus - i32::from(room) / 2)
            .min(size - i32::from(room))
            .max(0)
    };
    let centring = (i32::from(area.width) - width).max(0) / 2;
    let window = Window {
        area,
        corner: (
            start(spots[selected].0, width, area.width) - centring,
            start(spots[selected].1, deepest + 2, area.height) - margin,
        ),
    };
    if spots[..tree.born]
        .iter()
        .zip(&widths)
        .any(|(&spot, &width)| window.place(spot, width).is_none())
    {
        canvas.line_right(
            panel.sill,
            &[Ink::Faint.on(" part of the tree: ↑↓ move through it, z zooms ")],
        );
    }
    let path: Vec<usize> = tree.ancestry(selected).collect();
    for place in 0..tree.born {
        let (x, y) = spots[place];
        fork(canvas, &window, tree, &spots, place);
        let fixings = &branches[place];
        let stem = tree.parents[place].map_or(y, |parent| spots[parent].1 + 2)
            ..y - fixings.len().min(MOST_ROWS) as i32;
        stem.for_each(|y| _ = window.write(canvas, (x, y), &[Ink::Faint.on("│")]));
        for (back, fixing) in (1..).zip(fixings.iter().rev().take(MOST_ROWS)) {
            let hidden = fixings.len() + 1 - back;
            let text = if back == MOST_ROWS && hidden > 1 {
                format!("{hidden} more")
            } else {
                fixing.clone()
            };
            window.write(
                canvas,
                (x, y - back as i32),
                &[if path.contains(&place) {
                    Ink::Accent
                } else {
                    Ink::Plain
                }
                .on(text)],
            );
        }
        if let Some(cells) = window.write(canvas, (x, y), &label(place)) {
            canvas.on_click(cells, Action::Select(place));
            if place == selected {
                canvas.tint(cells, Ink::Selected);
                canvas.glyph(cells.x - 1, cells.y, '›', Ink::Accent);
            }
        }
        if tree.fates[place] != Fate::Branched {
            let (_, word, ink) = tree.look(place);
            window.write(canvas, (x, y + 1), &[ink.on(word)]);
        }
    }
}

/// Leaves side by side, each parent above the middle of its children; and the width of it all.
/// A tree that is too wide for that is closed up.
/// Each level gets `spacing` more rows; at -1, a branch's first fixing stands on the line that forks to it.
fn arrange(
    tree: &Branches,
    branches: &[Vec<String>],
    room: u16,
    widths: &[u16],
    spacing: i32,
) -> (Vec<Spot>, i32) {
    let widest = widths.iter().copied().max().unwrap_or(1);
    let spans = tree.spans();
    let leaves = spans.iter().map(|span| span.0 + span.1).max().unwrap_or(1) as i32;
    let pitch = (i32::from(room) / leaves).clamp(i32::from(widest) + 1, 3 * i32::from(widest));
    let mut spots: Vec<Spot> = Vec::new();
    for (place, &(first, count)) in spans.iter().enumerate() {
        let fixings = branches[place].len().min(MOST_ROWS) as i32;
        let top =
            tree.parents[place].map_or(0, |parent| spots[parent].1 + 2 + spacing.max(-fixings));
        spots.push(((2 * first + count) as i32 * pitch / 2, top + fixings));
    }
    if leaves * pitch <= room.into() {
        return (spots, leaves * pitch);
    }
    let rows: Vec<i32> = spots.iter().map(|spot| spot.1).collect();
    let (columns, width) = outline::close_up(&tree.parents, &rows, widths);
    (columns.into_iter().zip(rows).collect(), width)
}

/// The line under a node that leads to its children.
fn fork(canvas: &mut Surface, window: &Window, tree: &Branches, spots: &[Spot], parent: usize) {
    let (own, y) = spots[parent];
    let children: Vec<i32> = (0..tree.born)
        .filter(|&child| tree.parents[child] == Some(parent))
        .map(|child| spots[child].0)
        .collect();
    let Some((left, right)) = children
        .first()
        .zip(children.last())
        .map(|(&first, &last)| (first.min(own), last.max(own)))
    else {
        return;
    };
    for x in left..=right {
        let glyph = match (x == own, children.contains(&x), x > left, x < right) {
            (true, true, false, false) => "│",
            (true, true, true, true) => "┼",
            (true, true, true, false) => "┤",
            (true, true, false, true) => "├",
            (true, false, true, true) => "┴",
            (true, false, true, false) => "╯",
            (true, false, false, _) => "╰",
            (false, true, true, true) => "┬",
            (false, true, true, false) => "╮",
            (false, true, false, _) => "╭",
            (false, false, ..) => "─",
        };
        window.write(canvas, (x, y + 1), &[Ink::Faint.on(glyph)]);
    }
}
