//! Instances, exact numbers, solutions and the solution checker.

mod column;
mod constraint;
mod decimal;
mod error;
mod formulation;
mod groups;
mod instance;
mod items;
mod objective;
mod order;
mod problem;
mod solution;
pub mod text;

pub use column::{Column, TOTAL_LIMIT};
pub use constraint::{Constraint, Count, Row, Sense};
pub use decimal::{Decimal, NumberError};
pub use error::ModelError;
pub use formulation::Model;
pub use groups::{GroupIndex, Groups};
pub use instance::Instance;
pub use items::{Copies, ITEM_LIMIT, Items};
pub use objective::{Direction, Form, Objective, Pairs};
pub use order::Order;
pub use problem::Problem;
pub use solution::{Solution, Totals, Violation, check};

/// A profit, or a sum of profits, scaled to an integer.
pub type Profit = i64;
/// A weight, a sum of weights or a capacity, scaled to an integer.
pub type Weight = i64;
/// A number of decimal places: the scaled integer is the user's number times ten to this.
pub type Places = u32;
