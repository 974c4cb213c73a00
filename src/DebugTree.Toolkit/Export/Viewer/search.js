// Which nodes match the search, and where in their text.
const MAX_MARKS = 200; // in one text
let searchTexts;
let searchesFolders = false;
let expandedBeforeSearch;

// The folders are the same for most calls, so they count only when the query has a slash.
function sourceText({ file, line }) {
  if (!file) return "";

  const nameStart = Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1;
  return `${file.slice(searchesFolders ? 0 : nameStart)}:${line}`;
}

// What only the details show, apart from the source.
function detailTexts(node) {
  const own = (node.properties ?? []).filter(property => !isDiffProperty(property));
  const properties = own.map(({ name, value }) => `${name}=${value ?? null}`);
  return [node.exception ? exceptionText(node.exception) : "", ...properties, node.trace ?? ""];
}

const isMatch = text => text.search(state.pattern) >= 0;

function search(query) {
  if (!state.pattern) expandedBeforeSearch = state.expanded;
  state.matches = [];
  if (!query) {
    state.pattern = null;
    state.found = null;
    state.expanded = expandedBeforeSearch;
    return;
  }

  state.pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
  state.found = new Uint8Array(count);
  searchesFolders = /[/\\]/.test(query);
  searchTexts ??= nodes.map((node, i) => [heading(i), ...detailTexts(node)].join("\n"));
  for (let i = 0; i < count; i++) {
    if (isMatch(searchTexts[i]) || isMatch(sourceText(nodes[i]))) addMatch(i);
  }
  expandToMatches();
}

function addMatch(i) {
  state.matches.push(i);
  for (let up = i; up >= 0 && !state.found[up]; up = parents[up]) state.found[up] = 1;
}

// A node with no match beneath it starts closed, and one with other children as well starts partly open.
function expandToMatches() {
  const foundChildren = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) foundChildren[parents[i] + 1] += state.found[i];

  state.expanded = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    if (foundChildren[i + 1] === 0) continue;
    state.expanded[i] = foundChildren[i + 1] === childCounts[i + 1] ? OPEN : PARTLY_OPEN;
  }
}

// Each as [start, end].
function matchesIn(text) {
  const ranges = [];
  for (const match of state.pattern ? text.matchAll(state.pattern) : []) {
    ranges.push([match.index, match.index + match[0].length]);
    if (ranges.length === MAX_MARKS) break;
  }
  return ranges;
}

// The ranges that reach into a slice of a text, as ranges of that slice.
function rangesWithin(ranges, from, length) {
  const moved = ranges.map(range => range.map(at => clamp(at - from, 0, length)));
  return moved.filter(([first, end]) => first < end);
}

// Gives each part of a line its own share of the matches, since one match may span several parts.
function withMatches(parts) {
  const ranges = matchesIn(parts.map(part => part.text).join(""));
  let end = 0;
  return parts.map(part => {
    end += part.text.length;
    return { ...part, matches: rangesWithin(ranges, end - part.text.length, part.text.length) };
  });
}

// The line of the details that has the match; undefined if they have none.
function matchInDetails(node) {
  const text = [sourceText(node), ...detailTexts(node)].find(isMatch);
  return text?.split(LINE_BREAKS).find(isMatch);
}

function markedPieces(text, ranges, show) {
  const pieces = [];
  let copied = 0;
  for (const [first, end] of ranges) {
    pieces.push(show(text.slice(copied, first)), element("mark", "", show(text.slice(first, end))));
    copied = end;
  }
  return [...pieces, show(text.slice(copied))];
}

function markedElement(tag, className, text) {
  const made = element(tag, className);
  made.append(...markedPieces(text, matchesIn(text), escaped));
  return made;
}
