//! Reads and checks a centring truss.

use kurbo::Point;

use super::keys::{CentringKeys, ChordKeys, JointKeys};
use super::{CentringCase, LoadedJoint, MemberDetails, words};
use crate::arch::bridge::{Bar, Centring, Chord, Truss};
use crate::case::head::Head;
use crate::case::keys::{Material, Place, Source, both};
use crate::error::Result;
use crate::limits::Limit;

/// Two ends that are closer than this share of the span are one node.
const SAME_NODE: f64 = 1e-4;

impl CentringCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let keys: CentringKeys = source.read()?;
        let mut head = Head::read(&keys.head, words::TITLE)?;
        let (span, chords, joints) = (keys.span.get()?, keys.chords.items()?, keys.joints.items()?);
        Limit::Points.check((chords.len() as u64).saturating_mul(joints.len() as u64))?;
        let (truss, members) = keys.members.is_given().then(|| keys.truss(span)).transpose()?.unzip();
        if truss.is_none() && chords.is_empty() {
            return Err(keys.chords.refuse("is empty").remedy("list the members of both chords, or all `members`"));
        }
        if truss.is_none() && head.allowable.is_some() {
            let error = keys.head.allowable.refuse("needs the `members` of the truss");
            return Err(error.remedy("list them, or remove it"));
        }
        let names = chords.iter().map(|chord| chord.name.get()).collect::<Result<_>>()?;
        let centring = Centring { span, chords: chords.iter().map(|chord| chord.read(span)).collect::<Result<_>>()? };
        let joints = joints.iter().map(|joint| joint.read(span, truss.as_ref())).collect::<Result<Vec<_>>>()?;
        keys.joints.rising(&joints.iter().map(|joint| joint.x).collect::<Vec<_>>())?;
        let load_factor = if truss.is_some() { keys.load_factor.get()? } else { 1.0 };
        head.finish(Material::ConcreteOrMasonry)?;
        let (members, members_place) = (members.unwrap_or_default(), keys.members.place.clone());
        let mut case = Self { head, centring, names, joints, truss, members, members_place, load_factor };
        case.check_sides(&keys.head.allowable.buckling).map(|()| case)
    }

    /// Notes the compressed members that have no `side`, or refuses them if `buckling` has a limit.
    fn check_sides(&mut self, buckling: &Place) -> Result<()> {
        let members = self.solve()?.members;
        let unchecked = members.into_iter().filter(|member| member.force > 0.0 && member.safety.is_none());
        let unchecked = unchecked.map(|member| member.name).collect::<Vec<_>>().join(", ");
        if unchecked.is_empty() {
            return Ok(());
        }
        if buckling.is_given() {
            let error = buckling.refuse(format_args!("cannot be checked for {unchecked}"));
            return Err(error.remedy("give each compressed member its `side`"));
        }
        self.head.notes.push(format!("without a `side`, buckling is not checked for {unchecked}"));
        Ok(())
    }
}

impl ChordKeys {
    fn read(&self, span: f64) -> Result<Chord> {
        Ok(Chord {
            x: self.x.on_span(self.x.get()?, span)?,
            length: self.length.get()?,
            pole: self.pole.get()?,
            lever: self.lever.get()?,
            area: self.area.get()?,
        })
    }
}

impl JointKeys {
    fn read(&self, span: f64, truss: Option<&Truss>) -> Result<LoadedJoint> {
        let (x, y) = (self.x.get()?, self.y.get()?);
        self.x.on_span(x, span)?;
        let node = truss.map_or(Some(0), |truss| node_at(&truss.nodes, Point::new(x, y), span));
        let node = node.ok_or_else(|| self.refuse("lies at the end of no member").remedy("check its `x` and `y`"))?;
        Ok(LoadedJoint { x, y, force: self.force.get()?, longitudinal: self.longitudinal.get()?, node })
    }
}

fn node_at(nodes: &[Point], place: Point, span: f64) -> Option<usize> {
    nodes.iter().position(|node| node.distance(place) <= SAME_NODE * span)
}

impl CentringKeys {
    fn truss(&self, span: f64) -> Result<(Truss, Vec<MemberDetails>)> {
        let (mut nodes, mut bars, mut members) = (vec![Point::ORIGIN, Point::new(span, 0.0)], Vec::new(), Vec::new());
        for keys in self.members.items()? {
            let ends = both([&keys.from, &keys.to], |end| {
                let [x, y] = end.get()?;
                Ok(node_at(&nodes, Point::new(x, y), span).unwrap_or_else(|| {
                    nodes.push(Point::new(x, y));
                    nodes.len() - 1
                }))
            })?;
            if ends[0] == ends[1] {
                return Err(keys.to.refuse("is where the member starts").remedy("give its other end"));
            }
            let area = keys.area.within(..=span * span / 100.0, "the area in m²")?;
            let shorter = |_| keys.side.within(..=area.sqrt() * 1.01, "the shorter side of the section, in m");
            let (side, length) = (keys.side.value().map(shorter).transpose()?, nodes[ends[0]].distance(nodes[ends[1]]));
            let buckling_length = side.and_then(|_| keys.buckling_length.value()).unwrap_or(length);
            bars.push(Bar { ends, area });
            members.push(MemberDetails { name: keys.name.get()?, side, buckling_length, bending: keys.bending.get()? });
        }
        let (count, needed) = (nodes.len(), 2 * nodes.len() - 3);
        let remedy = format!("its {count} nodes, with both hinges, need {needed} members that form triangles");
        let truss =
            Truss::new(nodes, bars).ok_or_else(|| self.members.refuse("form no simple truss").remedy(remedy))?;
        Ok((truss, members))
    }
}
