//! The commands, as a user runs them.
#![cfg(feature = "cli")]

mod cutting;
mod failures;
mod hardness;
mod promises;
mod reading;
mod results;
#[cfg(target_os = "linux")]
mod system;
mod teaching;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const SHEET: &str = "Project;Benefit;Cost (€)\nRoof;15;10\n=Lifts;16;12\nCanteen;19;15\nWindows;17;14\nSolar;19;17\n屋根;23;21\n";

/// A folder to run in. It holds `sheet.csv`, whose optimum at a capacity of 48 is 58.
struct Folder(TempDir);

struct Ran {
    status: i32,
    out: String,
    messages: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("sheet.csv", SHEET);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_knapscope"));
        command.current_dir(&self.0).args(words.split_whitespace());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn pipe(&self, input: &str, words: &str) -> Ran {
        let mut child = self.command(words).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, messages] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran {
            status: output.status.code().unwrap(),
            out,
            messages,
        }
    }

    fn run(&self, words: &str) -> Ran {
        self.pipe("", words)
    }
}

impl Ran {
    /// The output of a command that must have succeeded.
    #[track_caller]
    fn text(self) -> String {
        assert_eq!(self.status, 0, "{}", self.messages);
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    fn fails(self, status: i32, saying: &str) {
        assert!(
            self.status == status && self.messages.contains(saying),
            "status {}: {}",
            self.status,
            self.messages
        );
    }
}
