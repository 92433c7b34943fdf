//! `bingham reproduce`, and what it is made of.

use std::fs;

use bingham_cli::reproduce::simpson;
use bingham_cli::tables::accuracy::{NAMES, Sample, Worst, random_points};
use tempfile::tempdir;

use crate::{bingham, expect, numbers};

#[test]
fn it_prints_each_table_beside_the_papers_and_draws_both_pictures() {
    let folder = tempdir().unwrap();
    let mut command = bingham(folder.path(), "reproduce --samples 60 --out new/figures");
    let headings = ["Table 1", "Table 2", "Table 3", "60 uniform points", "(-d - 70, -d]"];
    let text = expect(command.env("BINGHAM_TABLES", "missing.bmt"), 0, &headings);

    assert_eq!(numbers(&text, "30, 5"), [6.038e-8; 3]);
    for name in &NAMES[1..] {
        let [_, ours, on_seam, default] = numbers(&text, name)[..] else { panic!("{text}") };
        assert!([ours, on_seam].iter().all(|error| (1e-11..5e-8).contains(error)), "{text}");
        assert!(default < 1e-14, "{text}");
    }
    for (name, accuracy) in
        [("13, 5, 4", 5e-5), ("16, 6, 5", 5e-6), ("20, 6, 6", 5e-7), ("26, 6, 6", 5e-8)]
    {
        let [printed, ours, on_seam, _] = numbers(&text, name)[..] else { panic!("{text}") };
        assert_eq!(printed, accuracy);
        assert!(ours < accuracy && (accuracy / 5.0..accuracy).contains(&on_seam), "{text}");
    }
    assert_eq!(numbers(&text, "speed-up")[0], 16154.0);
    for name in ["paper-histograms.png", "paper-error-map.png"] {
        let picture = fs::read(folder.path().join("new/figures").join(name)).unwrap();
        assert!(picture.starts_with(b"\x89PNG") && picture.len() > 20_000, "{name}");
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_reported_before_the_work() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("taken"), "").unwrap();
    expect(&mut bingham(folder.path(), "reproduce --out taken"), 1, &["cannot create", "taken"]);
}

#[test]
fn a_third_of_the_points_lie_in_each_region() {
    for (index, point) in random_points(13.0, 300).into_iter().enumerate() {
        assert!(point.iter().all(|b| (-83.0..=0.0).contains(b)));
        assert_eq!(point.iter().filter(|&&b| b > -13.0).count(), index % 3);
    }
}

#[test]
fn simpsons_rule_meets_its_tolerance() {
    let sample = Sample::new([random_points(30.0, 30), vec![[0.0, 0.0], [-100.0, 0.0]]].concat());
    for tolerance in [1e-4, 5e-8] {
        let values: Vec<_> =
            sample.points.iter().map(|&b| simpson::moments(b, tolerance)).collect();
        let worst = Worst::of(sample.errors_of(&values).worst());
        assert!(worst.error < tolerance, "{worst:?}");
    }
}

#[test]
fn a_nan_is_the_worst_error() {
    let errors = [1.0, -f64::NAN, 2.0].map(|error| Worst { error, at: [0.0; 2] });
    assert!(Worst::of(errors).error.is_nan());
}
