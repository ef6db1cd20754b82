//! Reads and checks a centring truss.

use kurbo::Point;

use super::{CentringCase, LoadedJoint, MemberDetails};
use crate::arch::bridge::{Bar, Centring, Chord, Truss};
use crate::case::plausibility::{self, Material};
use crate::case::read::{Fields, Head, ReadLog, Rule, Source, both, rule};
use crate::error::Result;
use crate::limits::Limit;

const MEMBER_KEYS: [&str; 7] = ["name", "from", "to", "area", "side", "buckling_length", "bending"];
const MOST_MEMBERS: usize = 400;
/// Two ends that are closer than this share of the span are one node.
const SAME_NODE: f64 = 1e-4;

impl CentringCase {
    pub(crate) fn read(source: &Source) -> Result<Self> {
        let log = ReadLog::new(source);
        let (mut head, root) =
            Head::read(&log, &["span", "chords", "joints", "members", "load_factor"], "Centring truss")?;
        let span = root.number("span", rule::SIZE)?;
        let chords = root.tables("chords", &["name", "x", "length", "pole", "lever", "area"])?;
        let joints = root.tables("joints", &["x", "y", "force", "longitudinal"])?;
        Limit::Points.check((chords.len() as u64).saturating_mul(joints.len() as u64))?;
        let (truss, members) = root.has("members").then(|| truss(&root, span)).transpose()?.unzip();
        if truss.is_none() && chords.is_empty() {
            return Err(root.refuse("chords", "is empty").remedy("list the members of both chords, or all `members`"));
        }
        if truss.is_none() && head.allowable.is_some() {
            return Err(root.refuse("allowable", "needs the `members` of the truss").remedy("list them, or remove it"));
        }
        let names = chords.iter().map(|fields| fields.required("name", "a text in quotes")).collect::<Result<_>>()?;
        let chords = chords.iter().map(|fields| chord(fields, span)).collect::<Result<_>>()?;
        let joints: Vec<LoadedJoint> =
            joints.iter().map(|fields| joint(fields, span, truss.as_ref())).collect::<Result<_>>()?;
        root.rising("joints", &joints.iter().map(|joint| joint.x).collect::<Vec<_>>())?;
        let factor = Rule::new(0.01..=100.0, "a factor such as 1.5");
        let load_factor = if truss.is_some() { root.number_or("load_factor", 1.0, factor)? } else { 1.0 };
        head.notes = log.finish()?;
        head.warnings = plausibility::of_input(source, Material::ConcreteOrMasonry, head.units);
        let (centring, members) = (Centring { span, chords }, members.unwrap_or_default());
        let mut case = Self { head, centring, names, joints, truss, members, load_factor };
        case.check_sides(source)?;
        Ok(case)
    }

    /// Notes the compressed members that have no `side`, or refuses them if buckling has a limit.
    fn check_sides(&mut self, source: &Source) -> Result<()> {
        let members = self.solve()?.members;
        let unchecked = members.into_iter().filter(|member| member.force > 0.0 && member.safety.is_none());
        let unchecked = unchecked.map(|member| member.name).collect::<Vec<_>>().join(", ");
        if unchecked.is_empty() {
            return Ok(());
        }
        if self.head.allowable.is_some_and(|allowable| allowable.buckling.is_some()) {
            let error = source.refuse("allowable.buckling", format_args!("cannot be checked for {unchecked}"));
            return Err(error.remedy("give each compressed member its `side`"));
        }
        self.head.notes.push(format!("without a `side`, buckling is not checked for {unchecked}"));
        Ok(())
    }
}

fn chord(fields: &Fields, span: f64) -> Result<Chord> {
    let [xi, eta] = fields.required("pole", "[ξ, η]")?;
    Ok(Chord {
        x: fields.on_span("x", fields.number("x", rule::FINITE)?, span)?,
        length: fields.number("length", rule::SIZE)?,
        pole: [fields.checked("pole", xi, rule::SIGNED)?, fields.checked("pole", eta, rule::SIZE)?],
        lever: fields.number("lever", rule::SIZE)?,
        area: fields.number("area", rule::SIZE)?,
    })
}

fn joint(fields: &Fields, span: f64, truss: Option<&Truss>) -> Result<LoadedJoint> {
    let [x, y] = both(["x", "y"], |name| fields.number(name, rule::SIGNED))?;
    fields.on_span("x", x, span)?;
    let [force, longitudinal] = both(["force", "longitudinal"], |name| fields.number_or(name, 0.0, rule::SIGNED))?;
    let node = truss.map_or(Some(0), |truss| node_at(&truss.nodes, Point::new(x, y), span));
    let node = node.ok_or_else(|| fields.refuse("", "lies at the end of no member").remedy("check its `x` and `y`"))?;
    Ok(LoadedJoint { x, y, force, longitudinal, node })
}

fn node_at(nodes: &[Point], place: Point, span: f64) -> Option<usize> {
    nodes.iter().position(|node| node.distance(place) <= SAME_NODE * span)
}

fn truss(root: &Fields, span: f64) -> Result<(Truss, Vec<MemberDetails>)> {
    let tables = root.tables("members", &MEMBER_KEYS)?;
    if tables.len() > MOST_MEMBERS {
        return Err(root
            .refuse("members", format_args!("are {}", tables.len()))
            .remedy(format!("give up to {MOST_MEMBERS}")));
    }
    let (mut nodes, mut bars, mut members) = (vec![Point::ORIGIN, Point::new(span, 0.0)], Vec::new(), Vec::new());
    for fields in &tables {
        let ends = both(["from", "to"], |name| {
            let [x, y] = both(fields.required(name, "[x, y]")?, |value| fields.checked(name, value, rule::SIGNED))?;
            Ok(node_at(&nodes, Point::new(x, y), span).unwrap_or_else(|| {
                nodes.push(Point::new(x, y));
                nodes.len() - 1
            }))
        })?;
        if ends[0] == ends[1] {
            return Err(fields.refuse("to", "is where the member starts").remedy("give its other end"));
        }
        let area = fields.number("area", Rule::new(1e-12..=span * span / 100.0, "the area in m²"))?;
        let side =
            fields.number_if("side", Rule::new(1e-6..=area.sqrt() * 1.01, "the shorter side of the section, in m"))?;
        let length = nodes[ends[0]].distance(nodes[ends[1]]);
        bars.push(Bar { ends, area });
        members.push(MemberDetails {
            name: fields.required("name", "a text in quotes")?,
            side,
            buckling_length: if side.is_some() {
                fields.number_or("buckling_length", length, rule::SIZE)?
            } else {
                length
            },
            bending: fields.number_or("bending", 0.0, rule::AMOUNT)?,
        });
    }
    let remedy = format!(
        "its {} nodes, with both hinges, need {} members that form triangles",
        nodes.len(),
        2 * nodes.len() - 3
    );
    let truss = Truss::new(nodes, bars).ok_or_else(|| root.refuse("members", "form no simple truss").remedy(remedy))?;
    Ok((truss, members))
}
