// Puts a chemical's page first when the search is exactly one of its names, or its CAS number.
// The theme ranks by words, which puts "Toluene-2,6-diisocyanate" ahead of "Toluene".
import { SITE } from "./navigation.js";

const keyOf = (name) =>
  name
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/[^\p{L}\p{N}]+/gu, "");

export async function showExactChemical(searchBox) {
  const { docs } = await (await fetch(`${SITE}search/search_index.json`)).json();
  const chemicals = docs.filter((entry) => entry.location.startsWith("chemicals/"));
  const byName = new Map([
    ...chemicals.flatMap((entry) => entry.text.split("; ").map((name) => [keyOf(name), entry])),
    ...chemicals.map((entry) => [keyOf(entry.title), entry]),
  ]);
  byName.delete("");

  const list = document.createElement("ol");
  list.className = "md-search-result__list dw-exact";
  document.querySelector(".md-search-result__list").before(list);
  const update = () => {
    const found = byName.get(keyOf(searchBox.value.replace(/^\s*CAS\b/i, "")));
    list.innerHTML = found ? resultFor(found) : "";
  };
  for (const event of ["input", "focus"]) searchBox.addEventListener(event, update);
  searchBox.form.addEventListener("reset", () => list.replaceChildren());
  update();
}

/** The index holds HTML that the build has escaped. Enter opens the result with the top score. */
function resultFor({ location, title, text }) {
  return `<li class="md-search-result__item">
    <a href="${SITE}${location}" class="md-search-result__link" tabindex="-1">
      <article class="md-search-result__article md-typeset" data-md-score="Infinity">
        <div class="md-search-result__icon md-icon"></div><h1>${title}</h1><p>${text}</p>
      </article>
    </a>
    <style>ol:not(.dw-exact) > li:has(> a[href*="/${location}"]) { display: none }</style>
  </li>`;
}
