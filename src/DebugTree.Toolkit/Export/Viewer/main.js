// What each click and key does.
const byId = id => document.getElementById(id);
const searchBox = byId("search");
const plural = (n, noun, ending = "s") => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : ending}`;

function draw() {
  if (flameView.hidden) drawRows(); else drawFlame();
  drawDetails();
  byId("status").value = state.query ? plural(state.matches.length, "match", "es") : plural(count, "node") + (failures ? `, ${plural(failures, "error")}` : "");
}

function select(i) {
  if (!(i >= 0 && i < count)) return;
  state.selected = i;
  if (state.visible[rowOf(i)] !== i) {
    if (state.found && !state.found[i]) search(searchBox.value = "");
    reveal(i);
    updateVisible();
  }
  scrollToSelection();
  draw();
}

function setExpanded(from, to, isExpanded) {
  state.expanded.fill(isExpanded ? 1 : 0, from, to);
  updateVisible();
  select(state.visible[rowOf(state.selected)]);
}

const toggle = i => setExpanded(i, i + 1, !state.expanded[i]);
const move = rows => select(state.visible[Math.max(0, Math.min(state.visible.length - 1, rowOf(state.selected) + rows))]);

function nextError() {
  for (let step = 1; step <= count; step++) {
    if (nodes[(state.selected + step) % count].failed) return select((state.selected + step) % count);
  }
}

async function copy() {
  if (state.selected < 0) return;
  const text = subtreeText(state.selected), focused = document.activeElement;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page opened over plain HTTP has no clipboard API.
    const box = document.body.appendChild(element("textarea", "", text));
    box.select();
    document.execCommand("copy");
    box.remove();
    focused.focus();
  }
  byId("status").value = `Copied ${plural(ends[state.selected] - state.selected, "node")}`;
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
  flameView.hidden = treeView.hidden;
  treeView.hidden = ruler.hidden = !flameView.hidden;
  byId("show-flame").setAttribute("aria-pressed", treeView.hidden);
  select(state.selected);
  (treeView.hidden ? canvas : treeView).focus();
}

const page = () => Math.max(1, Math.floor(treeView.clientHeight / ROW) - 1);
const treeKeys = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  PageDown: () => move(page()),
  PageUp: () => move(-page()),
  Home: () => move(-Infinity),
  End: () => move(Infinity),
  ArrowRight: i => hasChildren(i) && (state.expanded[i] ? move(1) : toggle(i)),
  ArrowLeft: i => hasChildren(i) && state.expanded[i] ? toggle(i) : select(parents[i]),
  Enter: toggle,
  " ": toggle,
  "*": i => setExpanded(i, ends[i], true),
};
const pageKeys = { "/": () => searchBox.select(), e: nextError, c: copy, z: zoom, f: switchView };

document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === searchBox || count === 0) return;
  const action = pageKeys[event.key] ?? ([treeView, canvas].includes(event.target) ? treeKeys[event.key] : undefined);
  if (!action) return;
  event.preventDefault();
  action(state.selected);
});

function searchChanged() {
  search(searchBox.value);
  if (!state.query) reveal(state.selected);
  updateVisible();
  if (state.query && state.matches.length === 0) draw(); else select(state.matches[0] ?? state.selected);
}

searchBox.addEventListener("input", searchChanged);
searchBox.addEventListener("keydown", event => {
  const { matches, selected } = state;
  if (event.key === "Enter") select(event.shiftKey ? matches.findLast(i => i < selected) ?? matches.at(-1) : matches.find(i => i > selected) ?? matches[0]);
  if (event.key === "Escape") {
    searchBox.value = "";
    searchChanged();
  }
  if (event.key === "Escape" || event.key === "ArrowDown") (treeView.hidden ? canvas : treeView).focus();
});

// Rows are replaced at every draw, so a click, which needs its element to last, would be lost.
treeView.addEventListener("mousedown", event => {
  const row = event.target.closest(".row");
  if (!row || event.button !== 0) return;
  event.preventDefault();
  treeView.focus({ preventScroll: true });
  state.selected = Number(row.dataset.node);
  if (event.target.className === "twist" || event.detail === 2) toggle(state.selected); else draw();
});
treeView.addEventListener("scroll", drawRows);
canvas.addEventListener("click", event => select(frameAt(event)?.i));
canvas.addEventListener("dblclick", zoom);
canvas.addEventListener("mousemove", event => canvas.title = frameAt(event) ? shown(heading(frameAt(event).i)) : "");
window.addEventListener("resize", draw);

byId("next-error").onclick = nextError;
byId("expand-all").onclick = () => setExpanded(0, count, true);
byId("collapse-all").onclick = () => setExpanded(0, count, false);
byId("copy").onclick = copy;
byId("zoom").onclick = zoom;
byId("show-flame").onclick = switchView;
byId("theme").onclick = () => {
  const style = document.documentElement.style;
  style.colorScheme = (style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches) ? "light" : "dark";
};

byId("next-error").disabled = failures === 0;
byId("zoom").hidden = byId("show-flame").hidden = ruler.hidden = !isTimed;
if (isTimed) fitTimeline();
expandFirstLevels();
updateVisible();
draw();
treeView.focus();
