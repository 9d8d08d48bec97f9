//! The pseudocode, sentences and pictures of the sharing solvers. Weights are those beyond what presolve has packed.

use super::greedy::Class;
use super::levels::Relaxation;
use super::presolve::{Presolved, Share};
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Series, Unit, View, spread};
use crate::solvers::toolkit::least_sum::{bars, least_worked, sums};
use crate::solvers::toolkit::open_items::packed;
use crate::solvers::toolkit::{Item, Point, Pseudocode, plot};

pub const AUTO: Pseudocode = Pseudocode(&[
    (
        "presolve",
        "U = the least that a share earns with all its items",
    ),
    (
        "level-lp",
        "lower U to the highest level that split items reach",
    ),
    (
        "level-greedy",
        "z = the highest level that greedy packings reach",
    ),
    ("level", "while z < U: try the level half way between"),
    (
        "level-share",
        "  find each share's least weight that earns it",
    ),
    ("level-fits", "  if those weights fit together, raise z"),
    ("level-fails", "  else lower U to just below the level"),
    ("end", "z is optimal"),
]);

pub const GREEDY: Pseudocode = Pseudocode(&[
    ("presolve", "every share i begins with nothing"),
    (
        "class",
        "list each share's undominated states (weight, profit)",
    ),
    ("raise", "move the poorest share h on to its next state, if"),
    ("no-room", "  the weights then still fit together"),
    ("end", "when h cannot move on, its profit is optimal"),
]);

/// A plot has this many lines at most.
const MOST_LINES: usize = 8;

pub fn started(presolved: &Presolved, run: &mut Run) {
    run.explain(|say| {
        let most: Vec<Profit> = presolved.shares.iter().map(Share::most).collect();
        let text = format!(
            "Even with all its items that fit, the poorest of {} earns only {}.",
            counted(most.len(), "share"),
            say.profit(presolved.ceiling())
        );
        Explanation::new("presolve", text).with_all(least_worked(say, &most))
    });
    run.step();
}

pub fn show_best(x: &[u64], run: &mut Run) {
    run.begin_last_step();
    run.named_view(|say| bars(say, "The best selection", &sums(say, x)));
}

pub fn relaxed(lp: &Relaxation, bound: Profit, run: &mut Run) {
    let room = lp.presolved.open.room;
    run.milestone("relaxation", |say| {
        format!(
            "If items may be split, every share can earn {}.",
            say.profit(bound)
        )
    });
    run.view(|_| weight_by_level(lp, &[]));
    run.explain(|say| {
        let next = (bound < lp.presolved.ceiling()).then(|| lp.lp_weight(bound + 1));
        let beyond = next.map(|weight| {
            format!(
                ", and {} needs {}",
                say.profit(bound + 1),
                say.weight(weight)
            )
        });
        let text = format!(
            "Each share takes its most efficient items and splits the last; its \
                 weight is rounded up. Then the level {} needs a weight of {}{}. The \
                 bound is {0}.",
            say.profit(bound),
            say.weight(lp.lp_weight(bound)),
            beyond.unwrap_or_default()
        );
        Explanation::new("level-lp", text)
            .with(say.fits(lp.lp_weight(bound), room))
            .with_all(next.map(|weight| say.fits(weight, room)))
    });
    run.step();
}

pub fn rounded(x: &[u64], run: &mut Run) {
    run.named_view(|say| bars(say, "The greedy selection", &sums(say, x)));
    run.explain(|say| {
        let text = format!(
            "With whole items, the most efficient first, the highest level that fits takes {}.",
            packed(say, x)
        );
        Explanation::new("level-greedy", text).with_all(least_worked(say, &sums(say, x)))
    });
    run.step();
}

pub fn level_chosen(level: Profit, run: &mut Run) {
    let (best, bound) = (run.best(), run.bound());
    run.explain_first(|say| {
        Explanation::new(
            "level",
            format!("Can every share earn {}?", say.profit(level)),
        )
        .with(format!(
            "{} < {} <= {}",
            say.p(best),
            say.p(level),
            say.p(bound)
        ))
    });
}

pub fn share_solved(
    presolved: &Presolved,
    share: usize,
    items: &[Item],
    level: Profit,
    run: &mut Run,
) {
    run.detail(|say| {
        let profit =
            presolved.shares[share].earned + items.iter().map(|item| item.profit).sum::<Profit>();
        let text = format!(
            "The 0-1 solver finds the most weight that {} can do without. That \
                 leaves {}, of weight {}.",
            say.instance.sum_name(share),
            say.items(
                items
                    .iter()
                    .map(|item| presolved.open.flips[item.id as usize].id)
            ),
            say.weight(items.iter().map(|item| item.weight).sum())
        );
        Explanation::new("level-share", text).with(format!("{} >= {}", say.p(profit), say.p(level)))
    });
}

/// The last of the levels `tried` has these weights in the shares.
pub fn level_tried(lp: &Relaxation, tried: &[(Profit, Weight)], weights: &[Weight], run: &mut Run) {
    let ((level, weight), room) = (tried[tried.len() - 1], lp.presolved.open.room);
    run.view(|_| weight_by_level(lp, tried));
    run.explain(|say| {
        let (line, verdict) = if weight <= room {
            ("level-fits", "which fits")
        } else {
            ("level-fails", "too much, so the optimum is lower")
        };
        let terms: Vec<String> = weights
            .iter()
            .take(13)
            .map(|&weight| say.w(weight))
            .collect();
        let sum = if (2..13).contains(&terms.len()) {
            terms.join(" + ") + " = "
        } else {
            String::new()
        };
        let needs = format!(
            "The level {} needs a weight of {}",
            say.profit(level),
            say.weight(weight)
        );
        Explanation::new(line, format!("{needs}, {verdict}."))
            .with(sum + &say.fits(weight, room))
            .ask_either(
                format!("{needs}. Which changes?"),
                ["the best value", "the bound"],
                weight <= room,
            )
    });
    run.step();
}

fn weight_by_level(lp: &Relaxation, tried: &[(Profit, Weight)]) -> View {
    let Presolved { open, shares } = lp.presolved;
    let levels = || tried.iter().map(|point| point.0);
    let (floor, ceiling) = (
        shares.iter().map(|share| share.earned).min().unwrap_or(0),
        lp.presolved.ceiling(),
    );
    // Once levels have been tried, only their neighbourhood is of interest.
    let (low, high) = levels()
        .min()
        .zip(levels().max())
        .map_or((floor, ceiling), |(low, high)| {
            let margin = (high - low) / 2 + 2;
            (floor.max(low - margin), ceiling.min(high + margin))
        });
    let curve = spread((high - low) as usize + 1, 40)
        .map(|step| low + step as Profit)
        .map(|level| (level, lp.lp_weight(level)));
    let mut series = vec![
        Series::new("with split items", Mark::Line, curve),
        Series::new("room", Mark::Line, [(low, open.room), (high, open.room)]),
    ];
    series.extend(
        (!tried.is_empty())
            .then(|| Series::new("with whole items", Mark::Markers, tried.iter().copied())),
    );
    plot(
        "Weight by level",
        "The least weight with which every share earns a level. The optimum is \
             the last level that fits.",
        [("level", Unit::Profit), ("weight", Unit::Weight)],
        series,
    )
}

/// The last of the classes is new.
pub fn listed(classes: &[Class], run: &mut Run) {
    show_states(classes, run);
    run.explain(|say| {
        let share = classes.len() - 1;
        let states = &classes[share].states;
        let first: Vec<String> = states
            .iter()
            .take(6)
            .map(|state| format!("({}, {})", say.w(state.weight), say.p(state.profit)))
            .collect();
        let more = if states.len() > first.len() {
            " and so on"
        } else {
            ""
        };
        Explanation::new(
            "class",
            format!(
                "The items of {} give {}: {}{more}.",
                say.instance.sum_name(share),
                counted(states.len(), "undominated state"),
                first.join(", ")
            ),
        )
    });
    run.step();
}

fn show_states(classes: &[Class], run: &mut Run) {
    run.named_view(|say| {
        let shown = || classes.iter().take(MOST_LINES);
        let line = |(share, class): (usize, &Class)| {
            let states = spread(class.states.len(), 50).map(|place| class.states[place]);
            Series::new(
                say.instance.sum_name(share),
                Mark::Steps,
                states.map(|state| (state.weight, state.profit)),
            )
        };
        let chosen = Series::new(
            "chosen",
            Mark::Markers,
            shown().map(|class| (class.state().weight, class.state().profit)),
        );
        let caption = format!(
            "What {} can earn with each weight. The lowest mark moves on.",
            if classes.len() > MOST_LINES {
                "each of the first eight shares"
            } else {
                "each share"
            }
        );
        plot(
            "States of the shares",
            caption,
            [("weight", Unit::Weight), ("profit", Unit::Profit)],
            shown().enumerate().map(line).chain([chosen]).collect(),
        )
    });
}

pub fn poorest_found(
    classes: &[Class],
    share: usize,
    next: Option<Point>,
    [load, room]: [Weight; 2],
    run: &mut Run,
) {
    show_states(classes, run);
    run.explain(|say| {
        let (now, name) = (classes[share].state(), say.instance.sum_name(share));
        let poorest = format!("The poorest is {name}, with {}", say.profit(now.profit));
        let profits: Vec<Profit> = classes.iter().map(|class| class.state().profit).collect();
        let Some(next) = next else {
            return Explanation::new(
                "no-room",
                format!("{poorest}, and it has no further state."),
            )
            .with_all(least_worked(say, &profits));
        };
        let after = load - now.weight + next.weight;
        let (line, verdict) = if after <= room {
            ("raise", "That fits")
        } else {
            ("no-room", "That does not fit")
        };
        let offer = format!(
            "{poorest}. Its next state earns {} with a weight of {}.",
            say.profit(next.profit),
            say.weight(next.weight)
        );
        Explanation::new(line, format!("{offer} {verdict}."))
            .with_all(least_worked(say, &profits))
            .with(format!(
                "{} - {} + {} = {}",
                say.w(load),
                say.w(now.weight),
                say.w(next.weight),
                say.fits(after, room)
            ))
            .ask_either(
                format!("{offer} Does that fit?"),
                ["yes", "no"],
                after <= room,
            )
    });
    run.step();
}
