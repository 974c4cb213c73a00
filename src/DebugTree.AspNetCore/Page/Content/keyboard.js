// The list is one stop for Tab. The arrow keys move in it, and its place outlasts the rows that come and go.
const listBox = byId("list");
let tabStop = null;

const linkOf = row => row.querySelector("a");
const shownRows = () => [...table.rows].filter(row => !row.hidden);
const focusedRow = () => document.activeElement.closest("#requests tr");

function isInView(row) {
  const { top, bottom } = row.getBoundingClientRect();
  const view = listBox.getBoundingClientRect();
  return bottom > view.top && top < view.bottom;
}

function moveTabStop() {
  const candidates = [focusedRow(), rows.get(chosenId()), shownRows()[0]];
  const row = candidates.find(each => each && !each.hidden);
  if (tabStop) tabStop.tabIndex = -1;
  tabStop = row && linkOf(row);
  if (tabStop) tabStop.tabIndex = 0;
}

function keepingPlace(changeRows) {
  const row = focusedRow();
  const index = row ? shownRows().indexOf(row) : -1;
  const followsRow = row && linkOf(row).matches(":focus-visible") && isInView(row);
  const neighbours = shownRows().slice(0, index + 1);
  changeRows();

  if (row) {
    const nearest = neighbours.findLast(each => each.isConnected && !each.hidden) ?? shownRows().at(-1);
    if (nearest && nearest !== row) linkOf(nearest).focus({ preventScroll: true });
    if (nearest && followsRow) linkOf(nearest).scrollIntoView({ block: "nearest" });
  }
  moveTabStop();
}

// Stepping through the list leaves no history, or Back would retrace each step.
function stepTo(row) {
  if (!row) return;

  linkOf(row).focus();
  location.replace(linkOf(row).href);
}

function onListKey(event) {
  const shown = shownRows();
  const index = shown.indexOf(focusedRow());
  const target = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: shown.length - 1 }[event.key];
  if (target === undefined) return;

  event.preventDefault();
  stepTo(shown[target]);
}

function onFilterKey(event) {
  if (event.key !== "ArrowDown") return;

  event.preventDefault();
  stepTo(shownRows()[0]);
}
