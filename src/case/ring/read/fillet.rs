//! The table `thickness.fillet`.

use crate::arch::Side;
use crate::arch::ring::{Fillet, Ring};
use crate::case::keys::both;
use crate::case::ring::keys::{FilletKeys, ThicknessKeys};
use crate::error::Result;
use crate::numeric::digits::significant;

/// Kettner 1959, section 3.1.2, wants a fillet to meet the abutment at more than this many degrees.
const ADVISED_CUT: f64 = 45.0;
/// Below this angle the fillet is a ledge that no bar theory describes.
const LEAST_CUT: f64 = 10.0;
/// A fillet is checked at this many sections for cutting into the ring.
const CHECKED_SECTIONS: u32 = 32;
/// A cut of less than this share of the thickness is taken as rounding.
const HARMLESS_CUT: f64 = 1e-6;

/// The fillet of each half of a `plain` ring.
pub(super) fn read(halves: &[ThicknessKeys; 2], plain: &Ring) -> Result<[Option<Fillet>; 2]> {
    both(Side::BOTH, |side| {
        let half = &halves[side.index()];
        if half.fillet.is_given() && half.steps.is_given() {
            return Err(half.fillet.refuse("does not go with `steps`").remedy("remove one of them"));
        }
        half.fillet.is_given().then(|| fillet(&half.fillet, plain, side)).transpose()
    })
}

fn fillet(keys: &FilletKeys, plain: &Ring, side: Side) -> Result<Fillet> {
    let (widening, size) = (keys.widening.get()?, if keys.from.is_given() { &keys.from } else { &keys.radius });
    let fillet = if let Some(from) = keys.from.value() {
        Fillet::from_start(plain, plain.place(from.copysign(side.sign())), widening)
    } else {
        let too_flat = || size.refuse("is so large that the fillet would pass the crown").remedy("lower it");
        Fillet::of_radius(plain, side, size.get()?, widening).ok_or_else(too_flat)?
    };
    if fillet.cut.degrees().is_nan() || fillet.cut.degrees() < LEAST_CUT {
        let error = size.refuse(format_args!("makes the fillet meet the abutment at less than {LEAST_CUT}°"));
        return Err(error.remedy("make it longer, or widen less"));
    }
    let stays_outside = |step: u32| {
        let section =
            plain.section(fillet.start + (side.sign() - fillet.start) * f64::from(step) / f64::from(CHECKED_SECTIONS));
        fillet.depth_at(&section) > -HARMLESS_CUT * section.thickness
    };
    if !(1..=CHECKED_SECTIONS).all(stays_outside) {
        return Err(size.refuse("makes the fillet cut into the ring").remedy("make it shorter"));
    }
    let cut = significant(fillet.cut.degrees(), 3);
    keys.note((fillet.cut.degrees() < ADVISED_CUT).then(|| {
        format!("a fillet meets its abutment at {cut}°; Kettner 1959, section 3.1.2, advises more than {ADVISED_CUT}°")
    }));
    keys.note((plain.lengths().share(fillet.start).abs() < 0.5).then(|| {
        "a fillet covers more than half of its half; Kettner 1959, section 3.1.2, then advises the law \"two-circles\"".to_owned()
    }));
    Ok(fillet)
}
