//! What the fuzz targets share.

use tafeln::Limit;

/// Keeps each job small, so that an input which runs for long shows a missing limit.
pub fn lower_the_limits() {
    let limits = [(Limit::Points, 200_000), (Limit::Cells, 50_000), (Limit::FormulaWork, 100_000)];
    for (limit, value) in limits {
        limit.set(value).expect("the limit is within its range");
    }
}
