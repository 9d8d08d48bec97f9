//! Handouts, slides and animations.

use serde_json::Value;

use super::Folder;

const FIVE: &str = "name,value,weight\nstove,50,5\ntent,40,4\nrope,30,6\n";

#[test]
fn explain_prints_the_pseudocode_and_then_every_step() {
    let folder = Folder::new();
    folder.write("five.csv", FIVE);
    let text = folder
        .run("explain five.csv --capacity 10 -a bellman --json")
        .text();
    let lines: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let length = lines[0]["pseudocode"].as_array().unwrap().len() as u64;
    for (number, step) in (1..).zip(&lines[1..]) {
        assert!(
            step["step"] == number && (1..=length).contains(&step["line"].as_u64().unwrap()),
            "{step}"
        );
    }
    assert!(text.contains("max(90, 30 + 40) = 90"), "{text}");

    let handout = folder
        .run("explain five.csv --capacity 10 -a bellman --steps 4-5")
        .text();
    assert!(
        handout.contains("| tent | 40 | 4 |") && handout.matches("**Step ").count() == 2,
        "{handout}"
    );
    folder
        .run("explain five.csv --capacity 10 --steps 900-901")
        .fails(2, "the run has only");
}

#[cfg(feature = "terminal")]
#[test]
fn a_file_is_written_for_each_step_or_none() {
    let folder = Folder::new();
    folder.write("slide-10.txt", "mine");
    let slides = "snapshot gallery:textbook --screen search --steps 9-11 -o slide-{}.txt";
    folder.run(slides).fails(1, "slide-10.txt exists");
    assert!(!folder.0.path().join("slide-09.txt").exists());
    folder.run(&format!("{slides} --force")).text();
    assert_eq!(
        folder.read("slide-09.txt"),
        folder
            .run("snapshot gallery:textbook --screen search --step 9")
            .text()
    );
}

#[cfg(feature = "terminal")]
#[test]
fn an_asciicast_plays_each_steps_screen_in_a_terminal() {
    let folder = Folder::new();
    let view = "snapshot gallery:textbook --screen search --size 80x24";
    folder
        .run(&format!("{view} --steps 3-5 --frame-time 0.5 -o run.cast"))
        .text();
    let (cast, mut terminal) = (
        folder.read("run.cast"),
        vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
    );
    let events: Vec<(f64, String, String)> = cast
        .lines()
        .skip(1)
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    terminal.process(events[0].2.as_bytes());
    for (step, (time, _, output)) in (3..=5_u32).zip(&events[1..]) {
        terminal.process(output.as_bytes());
        let played: String = terminal
            .screen()
            .rows(0, 80)
            .map(|row| row.trim_end().to_owned() + "\n")
            .collect();
        assert_eq!(
            (*time, played),
            (
                0.5 * f64::from(step - 3),
                folder.run(&format!("{view} --step {step}")).text()
            )
        );
    }
}

#[cfg(feature = "terminal")]
#[test]
fn an_animated_svg_shows_each_frame_for_its_share_of_the_time() {
    let svg = Folder::new()
        .run("snapshot gallery:textbook --steps 3-4 --frame-time 2 --to svg")
        .text();
    for timing in [
        r#"values="visible;hidden" keyTimes="0;0.20000""#,
        r#"values="hidden;visible" keyTimes="0;0.20000""#,
        r#"dur="10.000s""#,
    ] {
        assert!(svg.contains(timing), "{timing}");
    }
}
