// @ts-check
// What the entries of the page mean: their numbers, the map that they imply, their faults and their file.
"use strict";
/** @typedef {{value: string[], pixel: number[] | null}} Point */
/** @typedef {{points: Point[], fields: Record<string, any>}} Entries */

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const AXES = ["x", "y"];
const NAME = /\p{L}[\p{L}\p{N}_.'′]*/gu;

/** @type {(text: string) => string} */
const plain = (text) => text.trim().replaceAll(",", ".").replaceAll("−", "-");
/** @type {(text: string) => number} */
const decimal = (text) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN);

/** The value of a decimal, a fraction or an angle such as 22°30', or NaN. @type {(typed: string) => number} */
function numberOf(typed) {
  const text = plain(typed);
  const angle = text.match(/^(-?)([\d.]+)°(?:([\d.]+)['′])?(?:([\d.]+)["″])?$/);
  if (angle) return (angle[1] ? -1 : 1) * angle.slice(2).reduce((sum, part, rank) => sum + decimal(part ?? "0") / 60 ** rank, 0);
  const parts = text.replace(/gon$/, "").split("/").map(decimal);
  return parts.length > 2 ? NaN : (parts[0] / (parts[1] ?? 1)) * (text.endsWith("gon") ? 0.9 : 1);
}

/** The name and the rest of each line `name = …`. @type {(text: string) => string[][]} */
const assignments = (text) =>
  text.split("\n").filter((line) => line.trim()).map((line) => line.match(/^\s*(\p{L}[\p{L}\p{N}_]*)\s*=\s*(\S.*?)\s*$/u)?.slice(1) ?? []);

/** Where a point lies on the two scales. @type {(point: Point, entries: Entries) => number[]} */
const placeOf = (point, { fields }) =>
  AXES.map((name, axis) => (fields[`${name}_log`] ? Math.log10 : Number)(numberOf(point.value[axis])));

/** @type {(pairs: number[][]) => boolean} */
function areInLine(pairs) {
  const distance = (/** @type {number[]} */ a, /** @type {number[]} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const farthest = (/** @type {number[]} */ from) => pairs.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const start = farthest(pairs[0]);
  const end = farthest(start);
  const cross = (/** @type {number[]} */ [x, y]) => (x - start[0]) * (end[1] - start[1]) - (y - start[1]) * (end[0] - start[0]);
  return !pairs.some((pair) => Math.abs(cross(pair)) > 0.02 * distance(start, end) ** 2);
}

/** The perspective from shares of the axes to pixels, by least squares. It is affine where the points leave it open.
 * @type {(shares: number[][], pixels: number[][]) => (share: number[]) => number[]} */
function perspective(shares, pixels) {
  const UNIT = 1000;
  const rows = shares.flatMap(([s, t], index) => {
    const [x, y] = pixels[index].map((place) => place / UNIT);
    return [[s, t, 1, 0, 0, 0, -s * x, -t * x, x], [0, 0, 0, s, t, 1, -s * y, -t * y, y]];
  });
  rows.push([0, 0, 0, 0, 0, 0, 1e-3, 0, 0], [0, 0, 0, 0, 0, 0, 0, 1e-3, 0]);
  let normal = [...Array(8).keys()].map((i) => rows[0].map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));
  for (let i = 0; i < 8; i++) {
    const pivot = normal[i].map((entry) => entry / normal[i][i]);
    normal = normal.map((row, k) => (k === i ? pivot : row.map((entry, j) => entry - row[i] * pivot[j])));
  }
  const [a, b, c, d, e, f, g, h] = normal.map((row) => row[8]);
  return ([s, t]) => {
    const depth = g * s + h * t + 1;
    // A chart is not seen from so far aside.
    return [a * s + b * t + c, d * s + e * t + f].map((place) => (depth > 0.4 && depth < 2.5 ? (UNIT * place) / depth : NaN));
  };
}

/** The ends of the axes, and the pixel of each place on them; or else what is wrong with the points.
 * @type {(entries: Entries) => {ends: number[][], pixel: (place: number[]) => number[]} | string} */
function mapOf(entries) {
  const placed = entries.points.filter((point) => point.pixel);
  const pixels = placed.map((point) => point.pixel ?? []);
  const places = placed.map((point) => placeOf(point, entries));
  const number = (/** @type {number} */ index) => entries.points.indexOf(placed[index]) + 1;
  if (placed.length < 3) return "Place at least three points.";
  for (const [index, { value }] of placed.entries()) {
    const axis = places[index].findIndex((place) => !Number.isFinite(place));
    if (axis >= 0) {
      const need = Number.isFinite(numberOf(value[axis])) ? "above 0 on a log scale" : "a number";
      return `The ${AXES[axis]} of point ${number(index)} must be ${need}.`;
    }
    for (const [pairs, what] of /** @type {[number[][], string][]} */ ([[pixels, "pixel"], [places, "values"]])) {
      const first = pairs.findIndex((pair) => String(pair) === String(pairs[index]));
      if (first < index) return `Points ${number(first)} and ${number(index)} have the same ${what}.`;
    }
  }
  const ends = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...places.map((place) => place[axis]))));
  const sharesOf = (/** @type {number[]} */ place) => ends.map(([low, high], axis) => (place[axis] - low) / (high - low));
  if (areInLine(pixels) || areInLine(places.map(sharesOf))) return "The points lie in a line, so they span no chart.";
  const view = perspective(places.map(sharesOf), pixels);
  const distance = (/** @type {number[]} */ share, /** @type {number[]} */ pixel) => Math.hypot(...view(share).map((at, axis) => at - pixel[axis]));
  const side = Math.min(distance([1, 0], view([0, 0])), distance([0, 1], view([0, 0])), distance([1, 1], view([1, 0])));
  if (!places.every((place, index) => distance(sharesOf(place), pixels[index]) < 0.03 * side)) {
    return "No view of a chart fits the points. Check that each has its own values, and whether a scale is logarithmic.";
  }
  return side < 100 ? "The points span less than 100 pixels." : { ends, pixel: (place) => view(sharesOf(place)) };
}

/** What is sure to be wrong with the fields. @type {(fields: Entries["fields"]) => string[]} */
function faultsOf(fields) {
  const [sheet, formula, x] = [fields.sheet, fields.function, fields.x].map((text) => text.trim());
  const areNumbers = (/** @type {string[]} */ texts) => texts.every((text) => Number.isFinite(numberOf(text)));
  const isRange = (/** @type {string} */ name) => {
    const ends = fields[`${name}_range`].split(":");
    const [low, high] = ends.map(numberOf);
    return !ends.join("").trim() || (ends.length === 2 && areNumbers(ends) && low !== high && (!fields[`${name}_log`] || Math.min(low, high) > 0));
  };
  const isList = (/** @type {string[]} */ [, values]) =>
    values && areNumbers(values.split(/[;:]/.test(values) ? /[;:]/ : ",")) && values.split(";").every((part) => part.split(":").length !== 2);
  /** @type {[any, string][]} */
  const checks = [
    [sheet || formula, "Name a sheet, or enter a formula."],
    [!sheet || sheet.endsWith(".toml") || data.sheets.includes(sheet), `There is no sheet ${sheet}.`],
    [formula.split("(").length === formula.split(")").length && !/[-+*/^,]$|^[*/^]/.test(formula), "The formula is not complete."],
    [x ? x.match(NAME)?.[0] === x : sheet, "Enter the name of the parameter along x."],
    [assignments(fields.curves).every(isList), "Write the curves as k = 1; 2; 5, or as k = 1:9:2 with a step."],
    [assignments(fields.fixed).every(([name]) => name), "Write each fixed value as c = 0.5."],
    ...AXES.map((name) => /** @type {[any, string]} */ ([isRange(name), `Write the range of ${name} as 1:10, or leave it out.`])),
  ];
  return checks.filter(([holds]) => !holds).map(([, fault]) => fault);
}

/** What seems wrong with the names of a formula. Only the program can be sure. @type {(fields: Entries["fields"]) => string[]} */
function doubtsOf(fields) {
  if (fields.sheet.trim()) return [];
  const given = [fields.x.trim(), ...assignments(`${fields.curves}\n${fields.fixed}`).map(([name]) => name)];
  const text = [fields.function, ...assignments(fields.fixed).map(([, value]) => value)].join(" ").replace(/\b[\d.]+(e[-+]?\d+|gon)/gi, "1");
  // Such a name is bound in the formula itself, as in integral(f, u, 0, 1) or B(a=0).
  const isBound = (/** @type {string} */ name) =>
    new RegExp(`(root|integral|argmin)\\(.*,\\s*${name}\\s*,|[(,]\\s*${name}\\s*=[^=]`).test(text);
  /** @type {string[][]} Each need is met by any of its names. */
  const needs = [...text.matchAll(NAME)].flatMap(({ 0: name, index }) => {
    if (!given.includes(name) && Object.hasOwn(data.functions, name)) return data.functions[name];
    return name === "pi" || /^\s*\(/.test(text.slice(index + name.length)) ? [] : [[name]];
  });
  const unmet = needs.filter((names) => !names.some((name) => given.includes(name) || isBound(name)));
  const unused = given.filter((name) => !needs.flat().includes(name));
  return [...new Set([...unmet.map(([name]) => `${name} has no value.`), ...unused.map((name) => `The formula does not use ${name}.`)])];
}

/** @type {(entries: Entries) => string} */
function tomlOf({ points, fields }) {
  const quoted = (/** @type {string} */ text) => JSON.stringify(text.trim());
  const value = (/** @type {string} */ text) => (Math.abs(decimal(plain(text))) < 1e15 ? String(decimal(plain(text))) : quoted(text));
  const lines = [
    ...["format", "image", "page", "counting"].filter((key) => key in data.keys).map((key) => `${key} = ${JSON.stringify(data.keys[key])}`),
    ...["sheet", "function", "x", "x_range", "y_range"].filter((key) => fields[key].trim()).map((key) => `${key} = ${quoted(fields[key])}`),
    ...["curves", "fixed"].flatMap((key) => assignments(fields[key]).map(([name, text]) => `${key}.${quoted(name)} = ${quoted(text)}`)),
    ...AXES.map((name) => `${name}_scale = "${fields[`${name}_log`] ? "log" : "linear"}"`),
    ...(fields.other_curves ? ["other_curves = true"] : []),
    ...points.filter(({ pixel }) => pixel).map((point) => `\n[[point]]\npixel = [${point.pixel?.join(", ")}]\nvalue = [${point.value.map(value).join(", ")}]`),
  ];
  return `${lines.join("\n")}\n`;
}
