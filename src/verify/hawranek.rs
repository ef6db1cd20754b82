//! The figures printed in Hawranek 1937, section IV, against the converged solution of his example.

use super::printed::{Figure, figures};
use crate::arch::bridge::{Action, Bridge, Centre, Cut, Height, Line, LoadDirection, Reaction, State};
use crate::arch::{Plane, Side};
use crate::case::bridge::BridgeCase;
use crate::error::Result;

const REASONS: [(&str, &str); 6] = [
    ("H1", "H1: his V and M for varying moduli do not follow from his data, and his moments rest on them"),
    ("H2", "H2: the column is not in equilibrium with his t = 64.548 m; it fits t = 64.0 m"),
    ("H3", "H3: α is not given; computed with 1e-5 per K, where his thrust would need 6.0e-6"),
    ("depth", "the depth is not given, and was inferred from this very figure"),
    ("axis", "the axis is not given, and this difference of large terms hangs on it; computed for a catenary"),
    ("arithmetic", "it does not follow from the two moments printed beside it"),
];

/// His points, from the left springing to the right.
const POINTS: [&str; 9] = ["13", "9", "6", "3", "0", "3'", "6'", "9'", "13'"];
/// The heights of the first five, which statics recovers from his moments under the half-span load.
const HEIGHTS: [f64; 5] = [0.0, 50.5, 78.0, 94.2, 100.0];
/// The strain α·t of a warming by 15 K.
const WARMING: f64 = 1e-5 * 15.0;

/// The example with one choice of moduli.
struct Arch<'a> {
    bridge: &'a Bridge,
    centre: Centre,
    /// The state under 1 t/m on the right half.
    half: State<'a>,
    /// The state under 1 t/m on the whole span.
    full: State<'a>,
    /// The state under [`WARMING`].
    warm: State<'a>,
}

impl<'a> Arch<'a> {
    fn new(bridge: &'a Bridge) -> Result<Self> {
        let span = bridge.span();
        let loaded =
            |from| bridge.carry(&Line::uniform(LoadDirection::Vertical, Height::AXIS, [from, span], 1.0).into());
        let (centre, warm) = (bridge.centre(Plane::In)?, bridge.solve(&Action::Expansion(WARMING))?);
        Ok(Self { bridge, centre, half: loaded(span / 2.0)?, full: loaded(0.0)?, warm })
    }
}

struct Example<'a> {
    figures: &'a [Figure],
    points: &'a [f64],
    /// The arch with his moduli, and with a constant one.
    arches: [Arch<'a>; 2],
}

pub(super) fn rows() -> Result<Vec<Figure>> {
    let model = BridgeCase::parse(include_str!("../../examples/hawranek.toml"), None)?;
    let (uniform, figures) = (model.bridge.homogeneous(), figures(include_str!("hawranek.csv"), &REASONS)?);
    let arches = [Arch::new(&model.bridge)?, Arch::new(&uniform)?];
    let example = Example { figures: &figures, points: &model.points, arches };
    Ok(figures.iter().map(|figure| Figure { computed: example.computed(figure), ..figure.clone() }).collect())
}

impl Example<'_> {
    /// Another of his figures, for the checks of his own arithmetic.
    fn printed(&self, place: &str, quantity: &str, moduli: &str, at: &str) -> Option<f64> {
        let quantity = format!("{quantity}, {moduli}");
        let is_it = |figure: &&Figure| figure.place == place && figure.quantity == quantity && figure.at == at;
        self.figures.iter().find(is_it)?.printed.parse().ok()
    }

    fn computed(&self, Figure { place, quantity, at, .. }: &Figure) -> Option<f64> {
        let (name, moduli) = quantity.split_once(", ").unwrap_or((quantity, "variable E"));
        let Arch { bridge, centre, half, full, warm } = &self.arches[usize::from(moduli == "constant E")];
        let point = POINTS.iter().position(|name| name == at);
        let heat = warm.reaction(Side::Left);
        let scaled_to_his = || Some(self.printed("IV temperature eq. 16", "Ht", moduli, "")? / heat.thrust);
        let Reaction { vertical, thrust, .. } = half.reaction(Side::Left);
        Some(match (place.strip_prefix("IV ")?, name) {
            ("half-span load", "t") => centre.place[1],
            ("half-span load", "H") => thrust,
            ("half-span load", "V") => vertical,
            ("half-span load", "M") => centre.moment(half),
            ("half-span table", _) => half.forces(Cut::inside(bridge.at(self.points[point?])))[0],
            ("equilibrium with his own H V M t", _) => self.by_statics(moduli, point?)?,
            ("full load", _) => full.reaction(Side::Left).moment,
            ("temperature eq. 16", "Ht") => heat.thrust,
            ("temperature eq. 16", _) => centre.moment(warm) * scaled_to_his()?,
            ("temperature table", _) => (heat.moment - heat.thrust * HEIGHTS.get(point?)?) * scaled_to_his()?,
            ("half-span table arithmetic", _) => {
                let column = |moduli| self.printed("IV half-span table", "Mx", moduli, at);
                let moments = [column("variable E")?, column("constant E")?];
                if name == "change in per cent" { percent_above(moments) } else { (moments[0] - moments[1]).abs() }
            }
            ("conclusion", _) => percent_above(self.arches.each_ref().map(|arch| match at.as_str() {
                "left" => arch.half.reaction(Side::Left).moment,
                "right" => arch.half.reaction(Side::Right).moment,
                _ => arch.full.reaction(Side::Left).moment,
            })),
            _ => return None,
        })
    }

    /// Eq. 8 with his own H, V, M and t, for 1 t/m on the right half.
    fn by_statics(&self, moduli: &str, point: usize) -> Option<f64> {
        let [thrust, vertical, moment, centre] =
            ["H", "V", "M", "t"].map(|name| self.printed("IV half-span load", name, moduli, ""));
        let (x, height) = (self.arches[0].bridge.at(self.points[point]).x, HEIGHTS[point.min(8 - point)]);
        Some(moment? - thrust? * (height - centre?) + vertical? * x - x.max(0.0) * x / 2.0)
    }
}

/// By how many per cent the first exceeds the second.
fn percent_above([first, second]: [f64; 2]) -> f64 {
    100.0 * (first / second - 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tolerance_of_a_moment_is_his_thrust_times_the_doubt_about_his_axis() {
        let model = BridgeCase::parse(include_str!("../../examples/hawranek.toml"), None).unwrap();
        let miss = |(&t, height): (&f64, f64)| (model.bridge.place(&model.bridge.at(t))[1] - height).abs();
        let moment = 101.304 * model.points.iter().zip(HEIGHTS).map(miss).fold(0.0, f64::max);
        let rows = rows().unwrap();
        let of_table: Vec<&Figure> = rows.iter().filter(|row| row.place == "IV half-span table").collect();
        assert_eq!(of_table.len(), 18);
        assert!(of_table.iter().all(|row| row.tolerance == moment.ceil()), "{moment}");
    }
}
