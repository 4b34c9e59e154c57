//! The real solutions of a system.

pub mod points;
pub mod roots;
