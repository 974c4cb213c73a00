// The ruler above the tree view, and each row's bar under it.
const MINUTES_FROM = 500 * SECOND;
const ruler = byId("ruler");
let range = { from: 0, length: 1 };

function fitTimeline() {
  const isZoomed = state.zoomed >= 0;
  const first = isZoomed ? state.zoomed : 0;
  const end = isZoomed ? ends[state.zoomed] : count;
  let from = Infinity;
  let to = -Infinity;
  for (let i = first; i < end; i++) {
    from = Math.min(from, startsUs[i]);
    to = Math.max(to, startsUs[i] + lengthUs(i));
  }
  range = { from, length: Math.max(to - from, 1) };
  drawRuler();
}

// The smallest round time that cuts the timeline into at most five parts.
function tickUs(length) {
  const unit = length > MINUTES_FROM ? MINUTE : 1;
  const exponent = Math.max(0, Math.floor(Math.log10(length / 5 / unit)));
  const power = unit * 10 ** exponent;
  return [1, 2, 5, 10].map(factor => factor * power).find(tick => tick * 5 >= length);
}

function drawRuler() {
  const tick = tickUs(range.length);
  const scale = element("div");
  const inMinutes = range.length > MINUTES_FROM;
  for (let us = 0; us < range.length; us += tick) {
    const text = inMinutes ? `${us / MINUTE} min` : timeText(us);
    const hasRoom = us < 0.85 * range.length;
    scale.append(element("span", "", hasRoom ? text : ""));
  }
  document.documentElement.style.setProperty("--tick", `${100 * tick / range.length}%`);
  ruler.replaceChildren(scale);
}

// What a zoom leaves out ends up just outside the lane.
function percentAt(us) {
  const percent = 100 * (us - range.from) / range.length;
  return Math.max(-1, Math.min(101, percent));
}

function makeLane(i) {
  const node = nodes[i];
  const lane = element("span", "lane");
  if (!isSpan(i) && !node.time) return lane;

  const bar = element("span", "bar");
  if (!isSpan(i)) bar.classList.add("instant");
  if (node.failed) bar.classList.add("failed");
  if (node.open) bar.classList.add("open");

  const left = percentAt(startsUs[i]);
  const right = percentAt(startsUs[i] + lengthUs(i));
  bar.style.left = `${left}%`;
  if (isSpan(i)) bar.style.width = `${right - left}%`;
  lane.append(bar);
  return lane;
}
