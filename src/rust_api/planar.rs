//! The Rust calls for a distribution on the circle.

use bytemuck::{Pod, Zeroable};

use super::{Tables, batch, calls, single, with_method};
use crate::error::Error;
use crate::planar::{Contraction, Fourth, Inverse, Moments, Potential, Projection};

type Matrix = [[f64; 2]; 2];

/// The moments of a 2×2 B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct PlanarMoments {
    /// log Z, where Z = ∫ exp(xᵀBx) dθ.
    pub log_z: f64,
    /// xx xy yy.
    pub second: [f64; 3],
    /// xxxx xxxy xxyy xyyy yyyy.
    pub fourth: [f64; 5],
}

/// The Ball-Majumdar potential of a traceless 2×2 Q, with its derivatives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct PlanarPotential {
    /// ψ = B : (Q + I/2) − log Z.
    pub psi: f64,
    /// The gradient, which is the traceless B.
    pub b: [[f64; 2]; 2],
    /// H_ijkl, with the pairs ij and kl each in the order xx xy yy.
    pub hessian: [[f64; 3]; 3],
}

/// Each call is the twin, for 2×2 tensors, of the one without `_2d`.
impl Tables {
    /// The moments of a symmetric B.
    pub fn moments_2d(&self, b: Matrix) -> Result<PlanarMoments, Error> {
        with_method!(self, method => single(Moments(method), [&b]))
    }

    /// [`moments_2d`](Self::moments_2d) for each point.
    pub fn moments_2d_batch(&self, b: &[Matrix], out: &mut [PlanarMoments]) -> Result<(), Error> {
        with_method!(self, method => batch(Moments(method), [b], out))
    }

    calls! {
        /// The traceless B with ⟨xx⟩ = D/tr D.
        inverse_2d, inverse_2d_batch(d) -> Matrix = |t| Inverse(t.inverse_table());
        /// The potential of a traceless Q.
        potential_2d, potential_2d_batch(q) -> PlanarPotential =
            |t| Potential(t.inverse_table());
        /// S: tr D times the fourth moment, with sorted indices.
        closure_2d, closure_2d_batch(d) -> [f64; 5] = |t| Fourth::of(t.strict());
        /// S_ijkl E_kl. E need not be symmetric.
        closure_contract_2d, closure_contract_2d_batch(d, e) -> Matrix =
            |t| Contraction::of(t.strict());
        /// S for time steppers: it carries on past the boundary, up to a Frobenius norm of 3 tr D.
        closure_extended_2d, closure_extended_2d_batch(d) -> [f64; 5] =
            |t| Fourth::of(t.extended());
        /// S_ijkl E_kl, with that S.
        closure_contract_extended_2d, closure_contract_extended_2d_batch(d, e) -> Matrix =
            |t| Contraction::of(t.extended());
    }

    /// The nearest matrix of the same trace whose eigenvalues are both at least `margin` · tr D,
    /// for a margin from 0 to 1/2.
    pub fn project_2d(&self, d: Matrix, margin: f64) -> Result<Matrix, Error> {
        single(Projection::new(margin)?, [&d])
    }

    /// [`project_2d`](Self::project_2d) for each point.
    pub fn project_2d_batch(
        &self,
        d: &[Matrix],
        margin: f64,
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Projection::new(margin)?, [d], out)
    }
}
