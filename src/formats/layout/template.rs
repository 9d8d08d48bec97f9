//! The words of a template.

use crate::model::text::{counted, unknown};

const MOST_WORDS: usize = 1000;

/// What one of an item's numbers is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Profit,
    Weight,
    Copies,
    Skip,
}

impl Role {
    pub fn described(self) -> &'static str {
        match self {
            Self::Profit => "a profit",
            Self::Weight => "a weight",
            Self::Copies => "a number of copies",
            Self::Skip => "a number to pass over",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Count,
    Capacity,
    Skip,
    /// These numbers, for one item after another.
    Each(Vec<Role>),
}

pub struct Template {
    pub parts: Vec<Part>,
}

impl Template {
    pub fn parse(text: &str) -> Result<Self, String> {
        let spaced = text
            .to_lowercase()
            .replace(',', " ")
            .replace('(', " ( ")
            .replace(')', " ) ")
            .replace('*', " * ");
        if spaced.split_whitespace().count() > MOST_WORDS {
            return Err("the template is beyond the limit of 1,000 words".into());
        }
        let (mut words, mut parts) = (spaced.split_whitespace(), Vec::new());
        while let Some(word) = words.next() {
            parts.push(match word {
                "n" => Part::Count,
                "capacity" => Part::Capacity,
                "_" => Part::Skip,
                "profits" => Part::Each(vec![Role::Profit]),
                "weights" => Part::Each(vec![Role::Weight]),
                "(" => Part::Each(roles(&mut words)?),
                "profit" | "weight" | "copies" => {
                    return Err(format!("`{word}` belongs inside `( ... )*`"));
                }
                _ => {
                    return Err(unknown(
                        "word",
                        word,
                        ["n", "capacity", "_", "profits", "weights", "( ... )*"],
                    ));
                }
            });
        }
        let template = Self { parts };
        template.validate().map(|()| template)
    }

    fn validate(&self) -> Result<(), String> {
        let times = |wanted: Role| self.roles().filter(|&role| role == wanted).count();
        let parts = |wanted: Part| self.parts.iter().filter(|&part| *part == wanted).count();
        let (weights, capacities) = (times(Role::Weight), parts(Part::Capacity));
        if times(Role::Profit) != 1 || weights == 0 {
            Err("a template needs one profit and a weight for each item, as in 'capacity (profit weight)*'".into())
        } else if parts(Part::Count) > 1 || times(Role::Copies) > 1 {
            Err("`n` and `copies` may each stand only once".into())
        } else if weights > 1 && ![0, weights].contains(&capacities) {
            Err(format!(
                "there are {weights} weights, but `capacity` stands {}",
                counted(capacities, "time")
            ))
        } else {
            Ok(())
        }
    }

    fn roles(&self) -> impl Iterator<Item = Role> {
        self.parts
            .iter()
            .flat_map(|part| {
                if let Part::Each(roles) = part {
                    roles.as_slice()
                } else {
                    &[]
                }
            })
            .copied()
    }

    /// How many numbers it takes for each item.
    pub fn per_item(&self) -> usize {
        self.roles().count()
    }

    /// How many it takes beside those.
    pub fn fixed(&self) -> usize {
        self.parts
            .iter()
            .filter(|part| !matches!(part, Part::Each(_)))
            .count()
    }

    /// Whether `n` comes before all of the items' numbers.
    pub fn counts_first(&self) -> bool {
        self.parts
            .iter()
            .find(|part| matches!(part, Part::Count | Part::Each(_)))
            == Some(&Part::Count)
    }

    /// The number of items with which it takes exactly so many numbers.
    pub fn count_for(&self, numbers: usize) -> Option<usize> {
        let of_items = numbers.checked_sub(self.fixed()).filter(|&left| left > 0)?;
        of_items
            .is_multiple_of(self.per_item())
            .then(|| of_items / self.per_item())
    }
}

/// The words after an opening bracket, up to `)*`.
fn roles<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<Vec<Role>, String> {
    let mut roles = Vec::new();
    loop {
        roles.push(match words.next() {
            Some("profit") => Role::Profit,
            Some("weight") => Role::Weight,
            Some("copies") => Role::Copies,
            Some("_") => Role::Skip,
            Some(")") if !roles.is_empty() && words.next() == Some("*") => return Ok(roles),
            Some(")") | None => {
                return Err("expected an item's numbers between `(` and `)*`".into());
            }
            Some(word) => {
                return Err(unknown(
                    "word in brackets",
                    word,
                    ["profit", "weight", "copies", "_"],
                ));
            }
        });
    }
}
