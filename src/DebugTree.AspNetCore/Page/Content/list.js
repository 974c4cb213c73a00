// The list of requests, newest first. The address's fragment names the one that the viewer shows.
const COLUMNS = ["time", "method", "path", "status", "duration"];
const table = byId("requests");
const rows = new Map();

const cellOf = (row, column) => row.cells[COLUMNS.indexOf(column)];
const chosenId = () => location.hash.slice(1);
const isSlow = request => durationMs(request) > byId("limit").valueAsNumber;

// Writing the same text again would end the reader's selection, and a screen reader would repeat it.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function durationText(ms) {
  if (ms === undefined) return "";
  if (ms < 0.9995) return `${Math.round(ms * 1000)} µs`;
  if (ms < 999.5) return `${Number(ms.toPrecision(3))} ms`;
  return `${Number((ms / 1000).toPrecision(3))} s`;
}

function statusText(request) {
  if (request.open) return "running";

  const mark = request.failed ? "✗" : "";
  return `${request.status ?? ""} ${mark}`.trim();
}

// A hub call's label is one word.
function methodAndPath(label) {
  const space = label.indexOf(" ");
  return space < 0 ? ["hub", label] : [label.slice(0, space), label.slice(space + 1)];
}

function addRow(request) {
  const row = table.insertRow(0);
  for (const name of COLUMNS) row.insertCell().className = name;

  const [method, path] = methodAndPath(request.label);
  const link = document.createElement("a");
  link.href = `#${request.id}`;
  link.textContent = path;
  link.title = path;
  link.tabIndex = -1;
  cellOf(row, "time").textContent = request.time ? new Date(request.time).toLocaleTimeString("en-GB") : "";
  cellOf(row, "method").textContent = method;
  cellOf(row, "path").append(link);
  row.addEventListener("click", event => {
    if (event.target === link) return;
    link.focus();
    link.click();
  });
  rows.set(request.id, row);
  return row;
}

function passesFilters(request) {
  if (byId("failed").checked && !request.failed) return false;
  if (byId("slow").checked && !isSlow(request)) return false;

  const text = `${request.label} ${request.status ?? ""}`.toLowerCase();
  return text.includes(byId("filter").value.toLowerCase());
}

function updateRow(row, request) {
  setText(cellOf(row, "status"), statusText(request));
  setText(cellOf(row, "duration"), durationText(durationMs(request)));
  row.classList.toggle("failed", request.failed);
  row.classList.toggle("refused", request.status >= 400);
  row.classList.toggle("slow", isSlow(request));
  row.setAttribute("aria-current", request.id === chosenId());
  row.hidden = !passesFilters(request);
}

function countText() {
  const { requests, version } = application;
  if (!version) return "";
  if (requests.length === 0) return "No requests yet.";

  const passing = requests.filter(passesFilters).length;
  const all = requests.length === 1 ? "1 request" : `${requests.length} requests`;
  return passing === requests.length ? all : `${passing} of ${all}`;
}

function drawList() {
  const { requests } = application;
  const kept = new Set(requests.map(request => request.id));
  for (const [id, row] of rows) {
    if (kept.has(id)) continue;
    row.remove();
    rows.delete(id);
  }

  for (const request of requests) {
    const row = rows.get(request.id) ?? addRow(request);
    updateRow(row, request);
  }
  setText(byId("status"), countText());
}
