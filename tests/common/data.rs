//! Files that tests read.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::tensor::Matrix;

/// A file of the repository.
pub fn committed(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The text of a public data set beside the repository. Where it is missing, this says that the
/// test was skipped.
pub fn shared(path: &str) -> Option<String> {
    let file = committed("../shared/data").join(path);
    if !file.exists() {
        // The test harness would hide `eprintln!`.
        let _ = writeln!(io::stderr(), "skipped: {} is missing", file.display());
        return None;
    }
    Some(fs::read_to_string(file).unwrap())
}

/// A row of `reference_moments.csv`.
pub struct Case {
    pub name: String,
    pub b: Matrix,
    pub moments: [f64; 22],
}

pub fn reference_cases() -> Vec<Case> {
    let text = fs::read_to_string(committed("tests/data/reference_moments.csv")).unwrap();
    let case = |line: &str| {
        let (name, numbers) = line.split_once(',').unwrap();
        let numbers: Vec<f64> = numbers.split(',').map(|n| n.parse().unwrap()).collect();
        let (b, moments) = numbers.split_at(9);
        Case { name: name.into(), b: b.try_into().unwrap(), moments: moments.try_into().unwrap() }
    };
    let cases: Vec<Case> = text.lines().skip(1).map(case).collect();
    assert_eq!(cases.len(), 137);
    cases
}
