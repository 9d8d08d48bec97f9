//! What stands out in an instance, in sentences with its own figures. Which algorithm suits it is left to the experiments.

use serde::Serialize;

use super::ladder::Ladder;
use super::{Lineup, Measures};
use crate::model::text::{counted, duration, grouped, percent};
use crate::model::{Instance, Problem};
use crate::progress::Outcome;
use crate::solvers::toolkit::common_divisor;

/// One reason why an instance is hard or easy.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// A stable word for scripts.
    pub key: &'static str,
    /// A sentence with the instance's own figures.
    pub text: String,
}

struct Case<'a> {
    instance: &'a Instance,
    lineup: &'a Lineup,
    ladder: &'a Ladder,
    measures: &'a Measures,
    /// The best value found, without what is packed in advance.
    best: i64,
    fixed: f64,
}

type Rule = fn(&Case) -> Option<String>;

const RULES: [(&str, Rule); 8] = [
    ("weight-divisor", weight_divisor),
    ("profit-divisor", profit_divisor),
    ("clusters", clusters),
    ("cardinality", cardinality),
    ("subset-sum", subset_sum),
    ("proportional-items", proportional_items),
    ("wide-core", wide_core),
    ("reducible", reducible),
];

pub fn diagnose(
    instance: &Instance,
    lineup: &Lineup,
    ladder: Option<&Ladder>,
    measures: &Measures,
    outcome: &Outcome,
) -> Vec<Diagnosis> {
    let mut found = Vec::from_iter(other_problem(instance, lineup, outcome));
    if let (Some(ladder), Some(best), Some(fixed)) = (
        ladder,
        instance.scaled_profit(outcome.value),
        measures.fixed_by_reduction,
    ) {
        let case = Case {
            instance,
            lineup,
            ladder,
            measures,
            best: best - lineup.offset,
            fixed,
        };
        found.extend(
            RULES
                .iter()
                .filter_map(|&(key, rule)| Some((key, rule(&case)?))),
        );
    }
    let held = outcome
        .stats
        .peak_states
        .map(|peak| format!(", with at most {}", counted(peak, "state")));
    let effort = outcome
        .stats
        .nodes
        .map(|nodes| format!(", in {}", counted(nodes, "node")))
        .or(held)
        .unwrap_or_default();
    let ending = outcome.stopped_by.map_or("settles it".into(), |stop| {
        format!("was stopped by {}", stop.cause())
    });
    found.push((
        "effort",
        format!("auto {ending} after {}{effort}.", duration(outcome.seconds)),
    ));
    found
        .into_iter()
        .map(|(key, text)| Diagnosis { key, text })
        .collect()
}

impl Case<'_> {
    fn profit(&self, profit: i64) -> String {
        self.instance.profit_number(profit).grouped()
    }

    fn count(&self) -> usize {
        self.lineup.items().len()
    }
}

fn weight_divisor(case: &Case) -> Option<String> {
    let divisor = common_divisor(case.lineup.items().iter().map(|item| item.weight));
    let (unit, spare) = (
        case.instance.weight_number(divisor),
        case.lineup.room % divisor,
    );
    let fact = match unit.to_i64() {
        Some(2) => "All weights are even and the capacity is odd".into(),
        _ => format!(
            "All weights are multiples of {} and the capacity is {} above one",
            unit.grouped(),
            case.instance.weight_number(spare).grouped()
        ),
    };
    let bound = case.profit(case.ladder.dantzig + case.lineup.offset);
    (spare > 0 && case.fixed < 0.9 && case.ladder.dantzig > case.best).then(|| {
        format!("{fact}, so no packing fills the knapsack, as the Dantzig bound of {bound} does.")
    })
}

fn profit_divisor(case: &Case) -> Option<String> {
    let divisor = common_divisor(case.lineup.items().iter().map(|item| item.profit));
    let spare = case.ladder.dantzig % divisor;
    (spare > 0 && case.measures.distinct_efficiencies > 1 && case.fixed < 0.9).then(|| {
        let (divisor, spare) = (case.profit(divisor), case.profit(spare));
        format!("All profits are multiples of {divisor} and the Dantzig bound is {spare} above one, so no packing reaches it.")
    })
}

fn clusters(case: &Case) -> Option<String> {
    let clusters = case.measures.weight_clusters;
    (clusters > 1).then(|| {
        format!(
            "The weights fall into {} tight clusters.",
            grouped(clusters)
        )
    })
}

fn cardinality(case: &Case) -> Option<String> {
    let Ladder {
        dantzig,
        cardinality,
        most_items,
        fewest_items,
        ..
    } = *case.ladder;
    let reason = match most_items == case.lineup.split {
        true => format!(
            "At most {} fit, but the LP packs a fraction more",
            counted(most_items, "item")
        ),
        false => format!(
            "A better packing than the greedy one needs {}, but the LP packs a fraction fewer",
            counted(fewest_items, "item")
        ),
    };
    let binding = most_items == case.lineup.split || fewest_items > case.lineup.split;
    (binding && case.fixed < 0.98 && dantzig - cardinality > (dantzig - case.best) / 2).then(|| {
        let (fall, gap) = (
            case.profit(dantzig - cardinality),
            case.profit(dantzig - case.best),
        );
        format!("{reason}, which is worth {fall} of the gap of {gap}.")
    })
}

fn subset_sum(case: &Case) -> Option<String> {
    (case.measures.distinct_efficiencies == 1).then(|| {
        let ending = if case.best == case.ladder.dantzig { "one exists" } else { "none was found" };
        format!("All {} items are equally efficient, so only an exact fill meets the LP bound: {ending}.", grouped(case.count()))
    })
}

fn proportional_items(case: &Case) -> Option<String> {
    let kinds = case.measures.distinct_efficiencies;
    (kinds > 1 && kinds * 20 <= case.count()).then(|| {
        let (count, distinct) = (grouped(case.count()), grouped(case.measures.distinct_items));
        format!("The {count} items have only {kinds} efficiencies, and {distinct} are distinct.")
    })
}

fn wide_core(case: &Case) -> Option<String> {
    (case.fixed < 0.9 && case.count() >= 50 && case.measures.distinct_efficiencies > 1).then(|| {
        let fixed = match case.fixed {
            0.0 => "none of the items: they all".into(),
            ..0.01 => "under 1% of the items: the others".into(),
            share => format!("only {} of the items: the others", percent(share)),
        };
        let gap = case.profit(case.ladder.dantzig - case.best);
        format!("Reduction fixes {fixed} lie within the gap of {gap} from the split item's slope.")
    })
}

fn reducible(case: &Case) -> Option<String> {
    (case.fixed >= 0.9 && case.count() >= 50).then(|| {
        let core = case
            .measures
            .changed_items
            .map(|core| {
                format!(
                    ", and the optimum differs from the split solution in {}",
                    counted(core, "item")
                )
            })
            .unwrap_or_default();
        format!(
            "Reduction fixes {} of the items{core}.",
            percent(case.fixed)
        )
    })
}

fn other_problem(
    instance: &Instance,
    lineup: &Lineup,
    outcome: &Outcome,
) -> Option<(&'static str, String)> {
    let items = instance.item_count();
    Some(match instance.problem() {
        Problem::Multidimensional => {
            let (bound, prices) = lineup.relaxed.as_ref()?;
            let (binding, gap) = (
                prices.iter().filter(|&&price| price > 0.0).count(),
                bound.saturating_sub(instance.scaled_profit(outcome.value)?),
            );
            let gap = instance.profit_number(gap).grouped();
            (
                "constraints",
                format!(
                    "{binding} of {} bind in the LP, so as many items can be fractional, which leaves a gap of {gap}.",
                    counted(instance.rows().len(), "constraint")
                ),
            )
        }
        Problem::Multiple => {
            let each = items as f64 / instance.limits().count() as f64;

            (
                "knapsacks",
                format!("There are {each:.1} items to each knapsack."),
            )
        }
        Problem::Quadratic => {
            let density = percent(
                2.0 * instance.pairs()?.items.len() as f64
                    / (items * items.saturating_sub(1)).max(1) as f64,
            );
            ("pairs", format!("{density} of all pairs earn a bonus."))
        }
        Problem::Conflict => {
            let density = 2.0 * instance.exclusions().len() as f64
                / (items * items.saturating_sub(1)).max(1) as f64;
            (
                "conflicts",
                format!(
                    "The items have {}, for {} of all pairs.",
                    counted(instance.exclusions().len(), "conflict"),
                    percent(density)
                ),
            )
        }
        Problem::Precedence | Problem::MultidimensionalChoice | Problem::General => (
            "rules",
            format!(
                "The rules are {} and {} of items. The measures are of the profits and the first weight alone.",
                counted(instance.sums().len(), "sum"),
                counted(
                    instance.requirements().len() + instance.exclusions().len(),
                    "pair"
                )
            ),
        ),
        Problem::MaxMin => (
            "scenarios",
            format!(
                "The least of {} counts. The LP can split as many items, so more \
                     scenarios leave a wider gap.",
                counted(instance.objective().columns().count(), "scenario")
            ),
        ),
        Problem::Sharing => (
            "shares",
            format!(
                "The least of {} counts. Only the capacity links them, so each is a \
                     0-1 problem of its own at every level that auto tries.",
                counted(instance.shares()?.names.len(), "share")
            ),
        ),
        Problem::Ratio => (
            "ratio",
            format!(
                "The best ratio found is {} / {}, and the ladder's are rounded down. \
                     The measures say nothing of the costs.",
                outcome.ratio?[0].grouped(),
                outcome.ratio?[1].grouped()
            ),
        ),
        Problem::Collapsing => (
            "counts",
            format!(
                "Each number of items up to {} has its own capacity, and is a \
                     cardinality problem unless its bound rules it out.",
                grouped(instance.limits().count().min(items))
            ),
        ),
        Problem::Biobjective | Problem::Multiobjective => (
            "front",
            format!(
                "The front has {}, each an optimum of its own to find and prove.",
                counted(outcome.points()?.len(), "point")
            ),
        ),
        Problem::CuttingStock => {
            let rolls = instance
                .scaled_profit(outcome.value)
                .filter(|&rolls| rolls > 0)?;
            let wanted = || {
                (0..items).map(|item| {
                    (
                        instance.weights()[item] as f64,
                        instance.allowed(item).most as f64,
                    )
                })
            };
            let pieces: f64 = wanted().map(|(_, count)| count).sum();
            let length: f64 = wanted().map(|(length, count)| length * count).sum();
            (
                "rolls",
                format!(
                    "The pieces are {:.2} rolls long in all. The best plan found has {:.1} of them to a roll, and takes {}.",
                    length
                        / instance.limit().to_f64()
                        / 10_f64.powi(instance.weight_column().places() as i32),
                    pieces / rolls as f64,
                    counted(rolls, "roll")
                ),
            )
        }
        Problem::Binary
        | Problem::Bounded
        | Problem::Unbounded
        | Problem::MultipleChoice
        | Problem::Cardinality
        | Problem::Equality
        | Problem::Covering => return None,
    })
}
