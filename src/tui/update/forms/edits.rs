//! The forms that change an item or the capacity.

use super::show;
use crate::cli::limits::whole;
use crate::formats::Typed;
use crate::model::{Copies, Decimal};
use crate::tui::state::{App, Edit, Field, Form, Purpose, Source};
use crate::tui::update::{runs, touring};

const MOST_FIELDS: usize = 500;
const NOTE: &str = "Enter solves again, and u undoes. The file stays as it is; w saves a copy.";

/// One field for each value, numbered if there are several.
fn numbered(name: &str, values: Vec<Decimal>) -> impl Iterator<Item = Field> {
    let several = values.len() > 1;
    (1..=MOST_FIELDS).zip(values).map(move |(number, value)| {
        Field::new(
            if several {
                format!("{name} {number}")
            } else {
                name.into()
            },
            value,
        )
    })
}

fn numbers(form: &Form, name: &str) -> Result<Vec<Decimal>, String> {
    form.fields
        .iter()
        .filter(|field| field.name.starts_with(name))
        .map(|field| {
            field.read(|text| {
                text.parse::<Typed>()
                    .map_err(|why| why.to_string())?
                    .by_point()
            })
        })
        .collect()
}

pub fn item(app: &mut App) {
    let (Some(item), instance) = (app.workbench.item(), &app.subject.instance) else {
        return;
    };
    let profits = instance
        .objective()
        .columns()
        .map(|column| column.get(item))
        .collect();
    let weights = instance
        .weight_columns()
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
    let fields = numbered("profit", profits)
        .chain(numbered("weight", weights))
        .chain(copies)
        .collect();
    show(
        app,
        Form::new(
            &format!("Edit {}", app.subject.instance.item_label(item)),
            Purpose::Item(item),
            fields,
            NOTE,
        ),
    );
}

pub fn submit_item(app: &mut App, form: &Form, item: usize) -> Result<(), String> {
    let copies = form
        .fields
        .iter()
        .find(|field| field.name == "copies")
        .map(|field| field.read_optional(whole))
        .transpose()?;
    let copies = copies.map(|most| most.map_or(Copies::Unlimited, Copies::UpTo));
    edit(
        app,
        Edit::Item {
            item,
            profits: numbers(form, "profit")?,
            weights: numbers(form, "weight")?,
            copies,
        },
    );
    Ok(())
}

pub fn limits(app: &mut App) {
    let instance = &app.subject.instance;
    let values = instance.limits().collect();
    let name = if instance.has_demand() {
        "demand"
    } else {
        "capacity"
    };
    show(
        app,
        Form::new(
            &format!("Edit the {name}"),
            Purpose::Limits,
            numbered(name, values).collect(),
            NOTE,
        ),
    );
}

pub fn submit_limits(app: &mut App, form: &Form) -> Result<(), String> {
    edit(app, Edit::Limits(numbers(form, "")?));
    Ok(())
}

fn edit(app: &mut App, edit: Edit) {
    touring::leave(app);
    runs::open(app, Source::Edit(app.subject.instance.clone(), edit).into());
}
