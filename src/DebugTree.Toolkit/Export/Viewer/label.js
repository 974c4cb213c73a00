// A row's label: the node's heading, and notes on what the row does not show.
const MAX_PART_LENGTH = 1000; // more fits on no screen
const LETTERS_NEXT_TO_MATCH = 10;
const partOfElement = new WeakMap();

function labelStyle(i) {
  const node = nodes[i];
  if (isFailure(i)) return "failed";
  return node.level ?? (node.exception ? "handled" : "");
}

function foundChildCount(i) {
  let found = 0;
  for (let child = i + 1; child < ends[i]; child = ends[child]) found += state.found[child];
  return found;
}

function hiddenNodeNotes(i) {
  if (!hasChildren(i) || state.expanded[i] === OPEN) return [];
  if (state.expanded[i] === PARTLY_OPEN) {
    const others = childCounts[i + 1] - foundChildCount(i);
    return [{ kind: "note", text: `  +${numberText(others)} more` }];
  }

  const notes = [{ kind: "note", text: `  +${numberText(descendantCount(i))}` }];
  if (holdsFailure[i]) notes.push({ kind: "holds-failure", text: " with errors" });
  return notes;
}

// A node may match by its file, its exception or a property. The row then quotes that, or it would have no mark.
function excerptParts(node, parts) {
  if (!state.pattern || parts.some(part => part.matches.length > 0)) return [];

  const line = matchInDetails(node);
  if (line === undefined) return [];
  return [{ kind: "sign", text: " " }, ...withMatches([{ kind: "excerpt", text: line }])];
}

function exceptionNote({ type }) {
  const withoutNamespace = type.replace(/^(\w+\.)+/, "");
  return { kind: "exception", text: `  ${withoutNamespace}` };
}

function rowParts(i, showsDepth) {
  const node = nodes[i];
  const parts = withMatches(headingParts(i));
  const excerpts = excerptParts(node, parts);
  if (showsDepth) parts.unshift({ kind: "note", text: `[${node.depth}] ` });
  if (node.open) parts.push({ kind: "note", text: " (open)" });

  const hidesException = node.exception && !node.label.includes(node.exception.type);
  if (hidesException && excerpts.length === 0) parts.push(exceptionNote(node.exception));
  return [...parts, ...excerpts, ...hiddenNodeNotes(i)];
}

// An index in the middle of a surrogate pair moves to that pair's end.
const wholeCharacterAt = (text, at) => text.codePointAt(at - 1) > 0xffff ? at + 1 : at;

// At most so many letters come before the part's first match: its start, an ellipsis, and those next to the match.
function fillPart(span, lettersBeforeMatch = MAX_PART_LENGTH / 2) {
  const { text, matches = [] } = partOfElement.get(span);
  const matchStart = matches[0]?.[0] ?? 0;
  let from = 0;
  let opening = "";
  if (matchStart > lettersBeforeMatch + 1) {
    const openingLength = Math.max(0, lettersBeforeMatch - LETTERS_NEXT_TO_MATCH);
    opening = `${oneLine(text.slice(0, wholeCharacterAt(text, openingLength)))}…`;
    from = wholeCharacterAt(text, matchStart - (lettersBeforeMatch - openingLength));
  }

  const shown = text.slice(from, from + MAX_PART_LENGTH);
  span.replaceChildren(opening, ...markedPieces(shown, rangesWithin(matches, from, shown.length), oneLine));
}

function makeLabel(i, showsDepth) {
  const label = element("span", `label ${labelStyle(i)}`);
  for (const part of rowParts(i, showsDepth)) {
    const span = label.appendChild(element("span", part.kind));
    span.classList.toggle("threw", part.kind === "result" && part.text.startsWith("threw "));
    partOfElement.set(span, part);
    fillPart(span);
  }
  return label;
}
