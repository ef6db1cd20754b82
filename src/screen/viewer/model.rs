//! What the page's script needs to work out a chart's values, as JSON.

use serde_json::{Value, json};

use super::cell::{Cell, Place};
use super::patches::{Cover, Effort, Patch, PatchValues};
use crate::formula::{Step, Steps, Survey};
use crate::numeric::extent;
use crate::sheet::chart::Chart;

const USUAL_EFFORT: Effort = Effort { tolerance: 5e-9, budget: 60_000 };
/// A root, an integral or a least value costs hundreds of evaluations, and the last has fewer digits to give.
const EFFORT_FOR_SEARCHES: Effort = Effort { tolerance: 1e-8, budget: 40_000 };

/// The least and the greatest value of the curves' parameter; zeros if the chart has none.
pub(super) fn curve_range(chart: &Chart) -> [f64; 2] {
    if chart.curves_index.is_some() { extent(chart.curve_values()).into() } else { [0.0; 2] }
}

/// The steps of the formulas, the step of each result, and the patches of each special value.
pub(super) fn of(chart: &Chart) -> Value {
    let varying: Vec<usize> = [chart.x_index].into_iter().chain(chart.curves_index).collect();
    let direction_of = |parameter: usize| varying.iter().position(|&index| index == parameter);
    let fixed_value = |parameter: usize| chart.settings[parameter].extent().0;
    let steps = chart.evaluator.steps();
    let values = |places: &[Place]| {
        let column = |parameter: usize| match direction_of(parameter) {
            Some(direction) => places.iter().map(|place| place[direction]).collect(),
            None => vec![fixed_value(parameter); places.len()],
        };
        steps.special_values(&(0..chart.settings.len()).map(column).collect::<Vec<_>>())
    };
    let area = Cell::new([[chart.x.low, chart.x.high], curve_range(chart)]);
    // A series that is checked in each narrow cell of the surveys cannot miss a peak.
    let probes = chart.surveys().iter().filter(|_| steps.special_count > 0).flat_map(Survey::probes);
    let probes =
        probes.map(|point| [point[chart.x_index], chart.curves_index.map_or(0.0, |index| point[index])]).collect();
    let effort = if chart.evaluator.has_search() { EFFORT_FOR_SEARCHES } else { USUAL_EFFORT };
    let patches = Cover::new(&values, area, probes, effort).patches(&chart.curve_values());

    let of_parameter = |index: usize| match direction_of(index) {
        Some(direction) => json!(["input", direction]),
        None => json!(["number", fixed_value(index)]),
    };
    let patches_of = |special: usize| patches.iter().filter(|patch| patch.special == special).map(patch).collect();
    let mut model = self::steps(&steps, &of_parameter);
    // The macro would copy all the coefficients.
    model["patches"] = Value::Array((0..steps.special_count).map(patches_of).collect());
    model
}

/// The `steps`, with the one that stands for each parameter, and the step of each result.
pub(super) fn steps(steps: &Steps, of_parameter: &dyn Fn(usize) -> Value) -> Value {
    let step = |step: &Step| match *step {
        Step::Number(value) => json!(["number", value]),
        Step::Parameter(index) => of_parameter(index),
        Step::Special(index) => json!(["special", index]),
        Step::Operation(name, ref operands) => json!([name, operands]),
    };
    json!({ "steps": steps.list.iter().map(step).collect::<Value>(), "results": steps.results })
}

/// The ranges, and then the error, the unit and the coefficients of a series. Outside the domain there is none.
fn patch(patch: &Patch) -> Value {
    let PatchValues::Series(series, error) = &patch.content else { return json!([patch.cell.ranges]) };
    let counts = |row: &Vec<f64>| row.iter().map(|&count| count as i64).collect();
    let coefficients = Value::Array(series.rows.iter().map(counts).collect());
    Value::Array(vec![json!(patch.cell.ranges), json!(error), json!(series.unit), coefficients])
}
