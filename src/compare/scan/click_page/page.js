// @ts-check
// Shows the entries, and lets the user change them.

/** @type {HTMLImageElement} */
const scan = element("scan");
/** The magnifier shows each pixel this many times as large. */
const ZOOM = 5;
/** Entries are kept for each scan and template. */
const STORE = `tafeln ${JSON.stringify(data.keys)} ${data.picture.length}`;
/** @type {(table: object | undefined) => string} */
const asLines = (table) => Object.entries(table ?? {}).map(([name, value]) => `${name} = ${value}`).join("\n");
const FIRST = JSON.stringify({
  points: data.values.map((/** @type {string[]} */ value) => ({ value, pixel: null })),
  fields: {
    ...Object.fromEntries(["sheet", "function", "x", "x_range", "y_range"].map((key) => [key, data.keys[key] ?? ""])),
    curves: asLines(data.keys.curves), fixed: asLines(data.keys.fixed),
    x_log: data.isLog[0], y_log: data.isLog[1], other_curves: false,
  },
});

/** A browser may refuse to store. The page then works on without. @type {(use: () => any) => any} */
function withStorage(use) {
  try { return use(); } catch { return null; }
}

/** The entries after each change, as JSON. Those after `step` were undone. */
const steps = [withStorage(() => localStorage.getItem(STORE)) ?? FIRST];
let step = 0;
/** @type {Entries} */
let entries = JSON.parse(steps[0]);
/** The point that the arrow keys move. */
let chosen = 0;
/** Whether the user chose it, so that a click moves it. Otherwise a click is for the next point without a place. */
let isPicked = false;
let inLens = [0, 0];

/** @type {(tag: string, properties: object) => any} */
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

function record() {
  const text = JSON.stringify(entries);
  if (text !== steps[step]) steps.splice(++step, Infinity, text);
  show();
}

/** @type {(by: number) => void} */
function travel(by) {
  record();
  step = Math.min(Math.max(step + by, 0), steps.length - 1);
  entries = JSON.parse(steps[step]);
  showAll();
}

/** @type {(pixel: number[]) => void} */
function magnify(pixel) {
  inLens = pixel;
  const { width } = element("lens");
  /** @type {CanvasRenderingContext2D} */
  const pen = element("lens").getContext("2d");
  pen.imageSmoothingEnabled = false;
  pen.fillStyle = "#777";
  pen.fillRect(0, 0, width, width);
  const [left, top] = pixel.map((place) => width / 2 - (place + 0.5) * ZOOM);
  pen.drawImage(scan, left, top, scan.naturalWidth * ZOOM, scan.naturalHeight * ZOOM);
  pen.fillStyle = "#e11";
  pen.fillRect(0, (width - 1) / 2, width, 1);
  pen.fillRect((width - 1) / 2, 0, 1, width);
}

/** @type {(event: MouseEvent) => number[]} */
function pixelAt(event) {
  const box = scan.getBoundingClientRect();
  const scale = scan.naturalWidth / box.width;
  return [Math.floor((event.clientX - box.left) * scale), Math.floor((event.clientY - box.top) * scale)];
}

/** @type {(index: number, pixel: number[]) => void} */
function place(index, pixel) {
  if (!entries.points[index]) return;
  const size = [scan.naturalWidth, scan.naturalHeight];
  const inside = pixel.map((at, axis) => Math.min(Math.max(Math.round(at), 0), size[axis] - 1));
  entries.points[index].pixel = inside;
  [chosen, isPicked] = [index, false];
  magnify(inside);
}

/** @type {(index: number) => void} */
function pick(index) {
  [chosen, isPicked] = [index, true];
  magnify(entries.points[index].pixel ?? inLens);
  show();
}

/** The point that a click on the scan places. @type {() => number} */
function target() {
  const free = entries.points.findIndex((point) => !point.pixel);
  return isPicked || free < 0 ? chosen : free;
}

/** Moves each placed point to the nearest of `corners`, and gives the others those that suit their values.
 * @type {(corners: number[][]) => void} The corners go clockwise from the upper left one. */
function takeFrame(corners) {
  const { points } = entries;
  const distance = (/** @type {number} */ index, /** @type {number} */ corner) =>
    Math.hypot(...(points[index].pixel ?? []).map((at, axis) => at - corners[corner][axis]));
  const nearest = (/** @type {number} */ index) => {
    // A point on the corner of another frame goes to the same corner of this one.
    const rank = data.frames.flat().findIndex((/** @type {number[]} */ corner) => String(corner.map(Math.round)) === String(points[index].pixel));
    return rank >= 0 ? rank % 4 : [0, 1, 2, 3].sort((a, b) => distance(index, a) - distance(index, b))[0];
  };
  const placed = [...points.keys()].filter((index) => points[index].pixel);
  placed.sort((a, b) => distance(a, nearest(a)) - distance(b, nearest(b)));
  // For each corner, the index of its point or -1.
  const taken = corners.map((_, corner) => placed.find((index) => nearest(index) === corner) ?? -1);
  /** @type {(owners: number[], free: number[]) => number[][]} */
  const completions = ([owner, ...rest], free) => {
    if (owner === undefined) return [[]];
    const choices = owner < 0 ? [...free, -1] : [owner];
    return choices.flatMap((index) => completions(rest, free.filter((other) => other !== index)).map((tail) => [index, ...tail]));
  };
  // Opposite corners share no value. Beyond that, x grows to the right and y upward, and rows have the template's order.
  const cost = (/** @type {number[]} */ owners) => owners.reduce((sum, index, corner) => {
    const rise = (/** @type {number} */ to, /** @type {number} */ axis) =>
      numberOf(points[owners[to]]?.value[axis] ?? "") - numberOf(points[index].value[axis]);
    if (index < 0) return sum + 100;
    const isCrossed = [0, 1].some((axis) => rise((corner + 2) % 4, axis) === 0);
    const isTurned = !(rise((corner + 1) % 4, corner % 2) * [1, -1, -1, 1][corner] > 0);
    return sum + 10 * Number(isCrossed) + Number(isTurned) + 0.1 * Number(index !== [2, 3, 1, 0][corner]);
  }, 0);
  const free = [...points.keys()].filter((index) => !points[index].pixel).slice(0, 4);
  completions(taken, free).sort((a, b) => cost(a) - cost(b))[0].forEach((index, corner) => place(index, corners[corner]));
  record();
  element("page").focus({ preventScroll: true });
}

/** The round values between two places of an axis, each with its place. @type {(ends: number[], isLog: boolean) => number[][]} */
function gridValues([low, high], isLog) {
  const [from, to] = isLog ? [10 ** low, 10 ** high] : [low, high];
  const decade = 10 ** Math.floor(Math.log10((to - from) / 10));
  const size = [1, 2, 5, 10].map((digit) => digit * decade).find((size) => (to - from) / size < 12) ?? decade;
  const counts = [...Array(14).keys()];
  const powers = counts.map((count) => 10 ** (Math.floor(low) + count * Math.ceil((high - low) / 12)));
  const values = isLog && high - low >= 1
    ? powers.flatMap((power) => (high - low > 4 ? [1] : [1, 2, 5]).map((digit) => digit * power))
    : counts.map((count) => (Math.floor(from / size) + count) * size);
  const slack = 1e-9 * (high - low);
  return values.map((value) => [Number(value.toPrecision(12)), isLog ? Math.log10(value) : value])
    .filter(([, place]) => place >= low - slack && place <= high + slack);
}

/** Draws the frames that were found, and the grid that the points imply. Only numbers go into the markup. */
function showGrid() {
  const map = mapOf(entries);
  const shapes = data.frames.length < 2 ? [] : data.frames.map((/** @type {number[][]} */ corners, /** @type {number} */ index) =>
    `<polygon points="${corners}"/><text x="${corners[0][0]}" y="${corners[0][1]}" dy="1.2em" dx=".5em">Frame ${index + 1}</text>`);
  if (typeof map !== "string") {
    AXES.forEach((name, axis) => {
      for (const [value, place] of gridValues(map.ends[axis], entries.fields[`${name}_log`])) {
        const [[x1, y1], [x2, y2]] = map.ends[1 - axis].map((end) => map.pixel(axis ? [end, place] : [place, end]));
        shapes.push(`<line data-${name}="${value}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`);
        shapes.push(`<text x="${x1}" y="${y1}" dx=".2em" dy="${axis ? 1 : -0.3}em">${value}</text>`);
      }
    });
  }
  element("grid").innerHTML = shapes.join("");
  element("status").textContent = typeof map === "string" && entries.points.filter(({ pixel }) => pixel).length > 2 ? map : "";
}

/** Shows what follows from the entries. It leaves the fields alone, in which the user may be typing. */
function show() {
  entries.points.forEach(({ pixel }, index) => {
    const [row, mark] = [element("points").rows[index], element("marks").children[index]];
    [row, mark].forEach((part) => part.classList.toggle("chosen", index === chosen));
    row.cells[3].textContent = pixel?.join(", ") ?? "not placed";
    mark.hidden = !pixel;
    mark.style.left = `${(100 * ((pixel?.[0] ?? 0) + 0.5)) / scan.naturalWidth}%`;
    mark.style.top = `${(100 * ((pixel?.[1] ?? 0) + 0.5)) / scan.naturalHeight}%`;
  });
  element("next").textContent = entries.points.length ? `A click places point ${target() + 1}.` : "";
  element("redo").disabled = step === steps.length - 1;
  element("insist").hidden = true;
  showGrid();
  withStorage(() => localStorage.setItem(STORE, JSON.stringify(entries)));
}

/** @type {(point: Point, index: number) => HTMLTableRowElement} */
function rowOf(point, index) {
  const row = create("tr", {});
  row.insertCell().append(create("button", { textContent: index + 1, ariaLabel: `Point ${index + 1}`, onclick: () => pick(index) }));
  AXES.forEach((name, axis) => {
    const field = create("input", { value: point.value[axis], ariaLabel: `${name} of point ${index + 1}`, onchange: record });
    // Who enters the values of the point just placed does not mean to place it again.
    field.onfocus = () => index === chosen || pick(index);
    field.oninput = () => { point.value[axis] = field.value; show(); };
    row.insertCell().append(field);
  });
  row.insertCell();
  const onclick = () => { entries.points.splice(index, 1); isPicked = false; showAll(); record(); };
  row.insertCell().append(create("button", { textContent: "Remove", onclick }));
  return row;
}

/** @type {(point: Point, index: number) => HTMLElement} */
function markOf(point, index) {
  const mark = create("div", { className: "mark", title: index + 1 });
  mark.onpointerdown = (/** @type {PointerEvent} */ start) => {
    const [from, grip] = [point.pixel ?? [], pixelAt(start)];
    mark.setPointerCapture(start.pointerId);
    pick(index);
    mark.onpointermove = (/** @type {PointerEvent} */ event) => {
      if (!event.buttons || String(pixelAt(event)) === String(grip)) return;
      place(index, pixelAt(event).map((at, axis) => from[axis] + at - grip[axis]));
      show();
    };
  };
  mark.onpointerup = mark.onpointercancel = () => { mark.onpointermove = null; record(); };
  return mark;
}

function showAll() {
  chosen = Math.max(Math.min(chosen, entries.points.length - 1), 0);
  element("points").replaceChildren(...entries.points.map(rowOf));
  element("marks").replaceChildren(...entries.points.map(markOf));
  for (const [key, value] of Object.entries(entries.fields)) {
    const [field, property] = [element(key), typeof value === "boolean" ? "checked" : "value"];
    field[property] = value;
    field.oninput = () => { entries.fields[key] = field[property]; show(); };
    field.onchange = record;
  }
  show();
}

/** @type {(insists: boolean) => void} */
function save(insists) {
  const map = mapOf(entries);
  const faults = [...(typeof map === "string" ? [map] : []), ...faultsOf(entries.fields)];
  const doubts = faults.length || insists ? [] : doubtsOf(entries.fields);
  element("insist").hidden = !doubts.length;
  if (faults.length || doubts.length) {
    element("status").textContent = ["Not saved.", ...faults, ...doubts].join("\n");
  } else {
    create("a", { href: URL.createObjectURL(new Blob([tomlOf(entries)], { type: "application/toml" })), download: data.file }).click();
    element("status").textContent = `Saved. Put ${data.file} beside this page, and run: tafeln diff ${data.file}`;
  }
  element("status").scrollIntoView({ block: "nearest" });
}

scan.onpointermove = (event) => magnify(pixelAt(event));
scan.onpointerleave = () => magnify(entries.points[chosen]?.pixel ?? inLens);
scan.onclick = (event) => { place(target(), pixelAt(event)); record(); };
element("lens").onclick = (/** @type {MouseEvent} */ event) => {
  const middle = element("lens").width / 2;
  place(chosen, [inLens[0] + (event.offsetX - middle) / ZOOM, inLens[1] + (event.offsetY - middle) / ZOOM]);
  record();
};
document.onkeydown = (event) => {
  if (/** @type {Element} */ (event.target).matches("textarea, input:not([type=checkbox])")) return;
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (way) {
    const from = entries.points[chosen]?.pixel ?? [scan.naturalWidth / 2, scan.naturalHeight / 2];
    place(chosen, from.map((at, axis) => at + way[axis] * (event.shiftKey ? 10 : 1)));
    record();
  } else if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") {
    travel(event.shiftKey ? 1 : -1);
  } else {
    return;
  }
  event.preventDefault();
};
element("add").onclick = () => {
  [chosen, isPicked] = [entries.points.push({ value: ["", ""], pixel: null }) - 1, true];
  showAll();
  record();
};
element("undo").onclick = () => travel(-1);
element("redo").onclick = () => travel(1);
element("reset").onclick = () => { [entries, isPicked] = [JSON.parse(FIRST), false]; showAll(); record(); };
element("save").onclick = () => save(false);
element("insist").onclick = () => save(true);
element("sheets").append(...data.sheets.map((/** @type {string} */ value) => create("option", { value })));
data.frames.forEach((/** @type {number[][]} */ corners, /** @type {number} */ index) => {
  const textContent = data.frames.length > 1 ? `Take frame ${index + 1}` : "Take the frame that was found";
  element("frames").append(create("button", { textContent, onclick: () => takeFrame(corners) }), " ");
});
scan.onload = () => {
  element("grid").setAttribute("viewBox", `-0.5 -0.5 ${scan.naturalWidth} ${scan.naturalHeight}`);
  element("grid").style.fontSize = `${scan.naturalWidth / 70}px`;
  magnify([scan.naturalWidth / 2, scan.naturalHeight / 2]);
  showAll();
};
scan.src = data.picture;
