//! The cross-section: its dimensions, how it yields, and its stresses.

use std::f64::consts::PI;

use super::Profile;
use crate::arch::{AxisPoint, Matrix, Plane, Vector};

/// The order of every pair of edge values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    Extrados,
    Intrados,
}

impl Edge {
    pub(crate) const BOTH: [Self; 2] = [Self::Extrados, Self::Intrados];

    /// Its own of a pair of edge values.
    pub(crate) fn of<T>(self, [extrados, intrados]: [T; 2]) -> T {
        match self {
            Self::Extrados => extrados,
            Self::Intrados => intrados,
        }
    }
}

/// Which deformations count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Theory {
    /// Whether the axis shortens under N + M/r, as in Gaber 1914, eq. 4, or under N alone.
    pub(crate) is_curved: bool,
    /// Whether the axis shortens at all.
    pub(crate) shortens: bool,
    /// The shear strain per Q/EF, Gaber's 1/α. Zero leaves shear out.
    pub(crate) shear: f64,
    pub(crate) torsion: Torsion,
}

impl Theory {
    pub(crate) const GABER: Self = Self { is_curved: true, shortens: true, shear: 3.0, torsion: Torsion::Gaber };
    /// Hawranek and Ritter take the bar as straight, and leave shear out.
    pub(crate) const STRAIGHT_WITHOUT_SHEAR: Self = Self { is_curved: false, shear: 0.0, ..Self::GABER };
}

/// The torsion constant of the rectangle. Both go with G = 3E/8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Torsion {
    /// 2b³h³/9(b² + h²), Gaber 1914, after eq. 21.
    Gaber,
    SaintVenant,
}

/// The section along the arch.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(crate) depth: Profile,
    pub(crate) outline: Outline,
    /// E at each [`Edge`].
    pub(crate) moduli: [Profile; 2],
}

#[derive(Clone, Debug)]
pub(crate) enum Outline {
    Rectangle {
        width: Profile,
    },
    /// Any section that is symmetric about its middle, such as a box. It takes no transverse load.
    Given {
        area: Profile,
        inertia: Profile,
    },
}

impl Section {
    /// A solid rectangle of one modulus.
    pub(crate) fn solid(depth: Profile, width: Profile, modulus: f64) -> Self {
        Self { depth, outline: Outline::Rectangle { width }, moduli: [modulus; 2].map(Profile::Constant) }
    }

    pub(crate) fn is_rectangle(&self) -> bool {
        matches!(self.outline, Outline::Rectangle { .. })
    }

    pub(crate) fn has_one_modulus(&self) -> bool {
        matches!(self.moduli, [Profile::Constant(outer), Profile::Constant(inner)] if outer == inner)
    }

    pub(crate) fn at(&self, point: &AxisPoint) -> Slice {
        let depth = self.depth.at(point);
        let per_modulus = self.moduli.each_ref().map(|modulus| 1.0 / modulus.at(point));
        match &self.outline {
            Outline::Rectangle { width } => Slice::rectangle(depth, width.at(point), per_modulus),
            Outline::Given { area, inertia } => {
                Slice { depth, width: f64::NAN, area: area.at(point), inertia: inertia.at(point), per_modulus }
            }
        }
    }

    /// The t at which a dimension or a modulus may have a kink.
    pub(crate) fn kinks(&self) -> impl Iterator<Item = f64> {
        let outline = match &self.outline {
            Outline::Rectangle { width } => [Some(width), None],
            Outline::Given { area, inertia } => [Some(area), Some(inertia)],
        };
        outline.into_iter().flatten().chain([&self.depth]).chain(&self.moduli).flat_map(Profile::kinks)
    }
}

/// The section at one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice {
    pub(crate) depth: f64,
    /// Only a rectangle has a width. For any other outline it is NaN.
    pub(crate) width: f64,
    pub(crate) area: f64,
    pub(crate) inertia: f64,
    /// Strain per stress at each [`Edge`].
    pub(crate) per_modulus: [f64; 2],
}

/// The stresses of a rectangle under a load across the plane of the arch.
#[derive(Clone, Copy)]
pub(crate) struct TransverseStresses {
    /// ν, at the leeward face.
    pub(crate) normal: f64,
    /// τ, in the middle of both faces.
    pub(crate) face_shear: f64,
    /// τ₁′ and τ₂′, in the middle of each [`Edge`].
    pub(crate) edge_shears: [f64; 2],
}

impl TransverseStresses {
    /// In the order of Gaber's lists.
    pub(crate) fn values(self) -> [f64; 4] {
        [self.normal, self.face_shear, self.edge_shears[0], self.edge_shears[1]]
    }
}

impl Slice {
    pub(super) fn rectangle(depth: f64, width: f64, per_modulus: [f64; 2]) -> Self {
        let area = width * depth;
        Self { depth, width, area, inertia: area * depth * depth / 12.0, per_modulus }
    }

    /// The harmonic mean of the two moduli.
    pub(crate) fn modulus(&self) -> f64 {
        2.0 / (self.per_modulus[0] + self.per_modulus[1])
    }

    /// J₂, the moment of inertia of a rectangle for bending out of the arch's plane.
    pub(crate) fn lateral_inertia(&self) -> f64 {
        self.area * self.width * self.width / 12.0
    }

    /// W = 2J/h.
    pub(crate) fn section_modulus(&self) -> f64 {
        2.0 * self.inertia / self.depth
    }

    /// √(EJ), which must not change much within one panel of the quadrature.
    pub(super) fn size(&self) -> f64 {
        (self.inertia * self.modulus()).sqrt()
    }

    /// The strains per section forces, in the order of [`Plane::equilibrium`].
    pub(super) fn compliance(&self, plane: Plane, theory: Theory, curvature: f64) -> Matrix {
        match plane {
            Plane::In => self.in_plane(theory, curvature),
            Plane::Out => self.out_of_plane(theory),
        }
    }

    /// Hawranek 1937, eqs. 4 and 5, on N + M/r for a curved bar. With equal moduli the work is
    /// Gaber's M²/EJ + (N + M/r)²/EF + Q²/αEF.
    fn in_plane(&self, theory: Theory, curvature: f64) -> Matrix {
        let [outer, inner] = self.per_modulus;
        let (mean, excess, half_depth) = ((outer + inner) / 2.0, (outer - inner) / 2.0, self.depth / 2.0);
        let mut straight =
            Matrix::from_diagonal(&Vector::new(mean / self.inertia, 0.0, theory.shear * mean / self.area));
        if theory.shortens {
            straight[(1, 1)] = mean / self.area;
            straight[(0, 1)] = excess / (half_depth * self.area);
            straight[(1, 0)] = excess * half_depth / self.inertia;
        }
        let mut coupling = Matrix::identity();
        coupling[(1, 0)] = if theory.is_curved { curvature } else { 0.0 };
        coupling.tr_mul(&(straight * coupling))
    }

    /// Gaber 1914, eq. 21. His G = 3E/8 turns the shear factor 3 into 3.2.
    fn out_of_plane(&self, theory: Theory) -> Matrix {
        let lateral = self.lateral_inertia();
        let twisting = match theory.torsion {
            Torsion::Gaber => 1.0 / lateral + 1.0 / self.inertia,
            Torsion::SaintVenant => 8.0 / (3.0 * saint_venant(self.width, self.depth)),
        };
        let shear = theory.shear * (3.2 / 3.0) / self.area;
        Matrix::from_diagonal(&Vector::new(shear, twisting, 1.0 / lateral)) / self.modulus()
    }

    /// The curvature and shortening that go with a shortening of each [`Edge`]: Hawranek 1937, eq. 22.
    pub(super) fn strain(&self, [outer, inner]: [f64; 2]) -> Vector {
        Vector::new((outer - inner) / self.depth, (outer + inner) / 2.0, 0.0)
    }

    /// −N/F ∓ M/W at each [`Edge`], tension positive: Gaber 1914, section 2.I.C.5.
    pub(crate) fn edge_stresses(&self, forces: Vector) -> [f64; 2] {
        let (mean, bending) = (-forces[1] / self.area, forces[0] / self.section_modulus());
        [mean - bending, mean + bending]
    }

    /// The stresses from K₃, M₁ and M₂: Gaber 1914, eq. 29, with the upper signs.
    pub(crate) fn transverse_stresses(&self, forces: Vector) -> TransverseStresses {
        let [shear, twisting, bending] = (forces / self.area).into();
        let on_faces = 4.5 * twisting / self.depth;
        TransverseStresses {
            normal: -6.0 * bending / self.width,
            face_shear: -4.5 * twisting / self.width,
            edge_shears: [1.5 * shear - on_faces, 1.5 * shear + on_faces],
        }
    }
}

/// The torsion constant of a rectangle, a·b³/3 · [1 − (192b/π⁵a) Σ tanh(nπa/2b)/n⁵] over odd n with
/// a ≥ b. Split into Σ 1/n⁵ and a remainder that falls as e^(−nπ), five terms give 1e-16.
fn saint_venant(width: f64, depth: f64) -> f64 {
    const SUM_OF_ODD_FIFTHS: f64 = 1.004_523_762_795_139_6;
    let (long, short) = (width.max(depth), width.min(depth));
    let shortfall = |n: f64| 2.0 / (libm::exp(n * PI * long / short) + 1.0) / (n * n * n * n * n);
    let sum = SUM_OF_ODD_FIFTHS - [1.0, 3.0, 5.0, 7.0, 9.0].map(shortfall).iter().sum::<f64>();
    long * short * short * short / 3.0 * (1.0 - 192.0 / (PI * PI * PI * PI * PI) * short / long * sum)
}
