//! A dam for other programs.

use super::DamCase;
use super::loads::shaken;
use crate::arch::dam::shell::{DeckStep, Loads, Solid};
use crate::case::report::Export;
use crate::language::{Language, Phrase};

/// Stands in for α_t in the deck of a dam that has no temperatures.
const USUAL_EXPANSION: f64 = 1e-5;

impl DamCase {
    /// The closed surface of the body as STL, in m: x to the right, y upstream, and z the elevation.
    pub fn stl(&self) -> String {
        Solid::new(&self.dam, &self.layout()).stl().to_string()
    }

    /// An input deck for CalculiX or Abaqus, with the rock and a step for each combination.
    ///
    /// An earthquake has a step for each direction. Bricks have no open joints, so a weight that the cantilevers carry is
    /// left out of those steps; a last one has it alone, on the closed dam.
    pub fn deck(&self) -> String {
        let (mut steps, mut weight_on_dam) = (Vec::new(), 0.0);
        for combination in &self.combinations {
            for loads in self.states(combination) {
                let name = if combination.name.is_empty() { "all loads" } else { &combination.name };
                let mut name = shaken(&loads, Phrase::from_fn(|_| name.to_owned())).text(Language::En);
                if loads.weight_on_cantilevers != 0.0 {
                    weight_on_dam = self.concrete.unit_weight.value().unwrap_or_default();
                    name += ", without the weight, which the cantilevers carry";
                }
                steps.push(DeckStep { name, loads });
            }
        }
        if weight_on_dam != 0.0 {
            let name = "the weight alone, as if the joints were closed".to_owned();
            steps.push(DeckStep { name, loads: Loads { weight_on_dam, ..Loads::default() } });
        }
        let units =
            format!("In {} and m. x runs to the right, y upstream, and z is the elevation.", self.head.units.force());
        let expansion = self.concrete.expansion.value().unwrap_or(USUAL_EXPANSION);
        Solid::new(&self.dam, &self.layout())
            .deck(&[format!("Dam: {}", self.head.title.get(Language::En)), units], expansion, &steps)
            .to_string()
    }
}

impl Export for DamCase {
    fn surface(&self) -> String {
        self.stl()
    }

    fn solid(&self) -> String {
        self.deck()
    }
}
