//! The real solutions of a system.

mod bernstein;
pub mod distinct;
pub mod points;
pub mod roots;
