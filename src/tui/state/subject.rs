//! The instance on show, and where it came from.

use super::Edit;
use crate::model::{ModelError, RuleId};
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
        reading: Box<ReadOptions>,
        instances: Arc<[Arc<Instance>]>,
        place: usize,
    },
    Recipe(Recipe),
    Trace(PathBuf),
    /// Changed in the explorer, and not saved since.
    Edited,
}

#[derive(Clone, Debug)]
pub struct Subject {
    pub instance: Arc<Instance>,
    pub origin: Origin,
    /// Sentences that open "What happened".
    pub remarks: Vec<String>,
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
        Ok(Self {
            instance,
            origin: Origin::Edited,
            remarks: Vec::new(),
            switched_off,
            ..self.clone()
        })
    }

    pub fn rules_of(&self, text: &str) -> Result<Vec<crate::model::Rule>, String> {
        Err(text.into())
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
