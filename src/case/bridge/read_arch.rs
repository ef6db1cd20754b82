//! From the file to the arch: axis, theory and abutments.

use super::file::{self, File};
use super::reader::{Reader, given};
use crate::arch::bridge::{Block, Bridge, Profile, Section, Shape, Support, Theory};
use crate::arch::{Axis, Curve, Piece, Side, Vector};
use crate::case::{MILLI, WrittenAngle};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::numeric::Angle;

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
