// The operations of a formula on intervals [low, high] that hold the true result.

// What stands in the place of an interval outside the domain, and where nothing is known.
const NONE = "outsideDomain";
const UNSURE = "unsure";

const isInterval = (value) => Array.isArray(value);
const isExact = ([low, high]) => low === high;
const DEGREE = Math.PI / 180;
// Two libraries may differ in an elementary function by a few units of the last place.
const LIBRARY_ERROR = 8 * Number.EPSILON;

function hull(values) {
  if (values.every(Number.isFinite)) return [Math.min(...values), Math.max(...values)];
  return values.some(Number.isFinite) ? UNSURE : NONE;
}

// For an operation that is monotone on each side of zero.
function monotone(operation) {
  const places = ([low, high]) => (low < 0 && high > 0 ? [low, 0, high] : [low, high]);
  return (left, right = [0, 0]) => hull(places(left).flatMap((a) => places(right).map((b) => operation(a, b))));
}

// A short result of exact operands, such as 3^2 or cos 0, is the same in every library.
function widened(result, operands) {
  if (!isInterval(result) || (operands.every(isExact) && Math.fround(result[0]) === result[0])) return result;
  const [low, high] = result;
  return hull([low - Math.abs(low) * LIBRARY_ERROR, high + Math.abs(high) * LIBRARY_ERROR]);
}

function rounding(operation) {
  return (...operands) => widened(monotone(operation)(...operands), operands);
}

// The sine of an angle plus some right angles. The angle is reduced exactly, so that the zeros keep their digits.
function sine(quarters) {
  return (angle) => {
    const turned = angle[0] % 360;
    const nearest = Math.round(turned / 90);
    const rest = (turned - 90 * nearest) * DEGREE;
    const value = [Math.sin(rest), Math.cos(rest), -Math.sin(rest), -Math.cos(rest)][(nearest + quarters + 4) % 4];
    const spread = (angle[1] - angle[0]) * DEGREE;
    return widened([value - spread, value + spread], [angle]).map((end) => Math.max(-1, Math.min(1, end)));
  };
}

// 1 or 0, or both if the intervals leave it open.
function comparison(holds) {
  return ([leftLow, leftHigh], [rightLow, rightHigh]) => {
    const differences = [leftLow - rightHigh, leftHigh - rightLow];
    return monotone((difference) => Number(holds(difference)))(differences);
  };
}

// A negative number has a power only at whole exponents, which the ends of an interval do not show.
function power(base, exponent) {
  return base[0] < 0 && !isExact(exponent) ? UNSURE : rounding(Math.pow)(base, exponent);
}

// A sum is exact if Knuth's two-sum leaves nothing over. Else terms that cancel would leave wrong digits.
function add(left, right) {
  const end = (side) => {
    const [a, b] = [left[side], right[side]];
    const sum = a + b;
    const rest = a - (sum - (sum - a)) + (b - (sum - a));
    return sum + (rest * (side - 0.5) > 0 ? Math.sign(rest) * Math.abs(sum) * Number.EPSILON : 0);
  };
  return hull([end(0), end(1)]);
}

const divide = rounding((a, b) => a / b);
const [sin, cos] = [sine(0), sine(1)];

const OPERATIONS = {
  "+": add,
  "-": (left, [low, high]) => add(left, [-high, -low]),
  "·": rounding((a, b) => a * b),
  "/": divide,
  "^": power,
  "−": monotone((a) => -a),
  "<": comparison((difference) => difference < 0),
  "≤": comparison((difference) => difference <= 0),
  ">": comparison((difference) => difference > 0),
  "≥": comparison((difference) => difference >= 0),
  "=": comparison((difference) => difference === 0),
  "≠": comparison((difference) => difference !== 0),
  sin,
  cos,
  round: monotone((a) => Math.sign(a) * Math.round(Math.abs(a))),
  asin: rounding((a) => Math.asin(a) / DEGREE),
  acos: rounding((a) => Math.acos(a) / DEGREE),
  atan: rounding((a) => Math.atan(a) / DEGREE),
  atan2: rounding((a, b) => Math.atan2(a + 0, b + 0) / DEGREE),
  rad: rounding((a) => a * DEGREE),
  deg: rounding((a) => a * (180 / Math.PI)),
  ln: rounding(Math.log),
};
for (const name of ["min", "max", "abs", "floor", "ceil", "sign"]) OPERATIONS[name] = monotone(Math[name]);
for (const name of ["sqrt", "exp", "log10", "log2", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"]) {
  OPERATIONS[name] = rounding(Math[name]);
}

// The branch that is not taken may have no value. If either may be taken, the result spans both.
function choose(condition, then, otherwise) {
  if (!isInterval(condition)) return condition;
  if (condition[0] > 0 || condition[1] < 0) return then;
  if (isExact(condition)) return otherwise;
  return isInterval(then) && isInterval(otherwise) ? hull([...then, ...otherwise]) : UNSURE;
}

function operate(name, operands) {
  if (name === "if") return choose(...operands);
  if (operands.includes(NONE)) return NONE;
  if (operands.includes(UNSURE) || !(name in OPERATIONS)) return UNSURE;
  return OPERATIONS[name](...operands);
}
