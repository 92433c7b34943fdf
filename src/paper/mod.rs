//! The method of Luo, Xu and Zhang.

pub(crate) mod interpolation;
