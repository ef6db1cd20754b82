//! The table `thickness.fillet`.

use crate::arch::Side;
use crate::arch::ring::{Fillet, Ring};
use crate::case::read::{Fields, Rule, both, rule};
use crate::error::Result;
use crate::numeric::digits::significant;

/// Kettner 1959, section 3.1.2, wants a fillet to meet the abutment at more than this many degrees.
const ADVISED_CUT: f64 = 45.0;
/// Below this angle the fillet is a ledge that no bar theory describes.
const LEAST_CUT: f64 = 10.0;
/// A fillet is checked at this many sections for cutting into the ring.
const CHECKED_SECTIONS: u32 = 32;
/// A cut of less than this share of the thickness is taken as rounding.
const ROUNDING: f64 = 1e-6;

/// The fillet of each half of a `plain` ring.
pub(super) fn read(halves: &[Fields; 2], plain: &Ring) -> Result<[Option<Fillet>; 2]> {
    both(Side::BOTH, |side| {
        let half = &halves[side.index()];
        if half.has("fillet") && half.has("steps") {
            return Err(half.refuse("fillet", "does not go with `steps`").remedy("remove one of them"));
        }
        half.has("fillet")
            .then(|| fillet(&half.table("fillet", &["widening", "radius", "from"])?, plain, side))
            .transpose()
    })
}

fn fillet(fields: &Fields, plain: &Ring, side: Side) -> Result<Fillet> {
    let share = Rule::new(1e-3..=2.0, "the share by which the springing grows, such as 0.25");
    let (widening, key) = (fields.number("widening", share)?, fields.either(&["radius", "from"])?.unwrap_or("radius"));
    let fillet = if key == "from" {
        let from = fields.number("from", Rule::new(0.0..=0.99, "a place from 0 (crown) to 0.99"))?;
        Fillet::from_start(plain, plain.place(from.copysign(side.sign())), widening)
    } else {
        let too_flat =
            || fields.refuse("radius", "is so large that the fillet would pass the crown").remedy("lower it");
        Fillet::of_radius(plain, side, fields.number("radius", rule::LENGTH)?, widening).ok_or_else(too_flat)?
    };
    if fillet.cut.degrees().is_nan() || fillet.cut.degrees() < LEAST_CUT {
        let error = fields.refuse(key, format_args!("makes the fillet meet the abutment at less than {LEAST_CUT}°"));
        return Err(error.remedy("make it longer, or widen less"));
    }
    let stays_outside = |step: u32| {
        let section =
            plain.section(fillet.start + (side.sign() - fillet.start) * f64::from(step) / f64::from(CHECKED_SECTIONS));
        fillet.depth_at(&section) > -ROUNDING * section.thickness
    };
    if !(1..=CHECKED_SECTIONS).all(stays_outside) {
        return Err(fields.refuse(key, "makes the fillet cut into the ring").remedy("make it shorter"));
    }
    let cut = significant(fillet.cut.degrees(), 3);
    fields.note((fillet.cut.degrees() < ADVISED_CUT).then(|| {
        format!("a fillet meets its abutment at {cut}°; Kettner 1959, section 3.1.2, advises more than {ADVISED_CUT}°")
    }));
    fields.note((plain.lengths().share(fillet.start).abs() < 0.5).then(|| {
        "a fillet covers more than half of its half; Kettner 1959, section 3.1.2, then advises the law \"two-circles\"".to_owned()
    }));
    Ok(fillet)
}
