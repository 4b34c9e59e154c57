//! What goes in.

use elasticity::fit::Metric;
use elasticity::symmetry::Class;
use reader::errors::OF_LARGEST;
use reader::form::BALANCED;
use reader::framing::Framing;

use super::reading::Flags;

/// A Voigt matrix: the order is 11 22 33 23 13 12, and an entry is the plain component of the
/// tensor. Each float is taken as the shortest decimal that gives it.
pub type Matrix = [[f64; 6]; 6];

/// A tensor, made from a [`Matrix`] or from text in any layout that the command reads.
#[derive(Clone, Debug, PartialEq)]
pub struct Tensor(pub(super) Source);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    Matrix(Box<Matrix>),
    Text(String),
}

impl From<Matrix> for Tensor {
    fn from(matrix: Matrix) -> Self {
        Self(Source::Matrix(matrix.into()))
    }
}

impl From<&str> for Tensor {
    fn from(text: &str) -> Self {
        Self(Source::Text(text.into()))
    }
}

/// The standard deviations of the constants, as those are given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sigma {
    /// The same for every constant.
    All(f64),
    /// This percentage of each constant.
    Percent(f64),
    /// This percentage of the largest constant, for each.
    PercentOfLargest(f64),
    /// One for each entry. Of two that mirror each other, the greater counts.
    Each(Box<Matrix>),
}

/// By default: the cubic class, one tensor, no errors but those of its text, and 6 digits.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) class: Class,
    /// Whether the class is to be chosen instead.
    pub(crate) is_auto: bool,
    /// In percent, or empty.
    pub(crate) tolerance: String,
    pub(crate) hill: Option<Tensor>,
    pub(crate) weight: String,
    /// By [`Role`].
    pub(crate) sigmas: [Option<Sigma>; 2],
    pub(crate) digits: usize,
    pub(crate) has_properties: bool,
    /// In kg/m³, or with its unit.
    pub(crate) density: Option<String>,
    /// Three numbers, or empty.
    pub(crate) along: String,
    pub(crate) metric: Metric,
    /// As the text of its file.
    pub(crate) covariance: Option<String>,
    pub(crate) unit: Option<String>,
    pub(crate) framing: Framing,
    pub(crate) second: Option<Tensor>,
    pub(crate) flags: Flags,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            class: Class::Cubic,
            is_auto: false,
            tolerance: String::new(),
            hill: None,
            weight: "1".into(),
            sigmas: [None, None],
            digits: 6,
            has_properties: false,
            density: None,
            along: String::new(),
            metric: Metric::Stiffness,
            covariance: None,
            unit: None,
            framing: Framing::default(),
            second: None,
            flags: Flags::default(),
        }
    }
}

/// The shortest decimal that gives a float.
pub(super) fn written(value: f64) -> String {
    if (1e-5..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

impl Options {
    /// The class to fit. Every tensor is [`Class::Triclinic`], so that gives the input itself.
    pub fn class(self, class: Class) -> Self {
        Self {
            class,
            is_auto: false,
            ..self
        }
    }

    /// Fits the class that the input has within the tolerance: see [`Symmetry`](crate::Symmetry).
    ///
    /// ```
    /// use nearcube::{Class, Options};
    ///
    /// let titanium = "C11=162 C22=162 C33=181 C12=92 C13=69 C23=69 C44=47 C55=47 C66=35.2";
    /// let answer = nearcube::fit(titanium, &Options::default().auto_class().tolerance(0.5))?;
    /// assert_eq!(answer.best().class, Class::Hexagonal);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn auto_class(self) -> Self {
        Self {
            is_auto: true,
            ..self
        }
    }

    /// The tolerance on the relative distance, in percent, for [`auto_class`](Self::auto_class) and
    /// for a survey. With none, the error bars decide where they are known, and else it is 1%.
    pub fn tolerance(self, percent: f64) -> Self {
        Self {
            tolerance: written(percent),
            ..self
        }
    }

    /// A Hill tensor F, to be fitted with the same axes, in the norm √(‖E‖² + W·‖F‖²).
    pub fn hill(self, hill: impl Into<Tensor>) -> Self {
        Self {
            hill: Some(hill.into()),
            ..self
        }
    }

    /// W, which is 1 by default.
    pub fn weight(self, weight: f64) -> Self {
        Self {
            weight: written(weight),
            ..self
        }
    }

    /// The W at which the anisotropic parts of the two tensors count alike.
    pub fn balanced(self) -> Self {
        Self {
            weight: BALANCED.into(),
            ..self
        }
    }

    /// What "near" means. A pair takes only the default.
    ///
    /// ```
    /// use nearcube::{Class, Metric, Options};
    ///
    /// let options = Options::default().class(Class::Isotropic).metric(Metric::Log);
    /// let fit = nearcube::fit("C11 = 168, C12 = 121, C44 = 75", &options)?.best();
    /// let geometric_mean = 23.5_f64.powf(0.4) * 75_f64.powf(0.6);
    /// assert!((fit.hooke.normal_form[3][3] - geometric_mean).abs() < 1e-12);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// The covariance of the Hooke tensor's given constants, in place of their σ. `names` are those
    /// of its rows, such as `C11`; with none, it is of all 21, by the rows of the upper triangle.
    pub fn covariance(self, names: &[&str], rows: &[impl AsRef<[f64]>]) -> Self {
        let line = |row: &[f64]| {
            row.iter()
                .copied()
                .map(written)
                .collect::<Vec<_>>()
                .join(" ")
        };
        let lines = [names.join(" ")]
            .into_iter()
            .chain(rows.iter().map(|row| line(row.as_ref())));
        Self {
            covariance: Some(lines.collect::<Vec<_>>().join("\n")),
            ..self
        }
    }

    /// The errors of the Hooke tensor.
    pub fn sigma(mut self, sigma: Sigma) -> Self {
        self.sigmas[0] = Some(sigma);
        self
    }

    /// The errors of the Hill tensor.
    pub fn hill_sigma(mut self, sigma: Sigma) -> Self {
        self.sigmas[1] = Some(sigma);
        self
    }

    /// The correct significant digits of the report and of the JSON, from 1 to 100.
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Adds the [`Properties`](crate::Properties) of the input and of the fit to the answer, its
    /// texts and its certificate.
    ///
    /// ```
    /// use nearcube::Options;
    ///
    /// let options = Options::default().properties().density(8960.0).along([1.0, 1.0, 1.0]);
    /// let copper = nearcube::fit("C11 = 168 GPa, C12 = 121 GPa, C44 = 75 GPa", &options)?;
    /// let properties = copper.properties().unwrap();
    /// let [softest, stiffest] = properties.young.unwrap();
    /// assert_eq!((softest.value.round(), stiffest.value.round()), (67.0, 190.0));
    /// assert!(properties.along.unwrap().speeds.unwrap()[2] > 5.0);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn properties(self) -> Self {
        Self {
            has_properties: true,
            ..self
        }
    }

    /// The density in kg/m³, in place of a text's own. Speeds also need the unit of the constants,
    /// which only a text can give. A density that is not positive costs the speeds, with a notice.
    pub fn density(self, density: f64) -> Self {
        Self {
            density: Some(written(density)),
            ..self
        }
    }

    /// Asks for the [`properties`](Self::properties), and for those along a direction of any length
    /// too. A zero direction costs only the latter, with a notice.
    pub fn along(self, direction: [f64; 3]) -> Self {
        Self {
            along: direction.map(written).join(","),
            ..self.properties()
        }
    }

    /// The unit of the Hooke tensor and of its σ, such as `MPa`. As with the command's `--unit`, the
    /// results are then in GPa. With `none`, the numbers of a text stay as they are.
    pub fn unit(self, name: &str) -> Self {
        Self {
            unit: Some(name.into()),
            ..self
        }
    }

    /// Sets a reading flag of the command by its name, such as `kind`, `order` or `hill_block`. A
    /// switch, such as `symmetrise`, takes `true`. A refusal that is a question ends with the flag
    /// that answers it, as `name=value`. A flag that has no meaning for the input is refused.
    ///
    /// ```
    /// use nearcube::Options;
    ///
    /// let list = "168 121 121 0 0 0 168 121 0 0 0 168 0 0 0 75 0 0 75 0 75";
    /// let question = nearcube::fit(list, &Options::default()).unwrap_err();
    /// assert!(question.to_string().ends_with(r#"Use triangle="upper" | "lower"."#));
    /// let answer = nearcube::fit(list, &Options::default().reading("triangle", "upper"))?;
    /// assert_eq!(answer.normal_form(), [168.0, 121.0, 75.0]);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn reading(mut self, flag: &str, value: &str) -> Self {
        if flag.trim_start_matches('-') == "unit" {
            return self.unit(value);
        }
        self.flags.set(flag, value);
        self
    }

    /// Turns the input first, by Bunge's (φ₁, Φ, φ₂) in degrees. A fit's own angles turn it into
    /// that fit's axes.
    pub fn rotate(self, degrees: [f64; 3]) -> Self {
        self.turn(&degrees.map(written).join(","))
    }

    /// The same by any turn that the command's `--rotate` takes.
    ///
    /// ```
    /// use nearcube::Options;
    ///
    /// let options = Options::default().turn("45 about 0,0,1").keep_axes();
    /// let answer = nearcube::fit("C11 = 168, C12 = 121, C44 = 75", &options)?;
    /// assert_eq!(answer.normal_form().map(f64::round), [202.0, 104.0, 58.0]);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn turn(mut self, turn: &str) -> Self {
        self.framing.turn = turn.into();
        self
    }

    /// Holds the axis of a hexagonal, tetragonal, trigonal or monoclinic fit. A survey then leaves
    /// out the cubic and the orthotropic class.
    pub fn axis(mut self, direction: [f64; 3]) -> Self {
        self.framing.axis = direction.map(written).join(",");
        self
    }

    /// Fits in the frame of the input, with no rotation.
    pub fn keep_axes(mut self) -> Self {
        self.framing.keeps_axes = true;
        self
    }

    /// For each axis of the normal form, the usual one that it is to be, from 1, and negative to
    /// reverse it. `[3, 1, 2]` puts a chief axis first.
    pub fn relabel(mut self, [first, second, third]: [i8; 3]) -> Self {
        self.framing.labels = format!("{first},{second},{third}");
        self
    }

    /// Adds the [`Comparison`](crate::Comparison) with a second stiffness to the answer, its texts
    /// and its certificate.
    pub fn compare(self, second: impl Into<Tensor>) -> Self {
        Self {
            second: Some(second.into()),
            ..self
        }
    }
}

impl Sigma {
    /// That of one entry.
    pub(super) fn written(&self, i: usize, j: usize) -> String {
        match self {
            Self::All(sigma) => written(*sigma),
            Self::Percent(share) => written(*share) + "%",
            Self::PercentOfLargest(share) => written(*share) + "%" + OF_LARGEST,
            Self::Each(sigmas) => written(sigmas[i][j].max(sigmas[j][i])),
        }
    }
}
