// Sorting and filtering the answers to a drive list.
"use strict";

const answers = document.querySelector("table.answers");
const filters = document.getElementById("filters");
const collator = new Intl.Collator(undefined, { numeric: true });

function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const value = (row) => {
    const cell = row.cells[heading.cellIndex];
    return cell.dataset.sort ?? cell.textContent.trim();
  };
  const compare = heading.classList.contains("n") ? (a, b) => a - b : collator.compare;
  const body = answers.tBodies[0];
  const rows = [...body.rows].map((row) => [value(row), row]);
  // Empty cells go last, whichever way it is sorted.
  rows.sort(([a], [b]) => !a - !b || sign * compare(a, b));
  body.append(...rows.map(([, row]) => row));
}

function filter() {
  const verdicts = [...filters.querySelectorAll(":checked")].map((box) => box.value);
  const words = filters.querySelector("[type=search]").value.toLowerCase().split(/\s+/);
  const rows = [...answers.tBodies[0].rows];
  for (const row of rows) {
    const text = row.textContent.toLowerCase();
    row.hidden = !verdicts.includes(row.dataset.verdict) || !words.every((w) => text.includes(w));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  document.getElementById("shown").textContent = `${shown} of ${rows.length} shown`;
}

if (answers) {
  answers.tHead.addEventListener("click", ({ target }) => sortBy(target.closest("th")));
  filters.addEventListener("input", filter);
  filters.hidden = false;
  addEventListener("pageshow", filter);
}
