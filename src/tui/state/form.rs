//! A few fields to fill in.

use crate::model::RuleId;
use std::fmt::Display;

use tui_input::{Input, InputRequest};

use super::{Export, Way};
use crate::progress::{Question, StepNumber};
use crate::tui::draw::Scroll;

#[derive(Clone, Debug)]
pub enum Purpose {
    Generate,
    Find,
    /// Changes this item, or adds one like it.
    Item {
        item: usize,
        is_new: bool,
    },
    /// Asks for the caption of a tour's stop.
    Caption,
    Limits,
    NewRule,
    Rule(RuleId),

    /// Asks for the step to go to.
    Step,
    /// Asks for the decision of this step.
    Quiz(StepNumber, Question),
    Sweep,
    Save(Export),
}

pub struct Field {
    pub name: String,
    pub input: Input,
    /// Shown in place of an empty value.
    pub placeholder: String,
    /// If there are any, the value is one of them.
    pub options: Vec<String>,
    /// Until the value is touched, typing replaces it.
    pub untouched: bool,
}

impl Field {
    pub fn new(name: impl Into<String>, value: impl Display) -> Self {
        Self {
            name: name.into(),
            input: value.to_string().into(),
            placeholder: String::new(),
            options: Vec::new(),
            untouched: true,
        }
    }

    pub fn optional(name: &str, value: Option<impl Display>, placeholder: &str) -> Self {
        Self {
            placeholder: placeholder.into(),
            ..Self::new(
                name,
                value.map(|value| value.to_string()).unwrap_or_default(),
            )
        }
    }

    pub fn one_of(name: &str, value: &str, options: impl IntoIterator<Item: Into<String>>) -> Self {
        Self {
            options: options.into_iter().map(Into::into).collect(),
            ..Self::new(name, value)
        }
    }

    pub fn text(&self) -> &str {
        self.input.value().trim()
    }

    /// The place of the value among the options.
    pub fn place(&self) -> usize {
        self.options
            .iter()
            .position(|option| option == self.text())
            .unwrap_or(0)
    }

    pub fn turn(&mut self, way: Way) {
        self.input = self.options[way.turn(self.place(), self.options.len())]
            .as_str()
            .into();
    }

    /// Among options, a letter goes to the next that begins with it.
    pub fn edit(&mut self, request: InputRequest) {
        match request {
            InputRequest::InsertChar(letter) if !self.options.is_empty() => {
                let mut following = self
                    .options
                    .iter()
                    .cycle()
                    .skip(self.place() + 1)
                    .take(self.options.len());
                self.input = following
                    .find(|option| option.starts_with(letter))
                    .map_or(self.input.clone(), |option| option.as_str().into());
            }
            _ if !self.options.is_empty() => {}
            _ => {
                if std::mem::take(&mut self.untouched)
                    && matches!(request, InputRequest::InsertChar(_))
                {
                    self.input.reset();
                }
                self.input.handle(request);
            }
        }
    }

    /// An error names the field.
    pub fn read<T, E: Display>(&self, parse: impl Fn(&str) -> Result<T, E>) -> Result<T, String> {
        parse(self.text()).map_err(|why| format!("{}: {why}", self.name))
    }

    /// None if the field is empty.
    pub fn read_optional<T, E: Display>(
        &self,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, String> {
        self.read(|text| {
            Some(text)
                .filter(|text| !text.is_empty())
                .map(&parse)
                .transpose()
        })
    }
}

pub struct Form {
    pub title: String,
    pub purpose: Purpose,
    pub fields: Vec<Field>,
    pub selected: usize,
    pub scroll: Scroll,
    /// Shown below the fields.
    pub note: String,
    pub error: Option<String>,
}

impl Form {
    pub fn new(title: &str, purpose: Purpose, fields: Vec<Field>, note: &str) -> Self {
        Self {
            title: title.into(),
            purpose,
            fields,
            selected: 0,
            scroll: Scroll::default(),
            note: note.into(),
            error: None,
        }
    }

    pub fn select(&mut self, place: usize) {
        self.selected = place.min(self.fields.len() - 1);
        self.fields[self.selected].untouched = true;
    }
}
