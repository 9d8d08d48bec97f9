//! Orders of pieces to cut from rolls.

use super::family::{Drawn, class};
use super::{Class, Parameters, Random};
use crate::model::{Copies, Model, Problem};

pub const CLASSES: &[Class] = &[Class {
    default_range: Some(100),
    constraints: Some(("pieces of a length, at most", 20)),
    ..class(
        "cutting-stock",
        Problem::CuttingStock,
        "Lengths from R/5 to R, up to m pieces of each; rolls of 1.5 R",
        draw,
    )
}];

/// A roll that the fill sets is still long enough for every piece.
fn draw(parameters: &Parameters, random: &mut Random) -> Drawn {
    let range = parameters.range;
    let item = |_| {
        (
            random.between((range / 5).max(1), range),
            random.between(1, parameters.constraints as i64),
        )
    };
    let (lengths, wanted): (Vec<i64>, Vec<i64>) = (0..parameters.items).map(item).unzip();
    let total = lengths
        .iter()
        .zip(&wanted)
        .map(|(&length, &wanted)| i128::from(length) * i128::from(wanted))
        .sum();
    let roll = parameters
        .filled(total)
        .map_or(range + range / 2, |roll| roll.max(range));
    let copies = wanted
        .into_iter()
        .map(|wanted| Copies::UpTo(wanted as u64))
        .collect();
    Ok(Model::cutting_stock(lengths, copies, roll))
}
