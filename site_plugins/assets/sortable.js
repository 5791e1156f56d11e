// Lets a long table be filtered and sorted. Without scripts it is all there, in its first order.

const collator = new Intl.Collator("en", { numeric: true });
const loosely = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function makeSortable(block) {
  const body = block.querySelector("tbody");
  const rows = [...body.rows];
  addFilter(block, body, rows);
  for (const heading of block.querySelectorAll("thead th")) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => body.append(...sorted(rows, heading)));
  }
}

function addFilter(block, body, rows) {
  const bar = document.createElement("div");
  bar.className = "dw-filter";
  bar.innerHTML = '<label>Find in this table <input type="search"></label><p role="status"></p>';
  const texts = rows.map((row) => [...row.cells].map((cell) => loosely(cell.textContent)));
  const box = bar.querySelector("input");
  let lifted = null;
  const filter = () => {
    const words = box.value.split(/\s+/).map(loosely);
    rows.forEach((row, index) => {
      row.hidden = !words.every((word) => texts[index].some((cell) => cell.includes(word)));
    });
    // An exact match goes first, or benzene would be lost among the names that contain it.
    if (lifted) body.insertBefore(lifted.row, lifted.next);
    const row = box.value && rows.find((_, index) => texts[index].includes(words.join("")));
    lifted = row && { row, next: row.nextSibling };
    if (row) body.prepend(row);
    const shown = rows.filter((row) => !row.hidden).length;
    bar.querySelector("p").textContent = `${shown} of ${rows.length} rows`;
  };
  box.addEventListener("input", filter);
  filter();
  block.querySelector(".dw-scroll").before(bar);
}

function sorted(rows, heading) {
  const rising = heading.getAttribute("aria-sort") !== "ascending";
  for (const each of heading.parentElement.cells) each.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");
  const textOf = (row) => row.cells[heading.cellIndex].textContent.trim();
  const inOrder = (one, other) => Number(one) - Number(other) || collator.compare(one, other);
  const blankLast = (one, other) => (one === "") - (other === "");
  return rows.toSorted((...pair) => {
    const texts = pair.map(textOf);
    return blankLast(...texts) || (rising ? 1 : -1) * inOrder(...texts);
  });
}
