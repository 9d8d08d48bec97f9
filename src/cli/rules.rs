//! The flags that add rules to an instance as it is read.

use crate::formats::ReadOptions;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Rules", about = None, long_about = None)]
pub struct Rules {
    /// A sum within limits, such as 'Staff days <= 900' or 'count per Club <= 3'; repeatable
    #[arg(long, value_name = "RULE")]
    rule: Vec<String>,
    /// This item must be taken, by its name or number; repeatable
    #[arg(long, value_name = "ITEM")]
    take: Vec<String>,
    /// This item must be left; repeatable
    #[arg(long, value_name = "ITEM")]
    leave: Vec<String>,
    /// The profits are costs
    #[arg(long, alias = "minimize")]
    minimise: bool,
    /// A sheet's column that says which items must be taken
    #[arg(long, value_name = "COLUMN")]
    required: Option<String>,
    /// A sheet's column of the items that each item needs
    #[arg(long, value_name = "COLUMN")]
    requires: Option<String>,
    /// A sheet's column of the items that each item cannot go with
    #[arg(long, value_name = "COLUMN")]
    excludes: Option<String>,
}

impl Rules {
    /// Options that set nothing else.
    pub fn options(&self) -> ReadOptions {
        let Self {
            rule,
            take,
            leave,
            minimise,
            required,
            requires,
            excludes,
        } = self.clone();
        ReadOptions {
            rules: rule,
            taken: take,
            left: leave,
            minimise,
            required,
            requires,
            excludes,
            ..ReadOptions::default()
        }
    }
}
