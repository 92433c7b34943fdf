//! From B to the moments, along one edge of the sphere's table.

use std::f64::consts::PI;

use super::director::{Director, Split};
use crate::engine::Operation;
use crate::error::Fault;
use crate::moments::{Method, log_z, matrix_fault};
use crate::simd::Real;
use crate::tensor::Matrix;

/// Four entries of B to log Z, xx xy yy, xxxx xxxy xxyy xyyy yyyy.
#[derive(Clone, Copy)]
pub(crate) struct Moments<M>(pub M);

impl<M: Method> Operation<4, 9> for Moments<M> {
    type Prepared<V: Real> = (M::Located<V>, V, V, Director<V>);
    const VECTORISES: bool = M::VECTORISES;

    #[inline(always)]
    fn prepare<V: Real>(&self, b: &[V; 4]) -> (Self::Prepared<V>, V::Mask) {
        /// From here on, the first axis is a Gaussian factor √(π/k1) to rounding.
        const FLAT: f64 = 1e30;
        let Split { lower_entry, upper_entry, spread, director } = Split::of(*b);
        let k2 = spread.mul_add(2.0, upper_entry - lower_entry);
        let k1 = k2.max(FLAT);
        let prepared = (self.0.locate([k1, k2]), k1, upper_entry + spread, director);
        (prepared, Matrix(*b).is_valid(k1.constant(1.0)))
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, (located, ..): &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up(located)
    }

    #[inline(always)]
    fn finish<V: Real>(
        &self,
        (located, k1, top, director): &Self::Prepared<V>,
        values: &[V; 4],
        out: &mut [V; 9],
    ) {
        let (z_squared, principal) = self.0.evaluate(located, values);
        let (second, fourth) = director.moments(&principal);
        out[0] = log_z(z_squared * (*k1 * (1.0 / PI)), *top);
        out[1..4].copy_from_slice(&second);
        out[4..].copy_from_slice(&fourth);
    }

    fn fault(&self, b: &[f64; 4]) -> Option<Fault> {
        matrix_fault(b)
    }
}
