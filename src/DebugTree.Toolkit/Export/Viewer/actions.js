// What the user can do. Each action changes the state, and draws it.
const searchBox = byId("search");

const currentView = () => treeView.hidden ? canvas : treeView;

function draw() {
  if (flameView.hidden) drawRows();
  else drawFlame();
  drawDetails();
  drawStatus();
}

function select(i) {
  if (nodes[i] === undefined) return;

  state.selected = i;
  if (isFilteredOut(rootOf(i))) {
    searchBox.value = "";
    search("");
    updateVisible();
  }
  if (!isVisible(i)) {
    reveal(i);
    updateVisible();
  }
  scrollToSelection();
  draw();
  if (!flameView.hidden) scrollToSelectedFrame();
}

function move(rows) {
  const wanted = rowOf(state.selected) + rows;
  const row = clamp(wanted, 0, state.visible.length - 1);
  select(state.visible[row]);
}

function setExpanded(from, to, isExpanded) {
  state.expanded.fill(isExpanded ? OPEN : CLOSED, from, to);
  updateVisible();
  select(state.visible[rowOf(state.selected)]);
}

const toggle = i => setExpanded(i, i + 1, state.expanded[i] !== OPEN);

function openOrEnter(i) {
  if (!hasChildren(i)) return;
  if (state.expanded[i] === OPEN) move(1);
  else toggle(i);
}

function closeOrLeave(i) {
  if (hasChildren(i) && state.expanded[i] !== CLOSED) setExpanded(i, i + 1, false);
  else select(parents[i]);
}

// These two take nodes in listing order, and go round at the end.
const nextOf = stops => stops.find(i => i > state.selected) ?? stops[0];
const previousOf = stops => stops.findLast(i => i < state.selected) ?? stops.at(-1);

function goToError(pick) {
  if (errors.length === 0) return;

  select(pick(errors));
  showStatus(errorPositionText());
}

const goToChange = pick => select(pick(changes));
const goToMatch = pick => select(pick(state.matches));

function searchChanged() {
  search(searchBox.value);
  if (!state.pattern) reveal(state.selected);
  updateVisible();

  const foundNothing = state.pattern && state.matches.length === 0;
  if (foundNothing) draw();
  else select(state.matches[0] ?? state.selected);
}

function endSearch() {
  searchBox.value = "";
  searchChanged();
  currentView().focus();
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
  showStatus(`Copied ${plural(1 + descendantCount(state.selected), "node")}`);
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
  if (flameView.hidden) columns.hasTimeline = true;
  fitTimeline();
  layOut();
}

function switchTimeline() {
  columns.hasTimeline = !showsTimeline();
  layOut();
}

function switchDetails() {
  columns.hasDetails = !columns.hasDetails;
  layOut();
}

function layOut() {
  sizeColumns();
  draw();
}

function setView(showsFlame) {
  flameView.hidden = !showsFlame;
  treeView.hidden = showsFlame;
  byId("show-flame").setAttribute("aria-pressed", showsFlame);
  layOut();
}

function switchView() {
  if (!isTimed) return;

  setView(flameView.hidden);
  select(state.selected);
  currentView().focus();
}

function switchTheme() {
  const style = document.documentElement.style;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const current = style.colorScheme || preferred;
  style.colorScheme = current === "dark" ? "light" : "dark";
}
