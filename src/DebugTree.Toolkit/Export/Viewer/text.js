// How nodes, times and numbers read, and how text gets into the page.
const SECOND = 1e6;
const MINUTE = 60 * SECOND;
const LINE_BREAKS = /\r\n|\r|\n/g;
const UNSAFE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const RESTART_DEPTH = 100; // a listing starts again at the margin after so many levels

const byId = id => document.getElementById(id);

function element(tag, className, text) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  return made;
}

// Controls, and characters that reorder a line, are shown as their codes.
const escaped = text => text.replace(UNSAFE, c => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));

const numberText = n => n.toLocaleString("en");

function plural(n, noun, ending = "s") {
  const word = n === 1 ? noun : noun + ending;
  return `${numberText(n)} ${word}`;
}

function timeText(us) {
  const inUnit = (size, unit) => `${Number((us / size).toPrecision(3))} ${unit}`;
  if (us === 0) return "0 ms";
  if (us < 999.5) return inUnit(1, "µs");
  if (us < 999.5e3) return inUnit(1e3, "ms");
  if (us < 10 * MINUTE) return inUnit(SECOND, "s");
  return inUnit(MINUTE, "min");
}

function exceptionText({ type, message, trace }) {
  const summary = `${type}: ${message}`;
  return trace ? `${summary}\n${trace}` : summary;
}

function heading(i) {
  const node = nodes[i];
  let text = "";
  if (change(i) === "added") text += "+ ";
  if (change(i) === "removed") text += "- ";
  if (node.meta !== undefined) text += `[${node.meta}]  `;
  if (node.edge !== undefined) text += `${node.edge}: `;
  text += node.placeholder ? "(none)" : node.label;
  if (node.continued) text += " (continued)";
  if (node.result !== undefined) text += ` = ${node.result}`;
  if (node.failed && !node.level) text += " ✗";
  return text;
}

function listedText(i) {
  let text = heading(i);
  if (isSpan(i)) text += ` [${timeText(lengthUs(i))}]`;
  if (nodes[i].exception) text += "\n" + exceptionText(nodes[i].exception);
  return escaped(text);
}

function guidesBefore(depth, guides) {
  const skipped = Math.floor((depth - 1) / RESTART_DEPTH) * RESTART_DEPTH;
  const restartMark = skipped > 0 ? `[${skipped}] ` : "";
  return restartMark + guides.slice(skipped + 1, depth).join("");
}

// The default listing, which the debugtree command reads back.
function subtreeText(root) {
  const lines = [listedText(root)];
  const guides = [];
  for (let i = root + 1; i < ends[root]; i++) {
    const depth = nodes[i].depth - nodes[root].depth;
    const isLast = positions[i] === siblingCount(i);
    const joint = isLast ? "└╼ " : "├╼ ";
    guides[depth] = isLast ? "  " : "│ ";

    const before = guidesBefore(depth, guides);
    const [first, ...later] = listedText(i).split(LINE_BREAKS);
    lines.push(before + joint + first);
    for (const line of later) lines.push(`${before}${guides[depth]} ${line}`);
  }
  return lines.join("\n");
}
