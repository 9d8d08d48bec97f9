//! `knapscope bench`, as a user runs it.
#![cfg(feature = "cli")]

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const KNAPSCOPE: &str = env!("CARGO_BIN_EXE_knapscope");
/// Two classes at two sizes, three seeds each: twelve instances.
const GRID: &str = "--class circle,uncorrelated -n 20,40 --seeds 3 -a auto,minknap";

/// A folder to run in. It holds `known.csv`, whose optimum is 11.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.store(11, 5);
        folder
    }

    fn store(&self, optimum: i64, capacity: i64) {
        self.write(
            "known.csv",
            &format!(
                "small\nn 3\nc {capacity}\nz {optimum}\ntime 0\n1,6,2,1\n2,5,3,1\n3,7,4,0\n-----\n"
            ),
        );
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, words: &str, peer: Option<&str>) -> Command {
        let mut command = Command::new(KNAPSCOPE);
        command
            .current_dir(&self.0)
            .arg("bench")
            .args(words.split_whitespace());
        command.args(peer.into_iter().flat_map(|peer| ["--peer", peer]));
        command
    }

    /// The exit status, the output and the messages.
    fn run(&self, words: &str, peer: Option<&str>) -> (i32, String, String) {
        let Output {
            status,
            stdout,
            stderr,
        } = self.command(words, peer).output().unwrap();
        (
            status.code().unwrap(),
            String::from_utf8(stdout).unwrap(),
            String::from_utf8(stderr).unwrap(),
        )
    }

    fn rows(&self, words: &str, peer: Option<&str>) -> Vec<Value> {
        let (status, output, messages) = self.run(&format!("{words} --json"), peer);
        assert_eq!(status, 0, "{messages}");
        output
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// What must not depend on the clock, the threads or the order.
fn counts(rows: &[Value]) -> Vec<String> {
    let fields = ["group", "solver", "instances", "solved", "work"];
    let mut counts: Vec<_> = rows
        .iter()
        .map(|row| fields.map(|field| row[field].to_string()).join(" "))
        .collect();
    counts.sort();
    counts
}

#[test]
fn a_grid_gives_a_row_per_cell_and_solver_in_every_layout() {
    let folder = Folder::new();
    let rows = folder.rows(GRID, None);
    assert_eq!(rows.len(), 8);
    assert!(
        rows.iter()
            .all(|row| row["solved"] == 3 && row["speedup"].is_null() == (row["solver"] == "auto"))
    );
    assert_eq!(
        counts(&folder.rows(&format!("{GRID} --threads 3 --repeats 2"), None)),
        counts(&rows)
    );
    assert_eq!(
        folder.rows(&format!("{GRID} --by instance"), None).len(),
        24
    );
    let text = folder.run(GRID, None).1;
    assert!(
        text.starts_with("instances")
            && text.contains("circle n=40")
            && text.contains("geometric mean"),
        "{text}"
    );
    assert!(
        folder
            .run(&format!("{GRID} --by all --to markdown"), None)
            .1
            .contains("| all | minknap | 12/12 |")
    );
    folder.run(&format!("{GRID} --by all -o table.csv"), None);
    assert!(
        folder
            .read("table.csv")
            .lines()
            .nth(2)
            .unwrap()
            .starts_with("all,minknap,12,12,0,")
    );
}

#[test]
fn a_stopped_run_that_minimises_contradicts_nothing() {
    let folder = Folder::new();
    for limit in [4_000, 8_000, 16_000, 32_000] {
        let words = format!(
            "--class diet -n 150 -a auto,general --work-limit {limit} --results runs.jsonl"
        );
        let (status, _, messages) = folder.run(&words, None);
        assert_eq!(status, 0, "{messages}");
    }
    assert!(folder.read("runs.jsonl").contains(r#""status":"feasible""#));
}

#[test]
fn a_limit_holds_for_each_run() {
    let rows = Folder::new().rows(
        "--class circle -n 500 --seeds 2 -a minknap --work-limit 50",
        None,
    );
    assert_eq!(
        (&rows[0]["instances"], &rows[0]["solved"]),
        (&2.into(), &0.into())
    );
}

#[test]
fn a_bench_resumes_after_a_line_that_was_cut_short() {
    let folder = Folder::new();
    let resumable = format!("{GRID} --results runs.jsonl");
    let (rows, whole) = (folder.rows(&resumable, None), folder.read("runs.jsonl"));
    let kept = &whole[..whole.match_indices('\n').nth(8).unwrap().0 + 30];
    folder.write("runs.jsonl", kept);
    assert_eq!(counts(&folder.rows(&resumable, None)), counts(&rows));
    let resumed = folder.read("runs.jsonl");
    assert!(resumed.starts_with(kept));
    assert_eq!(resumed.lines().count(), 25);
    folder.rows(&resumable, None);
    assert_eq!(folder.read("runs.jsonl"), resumed);
}

#[test]
fn a_changed_file_or_limit_is_measured_again() {
    let folder = Folder::new();
    folder.rows("known.csv --results runs.jsonl", None);
    folder.rows("known.csv --results runs.jsonl --time-limit 60", None);
    folder.store(13, 6);
    folder.rows("known.csv --results runs.jsonl", None);
    assert_eq!(folder.read("runs.jsonl").lines().count(), 3);
}

#[test]
fn shards_add_up_to_the_whole() {
    let folder = Folder::new();
    let parts = (1..=5).map(|shard| {
        folder.rows(
            &format!("{GRID} --shard {shard}/5 --results {shard}.jsonl"),
            None,
        );
        folder.read(&format!("{shard}.jsonl"))
    });
    folder.write("all.jsonl", &parts.collect::<String>());
    assert_eq!(folder.read("all.jsonl").lines().count(), 24);
    assert_eq!(
        counts(&folder.rows("--results all.jsonl", None)),
        counts(&folder.rows(GRID, None))
    );
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_run_under_gnu_parallel() {
    let folder = Folder::new();
    let words = format!("bench {GRID} --shard {{}}/4 --results part{{}}.jsonl ::: 1 2 3 4");
    let ran = Command::new("parallel")
        .current_dir(&folder.0)
        .args(["--will-cite", "--quote", KNAPSCOPE])
        .args(words.split(' '))
        .output()
        .unwrap();
    assert!(ran.status.success(), "{ran:?}");
    folder.write(
        "all.jsonl",
        &(1..=4)
            .map(|shard| folder.read(&format!("part{shard}.jsonl")))
            .collect::<String>(),
    );
    assert_eq!(
        counts(&folder.rows("--results all.jsonl", None)),
        counts(&folder.rows(GRID, None))
    );
}

#[test]
fn a_folder_stands_for_its_instances() {
    let folder = Folder::new();
    folder.write("notes.txt", "These are no numbers.");
    let (status, output, messages) = folder.run(".", None);
    assert!(
        status == 0 && output.contains("known.csv") && messages.contains("passed over ./notes.txt"),
        "{messages}"
    );
}

#[test]
fn an_answer_that_contradicts_the_file_fails_the_bench() {
    let folder = Folder::new();
    for (stored, sentence) in [
        (10, "auto has a solution worth 11"),
        (12, "auto says that none is better than 11"),
    ] {
        folder.store(stored, 5);
        let (status, output, messages) = folder.run("known.csv", None);
        assert!(
            status == 1 && output.contains("known.csv") && messages.contains(sentence),
            "{messages}"
        );
    }
}

#[test]
fn a_peer_gets_the_same_instances_and_is_the_baseline() {
    let peer = format!("'{KNAPSCOPE}' solve {{}} -a lists --json");
    let rows = Folder::new().rows(
        "known.csv --class circle -n 30 --peer-format pisinger --by all",
        Some(&peer),
    );
    assert!(rows[0]["speedup"].is_f64() && rows[1]["speedup"].is_null());
    assert_eq!(rows[1]["solved"], 2);
}

#[cfg(unix)]
#[test]
fn a_peer_is_timed_checked_and_stopped() {
    let folder = Folder::new();
    assert_eq!(
        folder.rows("known.csv", Some("sh -c 'echo noise; echo 11 2.5' {}"))[1]["seconds"],
        2.5
    );
    let unseen = "sh -c 'grep -q \"z 0\" $0 && echo 11' {}";
    assert_eq!(
        folder.rows("known.csv --peer-format pisinger", Some(unseen))[1]["solved"],
        1
    );
    let (status, _, messages) = folder.run("--class circle -n 30", Some("sh -c 'echo 3' {}"));
    assert!(
        status == 1 && messages.contains("peer sh says that none is better than 3"),
        "{messages}"
    );
    let (status, _, messages) = folder.run("known.csv", Some("sh -c 'echo full >&2; exit 3' {}"));
    assert!(
        status == 0 && messages.contains("no answer on 1 instance") && messages.contains("`full`"),
        "{messages}"
    );
    let late = &folder.rows(
        "known.csv --time-limit 0.25",
        Some("sh -c 'exec sleep 60' {}"),
    )[1];
    assert_eq!(
        (&late["solved"], &late["seconds"]),
        (&0.into(), &0.25.into())
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_peer_that_is_too_late_is_ended_with_its_children() {
    let folder = Folder::new();
    folder.write("a peer.sh", "sleep 60 & echo $! > child; wait");
    folder.rows("known.csv --time-limit 0.01", Some(r"sh a\ peer.sh {}"));
    let status = format!("/proc/{}/stat", folder.read("child").trim());
    let has_ended = || {
        std::thread::sleep(std::time::Duration::from_millis(10));
        fs::read_to_string(&status)
            .ok()
            .is_none_or(|status| status.contains(") Z"))
    };
    assert!(
        std::iter::repeat_with(has_ended)
            .take(1000)
            .any(|ended| ended)
    );
}

#[cfg(unix)]
#[test]
fn an_interrupt_keeps_what_was_finished() {
    let folder = Folder::new();
    let interrupting = "sh -c 'kill -INT $PPID; exec sleep 60' {}";
    let (status, output, _) = folder.run("known.csv --results runs.jsonl", Some(interrupting));
    assert!(
        status == 130 && output.contains("auto") && !output.contains("peer"),
        "{output}"
    );
    assert_eq!(folder.read("runs.jsonl").lines().count(), 1);
}

#[test]
fn bad_usage_names_its_cause_and_harms_no_file() {
    let folder = Folder::new();
    let before = folder.read("known.csv");
    for (words, peer, cause) in [
        ("", None, "nothing to measure"),
        ("known.csv -a minkap", None, "did you mean `minknap`"),
        ("--class circel -n 5", None, "did you mean `circle`"),
        ("--class circle", None, "--items"),
        ("--class circle -n 5 --fill 2", None, "the fill must be"),
        ("missing.json", None, "missing.json"),
        ("known.csv --shard 0/4", None, "from 1 to N"),
        (
            "known.csv --results known.csv",
            None,
            "line 1: expected a result",
        ),
        (
            "known.csv --results r.jsonl -o r.jsonl --force",
            None,
            "would replace the results",
        ),
        ("known.csv", Some("./solver"), "with {}"),
        ("known.csv", Some("./absent {}"), "cannot start the peer"),
    ] {
        let (status, _, messages) = folder.run(words, peer);
        assert!(
            status == 2 && messages.contains(cause),
            "{words}: {status} {messages}"
        );
    }
    assert_eq!(folder.read("known.csv"), before);
}
