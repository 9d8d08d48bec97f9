//! The members of the knapsack family.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Constraint, Copies, Count, Direction, Form, Model, ModelError, Sense};

/// Which knapsack problem an instance poses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Problem {
    /// Each item is taken or left: the 0-1 problem.
    Binary,
    /// Each item has a number of copies.
    Bounded,
    /// Each item has unlimited copies.
    Unbounded,
    /// Several capacities hold at once.
    Multidimensional,
    /// Items are spread over several knapsacks.
    Multiple,
    /// One item is taken from each group.
    MultipleChoice,
    /// Pairs of items earn a bonus.
    Quadratic,
    /// At most, or exactly, a given number of items is taken.
    Cardinality,
    /// The weight must equal the capacity.
    Equality,
    /// The least cost that reaches a demand.
    Covering,
    /// Two profits, and every best trade-off between them.
    Biobjective,
    /// Some pairs of items exclude each other.
    Conflict,
    /// Some items need others.
    Precedence,
    /// One item is taken from each group, within several capacities.
    MultidimensionalChoice,
    /// Any other mix of rules.
    General,
    /// Each item has a profit in several scenarios, and the worst scenario counts.
    MaxMin,
    /// Each item belongs to a share, and the poorest share counts.
    Sharing,
    /// The most profit for each unit of cost.
    Ratio,
    /// The capacity depends on the number of items.
    Collapsing,
    /// Three or more profits, and every best trade-off between them.
    Multiobjective,
    /// The fewest rolls that all pieces can be cut from.
    CuttingStock,
}

impl Problem {
    /// The most specific class that fits a model. This is the only place that decides it.
    pub(super) fn of(model: &Model) -> Result<Self, ModelError> {
        // What sets the model apart from the 0-1 problem: each feature's class, and its name in JSON.
        let mut features = Vec::new();
        let copies = &model.items.copies;
        let is_cut = model.objective.form == Form::Rolls;
        if !copies.is_empty() && !is_cut {
            let unlimited = copies.iter().all(|&copies| copies == Copies::Unlimited);
            features.push((
                if unlimited {
                    Self::Unbounded
                } else {
                    Self::Bounded
                },
                "`copies`",
            ));
        }
        let several_rows = matches!(model.constraints.first(), Some(Constraint::Capacities(_)));
        features.extend(
            model
                .constraints
                .iter()
                .filter_map(|constraint| match constraint {
                    Constraint::Weight(row) => match row.sense {
                        Sense::AtMost => None,
                        Sense::Exactly => Some((Self::Equality, "`exact_weight`")),
                        Sense::AtLeast => Some((Self::Covering, "`demand`")),
                    },
                    Constraint::Capacities(rows)
                        if rows.iter().any(|row| row.sense != Sense::AtMost) =>
                    {
                        Some((Self::General, "`exact_weight`"))
                    }
                    Constraint::Capacities(_) => Some((Self::Multidimensional, "`capacities`")),
                    Constraint::Knapsacks { .. } => Some((Self::Multiple, "`knapsacks`")),
                    Constraint::ByCount { .. } => Some((Self::Collapsing, "`capacity_by_count`")),
                    Constraint::NoCapacity(_) => Some((Self::General, "no capacity")),
                    Constraint::Requires(_) => Some((Self::Precedence, "`requires`")),
                    Constraint::Conflicts(_) => Some((Self::Conflict, "`conflicts`")),
                    Constraint::Rules(_) => Some((Self::General, "`rules`")),
                    Constraint::Count(Count::AtLeast(_)) => Some((Self::General, "`min_items`")),
                    Constraint::Count(_) if several_rows && model.constraints.len() == 2 => None,
                    Constraint::Count(_) => {
                        Some((Self::Cardinality, "`max_items` or `exact_items`"))
                    }
                    Constraint::Groups(_) => Some((Self::MultipleChoice, "`group`")),
                }),
        );
        features.extend(match model.objective.form {
            Form::Linear => None,
            Form::Multiobjective(_) => Some((Self::Multiobjective, "`profits`")),
            Form::MaxMin(_) => Some((Self::MaxMin, "the objective `max-min`")),
            Form::Sharing(_) => Some((Self::Sharing, "the objective `max-min`")),
            Form::Ratio(_) => Some((Self::Ratio, "the objective `ratio`")),
            Form::Rolls => Some((Self::CuttingStock, "`roll`")),
            Form::Quadratic(_) => Some((Self::Quadratic, "`pairs`")),
            Form::Biobjective(_) => Some((Self::Biobjective, "`profits`")),
        });
        let has_demand = features.iter().any(|feature| feature.0 == Self::Covering);
        if (has_demand || is_cut) != (model.objective.direction == Direction::Minimise) {
            features.push((Self::General, "`minimise`"));
        }
        let stands_alone = |feature: &(Self, &str)| !feature.0.is_linear();
        match (&features[..], features.iter().position(stands_alone)) {
            ([], _) => Ok(Self::Binary),
            ([(problem, _)], _) => Ok(*problem),
            ([(Self::Multidimensional, _), (Self::MultipleChoice, _)], _) => {
                Ok(Self::MultidimensionalChoice)
            }
            (_, Some(place)) => Err(ModelError::unsupported(
                features[0].1,
                features[place.max(1)].1,
            )),
            (_, None) => Ok(Self::General),
        }
    }

    /// Whether it is one of the problems with side rules, whose solvers obey pins themselves.
    pub(crate) fn has_side_rules(self) -> bool {
        matches!(
            self,
            Self::Conflict | Self::Precedence | Self::MultidimensionalChoice | Self::General
        )
    }

    /// Whether it is one sum to optimise under linear rules on the copies taken, so that it can be mixed with others.
    pub(crate) fn is_linear(self) -> bool {
        !(self.has_own_form()
            || matches!(self, Self::Multiple | Self::Quadratic | Self::Biobjective))
    }

    /// Whether packed items change more than an offset and the room, so that what pins leave is no instance of the same
    /// problem. Its solvers obey pins themselves, and no split item divides its items.
    pub(crate) fn has_own_form(self) -> bool {
        matches!(
            self,
            Self::MaxMin
                | Self::Sharing
                | Self::Ratio
                | Self::Collapsing
                | Self::Multiobjective
                | Self::CuttingStock
        )
    }

    /// The name used in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Binary => "binary",
            Self::Bounded => "bounded",
            Self::Unbounded => "unbounded",
            Self::Multidimensional => "multidimensional",
            Self::Multiple => "multiple",
            Self::MultipleChoice => "multiple-choice",
            Self::Quadratic => "quadratic",
            Self::Cardinality => "cardinality",
            Self::Equality => "equality",
            Self::Covering => "covering",
            Self::Biobjective => "biobjective",
            Self::Conflict => "conflict",
            Self::Precedence => "precedence",
            Self::MultidimensionalChoice => "multidimensional-choice",
            Self::General => "general",
            Self::MaxMin => "max-min",
            Self::Sharing => "sharing",
            Self::Ratio => "ratio",
            Self::Collapsing => "collapsing",
            Self::Multiobjective => "multiobjective",
            Self::CuttingStock => "cutting-stock",
        }
    }

    /// Whether a lower value is always the better one. A general instance says for itself: see
    /// [`Instance::minimises`](crate::Instance::minimises).
    pub fn minimises(self) -> bool {
        matches!(self, Self::Covering | Self::CuttingStock)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
