//! The patterns as rolls, the prices, and the LP round by round.

use super::{pieces, rough};
use crate::model::text::{counted, grouped};
use crate::progress::{Bar, CutRoll, Mark, Picture, Say, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::cutting_stock::master::{Master, Round};
use crate::solvers::cutting_stock::plan::{Plan, Presolved};
use crate::solvers::toolkit::pattern_lp::{Pattern, PatternLp};
use crate::solvers::toolkit::{as_fraction, plot};

/// The most patterns in a picture.
const MOST_ROLLS: usize = 60;
const IN_LP: &str = "The LP's patterns";

/// `all` has each pattern with its label.
fn rolls(
    say: &Say,
    presolved: &Presolved,
    (title, caption): (&str, &str),
    all: Vec<(&Pattern, String)>,
) -> View {
    let caption = match all.len() {
        ..=MOST_ROLLS => caption.to_owned(),
        count => format!("{caption} The first {MOST_ROLLS} of {}.", grouped(count)),
    };
    let roll = |(pattern, label)| CutRoll {
        label,
        pieces: pieces(presolved, pattern),
    };
    let rolls = all.into_iter().take(MOST_ROLLS).map(roll).collect();
    View::new(
        title,
        caption,
        Picture::Rolls {
            length: say.instance.capacity(),
            rolls,
        },
    )
}

fn times(rolls: impl std::fmt::Display) -> String {
    format!("{rolls} ×")
}

pub fn first_patterns(say: &Say, master: &Master) -> View {
    let first = master.lp.patterns().take(master.presolved.lengths.len());
    let all = first
        .map(|column| (master.lp.pattern(column), String::new()))
        .collect();
    rolls(
        say,
        master.presolved,
        (IN_LP, "Each line is one way to cut a roll."),
        all,
    )
}

fn used(lp: &PatternLp) -> impl Iterator<Item = (&Pattern, String)> {
    lp.solution()
        .into_iter()
        .rev()
        .map(|(column, value)| (lp.pattern(column), times(as_fraction(value))))
}

/// The patterns that the LP uses, the newest first, below the best one at a round's prices.
pub fn in_lp(say: &Say, presolved: &Presolved, lp: &PatternLp, round: Option<&Round>) -> View {
    let best = round.map(|round| {
        (
            &round.pattern,
            format!("worth {}", rough(round.worth, round.prices.scale)),
        )
    });
    let caption = match round {
        None => "The rolls that the LP cuts by each pattern.",
        Some(_) => "The best pattern at the prices, then those in the LP.",
    };
    rolls(
        say,
        presolved,
        (IN_LP, caption),
        best.into_iter().chain(used(lp)).collect(),
    )
}

pub fn dive(say: &Say, master: &Master, plan: &Plan) -> View {
    let caption = format!(
        "The LP for the pieces that are left after {}.",
        counted(plan.rolls, "roll")
    );
    rolls(
        say,
        master.presolved,
        (IN_LP, &caption),
        used(&master.lp).collect(),
    )
}

pub fn first_fit(say: &Say, presolved: &Presolved, plan: &Plan) -> View {
    let all = plan
        .cuts
        .iter()
        .rev()
        .map(|(pattern, rolls)| (pattern, times(grouped(rolls))))
        .collect();
    rolls(
        say,
        presolved,
        ("First fit", "The rolls cut so far, the newest first."),
        all,
    )
}

pub fn best_plan(say: &Say, presolved: &Presolved, plan: &Plan) -> View {
    let all = plan
        .patterns()
        .into_iter()
        .map(|(pattern, rolls)| (pattern, times(grouped(rolls))))
        .collect();
    let caption = format!(
        "A plan of {} that cuts every piece.",
        counted(plan.rolls, "roll")
    );
    rolls(say, presolved, ("Plan", &caption), all)
}

pub fn prices(say: &Say, presolved: &Presolved, round: &Round) -> View {
    let count = presolved.lengths.len();
    let bar = |place: usize| Bar {
        label: format!("length {}", say.weight(presolved.lengths[place])),
        used: round.prices.values[place],
        limit: round.prices.scale,
        text: rough(round.prices.values[place], round.prices.scale),
    };
    let caption = match round.is_smoothed {
        true => "In rolls: the LP's prices, mixed with the best bound's.",
        false => "The share of a roll that the LP charges for a piece.",
    };
    View::new(
        "Prices",
        caption,
        Picture::Bars(
            spread(count, VIEW_POINTS)
                .map(|place| bar(count - 1 - place))
                .collect(),
        ),
    )
}

/// `history` has each round's LP value and bound.
pub fn rounds(history: &[[f64; 2]]) -> View {
    let (unit, factor) = if history[0][0] < 1e12 {
        (Unit::Thousandths, 1000.0)
    } else {
        (Unit::Count, 1.0)
    };
    let mark = if history.len() > 1 {
        Mark::Line
    } else {
        Mark::Dots
    };
    let series = |name: &str, side: usize| {
        let point = |round: usize| {
            (
                round as i64 + 1,
                (history[round][side] * factor).round() as i64,
            )
        };
        Series::new(
            name,
            mark,
            spread(history.len(), VIEW_POINTS / 2).map(point),
        )
    };
    plot(
        "Rounds",
        "New patterns lower the LP, and its prices raise the bound.",
        [("round", Unit::Count), ("rolls", unit)],
        vec![series("LP", 0), series("bound", 1)],
    )
}
