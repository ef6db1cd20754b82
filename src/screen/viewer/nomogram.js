
// The straightedges of a nomogram, from the data of nomogram.rs. Points are [x, y] in millimetres of the sheet.

const drawings = [...sheet.querySelectorAll(":scope > svg")];
const markLayer = addShape(drawings[0], "g", { id: "marks" });
// A straightedge that cuts the result scale at less than 12° cannot be read.
const LEAST_SINE = Math.sin(12 * DEGREE);
// A reading shows no digit that is finer than this length of the scale, with the alignment error.
const FINEST_READING = 0.05;

const between = (one, other, share) => one.map((part, index) => part + share * (other[index] - part));
const minus = (one, other) => one.map((part, index) => part - other[index]);
const cross = (one, other) => one[0] * other[1] - one[1] * other[0];
const isWithin = (value, [low, high]) => value >= low - 1e-9 * (high - low) && value <= high + 1e-9 * (high - low);

// The two neighbours in a `list` between which a `value` lies, and its share of the way.
function around(list, value, valueOf) {
  const next = clamp(list.findLastIndex((item) => valueOf(item) <= value) + 1, [1, list.length - 1]);
  const [one, other] = [list[next - 1], list[next]];
  return [one, other, (value - valueOf(one)) / (valueOf(other) - valueOf(one))];
}

function onScale({ input, branches }, values) {
  const knots = branches.find((own) => isWithin(values[input], [own[0][0], own.at(-1)[0]])) ?? branches[0];
  const [one, other, share] = around(knots, values[input], ([value]) => value);
  return between(one[1], other[1], share);
}

// The point in each net; null outside its band.
function inNets({ inputs, rows }, values) {
  const [one, other, across] = around(rows, values[inputs[0]], (row) => row.value);
  const [low, high] = between(one.range, other.range, across);
  // The band's edge is curved between two rows.
  const share = (values[inputs[1]] - low) / (high - low || 1);
  if (share < -0.002 || share > 1.002) return null;
  const place = share * (one.points.length - 1);
  const step = clamp(Math.floor(place), [0, one.points.length - 2]);
  const inRow = (row, net) => between(row.points[step][net], row.points[step + 1][net], place - step);
  return one.points[0].map((_, net) => between(inRow(one, net), inRow(other, net), across));
}

// At which share of the way from `start` to `end` the line through `from` and `to` cuts it.
const shareOfCut = (from, to, start, end) => cross(minus(to, from), minus(from, start)) / cross(minus(to, from), minus(end, start));

// The cut with the result scale, shifted by `offset`: its point, its value, and what a millimetre is worth there.
function onResult(part, from, to, offset) {
  const cuts = part.result.slice(1).flatMap(([value, point], index) => {
    const [before, [start, end]] = [part.result[index][0], [part.result[index][1], point].map((own) => minus(own, offset))];
    const [share, length] = [shareOfCut(from, to, start, end), Math.hypot(...minus(end, start))];
    // The greatest and the least result may lie beyond the scale by its error.
    const beyond = (part.error + 0.01) / length;
    const isOn = share >= (index === 0 ? -beyond : 0) && share <= (index + 2 === part.result.length ? 1 + beyond : 1);
    const sine = Math.abs(cross(minus(to, from), minus(end, start))) / length / Math.hypot(...minus(to, from));
    const cut = { point: between(start, end, share), value: before + share * (value - before), worth: (value - before) / length };
    return isOn ? [{ ...cut, isFlat: part.scales.length === 2 && !part.net && sine < LEAST_SINE }] : [];
  });
  const cut = cuts.at(part.takesGreater ? -1 : 0);
  return cut?.isFlat ? undefined : cut;
}

// The straightedges, each as its two given points and its cut; and the last cut, if there is one.
function readingOn(part, values) {
  const nets = part.net ? inNets(part.net, values) : [];
  if (nets === null) return { edges: [] };
  const onScales = part.scales.map((scale) => onScale(scale, values));
  // Between two nets, the result is read on the line of the third input.
  const offset = nets.length === 2 ? minus(part.result[0][1], onScales.pop()) : [0, 0];
  const points = [...nets, ...onScales];
  const edges = [];
  let from = points[0];
  for (const [index, [start, end]] of part.pivots.entries()) {
    edges.push([from, points[index + 1], between(start, end, shareOfCut(from, points[index + 1], start, end))]);
    from = edges.at(-1)[2];
  }
  const cut = onResult(part, from, points.at(-1), offset);
  return { edges: [...edges, [from, points.at(-1), cut?.point ?? from]], cut };
}

function digitsOf({ value, worth }, error) {
  const place = Math.floor(Math.log10(worth * (error + FINEST_READING)));
  const rounded = roundTo(value, 10 ** place);
  return place < 0 && place >= -12 ? (rounded + 0).toFixed(-place) : String(rounded);
}

function showValues(values) {
  const number = data.parts.findIndex((part) => part.ranges.every((range, index) => isWithin(values[index], range)));
  const { edges, cut } = number < 0 ? { edges: [] } : readingOn(data.parts[number], values);
  markLayer.replaceChildren();
  if (number >= 0) {
    drawings.forEach((drawing, index) => drawing.classList.toggle("other-part", index !== number));
    drawings[number].append(markLayer);
  }
  for (const points of edges) {
    const along = minus(points[1], points[0]);
    const place = (point) => point[0] * along[0] + point[1] * along[1];
    const [first, , last] = points.toSorted((one, other) => place(one) - place(other));
    addShape(markLayer, "path", { d: `M${first}L${last}`, class: "straightedge" });
    for (const [cx, cy] of points) addShape(markLayer, "circle", { cx, cy, r: 1.4 });
  }
  const error = data.parts[number]?.error;
  const doubt = cut && `± ${localised(String(Number((cut.worth * (error + FINEST_READING)).toPrecision(1))))}`;
  const part = data.parts.length > 1 && number >= 0 ? [fill(words.onPart, number + 1, data.parts.length)] : [];
  const notes = values.some(Number.isNaN) ? [] : [doubt ?? words.offScales, ...part];
  showLine(document.querySelector(".result"), cut ? digitsOf(cut, error) : null, notes);
}

// The page opens with round values that give a reading.
{
  const at = (number) =>
    data.parts[0].ranges.map(([low, high], index) => {
      const share = (0.5 + number * Math.sqrt([2, 3, 5, 7, 11, 13][index])) % 1;
      return clamp(roundTo(low + share * (high - low), (high - low) / 5), [low, high]);
    });
  const places = Array.from({ length: 60 }, (_, number) => at(number));
  start(showValues, places.find((place) => readingOn(data.parts[0], place).cut) ?? places[0]);
}
