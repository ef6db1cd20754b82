
// The reading on a chart, and the pointer and the keys that move it. Lengths are millimetres of the sheet.

const { model, curves } = data;
const drawing = sheet.querySelector("svg");
const scale = data.y.isLog ? data.y.range[0] : data.y.range[1] - data.y.range[0];

// A pointer this near to a drawn curve means that curve.
const SNAP = 0.3;
// Between two drawn curves, this many others are tried in the search for those through a point.
const TRIES_BETWEEN_CURVES = 8;
const CURVE_POINTS = 400;

// The last place that the fields held.
let current = [0, 0];

function positionOn(axis, value) {
  const [low, high, at] = [...axis.range, value].map((number) => (axis.isLog ? Math.log(Math.max(number, 0)) : number));
  return axis.ends[0] + ((at - low) / (high - low)) * (axis.ends[1] - axis.ends[0]);
}

function valueOn(axis, position) {
  const share = (position - axis.ends[0]) / (axis.ends[1] - axis.ends[0]);
  const [low, high] = axis.range;
  return axis.isLog ? low ** (1 - share) * high ** share : low + share * (high - low);
}

const isInFrame = (height) => height >= data.y.ends[1] - 1e-4 && height <= data.y.ends[0] + 1e-4;
const heightOf = (value) => (isInterval(value) ? positionOn(data.y, value[0] / 2 + value[1] / 2) : NaN);
const heightsAt = (place) => evaluate(model, place).map(heightOf);

// What a length on the x axis is worth at x.
const worthOf = (length, x) => valueOn(data.x, positionOn(data.x, x) + length) - x;

function xAt(position) {
  const x = clamp(valueOn(data.x, position), ranges[0]);
  return ranges[0].includes(x) ? x : clamp(roundTo(x, worthOf(0.5, x)), ranges[0]);
}

// The distance between the drawn curves on both sides of a value.
function gapAround(value) {
  const above = curves.find((curve) => curve > value) ?? curves.at(-1);
  return above - curves.findLast((curve) => curve < above);
}

// The marks.

const curveLayer = addShape(drawing, "g", { id: "chosen-curves" });
const markLayer = addShape(drawing, "g", { id: "marks" });

// The curves for a value between the drawn ones. They break off where they leave the frame or jump.
function drawCurves(value) {
  const longestStep = (data.y.ends[0] - data.y.ends[1]) / 20;
  const paths = model.results.map(() => ({ text: "", last: NaN }));
  for (let index = 0; index <= CURVE_POINTS; index++) {
    const position = data.x.ends[0] + (index / CURVE_POINTS) * (data.x.ends[1] - data.x.ends[0]);
    heightsAt([clamp(valueOn(data.x, position), ranges[0]), value]).forEach((height, formula) => {
      const path = paths[formula];
      if (isInFrame(height)) path.text += `${Math.abs(height - path.last) < longestStep ? "L" : "M"}${position} ${height}`;
      path.last = isInFrame(height) ? height : NaN;
    });
  }
  for (const path of paths) addShape(curveLayer, "path", { d: path.text });
}

function drawMarks(x, heights) {
  const position = positionOn(data.x, x);
  const shown = heights.filter(isInFrame);
  const top = shown.length > 0 ? Math.min(...shown) : data.y.ends[1];
  addShape(markLayer, "path", { d: `M${position} ${data.y.ends[0]}V${top}` });
  for (const height of shown) {
    addShape(markLayer, "path", { d: `M${data.x.ends[0]} ${height}H${position}` });
    addShape(markLayer, "circle", { cx: position, cy: height, r: 1.4 });
  }
}

// The reading.

// Returns whether there is a value.
function showResult(line, value) {
  const digits = isInterval(value) ? sureDigits(value, scale) : null;
  const notes = [];
  if (digits?.isShort) notes.push(words.fewDigits);
  if (digits && !isInFrame(heightOf(value))) notes.push(words.offFrame);
  if (!digits && value) notes.push(words[value === NONE ? NONE : UNSURE]);
  showLine(line, digits?.text ?? null, notes);
  return digits !== null;
}

function showValues(typed) {
  const isValid = !typed.some(Number.isNaN);
  if (isValid) current = [typed[0], typed[1] ?? 0];
  const values = isValid ? evaluate(model, current) : [];
  const lines = [...document.querySelectorAll(".result")];
  const heights = lines.map((line, index) => (showResult(line, values[index]) ? heightOf(values[index]) : NaN));
  curveLayer.replaceChildren();
  markLayer.replaceChildren();
  if (isValid && curves.length > 0) drawCurves(current[1]);
  if (isValid) drawMarks(current[0], heights);
}

// Pointing.

// The value between `low` and `high` at which `miss` changes its sign, unless it jumps there.
function crossing(miss, low, high) {
  const signAtLow = Math.sign(miss(low));
  for (let round = 0; round < 24; round++) {
    const middle = (low + high) / 2;
    if (Math.sign(miss(middle)) === signAtLow) low = middle;
    else high = middle;
  }
  return Math.abs(miss(low)) < SNAP ? [low] : [];
}

// The shortest number whose curve is as good as that of `value`.
function shortened(value, miss) {
  for (let share = 1; share > 1e-6; share /= 10) {
    const round = clamp(roundTo(value, share * gapAround(value)), ranges[1]);
    if (Math.abs(miss(round)) < SNAP / 2) return round;
  }
  return value;
}

// The values of the curves' parameter whose curves pass through a point; or else that of the nearest drawn curve.
function curvesThrough(x, height) {
  const between = (low, high) =>
    Array.from({ length: TRIES_BETWEEN_CURVES }, (_, part) => low + (part / TRIES_BETWEEN_CURVES) * (high - low));
  const tries = curves.flatMap((curve, index) => (index + 1 < curves.length ? between(curve, curves[index + 1]) : curve));
  const heights = tries.map((value) => heightsAt([x, value]));
  const found = model.results.flatMap((_, formula) => {
    const miss = (value) => heightsAt([x, value])[formula] - height;
    const crosses = (index) => (heights[index][formula] - height) * (heights[index + 1][formula] - height) <= 0;
    const exact = tries.slice(1).flatMap((next, index) => (crosses(index) ? crossing(miss, tries[index], next) : []));
    return exact.map((value) => {
      const drawn = nearestOf(curves, (curve) => Math.abs(curve - value));
      return Math.abs(miss(drawn)) < SNAP ? drawn : shortened(value, miss);
    });
  });
  const distance = (curve) => Math.min(...heightsAt([x, curve]).map((own) => Math.abs(own - height)).filter((d) => d >= 0));
  return found.length > 0 ? [...new Set(found)] : [nearestOf(curves, distance)];
}

function nearestOf(values, distance) {
  return values.reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

// A drag that has begun in the frame may leave it, and so reach its sides.
function pointAt(event, mayLeaveFrame) {
  const MARGIN = 3;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
  const isNear = (at, ends) => at > Math.min(...ends) - MARGIN && at < Math.max(...ends) + MARGIN;
  if (!mayLeaveFrame && !(isNear(point.x, data.x.ends) && isNear(point.y, data.y.ends))) return false;
  const x = xAt(point.x);
  const found = curves.length > 0 ? curvesThrough(x, point.y) : [0];
  moveTo([x, nearestOf(found, (value) => Math.abs(value - current[1]))], found.length > 1 ? words.several : "");
  return true;
}

// A mouse drags the reading. A finger taps, so that it can still scroll and zoom.
let drag = { isMouse: false, isOn: false };
sheet.addEventListener("pointerdown", (event) => {
  const isMouse = event.pointerType === "mouse";
  drag = { isMouse, isOn: isMouse && event.button === 0 && pointAt(event, false) };
});
sheet.addEventListener("pointermove", (event) => drag.isOn && event.buttons === 1 && pointAt(event, true));
window.addEventListener("pointerup", () => drag.isOn && remember());
sheet.addEventListener("click", (event) => {
  if (!drag.isMouse) pointAt(event, false);
  remember();
});

// The keys.

// Along x a step is about a millimetre, and across it is one drawn curve. A fine step is a tenth of that.
function step(index, sign, isFine) {
  const value = current[index];
  const nextCurve = sign > 0 ? curves.find((curve) => curve > value) : curves.findLast((curve) => curve < value);
  const length = (index === 0 ? worthOf(3, value) : gapAround(value)) / (isFine ? 10 : 1);
  const unit = 10 ** Math.floor(Math.log10(length) + 1e-9);
  const next = index === 1 && !isFine ? (nextCurve ?? value) : roundTo(value + sign * unit, unit);
  moveTo(current.map((old, at) => (at === index ? clamp(next, ranges[index]) : old)));
}

function stepOnKeys(element, steps) {
  element.addEventListener("keydown", (event) => {
    const [index, sign] = steps[event.key] ?? [];
    if (!(index < fields.length) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    step(index, sign, event.shiftKey);
    remember();
  });
}

stepOnKeys(sheet, { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] });
fields.forEach((field, index) => stepOnKeys(field, { ArrowDown: [index, -1], ArrowUp: [index, 1] }));

// The page opens with a reading near the middle of the frame.
{
  const middleCurves = curves.length > 0 ? [curves[curves.length >> 1], ...curves] : [0];
  const xs = [0.5, 0.25, 0.75, 0, 1].map((share) => {
    const x = valueOn(data.x, data.x.ends[0] + share * (data.x.ends[1] - data.x.ends[0]));
    return clamp(roundTo(x, worthOf(20, x)), ranges[0]);
  });
  const places = xs.flatMap((x) => middleCurves.map((curve) => [x, curve]));
  start(showValues, places.find((place) => heightsAt(place).some(isInFrame)) ?? places[0]);
}
