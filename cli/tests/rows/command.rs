//! Runs the command and takes its output apart with an independent CSV parser.

use std::io::Write;
use std::process::{Command, Stdio};

pub struct Outcome {
    pub status: i32,
    pub output: Vec<u8>,
    pub errors: String,
}

/// The command with arguments that are separated by spaces.
pub fn bingham(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bingham"));
    command.args(arguments.split_whitespace()).env_remove("BINGHAM_TABLES");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let done = std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    let errors = String::from_utf8(done.stderr).unwrap();
    Outcome { status: done.status.code().unwrap(), output: done.stdout, errors }
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut bingham(arguments), input.as_ref())
}

/// Runs a command that must succeed, with no message but notes.
#[track_caller]
pub fn ok(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(arguments, input).succeeded()
}

impl Outcome {
    #[track_caller]
    pub fn succeeded(self) -> Self {
        let has_only_notes = self.errors.lines().all(|line| line.contains(": note: "));
        assert!(self.status == 0 && has_only_notes, "status {}: {}", self.status, self.errors);
        self
    }

    #[track_caller]
    pub fn assert_failed(&self, status: i32, words: &str) {
        assert!(self.errors.contains(words), "no {words:?} in {:?}", self.errors);
        assert_eq!(self.status, status);
    }

    pub fn header(&self) -> &str {
        str::from_utf8(self.output.split(|&byte| byte == b'\n').next().unwrap()).unwrap()
    }

    pub fn texts(&self, name: &str) -> Vec<Vec<u8>> {
        let mut table = csv::Reader::from_reader(&self.output[..]);
        let column = table.headers().unwrap().iter().position(|field| field == name).expect(name);
        table.byte_records().map(|row| row.unwrap()[column].to_vec()).collect()
    }

    pub fn numbers(&self, name: &str) -> Vec<f64> {
        self.texts(name).iter().map(|text| str::from_utf8(text).unwrap().parse().unwrap()).collect()
    }

    /// Compares the last row.
    #[track_caller]
    pub fn assert_near(&self, expected: &[(&str, f64)], tolerance: f64) {
        for &(name, expected) in expected {
            let found = self.numbers(name).pop().unwrap();
            assert!((found - expected).abs() <= tolerance, "{name} is {found}, not {expected}");
        }
    }
}
