// A subtree as the default listing, which the debugtree command reads back.
const RESTART_DEPTH = 100; // a listing starts again at the margin after so many levels
const LATER_LINE = "┆ ";
const LIKE_A_NODE = /^\s*[\u2500-\u257f|`+\\':#]/;

// An exception that the label does not say is a line of its own, after the node's children.
const hasExceptionLine = i => Boolean(nodes[i].exception) && !saysItsException(nodes[i]);

function listedText(i) {
  const node = nodes[i];
  let text = heading(i);
  if (node.durationMs !== undefined) text += ` [${timeText(lengthUs(i))}]`;
  else if (isSpan(i)) text += ` [${timeText(lengthUs(i))} so far]`;
  if (saysItsException(node) && node.exception.trace) text += `\n${node.exception.trace}`;
  return text;
}

function* listedEntries(root) {
  const depthOf = i => nodes[i].depth - nodes[root].depth;
  for (let i = root; i < ends[root]; i++) {
    const isLast = i === root || (positions[i] === siblingCount(i) && !hasExceptionLine(parents[i]));
    yield { text: listedText(i), depth: depthOf(i), isLast };

    for (let ended = i; ended >= root && ends[ended] === i + 1; ended = parents[ended]) {
      if (!hasExceptionLine(ended)) continue;
      yield { text: exceptionText(nodes[ended].exception), depth: depthOf(ended) + 1, isLast: true };
    }
  }
}

function guidesBefore(depth, guides) {
  const skipped = Math.floor((depth - 1) / RESTART_DEPTH) * RESTART_DEPTH;
  const restartMark = skipped > 0 ? `[${skipped}] ` : "";
  return restartMark + guides.slice(skipped + 1, depth).join("");
}

function* listedLines(root) {
  const guides = [];
  for (const { text, depth, isLast } of listedEntries(root)) {
    const [first, ...later] = escaped(text).split(LINE_BREAKS);
    if (depth === 0) {
      yield first;
      yield* later.map(line => `  ${LATER_LINE}${line}`);
      continue;
    }

    guides[depth] = isLast ? "  " : "│ ";
    const before = guidesBefore(depth, guides);
    yield before + (isLast ? "└╼ " : "├╼ ") + first;
    for (const line of later) {
      const mark = LIKE_A_NODE.test(line) ? LATER_LINE : "";
      yield `${before}${guides[depth]} ${mark}${line}`;
    }
  }
}

const subtreeText = root => [...listedLines(root)].join("\n");
