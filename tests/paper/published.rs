//! The published routine's `binghamData.bi`.

use std::fs;
use std::io::{self, Seek, SeekFrom, Write};
use std::process::Command;
use std::sync::LazyLock;

use bingham_moments::Tables;
use bingham_moments::internal::paper::{self, Parameters};
use bingham_moments::internal::tables_from_bytes;
use tempfile::NamedTempFile;

use crate::common::assert_close;
use crate::common::calls::{legacy, set_tables};
use crate::common::data::committed;
use crate::common::process::alone;
use crate::common::random::Random;
use crate::files::assert_refused;
use crate::{coarse, exact, file_of, mix, tables_of, values};

const BYTES: usize = 78_624_264;

static OURS: LazyLock<Vec<u8>> = LazyLock::new(|| paper::generate_published(&mut |_| ()));

fn saved(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    file
}

/// The file as a program that shares nothing with the library writes it.
fn independent() -> Option<NamedTempFile> {
    let script = committed("../shared/tools/make_bingham_data.py");
    let python = || Command::new("python3");
    let imports = || python().args(["-c", "import numpy, scipy"]).output();
    if !script.exists() || !imports().is_ok_and(|output| output.status.success()) {
        // The test harness would hide `eprintln!`.
        let _ = writeln!(io::stderr(), "skipped: it needs NumPy, SciPy and {}", script.display());
        return None;
    }
    let file = NamedTempFile::new().unwrap();
    assert!(python().arg(script).arg(file.path()).status().unwrap().success());
    Some(file)
}

#[test]
fn an_independent_file_opens_as_it_is_and_holds_the_values_that_we_write() {
    let Some(file) = independent() else { return };
    let tables = Tables::open(&file).unwrap();
    for b in mix(30.0, 3000) {
        assert_close(&values(&tables, b), &exact(b), 2e-7, b);
    }
    let theirs = fs::read(&file).unwrap();
    assert_eq!([theirs.len(), OURS.len()], [BYTES; 2]);
    for (index, pair) in OURS.as_chunks().0.iter().zip(theirs.as_chunks().0).enumerate() {
        let [ours, theirs] = [*pair.0, *pair.1].map(f64::from_le_bytes);
        let tolerance = 1e-9 * theirs.abs().max(1.0);
        assert!((ours - theirs).abs() < tolerance, "value {index}: {ours} and {theirs}");
    }
}

#[test]
fn through_bingham_the_papers_default_is_within_2e_7_of_the_published_file() {
    alone(&[], || {
        let mut random = Random(7);
        let near_zero = mix(30.0, 3000).into_iter().map(|b| b.map(|b| b / 50.0));
        let on_seam = mix(30.0, 3000).into_iter().map(|b| [-30.0, b[1], 0.0]);
        let points = mix(30.0, 30_000).into_iter().chain(near_zero).chain(on_seam);
        let points: Vec<_> = points.map(|b| random.shuffled(b)).collect();
        let files = [saved(&OURS), saved(&file_of(Parameters::DEFAULT))];
        let [published, default] = files.each_ref().map(|file| {
            set_tables(Some(file.path()));
            points.iter().map(legacy).collect::<Vec<_>>()
        });
        assert!(published != default);
        for ((b, published), default) in points.iter().zip(published).zip(default) {
            assert_close(&default, &published, 2e-7, b);
        }
    });
}

#[test]
fn its_series_stop_at_the_sixth_power_of_the_large_gaps() {
    let integrals = |tables: &Tables, b| {
        let [z, xx, yy, _, xxxx, xxyy, _, yyyy, ..] = values(tables, b);
        [1.0, xx, yy, xxxx, xxyy, yyyy].map(|moment| z * moment)
    };
    let published = tables_from_bytes(&OURS).unwrap();
    for (b, orders) in
        [([-33.0, -31.0, 0.0], [5, 5, 5, 4, 4, 4]), ([-31.0, -12.0, 0.0], [6, 5, 6, 4, 5, 6])]
    {
        let expected: [f64; 6] = std::array::from_fn(|i| {
            integrals(&tables_of(coarse(30.0, orders[i], orders[i])), b)[i]
        });
        assert_close(&integrals(&published, b), &expected, 1e-15, b);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn it_is_mapped_read_only_and_shared() {
    let file = saved(&OURS);
    let _tables = Tables::open(&file).unwrap();
    let name = file.path().file_name().unwrap().to_str().unwrap();
    let maps = fs::read_to_string("/proc/self/maps").unwrap();
    let lines = maps.lines().filter(|line| line.ends_with(name));
    assert_eq!(lines.map(|line| line.split(' ').nth(1).unwrap()).collect::<Vec<_>>(), ["r--s"]);
}

#[test]
fn a_file_of_the_wrong_length_is_told_the_right_one() {
    for length in [8, 4097, BYTES - 1] {
        assert_refused(
            &OURS[..length],
            &format!("cut short: {length} bytes, where that file has {BYTES}"),
        );
    }
    assert_refused(&[&OURS[..], b"\n"].concat(), "too long");
}

#[test]
fn another_file_of_the_same_size_is_refused() {
    let swapped: Vec<u8> = OURS
        .as_chunks()
        .0
        .iter()
        .flat_map(|&bytes| u64::from_le_bytes(bytes).to_be_bytes())
        .collect();
    for file in [vec![0; BYTES], vec![0xff; BYTES], vec![b'x'; BYTES], swapped] {
        assert_refused(&file, "damaged or another file");
    }
}

#[test]
fn a_lost_block_or_a_nan_is_noticed_in_each_kind_of_array() {
    let (fine, coarse, row) = (1201 * 1201, 301 * 301, 30_001);
    let surfaces = (0..6).map(|i| i * fine).chain((0..6).map(|i| 6 * fine + i * coarse));
    let rows = [0, 3, 6, 10, 20].map(|i| 6 * fine + 6 * coarse + i * row);
    let mut file = saved(&OURS);
    for start in surfaces.chain(rows).map(|array| 8 * (array + 12_345)) {
        let nan = f64::NAN.to_le_bytes();
        for (bytes, is_whole) in
            [(&nan[..], false), (&[0; 4096], false), (&OURS[start..][..4096], true)]
        {
            file.seek(SeekFrom::Start(start as u64)).unwrap();
            file.write_all(bytes).unwrap();
            assert_eq!(Tables::open(&file).is_ok(), is_whole, "{} bytes at {start}", bytes.len());
        }
    }
}
