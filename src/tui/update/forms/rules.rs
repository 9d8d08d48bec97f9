//! The forms that add a rule or change one, and switching one off.

use super::edits::{edit, limits};
use super::show;
use crate::cli::limits::whole;
use crate::formats::Typed;
use crate::model::{Count, Decimal, ItemIndex, Link, RuleId};
use crate::tui::state::{Addition, App, Edit, Field, Form, Pane, Purpose};

const EXAMPLES: &str = "Such as: Staff days <= 900   count = 11   count per Club <= 3   Cost[Department=IT] >= 200   roof requires walls   gas excludes solar";

pub fn add(app: &mut App) {
    show(
        app,
        Form::new(
            "Add a rule",
            Purpose::NewRule,
            vec![Field::new("rule", "")],
            EXAMPLES,
        ),
    );
}

pub fn submit_new(app: &mut App, text: &str) -> Result<(), String> {
    let index = ItemIndex::new(app.subject.whole().model());
    let item = |name: &str| {
        index
            .find(name.trim())
            .or_else(|why| index.find(name.trim().strip_prefix("item ").ok_or(why)?))
    };
    let link = |(one, other): (&str, &str)| -> Result<Link, String> {
        Ok([item(one)? as u32, item(other)? as u32])
    };
    let addition = match (text.split_once(" requires "), text.split_once(" excludes ")) {
        (Some(names), _) => Addition::Requires(link(names)?),
        (_, Some(names)) => Addition::Conflict(link(names)?),
        _ => Addition::Sums(app.subject.rules_of(text)?),
    };
    edit(app, Edit::AddRule(addition));
    app.focus_on(Pane::Rules);
    Ok(())
}

pub fn change(app: &mut App) {
    let Some(id) = app.workbench.rules.current().map(|line| line.id) else {
        return add(app);
    };
    let fields = match id {
        RuleId::Limit(_) => return limits(app),
        RuleId::Count(Count::AtMost(count) | Count::Exactly(count) | Count::AtLeast(count)) => {
            vec![Field::new("items", count)]
        }
        RuleId::Sum(place) => {
            let rule = &app.subject.whole().sum_rules()[place];
            let [least, most] = [("least", rule.min), ("most", rule.max)]
                .map(|(name, limit)| Field::optional(name, limit, "none"));
            vec![least, most, Field::new("name", &rule.name)]
        }
        RuleId::Group(_)
        | RuleId::Requires(_)
        | RuleId::Conflict(_)
        | RuleId::Taken(_)
        | RuleId::Barred(_) => {
            app.toast = Some(
                "This rule has no number to change; space switches it off, and Delete removes it."
                    .into(),
            );
            return;
        }
    };
    let title = format!("Change {}", app.subject.whole().rule_name(id));
    show(
        app,
        Form::new(
            &title,
            Purpose::Rule(id),
            fields,
            "Enter solves again, and u undoes.",
        ),
    );
}

pub fn submit_change(app: &mut App, form: &Form, id: RuleId) -> Result<(), String> {
    let number = |text: &str| {
        text.parse::<Typed>()
            .map_err(|why| why.to_string())?
            .by_point()
    };
    let change = match (id, &form.fields[..]) {
        (RuleId::Count(old), [items]) => {
            let count = items.read(whole)?;
            Edit::Count(
                old,
                match old {
                    Count::AtMost(_) => Count::AtMost(count),
                    Count::Exactly(_) => Count::Exactly(count),
                    Count::AtLeast(_) => Count::AtLeast(count),
                },
            )
        }
        (RuleId::Sum(place), [least, most, name]) => {
            let (old, limits) = (
                &app.subject.whole().sum_rules()[place],
                [least.read_optional(number)?, most.read_optional(number)?],
            );
            if limits == [None; 2] {
                return Err("give a least, a most or both".into());
            }
            let is_outdated = name.text() == old.name && limits != [old.min, old.max];
            Edit::Sum(
                place,
                if is_outdated {
                    restated(&old.name, limits)
                } else {
                    name.text().to_owned()
                },
                limits,
            )
        }
        _ => return Err("the form is incomplete".into()),
    };
    edit(app, change);
    Ok(())
}

/// A name such as `Staff days <= 900` with other limits. One that states no limit stays.
fn restated(name: &str, limits: [Option<Decimal>; 2]) -> String {
    let after_brackets = name.rfind(']').map_or(0, |bracket| bracket + 1);
    let Some(relation) = name[after_brackets..].find(['<', '>', '=', '≤', '≥']) else {
        return name.to_owned();
    };
    let (subject, rest) = name.split_at(after_brackets + relation);
    let remark = rest.find(" (").map_or("", |open| &rest[open..]);
    let stated = match limits {
        [Some(min), Some(max)] if min == max => format!("= {min}"),
        [Some(min), Some(max)] => format!(">= {min}, <= {max}"),
        [Some(min), None] => format!(">= {min}"),
        [None, max] => format!("<= {}", max.unwrap_or_default()),
    };
    format!("{} {stated}{remark}", subject.trim_end())
}

pub fn switch(app: &mut App) {
    if let Some(id) = app.workbench.rules.current().map(|line| line.id) {
        edit(app, Edit::Switch(id));
    }
}

pub fn delete(app: &mut App) {
    if let Some(id) = app.workbench.rules.current().map(|line| line.id) {
        edit(app, Edit::DeleteRule(id));
        app.toast = Some(format!(
            "Deleted {}; u undoes.",
            app.subject.whole().rule_name(id)
        ));
    }
}
