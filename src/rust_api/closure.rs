//! The Rust calls from the second moment to B and the fourth moment.

use bytemuck::{Pod, Zeroable};

use super::{Tables, batch, single};
use crate::closure::{Contraction, Fourth};
use crate::error::Error;
use crate::inverse::{self, Inverse, Projection};

type Matrix = [[f64; 3]; 3];

/// The Ball-Majumdar potential of a traceless Q, with its derivatives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Potential {
    /// ψ = B : (Q + I/3) − log Z.
    pub psi: f64,
    /// The gradient, which is the traceless B.
    pub b: [[f64; 3]; 3],
    /// H_ijkl, with the pairs ij and kl each in the order xx xy xz yy yz zz. dB_ij is the sum of
    /// H_ijkl dQ_kl over all nine kl.
    pub hessian: [[f64; 6]; 6],
}

/// Each batch call treats bad points as [`moments_batch`](Self::moments_batch) does.
impl Tables {
    /// The traceless B with ⟨xx⟩ = D/tr D.
    pub fn inverse(&self, d: Matrix) -> Result<Matrix, Error> {
        single(Inverse(self.inverse_table()), [&d])
    }

    /// [`inverse`](Self::inverse) for each point.
    pub fn inverse_batch(&self, d: &[Matrix], b: &mut [Matrix]) -> Result<(), Error> {
        batch(Inverse(self.inverse_table()), [d], b)
    }

    /// S: tr D times the fourth moment, in the order of [`Moments::fourth`](super::Moments).
    pub fn closure(&self, d: Matrix) -> Result<[f64; 15], Error> {
        single(Fourth::of(self.strict()), [&d])
    }

    /// [`closure`](Self::closure) for each point.
    pub fn closure_batch(&self, d: &[Matrix], s: &mut [[f64; 15]]) -> Result<(), Error> {
        batch(Fourth::of(self.strict()), [d], s)
    }

    /// S_ijkl E_kl. E need not be symmetric.
    pub fn closure_contract(&self, d: Matrix, e: Matrix) -> Result<Matrix, Error> {
        single(Contraction::of(self.strict()), [&d, &e])
    }

    /// [`closure_contract`](Self::closure_contract) for each point.
    pub fn closure_contract_batch(
        &self,
        d: &[Matrix],
        e: &[Matrix],
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Contraction::of(self.strict()), [d, e], out)
    }

    /// The potential of a traceless Q.
    pub fn potential(&self, q: Matrix) -> Result<Potential, Error> {
        let operation = inverse::Potential { table: self.inverse_table(), wanted: [true; 3] };
        single(operation, [&q])
    }

    /// [`potential`](Self::potential) for each point.
    pub fn potential_batch(&self, q: &[Matrix], out: &mut [Potential]) -> Result<(), Error> {
        batch(inverse::Potential { table: self.inverse_table(), wanted: [true; 3] }, [q], out)
    }

    /// The nearest matrix of the same trace whose eigenvalues are all at least `margin` · tr D,
    /// for a margin from 0 to 1/3.
    pub fn project(&self, d: Matrix, margin: f64) -> Result<Matrix, Error> {
        single(Projection::new(margin)?, [&d])
    }

    /// [`closure`](Self::closure) for time steppers: it carries on past the boundary, as far as
    /// a Frobenius norm of 3 tr D.
    pub fn closure_extended(&self, d: Matrix) -> Result<[f64; 15], Error> {
        single(Fourth::of(self.extended()), [&d])
    }

    /// [`closure_extended`](Self::closure_extended) for each point.
    pub fn closure_extended_batch(&self, d: &[Matrix], s: &mut [[f64; 15]]) -> Result<(), Error> {
        batch(Fourth::of(self.extended()), [d], s)
    }

    /// S_ijkl E_kl, with S from [`closure_extended`](Self::closure_extended).
    pub fn closure_contract_extended(&self, d: Matrix, e: Matrix) -> Result<Matrix, Error> {
        single(Contraction::of(self.extended()), [&d, &e])
    }

    /// [`closure_contract_extended`](Self::closure_contract_extended) for each point.
    pub fn closure_contract_extended_batch(
        &self,
        d: &[Matrix],
        e: &[Matrix],
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Contraction::of(self.extended()), [d, e], out)
    }

    /// [`project`](Self::project) for each point.
    pub fn project_batch(
        &self,
        d: &[Matrix],
        margin: f64,
        out: &mut [Matrix],
    ) -> Result<(), Error> {
        batch(Projection::new(margin)?, [d], out)
    }
}
