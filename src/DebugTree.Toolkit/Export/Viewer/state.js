// Which nodes are open, shown and selected.
const MAX_FIRST_ROWS = 1000;
const CLOSED = 0;
const OPEN = 1;
const PARTLY_OPEN = 2; // during a search: only the children that lead to a match show

const state = {
  expanded: new Uint8Array(count),
  selected: count > 0 ? 0 : -1,
  zoomed: -1,
  pattern: null, // what is searched for
  matches: [],
  found: null, // during a search, 1 for the matches and their ancestors
  visible: [], // the node of each row
};

const isFilteredOut = i => state.found !== null && !state.found[i];

// Top-level nodes have no parent to open, so a search always filters them.
const isShownByParent = i => state.expanded[parents[i]] === OPEN || !isFilteredOut(i);

function updateVisible() {
  state.visible = [];
  let i = 0;
  while (i < count) {
    const isShown = isShownByParent(i);
    if (isShown) state.visible.push(i);
    i = isShown && state.expanded[i] !== CLOSED ? i + 1 : ends[i];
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
  for (let child = i; parents[child] >= 0; child = parents[child]) {
    const showsChild = state.expanded[parents[child]] !== CLOSED && isShownByParent(child);
    if (!showsChild) state.expanded[parents[child]] = OPEN;
  }
}

function rootOf(i) {
  let root = i;
  while (parents[root] >= 0) root = parents[root];
  return root;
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
    if (nodes[i].depth < levels || change(i)) state.expanded[i] = OPEN;
    if (change(i) && state.expanded[parents[i]] === CLOSED) reveal(i);
  }
}
