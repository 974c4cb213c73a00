// What the user can do. Each action changes the state, and draws it.
const searchBox = byId("search");

const currentView = () => treeView.hidden ? canvas : treeView;

function statusText() {
  if (state.query) return plural(state.matches.length, "match", "es");

  const size = plural(count, "node");
  return failures > 0 ? `${size}, ${plural(failures, "error")}` : size;
}

function draw() {
  if (flameView.hidden) drawRows();
  else drawFlame();
  drawDetails();
  byId("status").value = statusText();
}

function select(i) {
  if (nodes[i] === undefined) return;

  state.selected = i;
  if (isFilteredOut(i)) {
    searchBox.value = "";
    search("");
  }
  if (!isVisible(i)) {
    reveal(i);
    updateVisible();
  }
  scrollToSelection();
  draw();
}

function move(rows) {
  const wanted = rowOf(state.selected) + rows;
  const row = Math.max(0, Math.min(state.visible.length - 1, wanted));
  select(state.visible[row]);
}

function setExpanded(from, to, isExpanded) {
  state.expanded.fill(isExpanded ? 1 : 0, from, to);
  updateVisible();
  select(state.visible[rowOf(state.selected)]);
}

const toggle = i => setExpanded(i, i + 1, !state.expanded[i]);

function openOrEnter(i) {
  if (!hasChildren(i)) return;
  if (state.expanded[i]) move(1);
  else toggle(i);
}

function closeOrLeave(i) {
  if (hasChildren(i) && state.expanded[i]) toggle(i);
  else select(parents[i]);
}

function nextError() {
  for (let step = 1; step <= count; step++) {
    const i = (state.selected + step) % count;
    if (!nodes[i].failed) continue;

    select(i);
    return;
  }
}

function searchChanged() {
  search(searchBox.value);
  if (!state.query) reveal(state.selected);
  updateVisible();

  const foundNothing = state.query && state.matches.length === 0;
  if (foundNothing) draw();
  else select(state.matches[0] ?? state.selected);
}

function nextMatch() {
  const later = state.matches.find(i => i > state.selected);
  select(later ?? state.matches[0]);
}

function previousMatch() {
  const earlier = state.matches.findLast(i => i < state.selected);
  select(earlier ?? state.matches.at(-1));
}

async function copy() {
  if (state.selected < 0) return;

  const text = subtreeText(state.selected);
  const focused = document.activeElement;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page opened over plain HTTP has no clipboard API.
    copyThroughTextArea(text);
    focused.focus();
  }
  byId("status").value = `Copied ${plural(1 + descendantCount(state.selected), "node")}`;
}

function copyThroughTextArea(text) {
  const box = element("textarea", "", text);
  document.body.append(box);
  box.select();
  document.execCommand("copy");
  box.remove();
}

function zoom() {
  if (!isTimed) return;

  state.zoomed = state.zoomed === state.selected ? -1 : state.selected;
  byId("zoom").setAttribute("aria-pressed", state.zoomed >= 0);
  fitTimeline();
  draw();
}

function switchView() {
  if (!isTimed) return;

  const showsFlame = !treeView.hidden;
  flameView.hidden = !showsFlame;
  treeView.hidden = showsFlame;
  ruler.hidden = showsFlame;
  byId("show-flame").setAttribute("aria-pressed", showsFlame);
  select(state.selected);
  currentView().focus();
}

function switchTheme() {
  const style = document.documentElement.style;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const current = style.colorScheme || preferred;
  style.colorScheme = current === "dark" ? "light" : "dark";
}
