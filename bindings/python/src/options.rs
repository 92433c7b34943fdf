//! The keywords that every function takes.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

pub struct Options<'py> {
    /// The tensor's axes come before the points'.
    pub tensor_first: bool,
    /// A bad point is an exception.
    pub raises: bool,
    pub out: Bound<'py, PyAny>,
    pub threads: usize,
}

impl<'py> FromPyObject<'_, 'py> for Options<'py> {
    type Error = PyErr;

    /// From the tuple `(axes, errors, out, threads)`.
    fn extract(tuple: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (axes, errors, out, threads): (Bound<_>, Bound<_>, Bound<_>, Bound<_>) =
            tuple.extract()?;
        let pair = axes.extract::<(isize, isize)>().ok();
        let tensor_first = match pair.or_else(|| axes.extract::<[isize; 2]>().ok().map(Into::into))
        {
            Some((-2, -1)) => false,
            Some((0, 1)) => true,
            _ => return Err(unfit("axes", "(-2, -1) or (0, 1)", &axes)),
        };
        Ok(Self {
            tensor_first,
            raises: choose("errors", &errors, &[("raise", true), ("nan", false)])?,
            out,
            threads: threads
                .extract()
                .map_err(|_| unfit("threads", "a whole number, 0 or more", &threads))?,
        })
    }
}

impl Options<'_> {
    /// An array's shape or strides, as those of its points and those of its tensor.
    pub fn split<'a, T>(&self, axes: &'a [T], rank: usize) -> (&'a [T], &'a [T]) {
        match self.tensor_first {
            true => (&axes[rank..], &axes[..rank]),
            false => axes.split_at(axes.len() - rank),
        }
    }

    /// The reverse of [`split`](Self::split).
    pub fn join<T: Clone>(&self, points: &[T], tensor: &[T]) -> Vec<T> {
        if self.tensor_first { [tensor, points].concat() } else { [points, tensor].concat() }
    }
}

/// What a keyword's text stands for.
pub fn choose<T: Copy>(name: &str, given: &Bound<PyAny>, choices: &[(&str, T)]) -> PyResult<T> {
    let text = given.cast::<PyString>().ok().and_then(|text| text.to_cow().ok());
    let choice = choices.iter().find(|(word, _)| text.as_deref() == Some(word));
    choice.map(|&(_, value)| value).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|(word, _)| format!("'{word}'")).collect();
        unfit(name, &words.join(" or "), given)
    })
}

fn unfit(name: &str, expected: &str, given: &Bound<PyAny>) -> PyErr {
    PyValueError::new_err(format!("{name} must be {expected}, not {given:?}"))
}
