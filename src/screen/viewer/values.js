
// Formulas at a place, such as [x, value of the curves' parameter], from the data of model.rs.

// The sum of coefficients[k] · T_k(t), by Clenshaw's recurrence.
function chebyshev(coefficients, t) {
  let [next, afterNext] = [0, 0];
  for (let order = coefficients.length - 1; order > 0; order--) {
    [next, afterNext] = [coefficients[order] + 2 * t * next - afterNext, next];
  }
  return (coefficients[0] ?? 0) + t * next - afterNext;
}

// Of the patches that hold the place, the one with the least error counts.
function special(patches, place) {
  const holding = patches.filter(([ranges]) => ranges.every(([low, high], i) => low <= place[i] && place[i] <= high));
  const [best] = holding.filter((patch) => patch.length > 1).sort((a, b) => a[1] - b[1]);
  if (!best) return holding.length > 0 ? NONE : UNSURE;
  const [ranges, error, unit, rows] = best;
  const [u, v] = ranges.map(([low, high], i) => (low === high ? 0 : (2 * (place[i] - low)) / (high - low) - 1));
  const value = unit * chebyshev(rows.map((row) => chebyshev(row, v)), u);
  return hull([value - error, value + error]);
}

// For each formula an interval, NONE or UNSURE.
function evaluate(model, place) {
  const values = [];
  for (const [name, argument] of model.steps) {
    if (name === "number") values.push(hull([argument]));
    else if (name === "input") values.push(hull([place[argument]]));
    else if (name === "special") values.push(special(model.patches[argument], place));
    else values.push(operate(name, argument.map((step) => values[step])));
  }
  return model.results.map((step) => values[step]);
}
