//! The quiz: the cursor stops before each decision, and the learner is asked for it.

use super::App;
use crate::model::Decimal;
use crate::progress::{Question, StepNumber};

#[derive(Clone, Copy, Debug, Default)]
pub struct Quiz {
    pub asked: u32,
    pub right: u32,
    /// No question is left up to this step.
    pub passed: StepNumber,
}

impl App {
    /// The first question that the cursor has passed unasked, with its step.
    pub fn due_question(&self) -> Option<(StepNumber, &Question)> {
        let (passed, timeline) = (self.quiz?.passed, &self.recording.timeline);
        let ahead = &timeline.explanations_until(self.player.cursor.max(passed))
            [timeline.explanations_until(passed).len()..];
        ahead
            .iter()
            .filter(|one| !one.part)
            .find_map(|one| Some((one.step, one.question.as_ref()?)))
    }
}

/// Whatever its letter case, and a number however it is written.
pub fn is_right(question: &Question, typed: &str) -> bool {
    let number = |text: &str| text.replace([',', '(', ')'], "").parse::<Decimal>().ok();
    let is_same = |answer: &String| {
        answer.to_lowercase() == typed.to_lowercase()
            || number(answer).is_some_and(|own| number(typed) == Some(own))
    };
    question.answers.iter().any(is_same)
}
