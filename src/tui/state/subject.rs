//! The instance on show, and where it came from.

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
        }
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
