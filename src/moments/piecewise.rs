//! The default method: one table of polynomials, with no regions and no branches.
//!
//! With t_i = 8n/(8 + k_i), the functions Z²/(t1 t2), m11/t1², m12/(t1 t2) and m22/t2² are smooth
//! up to k = ∞, because the Gaussian limit is divided out. `docs/method.md` has the derivation.

use qd::Quad;

use crate::grid::{Cell, Grid, Place, fit};
use crate::moments::Method;
use crate::reference::DiagonalMoments;
use crate::simd::{Real, each};
use crate::tensor::Principal;

/// The number by which a table file names this method.
pub(crate) const METHOD: u32 = 1;

/// The gap k that lies halfway along the table's axis.
const HALFWAY: f64 = 8.0;

/// The n of the built-in table. Its truncation error is about 1e-15.
pub(crate) const STEPS: usize = 40;

/// The default method on its table.
#[derive(Clone, Copy)]
pub(crate) struct Piecewise<'a>(pub Grid<'a>);

#[derive(Clone, Copy)]
pub(crate) struct Located<V> {
    place: Place<V>,
    t: [V; 2],
    twice_k: [V; 2],
    /// 1/w_i, with w_i = 3 + 2 k_i.
    per_w: [V; 2],
}

impl Method for Piecewise<'_> {
    type Located<V: Real> = Located<V>;
    const VECTORISES: bool = true;

    #[inline(always)]
    fn locate<V: Real>(&self, k: [V; 2]) -> Located<V> {
        let t = each!(i < 2 => k[i].constant(HALFWAY * self.0.steps) / (k[i] + HALFWAY));
        let twice_k = each!(i < 2 => k[i] + k[i]);
        Located {
            place: Place::of(t),
            t,
            twice_k,
            per_w: each!(i < 2 => (twice_k[i] + 3.0).recip()),
        }
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, located: &Located<V>) -> [V; 4] {
        self.0.evaluate(&located.place)
    }

    #[inline(always)]
    fn evaluate<V: Real>(&self, located: &Located<V>, values: &[V; 4]) -> (V, Principal<V>) {
        let Located { t: [t1, t2], twice_k, per_w, .. } = located;
        let [z_squared, m11, m12, m22] = *values;
        let m = [m11 * (*t1 * *t1), m12 * (*t1 * *t2), m22 * (*t2 * *t2)];
        // Integration by parts on the sphere: w_i q_i = 1 + 2 k1 m_i1 + 2 k2 m_i2.
        let q =
            each!(i < 2 => twice_k[1].mul_add(m[i + 1], twice_k[0].mul_add(m[i], 1.0)) * per_w[i]);
        (z_squared * (*t1 * *t2), Principal::complete(q, m))
    }
}

/// Fits the table with `steps` cells' widths along each axis.
pub(crate) fn generate(steps: usize) -> Vec<Cell> {
    let halfway = Quad::from(HALFWAY);
    fit(
        steps,
        |_, _| true,
        |[t1, t2]| {
            let b = [t1, t2].map(|t| halfway - halfway * Quad::from(steps as f64) / t);
            let exact = DiagonalMoments::new([b[0], b[1], Quad::ZERO], 4);
            [
                exact.shifted_z() * exact.shifted_z() / (t1 * t2),
                exact.moment([4, 0, 0]) / (t1 * t1),
                exact.moment([2, 2, 0]) / (t1 * t2),
                exact.moment([0, 4, 0]) / (t2 * t2),
            ]
        },
    )
}
