//! Writing a file, and never over one that holds anything else.

use std::fs::{self, File};
use std::io;
use std::path::Path;

/// Writes the text of a `noun`, such as a certificate. `is_own` tells whether a file holds one.
pub fn save(path: &Path, text: &str, noun: &str, is_own: fn(File) -> bool) -> Result<(), String> {
    let attempt = || {
        // Devices, pipes and empty files hold nothing.
        let holds_data = fs::metadata(path).is_ok_and(|about| about.is_file() && about.len() > 0);
        if holds_data && !is_own(File::open(path)?) {
            let cause = format!("that file is no {noun}, so it was left as it is.");
            return Err(io::Error::other(cause));
        }
        fs::write(path, text)
    };
    attempt().map_err(|error| {
        format!(
            "The {noun} could not be written to {}: {error}",
            path.display()
        )
    })
}
