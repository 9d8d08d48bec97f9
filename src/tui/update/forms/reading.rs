//! The form that asks for what a file leaves open, as a flag would settle it on the command line.

use super::show;
use crate::formats::{Blanks, DecimalMark, Setting, Totals, Typed};
use crate::tui::state::{App, Field, Form, Opening, Purpose, Source};
use crate::tui::update::runs;

pub fn ask(app: &mut App, opening: Opening, setting: Setting, why: &str) {
    let empty = |name, placeholder| Field::optional(name, None::<&str>, placeholder);
    let either = |name, options: [&'static str; 2]| Field::one_of(name, options[0], options);
    let (title, field) = match setting {
        Setting::Capacity => (
            "What is the capacity?",
            empty(
                "capacity",
                "such as 48; for several constraints, with ; between",
            ),
        ),
        Setting::Profit => (
            "Which column is the profit?",
            empty("profit", "its heading or number"),
        ),
        Setting::Weight => (
            "Which column is the weight?",
            empty("weight", "its heading or number; several with ; between"),
        ),
        Setting::Decimal => (
            "Which is the decimal mark?",
            either("decimal", ["point", "comma"]),
        ),
        Setting::Totals => (
            "Skip the rows that look like totals?",
            either("totals", ["skip", "keep"]),
        ),
        Setting::Blanks => (
            "What about items with an empty cell?",
            either("blanks", ["skip", "zero"]),
        ),
    };
    show(
        app,
        Form::new(title, Purpose::Reading(opening, setting), vec![field], why),
    );
}

pub fn submit(
    app: &mut App,
    form: &Form,
    mut opening: Opening,
    setting: Setting,
) -> Result<(), String> {
    let field = &form.fields[0];
    if field.text().is_empty() {
        return Err(format!("{}: it is empty", field.name));
    }
    if let Source::File { reading, .. } = &mut opening.source {
        match setting {
            Setting::Capacity => {
                reading.capacities = field.read(|text| {
                    text.split(';')
                        .map(|one| one.trim().parse::<Typed>())
                        .collect()
                })?
            }
            Setting::Profit => reading.profit = Some(field.text().to_owned()),
            Setting::Weight => {
                reading.weights = field
                    .text()
                    .split(';')
                    .map(|one| one.trim().to_owned())
                    .collect()
            }
            Setting::Decimal => {
                reading.decimal = Some([DecimalMark::Point, DecimalMark::Comma][field.place()])
            }
            Setting::Totals => reading.totals = Some([Totals::Skip, Totals::Keep][field.place()]),
            Setting::Blanks => reading.blanks = Some([Blanks::Skip, Blanks::Zero][field.place()]),
        }
    }
    runs::open(app, opening);
    Ok(())
}
