//! Bad options and bad files.

use std::fs;

use bingham_cli::droplet::saved;
use bingham_cli::droplet::start::Start;
use tempfile::tempdir;

use crate::Run;
use crate::files::VERSION_1;

#[test]
fn a_bad_option_is_refused_by_name_before_anything_is_written() {
    let folder = tempdir().unwrap();
    for (options, words) in [
        ("--nodes 3", "4 to 100"),
        ("--nodes 101", "4 to 100"),
        ("--nodes 18446744073709551615 --axisymmetric", "256"),
        ("--nodes -1", "--nodes"),
        ("--alpha1 nan", "alpha1 is NaN"),
        ("--alpha1 -1", "alpha1 is -1"),
        ("--alpha2 0", "alpha2 is 0"),
        ("--eta inf", "eta is inf"),
        ("--perturb 1e300", "perturb is 1e300"),
        ("--perturb 1 --axisymmetric", "cannot be used with"),
        ("--grid paper --axisymmetric", "cannot be used with"),
        ("--seed 2", "--perturb"),
        ("--max-iterations many", "--max-iterations"),
    ] {
        let run = Run::within(folder.path(), &format!("{options} --out new"), 2);
        assert!(run.remarks.contains(words) && run.report.is_empty(), "{run:?}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_bad_start_file_is_refused_with_its_cause_and_the_saved_field_is_kept() {
    let (folder, good) = (tempdir().unwrap(), VERSION_1[0].1);
    let with = |place: usize, byte: u8| [&good[..place], &[byte], &good[place + 1..]].concat();
    let mut unphysical = saved::decode(good).unwrap();
    unphysical.q.values[7] = 0.9;
    fs::write(folder.path().join("field.bdf"), good).unwrap();
    for (bytes, words) in [
        (good[..10].to_vec(), "cut short"),
        (good[..1000].to_vec(), "it has 1000 bytes"),
        (with(8, 2), "version 2"),
        (with(19, 255), "describes no grid"),
        (with(100, !good[100]), "checksum"),
        (with(0, 0), "neither a saved field nor"),
        (saved::encode(unphysical.model, &unphysical.q), "outside the physical range"),
        (Vec::new(), "holds 0 numbers"),
        ("1 ".repeat(319).into(), "holds 319 numbers"),
        ("1 ".repeat(40).into(), "2 nodes"),
        (b"1 2 nan".to_vec(), "entry 3 is \"nan\""),
        (b"1 2,5".to_vec(), "entry 2 is \"2,5\""),
    ] {
        fs::write(folder.path().join("bad"), bytes).unwrap();
        let run = Run::within(folder.path(), "--start bad --out .", 1);
        assert!(run.remarks.contains(words) && run.remarks.contains("\"bad\""), "{run:?}");
    }
    assert_eq!(fs::read(folder.path().join("field.bdf")).unwrap(), good);
    let misspelt = Run::within(folder.path(), "--start rign", 1);
    assert!(misspelt.remarks.contains("hedgehog, ring or band"), "{misspelt:?}");
}

#[test]
fn a_saved_field_with_any_byte_changed_or_its_end_missing_is_refused() {
    let good = VERSION_1[2].1;
    assert!(Start::parse(good).is_ok());
    for place in 0..good.len() {
        let mut changed = good.to_vec();
        changed[place] ^= 1 << (place % 8);
        assert!(
            Start::parse(&changed).is_err() && Start::parse(&good[..place]).is_err(),
            "{place}"
        );
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_reported_before_the_first_iteration() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("taken"), "").unwrap();
    let run = Run::within(folder.path(), "--nodes 8 --out taken", 1);
    assert!(run.remarks.starts_with("bingham: cannot create the folder \"taken\""), "{run:?}");
}
