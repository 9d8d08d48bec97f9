//! What the commands print when all is well.

use serde_json::json;

use super::Folder;

#[test]
fn a_sheet_is_solved_and_its_items_are_named() {
    let folder = Folder::new();
    let summary = folder.run("solve sheet.csv --capacity 48").text();
    assert!(
        ["optimal", "58", "Canteen", "屋根"]
            .iter()
            .all(|word| summary.contains(word))
            && !summary.contains("Roof"),
        "{summary}"
    );
    let csv = folder.run("solve sheet.csv --capacity 48 --csv").text();
    assert!(csv.contains("'=Lifts") && csv.lines().count() == 4, "{csv}");
}

#[test]
fn the_json_result_has_its_fields_and_passes_check() {
    let folder = Folder::new();
    let mut result = folder
        .run("solve sheet.csv --capacity 48 -a combo --json")
        .json();
    let expected = json!({"name": "sheet", "problem": "binary", "algorithm": "combo", "status": "optimal", "stopped_by": null, "value": 58, "bound": 58, "x": [0, 1, 1, 0, 0, 1]});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(field, value)| assert_eq!(result.get(field), Some(value), "{field}"));
    assert!(result["seconds"].is_f64() && result["stats"]["work"].is_u64());
    assert_eq!(
        folder
            .pipe(&result.to_string(), "check sheet.csv - --capacity 48")
            .status,
        0
    );
    result["x"][0] = 1.into();
    assert_eq!(
        folder
            .pipe(&result.to_string(), "check sheet.csv - --capacity 48")
            .status,
        1
    );
}

#[test]
fn every_class_goes_through_every_command() {
    let folder = Folder::new();
    for class in folder.run("list classes --json").json().as_array().unwrap() {
        let name = class["name"].as_str().unwrap();
        let items = if name == "merkle-hellman" { 45 } else { 48 };
        folder
            .run(&format!("generate {name} -n {items} -o i.json --force"))
            .text();
        folder
            .run("solve i.json --work-limit 1e6 --trace run.jsonl -o result.json --force")
            .text();
        if !folder.read("result.json").contains("infeasible") {
            folder.run("check i.json result.json").text();
        }
        let converted = folder.run("convert i.json --to json").text();
        assert_eq!(converted, folder.read("i.json"));
        assert_eq!(
            folder
                .pipe(&converted, "inspect - --work-limit 1e6 --json")
                .json()["problem"],
            class["problem"]
        );
    }
}

#[test]
fn a_limit_is_no_error() {
    let result = Folder::new()
        .run("solve gallery:avis -a mt1 --work-limit 500 --json")
        .json();
    assert_eq!(
        (&result["status"], &result["stopped_by"]),
        (&json!("feasible"), &json!("work"))
    );
    assert!(result["value"].as_i64() < result["bound"].as_i64());
}

#[test]
fn top_lists_the_runners_up() {
    let result = Folder::new()
        .run("solve sheet.csv --capacity 48 --top 3 --json")
        .json();
    let values: Vec<_> = result["top"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["value"].as_i64().unwrap())
        .collect();
    assert_eq!(values, [58, 57, 57]);
}

#[test]
fn lists_and_completions_name_what_there_is() {
    let folder = Folder::new();
    let algorithms = folder.run("list algorithms --json").json();
    let greedy = algorithms
        .as_array()
        .unwrap()
        .iter()
        .find(|row| row["name"] == "greedy")
        .unwrap();
    assert_eq!(
        (&greedy["problem"], &greedy["exact"]),
        (&json!("binary"), &json!(false))
    );
    assert!(folder.run("list formats").text().contains("pisinger"));
    assert!(
        folder
            .run("completions bash")
            .text()
            .contains("--time-limit")
    );
}

#[test]
#[cfg(feature = "terminal")]
fn a_trace_replays_alone_also_when_cut_short() {
    let folder = Folder::new();
    folder
        .run("solve sheet.csv --capacity 48 -a kolesar --trace run.jsonl")
        .text();
    assert!(
        folder
            .run("snapshot run.jsonl")
            .text()
            .contains("optimal 58")
    );
    let whole = folder.read("run.jsonl");
    folder.write(
        "cut.jsonl",
        &whole[..whole.floor_char_boundary(whole.len() / 2)],
    );
    let screen = folder.run("snapshot cut.jsonl --screen search").text();
    assert!(
        screen.contains("cut short") && screen.contains("Roof=1"),
        "{screen}"
    );
    folder
        .run("snapshot run.jsonl --step 3 -o slide.svg")
        .text();
    assert!(
        folder.read("slide.svg").starts_with("<svg")
            && folder.read("slide.svg").contains("step 3 of")
    );
}

#[test]
fn an_answer_file_has_the_whole_sheet_and_obeys_the_pins() {
    let folder = Folder::new();
    for name in ["answer.csv", "answer.xlsx"] {
        folder
            .run(&format!(
                "solve sheet.csv --capacity 48 --take Roof --leave Canteen -o {name}"
            ))
            .text();
    }
    let answer = folder.read("answer.csv");
    for line in [
        "Project;Benefit;Cost (€);taken",
        "Roof;15;10;1",
        "Canteen;19;15;0",
        "total Benefit;57",
        "Roof must be taken",
    ] {
        assert!(answer.lines().any(|own| own == line), "{answer}");
    }
    let again = folder
        .run("solve answer.xlsx --rows 2-7 --capacity 48 --json")
        .text();
    assert!(again.contains("\"value\":58"), "{again}");
}
