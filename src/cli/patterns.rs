//! The patterns of a cutting stock solution, as a person reads them.

use super::table::{Align, aligned};
use crate::formats::joined;
use crate::formats::patterns::{items, pieces, total_waste, waste};
use crate::model::text::{counted, grouped, percent};
use crate::model::{Headed, Instance, Pattern, Weight};
use crate::progress::{CutRoll, Outcome};

/// Patterns of items without names are listed up to this many.
const MOST_LISTED: usize = 30;
/// The letters that a roll is drawn in.
const WIDTH: usize = 24;

/// `5 of 50 (10%)`.
pub fn waste_text(instance: &Instance, rolls: i64) -> Option<String> {
    let (waste, share) = total_waste(instance, rolls)?;
    let amount = |length| instance.amount(Headed::Weight(0), length);
    Some(format!(
        "{} of {} ({})",
        amount(waste),
        amount(instance.limit().times(rolls)?),
        percent(share)
    ))
}

/// A stretch of a drawn roll: one piece, or all those of a length if each would be too narrow.
pub struct Stretch {
    pub width: usize,
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub length: Weight,
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub count: u64,
}

/// The pieces of a roll that is drawn `width` wide.
pub fn stretches(pieces: &[(Weight, u64)], roll: Weight, width: usize) -> Vec<Stretch> {
    let place = |length: f64| {
        (length / roll as f64 * width as f64)
            .round()
            .clamp(0.0, width as f64) as usize
    };
    let (mut stretches, mut used) = (Vec::new(), 0.0);
    for &(length, count) in pieces {
        let is_wide = length as f64 / roll as f64 * width as f64 >= 2.0 && count <= width as u64;
        let (parts, count) = if is_wide { (count, 1) } else { (1, count) };
        for _ in 0..parts {
            let start = place(used);
            used += length as f64 * count as f64;
            stretches.push(Stretch {
                width: place(used).saturating_sub(start),
                length,
                count,
            });
        }
    }
    stretches
}

fn drawn(instance: &Instance, pieces: &[(Weight, u64)]) -> String {
    let stretch = |stretch: Stretch| match stretch.width {
        0 => String::new(),
        width => "=".repeat(width - 1) + "|",
    };
    let cut: String = stretches(pieces, instance.capacity(), WIDTH)
        .into_iter()
        .map(stretch)
        .collect();
    format!("|{cut:.<WIDTH$}")
}

/// Whether an item has a name, or its length alone does not say which it is.
pub fn needs_name(instance: &Instance, item: usize) -> bool {
    let lengths = instance.weights();
    instance.item_name(item).is_some()
        || lengths
            .iter()
            .filter(|&&length| length == lengths[item])
            .nth(1)
            .is_some()
}

/// `6 (door) + 2×3 (shelf)`, or the lengths alone.
pub fn named(instance: &Instance, pattern: &Pattern) -> String {
    let term = |(item, count): (usize, u64)| {
        let piece = CutRoll::written(&[(instance.weights()[item], count)], instance, 1);
        match needs_name(instance, item) {
            true => format!("{piece} ({})", instance.item_label(item)),
            false => piece,
        }
    };
    joined(items(instance, pattern).into_iter().map(term), " + ")
}

pub fn text(instance: &Instance, outcome: &Outcome) -> String {
    let Some(patterns) = &outcome.patterns else {
        return String::new();
    };
    if patterns.is_empty() {
        return "\nNothing is to be cut.\n".into();
    }
    let row = |pattern: &Pattern| {
        let pieces = pieces(instance, pattern);
        let waste = waste(instance, 1, &pieces).map(|waste| waste.grouped());
        vec![
            grouped(pattern.times),
            drawn(instance, &pieces),
            waste.unwrap_or_default(),
            named(instance, pattern),
        ]
    };
    let listed = if instance.has_names() {
        usize::MAX
    } else {
        MOST_LISTED
    };
    let header = ["rolls", "", "waste", "pieces"].map(str::to_owned).to_vec();
    let rows: Vec<_> = [header]
        .into_iter()
        .chain(patterns.iter().take(listed).map(row))
        .collect();
    format!(
        "\n{}:\n{}{}",
        counted(patterns.len(), "pattern"),
        aligned(
            &rows,
            &[Align::Right, Align::Left, Align::Right, Align::Left],
            "  "
        ),
        super::summary::more(patterns.len() + 1 - rows.len())
    )
}
