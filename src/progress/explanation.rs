//! Why a step went as it did: its line of the pseudocode, a sentence, and the arithmetic.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{NodeId, StepNumber};
use crate::model::{Profit, Weight};

/// The account of a step, or of a finer step within one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Explanation {
    pub step: StepNumber,
    /// Whether it is one of the finer steps within `step`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub part: bool,
    /// The key of a line of the algorithm's pseudocode.
    pub line: Cow<'static, str>,
    pub text: String,
    /// Statements that are true in exact arithmetic, in the input's units. They are made of plain numbers,
    /// `+ - * /`, brackets, `floor ceil max min gcd` and `= != < <= > >=`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub working: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub about: Option<About>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
}

/// The thing that an explanation accounts for. Selecting it on the screen brings the explanation back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum About {
    /// A 0-based item of the instance, and the test that decided on it.
    Item(u32),
    /// The item that enters the core.
    Entering(u32),
    Node(NodeId),
    /// A cell of a table, and the cells that it was chosen among, the winner first.
    Cell {
        at: Cell,
        from: Vec<Cell>,
    },
    /// A state, by its place in the picture of its list.
    State(Weight, Profit),
}

#[cfg(any(test, feature = "terminal"))]
impl About {
    pub fn item(&self) -> Option<usize> {
        if let Self::Item(item) | Self::Entering(item) = *self {
            Some(item as usize)
        } else {
            None
        }
    }
}

/// A cell of a table: the number of its row, and the number that heads its column.
pub type Cell = (usize, i64);

/// What a learner is asked before the step is shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub prompt: String,
    /// The answers to choose among; none if the answer is typed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub options: Vec<String>,
    /// Each way to write the right answer, the usual one first.
    pub answers: Vec<String>,
}

impl Explanation {
    pub fn new(line: &'static str, text: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    /// Adds a statement to the working.
    pub fn with(self, statement: impl Into<String>) -> Self {
        self.with_all([statement.into()])
    }

    pub fn with_all(mut self, statements: impl IntoIterator<Item = String>) -> Self {
        self.working.extend(statements);
        self
    }

    pub fn about(self, about: impl Into<Option<About>>) -> Self {
        Self {
            about: about.into(),
            ..self
        }
    }

    /// A question whose answer is typed: a number, or an item as [`Say::item_answers`](super::Say::item_answers) has it.
    pub fn ask(self, prompt: impl Into<String>, answers: impl IntoIterator<Item = String>) -> Self {
        let question = Question {
            prompt: prompt.into(),
            options: Vec::new(),
            answers: answers.into_iter().collect(),
        };
        Self {
            question: Some(question),
            ..self
        }
    }

    /// A question with two answers, of which the first is right if `first` holds.
    pub fn ask_either(self, prompt: impl Into<String>, options: [&str; 2], first: bool) -> Self {
        let answers = vec![options[usize::from(!first)].to_owned()];
        Self {
            question: Some(Question {
                prompt: prompt.into(),
                options: options.map(str::to_owned).into(),
                answers,
            }),
            ..self
        }
    }

    /// The account of a step that did this, and then that.
    pub(super) fn then(mut self, next: Self) -> Self {
        self.text = format!("{} {}", self.text, next.text);
        self.working.extend(next.working);
        Self {
            line: next.line,
            about: next.about.or(self.about),
            question: self.question.or(next.question),
            ..self
        }
    }
}
