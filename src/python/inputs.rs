//! The arguments of a call, copied out of Python so that other threads can work on them.

use elasticity::symmetry::Class;
use elasticity::tensor::matrix;
use numpy::PyReadonlyArray3;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use reader::form::BALANCED;
use reader::framing::Framing;
use reader::read::Choice;

use crate::{Matrix, Metric, Options, Sigma, Tensor};

/// One matrix for all the tensors of a stack, or one for each.
struct Matrices(Vec<Matrix>);

impl Matrices {
    fn get(&self, index: usize) -> Matrix {
        self.0[index % self.0.len()]
    }
}

impl<'py> FromPyObject<'_, 'py> for Matrices {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArray3<'py, f64> = object.extract()?;
        let stack = array.as_array();
        if stack.shape()[1..] != [6, 6] {
            return Err(PyValueError::new_err("A stack is N×6×6."));
        }
        Ok(Self(
            stack
                .outer_iter()
                .map(|one| matrix(|i, j| one[[i, j]]))
                .collect(),
        ))
    }
}

#[derive(FromPyObject)]
enum Tensors {
    Matrices(Matrices),
    /// One for all the tensors of a stack, or one for each.
    Texts(Vec<String>),
}

impl Tensors {
    fn get(&self, index: usize) -> Tensor {
        match self {
            Self::Texts(texts) => texts[index % texts.len()].as_str().into(),
            Self::Matrices(matrices) => matrices.get(index).into(),
        }
    }
}

#[derive(FromPyObject)]
enum Sigmas {
    Each(Matrices),
    /// With what follows it: nothing, `%`, or `% of max`.
    All(f64, String),
}

impl Sigmas {
    fn get(&self, index: usize) -> Sigma {
        match self {
            Self::Each(matrices) => Sigma::Each(matrices.get(index).into()),
            Self::All(sigma, sign) if sign.is_empty() => Sigma::All(*sigma),
            Self::All(share, sign) if sign == "%" => Sigma::Percent(*share),
            Self::All(share, _) => Sigma::PercentOfLargest(*share),
        }
    }
}

/// One of a fixed list, by its name.
#[derive(Clone, Copy)]
struct Named<T>(T);

impl<'py, T: Choice> FromPyObject<'_, 'py> for Named<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let name = object.extract::<String>()?;
        T::named(&name)
            .map(Self)
            .ok_or_else(|| PyValueError::new_err(format!("{name:?} is not known.")))
    }
}

/// The attributes of `nearcube._inputs.Inputs`.
#[derive(FromPyObject)]
#[expect(clippy::struct_excessive_bools, reason = "each is an argument")]
pub struct Inputs {
    hooke: Tensors,
    pub is_stack: bool,
    hill: Option<Tensors>,
    weight: String,
    sigma: Option<Sigmas>,
    hill_sigma: Option<Sigmas>,
    /// `None` if it is to be chosen.
    symmetry_class: Option<Named<Class>>,
    tolerance: Option<String>,
    digits: usize,
    properties: bool,
    density: Option<String>,
    along: Option<String>,
    metric: Named<Metric>,
    covariance: Option<String>,
    rotate: String,
    axis: String,
    keep_axes: bool,
    relabel: String,
    compare: Option<Tensors>,
    pub pictures: Vec<String>,
    /// The name and the value of each reading flag.
    reading: Vec<(String, String)>,
    pub keep_going: bool,
}

impl Inputs {
    pub fn len(&self) -> usize {
        match &self.hooke {
            Tensors::Texts(texts) => texts.len(),
            Tensors::Matrices(matrices) => matrices.0.len(),
        }
    }

    /// Whether a survey has this class.
    pub fn admits(&self, class: Class) -> bool {
        let framing = Framing {
            axis: self.axis.clone(),
            ..Framing::default()
        };
        (!self.is_pair() || class.fits_pairs()) && framing.hold().unwrap_or_default().suits(class)
    }

    pub fn is_pair(&self) -> bool {
        self.hill.is_some()
    }

    /// Whether an option may suit some tensors and not others, as a σ or the log metric does.
    pub fn has_options_by_tensor(&self) -> bool {
        self.sigma.is_some()
            || self.hill_sigma.is_some()
            || self.covariance.is_some()
            || self.metric.0 != Metric::Stiffness
            || self.weight.eq_ignore_ascii_case(BALANCED)
    }

    pub fn get(&self, index: usize) -> (Tensor, Options) {
        let mut options = Options {
            class: self.symmetry_class.map(|named| named.0).unwrap_or_default(),
            is_auto: self.symmetry_class.is_none(),
            tolerance: self.tolerance.clone().unwrap_or_default(),
            hill: self.hill.as_ref().map(|hill| hill.get(index)),
            weight: self.weight.clone(),
            sigmas: [&self.sigma, &self.hill_sigma]
                .map(|sigmas| sigmas.as_ref().map(|sigmas| sigmas.get(index))),
            digits: self.digits,
            has_properties: self.properties,
            density: self.density.clone(),
            along: self.along.clone().unwrap_or_default(),
            metric: self.metric.0,
            covariance: self.covariance.clone(),
            framing: Framing {
                turn: self.rotate.clone(),
                axis: self.axis.clone(),
                keeps_axes: self.keep_axes,
                labels: self.relabel.clone(),
            },
            second: self.compare.as_ref().map(|second| second.get(index)),
            ..Options::default()
        };
        for (flag, value) in &self.reading {
            options = options.reading(flag, value);
        }
        (self.hooke.get(index), options)
    }
}
