//! Links as input and as output.

use std::path::Path;

use reader::{Form, link};

use super::terminal::printable;

/// The argument itself, if it is a link and names no file.
pub fn in_argument(path: &Path) -> Option<&str> {
    path.to_str()
        .filter(|text| link::is_link(text) && !path.exists())
}

pub fn open(text: &str) -> Result<Form, String> {
    match link::read(text) {
        (_, Some(fault)) => Err(fault),
        (form, None) => Ok(form),
    }
}

/// `page` is the address of the page, or empty for the fragment alone.
pub fn to(page: &str, form: &Form) -> String {
    format!(
        "{}#{}\n",
        printable(page.split('#').next().unwrap_or_default()),
        link::write(form)
    )
}
