//! The files that a run reads and leaves.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use bingham_cli::droplet::energy::Model;
use bingham_cli::droplet::grid::{Azimuth, Grid, Shape};
use bingham_cli::droplet::tensor::Tensor;
use bingham_cli::droplet::{euler, saved};
use nalgebra::{Matrix3, Vector3};
use tempfile::tempdir;

use crate::{Run, command};

pub const VERSION_1: [(Azimuth, &[u8]); 3] = [
    (Azimuth::Fourier, include_bytes!("data/fourier-v1.bdf")),
    (Azimuth::Paper, include_bytes!("data/paper-v1.bdf")),
    (Azimuth::Axisymmetric, include_bytes!("data/axisymmetric-v1.bdf")),
];

#[test]
fn saved_fields_of_version_1_open_whole() {
    for (azimuth, bytes) in VERSION_1 {
        let saved::Saved { model, q } = saved::decode(bytes).unwrap();
        assert_eq!(model, Model { alpha1: 12.5, alpha2: 0.0625, eta: 40.0 });
        assert_eq!(q.shape, Shape::new(5, azimuth).unwrap());
        for (tensor, [r, theta, phi]) in q.tensors().zip(Grid::new(q.shape).coordinates()) {
            for (c, value) in tensor.0.iter().enumerate().take(q.shape.components()) {
                let expected = (c + 1) as f64 * r * (1.0 + theta) * (1.0 + phi) / 2000.0;
                assert!((value - expected).abs() < 1e-15, "{azimuth:?}");
            }
        }
        assert_eq!(saved::encode(model, &q), bytes);
    }
}

#[test]
fn the_components_of_a_saved_field_are_those_of_the_specification() {
    let [xx, xy, xz, yy, yz, zz] = [0.1, 0.2, 0.3, 0.4, 0.6, -0.5];
    let (root_2, root_6) = (2_f64.sqrt(), 6_f64.sqrt());
    let components =
        [(2.0 * zz - xx - yy) / root_6, root_2 * xz, (xx - yy) / root_2, root_2 * yz, root_2 * xy];
    let matrix = Matrix3::new(xx, xy, xz, xy, yy, yz, xz, yz, zz);
    assert!((Matrix3::from(Tensor(components).matrix()) - matrix).norm() < 1e-15);
}

#[test]
fn a_b_txt_is_read_with_the_papers_euler_matrix_and_phi_varying_fastest() {
    let [(sa, ca), (sb, cb), (sg, cg)] = [0.3, 1.1, 2.0].map(f64::sin_cos);
    let t = Matrix3::from_rows(&[
        [ca * cg - cb * sa * sg, cg * sa + ca * cb * sg, sb * sg].into(),
        [-cb * cg * sa - ca * sg, ca * cb * cg - sa * sg, cg * sb].into(),
        [sa * sb, -ca * sb, cb].into(),
    ]);
    let b1: String = (0..64).map(|point| format!("{point} ")).collect();
    let text = b1 + &["-2\r\n", "0.3 ", "1.1 ", "2e0 "].map(|word| word.repeat(64)).concat();
    for (point, b) in euler::parse(text.as_bytes()).unwrap().tensors().enumerate() {
        let b1 = (16 * (point % 4) + 4 * (point / 4 % 4) + point / 16) as f64;
        let expected =
            t * Matrix3::from_diagonal(&Vector3::new(b1, -2.0, 2.0 - b1)) * t.transpose();
        assert!((Matrix3::from(b.matrix()) - expected).norm() < 1e-12);
    }
}

#[test]
fn a_run_that_stops_short_says_so_and_resumes_with_its_own_parameters() {
    let folder = tempdir().unwrap();
    let run = |options: &str, status| Run::within(folder.path(), options, status);
    let options = "--axisymmetric --nodes 12 --alpha1 9 --alpha2 0.05 --eta 30";
    let short = run(&format!("{options} --max-iterations 3 --out a/b"), 3);
    assert!(short.text("converged").starts_with("no") && short.remarks.contains("field.bdf"));
    let again = run("--start a/b/field.bdf --max-iterations 0", 0);
    for name in ["energy", "model", "grid"] {
        assert_eq!(again.text(name), short.text(name));
    }
    run("--start a/b/field.bdf --out a/b", 0).expect_energy(run(options, 0).number("energy"), 1e-9);
    let names =
        fs::read_dir(folder.path().join("a/b")).unwrap().map(|file| file.unwrap().file_name());
    let mut names: Vec<_> = names.collect();
    names.sort();
    assert_eq!(names, ["field.bdf", "field.vtk", "slice.png"]);
    let picture = fs::read(folder.path().join("a/b/slice.png")).unwrap();
    assert!(picture.starts_with(b"\x89PNG") && picture.len() > 20_000);
}

#[test]
fn a_saved_field_keeps_its_energy_on_the_way_through_other_grids() {
    let folder = tempdir().unwrap();
    let run =
        |options: &str| Run::within(folder.path(), &format!("{options} --max-iterations 0"), 0);
    let energy = run("--nodes 24 --axisymmetric --out .").number("energy");
    for options in ["--grid paper --out .", "--grid fourier --nodes 21 --out .", "--axisymmetric"] {
        run(&format!("--start field.bdf {options}")).expect_energy(energy, 1e-7);
    }
}

#[test]
#[cfg(unix)]
fn an_interrupted_or_killed_run_leaves_a_field_to_resume_from() {
    for (signal, status) in [("-INT", Some(130)), ("-KILL", None)] {
        let folder = tempdir().unwrap();
        let mut command = command(folder.path(), "--start band --nodes 20 --alpha1 100 --out .");
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let progress =
            BufReader::new(child.stderr.take().unwrap()).lines().nth(1).unwrap().unwrap();
        assert!(progress.starts_with("iteration     1"), "{progress}");
        let kill = format!("kill {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), status);
        let resumed = Run::within(folder.path(), "--start field.bdf --max-iterations 1", 3);
        assert!(resumed.text("model").starts_with("alpha1 100,"), "{resumed:?}");
    }
}

#[test]
fn the_vtk_file_holds_q_and_the_director_at_each_of_its_points() {
    let folder = tempdir().unwrap();
    Run::within(folder.path(), "--axisymmetric --nodes 16 --max-iterations 0 --out .", 0);
    let bytes = fs::read(folder.path().join("field.vtk")).unwrap();
    let count = 17 * 17 * 33;
    let array = |heading: &str, width: usize| -> Vec<Vec<f64>> {
        let start = bytes.windows(heading.len()).position(|window| window == heading.as_bytes());
        let data = &bytes[start.unwrap() + heading.len()..][..=4 * width * count];
        assert_eq!(data.last(), Some(&b'\n'));
        let number = |bytes: &[u8]| f64::from(f32::from_be_bytes(bytes.try_into().unwrap()));
        data.chunks_exact(4 * width).map(|point| point.chunks(4).map(number).collect()).collect()
    };
    let places = array(&format!("DIMENSIONS 17 17 33\nPOINTS {count} float\n"), 3);
    let (directors, q) = (array("VECTORS director float\n", 3), array("TENSORS Q float\n", 9));
    let order = array(&format!("order 1 {count} float\n"), 1);
    assert!((Vector3::from_row_slice(&places[count - 1]) + Vector3::z()).norm() < 1e-6);
    for point in (0..count).filter(|point| point % 17 > 1) {
        let normal = Vector3::from_row_slice(&places[point]).normalize();
        assert!(normal.dot(&Vector3::from_row_slice(&directors[point])).abs() > 1.0 - 1e-6);
        let expected = (normal * normal.transpose() - Matrix3::identity() / 3.0) * order[point][0];
        assert!((Matrix3::from_row_slice(&q[point]) - expected).norm() < 1e-5);
    }

    // The closure reads it back, and its S_xxkk is Q_xx + 1/3.
    let mut closure = Command::new(env!("CARGO_BIN_EXE_bingham"));
    let closure = closure.args(["closure", "--contract", "1,1,1", "field.vtk"]);
    let table = closure.current_dir(&folder).output().unwrap().stdout;
    let rows = Vec::from_iter(csv::Reader::from_reader(&table[..]).into_records().flatten());
    assert_eq!(rows.len(), count);
    for (row, q) in rows.iter().zip(&q) {
        assert!((row[row.len() - 6].parse::<f64>().unwrap() - q[0] - 1.0 / 3.0).abs() < 1e-6);
    }
}
