//! What the minimiser finds.

use tempfile::tempdir;

use crate::Run;

/// The energies are from an independent Newton solver on the same grid.
#[test]
fn each_start_leads_to_its_pattern_of_the_paper_in_a_few_hundred_iterations() {
    for (options, pattern, energy) in [
        ("--start hedgehog --alpha1 11", "radial hedgehog", -13.0743006),
        ("--start ring --alpha1 16", "ring disclination", -18.1064100),
        ("--start band --alpha1 22", "sphere ring band", -24.4336616),
    ] {
        let run = Run::of(&format!("{options} --axisymmetric --max-iterations 500"));
        run.expect_energy(energy, 1e-6);
        assert_eq!([run.text("pattern"), run.text("converged")], [pattern, "yes"]);
        assert!(
            run.number("gradient norm") <= 1e-6 && run.remarks.contains("iteration"),
            "{run:?}"
        );
    }
}

#[test]
fn the_pattern_is_that_of_the_field_and_not_of_the_start() {
    let options = "--axisymmetric --nodes 16";
    let melted = Run::of(&format!("--start band --alpha1 3 {options}"));
    assert_eq!(melted.text("pattern"), "isotropic");
    let pi = std::f64::consts::PI;
    melted.expect_energy(-4.0 * pi / 3.0 * (4.0 * pi).ln(), 1e-9);
    let shrunk = Run::of(&format!("--start ring --alpha1 7.5 {options}"));
    assert_eq!(shrunk.text("pattern"), "radial hedgehog");
}

#[test]
fn the_papers_grid_tears_the_hedgehog_and_the_default_grid_does_not() {
    let options = "--nodes 12 --alpha1 9";
    let whole = Run::of(&format!("{options} --perturb 0.1"));
    whole.expect_energy(Run::of(&format!("{options} --axisymmetric")).number("energy"), 1e-6);
    assert_eq!(whole.text("pattern"), "radial hedgehog");
    let torn = Run::of(&format!("{options} --grid paper"));
    assert_eq!(torn.text("pattern"), "torn at the seam");
    assert!(torn.number("seam") > 0.3 && torn.number("energy") < whole.number("energy"));
}

#[test]
fn the_band_breaks_into_four_arcs_in_three_dimensions() {
    let run = Run::of("--start band --nodes 16 --alpha2 0.16");
    assert_eq!(run.text("pattern"), "broken band");
    assert!(run.text("defects").contains('4'), "{run:?}");
}

#[test]
fn it_converges_at_the_ends_of_the_parameters_ranges() {
    for options in ["--alpha1 0", "--alpha1 200", "--alpha2 1000", "--eta 0", "--eta 1e6"] {
        let run = Run::of(&format!("--start band --axisymmetric --nodes 8 {options}"));
        assert_eq!(run.text("converged"), "yes");
    }
}

#[test]
fn the_result_does_not_depend_on_the_number_of_threads() {
    let folder = tempdir().unwrap();
    let [one, three] = ["1", "3"].map(|threads| {
        let mut command =
            crate::command(folder.path(), "--start ring --nodes 22 --max-iterations 3");
        String::from_utf8(command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout)
            .unwrap()
    });
    assert!(one.starts_with("energy: -") && one == three, "{one}\n{three}");
}

#[test]
fn figure_2_has_a_panel_for_each_pattern() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("figure.png");
    let panels = bingham_cli::droplet::figure_2(&path).unwrap();
    let titles: Vec<&str> = panels.iter().map(|(title, _)| title.as_str()).collect();
    let expected =
        ["radial hedgehog, α₁ = 11", "ring disclination, α₁ = 16", "sphere ring band, α₁ = 22"];
    assert_eq!(titles, expected);
    assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
}
