// The panel about the selected node.
const details = byId("details");

// A pair whose value is undefined or false is left out.
function section(title, pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== false);
  if (given.length === 0) return [];

  const list = element("dl");
  for (const [name, value] of given) {
    list.append(element("dt", "", escaped(name)), element("dd", "", escaped(`${value}`)));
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
    ["Beneath it", hasChildren(i) && `${numberText(descendantCount(i))} ${descendantCount(i) === 1 ? "node" : "nodes"}`],
  ]);
}

function propertiesSection(properties = []) {
  const pairs = properties.map(({ name, value }) => [name, `${value ?? null}`]);
  return section("Properties", pairs);
}

function exceptionSection(exception) {
  if (!exception) return [];
  return [element("h3", "", "Exception"), element("pre", "failed", escaped(exceptionText(exception)))];
}

function suspectLink({ text, node }) {
  if (node < 0) return element("span", "dim", escaped(text));

  const link = element("a", "", escaped(text));
  link.href = "#";
  link.onclick = event => {
    event.preventDefault();
    state.expanded[node] = 1;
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
    ["/  Enter", "search, next match"],
    ["e  c", "next error, copy"],
    ["z  f", isTimed && "zoom, flame view"],
  ]);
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
    element("h2", node.failed ? "failed" : "", escaped(heading(i))),
    ...factsSection(i),
    ...insideSection("Lines", i, /^\d+:|^\([\d,]+ turns? left out\)$/),
    ...insideSection("Locals and fields", i, /^locals: |^this\./),
    ...propertiesSection(node.properties),
    ...exceptionSection(node.exception),
    ...keysSection());
}
