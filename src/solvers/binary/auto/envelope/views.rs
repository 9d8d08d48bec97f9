//! The picture of a pass: its list against what the opposite pass says that it needs.

use super::Envelope;
use super::piece::{Goal, Piece};
use crate::model::text::counted;
use crate::progress::{Axis, Mark, Picture, Series, Unit, VIEW_POINTS, View, spread};

/// Heights are reduced profits, for in plain profits the two series would lie on one diagonal.
pub fn pass(
    envelope: &Envelope,
    relaxed: bool,
    len: usize,
    piece: impl Fn(usize) -> Piece,
    others: &[Piece],
    goal: Goal,
) -> View {
    let bits = envelope.scale.bits;
    let own = spread(len, VIEW_POINTS / 2)
        .map(piece)
        .map(|piece| (envelope.scale.weight(piece.weight), piece.reduced >> bits));
    let needed = spread(others.len(), VIEW_POINTS / 2)
        .map(|index| others[index])
        .filter(|other| other.weight <= goal.capacity)
        .map(|other| {
            (
                envelope.scale.weight(goal.capacity - other.weight),
                (goal.profit - goal.capacity).saturating_sub(other.reduced) >> bits,
            )
        });
    let series = vec![
        Series::new(if relaxed { "pieces" } else { "states" }, Mark::Dots, own),
        Series::new("needed, by the opposite pass", Mark::Dots, needed),
    ];
    let (x, y) = (
        Axis::new("weight", Unit::Weight),
        Axis::new("profit above the LP's rate", Unit::Profit),
    );
    View::new(
        "Envelope",
        format!(
            "{}. One stays only if it reaches the height that is needed at its weight, or just to its right.",
            counted(len, if relaxed { "piece" } else { "state" })
        ),
        Picture::Plot { x, y, series },
    )
}
