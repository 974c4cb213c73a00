// The panel about the selected node.
const details = byId("details");

// A pair whose value is undefined or false is left out.
function section(title, pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== false);
  if (given.length === 0) return [];

  const list = element("dl");
  for (const [name, value] of given) {
    list.append(element("dt", "", escaped(name)), markedElement("dd", "", `${value}`));
  }
  return title ? [element("h3", "", title), list] : [list];
}

function durationAndShare(i) {
  const duration = timeText(lengthUs(i));
  const whole = parents[i] >= 0 ? lengthUs(parents[i]) : 0;
  if (whole <= 0) return duration;

  const percent = Math.round(100 * lengthUs(i) / whole);
  return `${duration}, ${percent}% of its parent`;
}

// The line is in the file of the nearest call above, which a filter may have taken away.
function callSiteText(i) {
  let caller = parents[i];
  while (caller >= 0 && !nodes[caller].file) caller = parents[caller];
  return caller >= 0 ? `${nodes[caller].file}:${nodes[i].callerLine}` : `line ${nodes[i].callerLine}`;
}

function factsSection(i) {
  const node = nodes[i];
  const timeToMilliseconds = node.time?.replace("T", " ").replace(/(\.\d{3})\d*/, "$1 ");
  return section("", [
    ["Level", node.level],
    [node.open ? "Open for" : "Duration", isSpan(i) && durationAndShare(i)],
    ["Time", timeToMilliseconds],
    ["Source", node.file && `${node.file}:${node.line}`],
    ["Called at", node.callerLine && callSiteText(i)],
    ["Returned at", node.returnLine && `line ${node.returnLine}`],
    ["Thread", node.thread],
    ["Trace", node.trace],
    ["Depth", node.depth],
    ["Beneath it", hasChildren(i) && plural(descendantCount(i), "node")],
  ]);
}

function propertiesSection(properties = []) {
  const own = properties.filter(property => !isDiffProperty(property));
  const pairs = own.map(({ name, value }) => [name, `${value ?? null}`]);
  return section("Properties", pairs);
}

function exceptionSection(exception) {
  if (!exception) return [];
  return [element("h3", "", "Exception"), markedElement("pre", "failed", exceptionText(exception))];
}

function suspectLink({ text, node }) {
  if (node < 0) return element("span", "dim", escaped(text));

  const link = element("a", "", escaped(text));
  link.href = "#";
  link.onclick = event => {
    event.preventDefault();
    state.expanded[node] = OPEN;
    updateVisible();
    select(node);
    currentView().focus();
  };
  return link;
}

function suspectsSection() {
  if (suspects.length === 0) return [];

  const list = element("ol", "suspects");
  for (const suspect of suspects) list.appendChild(element("li")).append(suspectLink(suspect));
  return [element("h3", "", "Suspects"), list];
}

// What was recorded inside a call is among its children, where its callees may have pushed it far apart.
function insideSection(title, i, pattern) {
  const MAX_LINES = 200;
  const lines = [];
  for (let child = i + 1; nodes[i].file && child < ends[i] && lines.length < MAX_LINES; child = ends[child]) {
    if (!nodes[child].file && pattern.test(nodes[child].label)) lines.push(escaped(nodes[child].label));
  }
  return lines.length === 0 ? [] : [element("h3", "", title), element("pre", "", lines.join("\n"))];
}

function keysSection() {
  return section("Keys", [
    ["↑ ↓ ← →", "move, close, open"],
    ["*", "open the subtree"],
    ["/  n  N", "search, next, previous"],
    ["e  E", errors.length > 0 && "next error, previous"],
    ["d  D", changes.length > 0 && "next change, previous"],
    ["c  i", "copy, details"],
    ["t  z  f", isTimed && "timeline, zoom, flame"],
  ]);
}

function headingElement(i) {
  const title = element("h2", isFailure(i) ? "failed" : "");
  for (const part of withMatches(headingParts(i))) {
    title.appendChild(element("span", part.kind)).append(...markedPieces(part.text, part.matches, escaped));
  }
  return title;
}

function drawDetails() {
  const i = state.selected;
  const node = nodes[i];
  if (!node) {
    details.replaceChildren(element("p", "dim", "The tree is empty."));
    return;
  }

  details.replaceChildren(
    ...suspectsSection(),
    headingElement(i),
    ...factsSection(i),
    ...insideSection("Lines", i, /^\d+:|^\([\d,]+ turns? left out\)$/),
    ...insideSection("Locals and fields", i, /^locals: |^this\./),
    ...exceptionSection(node.exception),
    ...propertiesSection(node.properties),
    ...keysSection());
}
