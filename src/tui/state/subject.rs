//! The instance on show, and where it came from.

use super::Edit;
use crate::formats::{Table, parse_rule};
use crate::model::{ModelError, RuleId};
use crate::model::{Rule, Solution};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use crate::formats::{ReadOptions, gallery};
use crate::generate::Recipe;
use crate::model::{Instance, Model, Profit};

#[derive(Clone, Debug, Default)]
pub enum Origin {
    /// Nothing has been opened yet.
    #[default]
    Nothing,
    /// A file, standard input or the gallery: all its instances, and the place of this one.
    File {
        path: PathBuf,
        piped: Option<Arc<Vec<u8>>>,
        reading: Box<ReadOptions>,
        instances: Arc<[Arc<Instance>]>,
        place: usize,
    },
    Recipe(Recipe),
    Trace(PathBuf),
    /// Changed in the explorer, and not saved since.
    Edited,
}

/// What a file holds beside an instance.
#[derive(Debug)]
pub struct Extras {
    pub table: Option<Arc<Table>>,
    /// A selection that it records, such as a city's.
    pub selection: Option<Solution>,
}

#[derive(Clone, Debug)]
pub struct Subject {
    pub instance: Arc<Instance>,
    pub origin: Origin,
    /// Sentences that open "What happened".
    pub remarks: Vec<String>,
    /// For each instance of the file, while this one has the items that were read; and its place among them.
    pub extras: Arc<[Extras]>,
    pub place: usize,
    /// While rules are switched off: the instance that has them all, and which they are.
    pub switched_off: Option<(Arc<Instance>, BTreeSet<RuleId>)>,
}

impl Default for Subject {
    fn default() -> Self {
        let empty = Model::binary(Vec::new(), Vec::new(), 0)
            .finish()
            .expect("no items make a valid instance");
        Self::new(empty, Origin::Nothing)
    }
}

impl Subject {
    pub fn new(instance: impl Into<Arc<Instance>>, origin: Origin) -> Self {
        Self {
            instance: instance.into(),
            origin,
            remarks: Vec::new(),
            switched_off: None,
            extras: Arc::default(),
            place: 0,
        }
    }

    /// The instance with every rule switched on.
    pub fn whole(&self) -> &Arc<Instance> {
        self.switched_off
            .as_ref()
            .map_or(&self.instance, |(whole, _)| whole)
    }

    pub fn rules_off(&self) -> BTreeSet<RuleId> {
        self.switched_off
            .as_ref()
            .map(|(_, off)| off.clone())
            .unwrap_or_default()
    }

    /// The result of an edit. The rules that were switched off stay so, unless the edit is of them or deletes an item.
    pub fn edited(&self, edit: &Edit) -> Result<Self, ModelError> {
        let (before, mut off) = (self.whole(), self.rules_off());
        let whole = Arc::new(edit.apply(before)?);
        match edit {
            Edit::Switch(rule) => _ = off.remove(rule) || off.insert(*rule),
            Edit::Delete(_) => off.clear(),
            Edit::DeleteRule(gone) if !off.is_empty() => {
                let names: BTreeSet<String> = off
                    .iter()
                    .filter(|&id| id != gone)
                    .map(|&id| before.rule_name(id))
                    .collect();
                off.retain(|id| {
                    matches!(id, RuleId::Limit(_)) && !matches!(gone, RuleId::Limit(_))
                });
                off.extend(
                    whole
                        .rule_ids()
                        .into_iter()
                        .filter(|&id| names.contains(&whole.rule_name(id))),
                );
            }
            Edit::Count(old, _) => _ = off.remove(&RuleId::Count(*old)),
            _ => {}
        }
        let (instance, switched_off) = match off.is_empty() {
            true => (whole, None),
            false => (
                Arc::new(whole.model().clone().without(&off).finish()?),
                Some((whole, off)),
            ),
        };
        let changes_items = matches!(edit, Edit::Item { .. } | Edit::Add(..) | Edit::Delete(_));
        let extras = if changes_items {
            Arc::default()
        } else {
            Arc::clone(&self.extras)
        };
        Ok(Self {
            extras,
            instance,
            origin: Origin::Edited,
            remarks: Vec::new(),
            switched_off,
            ..self.clone()
        })
    }

    pub fn table(&self) -> Option<&Arc<Table>> {
        self.extras.get(self.place)?.table.as_ref()
    }

    pub fn recorded_selection(&self) -> Option<&Solution> {
        self.extras.get(self.place)?.selection.as_ref()
    }

    /// The rules that a text such as `count per Club <= 3` stands for.
    pub fn rules_of(&self, text: &str) -> Result<Vec<Rule>, String> {
        parse_rule(
            text,
            self.whole(),
            self.table().map(Arc::as_ref),
            &ReadOptions::default(),
        )
        .map_err(|why| why.to_string())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self.origin, Origin::Nothing)
    }

    pub fn is_unsaved(&self) -> bool {
        matches!(self.origin, Origin::Edited)
    }

    /// The instances of this one's file, and its place among them.
    pub fn siblings(&self) -> (&[Arc<Instance>], usize) {
        match &self.origin {
            Origin::File {
                instances, place, ..
            } => (instances, *place),
            _ => (&[], 0),
        }
    }

    /// Another instance of the same file.
    pub fn sibling(&self, wanted: usize) -> Option<Self> {
        let mut other = Self {
            instance: Arc::clone(self.siblings().0.get(wanted)?),
            place: wanted,
            ..self.clone()
        };
        if let Origin::File { place, .. } = &mut other.origin {
            *place = wanted;
        }
        Some(other)
    }

    pub fn exhibit(&self) -> Option<&'static gallery::Exhibit> {
        let Origin::File { path, .. } = &self.origin else {
            return None;
        };
        gallery::find(path.to_str()?.strip_prefix(gallery::PREFIX)?).ok()
    }

    pub fn recipe(&self) -> Option<Recipe> {
        match &self.origin {
            Origin::Recipe(recipe) => Some(recipe.clone()),
            _ => self.exhibit()?.recipe(),
        }
    }

    /// A scaled profit as the user would write it.
    pub fn profit(&self, profit: Profit) -> String {
        self.instance.profit_number(profit).grouped()
    }

    pub fn value(&self, value: Option<Profit>) -> String {
        value.map_or("none".into(), |value| self.profit(value))
    }
}
