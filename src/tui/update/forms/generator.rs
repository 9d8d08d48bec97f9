//! The generator form.

use super::show;
use crate::cli::limits::whole;
use crate::generate::{Recipe, classes};
use crate::tui::state::{App, Field, Form, Purpose, Source};
use crate::tui::update::{runs, touring};

/// The most items drawn for the preview.
const PREVIEWED: usize = 1_500;
const SEED: usize = 4;

pub fn generator(app: &mut App) {
    let recipe = app.subject.recipe().unwrap_or(Recipe {
        items: 1000,
        ..Recipe::new("uncorrelated")
    });
    let fields = vec![
        Field::one_of("class", &recipe.class, classes().map(|class| class.name)),
        Field::new("items", recipe.items),
        Field::optional("range", recipe.range, ""),
        Field::optional("fill", recipe.fill, "the class's own"),
        Field::new("seed", recipe.seed),
        Field::optional("m", recipe.constraints, ""),
    ];
    show(app, Form::new("Generate", Purpose::Generate, fields, ""));
}

fn recipe(form: &Form) -> Result<Recipe, String> {
    let [class, items, range, fill, seed, constraints] = &form.fields[..] else {
        return Err("the form is incomplete".into());
    };
    let counts = Recipe::new(class.text())
        .find_class()
        .is_ok_and(|class| class.constraints.is_some());
    Ok(Recipe {
        class: class.text().to_owned(),
        items: items.read(whole)?,
        range: range.read_optional(whole)?,
        fill: fill
            .read_optional(|text| text.parse().map_err(|_| "expected a share, such as 0.5"))?,
        seed: seed.read(whole)?,
        constraints: constraints.read_optional(whole)?.filter(|_| counts),
    })
}

/// Describes the class, and draws a preview.
pub fn follow(app: &mut App, form: &mut Form) {
    if let Ok(class) = Recipe::new(form.fields[0].text()).find_class() {
        form.note = format!("{}.\n\nProblem: {}.", class.summary, class.problem);
        form.fields[2].placeholder = class
            .default_range
            .map_or("not used".into(), |range| range.to_string());
        form.fields[5].placeholder = class
            .constraints
            .map_or("not used".into(), |(what, count)| format!("{count} {what}"));
    }
    let recipe = recipe(form);
    app.previewer.start(move |post| {
        let instance = recipe.and_then(|recipe| {
            Recipe {
                items: recipe.items.min(PREVIEWED),
                ..recipe
            }
            .generate()
            .map_err(|why| why.to_string())
        });
        post.send(instance.map(|instance| {
            instance
                .weights()
                .iter()
                .copied()
                .zip(instance.profits().iter().copied())
                .take(PREVIEWED)
                .collect()
        }));
        Ok(())
    });
}

pub fn next_seed(form: &mut Form) {
    form.fields[SEED] = Field::new(
        "seed",
        form.fields[SEED]
            .read(whole::<u64>)
            .map_or(1, |seed| seed.wrapping_add(1)),
    );
}

pub fn submit(app: &mut App, form: &Form) -> Result<(), String> {
    let recipe = recipe(form)?;
    recipe.check().map_err(|why| why.to_string())?;
    touring::leave(app);
    runs::open(app, Source::Recipe(recipe).into());
    Ok(())
}
