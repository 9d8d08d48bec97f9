//! The field `objective`, and the fields of the items that go with it.

use serde::Deserialize;

use crate::model::{Column, Decimal, Form, GroupIndex, Instance, Model, ModelError, Ratio};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Named {
    MaxMin,
    Ratio,
}

/// What a file says of the objective beside the first profits.
pub struct Parts {
    pub named: Option<Named>,
    pub base_cost: Option<Decimal>,
    pub further_profits: Option<Vec<Column>>,
    pub shares: Option<GroupIndex>,
    pub costs: Option<Column>,
    pub pairs: Option<Vec<(u32, u32, Decimal)>>,
}

impl Parts {
    /// Refuses a field whose objective is not named.
    pub fn check(&self) -> Result<(), String> {
        let owned = [
            ("share", self.shares.is_some(), Named::MaxMin, "max-min"),
            ("cost", self.costs.is_some(), Named::Ratio, "ratio"),
            ("base_cost", self.base_cost.is_some(), Named::Ratio, "ratio"),
        ];
        match owned
            .iter()
            .find(|field| field.1 && self.named != Some(field.2))
        {
            Some((field, .., name)) => Err(format!(
                "unknown field `{field}`, unless `objective` is \"{name}\""
            )),
            None => Ok(()),
        }
    }

    pub fn added_to(self, model: Model) -> Result<Model, String> {
        let unsupported = |one, other| Err(ModelError::unsupported(one, other).to_string());
        let is_empty = model.item_count() == 0;
        let form = match (self.named, self.further_profits, self.pairs) {
            (None, None, None) => return Ok(model),
            (Some(_), _, Some(_)) => return unsupported("`pairs`", "`objective`"),
            (None, Some(_), Some(_)) => return unsupported("`pairs`", "`profits`"),
            (None, None, Some(pairs)) => {
                let items = pairs.iter().map(|&(i, j, _)| [i - 1, j - 1]).collect();
                return Ok(
                    model.with_pairs(items, pairs.iter().map(|pair| pair.2).collect::<Column>())
                );
            }
            (None, Some(further), None) if further.is_empty() => {
                return Err("`profits` lists two or more; write a single one as `profit`".into());
            }
            (None, Some(further), None) => return Ok(model.with_further_profits(further)),
            (Some(Named::MaxMin), further, None) => match (further, self.shares) {
                (Some(further), None) => Form::MaxMin(further),
                (None, Some(shares)) => Form::Sharing(shares.into()),
                (None, None) if is_empty => Form::MaxMin(Vec::new()),
                _ => {
                    return Err(
                        "the objective `max-min` needs items with either `profits`, or a \
                     `profit` and a `share`"
                            .into(),
                    );
                }
            },
            (Some(Named::Ratio), Some(_), None) => {
                return unsupported("`profits`", "the objective `ratio`");
            }
            (Some(Named::Ratio), None, None) => {
                let costs = self.costs.or(is_empty.then(Column::default));
                let costs = costs.ok_or("the objective `ratio` needs items with a `cost`")?;
                Form::Ratio(Ratio::new(costs, self.base_cost.unwrap_or_default()))
            }
        };
        Ok(model.with_form(form))
    }
}

/// The field of the items that a text for `objective` brings with it, if that text is ours or a slip for ours.
/// Other programs' files have an `objective` too, such as "maximize".
pub fn item_field(objective: &str) -> Option<&'static str> {
    let typed = objective
        .chars()
        .take(60)
        .collect::<String>()
        .to_lowercase();
    let is_near = |own: &str| strsim::damerau_levenshtein(own, &typed) <= 1;
    [("max-min", "share"), ("ratio", "cost")]
        .into_iter()
        .find(|(own, _)| is_near(own))
        .map(|(_, field)| field)
}

/// What the objective adds to the instance's own fields.
pub fn written(instance: &Instance) -> Option<String> {
    match &instance.objective().form {
        Form::MaxMin(_) | Form::Sharing(_) => Some("\"objective\": \"max-min\"".into()),
        Form::Ratio(ratio) => Some(format!(
            "\"objective\": \"ratio\", \"base_cost\": {}",
            ratio.base_cost
        )),
        Form::Linear
        | Form::Quadratic(_)
        | Form::Biobjective(_)
        | Form::Multiobjective(_)
        | Form::Rolls => None,
    }
}
