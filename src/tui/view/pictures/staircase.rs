//! A state list as weight against profit, with the capacity and the line below which states are cut.

use super::{Surface, density};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{About, StateCounts, StateKind};
use crate::solvers::toolkit::Item;
use crate::tui::draw::{Carve, Chart, Ink, Panel, Piece, Ruler, Scale};
use crate::tui::state::App;

/// In the order of drawing.
const KINDS: [(StateKind, char, &str, Ink); 5] = [
    (StateKind::Untested, '□', "to test", Ink::Plain),
    (StateKind::Dominated, '○', "dominated", Ink::Faint),
    (StateKind::Cut, '×', "cut", Ink::Bound),
    (StateKind::Kept, '●', "kept", Ink::Best),
    (StateKind::New, '◆', "new", Ink::Good),
];
/// With more states than this, marks hide one another.
const CROWDED: usize = 60;
/// Up to this many states have their numbers beside them.
const LABELLED: usize = 16;

type State = (Weight, Profit, StateKind);

pub struct Staircase<'a> {
    pub states: &'a [State],
    pub capacity: Weight,
    pub cut_line: &'a [(Weight, Profit)],
    pub slope: (Profit, Weight),
    pub counts: Option<StateCounts>,
}

fn stays(state: &&State) -> bool {
    matches!(state.2, StateKind::Kept | StateKind::New)
}

impl Staircase<'_> {
    pub fn draw(&self, app: &App, canvas: &mut Surface, mut panel: Panel) {
        if self.states.is_empty() {
            return canvas.notice(panel.inner, "The list is empty.");
        }
        let counts = self.counts.unwrap_or_default();
        let (slope, is_sample) = (
            self.slope_taken_away(app),
            counts.tested > self.states.len(),
        );
        let base = slope
            .and_then(|slope| self.heights(slope).max())
            .unwrap_or(0);
        let place = |weight: Weight, profit: Profit| match slope {
            Some(slope) => (
                weight,
                profit
                    .saturating_sub(slope.worth_of(weight))
                    .saturating_sub(base),
            ),
            None => (weight, profit.saturating_add(counts.offset)),
        };
        let legend = self.legend(panel.inner.height > 12);
        canvas.legend(&mut panel, &legend);
        let value = if app.subject.instance.minimises() {
            "cost saved"
        } else {
            "value"
        };
        let name = match (slope, self.slope.1) {
            (Some(_), _) => {
                format!("↑ {value} along the LP's slope, from the highest state; p for plain")
            }
            (None, 0) => format!("↑ {value}"),
            (None, _) => format!("↑ {value}; p takes away the LP's slope"),
        };
        canvas.line(
            panel.inner.take_top(u16::from(
                panel.inner.height > if slope.is_some() { 4 } else { 7 },
            )),
            &[Ink::Faint.on(name)],
        );
        let strip = panel.inner.take_bottom(
            if self.counts.is_some() && self.states.len() > CROWDED && panel.inner.height > 5 {
                2
            } else {
                0
            },
        );

        let points: Vec<_> = self
            .states
            .iter()
            .map(|state| place(state.0, state.1))
            .collect();
        let line: Vec<_> = self
            .cut_line
            .iter()
            .map(|&(weight, profit)| place(weight, profit))
            .collect();
        let is_few = points.len() <= LABELLED;
        let x = Ruler {
            scale: extent(
                points.iter().map(|point| point.0),
                [self.capacity].into_iter(),
                is_few,
            ),
            name: "weight",
            label: &|weight| app.subject.instance.weight_number(weight).grouped(),
        };
        let beside = line
            .iter()
            .filter(|point| (x.scale.low..=x.scale.high).contains(&point.0));
        let y = Ruler {
            scale: extent(
                points.iter().map(|point| point.1),
                beside.map(|point| point.1),
                points.len() <= 2,
            ),
            name: "",
            label: &|profit| app.subject.profit(profit),
        };
        let mut chart = Chart::new(canvas, &panel, &x, &y);
        chart.dotted(
            (self.capacity, y.scale.low),
            (self.capacity, y.scale.high),
            Ink::Core,
        );
        chart.line(line, Ink::Bound);
        let mut stairs: Vec<_> = self
            .states
            .iter()
            .filter(stays)
            .map(|state| place(state.0, state.1))
            .collect();
        stairs.sort_unstable();
        if slope.is_none() && !counts.scattered && !is_sample {
            chart.steps(stairs.iter().copied(), Ink::Best);
        }
        for (kind, glyph, _, ink) in KINDS {
            for (_, &point) in self
                .states
                .iter()
                .zip(&points)
                .filter(|(state, _)| state.2 == kind)
            {
                chart.marker(point, glyph, ink);
            }
        }
        let label = |state: &State| {
            let profit = state.1.saturating_add(counts.offset);
            format!(
                "({}, {})",
                app.subject.instance.weight_number(state.0),
                app.subject.instance.profit_number(profit)
            )
        };
        let marked = self
            .states
            .iter()
            .find(|state| app.marked() == Some(&About::State(state.0, state.1)));
        if let Some(state) = marked {
            chart.marker(place(state.0, state.1), '★', Ink::Selected);
            chart.annotate(place(state.0, state.1), &label(state), Ink::Accent);
        }
        let mut others: Vec<_> = self
            .states
            .iter()
            .filter(|state| is_few && marked.is_none_or(|own| (own.0, own.1) != (state.0, state.1)))
            .collect();
        others.dedup_by_key(|state| (state.0, state.1));
        for state in others {
            chart.annotate(place(state.0, state.1), &label(state), Ink::Faint);
        }
        chart.annotate((self.capacity, y.scale.low), "capacity", Ink::Core);
        let weights: Vec<_> = stairs.iter().map(|point| point.0).collect();
        density::draw(
            canvas,
            strip,
            chart.area(),
            x.scale,
            &weights,
            if is_sample {
                counts.after
            } else {
                weights.len()
            },
        );
        chart.finish(canvas);
    }

    fn heights(&self, slope: Item) -> impl Iterator<Item = Profit> {
        self.states
            .iter()
            .map(move |state| state.1.saturating_sub(slope.worth_of(state.0)))
    }

    /// Unless it is asked for, a slope on which all states lie stays, for without it they would have no height.
    fn slope_taken_away(&self, app: &App) -> Option<Item> {
        let slope = Some(Item::slope(self.slope.0, self.slope.1))
            .filter(|slope| slope.weight > 0 && app.is_relative())?;
        let is_level = self
            .heights(slope)
            .max()?
            .abs_diff(self.heights(slope).min()?)
            <= 1;
        Some(slope).filter(|_| !is_level || app.search.relative.is_some())
    }

    /// The cut line is named only where there `is_room`.
    fn legend(&self, is_room: bool) -> Vec<Vec<Piece>> {
        let has = |kind: StateKind| self.states.iter().any(|state| state.2 == kind);
        let length = self.counts.map(|counts| match has(StateKind::Untested) {
            true => vec![Ink::Strong.on(format!("testing {}", counted(counts.tested, "state")))],
            false => vec![
                Ink::Strong.on(counted(counts.after, "state")),
                Ink::Faint.on(format!(" (was {})", grouped(counts.before))),
            ],
        });
        let kinds = KINDS
            .iter()
            .rev()
            .filter(|kind| has(kind.0))
            .map(|&(_, glyph, name, ink)| vec![ink.on(format!("{glyph} {name}"))]);
        let cut_line = self
            .cut_line
            .first()
            .map(|_| vec![Ink::Bound.on("─ cut line")]);
        length
            .into_iter()
            .chain(kinds)
            .chain(cut_line.filter(|_| is_room))
            .collect()
    }
}

/// A scale over `own`, and over those of `others` that are near or, if `with_all`, anywhere.
fn extent(
    own: impl Iterator<Item = i64> + Clone,
    others: impl Iterator<Item = i64>,
    with_all: bool,
) -> Scale {
    let tight = Scale::over(own.clone());
    let others = others.filter(|&value| with_all || (-1.0..=2.0).contains(&tight.share(value)));
    Scale::over(own.chain(others)).padded()
}
