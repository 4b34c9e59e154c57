//! What is said to the user, apart from the answer.

use std::io::{self, Write};

/// A file's name or a message, with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// Writes to standard error. If even that fails, there is nobody left to tell.
pub fn complain(remarks: &[String]) {
    for remark in remarks {
        writeln!(io::stderr(), "nearcube: {remark}").ok();
    }
}
