//! From results modulo many primes to results over the integers, and the proofs that those are
//! right.

pub mod jacobian;
pub mod lift;
pub mod plan;
pub mod quotients;
pub mod reconstruct;
pub mod values;
pub mod verify;
