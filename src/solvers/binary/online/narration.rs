//! The pseudocode, sentences and pictures of on-line packing.

use super::{Arrival, Decision, Ranges, Rule, Threshold};
use crate::model::text::counted;
use crate::model::{Decimal, Profit, Weight};
use crate::progress::{
    Bar, Explanation, Mark, Picture, Run, Say, Series, Unit, Units, VIEW_POINTS, View,
};
use crate::solvers::toolkit::working::item_with_rate;
use crate::solvers::toolkit::{Pseudocode, plot};

pub const THRESHOLD_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "T = the expected split efficiency for c and n"),
    (
        "no-room",
        "as each item j arrives: if w[j] > room, decline it",
    ),
    ("decline", "  else if p[j] / w[j] < T: decline it"),
    ("pack", "  else pack it, for good"),
    ("regret end", "return z; the regret is the optimum less z"),
]);

pub const LUEKER_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "room = c; as each item j arrives:"),
    (
        "threshold",
        "  T = the expected split efficiency of the rest",
    ),
    ("no-room", "  if w[j] > room: decline it"),
    ("decline", "  else if p[j] / w[j] < T: decline it"),
    ("pack", "  else pack it, for good"),
    ("regret end", "return z; the regret is the optimum less z"),
]);

/// The picture ends at this multiple of the first threshold, or of 1 if that is more.
const CEILING: f64 = 2.5;

pub struct Story {
    rule: Rule,
    ranges: Ranges,
    count: usize,
    capacity: Weight,
    /// The first threshold's factor.
    first: f64,
    /// An even sample of the items so far, and the newest.
    arrivals: Vec<Arrival>,
}

impl Story {
    pub fn new(
        run: &mut Run,
        rule: Rule,
        ranges: Ranges,
        threshold: Threshold,
        count: usize,
        capacity: Weight,
    ) -> Self {
        let story = Self {
            rule,
            ranges,
            count,
            capacity,
            first: threshold.factor,
            arrivals: Vec::new(),
        };
        let known = |say: &Units| {
            format!(
                "{} will arrive, with profits up to {} and weights up to {}.",
                counted(count, "item"),
                say.profit(ranges.profit),
                say.weight(ranges.weight)
            )
        };
        run.milestone("start", known);
        run.view(|say| story.arrivals_view(say));
        run.explain(|say| {
            let rest = match rule {
                Rule::Fixed => story.reasoning(say, threshold, capacity, count),
                Rule::Lueker => "Before each, the threshold is set anew for the room and the items that are left.".into(),
            };
            Explanation::new("start", format!("{} {rest}", known(say)))
        });
        story
    }

    /// The threshold's profit, which stands over the greatest weight.
    fn numerator(say: &Say, threshold: Threshold) -> Decimal {
        Decimal::new(
            threshold.profit,
            say.instance.profit_column().places() + threshold.places,
        )
    }

    fn reasoning(&self, say: &Say, threshold: Threshold, room: Weight, items: usize) -> String {
        let facts = format!(
            "A room of {} for {}",
            say.weight(room),
            counted(items, "item")
        );
        match threshold.profit {
            _ if room == 0 => "No room is left, so the threshold no longer matters.".into(),
            _ if threshold.share >= 0.5 => {
                format!("{facts} is expected to hold them all, so the threshold is 0.")
            }
            _ => format!(
                "{facts} is {:.3} of the greatest weight each. For random items that gives K = {:.3}, and the threshold {}/{}.",
                threshold.share,
                threshold.factor,
                Self::numerator(say, threshold),
                say.w(self.ranges.weight)
            ),
        }
    }

    #[inline]
    pub fn threshold_set(&self, run: &mut Run, arrival: &Arrival) {
        if self.rule == Rule::Lueker && run.is_explained() {
            run.explain_first(|say| {
                Explanation::new(
                    "threshold",
                    self.reasoning(
                        say,
                        arrival.threshold,
                        arrival.room,
                        self.count - arrival.place,
                    ),
                )
            });
        }
    }

    #[inline]
    pub fn decided(&mut self, run: &mut Run, arrival: Arrival) {
        if !run.is_watched() {
            return;
        }
        let stride = self.count.div_ceil(VIEW_POINTS);
        self.arrivals
            .pop_if(|newest| !newest.place.is_multiple_of(stride));
        self.arrivals.push(arrival);
        run.view(|say| self.arrivals_view(say));
        run.view(|_| self.room_view());
        run.explain(|say| self.account(say, &arrival));
    }

    fn account(
        &self,
        say: &Say,
        &Arrival {
            item,
            room,
            threshold,
            decision,
            ..
        }: &Arrival,
    ) -> Explanation {
        let facts = format!(
            "Now {} arrives, with {} of room left.",
            item_with_rate(say, item),
            say.weight(room)
        );
        let (line, verdict, relation) = match decision {
            Decision::NoRoom => ("no-room", "It does not fit.", None),
            Decision::BelowThreshold => (
                "decline",
                "It is below the threshold, and is declined for good.",
                Some("<"),
            ),
            Decision::Packed => (
                "pack",
                "It reaches the threshold, and is packed for good.",
                Some(">="),
            ),
        };
        let limit = format!(
            "{} / {}",
            Self::numerator(say, threshold),
            say.w(self.ranges.weight)
        );
        Explanation::new(line, format!("{facts} {verdict}"))
            .with(say.fits(item.weight, room))
            .with_all(relation.map(|relation| {
                format!(
                    "{} / {} {relation} {limit}",
                    say.p(item.profit),
                    say.w(item.weight)
                )
            }))
            .about(say.tested(item.id))
            .ask_either(
                format!("{facts} The threshold is {limit}. What becomes of it?"),
                ["packed", "declined"],
                decision == Decision::Packed,
            )
    }

    fn arrivals_view(&self, say: &Units) -> View {
        let height =
            |factor: f64| (1000.0 * factor.min(CEILING * self.first.max(1.0))).round() as i64;
        let usual = self.ranges.profit as f64 / self.ranges.weight as f64;
        let thresholds = self
            .arrivals
            .iter()
            .filter(|one| one.room > 0)
            .map(|one| (one.place as i64 + 1, height(one.threshold.factor)));
        let end = (self.rule == Rule::Fixed || self.arrivals.is_empty())
            .then(|| (self.count as i64, height(self.first)));
        let dots = |name, decision| {
            let alike = self.arrivals.iter().filter(|one| one.decision == decision);
            Series::new(
                name,
                Mark::Dots,
                alike.map(|one| {
                    (
                        one.place as i64 + 1,
                        height(one.item.profit as f64 / one.item.weight as f64 / usual),
                    )
                }),
            )
        };
        let series = vec![
            Series::new(
                "threshold",
                Mark::Line,
                [(0, height(self.first))]
                    .into_iter()
                    .chain(thresholds)
                    .chain(end),
            ),
            dots("packed", Decision::Packed),
            dots("declined", Decision::BelowThreshold),
            dots("no room", Decision::NoRoom),
        ];
        let label = format!(
            "efficiency; 1 is {}/{}; the highest are cut off",
            say.profit(self.ranges.profit),
            say.weight(self.ranges.weight)
        );
        plot(
            "Arrivals",
            "An item that fits is packed if it reaches the threshold.",
            [("arrival", Unit::Count), (&label, Unit::Thousandths)],
            series,
        )
    }

    fn room_view(&self) -> View {
        let used = |one: &Arrival| {
            self.capacity - one.room
                + if one.decision == Decision::Packed {
                    one.item.weight
                } else {
                    0
                }
        };
        let path = self
            .arrivals
            .iter()
            .map(|one| (one.place as i64 + 1, used(one)));
        let series = vec![
            Series::new(
                "even pace",
                Mark::Line,
                [(0, 0), (self.count as i64, self.capacity)],
            ),
            Series::new("packed", Mark::Steps, [(0, 0)].into_iter().chain(path)),
        ];
        let caption = match self.rule {
            Rule::Fixed => "A fixed threshold does not correct a drift from the even pace.",
            Rule::Lueker => "Ahead of the even pace the threshold is higher; behind it, lower.",
        };
        plot(
            "Weight",
            caption,
            [("arrival", Unit::Count), ("weight", Unit::Weight)],
            series,
        )
    }
}

/// The optimum is from `least` to `most`.
pub fn regret(run: &mut Run, value: Profit, [least, most]: [Profit; 2]) {
    let sentence = |say: &Units| {
        let [optimum, regret] = match least == most {
            true => [say.value(most), say.profit(most - value)],
            false => [
                format!("{} to {}", say.value(least), say.value(most)),
                format!(
                    "{} to {}",
                    say.profit(least - value),
                    say.profit(most - value)
                ),
            ],
        };
        format!(
            "On-line, the value is {}. With every item known in advance the optimum is {optimum}: a regret of {regret}.",
            say.value(value)
        )
    };
    run.milestone("regret", sentence);
    run.exhibit(|say| {
        let bar = |label: &str, used, text| Bar {
            label: label.into(),
            used,
            limit: most.max(1),
            text,
        };
        let (optimum, regret) = if least == most {
            ("optimum", "regret")
        } else {
            ("bound", "regret, at most")
        };
        let bars = vec![
            bar("on-line", value, say.value(value)),
            bar(optimum, most, say.value(most)),
            bar(regret, most - value, say.profit(most - value)),
        ];
        View::new(
            "Regret",
            "What deciding without knowing the later items has cost.",
            Picture::Bars(bars),
        )
    });
    run.explain(|say| {
        Explanation::new("regret", sentence(say)).with(format!(
            "{} - {} = {}",
            say.v(most),
            say.v(value),
            say.p(most - value)
        ))
    });
}
