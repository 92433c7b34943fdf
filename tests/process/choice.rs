//! Which tables a call uses, and when they are opened.

use std::path::Path;
use std::sync::Barrier;
use std::{env, fs, thread};

use bingham_moments::internal::{c_api::*, save};

use crate::common::all_nan;
use crate::common::calls::{self, DIAGONAL, FULL, Handle, Options, assert_refused, set_tables};
use crate::common::process::alone;
use crate::common::strided::{PACKED, Strided, joined};
use crate::{FIXTURE, MISSING, Source, fixture};

#[test]
fn without_a_choice_the_built_in_tables_serve() {
    alone(&[], || assert_eq!(Source::in_use(), Source::BuiltIn));
    alone(&[("BINGHAM_TABLES", "")], || assert_eq!(Source::in_use(), Source::BuiltIn));
}

#[test]
fn the_environment_decides_until_set_tables_does_and_the_last_call_wins() {
    alone(&[("BINGHAM_TABLES", FIXTURE)], || {
        assert_eq!(Source::in_use(), Source::Fixture);
        set_tables(None);
        assert_eq!(Source::in_use(), Source::BuiltIn);
        set_tables(Some(Path::new(MISSING)));
        set_tables(fixture());
        assert_eq!(Source::in_use(), Source::Fixture);
    });
}

#[test]
fn after_set_tables_the_environment_is_never_read() {
    alone(&[("BINGHAM_TABLES", MISSING)], || {
        set_tables(None);
        assert_eq!(Source::in_use(), Source::BuiltIn);
    });
}

/// The status of a field call at B = 0, and its 22 outputs.
fn field_at_zero(tables: Option<&Handle>) -> (i32, Vec<f64>) {
    let (mut out, mut statuses) = (Strided::for_moments(1, PACKED), [-1]);
    let options = Options { status: Some(&mut statuses), tables, threads: 1 };
    let status = calls::field(&Strided::holding(&[[0.0; 9]], PACKED), &mut out, options);
    assert_eq!(statuses, [status]);
    (status, joined(&out))
}

#[test]
fn every_call_uses_the_chosen_file() {
    alone(&[("BINGHAM_TABLES", FIXTURE)], || {
        let log_z = [
            FULL.one(&[0.0; 9])[0],
            FULL.many(&[[0.0; 9]])[0][0],
            DIAGONAL.many(&[[0.0; 3]])[0][0],
            field_at_zero(None).1[0],
            calls::legacy(&[0.0; 3])[0].ln(),
        ];
        assert!(log_z.into_iter().all(|log_z| Source::of(log_z) == Source::Fixture));
    });
}

#[test]
fn a_bad_file_fails_every_call_in_silence_and_nothing_falls_back() {
    let printed = alone(&[("BINGHAM_TABLES", MISSING)], || {
        let check = |status, out: &[f64]| {
            assert_refused(status, BINGHAM_ERROR_TABLES, &[MISSING, "No such file"]);
            assert!(all_nan(out));
        };
        let (status, out) = FULL.try_one(&[0.0; 9]);
        check(status, &out);
        let (status, out) = DIAGONAL.try_many(&[[0.0; 3]; 20]);
        check(status, out.as_flattened());
        let (status, out) = calls::try_moment(&[0.0; 9], [2, 0, 0]);
        check(status, &[out]);
        let (status, out) = field_at_zero(None);
        check(status, &out);
        assert!(all_nan(&calls::legacy(&[0.0; 3])));
        assert_eq!(FULL.try_many(&[]).0, BINGHAM_OK);
        set_tables(None);
        assert_eq!(Source::in_use(), Source::BuiltIn);
    });
    assert_eq!(printed.unwrap_or_default(), "");
}

#[test]
fn initiate_prints_why_a_file_is_bad_and_returns_null() {
    let printed = alone(&[("BINGHAM_TABLES", MISSING)], || {
        assert!(initiateBingham().is_null());
        assert!(all_nan(&calls::legacy(&[-1.0, -2.0, 0.0])));
    });
    if let Some(printed) = printed {
        assert!(printed.starts_with("initiateBingham: ") && printed.lines().count() == 1);
        assert!(printed.contains(MISSING) && printed.contains("No such file"), "{printed}");
    }
}

#[test]
fn a_handle_and_the_tables_of_the_process_are_independent() {
    alone(&[("BINGHAM_TABLES", MISSING)], || {
        for (path, source) in [(fixture(), Source::Fixture), (None, Source::BuiltIn)] {
            let handle = Handle::open(path).unwrap();
            assert_eq!(Source::of(field_at_zero(Some(&handle)).1[0]), source);
            assert_eq!(field_at_zero(None).0, BINGHAM_ERROR_TABLES);
        }
    });
}

#[test]
fn a_file_need_not_exist_until_the_first_evaluation() {
    alone(&[], || {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("later, größer.bmt");
        set_tables(Some(&path));
        fs::copy(FIXTURE, &path).unwrap();
        assert_eq!(Source::in_use(), Source::Fixture);
    });
}

#[test]
fn a_relative_path_survives_a_change_of_directory() {
    alone(&[], || {
        env::set_current_dir(Path::new(FIXTURE).parent().unwrap()).unwrap();
        set_tables(Some(Path::new("forward-v1.bmt")));
        env::set_current_dir("..").unwrap();
        assert_eq!(Source::in_use(), Source::Fixture);
    });
}

#[test]
fn a_replaced_file_takes_effect_when_it_is_chosen_again() {
    alone(&[], || {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tables.bmt");
        fs::copy(FIXTURE, &path).unwrap();
        set_tables(Some(&path));
        assert_eq!(Source::in_use(), Source::Fixture);
        save(&path, include_bytes!("../../tables/forward.bmt")).unwrap();
        assert_eq!(Source::in_use(), Source::Fixture);
        set_tables(Some(&path));
        assert_eq!(Source::in_use(), Source::BuiltIn);
    });
}

#[test]
fn many_threads_may_make_the_first_call_while_another_changes_the_tables() {
    const CALLERS: usize = 12;
    for _ in 0..5 {
        alone(&[("BINGHAM_TABLES", FIXTURE)], || {
            let start = Barrier::new(CALLERS + 1);
            let call = || {
                start.wait();
                for _ in 0..100 {
                    // One batch sees one table, whole.
                    let out = DIAGONAL.many(&[[0.0; 3]; 40]);
                    assert!(out.iter().all(|point| Source::of(point[0]) == Source::of(out[0][0])));
                    thread::yield_now();
                }
            };
            thread::scope(|scope| {
                (0..CALLERS).for_each(|_| drop(scope.spawn(call)));
                start.wait();
                for _ in 0..100 {
                    for (path, source) in [(None, Source::BuiltIn), (fixture(), Source::Fixture)] {
                        set_tables(path);
                        assert_eq!(Source::in_use(), source);
                    }
                }
            });
        });
    }
}
