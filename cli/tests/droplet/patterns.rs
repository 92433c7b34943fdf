//! The classification, on fields whose defects are known by construction.

use bingham_cli::droplet::field::Field;
use bingham_cli::droplet::grid::{Azimuth, Grid, Shape};
use bingham_cli::droplet::pattern::Pattern;
use bingham_cli::droplet::tensor::{Tensor, direction};
use nalgebra::{Matrix3, Rotation3, Vector3};

/// The pattern of the field `q`(x), after it is turned by 40 degrees about x1.
fn tilted(q: impl Fn(Vector3<f64>) -> Tensor) -> Pattern {
    let turn = Rotation3::from_axis_angle(&Vector3::x_axis(), 40_f64.to_radians());
    let grid = Grid::new(Shape::new(20, Azimuth::Fourier).unwrap());
    let tensors = grid.coordinates().map(|[r, theta, phi]| {
        let upright = Matrix3::from(q(turn.inverse() * direction(theta, phi) * r).matrix());
        Tensor::of_matrix((turn * upright * turn.inverse()).into())
    });
    Pattern::of(&Field::new(grid.shape, tensors))
}

/// xx − |x|² I/3.
fn radial(x: Vector3<f64>) -> Tensor {
    Tensor::of_matrix((x * x.transpose()).into())
}

#[test]
fn a_tilted_ring_is_found_with_its_radius_and_its_axis() {
    // The eigenvalues along x and along z meet in the plane z = 0, where |x|² = 0.16.
    let pattern = tilted(|x| radial(x).plus(0.16, Tensor::uniaxial(Vector3::z())));
    let Pattern::Ring { radius, tilt } = pattern else { panic!("{pattern:?}") };
    assert!((radius - 0.4).abs() < 0.02 && (tilt - 40.0).abs() < 2.0, "{pattern:?}");
}

#[test]
fn a_tilted_band_is_found_with_its_area() {
    // A zone's share of a sphere is half its height.
    let pattern = tilted(|x| radial(x).scaled(x.z * x.z - 0.09));
    assert!(
        matches!(pattern, Pattern::Band { share } if (share - 0.3).abs() < 0.01),
        "{pattern:?}"
    );
}

#[test]
fn fields_with_other_defects_or_none_are_not_given_a_name_of_the_paper() {
    let other = |prolate, oblate| Pattern::Other { prolate, oblate, has_lines: false };
    assert_eq!(tilted(|_| Tensor::uniaxial(Vector3::z())), other(1, 0));
    let oblate_cap = tilted(|x| radial(x).scaled(x.z + 0.5));
    assert!(matches!(oblate_cap, Pattern::Other { prolate: 1, oblate: 1, .. }), "{oblate_cap:?}");
    assert_eq!(tilted(radial), Pattern::Hedgehog);
}
