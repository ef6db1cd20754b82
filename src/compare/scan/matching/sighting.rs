//! Finds the strokes that run in the true curves' places.

use std::ops::Range;

use kurbo::{Rect, Vec2};
use rayon::prelude::*;

use super::course::{Course, STRIDE, Station};
use crate::compare::scan::raster::runs;
use crate::compare::scan::tracing::Drawing;
use crate::compare::statistics::median;

/// A stroke in a curve's place runs at most at the angle with this cosine to it.
const PARALLEL: f64 = 0.93;
/// A stroke that passes through a curve's place for fewer points than this only crosses it.
pub(super) const LONGEST_CROSSING: usize = 25;

/// The ink of a curve at one of its stations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sighting {
    /// Its index among the drawing's points.
    pub(crate) point: usize,
    /// The way from the station to the ink.
    pub(crate) shift: Vec2,
    pub(crate) kind: SightingKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SightingKind {
    /// The ink is in the place of this curve alone.
    Own,
    /// It is in the place of several that run together, or on the frame.
    Shared,
    /// It is out of place.
    Detour,
}

/// A point of a stroke beside a station.
#[derive(Clone, Copy)]
struct Contact {
    station: usize,
    point: usize,
    offset: f64,
}

/// For each curve, what is seen at its stations; and for each point of the drawing, whether it is in a curve's place.
pub(super) fn sightings(drawing: &Drawing, courses: &[Course], frame: Rect) -> (Vec<Vec<Option<Sighting>>>, Vec<bool>) {
    let mut contacts: Vec<Vec<Contact>> =
        courses.par_iter().map(|course| contacts(drawing, &course.stations)).collect();
    // A short stroke is too like a letter to be measured, but in a curve's place it is no stray either.
    let mut is_in_place = vec![false; drawing.points.len()];
    for contacts in &mut contacts {
        contacts
            .extract_if(.., |contact| !drawing.is_on_line[contact.point])
            .for_each(|contact| is_in_place[contact.point] = true);
        // The shadow of a fold may run where the curve should. A pale curve may also share a stretch with a dark one.
        let opacity = |contact: &Contact| drawing.points[contact.point].pen.opacity;
        let usual = median(contacts.iter().map(opacity)).unwrap_or(0.0).min(drawing.pen.opacity);
        contacts
            .extract_if(.., |contact| opacity(contact) < 0.6 * usual)
            .for_each(|contact| is_in_place[contact.point] = true);
    }
    drop_passers_by(drawing, &mut contacts);
    // For each point, its distances from the two nearest curves.
    let mut distances = vec![[(f64::INFINITY, usize::MAX); 2]; drawing.points.len()];
    for (curve, contacts) in contacts.iter().enumerate() {
        for contact in contacts {
            let ([first, second], new) = (&mut distances[contact.point], (contact.offset.abs(), curve));
            if new.0 < first.0 {
                *second = if first.1 == curve { *second } else { *first };
                *first = new;
            } else if new.0 < second.0 && first.1 != curve {
                *second = new;
            }
        }
    }
    let of_curve = |(course, contacts): (&Course, &Vec<Contact>)| {
        let mut sightings = vec![None; course.stations.len()];
        // The nearest contact of a station comes last.
        for &Contact { station, point, offset } in contacts {
            // Lines that are less than their width apart make one.
            let [(least, _), (second, _)] = distances[point];
            let merged = least + 0.9 * drawing.points[point].pen.width;
            if offset.abs() <= merged {
                let y = drawing.points[point].dot.y;
                let is_on_frame = (y - frame.y0).abs().min((y - frame.y1).abs()) < drawing.pen.width;
                let kind = if second <= merged + 0.5 * drawing.pen.width || is_on_frame {
                    SightingKind::Shared
                } else {
                    SightingKind::Own
                };
                sightings[station] = Some(Sighting { point, shift: course.stations[station].normal() * offset, kind });
            }
        }
        sightings
    };
    let sightings = courses.iter().zip(&contacts).map(of_curve).collect();
    let elsewhere = courses.iter().flat_map(|course| self::contacts(drawing, &course.elsewhere));
    for contact in contacts.iter().flatten().copied().chain(elsewhere) {
        is_in_place[contact.point] = true;
    }
    (sightings, is_in_place)
}

/// The points that run along `stations`. Those of one station come by falling distance.
fn contacts(drawing: &Drawing, stations: &[Station]) -> Vec<Contact> {
    let near = (1.4 * drawing.pen.width).max(5.0);
    let mut contacts = Vec::new();
    for (station, at) in stations.iter().enumerate() {
        let contact = |point: usize| {
            let (arm, heading) = (drawing.points[point].dot - at.point, drawing.points[point].heading);
            let is_beside = arm.dot(at.forward).abs() < 0.6 * STRIDE && heading.dot(at.forward).abs() > PARALLEL;
            is_beside.then(|| Contact { station, point, offset: arm.dot(at.normal()) })
        };
        let start = contacts.len();
        contacts.extend(drawing.nearby.within(at.point, near).filter_map(contact));
        contacts[start..].sort_by(|a: &Contact, b| b.offset.abs().total_cmp(&a.offset.abs()));
    }
    contacts
}

/// A stroke that is mostly out of place may pass through the places of several curves. It is none of them there.
fn drop_passers_by(drawing: &Drawing, contacts: &mut [Vec<Contact>]) {
    let mut touches = vec![false; drawing.points.len()];
    contacts.iter().flatten().for_each(|contact| touches[contact.point] = true);
    for stroke in &drawing.strokes {
        let stretches = runs(stroke.clone(), |point| touches[point]);
        if 2 * stretches.iter().map(Range::len).sum::<usize>() < stroke.len() {
            let crossings = stretches.into_iter().filter(|stretch| stretch.len() < LONGEST_CROSSING);
            crossings.for_each(|crossing| touches[crossing].fill(false));
        }
    }
    contacts.iter_mut().for_each(|contacts| contacts.retain(|contact| touches[contact.point]));
}
