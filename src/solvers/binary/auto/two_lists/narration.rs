//! The sentences and pictures of the two lists. A state is shown as the base with its flips.

use super::Search;
use super::list::State;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, StateCounts, StateKind, spread};
use crate::solvers::binary::auto::flips::Flip;
use crate::solvers::toolkit::stage::{Candidate, Drawing, SAMPLE, Stage, Test};
use crate::solvers::toolkit::working::{
    self, changed, fraction, item_with_rate, rate, relation, roughly,
};

/// With up to this many items a new best is told by its flips.
const FEW_ITEMS: usize = 20;
const LISTS: [&str; 2] = ["A", "B"];

/// What one flip has done.
pub(super) struct Turn {
    pub flip: Flip,
    /// The list that it went into.
    pub into: usize,
    /// The lengths of that list and of the other, and the best value, before it.
    pub lengths: [usize; 2],
    pub best: Profit,
    /// The states that gave a new best with it.
    pub pair: Option<[State; 2]>,
    /// The coarse gap before it and after it.
    pub gaps: [i64; 2],
    /// None if the search ends here, without a merge.
    pub next: Option<Flip>,
}

#[cold]
pub(super) fn flip_entered(search: &Search, turn: &Turn, run: &mut Run) {
    let (lp, best, is_closed) = (search.lp, run.best(), run.closed());
    let Some(next) = turn.next else {
        run.explain_first(|say| opening(say, search, turn));
        return run.explain(|say| match is_closed {
            true => Explanation::new("flipped", "That meets the bound."),
            false => {
                let gap = roughly(say, search.flips.refined(turn.gaps[1]), lp.slope);
                let text = if turn.gaps[1] < 0 {
                    "No gap is left, so the lists end.".into()
                } else {
                    format!("No flip within the gap of {gap} is waiting, so the lists end.")
                };
                Explanation::new("flipped", text).with_all(gap_working(say, search, best))
            }
        });
    };
    let (old, lengths) = (
        search.space.previous(turn.lengths[0]),
        search.lists.each_ref().map(|list| list.states().len()),
    );
    let limit = search
        .flips
        .refined(turn.gaps[1] - i64::from(next.reduced_cost()));
    // Without a multiplier for the count, a state's reduced cost is how far it lies below the base's line.
    let cut_line = |weight: Weight| {
        let least = lp.slope.slack(lp.split.profit, weight - lp.split.weight) - limit;
        Profit::try_from(-(-least).div_euclid(lp.slope.weight.into()))
            .ok()
            .filter(|_| lp.per_item == 0)
    };
    let stage = Stage {
        lines: ["flip-dominated", "flip-cut", "flip-kept"],
        counts: StateCounts {
            before: old.len(),
            after: lengths[turn.into],
            tested: 2 * old.len(),
            ..StateCounts::default()
        },
        is_whole: true,
        candidates: &|| candidates(search, turn, old),
        items: &|say, state| {
            flips_of(
                say,
                search,
                search
                    .space
                    .places(old[state.origin].node)
                    .chain((state.option == 1).then(|| turn.flip.place())),
            )
        },
        test: &|say, state| {
            test(
                say,
                search,
                turn,
                next,
                i64::from(old[state.origin].cost)
                    + state.option as i64 * i64::from(turn.flip.reduced_cost()),
            )
        },
        drawing: Some(Drawing {
            title: &format!("List {}", LISTS[turn.into]),
            caption: "A state goes if dominated, or too costly to flip further.",
            capacity: lp.capacity,
            slope: lp.slope,
            cut_line: &cut_line,
        }),
    };
    stage.tell(&|say| opening(say, search, turn), run);
    run.explain(|say| {
        let mut text = format!(
            "A has {} and B has {}",
            counted(lengths[0], "state"),
            grouped(lengths[1])
        );
        let lost = turn.lengths[1] - lengths[1 - turn.into];
        if lost > 0 {
            text += &format!(
                ", as {} of {} cannot afford the next flip",
                counted(lost, "state"),
                LISTS[1 - turn.into]
            );
        }
        let gap = roughly(say, lp.gap(best), lp.slope);
        Explanation::new(
            "flipped",
            format!("{text}. The gap, the most that a better packing's flips can cost, is {gap}."),
        )
        .with_all(gap_working(say, search, best))
    });
}

/// How the gap follows from the LP bound, unless the lattice has narrowed it.
fn gap_working(say: &Say, search: &Search, best: Profit) -> Option<String> {
    let (lp, gap) = (search.lp, search.lp.gap(best));
    (gap == lp.plain_gap(best)).then(|| {
        working::gap(
            say,
            lp.split.profit,
            lp.capacity - lp.split.weight,
            lp.slope,
            best,
            gap,
        )
    })
}

fn opening(say: &Say, search: &Search, turn: &Turn) -> Explanation {
    let (lp, place) = (search.lp, turn.flip.place());
    let (item, gap) = (lp.items[place], lp.gap(turn.best));
    let (cost, verb) = (
        lp.reduced_cost(&item),
        if place < lp.split.place {
            "take out"
        } else {
            "add"
        },
    );
    let mut text = format!(
        "Next flip, for list {}: {verb} {}, which costs {} against the LP.",
        LISTS[turn.into],
        item_with_rate(say, item),
        roughly(say, cost, lp.slope)
    );
    let mut working = vec![format!(
        "{} = {} {} {}",
        working::reduced_cost(say, item, lp.slope, lp.per_item),
        fraction(say, cost, lp.slope),
        relation(cost, gap),
        fraction(say, gap, lp.slope)
    )];
    if let Some([one, two]) = turn.pair {
        let flips = [one, two]
            .into_iter()
            .flat_map(|state| search.space.places(state.node))
            .chain([place]);
        let gains = [one.profit, two.profit, lp.flip(place).1];
        let value = lp.split.profit + gains.iter().sum::<Profit>();
        let terms: String = gains
            .iter()
            .filter(|&&gain| gain != 0)
            .map(|&gain| {
                format!(
                    " {} {}",
                    if gain < 0 { '-' } else { '+' },
                    say.p(gain.abs())
                )
            })
            .collect();
        text += &match say.instance.item_count() {
            ..=FEW_ITEMS => format!(
                " A new best of {} is {}.",
                say.v(value),
                flips_of(say, search, flips)
            ),
            _ => format!(
                " A pair from A and B gives {}, a new best.",
                working::value(say, value)
            ),
        };
        working.push(format!(
            "{}{terms} = {}",
            say.v(lp.split.profit),
            say.versus(value, turn.best)
        ));
    } else {
        text += " No pair from A and B gains by it.";
    }
    let told = Explanation::new("flip", text)
        .with_all(working)
        .about(say.entering(item.id));
    if lp.per_item != 0 || cost % i128::from(lp.slope.weight) != 0 {
        return told;
    }
    let prompt = format!(
        "The next flip is to {verb} {}. What does that cost, as |p - r w| with r = {}?",
        item_with_rate(say, item),
        rate(say, lp.slope)
    );
    told.ask(prompt, [fraction(say, cost, lp.slope)])
}

fn flips_of(say: &Say, search: &Search, places: impl Iterator<Item = usize>) -> String {
    changed(
        "the base",
        places.map(|place| {
            (
                place >= search.lp.split.place,
                say.item(search.lp.items[place].id),
            )
        }),
    )
}

/// Whether a state of this coarse reduced cost can afford the `next` flip.
fn test(say: &Say, search: &Search, turn: &Turn, next: Flip, cost: i64) -> Test {
    let numbers =
        [cost, next.reduced_cost().into(), turn.gaps[1]].map(|coarse| search.flips.refined(coarse));
    let [own, further, gap] = numbers.map(|number| roughly(say, number, search.lp.slope));
    let exact = numbers.map(|number| fraction(say, number, search.lp.slope));
    let (relation, verdict) = if numbers[0] + numbers[1] > numbers[2] {
        (">", "over")
    } else {
        ("<=", "within")
    };
    Test {
        given: format!(
            "Its flips cost {own}, the next flip costs {further}, and the gap is {gap}."
        ),
        result: format!(
            "Its flips cost {own} and the next one {further}, together {verdict} the gap of {gap}"
        ),
        working: vec![format!(
            "{} + {} {relation} {}",
            exact[0], exact[1], exact[2]
        )],
    }
}

fn candidates(search: &Search, turn: &Turn, old: &[State]) -> Vec<Candidate> {
    let (base, (weight, profit)) = (search.lp.split, search.lp.flip(turn.flip.place()));
    let shifts = [(0, 0, 0), (weight, profit, turn.flip.reduced_cost())];
    let moved = |state: &State, option: usize| {
        (
            state.weight + shifts[option].0,
            state.profit + shifts[option].1,
            state.cost + shifts[option].2,
        )
    };
    let within = |states: &[State], weight: Weight| {
        states[..states.partition_point(|state| state.weight <= weight)]
            .last()
            .copied()
    };
    let judge = |origin: usize, option: usize| {
        let own = moved(&old[origin], option);
        let mut candidate =
            Candidate::new((base.weight + own.0, base.profit + own.1), origin, option);
        let rival =
            within(old, own.0 - shifts[1 - option].0).map(|state| moved(&state, 1 - option));
        let survivor = within(search.lists[turn.into].states(), own.0);
        match rival {
            // Of two equal states the one of lower reduced cost wins, and then the older.
            Some(rival)
                if rival.1 >= own.1
                    && ((rival.0, rival.1) != (own.0, own.1)
                        || (rival.2, 1 - option) < (own.2, option)) =>
            {
                candidate.lose_to((base.weight + rival.0, base.profit + rival.1));
            }
            _ if survivor.is_some_and(|state| state.weight == own.0) => {}
            _ => candidate.kind = StateKind::Cut,
        }
        candidate
    };
    spread(old.len(), SAMPLE / 2)
        .flat_map(|origin| [judge(origin, 0), judge(origin, 1)])
        .collect()
}

/// The effort is spent before `flip`. The best value was `before` until the waiting flips were tried.
#[inline]
pub(super) fn gave_up(search: &Search, flip: Flip, before: Profit, run: &mut Run) {
    let (best, bound) = (run.best(), run.bound());
    run.explained_step(|say| {
        let cost = roughly(say, search.flips.fine(flip), search.lp.slope);
        let gain = if best > before {
            " Trying each waiting flip on each list finds a new best."
        } else {
            ""
        };
        let text = format!(
            "The lists have used up their effort or memory; the next flip would cost \
             {cost}.{gain} The best is {}, and the bound {}.",
            say.v(best),
            say.v(bound)
        );
        Explanation::new("effort", text).with(say.versus(bound, best))
    });
}
