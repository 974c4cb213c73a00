// The flame view: a node is as wide as its time, with its children side by side below it.
const MAX_FLAME_LEVELS = 200;
const PINNED_WIDTH = 6; // of a frame that must show, however short its time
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

// An error often takes no time at all, and a match or the selected node may take little.
function isPinned(i) {
  const leadsToMatch = state.found !== null && state.found[i];
  return isFailure(i) || holdsFailure[i] || leadsToMatch || isAtOrBeneath(state.selected, i);
}

function pinnedFrame(i, x, parent) {
  const width = Math.min(PINNED_WIDTH, parent.width);
  return { i, x: Math.min(x, parent.x + parent.width - width), width, level: parent.level + 1 };
}

// Parallel children add up to more than their parent, and are then squeezed to fit.
function childFrames(parent) {
  const ownWeight = weights[parent.i] ?? 0;
  const whole = Math.max(ownWeight, childWeights[parent.i + 1]);
  const scale = whole > 0 ? parent.width / whole : 0;
  const end = ends[parent.i] ?? count;
  const children = [];
  const pinned = new Map(); // by pixel, so that thousands of errors in one place are one frame
  let x = parent.x;
  for (let i = parent.i + 1; i < end; i = ends[i]) {
    const width = weights[i] * scale;
    if (width < PINNED_WIDTH && isPinned(i)) {
      const frame = pinnedFrame(i, x, parent);
      const pixel = Math.round(frame.x);
      if (!pinned.has(pixel) || isAtOrBeneath(state.selected, i)) pinned.set(pixel, frame);
    } else if (width >= 1) {
      children.push({ i, x, width, level: parent.level + 1 });
    }
    x += width;
  }
  return [...children, ...pinned.values()];
}

// With no zoom, the top is the roots' parent, which is not drawn.
function layFlame(width) {
  const isZoomed = state.zoomed >= 0;
  const top = { i: state.zoomed, x: 0, width, level: isZoomed ? 0 : -1 };
  frames = isZoomed ? [top] : [];

  // Level by level and in order, so that a pinned frame's children are also drawn over their neighbours.
  const pending = [top];
  for (const parent of pending) {
    if (parent.level >= MAX_FLAME_LEVELS) continue;

    for (const frame of childFrames(parent)) {
      frames.push(frame);
      pending.push(frame);
    }
  }
}

// Calls of one method, and other nodes with one label, have one colour.
function frameColor(i) {
  if (change(i) === "removed") return "#c8ccd1";
  if (isFailure(i)) return "#ff6b61";
  if (holdsFailure[i]) return "#ffc4be";
  if (change(i) === "added") return "#8fe3a4";

  const name = nodes[i].label.slice(0, methodEnds[i] || 40);
  const hash = [...name].reduce((sum, c) => sum + c.codePointAt(0), 0);
  return `hsl(${185 + hash % 50} 65% 78%)`;
}

// The fullest text that fits: a call gives up its arguments, then its type.
function frameText(i, letters) {
  const parts = headingParts(i);
  const textOf = kept => oneLine(kept.map(part => part.text.slice(0, letters + 1)).join(""));
  const withoutArguments = parts.map(part => part.kind === "arguments" ? { text: "…" } : part);
  const withoutType = withoutArguments.filter(part => part.kind !== "type");
  const time = `  ${timeText(weights[i])}`;
  const texts = [textOf(parts) + time, textOf(withoutArguments) + time, textOf(withoutType).replace(/^\./, "")];
  return texts.find(text => text.length <= letters) ?? `${texts.at(-1).slice(0, letters - 1)}…`;
}

function drawFrame(pen, { i, x, width, level }, letterWidth) {
  const y = level * ROW;
  pen.globalAlpha = isFilteredOut(i) ? 0.25 : 1;
  pen.fillStyle = frameColor(i);
  pen.fillRect(x, y + 1, Math.max(0.5, width - 1), ROW - 1);

  if (width > 4 * letterWidth) {
    const room = width - 8;
    const text = frameText(i, Math.floor(room / letterWidth));
    pen.fillStyle = "#1f2328";
    pen.fillText(text, x + 4, y + 16, room);
  }

  if (i === state.selected) {
    pen.lineWidth = 2;
    pen.strokeStyle = "#0969da";
    pen.strokeRect(x + 1, y + 2, Math.max(1, width - 3), ROW - 3);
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

function scrollToSelectedFrame() {
  const frame = frames.find(({ i }) => i === state.selected);
  if (!frame) return;

  const top = frame.level * ROW;
  flameView.scrollTop = clamp(flameView.scrollTop, top + ROW - flameView.clientHeight, top);
}

function frameAt({ offsetX, offsetY }) {
  const level = Math.floor(offsetY / ROW);
  return frames.findLast(frame => frame.level === level && offsetX >= frame.x && offsetX < frame.x + frame.width);
}
