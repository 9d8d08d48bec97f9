//! How the trees explain a node: the arithmetic of its bound, and what follows from it.

use super::Item;
use crate::model::{Decimal, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Explanation, Fate, NO_VALUE, Say};

/// A bound that a search has compared, and the expression that it came from.
pub struct Bound {
    pub value: Profit,
    formula: Option<String>,
    /// The statements that lead up to the formula.
    steps: Vec<String>,
}

impl Bound {
    /// A bound without arithmetic of its own, such as a nested solver's result.
    pub fn plain(value: Profit) -> Self {
        Self::of(value, None)
    }

    pub fn of(value: Profit, formula: impl Into<Option<String>>) -> Self {
        Self {
            value,
            formula: formula.into(),
            steps: Vec::new(),
        }
    }

    /// `base` with `room` filled, or overweight shed, at the efficiency of `slope`.
    pub fn at_slope(say: &Say, value: Profit, base: Profit, room: Weight, slope: &Item) -> Self {
        // The search has cut a larger product short, so its bound is not the formula's value.
        let is_exact = slope.worth_of(room).abs() < TOTAL_LIMIT;
        Self::of(
            value,
            is_exact.then(|| filled(say, base, room, Some(slope))),
        )
    }

    /// Martello and Toth's U2, for a split solution worth `base` that leaves `residual`. The items
    /// are the last one packed, the split item and the one after it.
    pub fn martello_toth(
        say: &Say,
        value: Profit,
        (base, residual): (Profit, Weight),
        (before, split, after): (Option<&Item>, &Item, Option<&Item>),
    ) -> Self {
        let without = filled(say, base, residual, after);
        let with = before.map(|before| {
            say.floor(&format!(
                "{} + {} - {} * {} / {}",
                say.v(base),
                say.p(split.profit),
                say.w(split.weight - residual),
                say.p(before.profit),
                say.w(before.weight)
            ))
        });
        let formula = match with {
            Some(with) => Some(format!("max({without}, {with})")),
            None => after.map(|_| without),
        };
        Self::of(value, formula)
    }

    /// `base` plus a `gain` that was found in floating point, rounded down, perhaps to a multiple of the
    /// profits' common divisor. After any other rounding, the working says only that the bound is no higher.
    pub fn rounded(say: &Say, value: Profit, base: Profit, gain: f64) -> Self {
        let Some(written) = real(say, gain).filter(|_| value != NO_VALUE) else {
            return Self::plain(value);
        };
        let sum = format!("{} + {written}", say.v(base));
        let whole = i128::from(base) + gain.floor() as i128;
        if whole == value.into() {
            return Self::of(value, say.floor(&sum));
        }
        let divisor =
            super::common_divisor(say.instance.profits().iter().map(|profit| profit.abs()));
        let outside = i128::from(say.gain_outside());
        if whole - (whole + outside).rem_euclid(divisor.into()) == value.into() {
            let divisor = say.p(divisor);
            return Self::of(value, format!("floor(({sum}) / {divisor}) * {divisor}"));
        }
        Self::plain(value)
            .after((i128::from(value) < whole).then(|| format!("{} < {sum}", say.v(value))))
    }

    /// The bound that the search used: this one, or a lower one that the node has inherited.
    pub fn capped(mut self, say: &Say, value: Profit) -> Self {
        if value < self.value {
            let own = self.formula.unwrap_or_else(|| say.v(self.value));
            (self.value, self.formula) = (value, Some(format!("min({own}, {})", say.v(value))));
        }
        self
    }

    /// Puts statements before the working.
    pub fn after(mut self, steps: impl IntoIterator<Item = String>) -> Self {
        self.steps.splice(0..0, steps);
        self
    }

    pub fn working(&self, say: &Say) -> Vec<String> {
        let result = self
            .formula
            .as_ref()
            .map(|formula| format!("{formula} = {}", say.v(self.value)));
        self.steps.iter().cloned().chain(result).collect()
    }

    /// The working, and the bound held against `best`.
    pub fn against(&self, say: &Say, best: Profit) -> Vec<String> {
        let is_known = self.value != NO_VALUE && best != NO_VALUE;
        let mut working = self.working(say);
        working.extend(is_known.then(|| say.versus(self.value, best)));
        working
    }

    /// The account of a node: the `premise`, and then its fate. For a node that is closed or
    /// infeasible, the premise holds the reason.
    pub fn judge(
        &self,
        say: &Say,
        line: &'static str,
        premise: &str,
        best: Profit,
        fate: Fate,
    ) -> Explanation {
        if self.value == NO_VALUE || fate == Fate::Infeasible {
            return Explanation::new(line, premise).with_all(self.steps.clone());
        }
        let (bound, known) = (say.value(self.value), best_so_far(say, best));
        let verdict = match fate {
            Fate::Pruned => format!("The bound {bound} cannot beat {known}: prune."),
            Fate::Closed => format!("That closes the node, whose bound was {bound}."),
            Fate::NewBest if self.value > best => {
                format!("A new best: {known}, with a bound of {bound}.")
            }
            Fate::NewBest => format!("A new best: {known}, and nothing here beats it."),
            _ if best == NO_VALUE => {
                format!("The bound is {bound}, and there is no solution yet: go on.")
            }
            _ => format!("The bound {bound} beats {known}: go on."),
        };
        let units = if say.counts_savings() {
            format!(
                " As a cost, the bound is {}.",
                say.profit(say.outer(self.value))
            )
        } else {
            String::new()
        };
        let explanation = Explanation::new(line, format!("{premise} {verdict}{units}"))
            .with_all(self.against(say, best));
        if best == NO_VALUE || matches!(fate, Fate::Closed | Fate::NewBest) {
            return explanation;
        }
        let asked = self.formula.clone().unwrap_or_else(|| say.v(self.value));
        let prompt = format!(
            "{premise} The bound is {asked}, and the best value {}. Prune or branch?",
            say.v(best)
        );
        explanation.ask_either(prompt, ["prune", "branch"], fate == Fate::Pruned)
    }

    /// The bound and the account of a branch that is left when the best value has met the bound on
    /// the whole search. Its `own` bound is the reason if that is enough.
    pub fn rule_out(
        say: &Say,
        own: Option<Self>,
        premise: &str,
        best: Profit,
    ) -> (Option<Profit>, Explanation) {
        let known = best_so_far(say, best);
        match own.filter(|own| own.value <= best) {
            Some(own) => {
                let text = format!(
                    "{premise} Its bound {} cannot beat {known}, so it needs no visit.",
                    say.value(own.value)
                );
                (
                    Some(own.value),
                    Explanation::new("rest", text).with_all(own.against(say, best)),
                )
            }
            None => {
                let text = format!(
                    "{premise} It needs no visit: {known} has met the bound on the whole \
                        search."
                );
                (Some(best), Explanation::new("rest", text))
            }
        }
    }
}

/// What packing an item and leaving it out mean to the user. Where costs are minimised, the search
/// starts from every item, and packs those that it saves.
pub fn verbs(say: &Say) -> [&'static str; 2] {
    if say.counts_savings() {
        ["Drop", "Keep"]
    } else {
        ["Pack", "Leave out"]
    }
}

/// The best value, for a sentence.
pub fn best_so_far(say: &Say, best: Profit) -> String {
    if best == NO_VALUE {
        "any solution".into()
    } else {
        say.value(best)
    }
}

/// A profit that is not whole, rounded down to two more decimals; none if it is too large to have
/// any.
pub fn real(say: &Say, profit: f64) -> Option<String> {
    (profit.abs() < 1e15).then(|| {
        let hundredths =
            profit.floor() as i128 * 100 + (((profit - profit.floor()) * 100.0) as i128).min(99);
        say.number(Decimal::new(
            hundredths,
            say.instance.profit_column().places() + 2,
        ))
    })
}

fn filled(say: &Say, base: Profit, room: Weight, slope: Option<&Item>) -> String {
    match slope {
        Some(slope) => say.floor(&say.filled(base, room, (slope.profit, slope.weight))),
        None => say.v(base),
    }
}
