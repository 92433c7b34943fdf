//! The C drivers, the C example and the docs' programs, compiled against the shared library.
#![cfg(unix)]

use std::env::{self, consts::DLL_SUFFIX};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const EXAMPLE: &str = "examples/c/nematic_field.c";

/// A C program, in a folder of its own with links to the library.
struct Program(TempDir);

impl Program {
    fn compile(source: &str) -> Self {
        let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let name = format!("libbingham_moments{DLL_SUFFIX}");
        let library = env::current_exe().unwrap().with_file_name(&name);
        for link in [format!("{name}.0"), name] {
            symlink(&library, folder.path().join(link)).unwrap();
        }
        let about = stdout_of(Command::new(env!("CARGO")).arg("-vV").output().unwrap());
        let host = about.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
        let mut compiler = cc::Build::new()
            .host(host)
            .target(host)
            .opt_level(1)
            .std("c99")
            .include(Path::new(ROOT).join("include"))
            .cargo_metadata(false)
            .get_compiler()
            .to_command();
        compiler.current_dir(&folder).arg(Path::new(ROOT).join(source));
        compiler.args(["-o", "program", "-L.", "-lbingham_moments", "-lm"]);
        stdout_of(compiler.output().unwrap());
        Self(folder)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(self.0.path().join("program"));
        command.current_dir(&self.0).env_remove("BINGHAM_TABLES");
        command.env("LD_LIBRARY_PATH", self.0.path()).env("DYLD_LIBRARY_PATH", self.0.path());
        command
    }

    fn run_on(&self, field: &str) -> Output {
        fs::write(self.0.path().join("field.txt"), field).unwrap();
        self.command().arg("field.txt").output().unwrap()
    }
}

#[track_caller]
fn stdout_of(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_fails_with(output: Output, cause: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && stderr.contains(cause), "{output:?}");
}

#[test]
fn each_c_program_in_the_docs_prints_what_follows_it() {
    let docs =
        fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let (folder, mut programs) = (TempDir::new().unwrap(), 0);
    let source = folder.path().join("shown.c");
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        for block in fs::read_to_string(&page).unwrap().split("```c\n").skip(1) {
            let (code, rest) = block.split_once("```\n\n```text\n").expect("its output follows");
            fs::write(&source, code).unwrap();
            let output = Program::compile(source.to_str().unwrap()).command().output().unwrap();
            assert_eq!(stdout_of(output), rest.split("```").next().unwrap(), "{page:?}");
            programs += 1;
        }
    }
    assert!(programs >= 5);
}

#[test]
fn a_client_of_the_published_routine_gets_the_reference_values() {
    stdout_of(Program::compile("c_tests/legacy_driver.c").command().output().unwrap());
}

#[test]
fn a_client_of_the_published_routine_is_told_of_a_missing_table_file() {
    let driver = Program::compile("c_tests/legacy_driver.c");
    let output = driver.command().env("BINGHAM_TABLES", "absent.bmt").output().unwrap();
    assert_fails_with(output, "absent.bmt");
}

#[test]
fn the_new_calls_give_the_reference_values_from_c() {
    stdout_of(Program::compile("c_tests/moments_driver.c").command().output().unwrap());
}

#[test]
fn the_example_turns_a_field_by_its_euler_angles() {
    // diag(-10, -20, 0) + 10 I, with its first two axes turned by 45 degrees.
    let printed = stdout_of(Program::compile(EXAMPLE).run_on("0 -10 0.7853981633974483 0 0"));
    let row = printed.lines().nth(1).unwrap().split_whitespace();
    let row: Vec<f64> = row.map(|number| number.parse().unwrap()).collect();
    let (log_z, xx, yy) =
        (-0.768_792_508_556_785_6, 0.053_444_486_060_314_66, 0.025_754_997_818_010_12);
    for (value, exact) in row[1..4].iter().zip([log_z + 10.0, (xx + yy) / 2.0, (yy - xx) / 2.0]) {
        assert!((value - exact).abs() < 1e-13, "{printed}");
    }
}

#[test]
fn the_example_says_what_is_wrong_with_a_field_file() {
    let example = Program::compile(EXAMPLE);
    assert_fails_with(example.run_on(""), "field.txt: the file is empty");
    assert_fails_with(example.run_on("1 2 3 4"), "4 numbers are not five runs");
    assert_fails_with(example.run_on("1 2 three 4 5"), "item 3 is not a finite number");
    assert_fails_with(example.command().arg("absent.txt").output().unwrap(), "absent.txt: ");
}

#[test]
fn the_example_runs_the_whole_droplet_and_names_the_instruction_set() {
    let field = Path::new(ROOT).join("../shared/data/droplet/B.txt");
    if !field.exists() {
        return eprintln!("skipped: {} is missing", field.display());
    }
    let printed = stdout_of(Program::compile(EXAMPLE).command().arg(field).output().unwrap());
    assert!(printed.contains("\n32768 points, "), "{printed}");
    assert!(printed.contains(&format!("instruction set {}", bingham_moments::simd())), "{printed}");
}
