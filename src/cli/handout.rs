//! A run's explanations as Markdown.

use crate::formats::{joined, put};
use crate::model::Headed;
use crate::model::RuleId;
use crate::model::text::{counted, grouped, printable};
use crate::model::{Copies, Instance};
use crate::progress::Explanation;
use crate::solvers::Algorithm;

/// A larger instance's items are not listed.
const MOST_ITEMS: usize = 50;

/// The title, the instance and the pseudocode.
pub fn opening(instance: &Instance, algorithm: &Algorithm) -> String {
    let mut text = String::new();
    put!(
        text,
        "# {} on {}\n\n{}. Source: {}.\n",
        algorithm.name,
        escaped(instance.name()),
        algorithm.summary,
        algorithm.citation
    );
    let limits = joined(
        instance
            .limits()
            .take(MOST_ITEMS)
            .enumerate()
            .map(|(index, limit)| escaped(&instance.amount(instance.limited_by(index), limit))),
        "; ",
    );
    let word = if instance.has_rolls() {
        "Roll"
    } else if instance.has_demand() {
        "Demand"
    } else if instance.has_capacity_by_count() {
        "Capacity for 1 item, 2 items and so on"
    } else {
        "Capacity"
    };
    let limits = if instance.has_limit() {
        format!(" {word}: {limits}.")
    } else {
        String::new()
    };
    let limits = limits
        + &instance
            .ratio()
            .map(|ratio| format!(" Base cost: {}.", ratio.base_cost))
            .unwrap_or_default();
    put!(
        text,
        "## The instance\n\nProblem: {}, with {}.{limits}\n",
        instance.problem(),
        counted(instance.item_count(), "item")
    );
    if instance.item_count() <= MOST_ITEMS {
        items(instance, &mut text);
    }
    rules(instance, &mut text);
    put!(text, "## Pseudocode\n\n```text");
    (1..)
        .zip(algorithm.pseudocode.lines())
        .for_each(|(number, line)| put!(text, "{number:>2}  {line}"));
    text + "```\n\n## Steps\n"
}

/// Every rule but the capacities and the groups, which have been shown.
fn rules(instance: &Instance, text: &mut String) {
    let mut ids = instance.rule_ids();
    ids.retain(|id| !matches!(id, RuleId::Limit(_) | RuleId::Group(_)));
    if (1..=MOST_ITEMS).contains(&ids.len()) {
        ids.into_iter()
            .for_each(|id| put!(text, "- {}", escaped(&instance.rule_name(id))));
        text.push('\n');
    } else if !ids.is_empty() {
        put!(text, "It has {}.\n", counted(ids.len(), "further rule"));
    }
}

fn pieces(instance: &Instance, text: &mut String) {
    let own = |column, word: &str| escaped(&instance.own_heading(column).unwrap_or(word.into()));
    let headings = [
        own(Headed::Name, "Item"),
        own(Headed::Weight(0), "Length"),
        own(Headed::Copies, "Quantity"),
    ];
    put!(text, "| {} |\n|---|--:|--:|", headings.join(" | "));
    for (item, length) in instance.weight_column().numbers().enumerate() {
        put!(
            text,
            "| {} | {length} | {} |",
            escaped(&instance.item_label(item)),
            grouped(instance.allowed(item).most)
        );
    }
    text.push('\n');
}

fn items(instance: &Instance, text: &mut String) {
    if instance.has_rolls() {
        return pieces(instance, text);
    }
    let profit = if instance.minimises() {
        "Cost"
    } else {
        "Profit"
    };
    let own = |column, word: &str| escaped(&instance.own_heading(column).unwrap_or(word.into()));
    let mut headings = vec![
        own(Headed::Name, "Item"),
        own(Headed::Profit, profit),
        escaped(
            &instance
                .own_weight_headings(usize::MAX)
                .unwrap_or("Weight".into()),
        ),
    ];
    headings.extend(
        instance
            .copies()
            .first()
            .map(|_| own(Headed::Copies, "Copies")),
    );
    headings.extend(instance.groups().map(|_| own(Headed::Group, "Group")));
    headings.extend(instance.ratio().map(|_| "Cost".into()));
    headings.extend(instance.shares().map(|_| "Share".into()));
    put!(
        text,
        "| {} |\n|---|{}",
        headings.join(" | "),
        "--:|".repeat(headings.len() - 1)
    );
    for (place, item) in instance.items().enumerate() {
        let mut cells = vec![
            escaped(&instance.item_label(place)),
            joined(&item.profits, " / "),
            joined(&item.weights, " / "),
        ];
        cells.extend(instance.copies().get(place).copied().map(|copies| {
            if let Copies::UpTo(most) = copies {
                grouped(most)
            } else {
                "any".into()
            }
        }));
        cells.extend(item.group.as_deref().map(escaped));
        cells.extend(item.cost.map(|cost| cost.to_string()));
        cells.extend(item.share.as_deref().map(escaped));
        put!(text, "| {} |", cells.join(" | "));
    }
    text.push('\n');
}

/// One step, or one of its parts, at a 1-based line of the pseudocode.
pub fn step(one: &Explanation, part: Option<usize>, line: usize) -> String {
    let part = part
        .map(|part| format!(", part {part}"))
        .unwrap_or_default();
    let mut text = format!(
        "\n**Step {}{part}** (line {line}). {}\n",
        grouped(one.step),
        escaped(&one.text)
    );
    if !one.working.is_empty() {
        put!(text, "\n    {}", one.working.join("\n    "));
    }
    text
}

/// Text that means only itself in Markdown.
fn escaped(text: &str) -> String {
    let escape = |letter: char| {
        "\\`*_[]<>|&~$#"
            .contains(letter)
            .then_some('\\')
            .into_iter()
            .chain([letter])
    };
    printable(text).chars().flat_map(escape).collect()
}
