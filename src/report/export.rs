//! Matrices and material cards for other programs.

mod cards;
mod conventions;

use algebra::{Decimal, Enclosure, Ring};
pub use conventions::Conventions;
use elasticity::fit::Warning;
use elasticity::symmetry::Class;
use elasticity::tensor::{Voigt, map};
use num_rational::BigRational;
use num_traits::Signed;
use reader::read::{Choice, Kind, Order, Triangle};

use super::answer::Report;
use super::fit::ExactFit;
use super::tables::NamedMatrix;
use super::{text, words};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Csv,
    Latex,
    NumPy,
    Matlab,
    Ansys,
    Nastran,
}

impl Choice for Format {
    fn all() -> Vec<Self> {
        vec![
            Self::Text,
            Self::Csv,
            Self::Latex,
            Self::NumPy,
            Self::Matlab,
            Self::Ansys,
            Self::Nastran,
        ]
    }

    fn name(self) -> String {
        [
            "Text", "CSV", "LaTeX", "NumPy", "MATLAB", "ANSYS", "Nastran",
        ][self as usize]
            .into()
    }
}

impl Format {
    /// Whether the format fixes the notation and the order.
    pub fn is_card(self) -> bool {
        matches!(self, Self::Ansys | Self::Nastran)
    }

    #[cfg(feature = "web")]
    pub fn extension(self) -> &'static str {
        ["txt", "csv", "tex", "py", "m", "mac", "bdf"][self as usize]
    }
}

/// How a matrix goes out. By default it is a Voigt stiffness, as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub format: Format,
    /// A card takes only the kind from these.
    pub conventions: Conventions,
}

/// The matrix in a style, or why it cannot have it. No text of the user's enters the export.
pub fn matrix(matrix: &NamedMatrix, style: Style, digits: usize) -> Result<String, String> {
    let Style {
        format,
        conventions,
    } = style;
    let (name, unit) = (matrix.name, matrix.unit);
    let is_plain = conventions == Conventions::default();
    let cells = || {
        let rows = if is_plain {
            matrix.rows.clone()
        } else if matrix.is_tensor() {
            conventions.apply(matrix, digits)?.map(Vec::from).into()
        } else {
            return Err("A rotation has no compliance, notation or order.".to_owned());
        };
        let written = |row: &Vec<Decimal>| row.iter().map(|x| number(x, format, digits)).collect();
        Ok(rows.iter().map(written).collect::<Vec<Vec<String>>>())
    };
    let joined = |start: &str, between: &str, end: &str| {
        let line = |row: &Vec<String>| [start, &row.join(between), end, "\n"].concat();
        cells().map(|rows| rows.iter().map(line).collect::<String>())
    };
    // A plain export has at most its unit for a comment.
    let comment = |mark: &str| match format {
        _ if !is_plain => format!("{mark} {}\n", conventions.heading(matrix)),
        Format::Text | Format::NumPy | Format::Matlab if !unit.is_empty() => {
            format!("{mark} {unit}\n")
        }
        _ => String::new(),
    };
    Ok(match format {
        Format::Text => comment("#") + &text::columns(&cells()?, 0).join("\n") + "\n",
        Format::Csv => comment("#") + &joined("", ",", "")?,
        Format::Latex => format!(
            "{}\\begin{{pmatrix}}\n{}\\end{{pmatrix}}{}\n",
            comment("%"),
            joined("  ", " & ", " \\\\")?,
            latex_unit(unit, conventions.kind)
        ),
        Format::NumPy => format!(
            "import numpy as np\n\n{}{name} = np.array([\n{}])\n",
            comment("#"),
            joined("    [", ", ", "],")?
        ),
        Format::Matlab => format!(
            "{}{name} = [\n{}];\n",
            comment("%"),
            joined("    ", ", ", ";")?
        ),
        Format::Ansys => cards::ansys(matrix, conventions.kind, digits)?,
        Format::Nastran => cards::nastran(matrix, conventions.kind, digits)?,
    })
}

fn number(value: &Decimal, format: Format, digits: usize) -> String {
    let written = value.rounded(digits).to_string();
    match written.split_once('e') {
        Some((mantissa, exponent)) if format == Format::Latex => {
            format!("{mantissa} \\times 10^{{{exponent}}}")
        }
        _ => written,
    }
}

fn latex_unit(unit: &str, kind: Kind) -> String {
    match kind {
        _ if unit.is_empty() => String::new(),
        Kind::Stiffness => format!("\\,\\mathrm{{{unit}}}"),
        Kind::Compliance if unit.contains('/') => format!("\\,\\mathrm{{({unit})^{{-1}}}}"),
        Kind::Compliance => format!("\\,\\mathrm{{{unit}^{{-1}}}}"),
    }
}

/// A user's text, as the cell of a CSV file. A spreadsheet would run one that starts like a
/// formula.
pub fn as_text(text: &str) -> String {
    let is_formula = text.len() > 1 && text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

/// Abaqus reads at most 20 characters of a number.
const CARD_DIGITS: usize = 13;

fn card_line(values: &[&Decimal]) -> String {
    let number = |x: &&Decimal| {
        let written = x.rounded(CARD_DIGITS).trimmed().to_string();
        if written.len() <= 20 {
            written
        } else {
            x.rounded(CARD_DIGITS - 1).to_string()
        }
    };
    values.iter().map(number).collect::<Vec<_>>().join(", ")
}

/// The normal form as a material, with its axes as the orientation.
pub fn abaqus(report: &Report, fit: &ExactFit) -> String {
    const PER_LINE: usize = 8;
    let (class, [a, b, _]) = (report.class(), &fit.rotation);
    let (material, axes) = (
        class.name().to_uppercase(),
        if class == Class::Cubic {
            "CUBE_AXES"
        } else {
            "FITTED_AXES"
        },
    );
    // A title stays inside its comment line, and within the 256 characters of a line.
    let title: String = report
        .title
        .chars()
        .map(|c| if c.is_ascii_graphic() { c } else { ' ' })
        .collect();
    let mut lines = vec![
        format!("** Nearest {} tensor, by nearcube. {title}", class.name())
            .trim_end()
            .to_owned(),
        format!("** {}.", words::badge(report.verdict)),
        format!("** Give the section MATERIAL={material} and ORIENTATION={axes}."),
        format!("*ORIENTATION, NAME={axes}, SYSTEM=RECTANGULAR"),
        card_line(&a.iter().chain(b).collect::<Vec<_>>()),
        "3, 0".into(),
        format!("*MATERIAL, NAME={material}"),
    ];
    lines.extend(report.unit.map(|unit| format!("** Unit: {}", unit.name)));

    let is_orthotropic = Class::Orthotropic.includes(class);
    let places = Triangle::Lower
        .places()
        .into_iter()
        .filter(|&(i, j)| !is_orthotropic || i == j || i < 3);
    let Order(order) = Order::ABAQUS;
    let constants: Vec<&Decimal> = places
        .map(|(i, j)| &fit.detail.tensors[0].normal_form[order[i]][order[j]])
        .collect();
    lines.push(format!(
        "*ELASTIC, TYPE={}",
        if is_orthotropic {
            "ORTHOTROPIC"
        } else {
            "ANISOTROPIC"
        }
    ));
    lines.extend(constants.chunks(PER_LINE).map(card_line));

    if let Some(hill) = fit.detail.tensors.get(1) {
        match yield_ratios(&hill.normal_form)
            .filter(|_| !fit.detail.warnings.contains(&Warning::YieldNotConvex))
        {
            _ if !is_orthotropic => {
                lines.push(
                    "** There are no yield ratios: Abaqus's potential is orthotropic.".into(),
                );
            }
            Some(ratios) => lines.extend([
                "** Put *PLASTIC here, with the reference yield stress for which the Hill tensor \
                 was given."
                    .into(),
                "** The ratios hold its deviatoric part: Abaqus's potential does not depend on \
                 the pressure."
                    .into(),
                "*POTENTIAL".into(),
                card_line(&ratios.iter().collect::<Vec<_>>()),
            ]),
            None => lines.push(
                "** There are no yield ratios: the fitted Hill tensor gives no closed convex \
                 yield surface."
                    .into(),
            ),
        }
    }
    lines.join("\n") + "\n"
}

/// R11, R22, R33, R12, R13 and R23, if all exist.
fn yield_ratios(hill: &Voigt<Decimal>) -> Option<Vec<Decimal>> {
    let f = map(hill, Decimal::to_rational);
    // The quadratic form at the deviator of a unit tension, and at a shear of 1/√3.
    let normal = (0..3).map(|axis| {
        let deviator = |k: usize| if k == axis { 2 } else { -1 };
        (0..9)
            .map(|n| f[n / 3][n % 3].times(deviator(n / 3) * deviator(n % 3)))
            .sum::<BigRational>()
            / BigRational::int(9)
    });
    let shear = [5, 4, 3].map(|n| f[n][n].times(4) / BigRational::int(3));
    let ratio = |x: BigRational| {
        let (numerator, denominator) = x
            .is_positive()
            .then(|| Enclosure::rational(&x.recip(), 80).sqrt().midpoint())?;
        Some(Decimal::of_fraction(
            &numerator,
            &denominator,
            CARD_DIGITS + 2,
        ))
    };
    normal.chain(shear).map(ratio).collect()
}

#[cfg(test)]
mod tests {
    use elasticity::tensor::rotation::cross;
    use elasticity::tensor::voigt;
    use reader::read::{Choices, read};
    use reader::{Role, Unit};

    use super::*;
    use crate::testing::case;

    fn report(name: &str) -> Report {
        of_class(name, Class::Cubic)
    }

    fn of_class(name: &str, class: Class) -> Report {
        let problem = case(name).with_class(class).unwrap();
        let (solution, _) = elasticity::fit::solve(&problem, 12, &mut |_| ()).unwrap();
        Report {
            unit: Some(Unit::GPA),
            ..Report::new(problem, solution)
        }
    }

    fn floats(text: &str, role: Role) -> Voigt<f64> {
        map(&read(text, role, Choices::default()).tensor.unwrap(), |x| {
            Decimal::of(x, 17).to_f64()
        })
    }

    #[test]
    fn every_matrix_reads_back_from_every_format() {
        for report in ["paper-pair", "paper-in-pascal", "hexagonal-with-noise"].map(report) {
            for (written, format) in report
                .matrices(report.best())
                .iter()
                .flat_map(|m| Format::all().into_iter().map(move |f| (m, f)))
                .filter(|(_, format)| !format.is_card())
            {
                let style = Style {
                    format,
                    ..Style::default()
                };
                let text = matrix(written, style, 12).unwrap();
                let expected: Vec<BigRational> = written
                    .rows
                    .iter()
                    .flatten()
                    .map(|x| x.rounded(12).to_rational())
                    .collect();
                if written.rows.len() == 3 {
                    let text = text.replace(" \\times 10^{", "e");
                    let numbers = text
                        .split([' ', ',', '\n', '[', ']', ';', '}'])
                        .filter_map(|word| reader::number::parse(word).ok());
                    assert_eq!(numbers.collect::<Vec<_>>(), expected, "{text}");
                    continue;
                }
                let reading = read(&text, Role::Hooke, Choices::default());
                assert_eq!(
                    reading.account.unit().is_some(),
                    !written.unit.is_empty() && format != Format::Csv,
                    "{text}"
                );
                assert_eq!(reading.tensor.unwrap().concat(), expected, "{text}");
            }
        }
    }

    fn every_style() -> Vec<Style> {
        let mut styles = Vec::new();
        for (format, kind) in Format::all()
            .into_iter()
            .flat_map(|f| Kind::all().into_iter().map(move |k| (f, k)))
        {
            for notation in Conventions::NOTATIONS {
                for order in Order::all() {
                    styles.push(Style {
                        format,
                        conventions: Conventions {
                            kind,
                            notation,
                            order,
                        },
                    });
                }
            }
        }
        styles
    }

    #[test]
    fn a_tensor_reads_back_in_every_style() {
        let report = report("paper-pair");
        let matrices = report.matrices(report.best());
        let named = |name: &str| matrices.iter().find(|m| m.name == name).unwrap();
        let unitless = NamedMatrix {
            unit: "",
            ..named("normal_form").clone()
        };
        for (written, role) in [
            (named("measured"), Role::Hooke),
            (&unitless, Role::Hooke),
            (named("hill_nearest"), Role::Hill),
        ] {
            for style in every_style() {
                let Style {
                    format,
                    conventions,
                } = style;
                let is_compliance = conventions.kind == Kind::Compliance;
                let is_impossible = match role {
                    Role::Hooke => is_compliance && format == Format::Nastran,
                    Role::Hill => is_compliance || format.is_card(),
                };
                let exported = matrix(written, style, 10);
                assert_eq!(exported.is_err(), is_impossible, "{style:?}");
                let Ok(text) = exported else { continue };
                let reading = read(&text, role, Choices::default());
                let is_bare = format == Format::Csv && conventions == Conventions::default();
                assert_eq!(
                    reading.account.unit().is_some(),
                    !written.unit.is_empty() && !is_bare,
                    "{text}"
                );
                let tensor = reading
                    .tensor
                    .unwrap_or_else(|refusal| panic!("{text}{refusal:?}"));
                for (x, y) in tensor.as_flattened().iter().zip(written.rows.concat()) {
                    assert!(
                        (Decimal::of(x, 17).to_f64() - y.to_f64()).abs() < 1e-5,
                        "{text}"
                    );
                }
            }
        }
    }

    #[test]
    fn abaqus_constants_turned_by_the_orientation_are_the_nearest_tensors() {
        for report in [
            of_class("pair-rolled-sheet", Class::Orthotropic),
            of_class("paper-single", Class::Trigonal),
        ]
        .into_iter()
        .chain(["pair-rolled-sheet", "paper-single"].map(report))
        {
            let (fit, card) = (report.best(), abaqus(&report, report.best()));
            let line = card
                .lines()
                .skip_while(|line| !line.starts_with("*ORIENTATION"))
                .nth(1)
                .unwrap();
            let x: Vec<f64> = line.split(", ").map(|x| x.parse().unwrap()).collect();
            let (a, b) = ([x[0], x[1], x[2]], [x[3], x[4], x[5]]);
            let axes = [a, b, cross(&a, &b)];
            for (tensor, role) in fit.detail.tensors.iter().zip([Role::Hooke, Role::Hill]) {
                let turned = voigt::turned(
                    &elasticity::tensor::matrix(|i, j| axes[j][i]),
                    &floats(&card, role),
                );
                assert!(
                    turned
                        .iter()
                        .flatten()
                        .zip(tensor.nearest.iter().flatten())
                        .all(|(x, y)| (x - y.to_f64()).abs() < 1e-9),
                    "{card}"
                );
            }
        }
    }

    #[test]
    fn a_title_stays_a_comment() {
        let report = Report {
            title: "a\n*INCLUDE, INPUT=x\r*STEP".into(),
            ..report("cubic")
        };
        assert!(
            abaqus(&report, report.best())
                .starts_with("** Nearest cubic tensor, by nearcube. a *INCLUDE, INPUT=x *STEP\n")
        );
    }
}
