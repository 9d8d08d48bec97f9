//! The forms that add or change an item, or change the capacity.

use super::show;
use crate::cli::limits::whole;
use crate::formats::Typed;
use crate::model::Headed;
use crate::model::{Copies, Decimal};
use crate::tui::state::{App, Edit, Field, Form, Purpose, Source};
use crate::tui::update::editing;
use crate::tui::update::{runs, touring};

const MOST_FIELDS: usize = 500;
const NOTE: &str = "Enter solves again, and u undoes. The file stays as it is; w saves a copy.";

/// One field for each value, under the user's heading or else numbered if there are several.
fn numbered(
    name: &str,
    values: Vec<Decimal>,
    own: impl Fn(usize) -> Option<String>,
) -> impl Iterator<Item = Field> {
    let several = values.len() > 1;
    (0..MOST_FIELDS).zip(values).map(move |(index, value)| {
        let ours = || {
            if several {
                format!("{name} {}", index + 1)
            } else {
                name.into()
            }
        };
        Field::new(own(index).unwrap_or_else(ours), value)
    })
}

fn numbers(fields: &[Field]) -> Result<Vec<Decimal>, String> {
    fields
        .iter()
        .map(|field| {
            field.read(|text| {
                text.parse::<Typed>()
                    .map_err(|why| why.to_string())?
                    .by_point()
            })
        })
        .collect()
}

/// Edits the selected item or, if `is_new`, adds one that begins as a copy of it.
pub fn item(app: &mut App, is_new: bool) {
    let (Some(item), instance) = (app.workbench.item(), app.subject.whole()) else {
        return editing::begin(app);
    };
    let profits = instance
        .objective()
        .columns()
        .filter(|_| !instance.has_rolls())
        .map(|column| column.get(item))
        .collect();
    let weights = instance
        .weight_columns()
        .filter(|_| instance.has_weights())
        .map(|column| column.get(item))
        .collect();
    let copies = instance.copies().get(item).map(|copies| {
        Field::optional(
            "copies",
            if let Copies::UpTo(most) = copies {
                Some(most)
            } else {
                None
            },
            "unlimited",
        )
    });
    let name = Field::optional("name", instance.item_name(item).filter(|_| !is_new), "none");
    let fields = numbered("profit", profits, |index| {
        instance.own_heading(Headed::Profit).filter(|_| index == 0)
    })
    .chain(
        instance
            .ratio()
            .map(|ratio| Field::new("cost", ratio.costs.get(item))),
    )
    .chain(numbered("weight", weights, |index| {
        instance.own_heading(Headed::Weight(index))
    }))
    .chain(copies)
    .chain([name])
    .collect();
    let title = match (is_new, instance.group_name(item)) {
        (true, Some(group)) => format!("Add an item to group {group}"),
        (true, None) => instance
            .share_name(item)
            .map_or("Add an item".into(), |share| {
                format!("Add an item to share {share}")
            }),
        (false, _) => format!("Edit {}", instance.item_label(item)),
    };
    show(
        app,
        Form::new(&title, Purpose::Item { item, is_new }, fields, NOTE),
    );
}

pub fn delete_item(app: &mut App) {
    if let Some(item) = app.workbench.item() {
        edit(app, Edit::Delete(item));
        app.toast = Some(format!(
            "Deleted {}; u undoes.",
            app.subject.instance.item_label(item)
        ));
    }
}

pub fn submit_item(app: &mut App, form: &Form, item: usize, is_new: bool) -> Result<(), String> {
    let instance = &app.subject.instance;
    let profits = usize::from(!instance.has_rolls()) + instance.further_columns().count();
    let (profits, rest) = form.fields.split_at(profits.min(MOST_FIELDS));
    let (weights, rest) = rest.split_at(instance.weight_columns().count().min(MOST_FIELDS));
    let copies = rest
        .first()
        .filter(|_| !instance.copies().is_empty())
        .map(|field| field.read_optional(whole))
        .transpose()?;
    let copies = copies.map(|most| most.map_or(Copies::Unlimited, Copies::UpTo));
    let change = Edit::Item {
        item: if is_new {
            app.subject.instance.item_count()
        } else {
            item
        },
        name: form.fields.last().map_or("", Field::text).to_owned(),
        profits: numbers(profits)?,
        weights: numbers(weights)?,
        copies,
    };
    edit(
        app,
        if is_new {
            Edit::Add(item, Box::new(change))
        } else {
            change
        },
    );
    Ok(())
}

pub fn limits(app: &mut App) {
    let instance = app.subject.whole();
    if !instance.has_limit() {
        app.toast = Some("This instance has rules in place of a capacity; v lists them.".into());
        return;
    }
    let values = instance.limits().collect();
    let name = if instance.has_rolls() {
        "roll"
    } else if instance.has_demand() {
        "demand"
    } else {
        "capacity"
    };
    let fields = numbered(name, values, |index| {
        instance
            .own_heading(Headed::Weight(index))
            .filter(|_| !instance.has_knapsacks() && !instance.has_capacity_by_count())
            .or_else(|| {
                instance
                    .has_capacity_by_count()
                    .then(|| format!("for {}", crate::model::text::counted(index + 1, "item")))
            })
    })
    .collect();
    show(
        app,
        Form::new(&format!("Edit the {name}"), Purpose::Limits, fields, NOTE),
    );
}

pub fn submit_limits(app: &mut App, form: &Form) -> Result<(), String> {
    edit(app, Edit::Limits(numbers(&form.fields)?));
    Ok(())
}

pub fn edit(app: &mut App, edit: Edit) {
    touring::leave(app);
    runs::open(
        app,
        Source::Edit(Box::new(app.subject.clone()), edit).into(),
    );
}
