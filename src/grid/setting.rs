//! What a user gives for a parameter: `a=1.25`, `a=0,0.5,1`, `a=0:2:0.1` or the span `a=0:2`.

use super::Values;
use super::number::{exact, nearest_double};
use crate::catalogue;
use crate::error::{Error, Result, excerpt};
use crate::numeric::digits::shortest;

/// A parameter's name and what was given for it.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub(crate) name: String,
    pub(crate) choice: Choice,
    /// What follows the `=`.
    pub(crate) text: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Choice {
    Values(Values),
    /// `start:stop`, which leaves the step to the program. The two differ.
    Span(f64, f64),
}

impl Setting {
    /// Reads `name=text`.
    pub(crate) fn parse(argument: &str) -> Result<Self> {
        let (name, text) = split(argument)?;
        Self::new(name, text)
    }

    /// Reads `name=value` where only one value can be meant, so that a comma is a decimal comma.
    pub(crate) fn parse_single(argument: &str) -> Result<(String, f64)> {
        let (name, text) = split(argument)?;
        Ok((name.to_owned(), Self::one_value(name, text)?.extent().0))
    }

    /// Reads the `text` for `name` where only one value can be meant, so that a comma is a decimal comma.
    pub(crate) fn one_value(name: &str, text: &str) -> Result<Self> {
        if text.contains([':', ';']) || text.matches(',').count() > 1 || (text.contains(',') && text.contains('.')) {
            return Err(Error::input(format!("`{}={}` gives several values", excerpt(name), excerpt(text)))
                .remedy("give one, or use `tafeln table`"));
        }
        Self::of_values(name, [Self::number(name, text)?])
    }

    /// A setting of these numbers. There must be at least one, and all must be finite.
    pub(crate) fn of_values(name: &str, values: impl IntoIterator<Item = f64>) -> Result<Self> {
        let values: Vec<f64> = values.into_iter().collect();
        if values.is_empty() || !values.iter().all(|value| value.is_finite()) {
            return Err(Error::input(format!("`{}` needs finite values", excerpt(name))).remedy("give one or more"));
        }
        let text = values.iter().map(|&value| shortest(value)).collect::<Vec<_>>().join(";");
        Ok(Self { name: name.to_owned(), choice: Choice::Values(values.into_iter().collect()), text })
    }

    /// A setting of a start, a stop and perhaps a step. Each is taken as its shortest decimal, so that steps of 0.1
    /// are exact.
    pub(crate) fn of_range(name: &str, parts: &[f64]) -> Result<Self> {
        Self::new(name, &parts.iter().map(|&part| shortest(part)).collect::<Vec<_>>().join(":"))
    }

    /// One value for the parameter `name`.
    pub(crate) fn number(name: &str, text: &str) -> Result<f64> {
        exact(text, takes_angles(name)).map(|value| nearest_double(&value)).map_err(|error| error.about(excerpt(name)))
    }

    /// Reads the `text` for `name`. Items are parted by `;`, or by `,` in a text with no `;` and no range.
    pub(crate) fn new(name: &str, text: &str) -> Result<Self> {
        let choice = choice(text, takes_angles(name))
            .map_err(|error| error.about(format!("{}={}", excerpt(name), excerpt(text))))?;
        Ok(Self { name: name.to_owned(), choice, text: text.to_owned() })
    }

    pub(crate) fn names(settings: &[Self]) -> Vec<&str> {
        settings.iter().map(|setting| setting.name.as_str()).collect()
    }

    /// The places among `settings` of those with a span or several values.
    pub(crate) fn varying(settings: &[Self]) -> Vec<usize> {
        (0..settings.len()).filter(|&place| settings[place].single().is_none()).collect()
    }

    /// The values; a span has none.
    pub(crate) fn values(&self) -> Result<&Values> {
        match &self.choice {
            Choice::Values(values) => Ok(values),
            Choice::Span(..) => {
                Err(Error::input(format!("{}={} has no step", self.name, self.text)).remedy("write start:stop:step"))
            }
        }
    }

    /// The value, if there is just one.
    pub(crate) fn single(&self) -> Option<f64> {
        self.values().ok().and_then(Values::single)
    }

    /// The least and the greatest value.
    pub(crate) fn extent(&self) -> (f64, f64) {
        match self.choice {
            Choice::Values(ref values) => values.extent(),
            Choice::Span(start, stop) => (start.min(stop), start.max(stop)),
        }
    }

    /// A remark on `22,5`, which is read as two values but may be meant as one, or on `20:40:10,45`,
    /// which is read as one range but may be meant as a range and a value.
    pub(crate) fn decimal_comma_note(&self) -> Option<String> {
        let (whole, fraction) = self.text.split_once(',')?;
        if let [_, stop, step] = whole.split(':').collect::<Vec<_>>()[..] {
            let misses_stop =
                self.values().ok().map(|values| values.get(values.len() - 1)) != Self::number(&self.name, stop).ok();
            let remark =
                format!("the step of {} is read as {step}.{fraction}; a further value follows a `;`", self.name);
            return (misses_stop && !fraction.contains(';')).then_some(remark);
        }
        let (first, second): (u64, u64) = (whole.parse().ok()?, fraction.parse().ok()?);
        // A rising pair of equal length, such as 20,30, is an ordinary list.
        let is_ordinary = first < second && whole.len() == fraction.len() && whole.len() > 1;
        let name = &self.name;
        (!is_ordinary).then(|| {
            format!(
                "{name}={} is read as the two values {first} and {second}; for one, write {name}={whole}.{fraction}",
                self.text
            )
        })
    }
}

pub(super) fn split(argument: &str) -> Result<(&str, &str)> {
    let parts = argument.split_once('=').map(|(name, text)| (name.trim(), text.trim()));
    parts.filter(|(name, text)| !name.is_empty() && !text.is_empty()).ok_or_else(|| {
        Error::input(format!("`{}` is not of the form name=value", excerpt(argument)))
            .remedy("write it like phi_k=30, with no spaces")
    })
}

/// An unknown name is let through here: binding it to a formula gives the better message.
pub(crate) fn takes_angles(name: &str) -> bool {
    let is_flag = name.starts_with("--");
    catalogue::parameter(name).map_or(!is_flag, |parameter| parameter.is_angle())
}

fn choice(text: &str, is_angle: bool) -> Result<Choice> {
    let separator = if text.contains([';', ':']) { ';' } else { ',' };
    let mut values = Values::default();
    for item in text.strip_suffix(';').unwrap_or(text).split(separator) {
        let parts: Vec<&str> = item.split(':').collect();
        if parts.len() > 3 || (parts.len() > 1 && item.contains(',') && item.contains('.')) {
            return Err(
                Error::input("this is not a range").remedy("write start:stop:step, and part several ranges by `;`")
            );
        }
        match parts.iter().map(|part| exact(part, is_angle)).collect::<Result<Vec<_>>>()?.as_slice() {
            [value] => values.push(nearest_double(value)),
            [start, stop, step] => values.push_range(start, stop, step)?,
            [start, stop] if item == text => {
                let (start, stop) = (nearest_double(start), nearest_double(stop));
                if start == stop {
                    return Err(Error::input("the range is empty").remedy("give a stop that differs from the start"));
                }
                return Ok(Choice::Span(start, stop));
            }
            _ => return Err(Error::input(format!("`{}` has no step", excerpt(item))).remedy("write start:stop:step")),
        }
    }
    Ok(Choice::Values(values))
}
