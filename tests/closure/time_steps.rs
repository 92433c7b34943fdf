//! The extended closure inside time steppers, whose stages stray past the boundary.

use std::cell::Cell;

use bingham_moments::internal::reference;
use nalgebra::{Matrix3, Matrix6, Vector6};

use crate::common::assert_close;
use crate::common::entries::*;
use crate::common::tensor::*;

/// xx xy xz yy yz zz.
type State = Vector6<f64>;

const ISOTROPIC: State = State::new(1.0 / 3.0, 0.0, 0.0, 1.0 / 3.0, 0.0, 1.0 / 3.0);
const DIFFUSION: f64 = 1e-3;
const EXTENSIONS: [(&str, [f64; 3]); 3] =
    [("uniaxial", [1.0, -0.5, -0.5]), ("planar", [1.0, 0.0, -1.0]), ("biaxial", [0.5, 0.5, -1.0])];

fn frame() -> Matrix {
    rotation([0.8, -0.3, 0.5, 0.1])
}

/// Slender rods in a steady flow.
struct Rods {
    gradient: Matrix3<f64>,
    diffusion: f64,
    /// How many evaluations the strict closure would have refused.
    strays: Cell<usize>,
}

impl Rods {
    fn new(gradient: Matrix3<f64>, diffusion: f64) -> Self {
        Self { gradient, diffusion, strays: Cell::new(0) }
    }

    /// dD/dt = L D + D Lᵀ − 2 S : L + 2 Dr (I − 3 D).
    fn rate(&self, state: &State) -> State {
        let (l, d) = (self.gradient, Matrix3::from_fn(|i, j| state[position(&[i, j]) - 1]));
        let se = Matrix3::from_row_slice(&EXTENDED_SE.one(&[d.as_slice(), l.as_slice()].concat()));
        self.strays.set(self.strays.get() + usize::from(CLOSURE.try_one(d.as_slice()).0 != 0));
        let relaxation = (Matrix3::identity() - d * 3.0) * 2.0 * self.diffusion;
        let rate = l * d + d * l.transpose() - se * 2.0 + relaxation;
        PAIRS.map(|[i, j]| rate[(i, j)]).into()
    }

    fn runge_kutta_4(&self, d: &State, h: f64) -> State {
        let k1 = self.rate(d);
        let k2 = self.rate(&(d + k1 * (h / 2.0)));
        let k3 = self.rate(&(d + k2 * (h / 2.0)));
        let k4 = self.rate(&(d + k3 * h));
        d + (k1 + (k2 + k3) * 2.0 + k4) * (h / 6.0)
    }

    /// By Newton's method from the old state, undamped, with a Jacobian of differences.
    fn backward_euler(&self, old: &State, h: f64) -> State {
        let (residual, mut d) = (|d: &State| d - old - self.rate(d) * h, *old);
        for _ in 0..50 {
            let here = residual(&d);
            if here.amax() < 1e-14 {
                return d;
            }
            let slope = |c| (residual(&(d + State::ith(c, 1e-7))) - here) / 1e-7;
            d -= Matrix6::from_columns(&[0, 1, 2, 3, 4, 5].map(slope)).lu().solve(&here).unwrap();
        }
        panic!("Newton's method did not converge from {old}");
    }

    /// A step of Dormand and Prince's pair of orders 5 and 4, and the estimate of its error.
    fn dormand_prince(&self, d: &State, h: f64) -> (State, State) {
        #[rustfmt::skip]
        const ROWS: [&[f64]; 7] = [
            &[],
            &[1. / 5.],
            &[3. / 40., 9. / 40.],
            &[44. / 45., -56. / 15., 32. / 9.],
            &[19372. / 6561., -25360. / 2187., 64448. / 6561., -212. / 729.],
            &[9017. / 3168., -355. / 33., 46732. / 5247., 49. / 176., -5103. / 18656.],
            &[35. / 384., 0., 500. / 1113., 125. / 192., -2187. / 6784., 11. / 84.],
        ];
        #[rustfmt::skip]
        const ERROR: [f64; 7] =
            [71. / 57600., 0., -71. / 16695., 71. / 1920., -17253. / 339200., 22. / 525., -1. / 40.];
        let sum = |weights: &[f64], k: &[State]| -> State {
            weights.iter().zip(k).map(|(weight, k)| k * (weight * h)).sum()
        };
        let mut k = Vec::new();
        for row in ROWS {
            k.push(self.rate(&(d + sum(row, &k))));
        }
        (d + sum(ROWS[6], &k), sum(&ERROR, &k))
    }
}

/// From isotropy, each extension must lead to the moments of B = E/(2 Dr) by t = 100.
fn check_extensions(step: fn(&Rods, &State, f64) -> State, h: f64) {
    let mut strays = 0;
    for (name, rates) in EXTENSIONS {
        let e = rotated(rates, &frame());
        let rods = Rods::new(Matrix3::from_row_slice(&e), DIFFUSION);
        let d = (0..(100.0 / h) as usize).fold(ISOTROPIC, |d, _| step(&rods, &d, h));
        let exact = reference::moments(&e.map(|e| e / (2.0 * DIFFUSION)));
        let s = EXTENDED_S
            .one(&(0..9).map(|ij| d[position(&[ij / 3, ij % 3]) - 1]).collect::<Vec<_>>());
        let got = [d.as_slice(), &s].concat();
        let error = largest(&moved(&got, -1.0, &exact[1..]));
        println!("{name}, step {h}: error {error:.1e}, {} strays", rods.strays.get());
        assert_close(&got, &exact[1..], 1e-10, name);
        strays += rods.strays.get();
    }
    assert!(strays > 0, "the strict closure would have served");
}

#[test]
fn runge_kutta_4_with_a_step_of_a_half_reaches_the_steady_state_of_each_extension() {
    check_extensions(Rods::runge_kutta_4, 0.5);
}

#[test]
fn backward_euler_with_a_step_of_one_reaches_the_steady_state_of_each_extension() {
    check_extensions(Rods::backward_euler, 1.0);
}

#[test]
fn an_adaptive_run_in_shear_without_diffusion_finishes_and_keeps_the_trace() {
    const END: f64 = 1000.0;
    const TOLERANCE: f64 = 1e-3;
    for r in [IDENTITY, frame()].map(|r| Matrix3::from_row_slice(&r)) {
        let rods = Rods::new(r.column(0) * r.column(1).transpose(), 0.0);
        let (mut d, mut t, mut h, mut steps, mut drift) = (ISOTROPIC, 0.0, 0.1, 0, 0.0_f64);
        while t < END {
            let (next, error) = rods.dormand_prince(&d, h);
            let allowed = d.abs().sup(&next.abs()).add_scalar(1e-3) * TOLERANCE;
            let share = error.component_div(&allowed).norm() / 6_f64.sqrt();
            if share <= 1.0 {
                (d, t) = (next, t + h);
                drift = drift.max((d[0] + d[3] + d[5] - 1.0).abs());
            }
            h = (h * (0.9 * share.powf(-0.2)).clamp(0.2, 10.0)).min(END - t);
            steps += 1;
            assert!(steps < 10_000, "stalled at t = {t}");
        }
        let along = PAIRS
            .iter()
            .zip(&d)
            .map(|(&[i, j], d)| d * r[i] * r[j] * f64::from(1 + u8::from(i != j)));
        let along: f64 = along.sum();
        println!(
            "{steps} steps, {} strays, trace within {drift:.1e}, {along} along the flow",
            rods.strays.get()
        );
        assert!(drift < 1e-13, "the trace drifted by {drift:e}");
        assert_close(&[along], &[1.0], 1e-2, "rods end along the flow");
    }
}
