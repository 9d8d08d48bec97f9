//! The tests that span problems, and what each problem's own tests share.

pub mod arithmetic;
mod bounds;
mod explanations;
mod family;
mod greedy;
mod overflow_tests;
pub mod properties;
pub mod side_rules;
mod stages;
pub mod support;
mod transformed;
pub mod trees;
