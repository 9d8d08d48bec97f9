//! Phases, experiments, the scatter's zoom, collections and hunts.

use std::fs;

use super::{assert_shows, keys, open, screen};
use crate::analysis::bench::{Record, Subject, measure};
use crate::model::text::{grouped, to_json};
use crate::tui::state::{App, Screen};
use crate::{Options, Recipe};

fn names(app: &App) -> Vec<&str> {
    app.collection
        .order
        .iter()
        .map(|&index| app.collection.rows[index].name.as_str())
        .collect()
}

#[test]
fn the_phases_add_up_at_every_step_and_end_as_the_result_has_them() {
    let mut app = open("gallery:showcase --step end");
    let (timeline, outcome) = (
        &app.recording.timeline,
        app.recording.outcome.clone().unwrap(),
    );
    for sample in &timeline.samples {
        assert_eq!(
            timeline
                .phases_until(sample)
                .iter()
                .map(|phase| phase.work)
                .sum::<u64>(),
            sample.work
        );
    }
    assert!(
        outcome.phases.len() > 2
            && timeline.phases_until(timeline.samples.last().unwrap()) == outcome.phases
    );
    assert_shows(&app, "├expanding the core");
    keys(&mut app, "p");
    outcome
        .phases
        .iter()
        .for_each(|phase| assert_shows(&app, &grouped(phase.work)));
}

#[test]
fn an_experiment_opens_as_a_race_with_the_same_work() {
    let mut app = open(
        "--class subset-sum -n 30 --range 100000 -a minknap --time-limit 600 --screen instance",
    );
    assert_shows(&app, "the difficulty is finding it");
    let done = app.insight.trials.done.clone();
    assert!(done.iter().any(|one| one.key == "ties-broken"));
    for (place, experiment) in done
        .iter()
        .enumerate()
        .skip(1)
        .filter(|(_, one)| one.finished)
    {
        app.insight.selected = place;
        keys(&mut app, "3 Enter r");
        let works = Vec::from_iter(
            app.race
                .entrants
                .iter()
                .map(|entrant| entrant.recording.outcome.as_ref().unwrap().stats.work),
        );
        assert_eq!(
            (app.screen, works, app.race.disputes.len()),
            (Screen::Race, vec![done[0].work, experiment.work], 0)
        );
    }
}

#[test]
fn zooming_reaches_one_cluster_and_log_axes_reach_all() {
    let mut app = open("gallery:clusters --screen instance --work-limit 20000");
    keys(&mut app, "l");
    assert_shows(&app, "weight (log)");
    keys(&mut app, "l > > > , , , , , , , , , , , , , , , , , , , ,");
    assert_shows(&app, "1 to 13 of 100 by weight");
    keys(&mut app, "< < < <");
    assert!(!screen(&app).contains("by weight"));
}

#[test]
fn a_folder_becomes_a_table_whose_rows_sort_and_open() {
    let folder = tempfile::tempdir().unwrap();
    let one = |name: &str, profit: u32| {
        format!(
            r#"{{"name": "{name}", "capacity": 5, "items": [{{"profit": {profit}, "weight": 4}}]}}"#
        )
    };
    fs::create_dir(folder.path().join("more")).unwrap();
    for (name, text) in [
        ("n100.json", one("a", 7)),
        ("n20.json", one("b", 9)),
        (
            "more/two.json",
            format!("[{}, {}]", one("first", 3), one("second", 8)),
        ),
        ("bad.json", "{\"capacity\": ".into()),
        ("README.md", "Not an instance.".into()),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut app = open(&folder.path().display().to_string());
    assert_eq!(
        names(&app),
        ["bad.json", "first", "second", "n20.json", "n100.json"]
    );
    assert_shows(&app, "1 with an error");
    assert_shows(&app, "line 1");
    keys(&mut app, "Right Right Right Right Right s");
    assert_eq!(
        names(&app),
        ["n20.json", "second", "n100.json", "first", "bad.json"]
    );
    keys(&mut app, "Y Down Enter");
    assert_eq!(
        (app.screen, app.subject.instance.name()),
        (Screen::Instance, "second")
    );
    keys(&mut app, "7 a 'minknap Space Enter");
    assert_shows(&app, "quickest");
    assert!(
        app.collection
            .rows
            .iter()
            .skip(1)
            .all(|row| row.winner().is_some())
    );
}

#[test]
fn shards_of_results_are_joined_and_their_contradictions_shown() {
    let folder = tempfile::tempdir().unwrap();
    for solver in ["auto", "minknap"] {
        let line = |seed: u64| {
            let recipe = Recipe {
                items: 20,
                seed,
                ..Recipe::new("circle")
            };
            let instance = recipe.generate().unwrap();
            let mut result = measure(&instance, &Options::default().algorithm(solver), 1).unwrap();
            if (seed, solver) == (3, "minknap") {
                (result.value, result.bound) = (Some(1.into()), Some(1.into()));
            }
            let instance = Subject::of(
                &instance.into(),
                "circle n=20".into(),
                recipe.instance_name(),
            );
            to_json(&Record {
                bench: 1,
                instance,
                solver: solver.into(),
                command: None,
                settings: String::new(),
                result: Some(result),
                error: None,
            }) + "\n"
        };
        fs::write(
            folder.path().join(solver),
            (1..=3).map(line).collect::<String>() + "{\"bench\":1,\"inst",
        )
        .unwrap();
    }
    let mut app = open(&format!("{0}/auto {0}/minknap", folder.path().display()));
    assert_eq!((names(&app).len(), app.collection.solvers.len()), (3, 2));
    assert!(
        app.collection
            .rows
            .iter()
            .all(|row| row.records.len() == 2 && row.items == Some(20))
    );
    assert_shows(&app, "THE ANSWERS DISAGREE");
    keys(&mut app, "Down Enter");
    assert_eq!(app.subject.recipe().unwrap().seed, 2);
}

#[test]
fn the_hardest_instance_of_a_hunt_opens_with_its_work() {
    let mut app = open("gallery:moeini -a minknap --work-limit 200000 --time-limit 600");
    keys(&mut app, "H");
    let find = app
        .hunting
        .as_ref()
        .unwrap()
        .hardest
        .as_ref()
        .unwrap()
        .find
        .clone();
    assert_shows(&app, &grouped(find.work));
    keys(&mut app, "Enter");
    assert!(*app.subject.instance == find.instance && app.subject.is_unsaved());
    assert!(app.recording.outcome.as_ref().unwrap().stats.work >= find.work);
}
