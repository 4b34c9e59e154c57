//! The flags. They are a promise to scripts: add, but never rename or remove.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, Parser};
use elasticity::fit::Metric;
use elasticity::symmetry::Class;
use reader::form::parse_tolerance;
use reader::framing::{Framing, parse_direction, parse_labels, parse_turn};
use reader::read::{
    Choice, Choices, Comma, Factor, HillForm, Kind, Notation, Order, Question, Refusal, Span,
    Triangle,
};
use reader::{Form, Role, Unit, link};

use super::links;
use crate::report::export::{Conventions, Format, Style};
use crate::report::pictures::Kind as PictureKind;

/// What `--matrix` takes.
const MATRICES: [&str; 9] = [
    "nearest",
    "normal_form",
    "rotation",
    "measured",
    "hill_nearest",
    "hill_normal_form",
    "hill_measured",
    "input_in_axes",
    "hill_input_in_axes",
];

fn names<T: Choice>(choices: &[T]) -> String {
    choices
        .iter()
        .map(|choice| choice.name().replace(' ', ","))
        .collect::<Vec<_>>()
        .join(" | ")
}

fn choice<T: Choice>(name: &str) -> Result<T, String> {
    T::named(name).ok_or_else(|| format!("expected {}", names(&T::all())))
}

fn written_notation(name: &str) -> Result<Notation, String> {
    Notation::named(name)
        .filter(|notation| Conventions::NOTATIONS.contains(notation))
        .ok_or_else(|| format!("expected {}", names(&Conventions::NOTATIONS)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AskedClass {
    Auto,
    Named(Class),
}

fn asked_class(name: &str) -> Result<AskedClass, String> {
    if name.eq_ignore_ascii_case("auto") {
        return Ok(AskedClass::Auto);
    }
    choice(name)
        .map(AskedClass::Named)
        .map_err(|expected| expected + " | auto")
}

/// Checks a value, and keeps it as it was typed, for a link.
fn as_typed<T>(
    parse: fn(&str) -> Result<T, String>,
) -> impl Fn(&str) -> Result<String, String> + Clone {
    move |text| parse(text).map(|_| text.into())
}

#[derive(Clone, Copy)]
struct GivenUnit(Option<Unit>);

/// The nearest tensor of any symmetry class to a measured elasticity tensor, found exactly.
#[derive(Parser)]
#[command(
    name = "nearcube",
    version,
    after_help = "Exit status: 0 for an answer, 1 if an input is refused, 2 for wrong usage."
)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Arguments {
    /// Files of elastic constants, or links to the page; - is standard input. Several give a table
    #[arg(value_name = "FILE", default_value = "-")]
    pub files: Vec<PathBuf>,
    /// A Hill tensor, to be fitted with the same axes
    #[arg(long, value_name = "FILE")]
    pub hill: Option<PathBuf>,
    /// The weight of the Hill tensor: a decimal, a fraction, or balanced, at which the two
    /// anisotropic parts count alike [default: 1]
    #[arg(long, value_name = "W", requires = "hill", allow_hyphen_values = true)]
    pub weight: Option<String>,
    /// cubic, isotropic, hexagonal (transversely-isotropic, ti), tetragonal, trigonal, orthotropic
    /// (orthorhombic), monoclinic, or auto for the simplest within the tolerance [default: cubic,
    /// or a link's]
    #[arg(long, value_name = "NAME", value_parser = asked_class)]
    class: Option<AskedClass>,
    /// For --class auto and --survey: the relative distance, in percent, within which a tensor has
    /// a symmetry [default: a link's, or what the error bars allow, or 1]
    #[arg(long, value_name = "P", value_parser = as_typed(parse_tolerance), allow_hyphen_values = true)]
    pub tolerance: Option<String>,
    /// What "near" means: stiffness, compliance, log, or errors, which weights by σ [default:
    /// stiffness, or a link's]
    #[arg(long, value_name = "NAME", value_parser = choice::<Metric>)]
    pub metric: Option<Metric>,

    /// Every class at once, with certified bounds and no Gröbner stage
    #[arg(long, conflicts_with_all = ["class", "abaqus", "matrix", "certificate", "link"])]
    pub survey: bool,
    /// Add each class's axes and constants to the CSV or the table of a survey
    #[arg(long, requires = "survey", conflicts_with_all = ["json", "jsonl"])]
    pub fits: bool,
    /// A standard deviation for every constant: a number in the unit of the text, a percentage,
    /// "5% of max" for one of the largest constant, or a file with a matrix
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    pub sigma: Option<String>,
    /// The covariance matrix of the given constants, under a line with their names
    #[arg(long, value_name = "FILE", conflicts_with = "sigma")]
    pub covariance: Option<PathBuf>,

    /// As --sigma, for the Hill tensor
    #[arg(long, value_name = "S", requires = "hill", allow_hyphen_values = true)]
    pub hill_sigma: Option<String>,
    /// Every tensor in each file, a line each. A table or a .npy stack may be of any length
    #[arg(long, conflicts_with_all = ["block", "abaqus", "matrix", "certificate", "link"])]
    pub all_blocks: bool,
    /// Add what the input and the fit do: stability, and moduli and waves with proved extremes
    #[arg(long, conflicts_with_all = ["survey", "abaqus", "matrix"])]
    pub properties: bool,
    /// In kg/m³, or with its unit, as 3.3g/cm3. It replaces that of the text
    #[arg(long, value_name = "RHO", allow_hyphen_values = true)]
    pub density: Option<String>,
    /// With --properties: the values along this direction too
    #[arg(long, value_name = "U,V,W", allow_hyphen_values = true)]
    pub along: Option<String>,
    /// The distance to a second tensor, as they stand and at the least over all rotations. FILE may
    /// be a link
    #[arg(long, value_name = "FILE", conflicts_with_all = ["survey", "abaqus", "matrix"])]
    pub compare: Option<PathBuf>,

    #[command(flatten, next_help_heading = "Frames")]
    pub frames: Frames,

    #[command(flatten, next_help_heading = "Output")]
    pub output: Output,
    #[command(flatten, next_help_heading = "Reading (by default, as the text says)")]
    reading: ReadingFlags,
}

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Output {
    /// One JSON object; for several files, one on each line
    #[arg(long, group = "form")]
    pub json: bool,
    /// JSON Lines, for any number of files
    #[arg(long, group = "form")]
    pub jsonl: bool,
    /// CSV, with a row for each file
    #[arg(long, group = "form")]
    pub csv: bool,
    /// A table, with a row for each file
    #[arg(long, group = "form")]
    pub table: bool,
    /// An Abaqus material and its orientation
    #[arg(long, group = "form")]
    pub abaqus: bool,
    /// A link that opens the input on the page at this address; with none, only its fragment
    #[arg(
        long,
        value_name = "PAGE",
        group = "form",
        conflicts_with = "certificate"
    )]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "")]
    pub link: Option<String>,
    /// One matrix
    #[arg(long, value_name = "NAME", group = "form", value_parser = MATRICES)]
    pub matrix: Option<String>,
    /// The format of --matrix: text, csv, latex, numpy, matlab, ansys or nastran [default: text]
    #[arg(long, requires = "matrix", value_parser = choice::<Format>)]
    format: Option<Format>,
    /// What --matrix is written as: stiffness or compliance [default: stiffness]
    #[arg(long = "as", value_name = "KIND", requires = "matrix", value_parser = choice::<Kind>)]
    as_kind: Option<Kind>,
    /// The notation of --matrix: voigt or kelvin [default: voigt]
    #[arg(long, value_name = "NOTATION", requires = "matrix", value_parser = written_notation)]
    as_notation: Option<Notation>,
    /// The order of --matrix, as for --order [default: voigt]
    #[arg(long, value_name = "ORDER", requires = "matrix", value_parser = choice::<Order>)]
    as_order: Option<Order>,
    /// Correct significant digits, 1 to 100. JSON has at least 18
    #[arg(long, value_name = "N", default_value_t = 6)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=100))]
    pub digits: u8,
    /// Write the certificate to FILE
    #[arg(long, value_name = "FILE")]
    pub certificate: Option<PathBuf>,
    /// With --properties: write a picture to FILE, as SVG. NAME is vp, splitting, or one of young,
    /// compressibility, shear, poisson and speed with -sections or -surface after it
    #[arg(long, num_args = 2, value_names = ["NAME", "FILE"], requires = "properties")]
    picture: Vec<PathBuf>,
}

impl Output {
    /// Each `--picture` that has a known name, with its file.
    pub fn pictures(&self) -> impl Iterator<Item = (PictureKind, &Path)> {
        let (pairs, _) = self.picture.as_chunks();
        pairs
            .iter()
            .filter_map(|[name, file]| Some((PictureKind::named(name.to_str()?)?, file.as_path())))
    }

    /// That of `--matrix`.
    pub fn style(&self) -> Style {
        let usual = Conventions::default();
        Style {
            format: self.format.unwrap_or_default(),
            conventions: Conventions {
                kind: self.as_kind.unwrap_or(usual.kind),
                notation: self.as_notation.unwrap_or(usual.notation),
                order: self.as_order.unwrap_or(usual.order),
            },
        }
    }
}

#[derive(Args)]
pub struct Frames {
    /// Turn the input first: by Bunge's angles in degrees, as 30,45,0, or as "45 about 0,0,1",
    /// "1,1,1 to 0,0,1" or "x=1,1,0 z=0,0,1". A fit's own angles turn it into that fit's axes
    #[arg(long, value_name = "TURN", allow_hyphen_values = true, value_parser = as_typed(parse_turn))]
    rotate: Option<String>,

    /// Hold the axis of a hexagonal, tetragonal, trigonal or monoclinic fit
    #[arg(long, value_name = "U,V,W", allow_hyphen_values = true, value_parser = as_typed(parse_direction))]
    axis: Option<String>,

    /// Fit in the frame of the input, with no rotation
    #[arg(long, conflicts_with = "axis")]
    keep_axes: bool,

    /// Which usual axis each axis of the normal form is to be. 3,1,2 puts a chief axis first
    #[arg(
        long,
        value_name = "A,B,C",
        allow_hyphen_values = true,
        conflicts_with = "survey"
    )]
    #[arg(value_parser = as_typed(parse_labels))]
    relabel: Option<String>,
}

impl Frames {
    /// Each flag replaces what a link says of the same.
    pub fn amend(&self, framing: &mut Framing) {
        if self.axis.is_some() || self.keep_axes {
            framing.axis = self.axis.clone().unwrap_or_default();
            framing.keeps_axes = self.keep_axes;
        }
        for (flag, text) in [
            (&self.rotate, &mut framing.turn),
            (&self.relabel, &mut framing.labels),
        ] {
            if let Some(flag) = flag {
                text.clone_from(flag);
            }
        }
    }
}

#[derive(Args)]
struct ReadingFlags {
    /// Read only these lines of the file, such as 120-126
    #[arg(long, value_name = "A-B")]
    lines: Option<Span>,
    /// Read only these of the numbers in each row, such as 2-22
    #[arg(long, value_name = "A-B")]
    columns: Option<Span>,
    /// stiffness or compliance
    #[arg(long, value_parser = choice::<Kind>)]
    kind: Option<Kind>,
    /// voigt, kelvin, or tensor for a matrix whose shear columns are doubled
    #[arg(long, value_parser = choice::<Notation>)]
    notation: Option<Notation>,
    /// The order of the rows: voigt, vasp, ansys, abaqus, or a list such as 11,22,33,12,23,13
    #[arg(long, value_parser = choice::<Order>)]
    order: Option<Order>,
    /// The unit of the numbers (its reciprocal, for a compliance), to convert to GPa; or none
    #[arg(long, value_parser = |name: &str| choice(name).map(GivenUnit))]
    unit: Option<GivenUnit>,
    /// Multiplies every number, in place of any factor that the text gives
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    factor: Option<Factor>,
    /// Which block of the text, counted from 1
    #[arg(long, value_name = "N")]
    block: Option<NonZeroUsize>,
    /// What a list of 21 numbers fills, by rows: upper or lower
    #[arg(long, value_parser = choice::<Triangle>)]
    triangle: Option<Triangle>,
    /// The symmetry that completes a short list of constants, such as hexagonal
    #[arg(long, value_parser = choice::<Class>)]
    symmetry: Option<Class>,
    /// What a comma between digits is: separator, decimal or thousands
    #[arg(long, value_parser = choice::<Comma>)]
    comma: Option<Comma>,
    /// Average a matrix with its transpose, however much they differ
    #[arg(long, alias = "symmetrize")]
    symmetrise: bool,
    /// Read the constants without the words or cards that were quoted back
    #[arg(long)]
    skip_unread: bool,
    /// What six bare numbers are: coefficients (F G H L M N) or ratios (Abaqus)
    #[arg(long, value_name = "FORM", requires = "hill", value_parser = choice::<HillForm>)]
    hill_form: Option<HillForm>,
    /// As --notation, for the Hill tensor
    #[arg(long, value_name = "NOTATION", requires = "hill", value_parser = choice::<Notation>)]
    hill_notation: Option<Notation>,
    /// As --order, for the Hill tensor
    #[arg(long, value_name = "ORDER", requires = "hill", value_parser = choice::<Order>)]
    hill_order: Option<Order>,
    /// As --factor, for the Hill tensor
    #[arg(long, value_name = "F", requires = "hill", allow_hyphen_values = true)]
    hill_factor: Option<Factor>,
    /// As --lines, for the Hill tensor
    #[arg(long, value_name = "A-B", requires = "hill")]
    hill_lines: Option<Span>,
    /// As --columns, for the Hill tensor
    #[arg(long, value_name = "A-B", requires = "hill")]
    hill_columns: Option<Span>,
    /// As --block, for the Hill tensor
    #[arg(long, value_name = "N", requires = "hill")]
    hill_block: Option<NonZeroUsize>,
    /// As --symmetry, for the Hill tensor
    #[arg(long, value_name = "SYMMETRY", requires = "hill", value_parser = choice::<Class>)]
    hill_symmetry: Option<Class>,
}

impl Arguments {
    pub fn choices(&self, role: Role) -> Choices {
        let ReadingFlags {
            kind,
            triangle,
            comma,
            symmetrise,
            skip_unread,
            hill_form,
            ..
        } = self.reading;
        let (flags, both) = (
            &self.reading,
            Choices {
                triangle,
                comma,
                hill_form,
                symmetrise,
                skip_unread,
                ..Choices::default()
            },
        );
        let index = |block: Option<NonZeroUsize>| block.map(|block| block.get() - 1);
        match role {
            Role::Hooke => {
                let ReadingFlags {
                    lines,
                    columns,
                    notation,
                    order,
                    symmetry,
                    ..
                } = *flags;
                Choices {
                    lines,
                    columns,
                    kind,
                    notation,
                    order,
                    symmetry,
                    block: index(flags.block),
                    unit: flags.unit.map(|unit| unit.0),
                    factor: flags.factor,
                    hill_form: None,
                    ..both
                }
            }
            Role::Hill => Choices {
                lines: flags.hill_lines,
                columns: flags.hill_columns,
                notation: flags.hill_notation,
                order: flags.hill_order,
                factor: flags.hill_factor,
                symmetry: flags.hill_symmetry,
                block: index(flags.hill_block),
                ..both
            },
        }
    }

    /// What the links among the arguments hold.
    fn linked(&self) -> impl Iterator<Item = Form> {
        self.files
            .iter()
            .filter_map(|path| links::in_argument(path))
            .map(|text| link::read(text).0)
    }

    /// Those of the Hooke tensor's choices that hold for any text.
    pub fn common_choices(&self) -> Choices {
        let ReadingFlags {
            comma,
            symmetrise,
            skip_unread,
            ..
        } = self.reading;
        Choices {
            comma,
            symmetrise,
            skip_unread,
            ..Choices::default()
        }
    }

    pub fn may_have_pairs(&self) -> bool {
        self.hill.is_some() || self.linked().any(|form| form.pair)
    }

    /// The class that `--class` names.
    pub fn class(&self) -> Option<Class> {
        match self.class? {
            AskedClass::Auto => None,
            AskedClass::Named(class) => Some(class),
        }
    }

    pub fn is_auto(&self) -> bool {
        self.class == Some(AskedClass::Auto)
    }

    /// The places of the constants of each class that the arguments name, under their labels.
    pub fn places(&self) -> Vec<(usize, usize)> {
        let of_files = self
            .class()
            .or(self.frames.relabel.as_ref().map(|_| Class::default()));
        let of_files = of_files.map(|class| Form {
            class,
            ..Form::default()
        });
        let places = |mut form: Form| {
            self.frames.amend(&mut form.framing);
            form.framing
                .labels()
                .unwrap_or_default()
                .places(self.class().unwrap_or(form.class))
        };
        of_files
            .into_iter()
            .chain(self.linked())
            .flat_map(places)
            .collect()
    }

    pub fn names_a_metric(&self) -> bool {
        self.metric.is_some() || self.linked().any(|form| form.metric != Metric::default())
    }

    pub fn may_compare(&self) -> bool {
        !self.survey && (self.compare.is_some() || self.linked().any(|form| form.second.is_some()))
    }

    pub fn is_batch(&self) -> bool {
        self.files.len() > 1
            || self.all_blocks
            || self.output.jsonl
            || self.output.csv
            || self.output.table
    }

    /// A combination of flags that makes no sense, which clap's rules cannot express.
    pub fn conflict(&self) -> Option<&'static str> {
        let Output {
            abaqus,
            matrix,
            certificate,
            link,
            ..
        } = &self.output;
        let has_layout = self.output.as_notation.is_some() || self.output.as_order.is_some();
        let picture_count = self.output.picture.len() / 2;
        let conflicts = [
            (
                self.output.pictures().count() < picture_count,
                "the NAME of a --picture is vp, splitting, or one of young, compressibility, \
                 shear, poisson and speed with -sections or -surface after it",
            ),
            (
                picture_count > 0 && (self.is_batch() || link.is_some()),
                "--picture takes one tensor, and goes with the report or --json",
            ),
            (
                self.fits && !(self.survey && self.is_batch()),
                "--fits needs --survey, with --csv or --table",
            ),
            (
                self.along.is_some() && !self.properties && link.is_none(),
                "--along needs --properties",
            ),
            (
                has_layout && self.output.style().format.is_card(),
                "a card has its own notation and order, so it takes no --as-notation or --as-order",
            ),
            (
                self.tolerance.is_some() && !self.is_auto() && !self.survey,
                "--tolerance needs --class auto or --survey",
            ),
            (
                self.inputs().filter(|path| *path == "-").count() > 1,
                "standard input can be read only once",
            ),
            (
                self.files.len() > 1
                    && (*abaqus || matrix.is_some() || certificate.is_some() || link.is_some()),
                "--abaqus, --matrix, --link and --certificate take one FILE",
            ),
            (
                !self.may_have_pairs()
                    && matrix.as_ref().is_some_and(|name| name.starts_with("hill")),
                "this --matrix needs --hill",
            ),
            (
                certificate
                    .as_ref()
                    .is_some_and(|target| self.reads(target)),
                "--certificate would overwrite an input",
            ),
        ];
        conflicts
            .into_iter()
            .find(|conflict| conflict.0)
            .map(|conflict| conflict.1)
    }

    /// Every argument that may name a file to read.
    fn inputs(&self) -> impl Iterator<Item = &Path> {
        let sigmas = self.sigma.iter().chain(&self.hill_sigma).map(Path::new);
        self.files
            .iter()
            .chain(&self.hill)
            .chain(&self.compare)
            .chain(&self.covariance)
            .map(PathBuf::as_path)
            .chain(sigmas)
    }

    fn reads(&self, path: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        real(path).is_some() && self.inputs().any(|input| real(input) == real(path))
    }
}

/// The refusal, with the flag that answers its question.
pub fn with_remedy(Refusal { message, question }: Refusal, role: Role) -> String {
    let own = if role == Role::Hill { "--hill-" } else { "--" };
    let flag = match question {
        None => return message,
        Some(Question::Lines) => format!("{own}lines A-B"),
        Some(Question::Columns) => format!("{own}columns A-B"),
        Some(Question::Block) => format!("{own}block N"),
        Some(Question::Notation) => format!("{own}notation {}", names(&Notation::all())),
        Some(Question::Order) => {
            format!("{own}order voigt | vasp | ansys | abaqus, or a list such as 11,22,33,12,23,13")
        }
        Some(Question::Kind) => format!("--kind {}", names(&Kind::all())),
        Some(Question::Unit) => format!(
            "--unit {}, or {own}factor F for a unit that is not in the list",
            names(&Option::<Unit>::all())
        ),
        Some(Question::Factor(offers)) if offers.is_empty() => format!("{own}factor F"),
        Some(Question::Factor(offers)) => {
            let values: Vec<String> = offers.iter().map(Factor::to_string).collect();
            format!("{own}factor {}", values.join(" | "))
        }
        Some(Question::SkipUnread) => "--skip-unread".into(),
        Some(Question::Triangle) => format!("--triangle {}", names(&Triangle::all())),
        Some(Question::Symmetry(options)) => format!("{own}symmetry {}", names(&options)),
        Some(Question::Comma(options)) => format!("--comma {}", names(&options)),
        Some(Question::HillForm) => format!("--hill-form {}", names(&HillForm::all())),
        Some(Question::Symmetrise) => "--symmetrise".into(),
    };
    format!("{message} Use {flag}.")
}
