//! Case files of a two-hinged centring truss.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::cells::{denoised, numbers, table};
use super::input;
use super::reader::Reader;
use crate::arch::bridge::{Centring, Chord};
use crate::case::plausibility::{self, Material};
use crate::case::settings::Settings;
use crate::case::{Report, Source, Units};
use crate::error::Result;
use crate::language::Phrase;
use crate::limits::Limit;
use crate::table::Cell;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<IgnoredAny>,
    #[serde(rename = "kind")]
    _kind: IgnoredAny,
    title: Option<String>,
    #[serde(default)]
    units: Units,
    span: f64,
    chords: Vec<WrittenChord>,
    joints: Vec<Joint>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenChord {
    name: String,
    x: f64,
    length: f64,
    pole: [f64; 2],
    lever: f64,
    area: f64,
}

/// A joint of the upper chord, with its loads.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Joint {
    pub(crate) x: f64,
    pub(crate) y: f64,
    #[serde(default)]
    force: f64,
    #[serde(default)]
    pub(crate) longitudinal: f64,
}

/// A checked case.
pub(crate) struct Truss {
    pub(super) title: String,
    units: Units,
    pub(crate) centring: Centring,
    pub(crate) names: Vec<String>,
    pub(crate) joints: Vec<Joint>,
    settings: Settings,
    pub(super) warnings: Vec<Phrase>,
}

impl Truss {
    pub(crate) fn read(source: &Source) -> Result<Self> {
        let file: File = source.parse()?;
        let reader = Reader::new(source, file.units)?;
        let span = reader.size("span", file.span)?;
        Limit::Points.check((file.chords.len() as u64).saturating_mul(file.joints.len() as u64))?;
        let chord = |(index, chord): (usize, &WrittenChord)| {
            let key = |field: &str| format!("chords.{index}.{field}");
            Ok(Chord {
                x: reader.on_span(&key("x"), chord.x, span)?,
                length: reader.size(&key("length"), chord.length)?,
                pole: [reader.signed(&key("pole"), chord.pole[0])?, reader.size(&key("pole"), chord.pole[1])?],
                lever: reader.size(&key("lever"), chord.lever)?,
                area: reader.size(&key("area"), chord.area)?,
            })
        };
        let chords: Vec<Chord> = file.chords.iter().enumerate().map(chord).collect::<Result<_>>()?;
        if chords.is_empty() {
            return Err(source.refuse("chords", "is empty").remedy("list the members of both chords"));
        }
        reader.rising("joints", &file.joints.iter().map(|joint| joint.x).collect::<Vec<_>>())?;
        for (index, joint) in file.joints.iter().enumerate() {
            reader.on_span(&format!("joints.{index}.x"), joint.x, span)?;
            for (field, value) in [("y", joint.y), ("force", joint.force), ("longitudinal", joint.longitudinal)] {
                reader.signed(&format!("joints.{index}.{field}"), value)?;
            }
        }
        Ok(Self {
            title: file.title.unwrap_or_else(|| "Centring truss".to_owned()),
            units: file.units,
            centring: Centring { span, chords },
            names: file.chords.into_iter().map(|chord| chord.name).collect(),
            joints: file.joints,
            warnings: plausibility::of_input(&reader.settings, Material::ConcreteOrMasonry, file.units),
            settings: reader.settings,
        })
    }

    /// The thrust at the left hinge under a downward and under a leftward unit load at `joint`.
    pub(crate) fn ordinates(&self, joint: &Joint) -> [f64; 2] {
        [self.centring.thrust(joint.x), 1.0 - self.centring.right_share([joint.x, joint.y])]
    }

    pub(super) fn report(&self) -> Report {
        let title =
            "Thrust at the left hinge under a downward and a leftward unit load, and the right hinge's share of that";
        let mut lines =
            table("thrust", title, &[(&["x", "y"], "m"), (&["H_vertical", "H_longitudinal", "right_share"], "")]);
        let (mut left, mut right, mut thrust, mut push) = (0.0, 0.0, 0.0, 0.0);
        for joint in &self.joints {
            let [vertical, longitudinal] = self.ordinates(joint);
            lines.push(numbers([joint.x, joint.y, vertical, longitudinal, 1.0 - longitudinal]));
            let on_right = (joint.force * joint.x - joint.longitudinal * joint.y) / self.centring.span;
            (left, right) = (left + joint.force - on_right, right + on_right);
            (thrust, push) =
                (thrust + joint.force * vertical + joint.longitudinal * longitudinal, push + joint.longitudinal);
        }
        let mut reactions = table(
            "reactions",
            "Forces at the left (A, H1) and right hinge",
            &[(&["A", "H1", "B", "H2"], self.units.force())],
        );
        reactions.push(numbers(denoised([left, thrust, right, thrust - push])));

        let names = ["weight", "xi_weight", "eta_weight"];
        let mut weights = table(
            "chords",
            "Elastic weights η·s/(F·m²), and their products with ξ and η",
            &[(&["chord"], ""), (&names, "")],
        );
        for (name, chord) in self.names.iter().zip(&self.centring.chords) {
            weights.push(
                [Cell::text(name)]
                    .into_iter()
                    .chain(numbers([1.0, chord.pole[0], chord.pole[1]].map(|arm| arm * chord.weight()))),
            );
        }
        let tables = vec![lines, reactions, weights, input::table(&self.settings, self.units)];
        Report { title: self.title.clone(), tables, ..Report::default() }.with_warnings(&self.warnings)
    }
}
