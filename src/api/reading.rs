//! The command's reading flags, given by name, and the flag that answers each question.

use std::num::NonZeroUsize;
use std::str::FromStr;

use reader::read::{
    Choice, Choices, Factor, HillForm, Kind, Notation, Question, Refusal, Triangle,
};
use reader::{Role, Unit, number};

/// The flags that speak of the layout of a text. A matrix has none.
const OF_TEXT: [&str; 8] = [
    "lines",
    "columns",
    "block",
    "symmetry",
    "form",
    "triangle",
    "comma",
    "skip_unread",
];

/// The flags that hold for both tensors of a pair.
const SHARED: [&str; 4] = ["triangle", "comma", "skip_unread", "symmetrise"];

/// The names and values of the flags, in the order given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flags(Vec<(String, String)>);

/// What a tensor was given as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Given {
    Absent,
    Matrix,
    Text,
}

impl Flags {
    pub fn set(&mut self, name: &str, value: &str) {
        let name = name.trim_start_matches('-').replace('-', "_");
        self.0.push((name, value.into()));
    }

    /// The choices by [`Role`]. `given` is of the Hooke tensor, the Hill tensor and the second one.
    /// A flag that would apply to none of them is refused.
    pub fn choices(&self, given: [Given; 3]) -> Result<[Choices; 2], String> {
        let mut choices = [Choices::default(); 2];
        for (name, value) in &self.0 {
            let (flag, targets) = match name.strip_prefix("hill_") {
                Some(flag) if flag != "kind" && !SHARED.contains(&flag) => (flag, 1..2),
                // A second tensor is read with no triangle, as by the command.
                _ if name == "triangle" => (name.as_str(), 0..2),
                _ if SHARED.contains(&name.as_str()) => (name.as_str(), 0..3),
                _ if name == "form" => ("", 0..1),
                _ => (name.as_str(), 0..1),
            };
            for own in choices.iter_mut().take(targets.end).skip(targets.start) {
                choose(own, flag, value).map_err(|cause| format!("{name}: {cause}"))?;
            }
            let given = &given[targets];
            if given == [Given::Absent] {
                return Err(format!("{name} is given, but no Hill tensor."));
            }
            if OF_TEXT.contains(&flag) && !given.contains(&Given::Text) {
                return Err(format!(
                    "{name} says how to read a text, and has no meaning for a whole matrix."
                ));
            }
        }
        Ok(choices)
    }

    /// Those that hold for a second tensor too.
    pub fn of_second(&self, given: Given) -> Self {
        let holds = |name: &str| match name {
            "comma" | "skip_unread" => given == Given::Text,
            name => name == "symmetrise",
        };
        Self(self.0.iter().filter(|own| holds(&own.0)).cloned().collect())
    }
}

fn choose(choices: &mut Choices, flag: &str, value: &str) -> Result<(), String> {
    match flag {
        "lines" => choices.lines = Some(value.parse()?),
        "columns" => choices.columns = Some(value.parse()?),
        "factor" => choices.factor = Some(value.parse()?),
        "block" => {
            let block = NonZeroUsize::from_str(value).map_err(|_| "Blocks are counted from 1.")?;
            choices.block = Some(block.get() - 1);
        }
        "kind" => choices.kind = Some(named(value)?),
        "notation" => choices.notation = Some(named(value)?),
        "order" => choices.order = Some(named(value)?),
        "triangle" => choices.triangle = Some(named(value)?),
        "symmetry" => choices.symmetry = Some(named(value)?),
        "comma" => choices.comma = Some(named(value)?),
        "form" => choices.hill_form = Some(named(value)?),
        "symmetrise" => choices.symmetrise = is_on(value)?,
        "skip_unread" => choices.skip_unread = is_on(value)?,
        _ => return Err("There is no such reading flag.".into()),
    }
    Ok(())
}

fn is_on(value: &str) -> Result<bool, String> {
    let is_on = value.to_ascii_lowercase().parse();
    is_on.map_err(|_| format!("{} is neither true nor false.", number::quoted(value)))
}

fn named<T: Choice>(name: &str) -> Result<T, String> {
    T::named(name).ok_or_else(|| {
        let name = number::quoted(name);
        format!("{name} is not known. Give {}.", listed(&T::all()))
    })
}

fn listed<T: Choice>(choices: &[T]) -> String {
    alternatives(choices.iter().map(|choice| choice.name()))
}

fn alternatives(values: impl Iterator<Item = String>) -> String {
    let quoted: Vec<String> = values.map(|value| format!("\"{value}\"")).collect();
    quoted.join(" | ")
}

/// The refusal, with the flag that answers its question, written as a keyword.
pub fn with_remedy(Refusal { message, question }: Refusal, role: Role) -> String {
    let Some(question) = question else {
        return message;
    };
    let own = if role == Role::Hill { "hill_" } else { "" };
    let keyword = match question {
        Question::Lines => format!("{own}lines=\"A-B\""),
        Question::Columns => format!("{own}columns=\"A-B\""),
        Question::Block => format!("{own}block=N"),
        Question::Kind => format!("kind={}", listed(&Kind::all())),
        Question::Notation => format!("{own}notation={}", listed(&Notation::all())),
        Question::Order => format!(
            "{own}order=\"voigt\" | \"vasp\" | \"ansys\" | \"abaqus\", or a list such as \
             \"11,22,33,12,23,13\""
        ),
        Question::Unit => format!(
            "unit={}, or {own}factor=F for a unit that is not in the list",
            listed(&Option::<Unit>::all())
        ),
        Question::Factor(offers) if offers.is_empty() => format!("{own}factor=F"),
        Question::Factor(offers) => {
            let values = alternatives(offers.iter().map(Factor::to_string));
            format!("{own}factor={values}")
        }
        Question::Triangle => format!("triangle={}", listed(&Triangle::all())),
        Question::Symmetry(classes) => format!("{own}symmetry={}", listed(&classes)),
        Question::Comma(meanings) => format!("comma={}", listed(&meanings)),
        Question::HillForm => format!("hill_form={}", listed(&HillForm::all())),
        Question::Symmetrise => "symmetrise=True".into(),
        Question::SkipUnread => "skip_unread=True".into(),
    };
    format!("{message} Use {keyword}.")
}

/// The refusal of a second tensor, which most flags do not reach.
pub fn without_remedy_of_input(refusal: &str) -> String {
    let Some((question, remedy)) = refusal.rsplit_once(" Use ") else {
        return refusal.into();
    };
    match remedy.split_once('=') {
        None | Some(("comma" | "skip_unread" | "symmetrise", _)) => refusal.into(),
        Some((flag, _)) => format!(
            "{question} {flag} is of the input alone: read this tensor first, and compare with \
             the stiffness that it gives."
        ),
    }
}
