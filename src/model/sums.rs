//! The sums that a value comes from, and the objective's columns, as people read them.

use super::text::printable;
use super::{Column, Decimal, Form, Instance, Totals};

impl Instance {
    /// What one of a solution's [sums](Totals::sums) is called.
    pub(crate) fn sum_name(&self, index: usize) -> String {
        match &self.objective().form {
            Form::Sharing(shares) => format!("share {}", printable(&shares.names[index])),
            Form::MaxMin(_) => format!("scenario {}", index + 1),
            Form::Ratio(_) => if index == 0 { "profit" } else { "cost" }.into(),
            Form::Biobjective(_) if index == 1 => "second profit".into(),
            _ => format!("profit {}", index + 1),
        }
    }

    /// Our word for the first profits.
    pub(crate) fn profit_word(&self) -> String {
        match self.objective().form {
            Form::MaxMin(_) | Form::Multiobjective(_) => self.sum_name(0),
            _ => "profit".into(),
        }
    }

    /// The objective's columns after the first profits, each with our word for it.
    pub(crate) fn further_columns(&self) -> impl Iterator<Item = (String, &Column)> {
        let costs = self.ratio().map(|ratio| &ratio.costs);
        let columns = self.objective().columns().chain(costs).enumerate().skip(1);
        columns.map(|(index, column)| (self.sum_name(index), column))
    }

    /// A solution's total of each objective or scenario, in the user's units.
    pub(crate) fn point(&self, totals: &Totals) -> Vec<Decimal> {
        self.objective()
            .columns()
            .zip(&totals.sums)
            .map(|(column, &sum)| column.unscale(sum))
            .collect()
    }

    /// A solution's profit and cost in the user's units, if the objective is their ratio.
    pub(crate) fn exact_ratio(&self, totals: &Totals) -> Option<[Decimal; 2]> {
        let costs = &self.ratio()?.costs;
        Some([
            self.profit_column().unscale(totals.sums[0]),
            costs.unscale(totals.sums[1]),
        ])
    }

    /// The sums whose least or whose ratio is the value, each with its name; none for another value.
    #[cfg(feature = "cli")]
    pub(crate) fn named_sums(&self, totals: &Totals) -> Vec<(String, Decimal)> {
        if let Some([profit, cost]) = self.exact_ratio(totals) {
            return vec![
                ("profit".into(), profit),
                ("cost with the base".into(), cost),
            ];
        }
        let sums = totals.sums.iter().filter(|_| !self.has_front()).enumerate();
        sums.map(|(index, &sum)| (self.sum_name(index), self.profit_number(sum)))
            .collect()
    }

    /// A value with the unit of the profits, which a ratio does not have.
    #[cfg(feature = "cli")]
    pub(crate) fn worth(&self, value: Decimal) -> String {
        if self.ratio().is_some() {
            value.grouped()
        } else if self.has_rolls() {
            super::text::counted(value, "roll")
        } else {
            self.amount(super::Headed::Profit, value)
        }
    }
}
