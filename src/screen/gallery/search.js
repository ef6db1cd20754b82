"use strict";
// Shows the sheets that have every word of the search, the best first. index.rs says what is known of each.

const GREEK = { φ: "phi", θ: "theta", α: "alpha", μ: "mu", ε: "eps", σ: "sigma", δ: "delta" };
// What a match is worth, by where it lies.
const WORTH = { number: 9, symbol: 9, fixed: 6, title: 4, parameter: 3, range: 2, rest: 1 };

// Case, accents, primes, markup, lowered digits and the decimal mark make no difference.
function folded(text) {
  const plain = text.toLowerCase().normalize("NFKD").replace(/\p{M}|[_{}\uffff]/gu, "").replaceAll("ß", "ss");
  const spelt = plain.replace(/[φθαμεσδ]/g, (letter) => GREEK[letter]);
  return spelt.replace(/[′’]/g, "'").replaceAll("−", "-").replace(/(\d),(?=\d)/g, "$1.");
}

const field = document.getElementById("search");
const count = document.getElementById("count");
const found = document.getElementById("found");
const synonyms = field.dataset.synonyms.split(";").map((group) => folded(group).trim().split(" "));
const cards = [...document.querySelectorAll("article")].map((card) => {
  const textOf = (selector) => [...card.querySelectorAll(selector)].map((part) => part.textContent).join(" ");
  // A card from an earlier release has no index.
  const { numbers = [], symbols = "", titles = textOf("h3"), parameters = [], rest = textOf("p, pre") } = JSON.parse(card.dataset.index);
  return {
    card,
    home: card.parentElement,
    numbers: numbers.map(folded),
    symbols: folded(symbols),
    title: folded(titles),
    parameters: parameters.map((own) => ({ ...own, names: own.names.map((name) => folded(name).replaceAll(" ", "")) })),
    rest: folded(`${rest} ${textOf("summary")}`),
  };
});

// A short word or a number must be whole, so that J1 does not find J10. A long one may lie within a German compound.
function pattern(word) {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const start = /^\d/.test(word) ? "(?<![\\d.a-z])0*" : word.length < 5 && /^[a-z]/.test(word) ? "(?<![a-z])" : "";
  return new RegExp(start + literal + (/\d$/.test(word) ? "(?!\\.?\\d)" : word.length < 3 ? "(?![a-z\\d])" : ""));
}

// What a word is worth on a card; 0 if the card lacks it.
function rater(word) {
  const [, name, digits, degrees] = word.match(/^(?:([^=]+)=)?(-?\d*\.?\d+)(°?)$/) ?? [];
  const patterns = (synonyms.find((group) => group.includes(word)) ?? [word]).map(pattern);
  const has = (text) => patterns.some((own) => own.test(text));
  if (digits === undefined) {
    return (entry) => {
      if (entry.symbols.replaceAll("'", "") === word.replaceAll("'", "")) return WORTH.symbol;
      if (has(entry.symbols) || has(entry.title)) return WORTH.title;
      return entry.parameters.some(({ names }) => names.includes(word)) ? WORTH.parameter : has(entry.rest) ? WORTH.rest : 0;
    };
  }
  const value = Number(digits);
  return (entry) => {
    if (!name && !degrees && entry.numbers.some(has)) return WORTH.number;
    const meant = entry.parameters.filter((own) => (name ? own.names.includes(name) : own.isAngle || !degrees));
    const holding = meant.filter(({ range: [low, high] }) => low <= value && value <= high);
    if (holding.length > 0) return holding.some(({ range: [low, high] }) => low === high) ? WORTH.fixed : WORTH.range;
    return !name && has(entry.title) ? WORTH.rest : 0;
  };
}

function matches(query) {
  // `Tafel 9` means that sheet, and not all whose ranges hold a 9.
  const named = cards.filter((entry) => /\d/.test(query) && entry.numbers.some((number) => ` ${number}`.endsWith(` ${query}`) && query.includes(" ")));
  if (named.length > 0) return named.toSorted((one, other) => one.numbers[0].length - other.numbers[0].length);
  const raters = query.replace(/ ?= ?/g, "=").replace(/ °/g, "°").replace(/\bcos alpha/, "cosalpha").split(/[ ,;]+/).map((word) => rater(word));
  const rated = cards.map((entry) => ({ entry, worths: raters.map((rate) => rate(entry)) }));
  const sum = ({ worths }) => worths.reduce((total, worth) => total + worth);
  return rated.filter(({ worths }) => !worths.includes(0)).sort((one, other) => sum(other) - sum(one)).map(({ entry }) => entry);
}

function search() {
  const query = folded(field.value).replace(/\s+/g, " ").replace(/^[ ,;]+|[ ,;]+$/g, "");
  const best = query === "" ? [] : matches(query);
  if (found.childElementCount > 0) for (const { card, home } of cards) home.append(card);
  found.append(...best.map(({ card }) => card));
  for (const part of document.querySelectorAll("section, nav a[href^='#']")) part.hidden = query !== "";
  const some = count.dataset.some.replace("{0}", best.length).replace("{1}", cards.length);
  count.textContent = query === "" ? "" : best.length > 0 ? some : count.dataset.none;
}

field.parentElement.hidden = false;
field.addEventListener("input", search);
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === field) return;
  event.preventDefault();
  field.focus();
});
// Going back to the page restores the field's text.
window.addEventListener("pageshow", search);
