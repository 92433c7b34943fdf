//! `bingham tables` and `bingham reproduce`, run as a user runs them.

mod reproduce;
mod tables;

use std::path::Path;
use std::process::Command;

/// The command, to run in `folder` with these space-separated arguments.
fn bingham(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bingham"));
    command.args(arguments.split(' ')).current_dir(folder).env_remove("BINGHAM_TABLES");
    command
}

/// It must end with this status and say these words: on standard output if it succeeds, and on
/// standard error if not. Returns what it said there.
#[track_caller]
fn expect(command: &mut Command, status: i32, words: &[&str]) -> String {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{out}\n{err}");
    let said = if status == 0 { out } else { err };
    assert!(words.iter().all(|word| said.contains(word)), "{said}\nlacks one of {words:?}");
    said
}

/// The numbers on the first line that starts with `name`, places apart.
#[track_caller]
fn numbers(text: &str, name: &str) -> Vec<f64> {
    let line = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix("  ")).unwrap();
    line.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn each_help_has_examples() {
    for command in ["tables", "tables generate", "tables info", "tables verify", "reproduce"] {
        let example = format!("\n  bingham {command}");
        expect(&mut bingham(".".as_ref(), &format!("{command} --help")), 0, &["Example", &example]);
    }
}

#[test]
fn a_closed_pipe_ends_them_quietly() {
    for command in ["tables info", "tables verify", "reproduce"] {
        let (_, writer) = std::io::pipe().unwrap();
        let output = bingham(".".as_ref(), command).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{command}: {output:?}");
    }
}
