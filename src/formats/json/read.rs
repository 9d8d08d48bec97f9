//! Reading one instance, a list of them, or one after another.

use super::objective;
use super::rules::{self, Reference, RuleFields};
use crate::formats::obey::PROFIT_THEN_WEIGHT;
use crate::model::{Copies, Direction, Rule};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::VERSION;
use super::items::{Items, Label};
use super::plain::PlainItems;
use crate::formats::ReadError;
use crate::formats::format::{Found, Reading};
use crate::model::text::quoted;
use crate::model::{Column, Constraint, Count, Decimal, Groups, Model, ModelError, Row, Sense};

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "an instance, such as {\"capacity\": 48, \"items\": [..]}"
)]
struct Fields<'a, I> {
    #[serde(rename = "version")]
    _version: Option<Version>,
    name: Option<Label>,
    #[serde(default)]
    headings: crate::model::Headings,
    capacity: Option<Decimal>,
    capacities: Option<Vec<Decimal>>,
    knapsacks: Option<Vec<Decimal>>,
    demand: Option<Decimal>,
    capacity_by_count: Option<Vec<Decimal>>,
    roll: Option<Decimal>,
    objective: Option<objective::Named>,
    base_cost: Option<Decimal>,
    exact_weight: Option<bool>,
    max_items: Option<Decimal>,
    exact_items: Option<Decimal>,
    min_items: Option<Decimal>,
    minimise: Option<bool>,
    #[serde(default)]
    requires: Vec<[Reference; 2]>,
    #[serde(default)]
    conflicts: Vec<[Reference; 2]>,
    #[serde(default)]
    rules: Vec<RuleFields>,
    #[serde(borrow)]
    optional_groups: Option<&'a RawValue>,
    items: I,
    pairs: Option<Vec<(u32, u32, Decimal)>>,
}

/// A version that this release reads.
#[derive(Deserialize)]
#[serde(try_from = "u64")]
struct Version;

impl TryFrom<u64> for Version {
    type Error = String;

    fn try_from(version: u64) -> Result<Self, String> {
        let known = (1..=VERSION).contains(&version);
        known.then_some(Self).ok_or_else(|| {
            format!("the file is version {version}, and this knapscope reads version {VERSION}")
        })
    }
}

pub fn read(text: &str) -> Reading {
    read_as::<PlainItems>(text).or_else(|_| read_as::<Items>(text))
}

fn read_as<I: DeserializeOwned + Into<Items>>(text: &str) -> Reading {
    let all: Vec<Fields<I>> = if text.trim_start().starts_with('[') {
        serde_json::from_str(text)?
    } else {
        serde_json::Deserializer::from_str(text)
            .into_iter()
            .collect::<Result<_, _>>()?
    };
    all.into_iter()
        .map(|fields| fields.into_found().map_err(ReadError::new))
        .collect()
}

impl<I: Into<Items>> Fields<'_, I> {
    fn into_found(self) -> Result<Found, String> {
        let lacks_capacity = !self.has_limit()?;
        let counts = self.counts()?;
        let Items {
            names,
            profits,
            further_profits,
            profitless,
            costs,
            shares,
            mut weights,
            weight_lists,
            copies,
            copies_given,
            pins,
            weightless,
            has_pairs,
            groups,
        } = self.items.into();
        if self.pairs.iter().flatten().any(|&(i, j, _)| i.min(j) == 0) {
            return Err("`pairs` number the items from 1, not from 0".into());
        }
        let parts = objective::Parts {
            named: self.objective,
            base_cost: self.base_cost,
            further_profits,
            shares,
            costs,
            pairs: self.pairs,
        };
        if profitless && self.roll.is_none() {
            return Err("item 1 has no `profit`".into());
        } else if self.roll.is_some()
            && ((!profitless && profits.len() > 0)
                || parts.named.is_some()
                || parts.pairs.is_some())
        {
            return Err(
                "with a `roll` the value is the number of rolls; leave out the profits \
                 and any `objective`"
                    .into(),
            );
        }
        parts.check()?;
        let has_side_rules = !(self.rules.is_empty()
            && self.requires.is_empty()
            && self.conflicts.is_empty()
            && counts.is_empty());
        if weightless && !(lacks_capacity && (has_side_rules || groups.is_some())) {
            return Err("item 1 has no `weight`".into());
        }
        let multidimensional = self.capacities.is_some() || (weight_lists && lacks_capacity);
        let limits = match self.capacities {
            Some(capacities) => capacities,
            None => vec![
                self.capacity
                    .or(self.demand)
                    .or(self.roll)
                    .unwrap_or_default();
                if multidimensional { weights.len() } else { 1 }
            ],
        };
        if profits.len() == 0 {
            weights.resize(limits.len(), Column::default());
        } else if weight_lists != multidimensional {
            return Err(
                "`capacities` and the items' `weights` go together, as do `capacity` and `weight`"
                    .into(),
            );
        } else if weights.len() != limits.len() {
            return Err(format!(
                "there are {} `capacities`, but the items have {} `weights`",
                limits.len(),
                weights.len()
            ));
        }
        let sense = match (
            self.demand.filter(|_| self.capacity.is_none()),
            self.exact_weight,
        ) {
            (Some(_), Some(true)) => {
                return Err("`exact_weight` goes with `capacity`, not with `demand`".into());
            }
            (Some(_), _) => Sense::AtLeast,
            (None, Some(true)) => Sense::Exactly,
            (None, _) => Sense::AtMost,
        };
        let mut groups = groups.map(Groups::from);
        if let Some(optional) = self.optional_groups {
            make_optional(
                groups
                    .as_mut()
                    .ok_or("`optional_groups` needs items with a `group`")?,
                optional.get(),
            )?;
        }
        let mut rows: Vec<Row> = weights
            .into_iter()
            .zip(limits)
            .map(|(weights, limit)| Row {
                sense,
                ..Row::new(weights, limit)
            })
            .collect();
        let unsupported = |one, other| Err(ModelError::unsupported(one, other).to_string());
        let demand_beside_capacity = self.capacity.and(self.demand).map(|demand| Rule {
            name: "demand".into(),
            weights: Some(rows[0].weights.clone()),
            min: Some(demand),
            ..Rule::default()
        });
        let mut model = match (self.knapsacks, sense) {
            _ if weightless => Model::new(profits, Constraint::NoCapacity(rows.remove(0).weights)),
            _ if multidimensional => Model::new(profits, Constraint::Capacities(rows)),
            (Some(_), Sense::Exactly) => return unsupported("`knapsacks`", "`exact_weight`"),
            (Some(capacities), _) => Model::new(
                profits,
                Constraint::Knapsacks {
                    weights: rows.remove(0).weights,
                    capacities,
                },
            ),
            (None, _) => Model::new(profits, Constraint::Weight(rows.remove(0))),
        };
        if let Some(capacities) = self.capacity_by_count {
            if sense == Sense::Exactly {
                return unsupported("`capacity_by_count`", "`exact_weight`");
            }
            model = model.with_capacity_by_count(capacities);
        } else if self.roll.is_some() {
            model = model.with_form(crate::model::Form::Rolls);
        }
        model.name = self.name.map_or_else(String::new, |label| label.0);
        if ![0, model.weight_columns().count()].contains(&self.headings.weights.len()) {
            return Err("`headings` needs one of its `weights` for each weight of an item".into());
        }
        model.headings = self.headings;
        // An item that alone says `"copies": 0` is barred; that does not make the instance a bounded one.
        let only_bars = copies_given < copies.len()
            && copies
                .iter()
                .filter(|&&copies| copies == Copies::UpTo(0))
                .count()
                == copies_given;
        model.items = crate::model::Items {
            names,
            copies,
            pins,
        };
        if only_bars && self.roll.is_none() {
            model.bar_by_copies();
        }
        if self.minimise.unwrap_or(self.demand.or(self.roll).is_some()) {
            model.objective.direction = Direction::Minimise;
        }
        model.constraints.extend(
            groups
                .map(Constraint::Groups)
                .into_iter()
                .chain(counts.into_iter().map(Constraint::Count)),
        );
        let model = rules::add(model, [self.requires, self.conflicts], self.rules)?
            .with_rules(demand_beside_capacity.into_iter().collect());
        let model = parts.added_to(model)?;
        Ok(Found {
            lacks_capacity: lacks_capacity && !weightless,
            taken: if has_pairs {
                PROFIT_THEN_WEIGHT
            } else if self.roll.is_some() {
                "weights as lengths, and copies as the pieces wanted"
            } else {
                "profits and weights as labelled"
            }
            .into(),
            ..model.into()
        })
    }

    fn has_limit(&self) -> Result<bool, String> {
        let lengths = [
            ("capacity", self.capacity.map(|_| 1)),
            ("capacities", self.capacities.as_ref().map(Vec::len)),
            ("knapsacks", self.knapsacks.as_ref().map(Vec::len)),
            ("demand", self.demand.map(|_| 1)),
            (
                "capacity_by_count",
                self.capacity_by_count.as_ref().map(Vec::len),
            ),
            ("roll", self.roll.map(|_| 1)),
        ];
        match lengths
            .into_iter()
            .filter_map(|(name, len)| Some((name, len?)))
            .collect::<Vec<_>>()[..]
        {
            [] => Ok(false),
            [(name, 0)] => Err(format!("`{name}` is empty")),
            [_] | [("capacity", _), ("demand", _)] => Ok(true),
            [(one, _), (other, _), ..] => {
                Err(format!("no solver handles `{one}` together with `{other}`"))
            }
        }
    }

    fn counts(&self) -> Result<Vec<Count>, String> {
        let whole = |number: Decimal| {
            number.to_count().ok_or_else(|| {
                format!("a number of items must be whole and not negative, not {number}")
            })
        };
        let counts = [
            self.max_items.map(|most| whole(most).map(Count::AtMost)),
            self.exact_items
                .map(|count| whole(count).map(Count::Exactly)),
            self.min_items.map(|least| whole(least).map(Count::AtLeast)),
        ];
        counts.into_iter().flatten().collect()
    }
}

fn make_optional(groups: &mut Groups, text: &str) -> Result<(), String> {
    if let Ok(all) = serde_json::from_str(text) {
        groups.optional.fill(all);
        return Ok(());
    }
    let listed: Vec<Label> = serde_json::from_str(text)
        .map_err(|_| "`optional_groups` must be true or a list of groups")?;
    groups
        .make_optional(listed.into_iter().map(|label| label.0))
        .map_or(Ok(()), |name| {
            Err(format!(
                "`optional_groups` names {}, which no item is in",
                quoted(&name)
            ))
        })
}
