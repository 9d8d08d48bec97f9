//! What a column can hold, and the headings that say so.

use crate::formats::Flag;

/// What a column of a table is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Profit,
    Weight,
    Name,
    Copies,
    Group,
    Capacity,
    Required,
    Requires,
    Excludes,
    /// Named by `--ignore`.
    Ignored,
}

impl Role {
    /// The flag that gives a column this role; none does for the capacity.
    pub fn flag(self) -> Option<fn(String) -> Flag> {
        Some(match self {
            Self::Profit => Flag::Profit,
            Self::Weight => Flag::Weight,
            Self::Name => Flag::Name,
            Self::Copies => Flag::Copies,
            Self::Group => Flag::Group,
            Self::Required => Flag::Required,
            Self::Requires => Flag::Requires,
            Self::Excludes => Flag::Excludes,
            Self::Ignored => Flag::Ignore,
            Self::Capacity => return None,
        })
    }
}

/// How well a heading fits a role; the best is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Usual,
    Other,
    /// One of several words, as in "Expected value".
    Partial,
    Rare,
}

impl Role {
    pub fn word(self) -> &'static str {
        match self {
            Self::Profit => "profit",
            Self::Weight => "weight",
            Self::Name => "name",
            Self::Copies => "copies",
            Self::Group => "group",
            Self::Capacity => "capacity",
            Self::Required => "required",
            Self::Requires => "requires",
            Self::Excludes => "excludes",
            Self::Ignored => "ignored",
        }
    }

    /// Its usual headings, others that count when none of those is there, and rare ones; a bar stands between them.
    fn headings(self) -> [&'static str; 3] {
        match self {
            Self::Profit => [
                "profit|value|benefit",
                "worth|gain|score|utility|npv|return|revenue|points",
                "p|v|val|fee|payoff|reward|income|saving|impact|importance|vote|wert|nutzen|gewinn|valeur|bénéfice|valor|beneficio|valore|waarde",
            ],
            Self::Weight => [
                "weight|cost|size",
                "mass|volume|effort|hours",
                "w|wt|salary|wage|duration|time|days|minutes|investment|gewicht|kosten|poids|coût|cout|peso|costo|coste|custo",
            ],
            Self::Name => [
                "name|item",
                "project|product|title|label|description",
                "job|task|activity|object|feature|player",
            ],
            Self::Copies => [
                "copies|quantity|qty",
                "",
                "piece|pcs|in stock|max copies|max quantity|max qty|quantity available|qty available|number of copies|anzahl|cantidad|quantité",
            ],
            Self::Group => ["group", "", ""],
            Self::Capacity => [
                "capacity|budget|knapsack capacity|max weight|weight limit|max capacity|total budget",
                "",
                "limit",
            ],
            Self::Required => [
                "mandatory|required|compulsory|must have|must do|must take",
                "",
                "",
            ],
            Self::Requires => [
                "requires|needs|depends on|parents|prerequisite|dependency|dependencies|predecessor",
                "",
                "",
            ],
            Self::Excludes => [
                "excludes|conflicts|conflicts with|incompatible with|mutually exclusive with",
                "",
                "",
            ],
            Self::Ignored => [""; 3],
        }
    }

    pub(super) fn fit(self, heading: &str) -> Option<Fit> {
        let among = |list: &str, phrase: &str| {
            list.split_terminator('|')
                .any(|known| known == phrase || phrase.strip_suffix('s') == Some(known))
        };
        let ([usual, others, rare], words) = (self.headings(), words(split_role(heading).0));
        let phrase = words.join(" ");
        let is_partial = || {
            !others.is_empty()
                && words.len() <= 5
                && words
                    .iter()
                    .any(|word| among(usual, word) || among(others, word))
        };
        if among(usual, &phrase) {
            Some(Fit::Usual)
        } else if among(others, &phrase) {
            Some(Fit::Other)
        } else if is_partial() {
            Some(Fit::Partial)
        } else {
            among(rare, &phrase).then_some(Fit::Rare)
        }
    }
}

/// The lower-case words of a label, without what stands in brackets.
pub fn words(label: &str) -> Vec<String> {
    let bare = label.split(['(', '[']).next().unwrap_or_default();
    bare.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The part of a heading that gives its role, and the user's own. They differ in "weight 2: Staff", as we write it.
pub fn split_role(heading: &str) -> (&str, &str) {
    let is_role = |role: &str| {
        let bare = role.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        matches!(bare, "name" | "profit" | "weight" | "copies" | "group")
    };
    heading
        .split_once(": ")
        .filter(|(role, _)| is_role(role))
        .unwrap_or((heading, heading))
}

/// Whether a heading is that of a column which numbers the rows.
pub fn is_identifier(heading: &str) -> bool {
    let words = words(heading);
    let is_last = |word: &str| words.last().is_some_and(|last| last == word);
    heading == "#"
        || ["id", "no", "nr", "index", "code", "key", "ref", "txid"]
            .into_iter()
            .any(is_last)
        || words == ["number"]
}
