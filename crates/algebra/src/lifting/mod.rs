//! From results modulo many primes to results over the integers, and the proofs that those are
//! right.
//!
//! [`plan`] is the top. It takes its integers from [`lift`] and [`reconstruct`], makes a
//! [`parametrisation`] of them, and has that proved by [`verify`] and [`quotients`]. [`jacobian`]
//! and [`values`] prove further facts about the solutions.

pub mod jacobian;
pub mod lift;
pub mod parametrisation;
pub mod plan;
pub mod quotients;
pub mod reconstruct;
pub mod values;
pub mod verify;
