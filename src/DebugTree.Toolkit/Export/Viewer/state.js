// Which nodes are open, found, shown and selected.
const MAX_FIRST_ROWS = 1000;

const state = {
  expanded: new Uint8Array(count),
  selected: count > 0 ? 0 : -1,
  zoomed: -1,
  query: "",
  matches: [],
  found: null, // during a search, 1 for the matches and their ancestors
  visible: [], // the node of each row
};
let searchTexts;
let expandedBeforeSearch;

const isFilteredOut = i => state.found !== null && !state.found[i];

function updateVisible() {
  state.visible = [];
  let i = 0;
  while (i < count) {
    const isShown = !isFilteredOut(i);
    if (isShown) state.visible.push(i);
    i = isShown && state.expanded[i] ? i + 1 : ends[i];
  }
}

// The row of a node or, if it is hidden, of the last one shown before it.
function rowOf(i) {
  let low = 0;
  let high = state.visible.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (state.visible[middle] <= i) low = middle;
    else high = middle - 1;
  }
  return low;
}

const isVisible = i => state.visible[rowOf(i)] === i;

function reveal(i) {
  for (let up = parents[i]; up >= 0; up = parents[up]) state.expanded[up] = 1;
}

// As many whole levels as fit in a few screens, and always the first.
function levelsToExpand() {
  const sizes = [];
  for (const node of nodes) sizes[node.depth] = (sizes[node.depth] ?? 0) + 1;

  let levels = 1;
  let rows = sizes[0] + sizes[1];
  while (levels + 1 < sizes.length && rows + sizes[levels + 1] <= MAX_FIRST_ROWS) {
    levels++;
    rows += sizes[levels];
  }
  return levels;
}

// A diff's changes are shown however deep they are.
function expandFirstLevels() {
  const levels = levelsToExpand();
  for (let i = 0; i < count; i++) {
    if (nodes[i].depth < levels || change(i)) state.expanded[i] = 1;
    if (change(i) && !state.expanded[parents[i]]) reveal(i);
  }
}

function searchText(node, i) {
  const exception = node.exception ? exceptionText(node.exception) : "";
  const properties = (node.properties ?? []).map(({ name, value }) => `${name}=${value}`);
  return [heading(i), exception, ...properties, node.trace].join("\n").toLowerCase();
}

function search(query) {
  if (!state.query) expandedBeforeSearch = state.expanded;
  state.query = query.toLowerCase();
  state.matches = [];
  if (!query) {
    state.found = null;
    state.expanded = expandedBeforeSearch;
    return;
  }

  state.found = new Uint8Array(count);
  state.expanded = new Uint8Array(count).fill(1);
  searchTexts ??= nodes.map(searchText);
  for (let i = 0; i < count; i++) {
    if (searchTexts[i].includes(state.query)) addMatch(i);
  }
}

function addMatch(i) {
  state.matches.push(i);
  for (let up = i; up >= 0 && !state.found[up]; up = parents[up]) state.found[up] = 1;
}
