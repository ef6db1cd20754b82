//! The point of a worked reading on a sheet.

use indexmap::IndexMap;

use super::Setting;
use crate::error::{Error, Result};
use crate::formula::Variable;
use crate::numeric::digits::shortest;

/// The parameters of a worked reading.
pub(crate) type Mark = IndexMap<String, f64>;

pub(crate) fn mark_of(point: &[(&str, f64)]) -> Mark {
    point.iter().map(|&(name, value)| (name.to_owned(), value)).collect()
}

/// The value of each of `parameters`: the mark's, or the one value of its setting.
pub(crate) fn marked_point(mark: &Mark, parameters: &[Variable], settings: &[Setting]) -> Result<Vec<f64>> {
    if let Some(name) = mark.keys().find(|name| parameters.iter().all(|parameter| parameter.name != **name)) {
        return Err(Error::unknown("parameter", name, parameters.iter().map(|parameter| parameter.name.as_str())));
    }
    let mut point = Vec::new();
    for (parameter, setting) in parameters.iter().zip(settings) {
        point.push(match (mark.get(&parameter.name).copied(), setting.single()) {
            (None, None) => return Err(Error::input(format!("`{parameter}` is missing")).remedy("give it a value")),
            (Some(value), Some(fixed)) if value != fixed => {
                let cause = format!("this sheet is for {parameter}={}", shortest(fixed));
                return Err(Error::input(cause).remedy("leave it out"));
            }
            (_, Some(value)) | (Some(value), None) => value,
        });
    }
    Ok(point)
}
