//! What a case describes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Ring,
    Dam,
    Bridge,
    Centring,
}

impl Kind {
    pub(super) const ALL: [Self; 4] = [Self::Ring, Self::Dam, Self::Bridge, Self::Centring];

    /// Gaber counts tension positive, and Kettner compression.
    pub(super) fn has_positive_tension(self) -> bool {
        matches!(self, Self::Bridge | Self::Centring)
    }
}
