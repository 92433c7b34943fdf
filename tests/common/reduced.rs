//! The reduced potential in one order, and its exact answer from the full tensors.

use std::ffi::{CString, c_int};

use bingham_moments::internal::c_api::*;

use super::calls::assert_ok;
use super::entries::{Entry, POTENTIAL, POTENTIAL_2D};
use super::exact::representable;
use super::random::Random;
use super::strided::{PACKED, Strided, joined};
use super::tensor::{PAIRS, axes, planar, rotated, trace};

/// Every valid choice of components.
#[rustfmt::skip]
pub const SETS: [&str; 8] = [
    "xx yy xy xz yz", "xx zz xy xz yz", "yy zz xy xz yz",
    "xx yy xy", "xx zz xy", "yy zz xy",
    "xx xy", "yy xy",
];

#[derive(Debug)]
pub struct Order {
    pub text: CString,
    pub m: usize,
}

impl Order {
    pub fn new(text: &str) -> Self {
        Self { text: CString::new(text).unwrap(), m: text.split(' ').count() }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.text.to_str().unwrap().split(' ')
    }

    /// The call that takes the whole of Q.
    pub fn full_call(&self) -> Entry {
        if self.m == 2 { POTENTIAL_2D } else { POTENTIAL }
    }

    /// The named entries of a matrix.
    pub fn pick(&self, a: &[f64]) -> Vec<f64> {
        self.names().map(axes).map(|ij| a[a.len().isqrt() * ij[0] + ij[1]]).collect()
    }

    /// The traceless matrix with these named entries.
    pub fn matrix(&self, q: &[f64]) -> Vec<f64> {
        let side = if self.m == 2 { 2 } else { 3 };
        let mut a = vec![0.0; side * side];
        for (ij, &value) in self.names().map(axes).zip(q) {
            (a[side * ij[0] + ij[1]], a[side * ij[1] + ij[0]]) = (value, value);
        }
        let missing = (0..side).find(|&i| self.names().all(|name| axes(name) != [i, i])).unwrap();
        a[(side + 1) * missing] = -trace(&a);
        a
    }

    /// The q of a D with these eigenvalues, in a random frame that the order allows. On the circle
    /// only the first counts.
    pub fn with_shares(&self, shares: [f64; 3], random: &mut Random) -> Vec<f64> {
        let ([x, y, z], angle) =
            (random.shuffled(shares).map(|q| q - 1.0 / 3.0), random.between(-4.0, 4.0));
        self.pick(&representable(&match self.m {
            2 => planar([shares[0] - 0.5, 0.5 - shares[0]], angle).to_vec(),
            3 => super::exact::embedded(&planar([x, y], angle), z).into(),
            _ => rotated([x, y, z], &random.rotation()).into(),
        }))
    }

    /// Points whose D has no eigenvalue below `least`.
    pub fn points(&self, count: usize, least: f64, random: &mut Random) -> Vec<Vec<f64>> {
        (0..count).map(|_| self.with_shares(random.shares(least), random)).collect()
    }

    /// ψ, b and J from the full call's ψ, B and H, by dB_ij = H_ijkl dQ_kl.
    pub fn reduce(&self, full: &[f64]) -> Vec<f64> {
        let side = if self.m == 2 { 2 } else { 3 };
        let (b, h) = full[1..].split_at(side * side);
        let pairs: Vec<_> = PAIRS.into_iter().filter(|pair| pair[1] < side).collect();
        let place =
            |i: usize, j: usize| pairs.iter().position(|&p| p == [i.min(j), i.max(j)]).unwrap();
        let mut out = [&full[..1], &self.pick(b)].concat();
        for ij in self.names().map(axes) {
            let row = &h[pairs.len() * place(ij[0], ij[1])..];
            out.extend((0..self.m).map(|c| {
                let dq = self.matrix(&(0..self.m).map(|i| f64::from(i == c)).collect::<Vec<_>>());
                (0..dq.len()).map(|kl| row[place(kl / side, kl % side)] * dq[kl]).sum::<f64>()
            }));
        }
        out
    }

    /// The batch call, or without a count the single one.
    ///
    /// # Safety
    /// Each pointer is NULL or has room for the points.
    pub unsafe fn raw(&self, n: Option<usize>, q: *const f64, [psi, b, j]: [*mut f64; 3]) -> c_int {
        // SAFETY: the caller's promise.
        unsafe {
            match n {
                None => bingham_potential_reduced(self.text.as_ptr(), q, psi, b, j),
                Some(n) => bingham_potential_reduced_batch(n, self.text.as_ptr(), q, psi, b, j),
            }
        }
    }

    /// Room for ψ, b and J.
    pub fn outputs(&self, points: usize) -> [Strided; 3] {
        [1, self.m, self.m * self.m].map(|size| Strided::new(points, size, PACKED))
    }

    fn run(&self, n: Option<usize>, q: &[f64]) -> (c_int, Vec<f64>) {
        assert_eq!(q.len(), self.m * n.unwrap_or(1));
        let mut out = self.outputs(n.unwrap_or(1));
        let to = out.each_mut().map(|array| array.output().data);
        // SAFETY: each array holds the points.
        (unsafe { self.raw(n, q.as_ptr(), to) }, joined(&out))
    }

    pub fn try_one(&self, q: &[f64]) -> (c_int, Vec<f64>) {
        self.run(None, q)
    }

    pub fn try_many(&self, points: &[Vec<f64>]) -> (c_int, Vec<f64>) {
        self.run(Some(points.len()), &points.concat())
    }

    #[track_caller]
    pub fn one(&self, q: &[f64]) -> Vec<f64> {
        let (status, out) = self.try_one(q);
        assert_ok(status);
        out
    }
}
