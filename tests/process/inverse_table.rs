//! The inverse table: the built-in one, a file of its own, and its independence of the forward one.

use std::fs;

use bingham_moments::internal::{c_api::*, generate_inverse};

use crate::common::bounds::{Miss, assert_within};
use crate::common::calls::{Handle, Options, assert_ok, assert_refused};
use crate::common::entries::*;
use crate::common::process::alone;
use crate::common::random::Random;
use crate::common::strided::{PACKED, joined};
use crate::common::tensor::{IDENTITY, diagonal, moved, planar};
use crate::common::{all_nan, assert_close, data};
use crate::{MISSING, Source};

const INVERSE_FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/inverse-v1.bmt");
const PAPER_FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/paper/data/paper-v1.bmt");

#[test]
fn the_generator_reproduces_the_committed_inverse_table() {
    let committed = fs::read(data::committed("tables/inverse.bmt")).unwrap();
    assert!(generate_inverse() == committed, "run `cargo run --release --example generate_tables`");
}

#[test]
fn the_built_in_tables_together_take_less_than_3_mb() {
    let files = fs::read_dir(data::committed("tables")).unwrap();
    let bytes: u64 = files.map(|file| file.unwrap().metadata().unwrap().len()).sum();
    assert!((1..3_000_000).contains(&bytes), "{bytes} bytes");
}

/// `evaluate` must give the values that `tests/data/README.md` describes, in each of the cells.
fn check_fixture(evaluate: impl Fn(&Entry, &[f64]) -> Vec<f64>) {
    for (cell, [q1, q2]) in [(0.0, [0.0625, 0.125]), (1.0, [0.125, 0.25]), (2.0, [0.25, 0.3125])] {
        let [x, y] = [q1, q2].map(|q: f64| 1.75 * q / (q + 0.375)).map(|t| t - t.round());
        let terms = (0..=8).flat_map(|j| (0..=8 - j).map(move |i| (i, j)));
        let sum: f64 = terms.map(|(i, j)| (x / 2.0).powi(i) * (y / 4.0).powi(j)).sum();
        let (p, d) = (sum * (1.0 + cell / 8.0), diagonal([q1, q2, 1.0 - q1 - q2]));
        let s = evaluate(&CLOSURE, &d);
        let psi = evaluate(&POTENTIAL, &moved(&d, -1.0 / 3.0, &IDENTITY))[0];
        let got = [psi + (q1 * q2).ln() / 2.0, s[0], s[3], s[10]];
        let expected = [-3.0, 1.5 * q1 * q1, 0.5 * q1 * q2, 1.25 * q2 * q2].map(|f| f * p);
        assert_within(&[Miss::relative(&got, &expected, 1e-13)], d);
    }
}

#[test]
fn a_version_1_inverse_file_serves_the_calls_of_its_handle_alone() {
    let handle = Handle::open(Some(INVERSE_FIXTURE.as_ref())).unwrap();
    check_fixture(|call, input| {
        call.check(input);
        let (inputs, mut out) = call.arrays(&[input.to_vec()], PACKED);
        let options = Options { tables: Some(&handle), ..Options::default() };
        assert_ok(call.try_field(&inputs, &mut out, options));
        joined(&out)
    });
}

#[test]
fn an_inverse_file_chosen_for_the_process_leaves_the_forward_calls_built_in() {
    alone(&[("BINGHAM_TABLES", INVERSE_FIXTURE)], || {
        check_fixture(Entry::one);
        assert_eq!(Source::in_use(), Source::BuiltIn);
    });
}

#[test]
fn the_closure_keeps_its_accuracy_when_the_forward_tables_are_the_papers() {
    alone(&[("BINGHAM_TABLES", PAPER_FIXTURE)], || {
        for call in [CLOSURE, CONTRACT, INVERSE, POTENTIAL, CLOSURE_2D, CONTRACT_2D, INVERSE_2D] {
            Random(1).inputs_of(&call, 10).iter().for_each(|input| call.check(input));
        }
        // The planar moments are a forward call, and have the accuracy of these coarse tables.
        for k in [0.0, 1.0, 7.0, 40.0, 1e6] {
            let b = planar([0.0, -k], 1.0);
            assert_close(&MOMENTS_2D.one(&b), &(MOMENTS_2D.exact)(&b), 1e-2, k);
        }
    });
}

#[test]
fn a_bad_file_fails_the_closure_and_planar_calls_too() {
    alone(&[("BINGHAM_TABLES", MISSING)], || {
        for call in &ENTRIES {
            let points = Random(2).inputs_of(call, 9);
            for (status, out) in [call.try_one(&points[0]), call.try_many(&points)] {
                assert_refused(status, BINGHAM_ERROR_TABLES, &[MISSING]);
                assert!(all_nan(&out));
            }
        }
    });
}

/// The addresses of the built-in inverse table, found without reading them.
#[cfg(target_os = "linux")]
fn inverse_addresses() -> std::ops::Range<usize> {
    let program = std::env::current_exe().unwrap();
    let table = fs::read(data::committed("tables/inverse.bmt")).unwrap();
    let at = fs::read(&program).unwrap().windows(table.len()).position(|bytes| bytes == table);
    let (at, maps) = (at.unwrap(), fs::read_to_string("/proc/self/maps").unwrap());
    let mut lines = maps.lines().filter(|line| line.ends_with(program.to_str().unwrap()));
    let start = lines.find_map(|line| {
        let fields: Vec<&str> = line.split([' ', '-']).collect();
        let offset = line.split(' ').nth(2).unwrap();
        let [from, to, offset] =
            [fields[0], fields[1], offset].map(|hex| usize::from_str_radix(hex, 16).unwrap());
        (offset <= at && at + table.len() <= offset + to - from).then(|| from + at - offset)
    });
    start.unwrap()..start.unwrap() + table.len()
}

#[cfg(target_os = "linux")]
#[test]
fn forward_calls_work_with_the_pages_of_the_inverse_table_unreadable() {
    use crate::common::calls;

    alone(&[], || {
        let table = inverse_addresses();
        // SAFETY: it protects whole pages of the table only, in a process that runs this test alone.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let (start, end) = (table.start.next_multiple_of(page), table.end / page * page);
            assert_eq!(libc::mprotect(start as _, end - start, libc::PROT_NONE), 0);
        }
        for path in [None, crate::fixture()] {
            calls::set_tables(path);
            assert!(!initiateBingham().is_null() && Handle::open(path).is_ok());
            for call in [MOMENTS, MOMENTS_DIAG, MOMENTS_2D] {
                assert_ok(call.try_many(&Random(3).inputs_of(&call, 1000)).0);
            }
            assert!(calls::legacy(&[0.0; 3])[0] > 0.0);
        }
        // The closure does read those pages.
        // SAFETY: the child makes one call and ends, with no core file.
        unsafe {
            let (child, mut status) = (libc::fork(), 0);
            if child == 0 {
                libc::prctl(libc::PR_SET_DUMPABLE, 0);
                libc::_exit(bingham_closure(IDENTITY.as_ptr(), [0.0; 15].as_mut_ptr()));
            }
            assert_eq!(libc::waitpid(child, &mut status, 0), child);
            assert!(libc::WIFSIGNALED(status) && libc::WTERMSIG(status) == libc::SIGSEGV);
        }
    });
}
