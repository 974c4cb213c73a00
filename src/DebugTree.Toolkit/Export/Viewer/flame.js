// The flame view: a node is as wide as its time, with its children side by side below it.
const MAX_FLAME_LEVELS = 200;
const flameView = byId("flame");
const canvas = flameView.firstElementChild;
let weights; // a node's own time, or else the sum of its children's
let childWeights; // one further on, like childCounts
let frames = [];

function weigh() {
  weights = new Float64Array(count);
  childWeights = new Float64Array(count + 1);
  for (let i = count - 1; i >= 0; i--) {
    weights[i] = isSpan(i) ? lengthUs(i) : childWeights[i + 1];
    childWeights[parents[i] + 1] += weights[i];
  }
}

// Parallel children add up to more than their parent, and are then squeezed to fit.
function childFrames(parent) {
  const ownWeight = weights[parent.i] ?? 0;
  const scale = parent.width / Math.max(ownWeight, childWeights[parent.i + 1]);
  const end = ends[parent.i] ?? count;
  const children = [];
  let x = parent.x;
  for (let i = parent.i + 1; i < end; i = ends[i]) {
    const width = weights[i] * scale;
    if (width >= 1) children.push({ i, x, width, level: parent.level + 1 });
    x += width;
  }
  return children;
}

// With no zoom, the top is the roots' parent, which is not drawn.
function layFlame(width) {
  const isZoomed = state.zoomed >= 0;
  const top = { i: state.zoomed, x: 0, width, level: isZoomed ? 0 : -1 };
  frames = isZoomed ? [top] : [];

  const pending = [top];
  while (pending.length > 0) {
    const parent = pending.pop();
    if (parent.level >= MAX_FLAME_LEVELS) continue;

    for (const frame of childFrames(parent)) {
      frames.push(frame);
      pending.push(frame);
    }
  }
}

// Nodes with one label have one colour.
function frameColor(node) {
  if (node.failed) return "#ff9b93";

  const hash = [...node.label.slice(0, 40)].reduce((sum, c) => sum + c.codePointAt(0), 0);
  return `hsl(${170 + hash % 60} 65% 78%)`;
}

function drawFrame(pen, { i, x, width, level }, letterWidth) {
  const y = level * ROW;
  pen.globalAlpha = isFilteredOut(i) ? 0.25 : 1;
  pen.fillStyle = frameColor(nodes[i]);
  pen.fillRect(x, y + 1, Math.max(0.5, width - 1), ROW - 1);

  if (width > 4 * letterWidth) {
    const room = width - 8;
    const text = escaped(`${heading(i).slice(0, 300)}  ${timeText(weights[i])}`);
    pen.fillStyle = "#1f2328";
    pen.fillText(text.slice(0, room / letterWidth), x + 4, y + 16, room);
  }

  if (i === state.selected) {
    pen.lineWidth = 2;
    pen.strokeStyle = "#0969da";
    pen.strokeRect(x + 1, y + 2, width - 3, ROW - 3);
  }
}

function drawFlame() {
  if (!weights) weigh();
  const width = flameView.clientWidth;
  layFlame(width);

  const deepest = frames.reduce((level, frame) => Math.max(level, frame.level), 0);
  canvas.width = width * devicePixelRatio;
  canvas.height = (deepest + 1) * ROW * devicePixelRatio;

  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${getComputedStyle(canvas).getPropertyValue("--mono")}`;
  const letterWidth = pen.measureText("m").width;
  for (const frame of frames) drawFrame(pen, frame, letterWidth);
}

function frameAt({ offsetX, offsetY }) {
  const level = Math.floor(offsetY / ROW);
  return frames.find(frame => frame.level === level && offsetX >= frame.x && offsetX < frame.x + frame.width);
}
