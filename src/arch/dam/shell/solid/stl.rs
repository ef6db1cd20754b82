//! The closed surface of a dam, as STL in text.

use std::fmt;

use super::{Index, Solid};

impl Solid<'_> {
    pub(crate) fn stl(&self) -> impl fmt::Display {
        fmt::from_fn(|out| {
            writeln!(out, "solid dam")?;
            for corners in self.triangles() {
                let [first, second, third] = corners.map(|index| self.point(index));
                let normal = (second - first).cross(&(third - first)).normalize();
                writeln!(out, "facet normal {:.6} {:.6} {:.6}\nouter loop", normal.x, normal.y, normal.z)?;
                for point in [first, second, third] {
                    writeln!(out, "vertex {:.5} {:.5} {:.5}", point.x + 0.0, point.y + 0.0, point.z + 0.0)?;
                }
                writeln!(out, "endloop\nendfacet")?;
            }
            writeln!(out, "endsolid dam")
        })
    }

    /// Anticlockwise, seen from outside.
    fn triangles(&self) -> Vec<[Index; 3]> {
        let (last, mut triangles) = (self.last(), Vec::new());
        // The fibres are straight, so one step crosses the dam.
        let steps = [1, last[1], 1];
        for (normal, end) in (0..3).flat_map(|axis| [(axis, 0), (axis, last[axis])]) {
            let [first, second] = if end == 0 { [2, 1] } else { [1, 2] }.map(|turn| (normal + turn) % 3);
            for one in (0..last[first]).step_by(steps[first]) {
                for other in (0..last[second]).step_by(steps[second]) {
                    let [a, b, c, d] = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|corner| {
                        let mut index = [end; 3];
                        (index[first], index[second]) =
                            (one + corner[0] * steps[first], other + corner[1] * steps[second]);
                        index
                    });
                    triangles.extend([[a, b, c], [a, c, d]]);
                }
            }
        }
        triangles
    }
}
