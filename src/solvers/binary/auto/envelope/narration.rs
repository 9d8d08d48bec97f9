//! The envelope's pseudocode, and the sentences and pictures of its relaxed passes.

use super::Envelope;
use super::piece::{Goal, Piece, Scaled};
use super::pieces::List;
use super::relaxed::Summary;
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Mark, Run, Series, Unit, VIEW_POINTS, spread};

use crate::solvers::toolkit::working::{self, item_with_rate};
use crate::solvers::toolkit::{Item, Pseudocode, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "presolve lp",
        "solve the LP; z = a greedy value; sort by weight",
    ),
    (
        "piece-test",
        "relaxed pass: try each piece without j and with j",
    ),
    ("piece-fix", "  if only one way can beat z, fix j that way"),
    ("piece-merge", "  else merge both into at most B pieces"),
    (
        "relaxed-pass",
        "its last list bounds the optimum; turn round",
    ),
    ("exact-item", "exact pass: copy each state with j"),
    (
        "exact-dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("exact-cut", "  drop it if no stored piece lifts it over z"),
    ("exact-kept", "  keep the others with the best bounds"),
    (
        "exact-pass",
        "update z; if a gap is left, raise B and go to 2",
    ),
    ("end", "z is optimal"),
]);

/// The most pairs of pieces that an explanation looks through for the best.
const MOST_PAIRS: usize = 1 << 14;

/// An item of a relaxed pass. Each pair is for leaving it out, and for packing it.
pub struct Choice {
    pub item: Item,
    pub piece: Piece,
    pub allowed: [bool; 2],
    /// The pieces that may still beat the best value.
    pub going_on: [usize; 2],
}

#[cold]
pub fn item_tested(
    envelope: &Envelope,
    choice: &Choice,
    list: List,
    others: List,
    goal: Goal,
    run: &mut Run,
) {
    let best = run.best();
    let reach = |shift: Piece| {
        let pairs = list
            .iter()
            .flat_map(|own| others.iter().map(move |other| own.plus(shift).plus(other)));
        let most = pairs
            .filter(|pair| pair.weight <= goal.capacity)
            .map(|pair| pair.within(goal.capacity))
            .max()?;
        Some(envelope.packed_profit + (most >> envelope.scale.bits))
    };
    draw(envelope, list, others, goal, run);
    run.explain_first(|say| {
        let (mut text, mut working) = (
            format!("Relaxed pass, {}.", item_with_rate(say, choice.item)),
            Vec::new(),
        );
        for (side, (way, shift)) in [("Without it", Piece::default()), ("With it", choice.piece)]
            .into_iter()
            .enumerate()
        {
            let going_on = counted(choice.going_on[side], "piece");
            text += &match (list.len * others.len <= MOST_PAIRS).then(|| reach(shift)) {
                _ if !choice.allowed[side] => match side {
                    0 => " Leaving it out, and all items that it dominates, costs more than the \
                          gap."
                        .to_owned(),
                    _ => " With all items that dominate it, it is too heavy or costs more than \
                          the gap."
                        .to_owned(),
                },
                Some(None) => format!(" {way} nothing fits."),
                Some(Some(bound)) => {
                    working.push(say.versus(bound, best));
                    format!(" {way} the bound is {}, for {going_on}.", say.v(bound))
                }
                None => {
                    working.push(format!("{} <= {}", choice.going_on[side], list.len));
                    format!(" {way} {going_on} may beat {}.", say.v(best))
                }
            };
        }
        Explanation::new("piece-test", text)
            .with_all(working)
            .about(say.tested(choice.item.id))
    });
    if choice.going_on.contains(&0) {
        run.explain(|say| {
            let name = say.item(choice.item.id);
            Explanation::new(
                "piece-fix",
                match choice.going_on {
                    [0, 0] => format!("Neither way can beat {}.", say.v(best)),
                    [0, _] => format!(
                        "Only packings with {name} can beat {}, so it is {} for good.",
                        say.v(best),
                        say.fate(true)
                    ),
                    _ => format!(
                        "Only packings without {name} can beat {}, so it is {} for good.",
                        say.v(best),
                        say.fate(false)
                    ),
                },
            )
        });
    }
}

#[inline]
pub fn pieces_merged(envelope: &Envelope, len: usize, cell: Scaled, run: &mut Run) {
    run.explain(|say| {
        let joined = if cell == 0 {
            String::new()
        } else {
            format!(
                ", joining neighbours within {} in weight",
                say.w(envelope.scale.weight(cell).max(1))
            )
        };
        Explanation::new(
            "piece-merge",
            format!("Both ways merge into {}{joined}.", counted(len, "piece")),
        )
    });
}

/// Draws a pass's list against what the opposite pass requires of it. Heights are reduced profits,
/// because in plain profits the two series would lie on one diagonal.
fn draw(envelope: &Envelope, list: List, others: List, goal: Goal, run: &mut Run) {
    run.view(|_| {
        let bits = envelope.scale.bits;
        let own = spread(list.len, VIEW_POINTS / 2)
            .map(|index| list.get(index))
            .map(|piece| (envelope.scale.weight(piece.weight), piece.reduced >> bits));
        let needed = spread(others.len, VIEW_POINTS / 2)
            .map(|index| others.get(index))
            .filter(|other| other.weight <= goal.capacity)
            .map(|other| {
                (
                    envelope.scale.weight(goal.capacity - other.weight),
                    (goal.profit - goal.capacity).saturating_sub(other.reduced) >> bits,
                )
            });
        let caption = format!(
            "{}, each for packings of similar weight. One stays only if it reaches the height \
             that is needed at its weight, or just to its right.",
            counted(list.len, "piece")
        );
        let series = vec![
            Series::new("pieces", Mark::Dots, own),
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

pub fn relaxed_pass_ended(envelope: &Envelope, summary: &Summary, before: Profit, run: &mut Run) {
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
    run.explained_step(|say| {
        let text = format!(
            "Relaxed pass {passes} ends, with {} fixed. Its pieces cover every packing that could \
             beat the best.",
            counted(summary.fixed, "item")
        );
        working::bound_moved(say, Explanation::new("relaxed-pass", text), before, bound)
    });
}
