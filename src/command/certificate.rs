//! Writing a certificate.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use serde::Deserialize;

use super::saving::save;
use crate::report::certificate::FORMAT;

#[derive(Deserialize)]
struct Marked {
    format: String,
}

fn is_certificate(file: File) -> bool {
    let marked = serde_json::from_reader(BufReader::new(file));
    marked.is_ok_and(|Marked { format }| format == FORMAT)
}

pub fn write(path: &Path, certificate: &str) -> Result<(), String> {
    save(path, certificate, "certificate", is_certificate)
}
