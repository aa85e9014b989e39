"use strict";

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  return element;
}

// ---- On every page: lines to copy, and a hint over a table that is larger than its frame.

async function copy(button) {
  const code = button.parentElement.querySelector("code");
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

function hintAtHiddenCells(frame) {
  const hint = document.createElement("p");
  hint.className = "more";
  frame.before(hint);
  const observer = new ResizeObserver(() => {
    const hidden = [];
    if (frame.scrollWidth > frame.clientWidth + 1) hidden.push("columns →");
    if (frame.scrollHeight > frame.clientHeight + 1) hidden.push("rows ↓");
    hint.textContent = hidden.length ? `Scroll for more ${hidden.join(" and ")}` : "";
  });
  observer.observe(frame);
  observer.observe(frame.firstElementChild);
}

document.querySelectorAll("div.scroll").forEach(hintAtHiddenCells);
for (const button of document.querySelectorAll(".copyable button")) {
  button.addEventListener("click", () => copy(button));
}

// ---- The panel, which tells all that is known of one cell.

const panel = document.getElementById("panel");
const details = panel && JSON.parse(document.getElementById("details").textContent);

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

function fillPanel(cell) {
  const body = panel.lastElementChild;
  const table = details.tables[cell.table];
  body.replaceChildren();
  // Names, titles and evidence were escaped when the page was built, and hold only our own tags.
  const title = add(body, "h3");
  title.id = "panel-title";
  title.innerHTML = `${table.name}: ${cell.name}`;
  addFacts(body, [
    ["Verdict", details.verdicts[cell.verdict]],
    ["Certainty", cell.certainty && `${cell.certainty}: ${details.certainties[cell.certainty]}`],
    ["Printed", withError(cell.published, cell.paper_se)],
    [cell.verdict ? "Ours, as stated" : "Ours", withError(cell.stated, cell.stated_se)],
    ["Ours, as run", withError(cell.inferred, cell.inferred_se)],
    ["On the authors' own draws", cell.replayed],
    ["Gap", cell.gap?.toPrecision(3)],
    ["Largest gap that agrees", cell.tolerance?.toPrecision(3)],
    ["Scan", cell.scan],
    ["Note", cell.note],
  ]);
  for (const id of new Set([...(cell.findings ?? []), ...(cell.departures ?? [])])) {
    const finding = details.findings[id];
    if (!finding) continue;
    add(body, "h3").innerHTML = finding.title;
    add(body, "p", finding.about).className = "quiet";
    add(body, "p").innerHTML = finding.evidence;
  }
  add(body, "h3", "Provenance");
  addFacts(body, table.provenance);
  add(add(body, "p"), "code", `unitroots explain ${details.paper} ${cell.table} --row '${cell.row}' --column '${cell.column}'`);
  add(body, "a", "The full provenance").href = table.page;
}

// A table has one stop of the Tab key, which is the cell that was last visited.
function visit(element) {
  element.closest("table").querySelector("[tabindex]")?.removeAttribute("tabindex");
  element.tabIndex = 0;
}

function openPanel(element) {
  document.querySelector(".chosen")?.classList.remove("chosen");
  element.classList.add("chosen");
  visit(element);
  fillPanel(details.cells[element.dataset.cell]);
  // An entry in the history lets the Back button close the panel.
  if (!history.state?.panel) history.pushState({ panel: true }, "");
  panel.hidden = false;
  panel.scrollTop = 0;
  panel.focus({ preventScroll: true });
}

function hidePanel() {
  const chosen = document.querySelector(".chosen");
  chosen?.classList.remove("chosen");
  chosen?.focus({ preventScroll: true });
  panel.hidden = true;
}

// The entry in the history stays, since to go back would also undo the reader's scrolling.
function closePanel() {
  if (panel.hidden) return;
  hidePanel();
  history.replaceState(null, "");
}

function neighbour(element, key) {
  const row = element.parentElement;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const cells = [...row.querySelectorAll("[data-cell]")];
    return cells[cells.indexOf(element) + (key === "ArrowLeft" ? -1 : 1)];
  }
  const column = [...row.parentElement.rows].map((each) => each.cells[element.cellIndex]);
  const cells = column.filter((each) => each?.matches("[data-cell]"));
  return cells[cells.indexOf(element) + (key === "ArrowUp" ? -1 : 1)];
}

function onKey(event) {
  if (event.key === "Escape") closePanel();
  if (!event.target.matches("[data-cell]") || event.altKey || event.metaKey) return;
  if (event.key === "Enter") openPanel(event.target);
  const next = event.key.startsWith("Arrow") && neighbour(event.target, event.key);
  if (next) {
    event.preventDefault();
    visit(next);
    next.focus();
  }
}

function onClick({ target }) {
  const cell = target.closest("[data-cell]");
  if (cell) openPanel(cell);
  else if (target.matches("#panel > button") || !target.closest("#panel, .switch")) closePanel();
}

// ---- The switch between the views of the tables. The address keeps the choice.

function showAs(view) {
  document.body.dataset.view = view;
  for (const button of document.querySelectorAll(".switch button")) {
    button.setAttribute("aria-pressed", button.dataset.view === view);
  }
}

function keepViewInAddress() {
  const { view } = document.body.dataset;
  history.replaceState(history.state, "", `?view=${view}${location.hash}`);
}

// Rows change their height with the view, so the table being read is held in place.
function switchTo(view) {
  const tables = [...document.querySelectorAll("section[id^='table-']")];
  const read = tables.find((each) => each.getBoundingClientRect().bottom > innerHeight / 3) ?? tables.at(-1);
  const before = read.getBoundingClientRect().top;
  showAs(view);
  scrollBy(0, read.getBoundingClientRect().top - before);
  keepViewInAddress();
}

function goToTable({ target }) {
  location.hash = target.value;
  // The address may have named that table already, and then nothing has moved.
  document.getElementById(target.value)?.scrollIntoView();
  target.value = "";
}

if (panel) {
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
  addEventListener("popstate", hidePanel);
}
if (document.querySelector(".switch")) {
  const asked = new URLSearchParams(location.search).get("view");
  for (const button of document.querySelectorAll(".switch button")) {
    button.addEventListener("click", () => switchTo(button.dataset.view));
    if (button.dataset.view === asked) showAs(asked);
  }
  document.querySelector(".switch select").addEventListener("change", goToTable);
  addEventListener("popstate", keepViewInAddress);
}
