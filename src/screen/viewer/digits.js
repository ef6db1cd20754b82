
// Numbers as text, and text as numbers.

const MOST_DIGITS = 6;
// A value that may be zero is shown as 0.000… only if the last zero stands for less than this share of the y axis.
const COARSEST_ZERO = 1e-3;

// `1.25e-7` as it is, and `1.25e-3` as `0.00125`. No zero is added that would pass for a sure digit.
function plainly(exponential) {
  const [mantissa, exponent] = exponential.split("e");
  const decimals = (mantissa.split(".")[1] ?? "").length - Number(exponent);
  return decimals >= 0 && Number(exponent) >= -5 ? Number(exponential).toFixed(decimals) : exponential.replace("+", "");
}

// The text to which every number of the interval rounds, and whether it is short of digits; null if there is none.
// `scale` is the size of the chart's values.
function sureDigits([low, high], scale) {
  if (low === 0 && high === 0) return { text: "0", isShort: false };
  for (let digits = MOST_DIGITS; digits > 0; digits--) {
    const [one, other] = [low, high].map((end) => end.toExponential(digits - 1));
    if (one === other) return { text: plainly(one), isShort: digits < MOST_DIGITS };
  }
  const place = Math.ceil(Math.log10(2.001 * Math.max(-low, high)));
  if (10 ** place > COARSEST_ZERO * scale) return null;
  const shown = Math.max(place, Math.floor(Math.log10(scale)) - MOST_DIGITS);
  return { text: shown < 0 && shown >= -12 ? (0).toFixed(-shown) : `0e${shown}`, isShort: shown === place };
}

// Takes a decimal comma or point, a fraction such as 1/3, and a degree sign. Anything else gives NaN.
function parseNumber(text) {
  const parts = text.replaceAll("−", "-").replaceAll(",", ".").replace(/°\s*$/, "").split("/");
  const isNumber = (part) => /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(part);
  return parts.length <= 2 && parts.every(isNumber) ? Number(parts[0]) / Number(parts[1] ?? 1) : NaN;
}

// The nearest multiple of the power of ten that is next below `step`.
function roundTo(value, step) {
  const place = Math.floor(Math.log10(step) + 1e-9);
  return Number(`${Math.round(value / 10 ** place)}e${place}`);
}
