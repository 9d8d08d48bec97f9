//! The sentences and pictures of the envelope's passes.

use super::Envelope;
use super::piece::{Goal, Piece};
use super::relaxed::Summary;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Mark, Run, Series, Unit, VIEW_POINTS, spread};
use crate::solvers::toolkit::plot;

/// Draws a pass's list against what the opposite pass requires of it. Heights are reduced profits,
/// because in plain profits the two series would lie on one diagonal.
#[inline]
pub fn item_decided(
    envelope: &Envelope,
    relaxed: bool,
    len: usize,
    piece: impl Fn(usize) -> Piece,
    others: &[Piece],
    goal: Goal,
    run: &mut Run,
) {
    run.view(|_| {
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
        let caption = format!(
            "{}. One stays only if it reaches the height that is needed at its weight, \
             or just to its right.",
            counted(len, if relaxed { "piece" } else { "state" })
        );
        let series = vec![
            Series::new(if relaxed { "pieces" } else { "states" }, Mark::Dots, own),
            Series::new("needed, by the opposite pass", Mark::Dots, needed),
        ];

        plot(
            "Envelope",
            caption,
            [
                ("weight", Unit::Weight),
                ("profit above the LP's rate", Unit::Profit),
            ],
            series,
        )
    });
}

pub fn relaxed_pass_ended(envelope: &Envelope, summary: &Summary, run: &mut Run) {
    let (bound, passes) = (run.bound(), envelope.passes);
    run.milestone("relaxed-pass", |say| {
        let cells = match summary.cell {
            0 => "none merged".to_owned(),
            cell => format!(
                "in cells up to {} wide",
                say.weight(envelope.scale.weight(cell).max(1))
            ),
        };
        format!(
            "Relaxed pass {passes} held up to {}, {cells}, and fixed {}. The bound is {}.",
            counted(summary.peak, "piece"),
            counted(summary.fixed, "item"),
            say.value(bound)
        )
    });
}

pub fn exact_pass_ended(width: usize, dropped: bool, gain: Profit, run: &mut Run) {
    run.milestone("exact-pass", |say| {
        let kept = match dropped {
            true => format!("kept the {} states with the best bounds", grouped(width)),
            false => "kept every state that could win".to_owned(),
        };
        let result = if gain > 0 {
            format!("gained {}", say.profit(gain))
        } else {
            "found nothing better".to_owned()
        };
        format!("An exact pass back along it {kept}, and {result}.")
    });
}
