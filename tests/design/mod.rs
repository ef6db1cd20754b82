//! From checking to designing: spellings, variants, combinations, sizing, and the whole dam.

mod combinations;
mod dam;
mod dam_complete;
mod dam_sizing;
mod dam_valley;
mod german;
mod keys;
mod library;
mod members;
mod reports;
mod shapes;
mod sizing;
mod values;
mod variants;
