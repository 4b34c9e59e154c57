//! Writing the pictures of the properties.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::saving::save;
use crate::report::Report;
use crate::report::pictures::{Kind, picture};

/// The first line of a file, by which it is known to be ours to replace.
const MARK: &str = "<!-- nearcube picture -->\n";

fn is_picture(mut file: File) -> bool {
    let mut start = [0; MARK.len()];
    file.read_exact(&mut start).is_ok() && start == MARK.as_bytes()
}

/// Writes each picture of a report that has properties. Returns why any failed.
pub fn write<'a>(report: &Report, wanted: impl Iterator<Item = (Kind, &'a Path)>) -> Vec<String> {
    let Some(scene) = report.scene() else {
        return Vec::new();
    };
    let write_one = |(kind, path): (Kind, &Path)| {
        let drawn = picture(kind, &scene)
            .map_err(|cause| format!("{} was not drawn. {cause}", kind.name()))?;
        save(
            path,
            &[MARK, &drawn.file()].concat(),
            "nearcube picture",
            is_picture,
        )
    };
    wanted.map(write_one).filter_map(Result::err).collect()
}
