// The tree view. Only the rows on screen exist, and the selected one, which a screen reader follows.
const ROW = 22, INDENT = 16;
const MAX_HEIGHT = 15e6; // browsers cap an element's height, so past this the scroll bar is geared down
const treeView = document.getElementById("tree"), rowsBox = document.getElementById("rows"), ruler = document.getElementById("ruler");
let range = { from: 0, length: 1 };

function fitTimeline() {
  const [first, last] = state.zoomed < 0 ? [0, count] : [state.zoomed, ends[state.zoomed]];
  let from = Infinity, to = -Infinity;
  for (let i = first; i < last; i++) {
    from = Math.min(from, startsUs[i]);
    to = Math.max(to, startsUs[i] + lengthUs(i));
  }
  range = { from, length: Math.max(to - from, 1) };
  drawRuler();
}

// The smallest round time that cuts the timeline into at most five parts.
function tickUs(length) {
  const SECOND = 1e6, MINUTE = 60 * SECOND;
  const unit = length > 500 * SECOND ? MINUTE : 1;
  const power = unit * 10 ** Math.max(0, Math.floor(Math.log10(length / 5 / unit)));
  return [1, 2, 5, 10].map(factor => factor * power).find(tick => tick * 5 >= length);
}

function drawRuler() {
  const tick = tickUs(range.length), scale = element("div");
  const inMinutes = range.length > 500e6;
  for (let us = 0; us < range.length; us += tick) {
    const text = inMinutes ? `${us / 60e6} min` : timeText(us);
    const hasRoom = us < 0.85 * range.length;
    scale.append(element("span", "", hasRoom ? text : ""));
  }
  document.documentElement.style.setProperty("--tick", `${100 * tick / range.length}%`);
  ruler.replaceChildren(scale);
}

function gear() {
  const full = state.visible.length * ROW;
  return full <= MAX_HEIGHT ? 1 : (full - treeView.clientHeight) / (MAX_HEIGHT - treeView.clientHeight);
}

function drawRows() {
  rowsBox.style.height = `${Math.min(MAX_HEIGHT, state.visible.length * ROW)}px`;
  const top = treeView.scrollTop * gear();
  const first = Math.max(0, Math.floor(top / ROW) - 8), last = Math.min(state.visible.length, Math.ceil((top + treeView.clientHeight) / ROW) + 8);
  const rows = Array.from({ length: Math.max(0, last - first) }, (_, n) => first + n);

  // Deep in a tree, the levels that every row on screen shares are left out.
  const depths = rows.map(row => nodes[state.visible[row]].depth);
  const room = Math.floor(treeView.clientWidth * (isTimed ? 0.35 : 0.6) / INDENT);
  const shift = Math.max(...depths) > room ? Math.min(...depths) : 0;

  const selected = rowOf(state.selected), hasSelection = state.visible[selected] === state.selected;
  if (hasSelection && !rows.includes(selected)) rows.push(selected);
  rowsBox.replaceChildren(...rows.map(row => makeRow(state.visible[row], row * ROW - top + treeView.scrollTop, shift, room)));
  if (hasSelection) treeView.setAttribute("aria-activedescendant", `node-${state.selected}`);
  else treeView.removeAttribute("aria-activedescendant");
}

function makeRow(i, top, shift, room) {
  const node = nodes[i], row = element("div", `row ${change(i)}`);
  row.id = `node-${i}`;
  row.dataset.node = i;
  row.style.top = `${top}px`;
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", node.depth + 1);
  row.setAttribute("aria-posinset", positions[i]);
  row.setAttribute("aria-setsize", childCounts[parents[i] + 1]);
  row.setAttribute("aria-selected", i === state.selected);
  if (hasChildren(i)) row.setAttribute("aria-expanded", !!state.expanded[i]);

  const guides = element("span", "guides"), twist = element("span", "twist", hasChildren(i) ? state.expanded[i] ? "▾" : "▸" : "");
  const levels = Math.max(0, Math.min(node.depth - shift, room));
  guides.style.width = `${levels * INDENT}px`;
  twist.setAttribute("aria-hidden", true);
  row.append(guides, twist, makeLabel(i, levels !== node.depth));
  if (isTimed) row.append(element("span", "time", isSpan(i) ? timeText(lengthUs(i)) : ""), makeLane(i));
  return row;
}

function makeLabel(i, showsDepth) {
  const node = nodes[i], label = element("span", `label ${node.failed ? "failed" : node.level ?? ""}`);
  if (showsDepth) label.append(element("span", "dim", `[${node.depth}] `));

  const text = shown(heading(i).slice(0, 1000)).replace(/\r\n|\r|\n/g, " ⏎ ");
  const at = state.query ? text.toLowerCase().indexOf(state.query) : -1;
  if (at < 0) label.append(text);
  else label.append(text.slice(0, at), element("mark", "", text.substr(at, state.query.length)), text.slice(at + state.query.length));

  if (node.open) label.append(element("span", "dim", " (open)"));
  if (node.exception && !node.label.includes(node.exception.type)) label.append(element("span", "dim", `  ${shown(node.exception.type)}`));
  if (hasChildren(i) && !state.expanded[i]) {
    label.append(element("span", "dim", `  +${(ends[i] - i - 1).toLocaleString("en")}`));
    if (holdsFailure[i]) label.append(element("span", "holds-failure", " with errors"));
  }
  return label;
}

function makeLane(i) {
  const node = nodes[i], lane = element("span", "lane");
  if (!isSpan(i) && !node.time) return lane;

  const bar = element("span", `bar ${isSpan(i) ? "" : "instant"} ${node.failed ? "failed" : ""} ${node.open ? "open" : ""}`);
  const percent = us => Math.max(-1, Math.min(101, 100 * (us - range.from) / range.length));
  bar.style.left = `${percent(startsUs[i])}%`;
  if (isSpan(i)) bar.style.width = `${percent(startsUs[i] + lengthUs(i)) - percent(startsUs[i])}%`;
  lane.append(bar);
  return lane;
}

function scrollToSelection() {
  rowsBox.style.height = `${Math.min(MAX_HEIGHT, state.visible.length * ROW)}px`;
  const y = rowOf(state.selected) * ROW, top = treeView.scrollTop * gear(), height = treeView.clientHeight;
  if (y < top - height || y > top + 2 * height) treeView.scrollTop = (y - height / 2) / gear();
  else if (y < top) treeView.scrollTop = y / gear();
  else if (y + ROW > top + height) treeView.scrollTop = Math.ceil((y + ROW - height) / gear());
}
