//! The fields `requires`, `conflicts` and `rules`, in which an item goes by its name or its 1-based number.

use serde::Deserialize;

use super::items::Label;
use crate::formats::joined;
use crate::model::text::to_json;
use crate::model::{Decimal, ItemIndex, Link, Model, Rule};

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected an item's name, or its number from 1")]
pub enum Reference {
    Number(u64),
    Name(String),
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a rule, such as {\"items\": [1, 2], \"max\": 1}"
)]
pub struct RuleFields {
    name: Option<Label>,
    items: Option<Vec<Reference>>,
    weights: Option<Vec<Decimal>>,
    min: Option<Decimal>,
    max: Option<Decimal>,
}

/// Adds the `requires`, the `conflicts` and the `rules` to a model that has its items.
pub fn add(
    model: Model,
    [requires, conflicts]: [Vec<[Reference; 2]>; 2],
    rules: Vec<RuleFields>,
) -> Result<Model, String> {
    if requires.is_empty() && conflicts.is_empty() && rules.is_empty() {
        return Ok(model);
    }
    let index = ItemIndex::new(&model);
    let find = |field: &str, reference: &Reference| {
        let found = match reference {
            Reference::Number(number) => index.numbered(*number),
            Reference::Name(name) => index.find(name),
        };
        found
            .map(|item| item as u32)
            .map_err(|why| format!("in `{field}`: {why}"))
    };
    let links = |field: &str, all: &[[Reference; 2]]| -> Result<Vec<Link>, String> {
        all.iter()
            .map(|[one, other]| Ok([find(field, one)?, find(field, other)?]))
            .collect()
    };
    let rule = |fields: RuleFields| {
        let items = fields.items.map(|items| {
            items
                .iter()
                .map(|item| find("rules", item))
                .collect::<Result<_, _>>()
        });
        Ok(Rule {
            name: fields.name.map_or_else(String::new, |label| label.0),
            items: items.transpose()?,
            weights: fields.weights.map(|weights| weights.into_iter().collect()),
            min: fields.min,
            max: fields.max,
        })
    };
    let (requires, conflicts) = (
        links("requires", &requires)?,
        links("conflicts", &conflicts)?,
    );
    let rules = rules.into_iter().map(rule).collect::<Result<_, String>>()?;
    Ok(model
        .with_requires(requires)
        .with_conflicts(conflicts)
        .with_rules(rules))
}

fn reference(index: &ItemIndex, item: u32) -> String {
    index
        .unique_name(item as usize)
        .map_or_else(|| (item + 1).to_string(), to_json)
}

pub fn written_links(model: &Model, links: &[Link]) -> String {
    let index = ItemIndex::new(model);
    joined(
        links.iter().map(|&[one, other]| {
            format!("[{}, {}]", reference(&index, one), reference(&index, other))
        }),
        ", ",
    )
}

/// `gap` stands before each rule.
pub fn written_rules(model: &Model, rules: &[Rule], gap: &str) -> String {
    let index = ItemIndex::new(model);
    let written = |rule: &Rule| {
        let fields = [
            (!rule.name.is_empty()).then(|| format!("\"name\": {}", to_json(&rule.name))),
            rule.items.as_ref().map(|items| {
                format!(
                    "\"items\": [{}]",
                    joined(items.iter().map(|&item| reference(&index, item)), ", ")
                )
            }),
            rule.weights
                .as_ref()
                .map(|weights| format!("\"weights\": [{}]", joined(weights.numbers(), ", "))),
            rule.min.map(|min| format!("\"min\": {min}")),
            rule.max.map(|max| format!("\"max\": {max}")),
        ];
        format!("{gap}{{{}}}", joined(fields.into_iter().flatten(), ", "))
    };
    joined(rules.iter().map(written), ",")
}
