//! The fragment of a link, version 4:
//! `v=4&E=…[&F=…&W=…][&unit=…][&title=…][&class=…][&dE=…][&dF=…][&rho=…][&tol=…][&tie=…]`,
//! then `[&along=…]`, the keys of [`settings`], and `&end`. A link gets the lowest version that has
//! all its keys, so that older releases open what they can: 3 has no settings, and 2 no `tol`,
//! `tie` or `along`. Version 1 has no class, no errors, no density and no end mark.
//!
//! Cells are written as typed, so that a link to a half-edited grid loses nothing. Unknown keys are
//! ignored.

mod escapes;
mod keys;
mod repair;
mod settings;

use elasticity::symmetry::Class;
use escapes::{escape, unescape};

use super::choices::Choice;
use super::errors::Errors;
use super::form::{Cells, Fault, Form, Place, parse_density};
use super::given::Given;
use super::number::quoted;
use super::{Role, Unit};

/// Twice the length of a pair whose every number is at the limits.
const MAX_LENGTH: usize = 72_000;

const END: &str = "&end";

/// By [`Role`], the keys of the standard deviations, and of the constants that they belong to.
const ERROR_KEYS: [[&str; 2]; 2] = [["dE", "ofE"], ["dF", "ofF"]];

pub const MAX_TITLE: usize = 200;

fn listed(cells: &[String]) -> String {
    cells
        .iter()
        .map(|cell| escape(cell))
        .collect::<Vec<_>>()
        .join(",")
}

/// One value stands for all, and the 21 entries need not be named.
fn written_errors(form: &Form, role: Role) -> Option<String> {
    let errors = Some(&form.errors[role as usize]).filter(|errors| !errors.is_empty())?;
    let [key, given_key] = ERROR_KEYS[role as usize];
    let values = errors
        .common()
        .filter(|text| !text.contains(','))
        .map_or_else(|| listed(&errors.cells), escape);
    let given = (errors.given != Given::default())
        .then(|| format!("&{given_key}={}", errors.given.written(role)));
    Some(format!("{key}={values}{}", given.unwrap_or_default()))
}

pub fn write(form: &Form) -> String {
    let list = |role: Role| listed(&form.cells[role as usize]);
    let has_tolerance = !form.tolerance.trim().is_empty();
    let has_direction = !form.along.trim().is_empty();
    let settings = settings::written(form);
    let version = if !settings.is_empty() || settings::has_new_words(form) {
        4
    } else if has_tolerance || form.tie > 0 || has_direction {
        3
    } else {
        2
    };
    let fields = [
        Some(format!("v={version}&E={}", list(Role::Hooke))),
        form.pair
            .then(|| format!("F={}&W={}", list(Role::Hill), escape(&form.weight))),
        form.unit.map(|unit| format!("unit={}", unit.name)),
        (!form.title.is_empty()).then(|| format!("title={}", escape(&form.title))),
        (form.class != Class::default()).then(|| format!("class={}", form.class.name())),
        written_errors(form, Role::Hooke),
        written_errors(form, Role::Hill).filter(|_| form.pair),
        form.density
            .as_ref()
            .map(|density| format!("rho={}", escape(density))),
        has_tolerance.then(|| format!("tol={}", escape(&form.tolerance))),
        (form.tie > 0).then(|| format!("tie={}", form.tie)),
        has_direction.then(|| format!("along={}", escape(&form.along))),
    ];
    fields
        .into_iter()
        .flatten()
        .chain(settings)
        .collect::<Vec<_>>()
        .join("&")
        + END
}

/// Whether a text is a link and nothing else, though perhaps a damaged one.
pub fn is_link(text: &str) -> bool {
    let text = text.trim();
    let address = text.split_once('#').map_or("", |(address, _)| address);
    text.len() <= 2 * MAX_LENGTH
        && !address.contains(char::is_whitespace)
        && matches!(
            repair::restored(text).as_bytes(),
            [b'v', b'=', b'0'..=b'9', b'&', ..]
        )
}

/// As much of the form as a link or its fragment holds, and what is wrong with it, if anything.
pub fn read(link: &str) -> (Form, Option<String>) {
    if link.len() > MAX_LENGTH {
        return (
            Form::default(),
            Some(format!(
                "This link is longer than {MAX_LENGTH} characters, which is the limit."
            )),
        );
    }
    let unbroken = Some(repair::with_plain_breaks(link)).filter(|unbroken| unbroken != link);
    unbroken
        .map(|link| read_restored(&link))
        .filter(is_sound)
        .unwrap_or_else(|| read_restored(link))
}

fn is_sound((form, fault): &(Form, Option<String>)) -> bool {
    // A metric that the tensor does not suit is no damage to the link.
    let is_harmless = |faults: Vec<Fault>| faults.iter().all(|fault| fault.place == Place::Metric);
    fault.is_none() && form.tensors().err().is_none_or(is_harmless)
}

fn read_restored(link: &str) -> (Form, Option<String>) {
    let fragment = repair::restored(link);
    if !fragment
        .split('&')
        .any(|field| matches!(field, "v=2" | "v=3" | "v=4"))
    {
        return read_unmarked(&fragment);
    }
    match fragment.split_once(END) {
        Some((marked, _)) => read_fields(marked),
        None => (
            read_fields(&fragment).0,
            Some(format!(
                "This link is cut off: it does not reach its last mark, {END}."
            )),
        ),
    }
}

/// Nothing shows where a link of version 1 ends. Punctuation is taken off it only if that makes a
/// faulty one sound.
fn read_unmarked(fragment: &str) -> (Form, Option<String>) {
    const MOST_CLOSERS: usize = 6;
    let (mut form, fault) = read_fields(fragment);
    if fragment
        .rsplit('&')
        .next()
        .is_some_and(|last| last.starts_with("title="))
    {
        form.title = repair::without_stray_bracket(&form.title).into();
        return (form, fault);
    }
    if repair::ends_in_ellipsis(fragment) {
        return (
            form,
            Some("This link seems cut off: it ends in an ellipsis.".into()),
        );
    }
    let endings =
        std::iter::successors(Some(fragment), |fragment| repair::without_closer(fragment));
    endings
        .take(1 + MOST_CLOSERS)
        .map(read_fields)
        .find(is_sound)
        .unwrap_or((form, fault))
}

fn read_fields(fragment: &str) -> (Form, Option<String>) {
    let mut form = Form::default();
    let fault = fill(&mut form, fragment).err();
    (form, fault)
}

fn fill(form: &mut Form, fragment: &str) -> Result<(), String> {
    let fields: Vec<(&str, &str)> = fragment
        .split('&')
        .filter_map(|field| field.split_once('='))
        .collect();
    let values = |key: &'static str| {
        fields
            .iter()
            .filter(move |field| field.0 == key)
            .map(|field| field.1)
    };
    let value = |key: &'static str| values(key).next();
    match value("v") {
        Some("1" | "2" | "3" | "4") => {}
        Some(other) => {
            return Err(format!(
                "This link is of version {}, and this release reads versions 1 to 4.",
                quoted(other)
            ));
        }
        None => {
            return Err(
                "This link is damaged: it does not start with its version, such as v=2.".into(),
            );
        }
    }
    form.title = value("title")
        .map(unescape)
        .unwrap_or_default()
        .chars()
        .take(MAX_TITLE)
        .collect();
    form.unit = value("unit").and_then(Unit::named);
    form.weight = value("W").map(unescape).unwrap_or_default();
    form.pair = value("F").or(value("W")).is_some();
    let [hooke, hill] = &mut form.cells;
    let hill = if form.pair {
        fill_cells(hill, "F", value("F"))
    } else {
        Ok(())
    };
    fill_cells(hooke, "E", value("E")).and(hill)?;
    if form.pair && value("W").is_none() {
        return Err("This link seems cut off: it has a Hill tensor F, but no weight W.".into());
    }
    let mut keys = keys::of_version(value("v")).filter(|key| !["v", "title"].contains(key));
    if let Some(key) = keys.find(|key| values(key).any(|other| Some(other) != value(key))) {
        return Err(format!(
            "This link is damaged: it gives two different values for {key}."
        ));
    }
    if let Some(name) = value("class")
        .map(unescape)
        .filter(|_| value("v") != Some("1"))
    {
        form.class = Class::named(&name)
            .ok_or_else(|| format!("This link is damaged: {} is not a class.", quoted(&name)))?;
    }
    for role in [Role::Hooke, Role::Hill]
        .into_iter()
        .filter(|_| value("v") != Some("1"))
    {
        form.errors[role as usize] = read_errors(ERROR_KEYS[role as usize].map(value), role)?;
    }
    if let Some(text) = value("rho")
        .map(unescape)
        .filter(|_| value("v") != Some("1"))
    {
        parse_density(&text)
            .ok_or_else(|| format!("This link is damaged: {} is not a density.", quoted(&text)))?;
        form.density = Some(text);
    }
    if value("v") != Some("1") {
        form.tolerance = value("tol").map(unescape).unwrap_or_default();
        form.along = value("along").map(unescape).unwrap_or_default();
        form.tie = value("tie").map_or(Ok(0), read_tie)?;
        if let Some(key) = keys::stranded(fragment, value("v")) {
            return Err(format!(
                "This link is damaged: {key} has lost the & before it or the = after it."
            ));
        }
    }
    if value("v") == Some("4") {
        settings::fill(form, &value)?;
    }
    match value("unit") {
        Some(name) if form.unit.is_none() => Err(format!(
            "This link is damaged: {} is not a known unit.",
            quoted(name)
        )),
        _ => Ok(()),
    }
}

fn read_tie(text: &str) -> Result<usize, String> {
    let text = unescape(text);
    text.trim().parse().map_err(|_| {
        format!(
            "This link is damaged: tie = {} is not the number of a fit.",
            quoted(&text)
        )
    })
}

/// Some mail programs escape the commas too.
fn split(list: &str) -> Vec<String> {
    if list.contains(',') {
        list.split(',').map(unescape).collect()
    } else {
        unescape(list).split(',').map(Into::into).collect()
    }
}

fn read_errors([values, given]: [Option<&str>; 2], role: Role) -> Result<Errors, String> {
    let [key, given_key] = ERROR_KEYS[role as usize];
    let Some(mut cells) = values.map(split) else {
        return match given {
            Some(_) => Err(format!(
                "This link is damaged: it has {given_key}, but no {key}."
            )),
            None => Ok(Errors::default()),
        };
    };
    let given = given.map_or_else(
        || Some(Given::default()),
        |text| Given::parse(&unescape(text), role),
    );
    let given = given.ok_or_else(|| {
        format!("This link is damaged: {given_key} is no list of independent constants.")
    })?;
    let needed = given.constants.len();
    if let [one] = &cells[..] {
        cells = vec![one.clone(); needed];
    }
    if cells.len() != needed {
        return Err(format!(
            "This link is damaged: {key} has {} numbers, where {needed} are needed.",
            cells.len()
        ));
    }
    Ok(Errors {
        given,
        cells,
        covariance: String::new(),
    })
}

fn fill_cells(cells: &mut Cells, key: &str, list: Option<&str>) -> Result<(), String> {
    let texts = split(list.ok_or_else(|| format!("This link seems cut off: it has no {key}."))?);
    cells
        .iter_mut()
        .zip(&texts)
        .for_each(|(cell, text)| cell.clone_from(text));
    match texts.len() {
        21 => Ok(()),
        count @ ..21 => Err(format!(
            "This link seems cut off: {key} has {count} of its 21 numbers."
        )),
        count => Err(format!(
            "This link is damaged: {key} has {count} numbers, where 21 are needed."
        )),
    }
}

#[cfg(test)]
mod tests;
