// The panel about the selected node.
const details = document.getElementById("details");

function section(title, pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== false);
  if (given.length === 0) return [];

  const list = element("dl");
  for (const [name, value] of given) list.append(element("dt", "", shown(name)), element("dd", "", shown(`${value}`)));
  return title ? [element("h3", "", title), list] : [list];
}

function drawDetails() {
  const i = state.selected, node = nodes[i];
  if (!node) return details.replaceChildren(element("p", "dim", "The tree is empty."));

  const whole = parents[i] >= 0 ? lengthUs(parents[i]) : 0;
  details.replaceChildren(
    element("h2", node.failed ? "failed" : "", shown(heading(i))),
    ...section("", [
      ["Level", node.level],
      [node.open ? "Open for" : "Duration", isSpan(i) && timeText(lengthUs(i)) + (whole > 0 ? `, ${Math.round(100 * lengthUs(i) / whole)}% of its parent` : "")],
      ["Time", node.time?.replace("T", " ").replace(/(\.\d{3})\d*/, "$1 ")],
      ["Source", node.file && `${node.file}:${node.line}`],
      ["Thread", node.thread],
      ["Trace", node.trace],
      ["Depth", node.depth],
      ["Beneath it", hasChildren(i) && `${(ends[i] - i - 1).toLocaleString("en")} nodes`],
    ]),
    ...section("Properties", (node.properties ?? []).map(({ name, value }) => [name, `${value ?? null}`])),
    ...(node.exception ? [element("h3", "", "Exception"), element("pre", "failed", shown(exceptionText(node.exception)))] : []),
    ...section("Keys", [["↑ ↓ ← →", "move, close, open"], ["*", "open the subtree"], ["/  Enter", "search, next match"], ["e  c", "next error, copy"], ["z  f", isTimed && "zoom, flame view"]]));
}
