//! `bingham moments`, `closure` and `inverse`, and the reader that they share.

mod arrays;
mod closure;
mod command;
mod instruction_set;
mod moments;
mod robustness;
mod text;
