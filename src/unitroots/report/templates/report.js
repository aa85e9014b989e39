"use strict";
const details = JSON.parse(document.getElementById("details").textContent);
const panel = document.getElementById("panel");

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  return element;
}

function addFacts(parent, facts) {
  const list = add(parent, "dl");
  list.className = "facts";
  for (const [name, value] of facts) {
    if (value === undefined) continue;
    add(list, "dt", name);
    const entry = add(list, "dd");
    // Every second piece stood between backticks.
    `${value}`.split(/`([^`]+)`/).forEach((piece, at) => (at % 2 ? add(entry, "code", piece) : entry.append(piece)));
  }
}

function withError(value, error) {
  return value !== undefined && error ? `${value} (standard error ${error.toPrecision(2)})` : value;
}

function close() {
  panel.hidden = true;
  document.querySelector(".chosen")?.classList.remove("chosen");
}

function explain(element) {
  const cell = details.cells[element.dataset.cell];
  const body = panel.lastElementChild;
  close();
  element.classList.add("chosen");
  body.replaceChildren();
  add(body, "h3", `${cell.row}, ${cell.column}`);
  addFacts(body, [
    ["Verdict", details.verdicts[cell.verdict]],
    ["Certainty", cell.certainty && `${cell.certainty}: ${details.certainties[cell.certainty]}`],
    ["Printed", withError(cell.published, cell.paper_se)],
    [cell.verdict ? "Ours, as stated" : "Ours", withError(cell.stated, cell.stated_se)],
    ["Ours, with departure", withError(cell.inferred, cell.inferred_se)],
    ["On the authors' own draws", cell.replayed],
    ["Gap", cell.gap?.toPrecision(3)],
    ["Tolerance", cell.tolerance?.toPrecision(3)],
    ["Scan", cell.scan],
    ["Note", cell.note],
  ]);
  for (const id of new Set([...(cell.findings ?? []), ...(cell.departures ?? [])])) {
    const finding = details.findings[id];
    if (!finding) continue;
    // These two were escaped when the page was built, and hold only our own tags.
    add(body, "h3").innerHTML = finding.title;
    add(body, "p", finding.about).className = "quiet";
    add(body, "p").innerHTML = finding.evidence;
  }
  add(body, "h3", "Provenance");
  addFacts(body, details.provenance[cell.table]);
  add(add(body, "p"), "code", `unitroots explain ${details.paper} ${cell.table} --row '${cell.row}' --column '${cell.column}'`);
  add(body, "a", "The full record").href = `../${details.paper}/tables/table_${cell.table}.provenance.json`;
  panel.hidden = false;
  panel.scrollTop = 0;
}

// Rows change their height with the view, so the table being read is held in place.
function showAs(view) {
  const tables = [...document.querySelectorAll("section[id^='table-']")];
  const read = tables.find((each) => each.getBoundingClientRect().bottom > innerHeight / 3) ?? tables.at(-1);
  const before = read.getBoundingClientRect().top;
  document.body.dataset.view = view;
  scrollBy(0, read.getBoundingClientRect().top - before);
}

document.addEventListener("click", ({ target }) => {
  const cell = target.closest("[data-cell]");
  if (cell) explain(cell);
  if (target.matches("#panel > button")) close();
  if (target.matches(".switch button")) {
    showAs(target.dataset.view);
    for (const button of document.querySelectorAll(".switch button")) {
      button.setAttribute("aria-pressed", button === target);
    }
  }
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape") close();
  if (key === "Enter" && target.matches("[data-cell]")) explain(target);
});

document.querySelector(".switch select")?.addEventListener("change", ({ target }) => {
  location.hash = target.value;
});
