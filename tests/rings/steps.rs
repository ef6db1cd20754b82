//! `tafeln solve --steps`, against the print and against the solver.

use super::solved::{Solved, Steps, assert_close, assert_within, largest};
use crate::support::example;

#[test]
fn example_b_reads_the_tafeln_that_kettner_reads() {
    let steps = Steps::new(&example("kettner-b", &[]));
    // His readings, with the precision of a ruler on a chart.
    for (quantity, printed, tolerance, source) in [
        ("a", 1.25, 0.005, "Tafel 1, eq. 46"),
        ("H₀", 0.167, 0.003, "Tafel 5, eq. 57a"),
        ("C′", 1.705, 0.005, "Tafel 4, eq. 49"),
        ("cos α", 0.954, 0.002, "eq. 57"),
        ("H₁", 0.0025, 0.0001, "Tafel 9, eq. 59a"),
        ("F′ + 3J′", 1.13, 0.005, "Tafel 7, eqs. 50, 51"),
        ("E·δ₂₂", 6.93, 0.07, "eq. 59"),
        ("f", 1.08, 0.005, "Tafel 2, eq. 67"),
        ("d_m", 21.1, 0.05, "eq. 68"),
        ("p′/p", 1.096, 0.0005, "eq. 63"),
        ("K′/2", 0.466, 0.0005, "Tafel 14, eq. 52"),
        ("E·δ₂₀/p", -480.0, 1.0, "eq. 69"),
        ("X₂/p", -69.2, 0.7, "eq. 22"),
    ] {
        assert_within(steps.value(quantity), printed, tolerance, quantity);
        assert_eq!(steps.source(quantity), source);
    }
}

#[test]
fn example_c_has_the_printed_intermediate_values() {
    let steps = Steps::new(&example("kettner-c", &[]));
    // He works with seven-place tables, and loses up to two places where terms cancel.
    for (quantity, printed, source) in [
        ("cos ϑ₀", 0.7729049, "eq. 114"),
        ("E·δ′₁₁", 111.9291, "eq. 115"),
        ("E·δ′₂₂", 10.23832, "eq. 116"),
        ("M′₀K/p", 1.8051266, "eq. 119"),
        ("N′₀K/p", 1.0059353, "eq. 120"),
        ("Q′₀K/p", 1.7920214, "eq. 121"),
        ("E·δ′₁₀/p", 84.90484, "eq. 122"),
        ("E·δ′₂₀/p", 19.12771, "eq. 123"),
        ("X′₁/p", 0.75856, "eq. 113"),
    ] {
        assert_close([steps.value(quantity)], [printed], 1e-5, quantity);
        assert_eq!(steps.source(quantity), source);
    }
}

#[test]
fn an_angle_between_two_tafeln_names_both() {
    assert_eq!(Steps::new(&example("kettner-a", &[])).source("H₁"), "between Tafeln 8 and 9, eq. 59a");
    let wide = example("kettner-a", &[]).replace("phi_k = 25", "phi_k = 80");
    assert_eq!(Steps::new(&wide).source("H₁"), "eq. 59a (beyond Tafeln 8–13)");
}

#[test]
fn the_hand_calculation_ends_where_the_solver_does() {
    let circle = r#"axis = { shape = "circle", radius = 90, phi_k = 47 }"#;
    let tapered = format!("{circle}\nthickness = {{ law = \"perkins\", crown = 9, springing = 15 }}");
    let ellipse = |a: u8| format!("axis = {{ shape = \"ellipse\", a = {a}, b = 50, theta_k = 70 }}");
    let even = |axis: &str| (format!("{axis}\nthickness = {{ crown = 9 }}"), "");
    for (ring, reduction) in [
        even(circle),
        even(&ellipse(80)),
        even(&ellipse(35)),
        (tapered.clone(), r#", reduction = "arc-length""#),
        (tapered, r#", reduction = "mean-thickness""#),
    ] {
        let water = format!(r#"type = "water", p = 200{reduction}"#);
        for load in [water.as_str(), r#"type = "heat", t = -8"#, r#"type = "gradient", delta_t = 8"#] {
            for mu in [0.0, 1.5] {
                let case = format!(
                    "concrete = {{ modulus = 25000, expansion = 1e-5 }}\n{ring}
                    abutment = {{ mu = {mu} }}\nload = [{{ {load} }}]"
                );
                let (steps, solved) = (Steps::new(&case), Solved::new(&case));
                let by_hand = ["M_S", "N_S", "M_K", "N_K", "Q_K", "σ_SW", "σ_KL"].map(|name| steps.value(name));
                let [m_s, n_s, m_k, n_k, q_k, deflection] = solved.results();
                let expected = [m_s, n_s, m_k, n_k, q_k, solved.at(0.0, "sigma_water"), solved.at(1.0, "sigma_air")];
                for (found, right) in by_hand.into_iter().zip(expected) {
                    assert_within(found, right, 1e-11 * largest(expected), &case);
                }
                assert_within(steps.value("δ_S"), 1000.0 * deflection, 1e-9, &case);
            }
        }
    }
}

#[test]
fn water_on_a_tapered_face_is_given_by_eq_63_and_then_exactly() {
    let steps = Steps::new(&example("kettner-b", &[]).replace("reduction =", "# "));
    assert_within(steps.value("N_S") / 20.0, 51.3, 0.05, "on the axis");
    assert_within(steps.value("X₂ = N_S") / 20.0, 49.6, 0.05, "on the true face");
}

#[test]
fn the_printed_equations_of_an_unsymmetric_ring_hold() {
    let steps = Steps::new(&example("unsymmetric", &[]));
    let redundants = ["X₁ = M_S", "X₂ = N_S", "X₃ = Q_S"].map(|name| steps.value(name));
    for (row, load) in [(["₁₁", "₁₂", "₁₃"], "₁₀"), (["₁₂", "₂₂", "₂₃"], "₂₀"), (["₁₃", "₂₃", "₃₃"], "₃₀")]
    {
        let term = |indices: &str| steps.value(&format!("E·δ{indices}"));
        let sum = row.into_iter().zip(redundants).map(|(indices, redundant)| term(indices) * redundant).sum();
        assert_close([sum], [term(load)], 1e-11, "eq. 13");
    }
}
