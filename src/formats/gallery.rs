//! The built-in instances: small files and recipes from `instances/`, each with a line on what to watch for.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Document, ReadError, ReadOptions, read_document};
use crate::generate::Recipe;
use crate::model::text;

/// What stands before a built-in instance's name where a file is expected.
pub const PREFIX: &str = "gallery:";

const FILES: &[(&str, &str)] = &[
    ("textbook", include_str!("../../instances/textbook.json")),
    ("moeini", include_str!("../../instances/moeini.json")),
    (
        "martello-toth",
        include_str!("../../instances/martello-toth.json"),
    ),
    (
        "hunt-combo",
        include_str!("../../instances/hunt-combo.json"),
    ),
    ("hunt-tree", include_str!("../../instances/hunt-tree.json")),
    ("camping", include_str!("../../instances/camping.json")),
    (
        "greedy-failure",
        include_str!("../../instances/greedy-failure.json"),
    ),
    ("allotment", include_str!("../../instances/allotment.csv")),
    ("projects", include_str!("../../instances/projects.json")),
    (
        "parametric",
        include_str!("../../instances/parametric.json"),
    ),
    ("max-min", include_str!("../../instances/max-min.json")),
    ("ratio", include_str!("../../instances/ratio.json")),
    (
        "collapsing",
        include_str!("../../instances/collapsing.json"),
    ),
    (
        "change-making",
        include_str!("../../instances/change-making.json"),
    ),
    (
        "generalised-assignment",
        include_str!("../../instances/generalised-assignment.json"),
    ),
    ("concave", include_str!("../../instances/concave.json")),
    ("rolls", include_str!("../../instances/rolls.csv")),
];

/// A built-in instance: one of [`FILES`], or else generated from the class of its name.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Exhibit {
    pub name: String,
    /// The algorithm that shows it best.
    pub algorithm: String,
    pub watch: String,
    class: Option<String>,
    items: Option<usize>,
    range: Option<i64>,
    seed: Option<u64>,
    fill: Option<f64>,
    constraints: Option<usize>,
}

pub fn exhibits() -> &'static [Exhibit] {
    static ALL: LazyLock<Vec<Exhibit>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../instances/gallery.json")).unwrap_or_default()
    });
    &ALL
}

pub fn find(name: &str) -> Result<&'static Exhibit, ReadError> {
    let names = exhibits().iter().map(|exhibit| exhibit.name.as_str());
    exhibits()
        .iter()
        .find(|exhibit| exhibit.name == name)
        .ok_or_else(|| ReadError::new(text::unknown("built-in instance", name, names)))
}

impl Exhibit {
    pub fn recipe(&self) -> Option<Recipe> {
        let Self {
            range,
            fill,
            constraints,
            ..
        } = *self;
        let class = self.class.as_ref().unwrap_or(&self.name).clone();
        Some(Recipe {
            class,
            items: self.items?,
            range,
            seed: self.seed.unwrap_or(1),
            fill,
            constraints,
        })
    }

    pub fn open(&self, options: &ReadOptions) -> Result<Document, ReadError> {
        let mut text = FILES
            .iter()
            .find(|(name, _)| *name == self.name)
            .map_or("", |(_, text)| text)
            .to_owned();
        if let Some(recipe) = self.recipe() {
            let instance = recipe
                .generate()
                .map_err(|why| ReadError::new(why.to_string()))?;
            super::json::write_one(&instance, "", &mut text);
        }
        read_document(
            text.as_bytes(),
            &self.name,
            &ReadOptions {
                quiet: true,
                ..options.clone()
            },
        )
    }
}
