//! From the file to the arch: axis, section, theory and abutments.

use super::file::{self, File, NumberOr};
use super::reader::{Reader, given, is_size};
use crate::arch::bridge::{Block, Bridge, Knot, Outline, Profile, Section, Shape, Support, Theory};
use crate::arch::{Axis, AxisPoint, Curve, Piece, Side, Vector};
use crate::case::{MILLI, WrittenAngle};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::numeric::Angle;
use crate::table::read::NamedColumns;

impl Reader<'_> {
    pub(super) fn bridge(&mut self, file: &File, segments: Option<usize>) -> Result<Bridge> {
        let unit = Section::solid(Profile::Constant(1.0), Profile::Constant(1.0), 1.0);
        let mut bridge = Bridge::new(self.axis(&file.axis)?, unit, self.theory(&file.theory)?);
        bridge.section = self.section(file, &bridge)?;
        let [left, right] = Side::BOTH.map(|side| self.support(&file.abutment, &bridge, side));
        bridge.supports = [left?, right?];
        let written = file.theory.segments.map(|count| self.count("theory.segments", count)).transpose()?;
        if let Some(count) = segments.or(written) {
            if count < 2 {
                return Err(Error::input(format!("--segments cannot be {count}")).remedy("give 2 or more"));
            }
            // The table of the hand calculation holds every segment.
            Limit::Cells.check((count as u64).saturating_mul(12))?;
            bridge.joints = Some(bridge.equal_arcs(count));
        }
        Ok(bridge)
    }

    fn axis(&self, axis: &file::Axis) -> Result<Axis> {
        let given = given!(axis, span, rise, right_rise, radius, half_angle, right_half_angle, arcs, right_arcs);
        let shape = match axis.shape {
            file::Shape::Basket => {
                self.only("axis", &given, &["arcs", "right_arcs"])?;
                let left = self.basket("axis.arcs", self.source.required("axis.arcs", axis.arcs.as_deref())?)?;
                let right = axis.right_arcs.as_deref().map(|arcs| self.basket("axis.right_arcs", arcs)).transpose()?;
                return Ok(Axis { right: right.unwrap_or_else(|| left.clone()), left });
            }
            file::Shape::Circle if axis.radius.is_some() => {
                self.only("axis", &given, &["radius", "half_angle", "right_half_angle"])?;
                let radius = self.given_size("axis.radius", axis.radius)?;
                let left = self.angle("axis.half_angle", self.source.required("axis.half_angle", axis.half_angle)?)?;
                let right =
                    axis.right_half_angle.map_or(Ok(left), |angle| self.angle("axis.right_half_angle", angle))?;
                return Ok(Axis { left: Curve::circle(radius, left), right: Curve::circle(radius, right) });
            }
            file::Shape::Circle => Shape::Circle,
            file::Shape::Parabola => Shape::Parabola,
            file::Shape::Catenary => Shape::Catenary,
        };
        let span = self.given_size("axis.span", axis.span)?;
        self.only("axis", &given, &["span", "rise", "right_rise"])?;
        let rise = |key: &str, rise: Option<f64>| {
            let rise = self.given_size(key, rise)?;
            self.source.checked(key, rise, (1e-6..=10.0).contains(&(rise / span)), "a rise of 1e-6 to 10 spans")
        };
        let rises = [rise("axis.rise", axis.rise)?, rise("axis.right_rise", axis.right_rise.or(axis.rise))?];
        let higher = if rises[1] > rises[0] { "axis.right_rise" } else { "axis.rise" };
        let overhang = || self.source.refuse(higher, "makes the circle overhang a springing").remedy("lower it");
        shape.axis(span, rises).ok_or_else(overhang)
    }

    fn angle(&self, key: &str, WrittenAngle(angle): WrittenAngle) -> Result<Angle> {
        self.source.checked(key, angle.degrees(), (1e-3..=90.0).contains(&angle.degrees()), "0.001° to 90°")?;
        Ok(angle)
    }

    fn basket(&self, key: &str, arcs: &[file::Arc]) -> Result<Curve> {
        let piece = |(index, arc): (usize, &file::Arc)| {
            let radius = self.size(&format!("{key}.{index}.radius"), arc.radius)?;
            Ok(Piece::arc(radius, self.angle(&format!("{key}.{index}.angle"), arc.angle)?))
        };
        if !(1..=100).contains(&arcs.len()) {
            return Err(self.source.refuse(key, format_args!("has {} arcs", arcs.len())).remedy("give 1 to 100"));
        }
        let pieces = arcs.iter().enumerate().map(piece).collect::<Result<_>>()?;
        let turn: f64 = arcs.iter().map(|arc| arc.angle.0.degrees()).sum();
        if turn > 90.0 + 1e-12 {
            return Err(self.source.refuse(key, format_args!("turn by {turn:.3}°")).remedy("stay within 90°"));
        }
        Ok(Curve::Pieces(pieces))
    }

    fn theory(&self, theory: &file::Theory) -> Result<Theory> {
        Ok(Theory {
            is_curved: theory.bar != Some(file::Bar::Straight),
            shortens: theory.normal_force.unwrap_or(true),
            shear: self.amount("theory.shear_factor", theory.shear_factor.unwrap_or(Theory::GABER.shear))?,
            torsion: theory.torsion.unwrap_or(Theory::GABER.torsion),
        })
    }

    fn section(&mut self, File { section, material, .. }: &File, bridge: &Bridge) -> Result<Section> {
        let stress = (self.units.stress(), self.units.pressure_per_stress());
        let mut profile = |key: &str, written: Option<&file::Profile>, unit| {
            self.profile(key, self.source.required(key, written)?, unit, bridge)
        };
        let depth = profile("section.depth", Some(&section.depth), ("m", 1.0))?;
        let is_rectangle = section.width.is_some() || (section.area.is_none() && section.inertia.is_none());
        let outline = if is_rectangle {
            Outline::Rectangle { width: profile("section.width", section.width.as_ref(), ("m", 1.0))? }
        } else {
            let area = profile("section.area", section.area.as_ref(), ("m²", 1.0))?;
            Outline::Given { area, inertia: profile("section.inertia", section.inertia.as_ref(), ("m⁴", 1.0))? }
        };
        let has_two = material.modulus_extrados.is_some() || material.modulus_intrados.is_some();
        let moduli = if has_two && material.modulus.is_none() {
            [
                profile("material.modulus_extrados", material.modulus_extrados.as_ref(), stress)?,
                profile("material.modulus_intrados", material.modulus_intrados.as_ref(), stress)?,
            ]
        } else {
            let modulus = profile("material.modulus", material.modulus.as_ref(), stress)?;
            self.only("material", &given!(material, modulus_extrados, modulus_intrados), &["modulus"])?;
            [modulus.clone(), modulus]
        };
        if is_rectangle {
            self.only("section", &given!(section, area, inertia), &["width", "depth"])?;
        }
        let section = Section { depth, outline, moduli };
        let fits_curve = |point: &AxisPoint| section.at(point).depth * point.curvature < 2.0;
        self.everywhere("section.depth", "exceeds the diameter of the axis", "make it thinner", bridge, fits_curve)?;
        let fits_depth = |point: &AxisPoint| {
            let slice = section.at(point);
            slice.inertia <= slice.area * slice.depth * slice.depth / 4.0 * (1.0 + 1e-9)
        };
        self.everywhere("section.inertia", "exceeds area·depth²/4", "check all three", bridge, fits_depth)?;
        Ok(section)
    }

    /// Refuses `key` at the first of many places where `holds` fails.
    fn everywhere(
        &self,
        key: &str,
        complaint: &str,
        remedy: &str,
        bridge: &Bridge,
        holds: impl Fn(&AxisPoint) -> bool,
    ) -> Result<()> {
        match (-256..=256).map(|step| bridge.at(f64::from(step) / 256.0)).find(|point| !holds(point)) {
            None => Ok(()),
            Some(point) => {
                let [x, _] = bridge.place(&point);
                Err(self.source.refuse(key, format_args!("{complaint} at x = {x:.3}")).remedy(remedy))
            }
        }
    }

    /// `unit` is the name of the file's unit, and how many of ours it makes.
    fn profile(&mut self, key: &str, written: &file::Profile, unit: (&str, f64), bridge: &Bridge) -> Result<Profile> {
        let law = match written {
            NumberOr::Number(value) => return Ok(Profile::Constant(self.size(key, *value)? * unit.1)),
            NumberOr::Other(law) => law,
        };
        let given = given!(
            law,
            crown,
            springing,
            right_springing,
            power,
            secant_power,
            batter,
            intrados_radius,
            x,
            values,
            file
        );
        let size = |field: &str, value: Option<f64>| self.given_size(&format!("{key}.{field}"), value);
        let crown = || Ok::<_, Error>(size("crown", law.crown)? * unit.1);
        let exponent = |field: &str, value: f64, least: f64| {
            self.source.checked(
                &format!("{key}.{field}"),
                value,
                (least..=10.0).contains(&value),
                &format!("{least} to 10"),
            )
        };
        let profile = if let Some(path) = &law.file {
            self.only(key, &given, &["file"])?;
            let (x, values) = self.columns(key, path, unit.0)?;
            self.table(&format!("{key}.file"), &x, &values, unit.1, bridge)?
        } else if law.x.is_some() || law.values.is_some() {
            self.only(key, &given, &["x", "values"])?;
            let x = self.source.required(&format!("{key}.x"), law.x.as_ref())?;
            self.table(key, x, self.source.required(&format!("{key}.values"), law.values.as_ref())?, unit.1, bridge)?
        } else if let Some(power) = law.secant_power {
            self.only(key, &given, &["secant_power", "crown"])?;
            Profile::Secant { crown: crown()?, power: exponent("secant_power", power, 0.0)? }
        } else if law.batter.is_some() && key == "section.width" {
            self.only(key, &given, &["batter", "crown"])?;
            Profile::Battered { crown: crown()?, batter: size("batter", law.batter)? }
        } else if law.intrados_radius.is_some() && key == "section.depth" {
            self.only(key, &given, &["intrados_radius", "crown"])?;
            Profile::Intrados { crown: crown()?, radius: size("intrados_radius", law.intrados_radius)? }
        } else {
            self.only(key, &given, &["springing", "crown", "right_springing", "power"])?;
            let springings =
                [size("springing", law.springing)?, size("right_springing", law.right_springing.or(law.springing))?];
            let power = exponent("power", law.power.unwrap_or(1.0), 1.0)?;
            Profile::Power { crown: crown()?, springings: springings.map(|value| value * unit.1), power }
        };
        let is_sound = |point: &AxisPoint| is_size(profile.at(point) / unit.1);
        self.everywhere(key, "has no positive, finite value", "change its law", bridge, is_sound)?;
        Ok(profile)
    }

    /// The columns `x` and the one that is named as `key` is.
    fn columns(&mut self, key: &str, path: &std::path::Path, unit: &str) -> Result<(Vec<f64>, Vec<f64>)> {
        let (name, path) = (key.rsplit('.').next().unwrap_or(key), self.source.beside(path));
        let mut table = NamedColumns::read(&path, &[], &["x", name])?;
        self.notes.append(&mut table.notes);
        table.check_unit("x", "m")?;
        table.check_unit(name, unit)?;
        Ok((table.complete("x")?.to_vec(), table.complete(name)?.to_vec()))
    }

    fn table(&self, key: &str, x: &[f64], values: &[f64], scale: f64, bridge: &Bridge) -> Result<Profile> {
        if x.len() != values.len() {
            let complaint = format!("has {} x but {} values", x.len(), values.len());
            return Err(self.source.refuse(key, complaint).remedy("give one value for each x"));
        }
        self.rising(key, x)?;
        Limit::Cells.check(12 * x.len() as u64)?;
        let span = bridge.span();
        if x.first().is_some_and(|&first| first > 1e-3 * span) || x.last().is_some_and(|&last| last < 0.999 * span) {
            return Err(self
                .source
                .refuse(key, "does not cover the span")
                .remedy(format!("give x from 0 to {span:.4}")));
        }
        let left = bridge.springing(Side::Left).x;
        let knot = |(&x, &value): (&f64, &f64)| {
            Ok(Knot { t: bridge.t_at(x), x: x + left, value: self.size(key, value)? * scale })
        };
        Ok(Profile::Table(x.iter().zip(values).map(knot).collect::<Result<_>>()?))
    }

    fn support(&self, abutments: &file::Abutments, bridge: &Bridge, side: Side) -> Result<Support> {
        let (name, abutment) = side.pick(("abutment.left", &abutments.left), ("abutment.right", &abutments.right));
        let key = |field: &str| format!("{name}.{field}");
        let slice = bridge.section.at(bridge.springing(side));
        let block = |block: &file::Block| -> Result<Block> {
            Ok(Block {
                length: self.size(&key("block.length"), block.length)?,
                depths: [
                    self.size(&key("block.top"), block.top.unwrap_or(slice.depth))?,
                    self.size(&key("block.base"), block.base)?,
                ],
                width: self.size(&key("block.width"), block.width)?,
                modulus: block
                    .modulus
                    .map_or(Ok(slice.modulus()), |modulus| self.modulus(&key("block.modulus"), modulus))?,
            })
        };
        let file::Ground { rotation, normal, shear } = abutment.ground;
        let ground = Vector::new(
            self.amount(&key("ground.rotation"), rotation)?,
            self.amount(&key("ground.normal"), normal)?,
            self.amount(&key("ground.shear"), shear)?,
        );
        Ok(Support { block: abutment.block.as_ref().map(block).transpose()?, ground: ground / MILLI })
    }
}
