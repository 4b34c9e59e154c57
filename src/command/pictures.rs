//! Writing the pictures of the properties.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::saving::save;
use crate::report::Report;
use crate::report::pictures::{Kind, Property, Scene, picture};

/// The first line of a file, by which it is known to be ours to replace.
const MARK: &str = "<!-- nearcube picture -->\n";

pub fn named(name: &str) -> Option<Kind> {
    let views = |property| [Kind::Sections(property), Kind::Surface(property)];
    let of_properties = Property::ALL.into_iter().flat_map(views);
    let mut all = of_properties.chain([Kind::Vp, Kind::Splitting]);
    all.find(|kind| kind.name().eq_ignore_ascii_case(name))
}

fn is_picture(mut file: File) -> bool {
    let mut start = [0; MARK.len()];
    file.read_exact(&mut start).is_ok() && start == MARK.as_bytes()
}

/// Writes each picture of a report that has properties. Returns why any failed.
pub fn write<'a>(report: &Report, wanted: impl Iterator<Item = (Kind, &'a Path)>) -> Vec<String> {
    let Some(properties) = &report.properties else {
        return Vec::new();
    };
    let nearest = &report.best().detail.tensors[0].nearest;
    let scene = Scene::new(properties, &report.input(0), nearest);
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
