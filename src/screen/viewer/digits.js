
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

// A number is read exactly, as a fraction [above, below] of whole numbers, by the rules of grid/number.rs.
const LONGEST_NUMBER = 400;

function decimal(text) {
  const [, before, after = "", exponent = "0"] = text.trim().match(/^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i) ?? [];
  const power = Number(exponent) - after.length;
  if (!(before || after) || Math.abs(Number(exponent)) > LONGEST_NUMBER) return null;
  return [BigInt(before + after) * 10n ** BigInt(Math.max(power, 0)), 10n ** BigInt(Math.max(-power, 0))];
}

function fraction(text) {
  const [above, below = [1n, 1n], ...more] = text.split("/").map(decimal);
  return above && below?.[0] && more.length === 0 ? [above[0] * below[1], above[1] * below[0]] : null;
}

// In degrees.
function angle(text) {
  if (text.endsWith("gon")) return fraction(text.slice(0, -3))?.map((part, index) => part * [9n, 10n][index]);
  const [, ...texts] = text.replace("''", '"').match(/^(?:(.*?)(?:°|º|deg))?(?:(.*?)['′’])?(?:(.*?)["″])?\s*$/) ?? [];
  let sum = null;
  for (const [index, own] of texts.entries()) {
    if (own === undefined) continue;
    const count = fraction(own);
    if (!count || (sum && count[0] >= 60n * count[1])) return null;
    const [[above, below], perDegree] = [sum ?? [0n, 1n], 60n ** BigInt(index)];
    sum = [above * count[1] * perDegree + count[0] * below, below * count[1] * perDegree];
  }
  return sum;
}

// So many decimals decide the rounding, and a last 1 stands for any that follow.
function nearestNumber([above, below]) {
  const decimals = 3 * LONGEST_NUMBER;
  const scaled = above * 10n ** BigInt(decimals);
  return Number(`${scaled / below}${scaled % below === 0n ? 0 : 1}e-${decimals + 1}`);
}

// Takes a decimal comma or point, and a fraction such as 1/3; of an angle also 22°30', gon and rad. Else it gives NaN.
function parseNumber(text, takesAngles) {
  const [, sign, unsigned] = text.trim().replaceAll("−", "-").replaceAll(",", ".").match(/^([+-]?)(.*)$/s);
  const isRadians = takesAngles && unsigned.endsWith("rad");
  const exact = unsigned.length <= LONGEST_NUMBER && (fraction(isRadians ? unsigned.slice(0, -3) : unsigned) ?? (takesAngles && angle(unsigned)));
  const size = exact ? nearestNumber(exact) * (isRadians ? 180 / Math.PI : 1) : NaN;
  return Number.isFinite(size) ? (sign === "-" ? 0 - size : size) : NaN;
}

// The nearest multiple of the power of ten that is next below `step`.
function roundTo(value, step) {
  const place = Math.floor(Math.log10(step) + 1e-9);
  return Number(`${Math.round(value / 10 ** place)}e${place}`);
}
