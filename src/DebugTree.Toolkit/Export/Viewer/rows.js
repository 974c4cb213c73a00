// The tree view. Only the rows on screen exist, and the selected one, which a screen reader follows.
const ROW = 22;
const INDENT = 16;
const SPARE_ROWS = 8; // drawn beyond each edge of the screen
const MAX_HEIGHT = 15e6; // browsers cap an element's height, so past this the scroll bar is geared down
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

// Deep in a tree, the levels that every row on screen shares are left out.
function indentationFor(rows) {
  const depths = rows.map(row => nodes[state.visible[row]].depth);
  const shareOfWidth = isTimed ? 0.35 : 0.6;
  const maxLevels = Math.floor(treeView.clientWidth * shareOfWidth / INDENT);
  const skippedLevels = Math.max(...depths) > maxLevels ? Math.min(...depths) : 0;
  return { maxLevels, skippedLevels };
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
  rowsBox.replaceChildren(...rows.map(row => makeRow(state.visible[row], topOf(row), indentation)));
  if (hasSelection) treeView.setAttribute("aria-activedescendant", `node-${state.selected}`);
  else treeView.removeAttribute("aria-activedescendant");
}

function makeRow(i, top, { maxLevels, skippedLevels }) {
  const row = element("div", `row ${change(i)}`);
  row.id = `node-${i}`;
  row.dataset.node = i;
  row.style.top = `${top}px`;
  describeToScreenReader(row, i);

  const depth = nodes[i].depth;
  const levels = Math.max(0, Math.min(depth - skippedLevels, maxLevels));
  const guides = element("span", "guides");
  guides.style.width = `${levels * INDENT}px`;
  row.append(guides, makeTwist(i), makeLabel(i, levels !== depth));

  if (isTimed) {
    const time = isSpan(i) ? timeText(lengthUs(i)) : "";
    row.append(element("span", "time", time), makeLane(i));
  }
  return row;
}

function describeToScreenReader(row, i) {
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", nodes[i].depth + 1);
  row.setAttribute("aria-posinset", positions[i]);
  row.setAttribute("aria-setsize", siblingCount(i));
  row.setAttribute("aria-selected", i === state.selected);
  if (hasChildren(i)) row.setAttribute("aria-expanded", Boolean(state.expanded[i]));
}

// The triangle that opens and closes a node.
function makeTwist(i) {
  const twist = element("span", "twist");
  twist.setAttribute("aria-hidden", true);
  if (hasChildren(i)) twist.textContent = state.expanded[i] ? "▾" : "▸";
  return twist;
}

function withMatchMarked(text) {
  const start = state.query ? text.toLowerCase().indexOf(state.query) : -1;
  if (start < 0) return [text];

  const end = start + state.query.length;
  return [text.slice(0, start), element("mark", "", text.slice(start, end)), text.slice(end)];
}

function makeLabel(i, showsDepth) {
  const node = nodes[i];
  const style = node.failed ? "failed" : node.level;
  const label = element("span", `label ${style ?? ""}`);
  const addNote = text => label.append(element("span", "dim", text));
  if (showsDepth) addNote(`[${node.depth}] `);

  const oneLine = escaped(heading(i).slice(0, 1000)).replace(LINE_BREAKS, " ⏎ ");
  label.append(...withMatchMarked(oneLine));

  if (node.open) addNote(" (open)");
  if (node.exception && !node.label.includes(node.exception.type)) addNote(`  ${escaped(node.exception.type)}`);
  if (hasChildren(i) && !state.expanded[i]) {
    addNote(`  +${numberText(descendantCount(i))}`);
    if (holdsFailure[i]) label.append(element("span", "holds-failure", " with errors"));
  }
  return label;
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
