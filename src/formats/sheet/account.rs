//! Saying how a sheet was read, and keeping its headings.

use super::amount::is_missing;
use super::body::Body;
use super::formula::{Formula, Inputs};
use super::roles::{Role, split_role};
use crate::formats::joined;
use crate::model::Headings;
use crate::model::headings::unit_of;
use crate::model::text::{counted, quoted};

/// A remark lists at most this many lines.
const MOST_LISTED: usize = 20;

fn listed(lines: &[usize]) -> String {
    let more = if lines.len() > MOST_LISTED {
        " and more"
    } else {
        ""
    };
    format!(
        "line{} {}{more}",
        if lines.len() > 1 { "s" } else { "" },
        joined(lines.iter().take(MOST_LISTED), ", ")
    )
}

impl Body<'_> {
    fn own_heading(&self, place: usize) -> String {
        joined(
            split_role(self.layout.header.text(place))
                .1
                .split_whitespace(),
            " ",
        )
    }

    /// A profit's or a weight's heading with its unit; empty if that is our own `default`.
    pub fn heading(
        &self,
        formula: &Formula,
        inputs: &Inputs,
        factor: i64,
        default: &str,
    ) -> String {
        let Some(place) = formula.plain() else {
            return formula.text.clone();
        };
        let mut heading = self.own_heading(place);
        let below = self
            .units
            .as_ref()
            .filter(|units| !units.kind(place).continues)
            .map_or("", |units| units.cell(place));
        let unit = match (&*(inputs.values)(place).unit, factor) {
            ("", _) if !is_missing(below) => below.trim_matches(['(', ')', '[', ']']),
            ("h:mm:ss", 1) => "h",
            ("h:mm:ss", 60) => "min",
            ("h:mm:ss", _) => "s",
            ("h:mm", 60) => "sixtieths",
            ("h:mm" | "%", _) => "",
            (unit, _) => unit,
        };
        if !unit.is_empty()
            && unit_of(&heading) != Some(unit)
            && !(unit == "h" && heading.eq_ignore_ascii_case("hours"))
        {
            heading = format!(
                "{} ({unit})",
                if heading.is_empty() {
                    default
                } else {
                    &heading
                }
            );
        }
        if heading == default {
            String::new()
        } else {
            heading
        }
    }

    pub fn headings(&self, profit: String, mut weights: Vec<String>) -> Headings {
        let own = |role: Role| {
            self.layout
                .column(role)
                .map(|place| self.own_heading(place))
                .filter(|heading| heading != role.word())
                .unwrap_or_default()
        };
        weights.truncate(if weights.iter().all(String::is_empty) {
            0
        } else {
            weights.len()
        });
        Headings {
            name: own(Role::Name),
            profit,
            weights,
            copies: own(Role::Copies),
            group: own(Role::Group),
        }
    }

    /// What a column's durations or percentages count as.
    pub fn unit_remark(&self, formula: &Formula, inputs: &Inputs, factor: i64) -> Option<String> {
        let place = formula
            .columns()
            .find(|&place| (inputs.values)(place).divisor > 1)
            .or(formula.plain())?;
        let meaning = match (&*(inputs.values)(place).unit, factor) {
            ("%", _) => "counts as a fraction: 10% is 0.1",
            ("h:mm:ss", 1) => "counts in hours",
            ("h:mm", 1) => "counts in the unit before its colon: 1:30 is 1.5",
            ("h:mm:ss", 60) => {
                "counts in minutes, which keeps it exact; a capacity is given in hours"
            }
            ("h:mm:ss", _) => {
                "counts in seconds, which keeps it exact; a capacity is given in hours"
            }
            ("h:mm", _) => {
                "counts in the unit after its colon, so 1:20 is 80; a capacity is given in the unit before it"
            }
            _ => return None,
        };
        Some(format!("{} {meaning}", self.layout.describe(place)))
    }

    /// What was taken as what. `origin` says where the capacity was found, if it was.
    pub fn taken(&self, origin: &str) -> String {
        let layout = self.layout;
        let describe = |formula: &Formula| {
            formula
                .plain()
                .map_or_else(|| quoted(&formula.text), |place| layout.describe(place))
        };
        let [weight, copies, capacity] = match layout.is_cutting {
            true => ["length", "quantity", "roll"],
            false => ["weight", "copies", "capacity"],
        };
        let word = |role: Role| {
            if role == Role::Copies {
                copies
            } else {
                role.word()
            }
        };
        let mut parts = Vec::from_iter(
            (!layout.is_cutting).then(|| format!("profit {}", describe(&layout.profit))),
        );
        let more = if layout.weights.len() > MOST_LISTED {
            " and more"
        } else {
            ""
        };
        parts.extend(layout.weights.first().map(|_| {
            format!(
                "{weight} {}{more}",
                joined(
                    layout.weights.iter().take(MOST_LISTED).map(describe),
                    " and "
                )
            )
        }));
        let others = layout
            .roles
            .iter()
            .filter(|(_, role)| !matches!(role, Role::Profit | Role::Weight | Role::Ignored));
        parts.extend(
            others.map(|&(place, role)| format!("{} {}", word(role), layout.describe(place))),
        );
        parts.extend((!origin.is_empty()).then(|| format!("{capacity} from {origin}")));
        parts.join(", ")
    }

    pub fn unread(&self) -> Vec<String> {
        let layout = self.layout;
        let is_unread = |&place: &usize| {
            layout
                .roles
                .iter()
                .all(|&(own, role)| own != place || role == Role::Ignored)
                && self.limits.column != Some(place)
        };
        let is_used = |place: &usize| {
            !layout.header.cell(*place).is_empty() || layout.filled.binary_search(place).is_ok()
        };
        let width = layout
            .filled
            .last()
            .map_or(0, |last| last + 1)
            .max(layout.width);
        (0..width)
            .filter(is_used)
            .filter(is_unread)
            .map(|place| layout.describe(place))
            .collect()
    }

    pub fn remarks(&self) -> Vec<String> {
        let (layout, noted, options) = (self.layout, &self.noted, self.options);
        let about = |lines: &[usize], say: &dyn Fn(String) -> String| {
            (!lines.is_empty()).then(|| say(listed(lines)))
        };
        let drops = |given: &Option<String>| {
            if given.is_none() {
                "; --ignore drops that column"
            } else {
                ""
            }
        };
        [
            (layout.is_cutting && layout.copies.is_none()).then(|| "no column is the quantity, so each row is one piece".to_owned()),
            layout.copies.filter(|_| !layout.is_cutting).map(|place| format!("an item can be taken as often as {} says{}", layout.describe(place), drops(&options.copies))),
            layout.group.map(|place| format!("exactly one item of each {} is taken{}", layout.describe(place), drops(&options.group))),
            self.units.as_ref().map(|units| format!("line {} is read as a row of units", units.number)),
            noted.passed_over.first().map(|first| format!("passed over {} without both numbers, first line {first}", counted(noted.passed_over.len(), "row"))),
            about(&noted.totals, &|lines| format!("skipped {}: {lines}", counted(noted.totals.len(), "total"))),
            about(&noted.zeroed, &|lines| format!("an empty cell counts as 0 in {lines}")),
            about(&noted.hidden, &|lines| format!("hidden rows count as items: {lines}")),
            about(&noted.merged, &|lines| format!("a merged number counts again for each of its rows: {lines}")),
            about(&noted.headers, &|lines| format!("the header is repeated in {lines}, and the rows under it are items too; --rows chooses among them")),
            about(&noted.above, &|lines| format!("the numbers above the header are not read: {lines}")).filter(|_| options.rows.is_none() && noted.above.len() > 1),
            self.extent.remark().filter(|_| options.rows.is_none() && noted.headers.is_empty()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
