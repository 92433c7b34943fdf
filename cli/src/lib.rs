//! The parts of the `bingham` command. They form a library only so that tests can reach them.

pub mod droplet;
pub mod plot;
pub mod reproduce;
pub mod rows;
pub mod tables;
pub mod terminal;
