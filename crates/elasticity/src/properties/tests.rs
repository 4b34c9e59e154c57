//! The properties against values from outside.
