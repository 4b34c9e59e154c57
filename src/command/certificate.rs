//! Writing a certificate, and never over a file that holds anything else.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;

use serde::Deserialize;

use crate::report::certificate::FORMAT;

#[derive(Deserialize)]
struct Marked {
    format: String,
}

/// Devices, pipes and empty files hold nothing.
fn holds_other_data(path: &Path) -> io::Result<bool> {
    if !fs::metadata(path).is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0) {
        return Ok(false);
    }
    let marked = serde_json::from_reader(BufReader::new(File::open(path)?));
    Ok(!marked.is_ok_and(|Marked { format }| format == FORMAT))
}

pub fn write(path: &Path, certificate: &str) -> Result<(), String> {
    let written = match holds_other_data(path) {
        Ok(true) => Err(io::Error::other(
            "that file is no certificate, so it was left as it is.",
        )),
        Ok(false) => fs::write(path, certificate),
        Err(error) => Err(error),
    };
    written.map_err(|error| {
        format!(
            "The certificate could not be written to {}: {error}",
            path.display()
        )
    })
}
