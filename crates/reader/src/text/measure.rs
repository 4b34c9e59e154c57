//! Units as they are written, in a plain line.
//!
//! ```text
//! unit     = [ "1/" | "per" | "inverse" ] ( stress | "(" [ decimal ] stress ")" ) [ "^-1" | "-1" ]
//! stress   = name | term "/" term | term ( " " | "." | "·" | "*" ) term
//! term     = symbol [ "^" ] [ [ "-" ] digit ]
//! ```
//! So `GPa`, `N/mm^2`, `m^2/N` and `dyn cm-2` are units.

use algebra::power_of_ten;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::unit::Unit;
use super::{is_one_of, number, split_while, strip_any_case};

/// A factor times a unit, or times its reciprocal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measure {
    pub factor: BigRational,
    pub unit: Unit,
    pub is_reciprocal: bool,
}

impl Measure {
    pub fn of(unit: Unit) -> Self {
        Self {
            factor: BigRational::one(),
            unit,
            is_reciprocal: false,
        }
    }

    pub fn times(self, factor: &BigRational) -> Self {
        Self {
            factor: self.factor * factor,
            ..self
        }
    }

    pub fn reciprocal(self) -> Self {
        Self {
            factor: self.factor.recip(),
            is_reciprocal: !self.is_reciprocal,
            ..self
        }
    }

    /// In GPa, or in 1/GPa.
    pub fn size(&self) -> BigRational {
        if self.is_reciprocal {
            &self.factor / self.unit.in_gpa()
        } else {
            &self.factor * self.unit.in_gpa()
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.is_reciprocal == other.is_reciprocal && self.size() == other.size()
    }

    pub fn name(&self) -> String {
        let factor = if self.factor.is_one() {
            String::new()
        } else {
            number::write(&self.factor) + " × "
        };
        format!(
            "{factor}{}{}",
            if self.is_reciprocal { "1/" } else { "" },
            self.unit.name
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Known(Measure),
    /// A force per length, such as N/m: the stiffness of a sheet.
    Sheet,
    /// It has the look of a unit of stress, but none that is known.
    Unknown,
}

impl Meaning {
    pub fn map(self, change: impl FnOnce(Measure) -> Measure) -> Self {
        if let Self::Known(measure) = self {
            Self::Known(change(measure))
        } else {
            self
        }
    }
}

#[derive(Clone, Debug)]
pub struct WrittenUnit<'a> {
    pub meaning: Meaning,
    /// Whether the word has other meanings too, as “bar” and “PA” have.
    pub is_ambiguous: bool,
    pub rest: &'a str,
}

/// The unit at the start of `text`.
pub fn unit(text: &str) -> Option<WrittenUnit<'_>> {
    let below = text
        .strip_prefix('1')
        .and_then(|rest| rest.trim_start().strip_prefix('/'));
    let below = below
        .or_else(|| {
            ["per ", "inverse ", "reciprocal "]
                .iter()
                .find_map(|word| strip_any_case(text, word))
        })
        .map(str::trim_start);
    let start = below.unwrap_or(text);
    let mut written = if start.starts_with('(') {
        bracketed(start)?
    } else {
        stress(start)?
    };

    let minus_one = ["^-1", "-1", " -1", "^ -1"]
        .iter()
        .find_map(|power| written.rest.strip_prefix(power));
    let minus_one = minus_one
        .filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()) && !is_fraction(rest));
    // In a row of numbers, “GPa -1” is a unit and the next number.
    let minus_one = minus_one
        .filter(|rest| !written.rest.starts_with(' ') || rest.trim_start().starts_with([')', ']']));
    if below.is_some() || minus_one.is_some() {
        written = WrittenUnit {
            meaning: written.meaning.map(Measure::reciprocal),
            is_ambiguous: false,
            rest: minus_one.unwrap_or(written.rest),
        };
    } else if start.starts_with('(') {
        return None;
    }
    if let Some(power) = written.rest.strip_prefix('^') {
        let rest = power.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        return Some(WrittenUnit {
            meaning: Meaning::Unknown,
            rest,
            ..written
        });
    }
    Some(written)
}

fn is_fraction(text: &str) -> bool {
    text.strip_prefix('.')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn bracketed(text: &str) -> Option<WrittenUnit<'_>> {
    let inside = text.strip_prefix('(')?.trim_start();
    let (factor, inside) = inside.split_at(number::decimal_length(inside).unwrap_or(0));
    let factor = if factor.is_empty() {
        BigRational::one()
    } else {
        number::parse(factor).ok()?
    };
    let written = stress(inside.trim_start()).filter(|_| !factor.is_zero())?;
    Some(WrittenUnit {
        meaning: written.meaning.map(|measure| measure.times(&factor)),
        is_ambiguous: false,
        rest: written.rest.trim_start().strip_prefix(')')?,
    })
}

fn stress(text: &str) -> Option<WrittenUnit<'_>> {
    if let Some(rest) = text.strip_prefix("a.u.") {
        return Some(WrittenUnit {
            meaning: Meaning::Unknown,
            is_ambiguous: true,
            rest,
        });
    }
    compound(text).or_else(|| named(text))
}

/// Other names of units: each with the name that [`Unit`] knows.
const SYNONYMS: [(&str, &str); 14] = [
    ("pascal", "Pa"),
    ("kilopascal", "kPa"),
    ("megapascal", "MPa"),
    ("gigapascal", "GPa"),
    ("terapascal", "TPa"),
    ("kilobar", "kBar"),
    ("megabar", "Mbar"),
    ("mpsi", "Msi"),
    ("kb", "kBar"),
    ("mb", "Mbar"),
    ("gp", "GPa"),
    ("ГПа", "GPa"),
    ("МПа", "MPa"),
    ("кбар", "kBar"),
];

const AMBIGUOUS: [&str; 13] = [
    "pa", "bar", "bars", "psi", "msi", "dpa", "kb", "mb", "gp", "pascal", "atm", "au", "torr",
];
const UNKNOWN: [&str; 9] = [
    "hpa", "upa", "µpa", "μpa", "ppa", "gbar", "atm", "torr", "psf",
];

fn named(text: &str) -> Option<WrittenUnit<'_>> {
    let (word, rest) = split_while(text, char::is_alphanumeric);
    let singular = if word.len() > 3 {
        word.strip_suffix(['s', 'S']).unwrap_or(word)
    } else {
        word
    };
    let synonym = SYNONYMS
        .iter()
        .find(|pair| pair.0.eq_ignore_ascii_case(singular))
        .map(|pair| pair.1);
    let meaning = match Unit::named(synonym.unwrap_or(singular)) {
        // A rate or a derivative, such as GPa/K.
        Some(_)
            if rest
                .strip_prefix('/')
                .is_some_and(|rest| rest.starts_with(char::is_alphabetic)) =>
        {
            Meaning::Unknown
        }
        Some(unit) => Meaning::Known(Measure::of(unit)),
        None if is_one_of(word, &UNKNOWN) => Meaning::Unknown,
        None => return None,
    };
    Some(WrittenUnit {
        meaning,
        is_ambiguous: is_one_of(word, &AMBIGUOUS),
        rest,
    })
}

/// A symbol with its power.
#[derive(Clone, Copy)]
struct Term<'a> {
    symbol: &'a str,
    power: i64,
}

fn term(text: &str) -> Option<(Term<'_>, &str)> {
    let (symbol, rest) = match text.strip_prefix("a.u.") {
        Some(rest) => ("bohr", rest),
        None => split_while(text, char::is_alphabetic),
    };
    let (power, rest) = match rest.strip_prefix('^').unwrap_or(rest).as_bytes() {
        [b'-', digit @ b'1'..=b'3', after @ ..] => {
            (-i64::from(digit - b'0'), &rest[rest.len() - after.len()..])
        }
        [digit @ b'1'..=b'3', after @ ..] => {
            (i64::from(digit - b'0'), &rest[rest.len() - after.len()..])
        }
        _ => (1, rest),
    };
    (!symbol.is_empty() && !rest.starts_with(char::is_alphanumeric))
        .then_some((Term { symbol, power }, rest))
}

/// A force or an energy, over a power of a length; or the reciprocal of that.
fn compound(text: &str) -> Option<WrittenUnit<'_>> {
    let (first, rest) = term(text)?;
    let below = rest.trim_start().strip_prefix('/').map(str::trim_start);
    let (mut second, rest) = term(below.or_else(|| rest.strip_prefix([' ', '.', '·', '*']))?)?;
    if below.is_some() {
        second.power = -second.power;
    }
    let inverse = |term: Term<'_>| -term.power;
    let meaning = match (first.power, second.power) {
        (1, ..0) if !is_length(first.symbol) => {
            quotient(first.symbol, second.symbol, inverse(second))?
        }
        (1.., -1) => quotient(second.symbol, first.symbol, first.power)?.map(Measure::reciprocal),
        _ => return None,
    };
    Some(WrittenUnit {
        meaning,
        is_ambiguous: false,
        rest,
    })
}

/// The exponent of ten that gives a force in newtons.
fn newtons(symbol: &str) -> Option<i64> {
    match symbol {
        "N" | "n" => Some(0),
        "nN" => Some(-9),
        "daN" => Some(1),
        "kN" | "KN" => Some(3),
        "MN" => Some(6),
        "GN" => Some(9),
        _ => is_one_of(symbol, &["dyn", "dyne", "dynes"]).then_some(-5),
    }
}

/// The exponent of ten that gives a length in metres.
fn metres(symbol: &str) -> Option<i64> {
    match symbol.to_lowercase().as_str() {
        "m" => Some(0),
        "cm" => Some(-2),
        "mm" => Some(-3),
        // Data sheets of piezoelectrics write pm²/N for 10⁻¹² m²/N.
        "um" | "µm" | "μm" | "pm" => Some(-6),
        "nm" => Some(-9),
        "a" | "å" | "ang" | "angst" | "angstrom" => Some(-10),
        _ => None,
    }
}

fn is_bohr(symbol: &str) -> bool {
    is_one_of(symbol, &["bohr", "au"])
}

fn is_length(symbol: &str) -> bool {
    metres(symbol).is_some() || is_bohr(symbol) || is_one_of(symbol, &["in", "inch", "ft"])
}

/// What `above` / `length`^`power` measures, if that is a stiffness at all.
fn quotient(above: &str, length: &str, power: i64) -> Option<Meaning> {
    // “n/a” is no newton per ångström.
    if !is_length(length) || is_one_of(above, &["n"]) && length == "a" {
        return None;
    }
    let is = |symbols: &[&str]| is_one_of(above, symbols);
    let known = |unit: Unit| Some(Meaning::Known(Measure::of(unit)));
    let is_force = newtons(above).is_some() || is(&["lb", "lbf", "lbs", "kgf", "kp", "kip"]);
    let is_energy = is(&[
        "eV", "meV", "Ha", "hartree", "Eh", "Ry", "rydberg", "J", "erg",
    ]);
    match (newtons(above), metres(length), power) {
        (Some(force), Some(length), 2) => Some(Meaning::Known(pascals(force - 2 * length))),
        (_, _, 2) if is(&["lb", "lbf", "lbs"]) && is_one_of(length, &["in", "inch"]) => {
            known(Unit::PSI)
        }
        (_, Some(-10), 3) if is(&["eV"]) => known(Unit::ELECTRONVOLT),
        (_, _, 3) if is(&["Ha", "hartree", "Eh"]) && is_bohr(length) => known(Unit::HARTREE),
        (_, _, 3) if is(&["Ry", "rydberg"]) && is_bohr(length) => known(Unit::RYDBERG),
        (_, _, 1) if is_force => Some(Meaning::Sheet),
        (_, _, 2) if is_energy => Some(Meaning::Sheet),
        (_, _, 2) if is_force || is(&["kg"]) => Some(Meaning::Unknown),
        (_, _, 3) if is_energy => Some(Meaning::Unknown),
        _ => None,
    }
}

fn pascals(exponent: i64) -> Measure {
    Unit::of_pascals(exponent).map_or_else(
        || Measure::of(Unit::PA).times(&power_of_ten(exponent)),
        Measure::of,
    )
}

/// The unit that follows a value or a name, with its factor: `GPa`, ` [MPa]`, ` * u.GPa`, `/GPa`, `
/// (1e11 Pa)`.
///
/// `slash` is applied to a unit after a solidus: that of `0.01/GPa` divides, and that of `C11 /
/// GPa` does not.
pub fn suffix(text: &str, slash: fn(Measure) -> Measure) -> Option<(Meaning, &str)> {
    let text = text.trim_start_matches([' ', '\u{a0}', '\u{2009}', '\u{202f}']);
    if let Some(written) = unit(text).or_else(|| scaled(text).filter(|_| text.starts_with("1e"))) {
        return Some((written.meaning, written.rest));
    }
    let mut characters = text.chars();
    let (sign, inside) = (
        characters.next()?,
        characters.as_str().trim_start_matches(' '),
    );
    match sign {
        '(' | '[' => {
            let inside = strip_any_case(inside, "in ")
                .unwrap_or(inside)
                .trim_start_matches(['×', 'x', '*', ' ']);
            let written =
                unit(inside).or_else(|| scaled(inside).filter(|_| inside.starts_with("1e")))?;
            Some((
                written.meaning,
                written.rest.trim_start().strip_prefix([')', ']'])?,
            ))
        }
        '*' | '×' => {
            let bare = ["u.", "units.", "ureg."]
                .iter()
                .find_map(|module| inside.strip_prefix(module));
            unit(bare.unwrap_or(inside)).map(|written| (written.meaning, written.rest))
        }
        '/' => unit(inside)
            .or_else(|| scaled(inside))
            .map(|written| (written.meaning.map(slash), written.rest)),
        _ => None,
    }
}

/// A decimal and a unit: `100 GPa`, `1e2GP`, `1e-3/GPa`, `1e-2(GP)^-1`.
pub fn scaled(text: &str) -> Option<WrittenUnit<'_>> {
    let (factor, rest) = text.split_at(number::decimal_length(text)?);
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "*×·".contains(c));
    let written = match rest.strip_prefix('/') {
        Some(below) => {
            let written = unit(below.trim_start())?;
            WrittenUnit {
                meaning: written.meaning.map(Measure::reciprocal),
                ..written
            }
        }
        None => unit(rest)?,
    };
    // A factor of 0 is a condition, as in “0 GPa”, and its caller passes over it.
    let meaning = match number::parse(factor) {
        Ok(factor) if !factor.is_zero() => written.meaning.map(|measure| measure.times(&factor)),
        _ => Meaning::Unknown,
    };
    Some(WrittenUnit {
        meaning,
        is_ambiguous: false,
        rest: written.rest,
    })
}
