//! `bingham closure` and `bingham inverse`, the planar case, and the pipes between the commands.

use std::f64::consts::PI;
use std::fs;
use std::path::Path;

use crate::command::{bingham, finish, ok, run};

#[test]
fn the_closure_has_its_known_values() {
    ok("closure 0.6 0.2 0.2", "").assert_near(&[("Sxxxx", 0.45236)], 5e-6);
    ok("closure 0 0 2", "").assert_near(&[("Szzzz", 2.0), ("Sxxxx", 0.0)], 1e-13);
    ok("closure 0.5 0.5 0", "").assert_near(&[("Syyyy", 0.375), ("Sxxyy", 0.125)], 1e-13);
}

#[test]
fn the_isotropic_closure_contracts_to_its_closed_form() {
    // For D = I, S:E = (I tr E + E + E') / 5.
    let expected = [("SExx", -0.6), ("SExy", 0.4), ("SExz", 0.0), ("SEzz", -0.2)];
    ok("closure 1 1 1 --contract -1,2,0,0,0,0,0,0,0", "").assert_near(&expected, 1e-13);
    // On the circle the divisor is 4.
    let expected = [("SExx", -0.75), ("SExy", 0.5), ("SEyy", -0.25)];
    ok("closure --planar --contract -1,2,0,0", "1 1").assert_near(&expected, 1e-13);
}

#[test]
fn a_row_outside_the_physical_range_fails_unless_it_is_projected() {
    let input = "1 1 1\n0.6 0.6 -0.2\n";
    let outcome = run("closure", input);
    outcome.assert_failed(1, "line 2: D has eigenvalue");
    outcome.assert_failed(1, "; --extended carries on past the boundary, or --project moves");
    assert!(outcome.numbers("Sxxxx")[0].is_finite() && outcome.numbers("Sxxxx")[1].is_nan());
    run("closure --project 0", input).assert_near(&[("Sxxxx", 0.375)], 1e-13);
    run("inverse 1 0 0", "").assert_failed(1, "B is infinite\n");
    run("inverse --planar 1 0", "").assert_failed(1, "B is infinite\n");
    run("inverse 0.6 0.6 -0.2", "").assert_failed(1, "below zero\n");
    run("closure --planar 1.2 -0.2", "").assert_failed(1, "; --extended ");
    run("closure --planar --project 0 1.2 -0.2", "").assert_near(&[("Sxxxx", 1.0)], 1e-13);
}

#[test]
fn the_extended_closure_is_the_closure_inside_the_range() {
    ok("closure --extended 0.6 0.2 0.2", "").assert_near(&[("Sxxxx", 0.45236)], 5e-6);
    ok("closure --extended --planar 4 4", "").assert_near(&[("Sxxxx", 3.0), ("Sxxyy", 1.0)], 1e-13);
}

#[test]
fn the_extended_closure_contracts_to_d_past_the_boundary() {
    for (flag, d, unit, terms) in [
        ("", "-0.2,0.1,0,0.5,0,0.7", "1,1,1", &["Sxxxx", "Sxxyy", "Sxxzz"][..]),
        ("--planar", "-0.2,0.1,1.2", "1,1", &["Sxxxx", "Sxxyy"]),
    ] {
        let s = run(&format!("closure --extended {flag}"), d);
        let sum: f64 = terms.iter().map(|name| s.numbers(name)[0]).sum();
        assert!((sum + 0.2).abs() < 1e-13, "S_xxkk is {sum}");
        let se = run(&format!("closure --extended {flag} --contract {unit}"), d);
        se.assert_near(&[("SExx", -0.2), ("SExy", 0.1)], 1e-13);
    }
}

#[test]
fn past_its_limit_the_extended_closure_fails_and_is_not_advised() {
    for d in ["3 -3 1", "--planar 4 -3"] {
        run(&format!("closure --extended {d}"), "").assert_failed(1, "the run has diverged");
        run(&format!("closure {d}"), "").assert_failed(1, "tr D; --project moves");
    }
}

#[test]
fn a_bad_option_is_refused_before_any_row() {
    run("closure --project 0.5", "1 1 1").assert_failed(2, "margin");
    run("closure --contract 1,2", "1 1 1").assert_failed(2, "--contract: a matrix has");
    run("closure --contract 1,nan,2", "1 1 1").assert_failed(2, "E_yy");
    run("closure --planar --project 0.6", "1 1").assert_failed(2, "from 0 to 1/2");
    run("closure --extended --project 0", "1 1 1").assert_failed(2, "cannot be used with");
}

#[test]
fn the_isotropic_potential_has_its_closed_form() {
    // Near B = 0, Q = 2B/15, so H is 15/2 times the projector on traceless symmetric matrices.
    let expected = [
        ("Bxx", 0.0),
        ("psi", -(4.0 * PI).ln()),
        ("Hxxxx", 5.0),
        ("Hxxyy", -2.5),
        ("Hyzyz", 3.75),
        ("Hxyxz", 0.0),
    ];
    ok("inverse --potential 2 2 2", "").assert_near(&expected, 1e-10);
    // On the circle, Q = B/4.
    let expected = [("psi", -(2.0 * PI).ln()), ("Hxxxx", 2.0), ("Hxxyy", -2.0), ("Hxyxy", 2.0)];
    ok("inverse --planar --potential 2 2", "").assert_near(&expected, 1e-10);
}

#[test]
fn planar_moments_are_ratios_of_bessel_functions() {
    // With B = diag(1, -1) the density is exp(cos 2t) / Z.
    let (i0, i1) = (1.266_065_877_752_008_4, 0.565_159_103_992_485);
    let outcome = ok("moments --planar 1 -1", "");
    assert_eq!(outcome.header(), "logZ,xx,xy,yy,xxxx,xxxy,xxyy,xyyy,yyyy");
    outcome.assert_near(&[("logZ", (2.0 * PI * i0).ln()), ("xx", 0.5 + 0.5 * i1 / i0)], 1e-14);
}

#[test]
fn the_commands_pipe_into_each_other() {
    for (flag, input) in [("", "a,1,0.5,-2,-4,1.5,3"), ("--planar", "a,1,0.5,-1")] {
        let pipe = |name: &str, input: &[u8]| ok(&format!("{name} {flag}"), input);
        let moments = pipe("moments", input.as_bytes());
        let of = |name: &str| moments.numbers(name)[0];
        pipe("closure", &moments.output).assert_near(&[("Sxxxy", of("xxxy"))], 1e-12);
        let inverse = pipe("inverse", &moments.output);
        inverse.assert_near(&[("Bxx", 1.0), ("Bxy", 0.5)], 1e-11);
        let again = pipe("moments", &inverse.output);
        again.assert_near(&[("xy", of("xy")), ("logZ", of("logZ"))], 1e-11);
        assert_eq!(again.texts("column1"), [b"a"]);
    }
    let potential = ok("inverse --potential 0.5 0.3 0.2", "");
    ok("moments", potential.output).assert_near(&[("yy", 0.3)], 1e-12);
}

#[test]
fn every_row_of_the_public_fibre_fields_goes_through_as_it_is() {
    let data = Path::new("../../shared/data");
    if !data.is_dir() {
        return eprintln!("skipped: {} is missing", data.display());
    }
    // Each file with its count of header lines and the column of D_xx.
    for (name, header, column) in [
        ("fibres/volfrac1.csv", 0, 1),
        ("fibres/volfrac10.csv", 0, 1),
        ("fibres/volfrac30.csv", 0, 1),
        ("ct/FOT_field_GF_new_N2.csv", 1, 2),
    ] {
        let outcome = finish(bingham("closure").arg(data.join(name)), b"").succeeded();
        let [xxxx, xxyy, xxzz] = ["Sxxxx", "Sxxyy", "Sxxzz"].map(|name| outcome.numbers(name));
        let text = fs::read_to_string(data.join(name)).unwrap();
        assert_eq!(text.lines().count() - header, xxxx.len());
        for (row, line) in text.lines().skip(header).enumerate() {
            let xx: f64 = line.split(',').nth(column).unwrap().trim().parse().unwrap();
            assert!((xxxx[row] + xxyy[row] + xxzz[row] - xx).abs() < 1e-9, "{name}: {line}");
        }
    }
}
