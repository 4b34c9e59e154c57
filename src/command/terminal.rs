//! What is said to the user, apart from the answer.

use std::io::{self, Write};

/// Control characters, and those that set the direction of text.
fn is_obeyed(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A file's name or a message, with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(is_obeyed, "\u{fffd}")
}

/// The same JSON value, with an escape for each character that a terminal would obey.
pub fn escaped_json(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        // A raw line end is outside any string.
        if is_obeyed(c) && c != '\n' {
            let code = format!("\\u{:04x}", u32::from(c));
            escaped.push_str(&code);
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Writes to standard error. If even that fails, there is nobody left to tell.
pub fn complain(remarks: &[String]) {
    for remark in remarks {
        writeln!(io::stderr(), "nearcube: {}", printable(remark)).ok();
    }
}
