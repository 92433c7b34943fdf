//! Values at and beside the places where an eigenframe changes its way.

/// A threshold, and values on both sides of it, from a few roundings away to a factor of two.
pub fn around(threshold: f64) -> impl Iterator<Item = f64> {
    let factors = [1e-15, 1e-9, 1e-3, 0.1, 1.0].map(|step| [1.0 + step, 1.0 / (1.0 + step)]);
    factors.into_iter().flatten().chain([1.0]).map(move |factor| threshold * factor)
}

/// Relative distances between two eigenvalues, from a tenth to below rounding, and zero.
pub fn splits() -> impl Iterator<Item = f64> {
    (1..=17).map(|digits| 0.1_f64.powi(digits)).chain([0.0])
}
