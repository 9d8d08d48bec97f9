//! What to generate.

use super::{Class, Parameters, Random, classes};
use crate::model::{ITEM_LIMIT, Instance, text};

const RANGE_LIMIT: i64 = 1_000_000_000_000_000;
const CONSTRAINT_LIMIT: usize = 100_000;

/// Why a recipe gives no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GenerateError(pub(crate) String);

/// A class and its parameters. Start from [`Recipe::new`] and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The class's name, such as `strongly-correlated`.
    pub class: String,
    /// The number of items.
    pub items: usize,
    /// The largest weight drawn; the class's own if absent.
    pub range: Option<i64>,
    /// Selects the instance.
    pub seed: u64,
    /// The capacity as a share of the total weight; the class's own, mostly a half, if absent.
    pub fill: Option<f64>,
    /// The number of constraints, knapsacks or groups, for the classes that have them.
    pub constraints: Option<usize>,
}

impl Recipe {
    /// 100 items of a class, from seed 1.
    pub fn new(class: &str) -> Self {
        Self {
            class: class.to_owned(),
            items: 100,
            range: None,
            seed: 1,
            fill: None,
            constraints: None,
        }
    }

    pub(crate) fn find_class(&self) -> Result<&'static Class, GenerateError> {
        classes()
            .find(|class| class.name == self.class)
            .ok_or_else(|| {
                GenerateError(text::unknown(
                    "class",
                    &self.class,
                    classes().map(|class| class.name),
                ))
            })
    }

    /// Draws the instance.
    ///
    /// # Errors
    /// When the class is unknown or a parameter is beyond its limits.
    pub fn generate(&self) -> Result<Instance, GenerateError> {
        let class = self.find_class()?;
        let model = (class.draw)(&self.parameters(class)?, &mut Random::new(self.seed))?;
        model
            .named(self.instance_name())
            .finish()
            .map_err(|why| GenerateError(why.to_string()))
    }

    /// Whether the class is known and the parameters are within the common limits, without drawing anything.
    #[cfg(feature = "terminal")]
    pub(crate) fn check(&self) -> Result<(), GenerateError> {
        self.parameters(self.find_class()?).map(drop)
    }

    fn parameters(&self, class: &Class) -> Result<Parameters, GenerateError> {
        let range = self.range.or(class.default_range).unwrap_or(1);
        let constraints = self
            .constraints
            .or(class.constraints.map(|(_, default)| default))
            .unwrap_or(1);
        let faults = [
            (
                !(1..=ITEM_LIMIT).contains(&self.items),
                "the number of items must be from 1 to 10,000,000",
            ),
            (
                !(1..=RANGE_LIMIT).contains(&range),
                "the range must be from 1 to 10^15",
            ),
            (
                self.fill.is_some_and(|fill| !(0.0..=1.0).contains(&fill)),
                "the fill must be from 0 to 1",
            ),
            (
                self.constraints.is_some() && class.constraints.is_none(),
                "this class has no use for -m",
            ),
            (
                !(1..=CONSTRAINT_LIMIT).contains(&constraints),
                "-m must be from 1 to 100,000",
            ),
        ];
        match faults.iter().find(|fault| fault.0) {
            Some((_, why)) => Err(GenerateError((*why).to_owned())),
            None => Ok(Parameters {
                items: self.items,
                range,
                constraints,
                fill: self.fill.map(|fill| (fill * 1e6).round() as i64),
            }),
        }
    }

    fn options(&self) -> impl Iterator<Item = (&'static str, &'static str, String)> {
        let options = [
            ("n", "-n", Some(self.items.to_string())),
            ("m", "-m", self.constraints.map(|m| m.to_string())),
            ("r", "--range", self.range.map(|range| range.to_string())),
            ("f", "--fill", self.fill.map(|fill| fill.to_string())),
            ("s", "--seed", Some(self.seed.to_string())),
        ];
        options
            .into_iter()
            .filter_map(|(letter, flag, value)| Some((letter, flag, value?)))
    }

    pub(crate) fn instance_name(&self) -> String {
        self.options()
            .fold(self.class.clone(), |name, (letter, _, value)| {
                format!("{name}-{letter}{value}")
            })
    }

    /// The recipe that has this [name](Self::instance_name).
    #[cfg(feature = "terminal")]
    pub(crate) fn named(name: &str) -> Option<Self> {
        let (class, numbers) = name.rsplit_once("-n")?;
        let (mut recipe, mut parts) = (Self::new(class), numbers.split('-'));
        recipe.items = parts.next()?.parse().ok()?;
        for part in parts {
            match part.split_at_checked(1)? {
                ("m", number) => recipe.constraints = number.parse().ok(),
                ("r", number) => recipe.range = number.parse().ok(),
                ("f", number) => recipe.fill = number.parse().ok(),
                (_, number) => recipe.seed = number.parse().ok()?,
            }
        }
        Some(recipe).filter(|recipe| recipe.instance_name() == name && recipe.find_class().is_ok())
    }

    /// The command that writes this instance.
    #[cfg(feature = "terminal")]
    pub(crate) fn command(&self) -> String {
        self.options().fold(
            format!("knapscope generate {}", self.class),
            |command, (_, flag, value)| format!("{command} {flag} {value}"),
        )
    }
}
