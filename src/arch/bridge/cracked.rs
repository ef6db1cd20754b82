//! A rectangular joint whose mortar takes no tension: Gaber 1914, section 2.I.G.

/// The state of a joint once it has opened.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CrackedJoint {
    /// The stress at the compressed edge, with tension positive.
    pub(crate) stress: f64,
    /// The share of the depth that is open.
    pub(crate) open: f64,
}

impl CrackedJoint {
    /// From the edge stresses σ₁ < 0 < σ₂ of the uncracked joint, under the same N and M.
    ///
    /// The force lies c = h/2 − e from the compressed edge, with e = (h/6)(σ₁ − σ₂)/(σ₁ + σ₂). A triangle of
    /// stress over 3c carries it, so σ = (σ₁ + σ₂)·h/3c. `None` if the force lies outside the joint.
    pub(crate) fn new(compressed: f64, opposite: f64) -> Option<Self> {
        let sum = compressed + opposite;
        let closed = 1.5 - 0.5 * (compressed - opposite) / sum;
        (sum < 0.0 && closed > 0.0).then(|| Self { stress: sum / closed, open: 1.0 - closed })
    }
}
