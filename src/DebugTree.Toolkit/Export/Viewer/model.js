// The tree, as arrays in listing order, and which of its nodes are shown. A node is its index.
const { nodes, startsUs } = JSON.parse(document.getElementById("data").textContent);
const count = nodes.length;
const parents = new Int32Array(count);
const ends = new Int32Array(count);
const positions = new Int32Array(count);
const childCounts = new Int32Array(count + 1); // one further on, so that the roots' parent, -1, has a place
const holdsFailure = new Uint8Array(count);
const isTimed = startsUs.length > 0;
let failures = 0;

for (let i = 0, path = []; i < count; i++) {
  path[nodes[i].depth] = i;
  parents[i] = path[nodes[i].depth - 1] ?? -1;
  positions[i] = ++childCounts[parents[i] + 1];
  if (nodes[i].failed) failures++;
}
for (let i = count - 1; i >= 0; i--) {
  ends[i] ||= i + 1;
  if (parents[i] < 0) continue;
  ends[parents[i]] ||= ends[i];
  if (nodes[i].failed || holdsFailure[i]) holdsFailure[parents[i]] = 1;
}

const state = {
  expanded: new Uint8Array(count),
  selected: count > 0 ? 0 : -1,
  zoomed: -1,
  query: "",
  matches: [],
  found: null, // during a search, 1 for the matches and their ancestors
  visible: [],
};

const hasChildren = i => ends[i] > i + 1;
const lengthUs = i => 1000 * (nodes[i].durationMs ?? nodes[i].elapsedMs ?? 0);
const isSpan = i => (nodes[i].durationMs ?? nodes[i].elapsedMs) !== undefined;
const change = i => /Added/.test(nodes[i].marks) ? "added" : /Removed/.test(nodes[i].marks) ? "removed" : "";
const exceptionText = e => `${e.type}: ${e.message}${e.trace ? "\n" + e.trace : ""}`;

// Controls, and characters that reorder a line, are shown as their codes.
const shown = text => text.replace(/[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, c => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));

function heading(i) {
  const node = nodes[i];
  return { added: "+ ", removed: "- ", "": "" }[change(i)]
    + (node.meta === undefined ? "" : `[${node.meta}]  `)
    + (node.edge === undefined ? "" : `${node.edge}: `)
    + (node.placeholder ? "(none)" : node.label)
    + (node.continued ? " (continued)" : "")
    + (node.result === undefined ? "" : ` = ${node.result}`)
    + (node.failed && !node.level ? " ✗" : "");
}

function timeText(us) {
  const [size, unit] = us === 0 ? [1, "ms"] : us < 999.5 ? [1, "µs"] : us < 999.5e3 ? [1e3, "ms"] : us < 600e6 ? [1e6, "s"] : [60e6, "min"];
  return `${Number((us / size).toPrecision(3))} ${unit}`;
}

function updateVisible() {
  state.visible = [];
  for (let i = 0; i < count;) {
    const isShown = !state.found || state.found[i];
    if (isShown) state.visible.push(i);
    i = isShown && state.expanded[i] ? i + 1 : ends[i];
  }
}

// The row of a node or, if it is hidden, of the last one shown before it.
function rowOf(i) {
  let low = 0, high = state.visible.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (state.visible[middle] <= i) low = middle; else high = middle - 1;
  }
  return low;
}

function reveal(i) {
  for (let up = parents[i]; up >= 0; up = parents[up]) state.expanded[up] = 1;
}

// Opens as many whole levels as fit in a few screens, and always the first.
function expandFirstLevels() {
  const sizes = [];
  for (const node of nodes) sizes[node.depth] = (sizes[node.depth] ?? 0) + 1;
  let levels = 1;
  for (let rows = sizes[0] + sizes[1]; rows + sizes[levels + 1] <= 1000; levels++) rows += sizes[levels + 1];
  nodes.forEach((node, i) => state.expanded[i] = node.depth < levels || /Added|Removed/.test(node.marks));
  nodes.forEach((_, i) => { if (change(i) && !state.expanded[parents[i]]) reveal(i); });
}

let haystacks, expandedBeforeSearch;
function search(query) {
  if (!state.query) expandedBeforeSearch = state.expanded;
  state.query = query.toLowerCase();
  state.matches = [];
  state.found = query ? new Uint8Array(count) : null;
  state.expanded = query ? new Uint8Array(count).fill(1) : expandedBeforeSearch;
  if (!query) return;

  haystacks ??= nodes.map((node, i) =>
    [heading(i), node.exception ? exceptionText(node.exception) : "", ...(node.properties ?? []).map(p => `${p.name}=${p.value}`), node.trace].join("\n").toLowerCase());
  haystacks.forEach((text, i) => {
    if (!text.includes(state.query)) return;
    state.matches.push(i);
    for (let up = i; up >= 0 && !state.found[up]; up = parents[up]) state.found[up] = 1;
  });
}

// The default listing, which the debugtree command reads back.
function subtreeText(root) {
  const lines = [], guides = [];
  for (let i = root; i < ends[root]; i++) {
    const depth = nodes[i].depth - nodes[root].depth, isLast = positions[i] === childCounts[parents[i] + 1];
    const skipped = Math.floor(Math.max(0, depth - 1) / 100) * 100;
    const above = (skipped ? `[${skipped}] ` : "") + guides.slice(skipped + 1, depth).join("");
    guides[depth] = isLast ? "  " : "│ ";
    const exception = nodes[i].exception ? "\n" + exceptionText(nodes[i].exception) : "";
    const text = shown(heading(i) + (isSpan(i) ? ` [${timeText(lengthUs(i))}]` : "") + exception);
    lines.push(depth === 0 ? text : above + (isLast ? "└╼ " : "├╼ ") + text.split(/\r\n|\r|\n/).join(`\n${above}${guides[depth]} `));
  }
  return lines.join("\n");
}

function element(tag, className, text) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  return made;
}
