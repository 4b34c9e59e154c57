//! The text behind an argument.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use reader::read::{Comma, MAX_BYTES, Sigma, check_size, decode, sigma_block};
use reader::{Role, errors, number};

use super::links;

pub fn text(path: &Path) -> Result<String, String> {
    if let Some(link) = links::in_argument(path) {
        return Ok(link.into());
    }
    let source: Box<dyn Read> = if path == "-" {
        Box::new(std::io::stdin())
    } else {
        let file = File::open(path).map_err(|error| error.to_string())?;
        check_size(file.metadata().map_or(0, |metadata| metadata.len()))?;
        Box::new(file)
    };
    decoded(source)
}

/// All the text of a source.
pub fn decoded(source: impl Read) -> Result<String, String> {
    let mut bytes = Vec::new();
    source
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| error.to_string())?;
    decode(bytes)
}

/// The value of `--sigma`, which names a file unless it is a number or a percentage.
pub fn sigma(value: &str, role: Role, comma: Option<Comma>) -> Result<Sigma, String> {
    let figure = value
        .split('%')
        .next()
        .filter(|_| errors::is_percentage(value));
    if number::is_number(figure.unwrap_or(value).trim()) {
        return errors::check(value, "σ").map(|()| Sigma::All(value.into()));
    }
    let neither = |error| {
        format!(
            "σ = {} is no number or percentage, and no file to read: {error}",
            number::quoted(value)
        )
    };
    sigma_block(&text(Path::new(value)).map_err(neither)?, role, comma)
        .map_err(|refusal| format!("{value}: {}", refusal.message))
}
