//! The reachable sums as a strip, under the strips of the steps before.

use ratatui::layout::Rect;

use super::Surface;
use super::table::label_ends;
use crate::model::Instance;
use crate::progress::{Picture, spread};
use crate::tui::draw::{Carve, Ink, Panel, Scale, width_of};

pub fn draw(instance: &Instance, canvas: &mut Surface, mut panel: Panel, history: &[&Picture]) {
    let strips = history.iter().filter_map(|picture| match picture {
        Picture::Strip {
            label,
            low,
            high,
            shares,
        } if !shares.is_empty() => {
            Some((label, Scale::linear(*low, high.saturating_add(1)), shares))
        }
        _ => None,
    });
    let (strips, mut area): (Vec<_>, _) = (strips.collect(), panel.inner);
    area.take_top(u16::from(area.height > 8));
    let shown = spread(strips.len(), area.height.into()).map(|place| strips[place]);
    let whole = Scale::over(shown.clone().flat_map(|(_, sums, _)| [sums.low, sums.high]));
    let mut labels = area.take_left(
        (shown
            .clone()
            .map(|strip| width_of(&[Ink::Plain.on(strip.0)]))
            .max()
            .unwrap_or(0)
            + 1)
        .min(area.width / 4),
    );
    let mut has_shades = false;
    let pitch = if 2 * strips.len() <= area.height.into() {
        2
    } else {
        1
    };
    for (label, sums, shares) in shown {
        let (line, left, right) = (
            area.take_top(pitch),
            whole.share(sums.low),
            whole.share(sums.high),
        );
        canvas.line(labels.take_top(pitch), &[Ink::Faint.on(label)]);
        if write_sums(instance, canvas, line, whole, sums, shares) {
            continue;
        }
        has_shades = true;
        let slice = |column: u16| {
            (f64::from(column) / f64::from(line.width) - left) / (right - left)
                * shares.len() as f64
                + 1e-9
        };
        for column in (0..line.width).filter(|&column| slice(column + 1) > 0.0) {
            let first = slice(column) as usize;
            let Some(part) = shares
                .get(
                    first
                        ..(slice(column + 1) as usize)
                            .max(first.saturating_add(1))
                            .min(shares.len()),
                )
                .filter(|part| !part.is_empty())
            else {
                break;
            };
            let glyph = match part
                .iter()
                .map(|&share| usize::from(share))
                .sum::<usize>()
                .div_ceil(part.len())
            {
                0 => '·',
                1..64 => '░',
                64..192 => '▒',
                192..255 => '▓',
                _ => '█',
            };
            canvas.glyph(
                line.x + column,
                line.y,
                glyph,
                if glyph == '·' { Ink::Faint } else { Ink::Best },
            );
        }
    }
    // The legend may use the border only, for the rows below it are taken.
    panel.inner = Rect::default();
    if has_shades {
        canvas.legend(
            &mut panel,
            &["█ all reachable", "▒ some", "· none"].map(|entry| vec![Ink::Best.on(entry)]),
        );
    }
    label_ends(
        canvas,
        Rect {
            x: area.x,
            width: area.width,
            ..panel.sill
        },
        "sum",
        [whole.low, whole.high - 1].map(|sum| instance.weight_number(sum).grouped()),
    );
}

/// Writes the reachable sums themselves, if every sum of `whole` has room for its number. Returns whether it did.
fn write_sums(
    instance: &Instance,
    canvas: &mut Surface,
    line: Rect,
    whole: Scale,
    sums: Scale,
    shares: &[u8],
) -> bool {
    let count = whole.high.abs_diff(whole.low);
    let width = u64::from(line.width) / count.max(1);
    let text = |sum: i64| instance.weight_number(sum).grouped();
    let fits = width > 1
        && shares.len() as u64 == sums.high.abs_diff(sums.low)
        && (whole.low..whole.high).all(|sum| (text(sum).len() as u64) < width);
    for (sum, &share) in (sums.low..sums.high).zip(shares).filter(|_| fits) {
        let place = Rect {
            x: line.x + (sum.abs_diff(whole.low) * width) as u16,
            width: width as u16,
            ..line
        };
        canvas.line_right(
            place,
            &[if share == 0 {
                Ink::Faint.on("·")
            } else {
                Ink::Best.on(text(sum))
            }],
        );
    }
    fits
}
