//! Finds the arch that a sheet is about, from what its formulas hand to the catalogue's functions.

use std::sync::Arc;

use super::Sheet;
use crate::arch::Curve;
use crate::arch::bridge::{Height, LoadDirection, PowerLaw, Shape};
use crate::arch::ring::plain::{Distribution, RingDirection};
use crate::arch::ring::{Law, Line};
use crate::catalogue::{self, distinct};
use crate::draw::KeySketch;
use crate::formula::{Arguments, Formula};
use crate::grid::Setting;
use crate::numeric::Angle;
use crate::numeric::elliptic::Modulus;
use crate::sketch::{Body, BridgeLoad, BridgeSketch, DamSketch, JointSketch, RingLoad, RingSketch, Sketch};

/// The shares of each range that are tried in turn, until they give an arch.
const SHARES: [f64; 5] = [0.5, 0.25, 0.75, 0.05, 0.95];
/// A sheet has up to this many ranges that are tried one against the other.
const MOST_RANGES: usize = 3;

/// The share of its range at which a load that travels over the whole span is drawn.
const OFF_CROWN: f64 = 0.3;

/// What is drawn where a function does not depend on it: the thickness of a ring per half span, and d/l and f/l.
const PLAIN_THICKNESS: f64 = 0.14;
const PLAIN_DEPTH: f64 = 0.03;
const PLAIN_RISE: f64 = 0.25;

/// The arch at the sheet's fixed values and the middle of its ranges, or as near to that as there is one.
pub(super) fn key_sketch(sheet: &Sheet) -> Option<Arc<dyn KeySketch>> {
    Some(Arc::new(arch_of(sheet)?))
}

pub(crate) fn arch_of(sheet: &Sheet) -> Option<Sketch> {
    let settings = sheet.with_usual_ranges(None).unwrap_or_else(|_| sheet.settings.clone());
    let (names, varying) = (Setting::names(&settings), Setting::varying(&settings));
    for trial in trials(varying.len().min(MOST_RANGES)) {
        let mut shares = vec![0.5; settings.len()];
        for (&place, index) in varying.iter().zip(trial) {
            shares[place] = SHARES[index];
        }
        let values =
            settings.iter().zip(shares).map(|(setting, share)| value_at(&setting.name, setting.extent(), share));
        let calls = calls_at(sheet, &names, &values.collect::<Vec<_>>());
        let dam = calls.iter().find_map(dam);
        let sketch = dam.or_else(|| ring(&calls)).or_else(|| bridge(&calls)).or_else(|| calls.iter().find_map(joint));
        if sketch.is_some() {
            return sketch;
        }
    }
    None
}

/// Every way to choose one of the [`SHARES`], by its index, for each of so many `ranges`. Those nearest the middle come
/// first.
fn trials(ranges: usize) -> Vec<Vec<usize>> {
    let mut trials: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in 0..ranges {
        trials =
            trials.iter().flat_map(|trial| (0..SHARES.len()).map(move |next| [trial, &[next][..]].concat())).collect();
    }
    // After the middle, the shares come in pairs that are equally far from it.
    trials.sort_by_key(|trial| trial.iter().map(|index| index.div_ceil(2)).sum::<usize>());
    trials
}

/// What the sheet's formulas ask of the catalogue at `point`. If they ask nothing, the point stands for a call.
fn calls_at<'a>(sheet: &Sheet, names: &[&'a str], point: &[f64]) -> Vec<FunctionUse<'a>> {
    // A name such as `phi_k` can mean nothing else, but `a` or `n` is the user's own.
    let values = names.iter().copied().zip(point.iter().copied()).filter(|(name, _)| name.contains('_')).collect();
    let own = FunctionUse { name: "", values };
    let completed = |Arguments { function, values }| {
        let mut call = FunctionUse { name: function.name(), values };
        if names.is_empty() {
            call.take_usual_values();
        }
        let mut call = call.sized();
        // The formula may use the thickness itself, beside a function that needs none.
        call.values.extend(own.thickness().filter(|_| call.thickness().is_none()).map(|d| ("d_over_r", d)));
        call
    };
    let calling = sheet.formulas.iter().filter(|formula| !formula.functions().is_empty());
    let calls: Vec<FunctionUse> =
        calling.flat_map(|formula| formula.arguments_at(names, point)).map(completed).collect();
    if calls.is_empty() { vec![own] } else { calls }
}

/// The value at a share of a range. A thickness that spans decades takes that share of its logarithm.
fn value_at(name: &str, (low, high): (f64, f64), share: f64) -> f64 {
    if name.starts_with("d_over_") && low > 0.0 && high > 10.0 * low {
        low * libm::pow(high / low, share)
    } else if name == "position" && share == 0.5 && low < high && low + high == 1.0 {
        // At the crown, a load would hide the dimension of the rise, and a horizontal one would merge with the arch.
        low + (high - low) * OFF_CROWN
    } else {
        low + (high - low) * share
    }
}

/// A function's name and its arguments.
struct FunctionUse<'a> {
    name: &'a str,
    values: Vec<(&'a str, f64)>,
}

impl FunctionUse<'_> {
    /// Puts the middle of its usual range for each missing value. A blank form gives none.
    fn take_usual_values(&mut self) {
        for (name, value) in self.values.iter_mut().filter(|(_, value)| value.is_nan()) {
            *value = catalogue::parameter(name).map_or(f64::NAN, |parameter| value_at(name, parameter.usual, 0.5));
        }
    }

    /// The call with the thickness, and any angle or taper, that a function for sizing finds itself.
    fn sized(mut self) -> Self {
        let Some((head, _)) = self.name.rsplit_once('.').filter(|_| self.get("p_over_sigma").is_some()) else {
            return self;
        };
        let given = self.values.clone();
        let found = |result: &str| {
            let name = catalogue::function(&format!("{head}.{result}"))?.name();
            Some(name.parse::<Formula>().and_then(|formula| formula.eval(&given)).unwrap_or(f64::NAN))
        };
        let thickness = found("thickness").unwrap_or(f64::NAN);
        self.values.extend(["phi_k", "ds_over_dk"].into_iter().filter_map(|name| Some((name, found(name)?))));
        let chord = self.ring_axis().map_or(f64::NAN, |(_, half_span)| 2.0 * half_span);
        self.values.push(("d_over_r", thickness * chord));
        self
    }

    fn get(&self, parameter: &str) -> Option<f64> {
        self.values.iter().find(|(name, _)| *name == parameter).map(|&(_, value)| value)
    }

    /// Whether `word` is a part of the name: `circle.radial_triangle.D1` has `radial`.
    fn has(&self, word: &str) -> bool {
        self.name.split(['.', '_']).any(|part| part == word)
    }

    /// Whether `load` is a part of the name before the result, which is where the load is named.
    fn is_under(&self, load: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(head, _)| head.split(['.', '_']).any(|part| part == load))
    }

    /// The t of the section whose result it gives, on the left half.
    fn section(&self) -> Option<f64> {
        let named = [("crown", 0.0), ("deflection", 0.0), ("quarter", 0.5), ("springing", 1.0)];
        let named = named.into_iter().rfind(|(word, _)| self.has(word)).map(|(_, share)| share);
        self.get("section").or(named).filter(|share| (0.0..=1.0).contains(share)).map(|share| -share)
    }

    /// d_S/d_K, if it is a parameter.
    fn taper(&self) -> Option<f64> {
        let of_factor = self.get("a").zip(self.get("phi_k")).map(|(a, phi_k)| {
            let degrees = a * phi_k;
            if degrees < 90.0 { Angle::from_degrees(degrees).cos() } else { 0.0 }
        });
        self.get("ds_over_dk").or(of_factor)
    }

    fn thickness(&self) -> Option<f64> {
        self.get("d_over_r").or(self.get("d_over_b"))
    }

    /// a/b, if the axis is an ellipse.
    fn axis_ratio(&self) -> Option<f64> {
        let modulus = (self.get("alpha").map(Angle::from_degrees).map(Modulus::from_angle))
            .or(self.get("eps").map(Modulus::from_eccentricity))
            .or(self.get("m").map(Modulus::from_parameter));
        self.get("a_over_b").or(modulus.map(Modulus::axis_ratio))
    }

    /// Half of a ring's axis, and its half span.
    fn ring_axis(&self) -> Option<(Curve, f64)> {
        let angle = |name| self.get(name).filter(|&degrees| degrees > 0.0 && degrees <= 90.0).map(Angle::from_degrees);
        let Some(a) = self.axis_ratio() else {
            return angle("phi_k").map(|half_angle| (Curve::circle(1.0, half_angle), half_angle.sin()));
        };
        // tan ϑ = (a/b) tan φ follows from eq. 110.
        let of_slope = |slope: Angle| Angle::from_radians(libm::atan2(a * slope.sin(), slope.cos()));
        let end = angle("theta_k").or(angle("phi_k").map(of_slope))?;
        Some((Curve::Ellipse { a, b: 1.0, end }, a * end.sin()))
    }

    /// How much there is to draw of its ring. An ellipse counts most, then a taper, and then a thickness.
    fn ring_detail(&self) -> (bool, bool, bool) {
        (self.axis_ratio().is_some(), self.taper().is_some_and(|ratio| ratio != 1.0), self.thickness().is_some())
    }

    fn ring_load(&self) -> Option<RingLoad> {
        if self.get("p_over_sigma").is_some() {
            return Some(RingLoad::Water);
        }
        let whole = [("water", RingLoad::Water), ("heat", RingLoad::Heat), ("gradient", RingLoad::Gradient)];
        if let Some((_, load)) = whole.into_iter().find(|(word, _)| self.is_under(word)) {
            return Some(load);
        }
        let bearings = [
            ("radial", RingDirection::Radial),
            ("tangential", RingDirection::Tangential),
            ("twisting", RingDirection::Twisting),
        ];
        let named = bearings.into_iter().find(|(word, _)| self.is_under(word)).map(|(_, bearing)| bearing);
        // Rolin's coefficients are for water, and do not say so in their names.
        let bearing = named.or(self.get("load_start").map(|_| RingDirection::Radial))?;
        let spreads = [("triangle", Distribution::Triangle), ("point", Distribution::Point)];
        let spread = spreads
            .into_iter()
            .find(|(word, _)| self.is_under(word))
            .map_or(Distribution::Uniform, |(_, spread)| spread);
        let from = self.get("load_start").or(self.get("load_at")).unwrap_or(0.0);
        // A load term is that of a half ring, and needs no rock.
        let is_mirrored = self.get("mu").is_some();
        (0.0..=1.0).contains(&from).then_some(RingLoad::Half { direction: bearing, spread, from, is_mirrored })
    }

    fn bridge_load(&self) -> Option<BridgeLoad> {
        let Some(position) = self.get("position").filter(|position| (0.0..=1.0).contains(position)) else {
            let loads = [
                ("full", BridgeLoad::Line { from: 0.0 }),
                ("half", BridgeLoad::Line { from: 0.5 }),
                ("heat", BridgeLoad::Heat),
            ];
            return loads.into_iter().find(|(word, _)| self.is_under(word)).map(|(_, load)| load);
        };
        let direction = LoadDirection::ALL.into_iter().find(|direction| self.is_under(direction.name()));
        let level =
            self.get("t_over_rise").zip(self.get("rise_over_span")).map(|(share, rise)| Height::Level(share * rise));
        let height = level.unwrap_or(Height::AboveAxis(self.get("arm_over_span").unwrap_or(0.0)));
        Some(BridgeLoad::Force { direction: direction.unwrap_or(LoadDirection::Vertical), height, position })
    }
}

/// Of several rings, as in a comparison with the plain one, the least plain is drawn.
fn ring(calls: &[FunctionUse]) -> Option<Sketch> {
    let rings: Vec<&FunctionUse> =
        calls.iter().filter(|call| call.get("phi_k").or(call.get("theta_k")).is_some()).collect();
    // The order is reversed so that the first of equals wins.
    let main = *rings.iter().rev().max_by_key(|call| call.ring_detail())?;
    let (half, half_span) = main.ring_axis()?;
    let ratio = main.taper().unwrap_or(1.0);
    let crown = main.thickness().unwrap_or(PLAIN_THICKNESS * half_span.min(1.0) * ratio.sqrt());
    let law = match main.name.split('.').next() {
        _ if ratio == 1.0 => Law::Constant,
        Some("mensch") => Law::Mensch,
        Some("rolin") => Law::Rolin,
        Some("two_circles") => Law::TwoCircles { radius: 1.0, line: Line::Centre },
        _ => Law::Perkins,
    };
    let body = Body::new(half, law, [crown, crown / ratio]);
    let mut loads = distinct(rings.iter().filter_map(|call| call.ring_load()));
    // Two sets of arrows would cover each other, and one alone would mislead.
    if loads.iter().filter(|load| load.has_arrows()).count() > 1 {
        loads.clear();
    }
    // From twice the radius on, the air face folds over.
    (body.is_drawable() && ratio <= 1.0 && crown / ratio < 2.0).then(|| {
        Sketch::Ring(RingSketch {
            body,
            names_thickness: main.thickness().or(main.taper()).is_some(),
            names_chord: main.get("p_over_sigma").is_some(),
            elastic_centre: rings.iter().find_map(|call| call.get("cos_alpha")).filter(|cos| (0.0..=1.0).contains(cos)),
            sections: distinct(rings.iter().filter_map(|call| call.section())),
            loads,
        })
    })
}

fn bridge(calls: &[FunctionUse]) -> Option<Sketch> {
    let arches: Vec<&FunctionUse> =
        calls.iter().filter(|call| call.has("parabola") || call.get("rise_over_span").is_some()).collect();
    let main = *arches.iter().rev().max_by_key(|call| call.values.len())?;
    let shape = match main.name.split('.').next() {
        Some("parabola") => Shape::Parabola,
        Some("hawranek") => Shape::Catenary,
        _ => Shape::Circle,
    };
    let rise = Some(main.get("rise_over_span").unwrap_or(PLAIN_RISE)).filter(|&rise| rise > 0.0 && rise <= 0.5)?;
    let depth = Some(main.get("d_over_span").unwrap_or(PLAIN_DEPTH)).filter(|&depth| depth <= 0.5)?;
    let body = Body::new(shape.axis(1.0, [rise; 2])?.right, Law::Constant, [depth; 2]);
    // The reactions are those of the left springing.
    let section = |call: &&FunctionUse| call.section().or((call.has("A") || call.has("H")).then_some(-1.0));
    body.is_drawable().then(|| {
        Sketch::Bridge(BridgeSketch {
            body,
            has_two_moduli: main.get("modulus_ratio").is_some(),
            sections: distinct(arches.iter().filter_map(section)),
            loads: distinct(arches.iter().filter_map(|call| call.bridge_load())),
        })
    })
}

/// Without an eccentricity, the force stands at the edge of the kern.
fn joint(call: &FunctionUse) -> Option<Sketch> {
    let (least, most) = PowerLaw::EXPONENTS;
    let law = PowerLaw { exponent: call.get("n").filter(|n| call.has("ritter") && (least..=most).contains(n))? };
    let eccentricity = call.get("e_over_h").unwrap_or(law.kern());
    (eccentricity >= 0.0 && law.is_compressed(eccentricity)).then_some(Sketch::Joint(JointSketch { law, eccentricity }))
}

fn dam(call: &FunctionUse) -> Option<Sketch> {
    let size = |name| call.get(name).filter(|size| size.is_finite() && *size > 0.0);
    let (chord, thickness) = (size("crest_chord_over_h")?, size("foot_d_over_h")?);
    Some(Sketch::Dam(DamSketch {
        chords: [chord, chord * size("foot_over_crest_chord")?],
        thicknesses: [thickness * size("crest_over_foot_d")?, thickness],
        depth: call.get("depth_over_h").filter(|depth| (0.0..=1.0).contains(depth)),
    }))
}
