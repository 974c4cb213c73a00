"use strict";
// The list of requests, newest first. The address's fragment names the one that the viewer shows.
const COLUMNS = ["time", "method", "path", "status", "duration"];
const byId = id => document.getElementById(id);
const table = byId("requests");
const viewer = byId("viewer");
const rows = new Map();
let requests = [];
let version = "";
let isConnected = true;
let shownAs = ""; // the id of the request in the viewer, and how many pieces it had

const cellOf = (row, column) => row.cells[COLUMNS.indexOf(column)];
const chosenId = () => location.hash.slice(1);
const isSlow = request => request.ms > byId("limit").valueAsNumber;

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
  cellOf(row, "status").textContent = statusText(request);
  cellOf(row, "duration").textContent = durationText(request.ms);
  row.classList.toggle("failed", request.failed);
  row.classList.toggle("refused", request.status >= 400);
  row.classList.toggle("slow", isSlow(request));
  row.setAttribute("aria-current", request.id === chosenId());
  row.hidden = !passesFilters(request);
}

function countText() {
  if (!isConnected) return "The application does not answer.";
  if (requests.length === 0) return "No requests yet.";

  const passing = requests.filter(passesFilters).length;
  const all = requests.length === 1 ? "1 request" : `${requests.length} requests`;
  return passing === requests.length ? all : `${passing} of ${all}`;
}

// Loaded again only when the chosen request has grown, so that new requests do not disturb its reader.
function updateViewer() {
  const id = chosenId();
  const request = requests.find(each => each.id === id);
  const wanted = `${id} ${request?.pieces}`;
  const isDroppedWhileShown = !request && shownAs.startsWith(`${id} `);
  viewer.hidden = !id;
  byId("hint").hidden = Boolean(id);
  byId("download").hidden = !request;
  byId("download").href = `?download=${encodeURIComponent(id)}`;
  if (!id || wanted === shownAs || isDroppedWhileShown) return;

  shownAs = wanted;
  viewer.contentWindow.location.replace(new URL(`?request=${encodeURIComponent(id)}`, location.href));
}

function draw() {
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
  byId("status").value = countText();
  updateViewer();
}

// Gives whether the list has changed.
async function fetchList() {
  const response = await fetch(`?list=${version}`);
  if (!response.ok) throw new Error(response.statusText);
  if (response.status === 204) return false;

  const list = await response.json();
  version = list.version;
  requests = list.requests;
  return true;
}

// Polling, unlike an open stream, does not hold up the application's shutdown.
async function poll() {
  const wasConnected = isConnected;
  let hasChanged = false;
  try {
    hasChanged = await fetchList();
    isConnected = true;
  } catch {
    isConnected = false;
  }

  if (hasChanged || wasConnected !== isConnected) draw();
  setTimeout(poll, 1000);
}

document.querySelector("header").addEventListener("input", draw);
window.addEventListener("hashchange", draw);
poll();
