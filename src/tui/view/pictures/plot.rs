//! Any series that an algorithm wants plotted.

use super::{Surface, written};
use crate::progress::{About, Axis, Mark, Series, Unit};
use crate::tui::draw::{Carve, Chart, Ink, Panel, Ruler, Scale};
use crate::tui::state::App;

const MARKERS: [char; 4] = ['■', '●', '◆', '▲'];
/// Up to this many dots are drawn with a glyph each, for a lone braille dot is easily missed.
const FEW: usize = 150;
/// Where a series falls into this few cells, each says how many points it holds.
const FEW_HEAPS: usize = 4;

pub fn draw(
    app: &App,
    canvas: &mut Surface,
    mut panel: Panel,
    [x, y]: [&Axis; 2],
    series: &[Series],
) {
    if series.iter().all(|one| one.points.is_empty()) {
        return canvas.notice(panel.inner, "Nothing is left at this step; ← steps back.");
    }
    let mut named: Vec<&Series> = Vec::new();
    series.iter().for_each(|one| {
        named.extend(
            named
                .iter()
                .all(|other| other.name != one.name)
                .then_some(one),
        )
    });
    let place = |one: &Series| {
        named
            .iter()
            .position(|other| other.name == one.name)
            .unwrap_or(0)
    };
    let sparse = series
        .iter()
        .filter(|one| one.mark == Mark::Dots)
        .map(|one| one.points.len())
        .sum::<usize>()
        <= FEW;
    let has_markers = series.iter().any(|one| one.mark == Mark::Markers);
    let marked = |one: &Series| {
        one.mark == Mark::Markers || (one.mark == Mark::Dots && sparse && !has_markers)
    };
    let glyph = |one: &Series| match one.mark {
        Mark::Line | Mark::Steps => '─',
        _ if marked(one) => MARKERS[place(one) % MARKERS.len()],
        _ if sparse => '•',
        _ => '·',
    };
    // Without colour, a letter at its end tells one line from another.
    let letter = |one: &Series| {
        (!canvas.theme.has_colour() && named.len() > 1 && !marked(named[place(one)]))
            .then(|| char::from(b'a' + (place(one) % 26) as u8))
    };
    let letters: Vec<_> = series.iter().map(letter).collect();
    let legend: Vec<_> = named
        .iter()
        .map(|one| {
            vec![Ink::series(place(one)).on(format!(
                "{} {}",
                letter(one).unwrap_or(glyph(one)),
                one.name
            ))]
        })
        .collect();
    canvas.legend(&mut panel, &legend);
    canvas.line(
        panel.inner.take_top(u16::from(panel.inner.height > 6)),
        &[Ink::Faint.on(format!("↑ {}", y.label))],
    );
    let instance = &app.subject.instance;
    // Only the plot of two profits has states among its points.
    let state = match app.marked() {
        Some(&About::State(first, second)) if y.unit == Unit::SecondProfit => Some((first, second)),
        _ => None,
    };
    let points = || series.iter().flat_map(|one| &one.points).chain(&state);
    let across = Ruler {
        scale: Scale::over(points().map(|point| point.0)),
        name: &x.label,
        label: &|number| written(instance, x.unit, number),
    };
    let up = Ruler {
        scale: Scale::over(points().map(|point| point.1)).padded(),
        name: "",
        label: &|number| written(instance, y.unit, number),
    };
    let mut chart = Chart::new(canvas, &panel, &across, &up);
    let mut layers: Vec<_> = series.iter().zip(letters).collect();
    layers.sort_by_key(|(one, _)| one.mark == Mark::Markers);
    for (one, letter) in layers {
        let (points, ink) = (one.points.iter().copied(), Ink::series(place(one)));
        match one.mark {
            Mark::Line => chart.line(points, ink),
            Mark::Steps => chart.steps(points, ink),
            Mark::Dots if !sparse => points.for_each(|point| chart.dot(point, ink)),
            Mark::Dots | Mark::Markers => {
                points.for_each(|point| chart.marker(point, glyph(one), ink))
            }
        }
        one.points
            .last()
            .zip(letter)
            .inspect(|&(&end, letter)| chart.tag(end, letter, ink));
    }
    for one in series
        .iter()
        .filter(|one| one.mark == Mark::Dots && marked(one))
    {
        let heaps = chart.heaps(one.points.iter().copied());
        for &(at, count) in heaps
            .iter()
            .filter(|heap| heap.1 > 1 && heaps.len() <= FEW_HEAPS)
        {
            chart.annotate(at, &format!("{count} here"), Ink::series(place(one)));
        }
    }
    if let Some(state) = state {
        chart.marker(state, '★', Ink::Selected);
    }
    chart.finish(canvas);
}
