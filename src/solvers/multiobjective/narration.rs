//! The pseudocode, sentences and picture of the multiobjective solvers. A zone is called a gap.

use super::front::Front;
use super::tables::Tables;
use super::tree::Visit;
use super::zones::{ZoneId, Zones};
use crate::model::text::{counted, grouped};
use crate::model::{Order, Profit};
use crate::progress::{Explanation, Fate, Mark, NodeId, NodeInfo, Run, Say, Series, Unit, View};
use crate::solvers::toolkit::vector_list::point;
use crate::solvers::toolkit::{Pseudocode, plot, sampled};

const START: (&str, &str) = ("presolve", "the front begins with the lightest selection");

pub const AUTO: Pseudocode = Pseudocode(&[
    START,
    ("tables", "fill a table for each of several weighted sums"),
    ("supported", "follow each table to a point of the front"),
    (
        "gaps-none",
        "at each node: prune it if its sums reach no gap",
    ),
    ("new-point", "  a leaf that reaches a gap joins the front"),
    (
        "gaps-left",
        "  else pack the next item, and then leave it out",
    ),
    ("*", "with many objectives, use multiobjective-lists"),
    ("end", "the front is complete"),
]);

pub const LISTS: Pseudocode = Pseudocode(&[
    START,
    (
        "vector-copy",
        "for each item, add it to a copy of each state",
    ),
    (
        "vector-dominated",
        "  drop a state if a lighter one is as good in all",
    ),
    (
        "vector-kept stage",
        "  the front: the states that no other is as good as",
    ),
    ("end", "the front is complete"),
]);

/// From this step on few steps are drawn, so each of those shows the front.
const LONG_RUN: u64 = 2_000;

fn picture(front: &Front) -> View {
    let mut points: Vec<&[Profit]> = sampled(&front.points).map(|point| &point.0[..]).collect();
    points.order_by_key(|point| point[2]);
    // Points with the same third profit are in the same band.
    let limits = [1, 2].map(|thirds| points[points.len() * thirds / 3][2]);
    let band = |(band, name): (usize, &str)| {
        let own = points
            .iter()
            .filter(|point| limits.iter().filter(|&&limit| point[2] >= limit).count() == band);
        Series::new(name, Mark::Dots, own.map(|point| (point[0], point[1])))
    };
    let series = ["third profit: low", "middle", "high"]
        .into_iter()
        .enumerate()
        .map(band)
        .collect();
    let caption = "The points so far, by their first two profits. One that looks beaten \
         here is better in another.";
    plot(
        "Pareto front",
        caption,
        [
            ("first profit", Unit::Profit),
            ("second profit", Unit::SecondProfit),
        ],
        series,
    )
}

pub fn started(front: &Front, run: &mut Run) {
    run.explain(|say| {
        Explanation::new(
            "presolve",
            format!(
                "The lightest selection earns {}.",
                point(say, &front.points[0].0)
            ),
        )
    });
    run.step();
}

pub fn ended(front: &Front, is_complete: bool, run: &mut Run) {
    run.exhibit(|_| picture(front));
    if is_complete {
        run.milestone("front", |_| {
            format!(
                "The front is complete: {}.",
                counted(front.points.len(), "point")
            )
        });
    }
}

pub fn stage_ended(front: &Front, run: &mut Run) {
    run.view(|_| picture(front));
    run.explain(|_| {
        Explanation::new(
            "stage",
            format!("Its front has {}.", counted(front.points.len(), "point")),
        )
    });
    run.step();
}

pub fn tables_filled(tables: &Tables, run: &mut Run) {
    let sums = || counted(tables.factors.len(), "weighted sum");
    run.milestone("tables", |_| {
        format!("Tables bound {} of the profits.", sums())
    });
    run.explain(|say| {
        let rounded = if tables.unit > 1 {
            format!(
                " Weights are rounded down to multiples of {}, so an entry is an upper \
             bound.",
                say.weight(tables.unit)
            )
        } else {
            String::new()
        };
        Explanation::new(
            "tables",
            format!(
                "For each of {} of the profits, a table holds the most that the last \
             items can add within any room.{rounded}",
                sums()
            ),
        )
    });
    run.step();
}

/// Each factor as it applies to the input's units.
fn in_units(say: &Say, factors: &[i64]) -> Vec<String> {
    let columns = say.instance.objective().columns();
    columns
        .zip(factors)
        .map(|(column, &factor)| {
            format!(
                "{factor}{}",
                "0".repeat(if factor > 0 {
                    column.places() as usize
                } else {
                    0
                })
            )
        })
        .collect()
}

/// `2 * 14 + 1 * 16`.
fn weighted(say: &Say, factors: &[i64], profits: &[Profit]) -> String {
    let terms = in_units(say, factors)
        .into_iter()
        .zip(say.instance.objective().columns().zip(profits))
        .filter(|(factor, _)| factor != "0");
    terms
        .map(|(factor, (column, &profit))| {
            format!("{factor} * {}", say.number(column.unscale(profit)))
        })
        .collect::<Vec<_>>()
        .join(" + ")
}

pub fn sum_followed(front: &Front, factors: &[i64], profits: &[Profit], run: &mut Run) {
    run.view(|_| picture(front));
    run.explain(|say| {
        let text = format!(
            "With the profits weighed {}, the table leads to {}, which joins the front.",
            in_units(say, factors).join(" : "),
            point(say, profits)
        );
        Explanation::new("supported", text)
    });
    run.step();
}

#[inline]
fn node(visit: &Visit, fate: Fate, run: &mut Run) -> NodeId {
    let fixing = visit
        .decision
        .map(|(flip, makes)| (flip.id, u64::from(makes != flip.takes_out)));
    run.node(visit.parent, visit.depth, || {
        NodeInfo::new(fixing, None, fate)
    })
}

fn place(say: &Say, visit: &Visit) -> String {
    let decided = visit
        .decision
        .map_or("At the root".into(), |(flip, makes)| {
            format!(
                "With {} {}",
                say.item(flip.id),
                say.fate(makes != flip.takes_out)
            )
        });
    format!("{decided}, the profits are {}.", point(say, visit.profits))
}

pub fn point_found(front: &Front, visit: &Visit, dropped: usize, run: &mut Run) {
    let id = node(visit, Fate::NewBest, run);
    run.view(|_| picture(front));
    run.explain_node(id, |say| {
        let points = front.points.len();
        let text = format!(
            "{} No point is as good in all, so it joins the front, and {} that it beats.",
            place(say, visit),
            if dropped > 0 {
                format!("replaces {}", grouped(dropped))
            } else {
                "there is none".into()
            }
        );
        Explanation::new("new-point", text).with(format!(
            "{} - {dropped} + 1 = {points}",
            points + dropped - 1
        ))
    });
}

#[inline]
pub fn visited(visit: &Visit, tables: &Tables, zones: &Zones, run: &mut Run) -> NodeId {
    let id = node(
        visit,
        if visit.kept > 0 {
            Fate::Branched
        } else {
            Fate::Closed
        },
        run,
    );
    run.removed(0, usize::from(visit.kept == 0));
    run.explain_node(id, |say| {
        let told = match (visit.kept, visit.is_leaf) {
            (0, true) => Explanation::new(
                "gaps-none",
                format!(
                    "{} A point of the front is as good in all.",
                    place(say, visit)
                ),
            ),
            (0, false) => Explanation::new(
                "gaps-none",
                format!(
                    "{} The other items reach no gap in the front: pruned.",
                    place(say, visit)
                ),
            ),
            (kept, _) => Explanation::new(
                "gaps-left",
                format!(
                    "{} The other items may reach {} in the front: branch.",
                    place(say, visit),
                    counted(kept, "gap")
                ),
            ),
        };
        visit.failed.map_or(told.clone(), |zone| {
            with_missed_gap(say, told, visit, tables, zones, zone)
        })
    });
    id
}

fn with_missed_gap(
    say: &Say,
    told: Explanation,
    visit: &Visit,
    tables: &Tables,
    zones: &Zones,
    zone: ZoneId,
) -> Explanation {
    let sums: Vec<Profit> = tables.weighted(visit.profits).collect();
    // The objectives come last, and are the easiest to follow.
    let Some(sum) =
        (0..sums.len()).rfind(|&sum| sums[sum] + visit.most[sum] < zones.needs(zone)[sum])
    else {
        return told;
    };
    let (factors, corner) = (&tables.factors[sum], zones.corner(zone));
    let text = format!(
        "{} The gap from {} up is out of reach of the sum weighed {}.",
        told.text,
        point(say, corner),
        in_units(say, factors).join(" : ")
    );
    Explanation { text, ..told }.with(format!(
        "{} + {} < {}",
        weighted(say, factors, visit.profits),
        visit.most[sum],
        weighted(say, factors, corner)
    ))
}

#[inline]
pub fn show_front_of_long_run(front: &Front, run: &mut Run) {
    if run.sampling() && run.stats().nodes > Some(LONG_RUN) {
        run.view(|_| picture(front));
    }
}
