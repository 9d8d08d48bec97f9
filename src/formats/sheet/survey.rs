//! Deciding how a table is parted and which way its items run. That is the way in which a header appears.

use std::cmp::Reverse;

use super::body::Body;
use super::layout::Layout;
use super::line::Line;
use super::parting::{Parting, has_bars};
use super::source::Source;
use crate::formats::format::Found;
use crate::formats::{ReadError, ReadOptions, Setting};
use crate::model::text::quoted;

const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// What the first lines of a table show.
pub struct Survey<'a> {
    pub source: Source<'a>,
    pub head: Vec<Line>,
    /// None if no line looks like a header.
    pub layout: Option<Layout>,
    /// Whether the items run across the file's columns, which are then the lines here.
    pub is_turned: bool,
}

pub fn of_text<'a>(text: &'a str, options: &ReadOptions) -> Survey<'a> {
    let by = |parting| Survey::of(Source::Text(text.into(), parting), options);
    if has_bars(text) {
        return by(Parting::Bars);
    }
    let start = &text.as_bytes()[..text.len().min(super::source::HEAD_BYTES)];
    let separators = SEPARATORS
        .into_iter()
        .filter(|separator| *separator == b',' || start.contains(separator));
    let mut best = likeliest(separators.map(|separator| by(Parting::Separator(separator))));
    if !best
        .layout
        .as_ref()
        .is_some_and(|layout| layout.fault.is_none() || layout.has_items)
    {
        let words = by(Parting::Blanks { width: usize::MAX });
        let blanks = match words.layout.as_ref().map(|layout| layout.width) {
            Some(width) if !words.is_turned => by(Parting::Blanks { width }),
            _ => words,
        };
        let others = [by(Parting::Gaps), blanks, by(Parting::Whole)];
        let others = others
            .into_iter()
            .filter(|other| other.layout.as_ref().is_none_or(|layout| layout.has_items));
        best = likeliest([best].into_iter().chain(others));
    }

    best
}

/// The first of those with a usable header, with items, and with the most columns.
fn likeliest<'a>(surveys: impl IntoIterator<Item = Survey<'a>>) -> Survey<'a> {
    let rank = |survey: &Survey| match &survey.layout {
        // Blanks part any heading of several words, so their number says little.
        Some(layout)
            if !matches!(survey.source.parting(), Some(Parting::Separator(_)))
                && !survey.is_turned =>
        {
            (1 + u8::from(layout.fault.is_none()), layout.has_items, 0)
        }
        Some(layout) => (
            1 + u8::from(layout.fault.is_none()),
            layout.has_items,
            layout.width,
        ),
        None => (
            0,
            false,
            survey
                .head
                .iter()
                .filter(|line| line.cells.len() > 1)
                .count(),
        ),
    };
    surveys
        .into_iter()
        .min_by_key(|survey| Reverse(rank(survey)))
        .expect("each caller has a survey")
}

impl<'a> Survey<'a> {
    pub fn of(source: Source<'a>, options: &ReadOptions) -> Self {
        let straight = Self::as_given(source, options, false);
        let is_settled = options.profit.is_none()
            && options.weights.is_empty()
            && straight.layout.as_ref().is_some_and(Layout::is_usable);
        let Some(turned) = (!is_settled).then(|| straight.source.turned()).flatten() else {
            return straight;
        };
        // Columns given by number fit either way, so the headings alone decide first.
        let turned = Self::as_given(turned, options, true);
        let unaided = |survey: &Self| {
            Layout::find(&survey.head, &ReadOptions::default(), false)
                .is_some_and(|layout| layout.is_usable())
        };
        let aided = |survey: &Self| {
            survey
                .layout
                .as_ref()
                .is_some_and(|layout| layout.is_usable() && layout.header.number > 0)
        };
        let is_across = !unaided(&straight)
            && (unaided(&turned)
                || (!aided(&straight) && aided(&turned) && options.names_a_heading()));
        if is_across { turned } else { straight }
    }

    fn as_given(source: Source<'a>, options: &ReadOptions, is_turned: bool) -> Self {
        let head = source.head(options);
        let may_be_single = matches!(
            source.parting(),
            None | Some(Parting::Whole | Parting::Bars)
        );
        let mut layout = Layout::find(&head, options, may_be_single);
        if source.parting() != Some(Parting::Whole) && !may_be_single {
            layout =
                layout.filter(|layout| layout.width > 1 && !is_thousands(layout, &head, &source));
        }
        Self {
            source,
            head,
            layout,
            is_turned,
        }
    }

    pub fn read(self, options: &ReadOptions) -> Result<Found, ReadError> {
        let is_turned = self.is_turned;
        let Some(mut layout) = self.layout else {
            return Err(self.no_header(options));
        };
        let read = || {
            layout.fault.take().map_or(Ok(()), Err)?;
            let mut body = Body::new(&layout, options, self.source.parting());
            self.head
                .iter()
                .for_each(|line| body.limits.look_beside(line, &layout));
            self.source.each_line(&mut |line| {
                body.push(line);
                Ok(true)
            })?;
            body.finish(self.source)
        };
        let across = "the items run across the columns, so each column counts as a line";
        match { read }() {
            Ok(mut found) => {
                found.remarks.extend(is_turned.then(|| across.to_owned()));
                found.warnings.extend(
                    layout
                        .is_cutting
                        .then(|| super::cutting::kerf_warning(&self.head))
                        .flatten(),
                );
                Ok(found)
            }
            Err(mut why) => {
                why.cause.extend(is_turned.then(|| format!(" ({across})")));
                Err(why)
            }
        }
    }

    fn no_header(&self, options: &ReadOptions) -> ReadError {
        let first = self
            .head
            .iter()
            .find(|line| !line.is_empty())
            .cloned()
            .unwrap_or_default();
        let shown = quoted(&crate::formats::joined(
            first.filled().take(20).map(|(_, cell)| cell),
            " ",
        ));
        let cause = if options.profit.is_some() && !options.weights.is_empty() {
            format!(
                "no line has the headings, or numbers in the columns, that were named; the first is {shown}"
            )
        } else {
            format!(
                "expected a known format or a header such as `name,profit,weight`, found {shown}; name a sheet's columns with --profit and --weight, or another format with --format"
            )
        };
        let has_cells =
            matches!(self.source.parting(), Some(Parting::Separator(_))) && first.cells.len() > 1;
        let missing = if options.profit.is_some() {
            Setting::Weight
        } else {
            Setting::Profit
        };
        let why =
            ReadError::at(first.number.max(1), cause).settled_by(has_cells.then_some(missing));
        super::columns::with_numbered_remedies(why, &self.head, options)
    }
}

/// Whether the only commas of a table without a header may be those in one column of amounts, as in `1,250.50`.
fn is_thousands(layout: &Layout, head: &[Line], source: &Source) -> bool {
    let is_one_amount =
        |line: &Line| super::amount::is_number(&crate::formats::joined(&line.cells, ","));
    source.parting() == Some(Parting::Separator(b','))
        && layout.places == [0]
        && layout.header.cells.len() < 2
        && head
            .iter()
            .filter(|line| line.number > layout.header.number)
            .all(is_one_amount)
}

impl ReadOptions {
    fn names_a_heading(&self) -> bool {
        self.profit
            .iter()
            .chain(&self.weights)
            .any(|given| given.parse::<usize>().is_err())
    }
}
