//! The sentences and pictures of bouknap's core and list.

use super::bouknap::{Exchange, Search};
use super::presolve_narration::copies;
use super::presolved::Allowance;
use crate::model::Profit;
use crate::model::text::grouped;
use crate::progress::{Bar, Explanation, Picture, Run, Say, View};
use crate::solvers::toolkit::stage::{self, Candidate, Drawing, Stage};
use crate::solvers::toolkit::working::{self, changed, fraction, item_with_rate, rate, roughly};
use crate::solvers::toolkit::{Item, Side, SlopeBound};

/// The newest types of the core that its picture shows.
const SHOWN: usize = 24;

fn way(side: Side) -> &'static str {
    if side == Side::Packed { "out" } else { "in" }
}

/// The types of which not even one copy can change within `gap`.
#[cold]
pub fn types_fixed(search: &mut Search, gap: i128, run: &mut Run) {
    let slope = search.start.slope;
    for side in [Side::LeftOut, Side::Packed] {
        let mut fixed = search.start.order.newly_fixed(side);
        fixed.retain(|all| all.id != slope.id);
        if fixed.is_empty() || !run.details(fixed.len()) {
            continue;
        }
        search.start.order.show(run);
        for one in fixed.iter().map(|all| search.presolved.bundle(all.id, 1)) {
            run.detail(|say| {
                let cost = slope.reduced_profit(&one).abs();
                let text = format!(
                    "One copy of {} going {} costs {} against the rate {}, more than the gap of {}: the type is fixed.",
                    item_with_rate(say, one), way(side), roughly(say, cost, slope), rate(say, slope), roughly(say, gap, slope)
                );
                let test = format!("{} = {} > {}", working::reduced_cost(say, one, slope, 0), fraction(say, cost, slope), fraction(say, gap, slope));
                Explanation::new("type-fix", text).with(test).about(say.tested(one.id))
            });
        }
    }
}

/// The test at `slope` that has limited the newest type of the core.
#[cold]
pub fn type_limited(
    search: &Search,
    newest: Exchange,
    slope: Item,
    allowance: Allowance,
    run: &mut Run,
) {
    let (
        best,
        one,
        Allowance {
            available,
            gap,
            cost,
        },
    ) = (run.best(), search.presolved.bundle(newest.id, 1), allowance);
    let room = search.presolved.capacity - search.start.weight;
    search.start.order.show(run);
    run.explain_first(|say| {
        let name = item_with_rate(say, one);
        let result = format!(
            "{} of {} may go {}",
            grouped(newest.copies),
            copies(available),
            way(newest.side)
        );
        if slope.weight == 0 {
            return Explanation::new(
                "type",
                format!("Next is {name}. No other type can make room, so {result}."),
            )
            .with(say.fits(one.weight, room))
            .about(say.entering(one.id));
        }
        let whose = if slope == search.start.slope {
            "the split type's"
        } else {
            "its neighbour's"
        };
        let costs = format!(
            "Next is {name}: at {whose} rate {} a copy going {} costs {}, and the gap is {}.",
            rate(say, slope),
            way(newest.side),
            roughly(say, cost, slope),
            roughly(say, gap, slope)
        );
        let [exact_gap, exact_cost] = [gap, cost].map(|number| fraction(say, number, slope));
        let bracketed = |number: &str| {
            if number.contains('/') {
                format!("({number})")
            } else {
                number.to_owned()
            }
        };
        let quotient = format!(
            "min({available}, floor({} / {})) = {}",
            bracketed(&exact_gap),
            bracketed(&exact_cost),
            allowance.copies()
        );
        let cap = if newest.copies < allowance.copies() {
            ", as more would cancel in weight"
        } else {
            ""
        };
        let told = Explanation::new("type", format!("{costs} So {result}{cap}."))
            .with(working::gap(
                say,
                search.start.profit,
                room,
                slope,
                best,
                gap,
            ))
            .with(format!(
                "{} = {exact_cost}",
                working::reduced_cost(say, one, slope, 0)
            ))
            .with_all((cost > 0 && gap >= 0).then_some(quotient))
            .about(say.entering(one.id));
        if cap.is_empty() {
            told.ask(
                format!("{costs} How many of {} may go?", copies(available)),
                [newest.copies.to_string()],
            )
        } else {
            told
        }
    });
}

/// Tells of the merge of a `bundle`, before which the best value was as given; without one, of the pruning to come.
#[cold]
pub fn states_tested(
    search: &Search,
    bundle: Option<(Exchange, Profit)>,
    cutoff: &SlopeBound,
    run: &mut Run,
) {
    let (list, best) = (&search.list, run.best());
    let counts = bundle.map_or_else(
        || cutoff.counts(list.states(), run),
        |_| list.merge_counts(),
    );
    let name = |say: &Say, Exchange { id, side, copies }| {
        (
            side == Side::LeftOut,
            format!("{} × {}", grouped(copies), say.item(id)),
        )
    };
    let items = |say: &Say, state: &Candidate| {
        let trail = if bundle.is_some() {
            list.trail_of(state)
        } else {
            list.states()[state.origin].trail
        };
        changed(
            "the split solution",
            list.chosen(trail)
                .map(|stage| name(say, search.stages[stage as usize])),
        )
    };
    let stage = Stage {
        lines: ["type-dominated", "type-cut", "type-kept"],
        counts,
        is_whole: true,
        candidates: &|| {
            bundle.map_or_else(
                || cutoff.candidates(list.states()),
                |(exchange, _)| list.candidates(search.shift(exchange)),
            )
        },
        items: &items,
        test: &|say, state| cutoff.test(say, state),
        drawing: Some(Drawing {
            title: "State list",
            caption: Drawing::CUT_BY_LINE,
            capacity: search.capacity,
            slope: search.start.slope,
            cut_line: &|weight| cutoff.cut_line(weight),
        }),
    };
    let opening = |say: &Say| match bundle {
        Some((exchange, before)) => {
            let text = format!(
                "Each state gets a copy with {} going {}.",
                name(say, exchange).1,
                way(exchange.side)
            );
            stage::with_new_best(
                say,
                Explanation::new("type-bundle", text),
                search.shift(exchange).1,
                before,
                best,
            )
        }
        None => Explanation::new(
            "type-bundle",
            format!(
                "No further bundle of this type could beat {}. The states are tested at the later types' rates.",
                say.v(best)
            ),
        ),
    };
    stage.tell_as_part(&opening, run);
}

/// A bundle has given the value that meets the bound, so it is not merged.
pub fn bound_met(search: &Search, exchange: Exchange, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explain_first(|say| {
        let text = format!(
            "Each state is tried with {} of {} going {}.",
            copies(exchange.copies),
            say.item(exchange.id),
            way(exchange.side)
        );
        stage::with_new_best(
            say,
            Explanation::new("type-bundle", text),
            search.shift(exchange).1,
            before,
            best,
        )
    });
}

#[inline]
pub fn type_entered(search: &Search, run: &mut Run) {
    let (bound, best) = (run.bound(), run.best());
    run.named_view(|say| multiplicities(say, search));
    run.explain(|say| stage::summary(say, "type-bound", search.list.len(), bound, best));
}

/// The best value was `before`.
#[inline]
pub fn paired(search: &Search, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| {
        let gain = search.partner.map(|partner| {
            (
                format!("a copy of {}", say.item(partner.id)),
                search.shift(partner).1,
            )
        });
        working::paired(say, "type-pairing", search.list.len(), [before, best], gain)
    });
}

fn multiplicities(say: &Say, search: &Search) -> View {
    let bars = search
        .core
        .iter()
        .rev()
        .take(SHOWN)
        .map(|&Exchange { id, side, copies }| {
            let all = search.presolved.copies[id as usize];
            let text = format!(
                "{} of {} may go {}",
                grouped(copies),
                grouped(all),
                way(side)
            );
            Bar {
                label: say.item(id),
                used: copies as i64,
                limit: all as i64,
                text,
            }
        });
    let caption = "The core's types, the newest first. As many copies may change as the gap could pay for when the type entered.";
    View::new(
        "Tightened multiplicities",
        caption,
        Picture::Bars(bars.collect()),
    )
}
