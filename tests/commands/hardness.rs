//! Experiments, hunts, shrinking and reduction.

use serde_json::Value;

use super::Folder;

fn experiment<'a>(inspection: &'a Value, key: &str) -> &'a Value {
    let all = inspection["experiments"].as_array().unwrap();
    all.iter().find(|one| one["key"] == key).unwrap()
}

#[test]
fn each_cause_is_found_where_it_was_built_in() {
    let folder = Folder::new();
    // An exact fill proves itself; with even weights and an odd capacity nothing does.
    for (class, cause) in [
        ("subset-sum -n 30 --range 100000", "finding"),
        ("even-odd -n 40", "proving"),
        ("uncorrelated -n 100", "none"),
    ] {
        folder
            .run(&format!("generate {class} -o one.json --force"))
            .text();
        let inspection = folder
            .run("inspect one.json -a minknap --time-limit 600 --json")
            .json();
        assert_eq!(inspection["cause"], cause, "{inspection}");
        let plain = folder.run("solve one.json -a minknap --json").json();
        folder.write("result.json", &plain.to_string());
        let started = folder
            .run("solve one.json -a minknap --start result.json --json")
            .json();
        assert_eq!(
            (&started["status"], &started["x"]),
            (&"optimal".into(), &plain["x"])
        );
        assert_eq!(
            experiment(&inspection, "plain")["work"],
            plain["stats"]["work"]
        );
        assert_eq!(
            experiment(&inspection, "optimum-given")["work"],
            started["stats"]["work"]
        );
    }
    let stopped = folder
        .run("inspect gallery:even-odd -a mt1 --work-limit 50000 --json")
        .json();
    assert!(
        stopped["cause"].is_null() && experiment(&stopped, "plain")["finished"] == false,
        "{stopped}"
    );
}

#[test]
fn a_start_is_checked_first() {
    let folder = Folder::new();
    let words = "solve sheet.csv --capacity 48 --json --start -";
    assert_eq!(
        folder.pipe(r#"{"x": [1, 0, 0, 0, 0, 0]}"#, words).json()["value"],
        58
    );
    folder
        .pipe(r#"{"x": [1, 1, 1, 1, 1, 1]}"#, words)
        .fails(2, "the start is no solution");
    folder
        .pipe(r#"{"x": [1]}"#, words)
        .fails(2, "the start is no solution");
    folder
        .pipe(r#"{"value": 58}"#, words)
        .fails(2, "with a solution `x`");
}

#[test]
fn a_shrunk_instance_is_smaller_and_still_hard() {
    let folder = Folder::new();
    folder.run("generate even-odd -n 60 -o big.json").text();
    folder
        .run("shrink big.json -a minknap --work 2000 -o small.json")
        .text();
    let small = folder.run("solve small.json -a minknap --json").json();
    assert!(
        small["stats"]["work"].as_u64().unwrap() >= 2000
            && small["x"].as_array().unwrap().len() <= 20,
        "{small}"
    );
    folder
        .run("shrink small.json -a minknap --work 1e9")
        .fails(2, "needs only");
}

#[test]
fn a_reduced_instance_and_its_offset_make_the_optimum() {
    let folder = Folder::new();
    for (class, ending) in [
        ("weakly-correlated -n 200", "lp"),
        ("chu-beasley -n 60 -m 2", "json"),
        ("chu-beasley -n 8 -m 2", "json"),
    ] {
        folder
            .run(&format!("generate {class} -o whole.json --force"))
            .text();
        let account = folder
            .run(&format!(
                "reduce whole.json --list-steps 8 -o rest.{ending} --force"
            ))
            .json();
        let [whole, rest] = ["whole.json".into(), format!("rest.{ending}")]
            .map(|file| folder.run(&format!("solve {file} --json")).json());
        assert_eq!(
            rest["value"].as_i64().unwrap() + account["offset"].as_i64().unwrap(),
            whole["value"]
        );
        let count = |list: &Value| list.as_array().unwrap().len();
        assert!(count(&account["fixed"]) > 0 && count(&account["left"]) == count(&rest["x"]));
        assert_eq!(
            count(&account["fixed"]) + count(&account["left"]),
            count(&whole["x"])
        );
    }
    folder
        .run("reduce gallery:rolls -o no.json")
        .fails(2, "`convert --to json`");
    let settled = folder.run("reduce whole.json --list-steps 8 -o none.lp");
    assert!(
        settled.messages.contains("no file is written"),
        "{}",
        settled.messages
    );
    assert_eq!(settled.json()["left"], serde_json::json!([]));
    folder
        .run("reduce gallery:quadratic -o no.json")
        .fails(2, "only 0-1 and multidimensional");
}

#[test]
fn a_hunt_writes_the_same_instance_each_time() {
    let (folder, words) = (
        Folder::new(),
        "hunt -a mt1 --against minknap -n 8 --range 30 --work-limit 50000",
    );
    let first = folder.run(words);
    assert!(
        first
            .messages
            .contains("mt1 needs 19 units of work, and minknap none."),
        "{}",
        first.messages
    );
    let larger = folder.run("hunt -a mt1 --against minknap -n 16 --range 1000 --work-limit 50000");
    assert!(larger.messages.contains("times the"), "{}", larger.messages);
    assert_eq!(first.text(), folder.run(words).text());
    folder.run("hunt -a minknapp").fails(2, "minknap");
    folder
        .run("hunt -a dinkelbach")
        .fails(2, "a hunt makes 0-1 instances");
}

#[test]
fn the_phases_add_up_in_a_result_and_in_its_trace() {
    let folder = Folder::new();
    let result = folder
        .run("solve gallery:showcase -a combo --json --trace run.jsonl")
        .json();
    let phases = result["stats"]["phases"].as_array().unwrap();
    let all = |field: &'static str| {
        phases
            .iter()
            .map(move |phase| phase[field].as_f64().unwrap())
    };
    assert_eq!(
        all("work").sum::<f64>(),
        result["stats"]["work"].as_f64().unwrap()
    );
    assert_eq!(
        all("peak_bytes").fold(0.0, f64::max),
        result["stats"]["peak_bytes"].as_f64().unwrap()
    );
    assert!((all("seconds").sum::<f64>() - result["seconds"].as_f64().unwrap()).abs() < 1e-3);
    let trace = folder.read("run.jsonl");
    let ending: Value = trace.lines().last().unwrap().parse().unwrap();
    assert!(trace.contains("{\"profile\":") && ending["outcome"]["stats"] == result["stats"]);
}

#[test]
fn solve_and_inspect_take_a_folder() {
    let folder = Folder::new();
    std::fs::create_dir(folder.0.path().join("set")).unwrap();
    folder.run("solve set").fails(2, "holds no instance");
    for items in [100, 20] {
        folder
            .run(&format!("generate circle -n {items} -o set/n{items}.json"))
            .text();
    }
    for command in ["solve", "inspect"] {
        let text = folder.run(&format!("{command} set --json")).text();
        let names = text
            .lines()
            .map(|line| line.parse::<Value>().unwrap()["name"].to_string());
        assert_eq!(
            Vec::from_iter(names),
            ["\"circle-n20-s1\"", "\"circle-n100-s1\""]
        );
    }
}

#[test]
fn every_problem_gets_its_experiments() {
    let folder = Folder::new();
    for line in folder
        .run("inspect gallery: -a auto --work-limit 30000 --time-limit 600 --json")
        .text()
        .lines()
    {
        let inspection: Value = line.parse().unwrap();
        let (plain, given) = (
            experiment(&inspection, "plain"),
            experiment(&inspection, "optimum-given"),
        );
        assert!(
            plain["finished"] == false
                || inspection["cause"].is_string()
                || given["finished"] == false,
            "{line}"
        );
    }
}

#[test]
#[ignore = "needs Python"]
#[cfg(feature = "terminal")]
fn the_example_solver_reaches_the_optimum() {
    let solver = concat!(
        "python3 '",
        env!("CARGO_MANIFEST_DIR"),
        "/examples/solver.py' {}"
    );
    let output = Folder::new()
        .command("snapshot --class strongly-correlated -n 40 --solver")
        .arg(solver)
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stdout).contains(" optimal "),
        "{output:?}"
    );
}
