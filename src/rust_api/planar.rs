//! The Rust calls for a distribution on the circle.

use bytemuck::{Pod, Zeroable};

use super::{Tables, batch, single, with_method};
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

    /// The traceless B with ⟨xx⟩ = D/tr D.
    pub fn inverse_2d(&self, d: Matrix) -> Result<Matrix, Error> {
        single(Inverse(self.inverse_table()), [&d])
    }

    /// [`inverse_2d`](Self::inverse_2d) for each point.
    pub fn inverse_2d_batch(&self, d: &[Matrix], b: &mut [Matrix]) -> Result<(), Error> {
        batch(Inverse(self.inverse_table()), [d], b)
    }

    /// The potential of a traceless Q.
    pub fn potential_2d(&self, q: Matrix) -> Result<PlanarPotential, Error> {
        single(Potential(self.inverse_table()), [&q])
    }

    /// [`potential_2d`](Self::potential_2d) for each point.
    pub fn potential_2d_batch(
        &self,
        q: &[Matrix],
        out: &mut [PlanarPotential],
    ) -> Result<(), Error> {
        batch(Potential(self.inverse_table()), [q], out)
    }

    /// S: tr D times the fourth moment, in the order of [`PlanarMoments::fourth`].
    pub fn closure_2d(&self, d: Matrix) -> Result<[f64; 5], Error> {
        single(Fourth::of(self.strict()), [&d])
    }

    /// [`closure_2d`](Self::closure_2d) for each point.
    pub fn closure_2d_batch(&self, d: &[Matrix], s: &mut [[f64; 5]]) -> Result<(), Error> {
        batch(Fourth::of(self.strict()), [d], s)
    }

    /// S_ijkl E_kl. E need not be symmetric.
    pub fn closure_contract_2d(&self, d: Matrix, e: Matrix) -> Result<Matrix, Error> {
        single(Contraction::of(self.strict()), [&d, &e])
    }

    /// [`closure_contract_2d`](Self::closure_contract_2d) for each point.
    pub fn closure_contract_2d_batch(
        &self,
        d: &[Matrix],
        e: &[Matrix],
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Contraction::of(self.strict()), [d, e], out)
    }

    /// [`closure_2d`](Self::closure_2d) for time steppers: it carries on past the boundary, as far as
    /// a Frobenius norm of 3 tr D.
    pub fn closure_extended_2d(&self, d: Matrix) -> Result<[f64; 5], Error> {
        single(Fourth::of(self.extended()), [&d])
    }

    /// [`closure_extended_2d`](Self::closure_extended_2d) for each point.
    pub fn closure_extended_2d_batch(&self, d: &[Matrix], s: &mut [[f64; 5]]) -> Result<(), Error> {
        batch(Fourth::of(self.extended()), [d], s)
    }

    /// S_ijkl E_kl, with S from [`closure_extended_2d`](Self::closure_extended_2d).
    pub fn closure_contract_extended_2d(&self, d: Matrix, e: Matrix) -> Result<Matrix, Error> {
        single(Contraction::of(self.extended()), [&d, &e])
    }

    /// [`closure_contract_extended_2d`](Self::closure_contract_extended_2d) for each point.
    pub fn closure_contract_extended_2d_batch(
        &self,
        d: &[Matrix],
        e: &[Matrix],
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Contraction::of(self.extended()), [d, e], out)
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
