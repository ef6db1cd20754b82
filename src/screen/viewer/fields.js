
// The fields of a reading, in all their spellings, and the address that keeps it. A page's own script calls `start`.

const data = JSON.parse(document.getElementById("data").textContent);
const { words } = data;
const sheet = document.getElementById("sheet");
const fields = data.inputs.map((_, index) => document.getElementById(`input-${index}`));
const ranges = data.inputs.map((input) => input.range);
// For each input its own field, and then those of the other parameters that give the same quantity.
const spellings = data.inputs.map((input, index) => [
  { ...input, field: fields[index] },
  ...input.others.map((other) => ({ ...other, field: document.getElementById(`input-${index}-${other.name}`) })),
]);
for (const spelling of spellings.flat()) {
  spelling.hint = document.getElementById(spelling.field.getAttribute("aria-describedby"));
  spelling.usualHint = spelling.hint.innerHTML;
}
// For each input, the spelling that was last typed. The others follow it.
const leaders = spellings.map(([own]) => own);

const localised = (text) => text.replace(".", data.decimalMark).replaceAll("-", "−");
const clamp = (value, [low, high]) => Math.max(low, Math.min(high, value));
const fill = (text, ...parts) => text.replace(/\{(\d)\}/g, (_, index) => localised(String(parts[index])));

function addShape(parent, name, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, value);
  return parent.appendChild(shape);
}

function converted(model, values) {
  const [result] = evaluate(model, values);
  return isInterval(result) ? result[0] / 2 + result[1] / 2 : NaN;
}

// The value of each input, as far as it can be read. It may lie outside its range.
function typedValues() {
  const typed = leaders.map((leader) => parseNumber(leader.field.value, leader.takesAngles));
  return leaders.map((leader, index) => {
    if (!leader.from) return typed[index];
    const [value, [low, high]] = [converted(leader.from, [...typed, typed[index]]), ranges[index]];
    // Rounding must not carry the end of a range beyond it.
    return Math.abs(value - clamp(value, [low, high])) < 1e-12 * (high - low) ? clamp(value, [low, high]) : value;
  });
}

function faultOf(index, value) {
  const [{ field, takesAngles }, [low, high]] = [leaders[index], ranges[index]];
  if (Number.isNaN(parseNumber(field.value, takesAngles))) return field.value.trim() === "" ? words.empty : words.noNumber;
  return value >= low && value <= high ? "" : fill(words.outOfRange, low, high, fields[index].name);
}

// The value of each input, or NaN. It fills in the other spellings, and the hints say what is wrong.
function readFields() {
  const values = typedValues();
  return values.map((value, index) => {
    const fault = faultOf(index, value);
    for (const spelling of spellings[index]) {
      const { field, hint, to } = spelling;
      const isLeader = spelling === leaders[index];
      const own = to ? converted(to, [...values, 0]) : value;
      if (!isLeader) field.value = Number.isNaN(own) ? "" : localised(String(Number(own.toPrecision(MOST_DIGITS))));
      // As on the command line, no mark parts thousands.
      const mayPartThousands = /^\s*[-−+]?[1-9]\d{0,2},\d{3}\s*$/.test(field.value) && data.decimalMark === ".";
      const remark = isLeader ? fault || (mayPartThousands ? fill(words.readAs, parseNumber(field.value)) : "") : "";
      if (remark) hint.textContent = remark;
      else hint.innerHTML = spelling.usualHint;
      field.setAttribute("aria-invalid", isLeader && fault !== "");
    }
    return fault ? NaN : value;
  });
}

// What a page's script does with the values.
let show = () => {};

function update(remark = "") {
  const values = readFields();
  document.getElementById("remark").textContent = remark;
  show(values);
  const settings = fields.map((field, index) => `${field.name}=${Number.isNaN(values[index]) ? "…" : values[index]}`);
  document.getElementById("command").textContent = [data.command, ...settings].join(" ");
}

// Browsers refuse to change the address very often, so a drag calls this only at its end.
function remember() {
  const address = "#" + new URLSearchParams(leaders.map(({ field }) => [field.name, field.value]));
  try {
    history.replaceState(null, "", address);
  } catch {
    // The next change tries again.
  }
}

function moveTo(place, remark) {
  fields.forEach((field, index) => {
    // An input that stays keeps the spelling in which it was typed.
    if (typedValues()[index] === place[index]) return;
    field.value = localised(String(place[index]));
    leaders[index] = spellings[index][0];
  });
  update(remark);
}

function takeAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  spellings.forEach((own, index) => {
    const named = own.find(({ field }) => given.has(field.name));
    if (named) [named.field.value, leaders[index]] = [given.get(named.field.name), named];
  });
  update();
}

// Shows the reading of the address, or else that at `usualPlace`.
function start(showValues, usualPlace) {
  show = showValues;
  spellings.forEach((own, index) => {
    for (const spelling of own) {
      spelling.field.addEventListener("input", () => {
        leaders[index] = spelling;
        update();
        remember();
      });
    }
  });
  document.getElementById("reading").addEventListener("submit", (event) => event.preventDefault());
  const zoom = document.getElementById("zoom");
  zoom.textContent = words.enlarge;
  zoom.addEventListener("click", () => {
    zoom.textContent = sheet.classList.toggle("enlarged") ? words.shrink : words.enlarge;
    [...sheet.querySelectorAll("#marks circle")].at(-1)?.scrollIntoView({ block: "center", inline: "center" });
  });
  window.addEventListener("hashchange", takeAddress);
  moveTo(usualPlace);
  takeAddress();
}

// Shows a value with its `digits`, which may be null, and its `notes`.
function showLine(line, digits, notes) {
  line.querySelector("output").textContent = digits === null ? words.noValue : localised(digits);
  line.querySelector(".unit").hidden = digits === null;
  line.querySelector("small").textContent = notes.join(" ");
}
