// The flame view: a node is as wide as its time, with its children side by side below it.
const MAX_FLAME_LEVELS = 200;
const flameView = document.getElementById("flame"), canvas = flameView.firstElementChild;
let weights, childWeights, frames = [];

function weigh() {
  weights = new Float64Array(count);
  childWeights = new Float64Array(count + 1);
  for (let i = count - 1; i >= 0; i--) {
    weights[i] = isSpan(i) ? lengthUs(i) : childWeights[i + 1];
    childWeights[parents[i] + 1] += weights[i];
  }
}

// Parallel children add up to more than their parent, and are then squeezed to fit.
function layFlame(width) {
  const top = state.zoomed;
  frames = top < 0 ? [] : [{ i: top, x: 0, width, level: 0 }];
  for (const pending = [frames[0] ?? { i: -1, x: 0, width, level: -1 }]; pending.length > 0;) {
    const parent = pending.pop(), scale = parent.width / Math.max(weights[parent.i] ?? 0, childWeights[parent.i + 1]);
    for (let i = parent.i + 1, x = parent.x; i < (ends[parent.i] ?? count) && parent.level < MAX_FLAME_LEVELS; x += weights[i] * scale, i = ends[i]) {
      if (!(weights[i] * scale >= 1)) continue;
      frames.push({ i, x, width: weights[i] * scale, level: parent.level + 1 });
      pending.push(frames.at(-1));
    }
  }
}

function drawFlame() {
  if (!weights) weigh();
  const width = flameView.clientWidth, ratio = devicePixelRatio;
  layFlame(width);
  const height = ROW * (1 + frames.reduce((deepest, frame) => Math.max(deepest, frame.level), 0));
  canvas.width = width * ratio;
  canvas.height = height * ratio;

  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = `12px ${getComputedStyle(canvas).getPropertyValue("--mono")}`;
  const letter = pen.measureText("m").width;
  for (const { i, x, width, level } of frames) {
    const hue = [...nodes[i].label.slice(0, 40)].reduce((sum, c) => sum + c.codePointAt(0), 0) % 60;
    pen.globalAlpha = state.found && !state.found[i] ? 0.25 : 1;
    pen.fillStyle = nodes[i].failed ? "#ff9b93" : `hsl(${170 + hue} 65% 78%)`;
    pen.fillRect(x, level * ROW + 1, Math.max(0.5, width - 1), ROW - 1);
    pen.fillStyle = "#1f2328";
    if (width > 4 * letter) pen.fillText(shown(`${heading(i).slice(0, 300)}  ${timeText(weights[i])}`).slice(0, (width - 8) / letter), x + 4, level * ROW + 16, width - 8);
    if (i !== state.selected) continue;
    pen.lineWidth = 2;
    pen.strokeStyle = "#0969da";
    pen.strokeRect(x + 1, level * ROW + 2, width - 3, ROW - 3);
  }
}

const frameAt = event => frames.find(frame => frame.level === Math.floor(event.offsetY / ROW) && event.offsetX >= frame.x && event.offsetX < frame.x + frame.width);
