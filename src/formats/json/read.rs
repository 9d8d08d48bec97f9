//! Reading one instance, a list of them, or one after another.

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
    capacity: Option<Decimal>,
    capacities: Option<Vec<Decimal>>,
    knapsacks: Option<Vec<Decimal>>,
    demand: Option<Decimal>,
    exact_weight: Option<bool>,
    max_items: Option<Decimal>,
    exact_items: Option<Decimal>,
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
        let count = self.count()?;
        let Items {
            names,
            profits,
            second_profits,
            mut weights,
            weight_lists,
            copies,
            groups,
        } = self.items.into();
        let multidimensional = self.capacities.is_some() || (weight_lists && lacks_capacity);
        let limits = match self.capacities {
            Some(capacities) => capacities,
            None => vec![
                self.capacity.or(self.demand).unwrap_or_default();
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
        let sense = match (self.demand, self.exact_weight) {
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
        if self.pairs.iter().flatten().any(|&(i, j, _)| i.min(j) == 0) {
            return Err("`pairs` number the items from 1, not from 0".into());
        }
        let mut rows: Vec<Row> = weights
            .into_iter()
            .zip(limits)
            .map(|(weights, limit)| Row::new(weights, limit))
            .collect();
        let unsupported = |one, other| Err(ModelError::unsupported(one, other).to_string());
        let mut model = match (self.knapsacks, sense) {
            (_, Sense::Exactly) if multidimensional => {
                return unsupported("`capacities`", "`exact_weight`");
            }
            _ if multidimensional => Model::new(profits, Constraint::Capacities(rows)),
            (Some(_), Sense::Exactly) => return unsupported("`knapsacks`", "`exact_weight`"),
            (Some(capacities), _) => Model::new(
                profits,
                Constraint::Knapsacks {
                    weights: rows.remove(0).weights,
                    capacities,
                },
            ),
            (None, _) => Model::new(profits, Constraint::Weight(rows.remove(0))).with_sense(sense),
        };
        model.name = self.name.map_or_else(String::new, |label| label.0);
        model.items = crate::model::Items { names, copies };
        model.constraints.extend(
            groups
                .map(Constraint::Groups)
                .into_iter()
                .chain(count.map(Constraint::Count)),
        );
        let model = match (self.pairs, second_profits) {
            (Some(_), Some(_)) => return unsupported("`pairs`", "`profits`"),
            (Some(pairs), None) => model.with_pairs(
                pairs.iter().map(|&(i, j, _)| [i - 1, j - 1]).collect(),
                pairs.iter().map(|pair| pair.2).collect::<Column>(),
            ),
            (None, Some(second)) => model.with_second_profits(second),
            (None, None) => model,
        };
        Ok(Found {
            lacks_capacity,
            ..model.into()
        })
    }

    fn has_limit(&self) -> Result<bool, String> {
        let lengths = [
            ("capacity", self.capacity.map(|_| 1)),
            ("capacities", self.capacities.as_ref().map(Vec::len)),
            ("knapsacks", self.knapsacks.as_ref().map(Vec::len)),
            ("demand", self.demand.map(|_| 1)),
        ];
        match lengths
            .into_iter()
            .filter_map(|(name, len)| Some((name, len?)))
            .collect::<Vec<_>>()[..]
        {
            [] => Ok(false),
            [(name, 0)] => Err(format!("`{name}` is empty")),
            [_] => Ok(true),
            [(one, _), (other, _), ..] => {
                Err(format!("no solver handles `{one}` together with `{other}`"))
            }
        }
    }

    fn count(&self) -> Result<Option<Count>, String> {
        let whole = |number: Decimal| {
            number.to_count().ok_or_else(|| {
                format!("a number of items must be whole and not negative, not {number}")
            })
        };
        match (self.max_items, self.exact_items) {
            (Some(_), Some(_)) => Err("give `max_items` or `exact_items`, not both".into()),
            (Some(most), None) => whole(most).map(Count::AtMost).map(Some),
            (None, exactly) => Ok(exactly.map(whole).transpose()?.map(Count::Exactly)),
        }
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
