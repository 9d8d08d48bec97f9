//! Which field is the profit, the weight or the capacity: as the flags say, or else by its name.

use crate::formats::obey::{number_flags, refusal};
use crate::formats::{Flag, ReadError, ReadOptions, joined};
use crate::model::text::{quoted, unknown};

/// Names as [`plain`] leaves them. A later list is tried only if no field has a name of an earlier one.
pub type Names = &'static [&'static [&'static str]];

const PROFIT: Names = &[
    &["profit"],
    &["value", "benefit", "val", "p", "v"],
    &[
        "utility", "utilitie", "gain", "worth", "reward", "revenue", "score", "point", "rating",
        "npv",
    ],
    &["c"],
];
const WEIGHT: Names = &[
    &["weight"],
    &["w", "wt", "size", "mas", "masse"],
    &["cost", "volume"],
    &["a"],
];
const NAME: Names = &[&["name"], &["", "label", "title"], &["id"]];
const COPIES: Names = &[&["copie"], &["quantity", "quantitie", "qty"]];
const GROUP: Names = &[&["group"]];
pub const CAPACITY: Names = &[
    &[
        "capacity",
        "capacitie",
        "knapsackcapacity",
        "maxcapacity",
        "weightcapacity",
        "cap",
    ],
    &[
        "maxweight",
        "weightmax",
        "weightlimit",
        "wtmax",
        "wmax",
        "maxw",
        "maxsize",
        "knapsacksize",
        "budget",
        "limit",
    ],
    &["c", "w", "b"],
];
pub const COUNT: &[&str] = &["n", "num", "nb", "number", "numberof", "count"];

/// A name in lower case without punctuation, a plural's `s`, or the word "item" or "object".
pub fn plain(name: &str) -> String {
    let letters: String = name
        .chars()
        .take(100)
        .filter(|c| c.is_alphanumeric())
        .collect::<String>()
        .to_lowercase();
    let bare = ["items", "item", "objects", "object", "obj"]
        .iter()
        .fold(letters, |name, word| name.replace(word, ""));
    bare.trim_end_matches('s').to_owned()
}

/// The field that a flag names, in any case if none has exactly that name.
pub fn position(names: &[&str], wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| *name == wanted);
    exact.or_else(|| {
        names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(wanted))
    })
}

/// Refuses an `--ignore` that names no field.
pub fn check_ignored(names: &[&str], options: &ReadOptions) -> Result<(), ReadError> {
    match options
        .ignored
        .iter()
        .find(|wanted| position(names, wanted).is_none())
    {
        Some(wanted) => Err(no_such_field(Flag::Ignore(wanted.clone()), names)),
        None => Ok(()),
    }
}

pub fn is_ignored(name: &str, options: &ReadOptions) -> bool {
    options
        .ignored
        .iter()
        .any(|wanted| wanted.eq_ignore_ascii_case(name))
}

fn no_such_field(flag: Flag, names: &[&str]) -> ReadError {
    let (name, wanted) = flag.words();
    ReadError::new(format!(
        "in {name}: {}",
        unknown("field", &wanted, names.iter().copied())
    ))
    .remedied_without(&[flag])
}

/// The fields that have a usual name, all from the first list of names that has any.
pub fn usual(names: &[&str], usual: Names, is_free: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let plain: Vec<String> = names.iter().map(|name| plain(name)).collect();
    let among = |list: &&[&str]| {
        Vec::from_iter(
            (0..names.len()).filter(|&field| is_free(field) && list.contains(&&*plain[field])),
        )
    };
    usual
        .iter()
        .map(among)
        .find(|fields| !fields.is_empty())
        .unwrap_or_default()
}

/// The fields that describe the items, by their places in a list of names.
#[derive(Default)]
pub struct Roles {
    pub profit: Option<usize>,
    pub weights: Vec<usize>,
    pub name: Option<usize>,
    pub copies: Option<usize>,
    pub group: Option<usize>,
}

impl Roles {
    /// `per_item` says which fields have a value for each item.
    pub fn find(
        names: &[&str],
        per_item: &dyn Fn(usize) -> bool,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let given = |wanted: &String, flag: fn(String) -> Flag| match position(names, wanted) {
            Some(field) if is_ignored(names[field], options) => Err(refusal(
                &[flag(wanted.clone())],
                "beside --ignore of that field",
            )),
            Some(field) => Ok(field),
            None if wanted.parse::<usize>().is_ok()
                && number_flags(options).contains(&flag(wanted.clone())) =>
            {
                Err(refusal(
                    &number_flags(options),
                    "to fields, which go by their names",
                ))
            }
            None => Err(no_such_field(flag(wanted.clone()), names)),
        };
        let one = |wanted: &Option<String>, flag| {
            wanted
                .as_ref()
                .map(|wanted| given(wanted, flag))
                .transpose()
        };
        let mut roles = Self {
            profit: one(&options.profit, Flag::Profit)?,
            weights: options
                .weights
                .iter()
                .map(|wanted| given(wanted, Flag::Weight))
                .collect::<Result<_, _>>()?,
            name: one(&options.name, Flag::Name)?,
            copies: one(&options.copies, Flag::Copies)?,
            group: one(&options.group, Flag::Group)?,
        };
        let guess =
            |roles: &Self, known: Option<usize>, usual_names: Names, flag: fn(String) -> Flag| {
                let is_free = |field: usize| {
                    per_item(field) && !roles.has(field) && !is_ignored(names[field], options)
                };
                match usual(names, usual_names, &is_free)[..] {
                    _ if known.is_some() => Ok(known),
                    [] => Ok(None),
                    [field] => Ok(Some(field)),
                    ref several => Err(choice(names, several, flag, "could each be meant")),
                }
            };
        roles.profit = guess(&roles, roles.profit, PROFIT, Flag::Profit)?;
        if roles.weights.is_empty() {
            roles.weights = Vec::from_iter(guess(&roles, None, WEIGHT, Flag::Weight)?);
        }
        roles.copies = guess(&roles, roles.copies, COPIES, Flag::Copies)?;
        roles.group = guess(&roles, roles.group, GROUP, Flag::Group)?;
        roles.name = guess(&roles, roles.name, NAME, Flag::Name)?;
        Ok(roles)
    }

    pub fn has(&self, field: usize) -> bool {
        [self.profit, self.name, self.copies, self.group].contains(&Some(field))
            || self.weights.contains(&field)
    }

    /// For the note, as in "profit `value`, weight `size`".
    pub fn taken(&self, names: &[&str]) -> String {
        let weights = self.weights.iter().map(|&field| ("weight", Some(field)));
        let all = [("profit", self.profit)]
            .into_iter()
            .chain(weights)
            .chain([("copies", self.copies), ("group", self.group)]);
        joined(
            all.filter_map(|(role, field)| Some(format!("{role} {}", quoted(names[field?])))),
            ", ",
        )
    }

    /// The error for a missing profit or weight, which offers the fields that could be it.
    pub fn missing(&self, names: &[&str], is_numeric: &dyn Fn(usize) -> bool) -> Option<ReadError> {
        let (role, flag): (_, fn(String) -> Flag) = match (self.profit, &self.weights[..]) {
            (None, _) => ("profit", Flag::Profit),
            (_, []) => ("weight", Flag::Weight),
            _ => return None,
        };
        let free =
            Vec::from_iter((0..names.len()).filter(|&field| is_numeric(field) && !self.has(field)));
        let mut why = match free[..] {
            [] => ReadError::new("none is left that has a number for each item"),
            _ => choice(names, &free, flag, "could be it"),
        };
        why.cause = format!("no field is named as a {role}; {}", why.cause);
        Some(why)
    }
}

fn choice(names: &[&str], fields: &[usize], flag: fn(String) -> Flag, verb: &str) -> ReadError {
    let fields = &fields[..fields.len().min(10)];
    let listed = joined(fields.iter().map(|&field| quoted(names[field])), " and ");
    let why = ReadError::new(format!(
        "{listed} {verb}; choose with {}",
        flag(String::new()).words().0
    ));
    fields.iter().fold(why, |why, &field| {
        why.remedied_by([flag(names[field].to_owned())])
    })
}
