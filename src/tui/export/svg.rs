//! A screen as SVG. Dots, blocks and lines are shapes, so they look the same with any font.

use ratatui::layout::{Position, Rect};
use std::collections::BTreeMap;
use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use crate::cli::explore::ThemeName;
use crate::formats::{joined, put};
use crate::model::text::xml_escaped;
use crate::tui::draw::Theme;

/// A cell's size, and the margin, in pixels.
const WIDTH: u32 = 10;
const HEIGHT: u32 = 20;
const MARGIN: u32 = 8;
/// The most letters in one element, so that a viewer which places only the first cannot drift far.
const MOST_LETTERS: usize = 24;

/// Each glyph with the arms that it has: left, right, up, down.
const LINES: [(char, &str); 13] = [
    ('─', "lr"),
    ('━', "lr"),
    ('│', "ud"),
    ('╭', "rd"),
    ('╮', "ld"),
    ('╰', "ru"),
    ('╯', "lu"),
    ('├', "rud"),
    ('┤', "lud"),
    ('┬', "lrd"),
    ('┴', "lru"),
    ('┼', "lrud"),
    ('┊', "d"),
];

/// Path data by the attributes that it is drawn with; backgrounds sort first.
#[derive(Default)]
struct Shapes(BTreeMap<(bool, String), String>);

impl Shapes {
    fn add(&mut self, front: bool, attributes: String, path: std::fmt::Arguments) {
        let _cannot_fail = self
            .0
            .entry((front, attributes))
            .or_default()
            .write_fmt(path);
    }

    fn block(&mut self, front: bool, (x, y): (u32, u32), colour: &str, opacity: f32) {
        let attributes =
            format!(r#"fill="{colour}" opacity="{opacity}" shape-rendering="crispEdges""#);
        self.add(
            front,
            attributes,
            format_args!("M{x} {y}h{WIDTH}v{HEIGHT}h-{WIDTH}z"),
        );
    }

    /// False if the glyph is no shape.
    fn glyph(&mut self, glyph: char, (x, y): (u32, u32), colour: &str) -> bool {
        let stroke = |width: f32| {
            format!(r#"stroke="{colour}" stroke-width="{width}" stroke-linecap="round""#)
        };
        if let Some(dots) = u32::from(glyph)
            .checked_sub(0x2800)
            .filter(|&dots| dots < 0x100)
        {
            let places = [
                (0, 0),
                (0, 1),
                (0, 2),
                (1, 0),
                (1, 1),
                (1, 2),
                (0, 3),
                (1, 3),
            ]
            .into_iter()
            .enumerate();
            for (_, (column, row)) in places.filter(|(bit, _)| dots >> bit & 1 == 1) {
                self.add(
                    true,
                    stroke(3.2),
                    format_args!("M{} {}h.1", x + 2 + 5 * column, y + 2 + 5 * row),
                );
            }
        } else if let Some(quarters) = "░▒▓█".chars().position(|shade| shade == glyph) {
            self.block(true, (x, y), colour, (quarters + 1) as f32 / 4.0);
        } else if let Some((_, arms)) = LINES.iter().find(|line| line.0 == glyph) {
            for (arm, path) in [('l', "h-5"), ('r', "h5"), ('u', "v-10"), ('d', "v10")] {
                if arms.contains(arm) {
                    self.add(
                        true,
                        stroke(if glyph == '━' { 3.0 } else { 1.2 }),
                        format_args!("M{} {}{path}", x + WIDTH / 2, y + HEIGHT / 2),
                    );
                }
            }
        } else {
            return false;
        }
        true
    }
}

/// A cell, and where it is.
pub type Placed<'a> = (Position, &'a Cell);

pub fn svg(screen: &Buffer, theme: Theme) -> String {
    let cells: Vec<Placed> = screen.area.positions().zip(&screen.content).collect();
    document(screen.area, theme, &marks(&cells, theme))
}

fn ink_and_paper(theme: Theme) -> (&'static str, &'static str) {
    if theme.0 == Some(ThemeName::Light) {
        ("#1c1c1c", "#ffffff")
    } else {
        ("#dadada", "#16181d")
    }
}

/// At this size the usual monospaced fonts advance by a cell, which matters to viewers that place only a word's first letter.
pub fn document(area: Rect, theme: Theme, body: &str) -> String {
    let (width, height) = (
        u32::from(area.width) * WIDTH + 2 * MARGIN,
        u32::from(area.height) * HEIGHT + 2 * MARGIN,
    );
    let (mut svg, (_, paper)) = (String::new(), ink_and_paper(theme));
    put!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" xml:space="preserve" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.6">"#
    );
    put!(
        svg,
        r#"<rect width="{width}" height="{height}" rx="6" fill="{paper}"/>"#
    );
    svg + body + "</svg>\n"
}

/// The elements that draw these cells, which come row by row.
pub fn marks(cells: &[Placed], theme: Theme) -> String {
    let (ink, paper) = ink_and_paper(theme);
    let (mut shapes, mut texts) = (Shapes::default(), String::new());
    for run in cells
        .chunk_by(|(a, one), (b, other)| (a.x + 1, a.y, one.style()) == (b.x, b.y, other.style()))
    {
        let (first, y) = (run[0].1, MARGIN + u32::from(run[0].0.y) * HEIGHT);
        let (front, back) = colours(first, ink, paper);
        let mut letters: Vec<(u32, &str)> = Vec::new();
        for (place, cell) in run {
            let (x, symbol) = (MARGIN + u32::from(place.x) * WIDTH, cell.symbol());
            if back != paper {
                shapes.block(false, (x, y), &back, 1.0);
            }
            let is_shape = symbol
                .chars()
                .next()
                .is_some_and(|glyph| shapes.glyph(glyph, (x, y), &front));
            letters.push((x, if is_shape { " " } else { symbol }));
        }
        // A symbol may come from another font, of another width, and two blanks part the columns of a table.
        let flows = |a: &(u32, &str), b: &(u32, &str)| {
            a.1.is_ascii() && b.1.is_ascii() && (a.1, b.1) != (" ", " ")
        };
        for phrase in letters
            .chunk_by(flows)
            .flat_map(|phrase| phrase.chunks(MOST_LETTERS))
        {
            write_text(
                &mut texts,
                phrase,
                y,
                &front,
                first.modifier.contains(Modifier::BOLD),
            );
        }
    }
    let mut marks = String::new();
    shapes
        .0
        .iter()
        .for_each(|((_, attributes), path)| put!(marks, r#"<path {attributes} d="{path}"/>"#));
    marks + &texts
}

/// Each letter is placed in its own cell, whatever the font's width.
fn write_text(svg: &mut String, letters: &[(u32, &str)], y: u32, colour: &str, bold: bool) {
    let inked = |letter: &(u32, &str)| letter.1 != " ";
    let Some((first, last)) = letters
        .iter()
        .position(inked)
        .zip(letters.iter().rposition(inked))
    else {
        return;
    };
    let places = letters[first..=last]
        .iter()
        .flat_map(|&(x, symbol)| symbol.chars().map(move |_| x));
    let text = xml_escaped(
        &letters[first..=last]
            .iter()
            .map(|letter| letter.1)
            .collect::<String>(),
    );
    let weight = if bold { r#" font-weight="bold""# } else { "" };
    put!(
        svg,
        r#"<text x="{}" y="{}" fill="{colour}"{weight}>{text}</text>"#,
        joined(places, " "),
        y + 15
    );
}

/// A cell's foreground and background.
fn colours(cell: &Cell, ink: &str, paper: &str) -> (String, String) {
    let hex = |colour: Color, default: &str| match colour {
        Color::Indexed(grey @ 232..) => format!("#{0:02x}{0:02x}{0:02x}", 8 + 10 * (grey - 232)),
        Color::Indexed(index @ 16..) => {
            let [red, green, blue] = [36, 6, 1]
                .map(|unit| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / unit % 6)]);
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
        _ => default.to_owned(),
    };
    let (front, back) = (
        hex(
            cell.fg,
            if cell.modifier.contains(Modifier::DIM) {
                "#808080"
            } else {
                ink
            },
        ),
        hex(cell.bg, paper),
    );
    if cell.modifier.contains(Modifier::REVERSED) {
        (back, front)
    } else {
        (front, back)
    }
}
