//! The checker that each solution passes before anyone sees it.

use super::text::{counted, quoted};
use super::{
    Allowed, Column, Constraint, Copies, Count, Decimal, Form, Groups, Instance, Link, Profit, Row,
    Rule, Sense, Solution, Totals,
};

/// Why a solution is not feasible.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(pub(super) String);

macro_rules! require {
    ($holds:expr, $($message:tt)*) => {
        if !$holds {
            return Err(Violation(format!($($message)*)));
        }
    };
}

pub(super) use require;

/// Tests a solution against every rule of the instance, sharing no code with the solvers.
pub fn check(instance: &Instance, solution: &Solution) -> Result<Totals, Violation> {
    if instance.has_rolls() {
        let value = super::cutting::check(instance, solution)?;
        return Ok(Totals {
            value,
            ..Totals::default()
        });
    }
    check_parts(instance, &solution.x, &solution.bins)
}

/// The same for a solution's vectors, which may be too long to copy.
pub fn check_parts(instance: &Instance, x: &[u64], bins: &[u32]) -> Result<Totals, Violation> {
    require!(
        x.len() == instance.item_count(),
        "`x` has {} entries for {}",
        x.len(),
        counted(instance.item_count(), "item")
    );
    require!(
        !instance.has_rolls(),
        "a solution of cutting stock needs its `patterns`"
    );
    check_copies(instance, x)?;
    let (mut loads, mut count) = (Vec::new(), 0);
    for constraint in instance.constraints() {
        match constraint {
            Constraint::Weight(row) => loads.push(check_row(row, x, String::new)?),
            Constraint::Capacities(rows) => {
                for (number, row) in (1..).zip(rows) {
                    loads.push(check_row(row, x, || format!(" in constraint {number}"))?);
                }
            }
            Constraint::Knapsacks {
                weights,
                capacities,
            } => loads.extend(check_bins(instance, weights, capacities, x, bins)?),
            Constraint::ByCount {
                weights,
                capacities,
            } => {
                count = x.iter().filter(|&&taken| taken > 0).count();
                loads.push(check_by_count(weights, capacities, count, x)?);
            }
            Constraint::Count(count) => check_count(*count, x)?,
            Constraint::Groups(groups) => check_groups(groups, x)?,
            Constraint::NoCapacity(_) => {}
            Constraint::Requires(links) => check_links(instance, links, x, false)?,
            Constraint::Conflicts(links) => check_links(instance, links, x, true)?,
            Constraint::Rules(rules) => rules
                .iter()
                .enumerate()
                .try_for_each(|(index, rule)| check_rule(rule, index, x))?,
        }
    }
    let (value, sums) = worth(instance, x);
    let value =
        Profit::try_from(value).map_err(|_| Violation("the value is beyond 2^63".into()))?;
    Ok(Totals {
        value,
        sums,
        count,
        loads,
    })
}

/// The value and [`Totals::sums`]. Only single copies have such sums, so they are within the limit.
fn worth(instance: &Instance, x: &[u64]) -> (i128, Vec<Profit>) {
    let profit = total(instance.profits(), x);
    let each = || {
        instance
            .objective()
            .columns()
            .map(|column| total(column.values(), x) as Profit)
            .collect()
    };
    let least = |sums: Vec<Profit>| (sums.iter().min().map_or(0, |&least| least.into()), sums);
    match &instance.objective().form {
        Form::Linear | Form::Rolls => (profit, Vec::new()),
        Form::Quadratic(pairs) => {
            let packed = pairs
                .iter()
                .filter(|([i, j], _)| x[*i as usize] > 0 && x[*j as usize] > 0);
            (
                profit + packed.map(|(_, bonus)| i128::from(bonus)).sum::<i128>(),
                Vec::new(),
            )
        }
        Form::Biobjective(_) | Form::Multiobjective(_) => (profit, each()),
        Form::MaxMin(_) => least(each()),
        Form::Sharing(shares) => {
            let mut sums = vec![0; shares.names.len()];
            for item in (0..x.len()).filter(|&item| x[item] > 0) {
                sums[shares.of_item[item] as usize] += instance.profits()[item];
            }
            least(sums)
        }
        Form::Ratio(ratio) => {
            let cost = ratio.base() + total(ratio.costs.values(), x) as i64;
            (
                ratio.value(profit, cost).into(),
                vec![profit as Profit, cost],
            )
        }
    }
}

fn check_by_count(
    weights: &Column,
    capacities: &[Decimal],
    count: usize,
    x: &[u64],
) -> Result<i128, Violation> {
    require!(
        count <= capacities.len(),
        "{count} items are packed, but there is a capacity only for up to {}",
        capacities.len()
    );
    let load = total(weights.values(), x);
    if let Some(&limit) = capacities[..count].last() {
        let weight = weights.unscale(load);
        require!(
            weight <= limit,
            "the weight {weight} exceeds the capacity {limit} for {}",
            counted(count, "item")
        );
    }
    Ok(load)
}

/// Cannot overflow: the column's absolute sum is below 2^62 and each count below 2^64.
pub(super) fn total(column: &[i64], x: &[u64]) -> i128 {
    column
        .iter()
        .zip(x)
        .map(|(&value, &taken)| i128::from(value) * i128::from(taken))
        .sum()
}

fn check_copies(instance: &Instance, x: &[u64]) -> Result<(), Violation> {
    let copies = instance.copies();
    for (item, &taken) in x.iter().enumerate() {
        if let Copies::UpTo(most) = copies.get(item).copied().unwrap_or(Copies::UpTo(1)) {
            require!(
                taken <= most,
                "{} is taken {taken} times, but at most {most} are allowed",
                instance.item_label(item)
            );
        }
    }
    for (&item, &Allowed { least, most }) in instance.pins() {
        let (label, taken) = (instance.item_label(item), counted(x[item], "time"));
        require!(
            x[item] >= least,
            "{label} is taken {taken}, but at least {least} must be"
        );
        require!(
            x[item] <= most,
            "{label} is taken {taken}, but at most {most} are allowed"
        );
    }
    Ok(())
}

/// With the first item of a link taken, the second must be taken too or, if they `exclude` each other, must not be.
fn check_links(
    instance: &Instance,
    links: &[Link],
    x: &[u64],
    exclude: bool,
) -> Result<(), Violation> {
    for [one, other] in links.iter().map(|link| link.map(|item| item as usize)) {
        require!(
            x[one] == 0 || (x[other] == 0) == exclude,
            "{} is taken {} {}, which it {}",
            instance.item_label(one),
            if exclude { "with" } else { "without" },
            instance.item_label(other),
            if exclude { "excludes" } else { "requires" }
        );
    }
    Ok(())
}

fn check_rule(rule: &Rule, index: usize, x: &[u64]) -> Result<(), Violation> {
    let terms = rule
        .terms(x.len())
        .map(|(item, weight)| i128::from(weight) * i128::from(x[item as usize]));
    let sum = Decimal::new(terms.sum::<i128>(), rule.places());
    let (min, max) = (rule.min.unwrap_or(sum), rule.max.unwrap_or(sum));
    require!(
        sum >= min,
        "{} comes to {sum}, below its least of {min}",
        quoted(&rule.label(index))
    );
    require!(
        sum <= max,
        "{} comes to {sum}, above its most of {max}",
        quoted(&rule.label(index))
    );
    Ok(())
}

fn check_count(count: Count, x: &[u64]) -> Result<(), Violation> {
    let packed = x.iter().copied().fold(0, u64::saturating_add);
    match count {
        Count::AtLeast(k) => require!(
            packed >= k,
            "{packed} items are packed, but at least {k} must be"
        ),
        Count::AtMost(k) => require!(
            packed <= k,
            "{packed} items are packed, but at most {k} are allowed"
        ),
        Count::Exactly(k) => require!(
            packed == k,
            "{packed} items are packed, but exactly {k} must be"
        ),
    }
    Ok(())
}

fn check_groups(groups: &Groups, x: &[u64]) -> Result<(), Violation> {
    let mut chosen = vec![0_u128; groups.names.len()];
    for (&group, &taken) in groups.of_item.iter().zip(x) {
        chosen[group as usize] += u128::from(taken);
    }
    for (group, &count) in chosen.iter().enumerate() {
        require!(
            count == 1 || (count == 0 && groups.optional[group]),
            "group {} has {count} items chosen",
            quoted(&groups.names[group])
        );
    }
    Ok(())
}

/// The row's load. `place` names the row for a message.
fn check_row(row: &Row, x: &[u64], place: impl Fn() -> String) -> Result<i128, Violation> {
    let load = total(row.weights.values(), x);
    let (weight, limit) = (row.weights.unscale(load), row.limit);
    match row.sense {
        Sense::AtMost => require!(
            weight <= limit,
            "the weight {weight} exceeds the capacity {limit}{}",
            place()
        ),
        Sense::Exactly => require!(
            weight == limit,
            "the weight {weight} is not exactly {limit}{}",
            place()
        ),
        Sense::AtLeast => require!(
            weight >= limit,
            "the weight {weight} falls short of the demand {limit}{}",
            place()
        ),
    }
    Ok(load)
}

fn check_bins(
    instance: &Instance,
    weights: &Column,
    capacities: &[Decimal],
    x: &[u64],
    bins: &[u32],
) -> Result<Vec<i128>, Violation> {
    require!(
        bins.len() == x.len(),
        "`bins` has {} entries for {}",
        bins.len(),
        counted(x.len(), "item")
    );
    let mut loads = vec![0_i128; capacities.len()];
    for (item, (&bin, &taken)) in bins.iter().zip(x).enumerate() {
        require!(
            bin as usize <= loads.len(),
            "{} is in knapsack {bin}, which does not exist",
            instance.item_label(item)
        );
        require!(
            (bin > 0) == (taken > 0),
            "`x` and `bins` disagree on {}",
            instance.item_label(item)
        );
        if bin > 0 {
            loads[bin as usize - 1] += i128::from(weights.values()[item]);
        }
    }
    for (index, (&load, &limit)) in loads.iter().zip(capacities).enumerate() {
        let weight = weights.unscale(load);
        require!(
            weight <= limit,
            "the weight {weight} exceeds the capacity {limit} of knapsack {}",
            index + 1
        );
    }
    Ok(loads)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Model;

    fn verdict(model: Model, x: &[u64], bins: &[u32]) -> Result<Profit, String> {
        let solution = Solution {
            bins: bins.to_vec(),
            ..x.to_vec().into()
        };
        check(&model.finish().unwrap(), &solution)
            .map(|totals| totals.value)
            .map_err(|why| why.0)
    }

    fn base() -> Model {
        Model::binary(vec![6, 5, 8], vec![2, 3, 6], 8)
    }

    #[test]
    fn right_answers_are_valued() {
        assert_eq!(verdict(base(), &[1, 0, 1], &[]), Ok(14));
        let quadratic = base().with_pairs(vec![[0, 2], [0, 1]], vec![7, 100]);
        assert_eq!(verdict(quadratic, &[1, 0, 1], &[]), Ok(21));
    }

    #[test]
    fn each_kind_of_wrong_answer_is_named() {
        let groups = Groups {
            of_item: vec![0, 0, 1],
            names: vec!["a".into(), "b".into()],
            optional: vec![false; 2],
        };
        let two_bins = || base().with_knapsacks(vec![4.into(), 6.into()]);
        let cases = [
            (verdict(base(), &[0, 1, 1], &[]), "exceeds the capacity"),
            (verdict(base(), &[1, 0], &[]), "2 entries"),
            (verdict(base(), &[2, 0, 0], &[]), "taken 2 times"),
            (
                verdict(base().with_sense(Sense::Exactly), &[1, 1, 0], &[]),
                "not exactly",
            ),
            (
                verdict(base().with_sense(Sense::AtLeast), &[1, 1, 0], &[]),
                "falls short",
            ),
            (
                verdict(
                    base().with(Constraint::Count(Count::AtMost(1))),
                    &[1, 1, 0],
                    &[],
                ),
                "at most 1",
            ),
            (
                verdict(
                    base().with(Constraint::Count(Count::Exactly(2))),
                    &[1, 0, 0],
                    &[],
                ),
                "exactly 2",
            ),
            (
                verdict(base().with(Constraint::Groups(groups)), &[1, 0, 0], &[]),
                "group `b`",
            ),
            (verdict(two_bins(), &[1, 1, 0], &[1, 1, 0]), "of knapsack 1"),
            (verdict(two_bins(), &[1, 1, 0], &[1, 0, 0]), "disagree"),
            (
                verdict(two_bins(), &[1, 0, 0], &[3, 0, 0]),
                "does not exist",
            ),
        ];
        for (verdict, cause) in cases {
            assert!(
                verdict.as_ref().is_err_and(|why| why.contains(cause)),
                "{verdict:?} lacks {cause}"
            );
        }
    }
}
