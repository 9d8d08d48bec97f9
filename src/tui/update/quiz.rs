//! Asking for the next decision, and judging the answer.

use super::forms;
use crate::progress::{Question, StepNumber};
use crate::tui::state::{App, Field, Form, Purpose, Quiz, Screen, is_right};

pub fn toggle(app: &mut App) {
    app.toast = Some(match app.quiz.take() {
        Some(quiz) => format!("The quiz is over: {} right of {}.", quiz.right, quiz.asked),
        None => {
            app.quiz = Some(Quiz {
                passed: app.player.cursor,
                ..Quiz::default()
            });
            app.show(Screen::Search);
            "Quiz: → goes on, and each decision is asked before it is shown. Q ends it.".into()
        }
    });
}

/// Takes the cursor back to just before a decision that it has come to, and asks for it. Returns whether it did.
pub fn intercept(app: &mut App) -> bool {
    let Some((step, question)) = app
        .due_question()
        .filter(|_| app.overlay.is_none() && app.has_timeline())
    else {
        return false;
    };
    let question = question.clone();
    let field = match question.options.first() {
        Some(first) => Field::one_of("answer", first, &question.options),
        None => Field::optional("answer", None::<&str>, "type it"),
    };
    app.show(Screen::Search);
    app.player.pause();
    (
        app.player.cursor,
        app.player.goal,
        app.search.selected,
        app.search.part,
    ) = (step - 1, None, None, None);
    let prompt = question.prompt.clone();
    forms::show(
        app,
        Form::new("Quiz", Purpose::Quiz(step, question), vec![field], &prompt),
    );
    true
}

/// Shows the step. Without an answer the question counts for nothing.
pub fn answer(app: &mut App, step: StepNumber, question: &Question, typed: Option<&str>) {
    let Some(quiz) = &mut app.quiz else { return };
    let right = typed.map(|typed| is_right(question, typed));
    (quiz.passed, app.player.cursor) = (step, step);
    quiz.asked += u32::from(right.is_some());
    quiz.right += u32::from(right == Some(true));
    let verdict = match right {
        Some(true) => "Right:",
        Some(false) => "Not so. The answer is",
        None => "Skipped. The answer is",
    };
    let answer = question
        .answers
        .first()
        .map_or("", |answer| answer.trim_matches(['(', ')']));
    app.toast = Some(format!(
        "{verdict} {answer}. Score {} of {}. → goes on, Q ends the quiz.",
        quiz.right, quiz.asked
    ));
}
