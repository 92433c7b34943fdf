//! Fits a cell or a segment to values at any points in it, in double-double.

use qd::Quad;

use super::cell::exponents;
use super::fit::NODES;
use super::{Cell, DEGREE, Segment, TERMS};
use crate::reference::unit_circle;

/// Four functions at an offset from a cell's centre.
pub(crate) struct Sample {
    pub offset: [Quad; 2],
    pub values: [Quad; 4],
}

/// Chebyshev nodes, at which least squares comes close to the least maximum error.
pub(crate) fn nodes([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..NODES).map(move |node| {
        let angle = Quad::PI * Quad::from((2 * node + 1) as f64) / Quad::from((2 * NODES) as f64);
        low + (high - low) * (0.5 - 0.5 * unit_circle(angle).re.0)
    })
}

pub(crate) fn fit_scattered(samples: &[Sample]) -> Cell {
    let term = |(i, j)| {
        let column = samples.iter().map(|s| power(s.offset[0], i) * power(s.offset[1], j));
        (i + j, column.collect())
    };
    let sides = (0..4).map(|lane| samples.iter().map(|s| s.values[lane]).collect());
    let solutions = solve(exponents(DEGREE).map(term).collect(), sides.collect());
    std::array::from_fn::<_, TERMS, _>(|term| std::array::from_fn(|lane| solutions[lane][term].0))
}

/// Each sample is an offset and a value.
pub(crate) fn fit_segment(samples: &[(Quad, Quad)]) -> Segment {
    let term = |n| (n, samples.iter().map(|&(x, _)| power(x, n)).collect());
    let side = samples.iter().map(|&(_, value)| value).collect();
    let solutions = solve((0..Segment::default().len()).map(term).collect(), vec![side]);
    std::array::from_fn(|n| solutions[0][n].0)
}

fn power(x: Quad, n: usize) -> Quad {
    (0..n).fold(Quad::ONE, |power, _| power * x)
}

fn dot(a: &[Quad], b: &[Quad]) -> Quad {
    a.iter().zip(b).fold(Quad::ZERO, |sum, (&a, &b)| sum + a * b)
}

/// The coefficients for each right-hand side, by modified Gram-Schmidt. A term is its degree and
/// its values at the points.
///
/// Points in a sliver of a cell leave the high terms free to be huge. So a coefficient of size
/// `DECAY^degree` costs as much as an error of `NOISE` at one point.
fn solve(terms: Vec<(usize, Vec<Quad>)>, sides: Vec<Vec<Quad>>) -> Vec<Vec<Quad>> {
    const NOISE: f64 = 1e-17;
    const DECAY: f64 = 0.125;
    let count = terms.len();
    let penalised = terms.into_iter().enumerate().map(|(index, (degree, mut column))| {
        let penalty = Quad::from(NOISE) / power(Quad::from(DECAY), degree);
        column.extend((0..count).map(|row| if row == index { penalty } else { Quad::ZERO }));
        column
    });
    let padded = sides.into_iter().map(|side| [side, vec![Quad::ZERO; count]].concat());
    let mut columns: Vec<Vec<Quad>> = penalised.chain(padded).collect();
    // shares[k][l] is how much of the orthogonal column k the column l holds.
    let mut shares = vec![vec![Quad::ZERO; columns.len()]; count];
    for (k, shares) in shares.iter_mut().enumerate() {
        let (done, rest) = columns.split_at_mut(k + 1);
        let square = dot(&done[k], &done[k]);
        for (column, share) in rest.iter_mut().zip(&mut shares[k + 1..]) {
            *share = dot(&done[k], column) / square;
            column.iter_mut().zip(&done[k]).for_each(|(value, &along)| *value -= *share * along);
        }
    }
    let back_substituted = |side: usize| {
        let mut solution = vec![Quad::ZERO; count];
        for k in (0..count).rev() {
            solution[k] = shares[k][side] - dot(&shares[k][k + 1..count], &solution[k + 1..]);
        }
        solution
    };
    (count..columns.len()).map(back_substituted).collect()
}
