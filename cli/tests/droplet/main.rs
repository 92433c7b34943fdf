//! `bingham droplet`, run as a user runs it, and the energy that it minimises.

mod energy;
mod files;
mod patterns;
mod refusals;
mod solving;

use std::path::Path;
use std::process::Command;

/// The command, to run in `folder` with these space-separated options.
fn command(folder: &Path, options: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bingham"));
    command.arg("droplet").args(options.split(' ')).current_dir(folder);
    command
}

#[derive(Debug)]
struct Run {
    report: String,
    remarks: String,
}

impl Run {
    /// It must end with this status.
    #[track_caller]
    fn within(folder: &Path, options: &str, status: i32) -> Self {
        let output = command(folder, options).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let run = Self { report: text(&output.stdout), remarks: text(&output.stderr) };
        assert_eq!(output.status.code(), Some(status), "{options}: {run:#?}");
        run
    }

    /// A run that succeeds and writes nothing.
    #[track_caller]
    fn of(options: &str) -> Self {
        Self::within(env!("CARGO_MANIFEST_DIR").as_ref(), options, 0)
    }

    #[track_caller]
    fn text(&self, name: &str) -> &str {
        let line = self.report.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        line.unwrap_or_else(|| panic!("no {name} in {self:#?}"))
    }

    #[track_caller]
    fn number(&self, name: &str) -> f64 {
        self.text(name).parse().unwrap()
    }

    #[track_caller]
    fn expect_energy(&self, expected: f64, tolerance: f64) {
        assert!((self.number("energy") - expected).abs() <= tolerance, "not {expected}: {self:#?}");
    }
}
