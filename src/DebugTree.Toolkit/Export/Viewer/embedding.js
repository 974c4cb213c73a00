// The page of requests loads a new viewer for each tree. It calls these to carry the reader's choices over.
function saveView() {
  return {
    columns: { ...columns },
    colorScheme: document.documentElement.style.colorScheme,
    parents,
    positions,
    expanded: state.expanded,
    selected: state.selected,
    query: searchBox.value,
    showsFlame: !flameView.hidden,
    scrollTop: treeView.scrollTop,
    focusedId: document.hasFocus() ? document.activeElement.id : null,
  };
}

function restoreLayout(saved) {
  Object.assign(columns, saved.columns);
  document.documentElement.style.colorScheme = saved.colorScheme;
  layOut();
}

// A tree that has grown has new nodes in the middle, but each old one keeps its position among its siblings.
function presentIndexes(saved) {
  const indexes = [];
  const latestChildren = new Map();
  saved.parents.forEach((oldParent, old) => {
    const parent = indexes[oldParent] ?? -1;
    indexes[old] = saved.positions[old] === 1 ? parent + 1 : ends[latestChildren.get(parent)];
    latestChildren.set(parent, indexes[old]);
  });
  return indexes;
}

// For a later state of the same tree.
function restorePlace(saved) {
  const indexes = presentIndexes(saved);
  searchBox.value = saved.query;
  search(saved.query);
  indexes.forEach((i, old) => {
    const hadChildren = saved.parents[old + 1] === old;
    if (hadChildren) state.expanded[i] = saved.expanded[old];
  });
  state.selected = indexes[saved.selected] ?? state.selected;
  updateVisible();
  if (saved.showsFlame) setView(true);

  sizeRowsBox();
  treeView.scrollTop = saved.scrollTop;
  draw();
  if (saved.focusedId !== null) (byId(saved.focusedId) ?? currentView()).focus();
}
