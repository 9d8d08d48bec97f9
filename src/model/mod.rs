//! Instances, exact numbers, solutions and the solution checker.

mod checker;
mod column;
mod constraint;
mod cutting;
mod decimal;
mod error;
mod formulation;
mod groups;
pub mod headings;
mod instance;
mod items;
mod names;
mod objective;
mod order;
mod pins;
mod problem;
mod ratio;
mod rule;
mod rule_list;
mod selection;
mod solution;
mod sums;
pub mod text;

#[cfg(feature = "cli")]
pub use checker::check_parts;
pub use checker::{Violation, check};
pub use column::{Column, TOTAL_LIMIT};
pub use constraint::{Constraint, Count, Row, Sense};
pub use cutting::Pattern;
pub use decimal::{Decimal, NumberError};
pub use error::ModelError;
pub use formulation::Model;
pub use groups::{GroupIndex, Groups};
pub use headings::{Headed, Headings};
pub use instance::Instance;
pub use items::{Copies, ITEM_LIMIT, Items};
pub use names::ItemIndex;
pub use objective::{Direction, Form, Objective, PROFIT_LIMIT, Pairs};
pub use order::Order;
pub use pins::{Allowed, Pins};
pub use problem::Problem;
pub use ratio::Ratio;
pub use rule::{Link, Rule};
pub use rule_list::{RuleId, Sum};
pub use solution::{Solution, Totals};

/// A profit, or a sum of profits, scaled to an integer.
pub type Profit = i64;
/// A weight, a sum of weights or a capacity, scaled to an integer.
pub type Weight = i64;
/// A number of decimal places: the scaled integer is the user's number times ten to this.
pub type Places = u32;
