//! The Rust calls from the second moment to B and the fourth moment.

use bytemuck::{Pod, Zeroable};

use super::{Tables, batch, calls, single};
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
    calls! {
        /// The traceless B with ⟨xx⟩ = D/tr D.
        inverse, inverse_batch(d) -> Matrix = |t| Inverse(t.inverse_table());
        /// The potential of a traceless Q.
        potential, potential_batch(q) -> Potential =
            |t| inverse::Potential { table: t.inverse_table(), wanted: [true; 3] };
        /// S: tr D times the fourth moment, with sorted indices.
        closure, closure_batch(d) -> [f64; 15] = |t| Fourth::of(t.strict());
        /// S_ijkl E_kl. E need not be symmetric.
        closure_contract, closure_contract_batch(d, e) -> Matrix =
            |t| Contraction::of(t.strict());
        /// S for time steppers: it carries on past the boundary, up to a Frobenius norm of 3 tr D.
        closure_extended, closure_extended_batch(d) -> [f64; 15] =
            |t| Fourth::of(t.extended());
        /// S_ijkl E_kl, with that S.
        closure_contract_extended, closure_contract_extended_batch(d, e) -> Matrix =
            |t| Contraction::of(t.extended());
    }

    /// The nearest matrix of the same trace whose eigenvalues are all at least `margin` · tr D,
    /// for a margin from 0 to 1/3.
    pub fn project(&self, d: Matrix, margin: f64) -> Result<Matrix, Error> {
        single(Projection::new(margin)?, [&d])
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
