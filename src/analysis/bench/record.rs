//! One line of a results file: a solver on an instance.

use crate::formats::{self, Entry};
use crate::model::Order;
use serde::{Deserialize, Serialize};

use super::Measurement;
use crate::model::text::to_json;
use crate::model::{Decimal, Problem};

/// An instance, as far as tables and checks need it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    /// Its file, or its class with the size and range.
    pub source: String,
    pub name: String,
    /// Tells instances apart: a file's place and content, or a recipe.
    pub id: String,
    pub problem: Problem,
    /// Whether less is better, where the problem does not say so.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub minimise: bool,
    /// What its file stores: the optimum, and a digest of the front.
    pub optimum: Option<Decimal>,
    pub front: Option<String>,
}

impl Subject {
    pub fn of(entry: &Entry, source: String, id: String) -> Self {
        let (instance, mut front) = (&entry.instance, entry.front.clone());
        front.order();
        Self {
            source,
            name: instance.name().to_owned(),
            id,
            problem: instance.problem(),
            minimise: instance.minimises() && !instance.problem().minimises(),
            optimum: entry.optimum,
            front: (!front.is_empty()).then(|| digest(&front)),
        }
    }

    /// The id of the instance with this 1-based number in a file.
    pub fn id_in_file(source: &str, number: usize, entry: &Entry) -> Result<String, String> {
        let content = formats::write(std::slice::from_ref(entry), formats::find_format("json")?)?;
        Ok(format!(
            "{source}#{number}#{}",
            digest(&String::from_utf8_lossy(&content))
        ))
    }

    /// Its 1-based number in its file; none if it was generated.
    #[cfg(feature = "terminal")]
    pub fn number_in_file(&self) -> Option<usize> {
        self.id
            .strip_prefix(&self.source)?
            .strip_prefix('#')?
            .split_once('#')?
            .0
            .parse()
            .ok()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// The version of this layout. It comes first, so that a line that was cut short can be recognised.
    pub bench: u32,
    pub instance: Subject,
    /// An algorithm's name, or an outside solver's label.
    pub solver: String,
    /// An outside solver's command.
    pub command: Option<String>,
    /// The limits and whatever else changes a measurement.
    pub settings: String,
    /// Exactly one of these two is present.
    pub result: Option<Measurement>,
    pub error: Option<String>,
}

impl Record {
    pub const VERSION: u32 = 1;
    /// How every line begins.
    pub const OPENING: &str = "{\"bench\":";

    /// Equal for two records of the same run.
    pub fn key(&self) -> String {
        Self::key_of(
            &self.instance.id,
            self.command.as_ref().unwrap_or(&self.solver),
            &self.settings,
        )
    }

    pub fn key_of(id: &str, solver: &str, settings: &str) -> String {
        to_json(&[id, solver, settings])
    }
}

/// The FNV-1a hash of a value's JSON, which is the same in every release.
pub fn digest(value: &(impl Serialize + ?Sized)) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!(
        "{:016x}",
        to_json(value).bytes().fold(0xcbf2_9ce4_8422_2325, step)
    )
}
