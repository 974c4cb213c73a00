// Which action each key and click stands for, and the first drawing.
const rowsPerPage = () => Math.max(1, Math.floor(treeView.clientHeight / ROW) - 1);

// These work while a view has the focus, and are given the selected node.
const viewKeys = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  PageDown: () => move(rowsPerPage()),
  PageUp: () => move(-rowsPerPage()),
  Home: () => move(-Infinity),
  End: () => move(Infinity),
  ArrowRight: openOrEnter,
  ArrowLeft: closeOrLeave,
  Enter: toggle,
  " ": toggle,
  "*": i => setExpanded(i, ends[i], true),
};

// These work anywhere but in the search box.
const pageKeys = { "/": () => searchBox.select(), e: nextError, c: copy, z: zoom, f: switchView };

function actionFor({ key, target }) {
  if (target === searchBox) return undefined;

  const isInView = target === treeView || target === canvas;
  return isInView ? pageKeys[key] ?? viewKeys[key] : pageKeys[key];
}

document.addEventListener("keydown", event => {
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  const action = actionFor(event);
  if (hasModifier || !action || count === 0) return;

  event.preventDefault();
  action(state.selected);
});

searchBox.addEventListener("input", searchChanged);
searchBox.addEventListener("keydown", event => {
  switch (event.key) {
    case "Enter":
      if (event.shiftKey) previousMatch();
      else nextMatch();
      break;
    case "Escape":
      searchBox.value = "";
      searchChanged();
      currentView().focus();
      break;
    case "ArrowDown":
      currentView().focus();
      break;
  }
});

// Rows are replaced at every draw, so a click, which needs its element to last, would be lost.
treeView.addEventListener("mousedown", event => {
  const row = event.target.closest(".row");
  if (!row || event.button !== 0) return;

  event.preventDefault();
  treeView.focus({ preventScroll: true });
  state.selected = Number(row.dataset.node);
  const isDoubleClick = event.detail === 2;
  if (isDoubleClick || event.target.className === "twist") toggle(state.selected);
  else draw();
});
treeView.addEventListener("scroll", drawRows);

canvas.addEventListener("click", event => select(frameAt(event)?.i));
canvas.addEventListener("dblclick", zoom);
canvas.addEventListener("mousemove", event => {
  const frame = frameAt(event);
  canvas.title = frame ? escaped(heading(frame.i)) : "";
});
window.addEventListener("resize", draw);

byId("next-error").onclick = nextError;
byId("expand-all").onclick = () => setExpanded(0, count, true);
byId("collapse-all").onclick = () => setExpanded(0, count, false);
byId("copy").onclick = copy;
byId("zoom").onclick = zoom;
byId("show-flame").onclick = switchView;
byId("theme").onclick = switchTheme;

byId("next-error").disabled = failures === 0;
for (const control of [byId("zoom"), byId("show-flame"), ruler]) control.hidden = !isTimed;
if (isTimed) fitTimeline();
expandFirstLevels();
if (start >= 0) state.expanded[start] = 1;
updateVisible();
draw();
select(start);
treeView.focus();
