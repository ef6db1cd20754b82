"use strict";
// Shows the sheets that have every word of the search.

// Case, accents, primes, lowered digits and the decimal mark make no difference.
function folded(text) {
  const plain = text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  return plain.replace(/[′’]/g, "'").replaceAll("−", "-").replace(/(\d),(?=\d)/g, "$1.");
}

// A number must be whole, so that J1 does not find J10, nor 5 find 0.5. A leading zero may be left out.
function pattern(word) {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp((/^\d/.test(word) ? "(?<![\\d.a-z])0*" : "") + literal + (/\d$/.test(word) ? "(?!\\.?\\d)" : ""));
}

const field = document.getElementById("search");
const count = document.getElementById("count");
const cards = [...document.querySelectorAll("article")].map((card) => {
  const textOf = (parts) => folded([...parts].map((part) => part.textContent).join(" "));
  const family = card.closest("section").querySelector("h2");
  return {
    card,
    title: textOf(card.querySelectorAll("h3, summary")),
    all: textOf([family, ...card.querySelectorAll("h3, p:not(.files), summary, pre")]),
  };
});

function search() {
  const words = folded(field.value).split(/[\s,;]+/).filter((word) => word !== "");
  // The ranges of nearly every sheet hold a given number, so numbers are sought in titles and names first.
  const having = (partFor) => cards.filter((entry) => words.every((word) => pattern(word).test(entry[partFor(word)])));
  const byTitle = having((word) => (/^\d/.test(word) ? "title" : "all"));
  const found = new Set(byTitle.length > 0 ? byTitle : having(() => "all"));
  for (const entry of cards) entry.card.hidden = !found.has(entry);
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector("article:not([hidden])");
    document.querySelector(`nav a[href="#${section.id}"]`).hidden = section.hidden;
  }
  const some = count.dataset.some.replace("{0}", found.size).replace("{1}", cards.length);
  count.textContent = words.length === 0 ? "" : found.size > 0 ? some : count.dataset.none;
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
