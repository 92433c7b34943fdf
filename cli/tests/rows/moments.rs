//! The command line, the output and the exit status, through `bingham moments`.

use std::f64::consts::PI;
use std::io::{BufRead, BufReader, Write};

use bingham_moments::Tables;

use crate::command::{bingham, finish, ok, run};

#[test]
fn a_zero_matrix_gives_the_moments_of_the_uniform_sphere() {
    let outcome = ok("moments 0 0 0", "");
    assert_eq!(
        outcome.header(),
        "logZ,xx,xy,xz,yy,yz,zz,xxxx,xxxy,xxxz,xxyy,xxyz,xxzz,xyyy,xyyz,xyzz,xzzz,yyyy,yyyz,yyzz,\
         yzzz,zzzz"
    );
    let expected = [("logZ", (4.0 * PI).ln()), ("yy", 1.0 / 3.0), ("xxzz", 1.0 / 15.0)];
    outcome.assert_near(&expected, 1e-14);
}

#[test]
fn the_output_reads_back_to_the_doubles_of_the_library() {
    let full = [[1.0, 0.5, -2.0], [0.5, -7.0, 3.0], [-2.0, 3.0, 0.25]];
    for (arguments, b, tolerance) in [
        ("moments 1 0.5 -2 -7 3 0.25", full, 0.0),
        ("moments 1 0.5 -2 0.5 -7 3 -2 3 0.25", full, 0.0),
        ("moments 1 -7 3", [[1.0, 0.0, 0.0], [0.0, -7.0, 0.0], [0.0, 0.0, 3.0]], 1e-14),
    ] {
        let outcome = ok(arguments, "");
        let values: [f64; 22] = bytemuck::cast(Tables::built_in().moments(b).unwrap());
        outcome.assert_near(&Vec::from_iter(outcome.header().split(',').zip(values)), tolerance);
    }
}

#[test]
fn a_tiny_moment_of_a_diagonal_matrix_keeps_its_digits() {
    // In the Gaussian limit, xx is 1 / 2k.
    ok("moments -1e40 0 0 -1e20 0 0", "").assert_near(&[("xx", 0.5e-40)], 1e-54);
}

#[test]
fn negative_numbers_in_any_spelling_are_not_options() {
    let expected = ok("moments", "-0.001 -0.5 -20").output;
    for numbers in ["-1e-3 -.5 -20", "-1.0D-03 -0.5 -2E+1", "-0.001,-0.5,-20", "-0,001 -0,5 -20"] {
        assert_eq!(ok(&format!("moments {numbers}"), "").output, expected, "{numbers}");
    }
    run("moments -1e-3 -2 -3 --tables absent.bmt", "").assert_failed(1, "absent.bmt");
}

#[test]
fn a_wrong_command_line_has_status_2_and_names_its_fault() {
    run("moments 1 2 3 4", "").assert_failed(2, "3, 6 or 9 numbers, not 4");
    run("moments 1 two 3", "").assert_failed(2, "\"two\", not a number");
    run("moments --colums 1-3", "").assert_failed(2, "--colums");
    run("moments 1 2 3 --columns 1-3", "").assert_failed(2, "--columns needs a file");
    run("moments Cargo.toml src/lib.rs", "").assert_failed(2, "one file at a time");
}

#[test]
fn a_file_and_standard_input_give_the_same_output() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "1,2,3\n4,5,7\n").unwrap();
    let from_file = finish(bingham("moments").arg(file.path()), b"").succeeded();
    assert_eq!(from_file.output, ok("moments -", "1,2,3\n4,5,7\n").output);
    run("moments absent.csv", "").assert_failed(1, "cannot open absent.csv");
}

#[test]
fn a_bad_row_is_named_and_the_others_still_come_out() {
    let outcome =
        run("moments", "id,xx,yy,zz\na,0,0,0\n\nb,1,x,3\nc,1,2\nd,1,inf,3\ne,1,,3\nf,0,0,0\n");
    outcome.assert_failed(1, "line 4: column 3 (\"yy\") is \"x\", not a number");
    outcome.assert_failed(1, "line 5: expected 4 fields but found 3");
    outcome.assert_failed(1, "line 6: B_yy is inf");
    outcome.assert_failed(1, "line 7: column 3 (\"yy\") is empty");
    outcome.assert_failed(1, "4 of 6 rows failed");
    assert_eq!(outcome.texts("id").concat(), b"abcdef");
    let is_bad: Vec<bool> = outcome.numbers("zzzz").into_iter().map(f64::is_nan).collect();
    assert_eq!(is_bad, [false, true, true, true, true, false]);
}

#[test]
fn other_columns_come_out_as_the_text_they_were() {
    let input =
        b"id;xx;yy;zz;note\n007;1;2;3;\"a; \"\"b\"\"\nc\"\n\"#2\";1;2;3;caf\xe9\n1,50;1;2;3;\n";
    let once = ok("moments", input);
    for outcome in [&once, &ok("moments", &once.output)] {
        assert_eq!(outcome.texts("id"), [&b"007"[..], b"#2", b"1,50"]);
        assert_eq!(outcome.texts("note"), [&b"a; \"b\"\nc"[..], b"caf\xe9", b""]);
    }
}

#[test]
fn an_input_column_with_the_name_of_a_result_is_kept_under_another() {
    let outcome = ok("moments", "logZ,input_logZ,Bxx,Byy,Bzz\n7,8,0,0,0\n");
    assert!(outcome.header().starts_with("input_input_logZ,input_logZ,logZ,"));
    outcome.assert_near(&[("input_input_logZ", 7.0), ("input_logZ", 8.0)], 0.0);
}

#[test]
fn a_doubtful_reading_gets_a_note() {
    run("moments", "1 2 3\n2 4 5\n3 5 6\n").assert_failed(0, "each row was read as a diagonal");
    run("moments", "0,1,2\n0.5,1.0,2.0\n").assert_failed(0, "if it is a header");
    run("moments", "a,1,2,3\n#2,1,2,3\n").assert_failed(0, "line 2 was skipped as a comment");
}

#[test]
fn the_option_chooses_the_tables_before_the_environment_does() {
    let with_variable = |arguments| finish(bingham(arguments).env("BINGHAM_TABLES", "absent"), b"");
    with_variable("moments 1 2 3").assert_failed(1, "BINGHAM_TABLES: table file \"absent\"");
    let chosen = with_variable("moments 1 2 3 --tables ../tables/forward.bmt").succeeded();
    assert_eq!(chosen.output, ok("moments 1 2 3", "").output);
}

#[test]
fn endless_input_streams_and_a_closed_pipe_ends_it_quietly() {
    let mut child = bingham("moments --quiet").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let feeder = std::thread::spawn(move || while input.write_all(b"1 2 3\n").is_ok() {});
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.take(1000).count(), 1000);
    let done = child.wait_with_output().unwrap();
    feeder.join().unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    finish(bingham("moments").stdout(full), b"1 2 3").assert_failed(1, "cannot write the output");
}

#[test]
fn the_help_gives_the_order_and_examples_and_the_version_is_the_crates() {
    for name in ["moments", "closure", "inverse"] {
        let help = String::from_utf8(ok(&format!("{name} --help"), "").output).unwrap();
        assert!(help.contains("xx xy xz yy yz zz") && help.contains("Examples:"), "{help}");
    }
    assert_eq!(ok("--version", "").header(), concat!("bingham ", env!("CARGO_PKG_VERSION")));
}
