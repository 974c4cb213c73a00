// The tree view. Only the rows on screen exist, and the selected one, which a screen reader follows.
const ROW = 22;
const MAX_STEP = 16; // the pixels of one level

// The share is of the width beside the timeline.
const WIDE_INDENTATION = { share: 0.28, deepStep: 8, squeezedStep: 6 };
const NARROW_INDENTATION = { share: 0.18, deepStep: 6, squeezedStep: 3 };
const SPARE_ROWS = 8; // drawn beyond each edge of the screen
const MAX_HEIGHT = 15e6; // browsers cap an element's height, so past this the scroll bar is geared down
const TWISTS = { [CLOSED]: "▸", [OPEN]: "▾", [PARTLY_OPEN]: "▹" };
const treeView = byId("tree");
const rowsBox = byId("rows");

function gear() {
  const full = state.visible.length * ROW;
  if (full <= MAX_HEIGHT) return 1;
  return (full - treeView.clientHeight) / (MAX_HEIGHT - treeView.clientHeight);
}

function sizeRowsBox() {
  rowsBox.style.height = `${Math.min(MAX_HEIGHT, state.visible.length * ROW)}px`;
}

function rowsOnScreen(top) {
  const bottom = top + treeView.clientHeight;
  const first = Math.max(0, Math.floor(top / ROW) - SPARE_ROWS);
  const end = Math.min(state.visible.length, Math.ceil(bottom / ROW) + SPARE_ROWS);
  const rows = [];
  for (let row = first; row < end; row++) rows.push(row);
  return rows;
}

// A deep tree gets narrower levels. If those do not fit, the levels that every row on screen shares are left out,
// and then the rest are squeezed.
function indentationFor(rows) {
  const limits = isNarrow.matches ? NARROW_INDENTATION : WIDE_INDENTATION;
  const room = limits.share * (treeView.clientWidth - timelineWidth());
  const stepFor = (levels, least, most) => clamp(Math.floor(room / Math.max(1, levels)), least, most);
  const usualStep = stepFor(maxDepth, limits.deepStep, MAX_STEP);

  const depths = rows.map(row => nodes[state.visible[row]].depth);
  const deepest = Math.max(0, ...depths);
  const skippedLevels = deepest * usualStep > room ? Math.min(...depths) : 0;
  const step = stepFor(deepest - skippedLevels, limits.squeezedStep, usualStep);
  return { step, maxLevels: Math.floor(room / step), skippedLevels };
}

function drawRows() {
  sizeRowsBox();
  const top = treeView.scrollTop * gear();
  const rows = rowsOnScreen(top);
  const indentation = indentationFor(rows);

  const hasSelection = isVisible(state.selected);
  const selectedRow = rowOf(state.selected);
  if (hasSelection && !rows.includes(selectedRow)) rows.push(selectedRow);

  const topOf = row => row * ROW - top + treeView.scrollTop;
  rowsBox.style.setProperty("--indent", `${indentation.step}px`);
  rowsBox.replaceChildren(...rows.map(row => makeRow(state.visible[row], topOf(row), indentation)));
  shortenLabels([...rowsBox.querySelectorAll(".label")]);
  if (hasSelection) treeView.setAttribute("aria-activedescendant", `node-${state.selected}`);
  else treeView.removeAttribute("aria-activedescendant");
}

function makeRow(i, top, { step, maxLevels, skippedLevels }) {
  const row = element("div", `row ${change(i)}`);
  row.id = `node-${i}`;
  row.dataset.node = i;
  row.style.top = `${top}px`;
  describeToScreenReader(row, i);

  const depth = nodes[i].depth;
  const levels = clamp(depth - skippedLevels, 0, maxLevels);
  const guides = element("span", "guides");
  guides.style.width = `${levels * step}px`;
  const showsDepth = levels !== depth && !isNarrow.matches;
  row.append(guides, makeTwist(i), makeLabel(i, showsDepth));

  if (isSpan(i)) row.append(element("span", "time", timeText(lengthUs(i))));
  if (showsTimeline()) row.append(makeLane(i));
  return row;
}

function describeToScreenReader(row, i) {
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", nodes[i].depth + 1);
  row.setAttribute("aria-posinset", positions[i]);
  row.setAttribute("aria-setsize", siblingCount(i));
  row.setAttribute("aria-selected", i === state.selected);
  if (hasChildren(i)) row.setAttribute("aria-expanded", state.expanded[i] !== CLOSED);
}

// The triangle that opens and closes a node.
function makeTwist(i) {
  const twist = element("span", "twist");
  twist.setAttribute("aria-hidden", true);
  if (hasChildren(i)) twist.textContent = TWISTS[state.expanded[i]];
  return twist;
}

// A row that is far away goes to the middle, and a near one only just into view.
function scrollToSelection() {
  sizeRowsBox();
  const y = rowOf(state.selected) * ROW;
  const top = treeView.scrollTop * gear();
  const height = treeView.clientHeight;
  const isFar = y < top - height || y > top + 2 * height;
  if (isFar) treeView.scrollTop = (y - height / 2) / gear();
  else if (y < top) treeView.scrollTop = y / gear();
  else if (y + ROW > top + height) treeView.scrollTop = Math.ceil((y + ROW - height) / gear());
}
