//! What a user says of frames, as it was typed: a turn of the input, axes to hold, and their labels.
//!
//! ```text
//! turn      = angle angle angle | angle "about" direction | direction "to" direction
//!           | axis "=" direction axis "=" direction
//! direction = number number number        between commas or spaces, perhaps in brackets
//! axis      = "x" | "y" | "z"
//! labels    = label label label           each 1, 2, 3, x, y or z, perhaps with a minus sign
//! ```

use elasticity::symmetry::{Hold, Labels};
use elasticity::tensor::turn::{Direction, TURNED_DIGITS, Turn};
use num_rational::BigRational;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::number::{self, quoted};

const TURNS: &str = "Give Bunge's angles as 30,45,0, an angle and an axis as 45 about 0,0,1, \
                     two directions as 1,1,1 to 0,0,1, or two new axes as x=1,1,0 z=0,0,1.";

/// A text that is blank is not set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Framing {
    pub turn: String,
    /// The chief axis to hold, in the frame of the turned input.
    pub axis: String,
    /// Whether all the axes are held, as those of the turned input.
    pub keeps_axes: bool,
    pub labels: String,
}

/// `None` for a blank text.
pub fn if_set<T>(text: &str, parse: fn(&str) -> Result<T, String>) -> Result<Option<T>, String> {
    (!text.trim().is_empty()).then(|| parse(text)).transpose()
}

impl Framing {
    pub fn is_set(&self) -> bool {
        self.keeps_axes
            || [&self.turn, &self.axis, &self.labels]
                .iter()
                .any(|text| !text.trim().is_empty())
    }

    pub fn turn(&self) -> Result<Option<Turn>, String> {
        if_set(&self.turn, parse_turn)
    }

    /// That the turned input was rounded, if it was.
    pub fn notice(&self) -> Option<String> {
        self.turn().ok()?.filter(|turn| !turn.is_exact()).map(|_| {
            format!("The turned constants are rounded to {TURNED_DIGITS} digits, and the answer is theirs.")
        })
    }

    pub fn hold(&self) -> Result<Hold, String> {
        match (if_set(&self.axis, parse_direction)?, self.keeps_axes) {
            (Some(_), true) => Err("Hold one axis or keep all three, but not both.".into()),
            (Some(axis), false) => Ok(Hold::axis(&axis)),
            (None, true) => Ok(Hold::Frame),
            (None, false) => Ok(Hold::Nothing),
        }
    }

    pub fn labels(&self) -> Result<Labels, String> {
        Ok(if_set(&self.labels, parse_labels)?.unwrap_or_default())
    }
}

fn three_words(text: &str) -> Option<[&str; 3]> {
    let list = text
        .trim()
        .trim_start_matches(['[', '('])
        .trim_end_matches([']', ')']);
    let words: Vec<&str> = if list.contains(',') {
        list.split(',').map(str::trim).collect()
    } else {
        list.split_whitespace().collect()
    };
    words.try_into().ok()
}

/// Or the cause, to follow the name of what they were to be.
fn three_numbers(text: &str) -> Result<[BigRational; 3], String> {
    let mut numbers = <[BigRational; 3]>::default();
    for (component, word) in numbers
        .iter_mut()
        .zip(three_words(text).ok_or("is not three numbers")?)
    {
        *component =
            number::parse(word).map_err(|error| format!("has a component that {error}"))?;
    }
    Ok(numbers)
}

/// Three numbers between commas or spaces, perhaps in brackets, that are not all 0.
pub fn parse_direction(text: &str) -> Result<Direction, String> {
    let refusal = |cause: &str| {
        format!(
            "The direction {} {cause}. Give its three components, such as 1,1,0.",
            quoted(text)
        )
    };
    let direction = three_numbers(text).map_err(|cause| refusal(&cause))?;
    if direction.iter().all(Zero::is_zero) {
        return Err(refusal("is zero, and points nowhere"));
    }
    Ok(direction)
}

pub fn parse_turn(text: &str) -> Result<Turn, String> {
    let refusal = |cause: &str| format!("The turn {} {cause}. {TURNS}", quoted(text));
    let plain = text.to_lowercase().replace('°', "");
    let direction = |text: &str| parse_direction(text.trim().trim_end_matches([',', ';']));

    if let Some((angle, axis)) = plain.split_once("about") {
        let angle = number::parse(angle.trim())
            .map_err(|error| refusal(&format!("has an angle that {error}")))?;
        Turn::about(&direction(axis)?, &angle).ok_or_else(|| refusal("cannot be worked out"))
    } else if let Some((from, to)) = plain.split_once("to") {
        let turn = Turn::between(&direction(from)?, &direction(to)?);
        turn.ok_or_else(|| refusal("is between opposite directions, which many half turns join"))
    } else if plain.contains('=') {
        let named = new_axes(&plain).ok_or_else(|| refusal("does not name two of x, y and z"))?;
        let [first, second] = named.map(|(axis, text)| Ok::<_, String>((axis, direction(text)?)));
        Turn::to_axes(&[first?, second?]).ok_or_else(|| refusal("has two axes that are parallel"))
    } else {
        let angles = three_numbers(&plain).map_err(|cause| refusal(&cause))?;
        Turn::of_euler_angles(&angles).ok_or_else(|| refusal("cannot be worked out"))
    }
}

/// Two different axes, each with the text of its direction.
fn new_axes(text: &str) -> Option<[(usize, &str); 2]> {
    let [before, between, after] = text
        .split('=')
        .map(str::trim)
        .collect::<Vec<_>>()
        .try_into()
        .ok()?;
    let (direction, letter) = between.split_at_checked(between.len().checked_sub(1)?)?;
    let [first, second] =
        [before, letter].map(|name| ["x", "y", "z"].iter().position(|axis| *axis == name));
    (first != second).then_some([(first?, direction), (second?, after)])
}

pub fn parse_labels(text: &str) -> Result<Labels, String> {
    let label = |word: &str| {
        let name = word.strip_prefix(['-', '−']).unwrap_or(word);
        let place = ["1", "2", "3", "x", "y", "z"]
            .iter()
            .position(|axis| axis.eq_ignore_ascii_case(name));
        // An axis 0 makes no frame.
        place.map_or(0, |place| place as i8 % 3 + 1) * if name == word { 1 } else { -1 }
    };
    three_words(text)
        .and_then(|words| Labels::new(words.map(label)))
        .ok_or_else(|| {
            format!(
                "The labels {} are not 1, 2 and 3 in some order. Say which usual axis each new one \
             is, such as 3,1,2 or -1,-2,3.",
                quoted(text)
            )
        })
}
