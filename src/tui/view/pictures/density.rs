//! How many states lie in each column of a chart that is too small to show them apart.

use ratatui::layout::Rect;

use super::Surface;
use crate::model::text::grouped;
use crate::tui::draw::{Carve, Ink, Scale};

const SHADES: [char; 4] = ['░', '▒', '▓', '█'];

/// Draws a row of shades over `columns`, and says above it what they mean. `weights` are all, or an even sample, of `total` states.
pub fn draw(
    canvas: &mut Surface,
    mut rows: Rect,
    columns: Rect,
    scale: Scale,
    weights: &[i64],
    total: usize,
) {
    if columns.is_empty() || rows.is_empty() || weights.is_empty() {
        return;
    }
    let mut counts = vec![0_usize; columns.width.into()];
    let last = counts.len() - 1;
    for &weight in weights {
        let dot = (scale.share(weight) * (2 * last + 1) as f64).round() as usize;
        counts[(dot / 2).min(last)] += 1;
    }
    let most = counts.iter().copied().max().unwrap_or(1);
    let (key, row) = (rows.take_top(1), rows.take_top(1));
    for (x, &count) in (columns.x..)
        .zip(&counts)
        .filter(|column| *column.1 > 0 && !row.is_empty())
    {
        let shade = SHADES[(count * SHADES.len()).div_ceil(most) - 1];
        canvas.glyph(x, row.y, shade, Ink::Best);
    }
    let densest = (most * total).div_ceil(weights.len());
    let rounding = 10_usize.pow(densest.max(1).ilog10().saturating_sub(1));
    let text = match total > weights.len() {
        true => format!(
            "Marks are a sample. States that stay, per column; █ is up to about {}:",
            grouped(densest / rounding * rounding)
        ),
        false => format!(
            "States that stay, per column; █ is up to {}:",
            grouped(densest)
        ),
    };
    canvas.line(key, &[Ink::Faint.on(text)]);
}
