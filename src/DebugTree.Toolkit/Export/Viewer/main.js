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
const pageKeys = {
  "/": () => searchBox.select(),
  n: () => goToMatch(nextOf),
  N: () => goToMatch(previousOf),
  e: () => goToError(nextOf),
  E: () => goToError(previousOf),
  d: () => goToChange(nextOf),
  D: () => goToChange(previousOf),
  c: copy,
  t: switchTimeline,
  i: switchDetails,
  z: zoom,
  f: switchView,
  Escape: endSearch,
};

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
      goToMatch(event.shiftKey ? previousOf : nextOf);
      break;
    case "Escape":
      endSearch();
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
window.addEventListener("resize", layOut);
makeColumnsResizable(layOut);

// After a click the arrow keys go on from where the button has led. After Enter it keeps the focus, to be repeated.
function onClickGoTo(button, action) {
  button.onclick = event => {
    action();
    if (event.detail > 0) currentView().focus();
  };
}

onClickGoTo(byId("next-error"), pageKeys.e);
onClickGoTo(byId("next-change"), pageKeys.d);
onClickGoTo(byId("divergence").firstElementChild, () => select(firstDivergence));
byId("next-match").onclick = pageKeys.n;
byId("previous-match").onclick = pageKeys.N;
byId("expand-all").onclick = () => setExpanded(0, count, true);
byId("collapse-all").onclick = () => setExpanded(0, count, false);
byId("copy").onclick = copy;
byId("zoom").onclick = zoom;
byId("show-flame").onclick = switchView;
byId("show-timeline").onclick = switchTimeline;
byId("show-details").onclick = switchDetails;
byId("theme").onclick = switchTheme;

function firstSelection() {
  if (start >= 0) return start;
  return firstDivergence ?? errors.find(i => nodes[i].failed && parents[i] < 0);
}

byId("next-error").disabled = errors.length === 0;
byId("next-change").hidden = changes.length === 0;
for (const id of ["zoom", "show-flame", "show-timeline"]) byId(id).hidden = !isTimed;
drawDivergence();
if (isTimed) fitTimeline();
expandFirstLevels();
if (start >= 0) state.expanded[start] = OPEN;
updateVisible();
layOut();
select(firstSelection());

// In a frame, the focus belongs to the page around it.
if (window.parent === window) treeView.focus();
