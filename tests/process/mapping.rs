//! How a table file lies in memory, as the kernel reports it.

use std::sync::Barrier;
use std::{fs, thread};

use crate::common::calls::{Handle, set_tables};
use crate::common::process::alone;
use crate::{FIXTURE, Source, fixture};

/// The permissions of each mapping of the fixture.
fn mappings() -> Vec<String> {
    let maps = fs::read_to_string("/proc/self/maps").unwrap();
    let lines = maps.lines().filter(|line| line.ends_with("/forward-v1.bmt"));
    lines.map(|line| line.split(' ').nth(1).unwrap().to_owned()).collect()
}

#[test]
fn a_file_is_mapped_at_first_use_read_only_shared_and_once() {
    alone(&[], || {
        set_tables(fixture());
        assert!(mappings().is_empty());
        let start = Barrier::new(16);
        thread::scope(|scope| {
            for _ in 0..16 {
                scope.spawn(|| {
                    start.wait();
                    assert_eq!(Source::in_use(), Source::Fixture);
                });
            }
        });
        assert_eq!(mappings(), ["r--s"]);

        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink(FIXTURE, &link).unwrap();
        for path in [None, fixture(), Some(&link)] {
            set_tables(path);
            Source::in_use();
        }
        assert_eq!(mappings(), ["r--s"]);
    });
}

#[test]
fn closing_a_handle_unmaps_its_file() {
    alone(&[], || {
        let handle = Handle::open(fixture()).unwrap();
        assert_eq!(mappings(), ["r--s"]);
        drop(handle);
        assert!(mappings().is_empty());
    });
}

#[test]
fn a_copied_file_is_not_mapped_and_may_be_truncated() {
    alone(&[("BINGHAM_TABLES_COPY", "1")], || {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forward-v1.bmt");
        fs::copy(FIXTURE, &path).unwrap();
        set_tables(Some(&path));
        assert_eq!(Source::in_use(), Source::Fixture);
        assert!(mappings().is_empty());
        fs::write(&path, b"").unwrap();
        assert_eq!(Source::in_use(), Source::Fixture);
    });
}
