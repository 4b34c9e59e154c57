//! The public interface. It is small because every release must keep it.

mod answer;
mod error;
mod export;
mod figures;
mod filling;
mod options;
mod properties;
mod reading;
mod survey;
mod symmetry;

pub use answer::{Answer, Kind};
pub use error::{Error, ErrorKind};
pub use export::{Export, export};
pub use figures::{Comparison, Fit, Fitted, Sheet, Uncertainty};
pub use options::{Matrix, Options, Sigma, Tensor};
pub use properties::{Along, Extreme, Properties};
pub use survey::Survey;
pub use symmetry::Symmetry;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use symmetry::{choose_class, surveyed};

/// The nearest tensor of a class, by the exact route.
///
/// ```
/// use nearcube::{Class, Options, Sigma};
///
/// let mut olivine = [[0.0; 6]; 6];
/// olivine[0][..3].copy_from_slice(&[320.5, 68.1, 71.6]);
/// olivine[1][..3].copy_from_slice(&[68.1, 196.5, 76.8]);
/// olivine[2][..3].copy_from_slice(&[71.6, 76.8, 233.5]);
/// (olivine[3][3], olivine[4][4], olivine[5][5]) = (64.0, 77.0, 78.7);
///
/// let options = Options::default().class(Class::Hexagonal).sigma(Sigma::Percent(1.0));
/// let fit = nearcube::fit(olivine, &options)?.best();
/// assert_eq!(fit.rotation[2][0].abs(), 1.0, "the axis is the stiffest direction");
/// assert!(fit.uncertainty.is_some_and(|known| known.p_value < Some(0.05)));
/// # Ok::<(), nearcube::Error>(())
/// ```
///
/// # Errors
/// If a tensor or an option is refused.
pub fn fit(hooke: impl Into<Tensor>, options: &Options) -> Result<Answer, Error> {
    let (form, notices) = options.form(&hooke.into())?;
    options.check_digits()?;
    let mut answer = if options.is_auto {
        Answer::of_its_symmetry(form.clone(), options.digits, notices)
    } else {
        Answer::of(&form, options.digits, notices)
    }?;
    if options.has_properties {
        answer.add_properties(&form);
    }
    Ok(answer)
}

/// Every class at once, with certified bounds and no Gröbner stage. The options' class, digits,
/// labels, properties and second tensor are not used.
///
/// ```
/// use nearcube::{Class, Options};
///
/// let survey = nearcube::survey("C11 = 168, C12 = 121, C44 = 75", &Options::default())?;
/// assert_eq!(survey.input_class, Some(Class::Cubic));
/// assert!(survey.get(Class::Hexagonal).is_some_and(|fit| fit.distance_at_least > 0.0));
/// # Ok::<(), nearcube::Error>(())
/// ```
///
/// # Errors
/// As [`fit`].
pub fn survey(hooke: impl Into<Tensor>, options: &Options) -> Result<Survey, Error> {
    let (form, notices) = options.form(&hooke.into())?;
    Survey::of(&form, notices)
}

/// The nearest cubic tensor to the stiffness in `hooke`, with `digits` correct digits (1 to 100) in
/// its text.
///
/// ```
/// let answer = nearcube::nearest("C11 = 168, C12 = 121, C44 = 75", 6)?;
/// assert_eq!(answer.distance(), 0.0);
/// assert_eq!(answer.normal_form(), [168.0, 121.0, 75.0]);
/// # Ok::<(), nearcube::Error>(())
/// ```
///
/// # Errors
/// If the text holds no stiffness that can be read without a guess, or `digits` is out of range.
pub fn nearest(hooke: &str, digits: usize) -> Result<Answer, Error> {
    fit(hooke, &Options::default().digits(digits))
}

/// The nearest Hooke and Hill pair with one set of cubic axes, in the norm √(‖E‖² + `weight`·‖F‖²).
/// The weight is text, a decimal or a fraction, so that it is exact.
///
/// # Errors
/// As [`nearest`], or if the weight is not a positive number.
pub fn nearest_pair(hooke: &str, hill: &str, weight: &str, digits: usize) -> Result<Answer, Error> {
    fit(
        hooke,
        &Options {
            weight: weight.into(),
            ..Options::default().hill(hill).digits(digits)
        },
    )
}
