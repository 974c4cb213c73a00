// The ruler above the tree view, and each row's bar under it.
const MINUTES_FROM = 500 * SECOND;
const MIN_TICK_WIDTH = 52; // room for a tick's text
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

// The smallest round time that cuts the timeline into at most so many parts.
function tickUs(length, parts) {
  const unit = length > MINUTES_FROM ? MINUTE : 1;
  const exponent = Math.max(0, Math.floor(Math.log10(length / parts / unit)));
  const power = unit * 10 ** exponent;
  return [1, 2, 5, 10].map(factor => factor * power).find(tick => tick * parts >= length);
}

function drawRuler() {
  const width = timelineWidth();
  const tick = tickUs(range.length, clamp(Math.floor(width / MIN_TICK_WIDTH), 1, 8));
  const scale = element("div");
  const inMinutes = range.length > MINUTES_FROM;
  for (let us = 0; us < range.length; us += tick) {
    const text = inMinutes ? `${us / MINUTE} min` : timeText(us);
    const hasRoom = (1 - us / range.length) * width >= MIN_TICK_WIDTH - 6;
    scale.append(element("span", "", hasRoom ? text : ""));
  }
  document.documentElement.style.setProperty("--tick", `${100 * tick / range.length}%`);
  ruler.replaceChildren(scale);
}

// What a zoom leaves out ends up just outside the lane.
function percentAt(us) {
  const percent = 100 * (us - range.from) / range.length;
  return clamp(percent, -1, 101);
}

function makeLane(i) {
  const node = nodes[i];
  const lane = element("span", "lane");
  if (!isSpan(i) && !node.time) return lane;

  const bar = element("span", "bar");
  if (!isSpan(i)) bar.classList.add("instant");
  if (isFailure(i)) bar.classList.add("failed");
  if (node.open) bar.classList.add("open");

  const left = percentAt(startsUs[i]);
  const right = percentAt(startsUs[i] + lengthUs(i));
  const isInLane = left >= 0 && left <= 100;
  bar.style.left = isInLane ? `min(${left}%, 100% - 3px)` : `${left}%`;
  if (isSpan(i)) bar.style.width = `${right - left}%`;
  lane.append(bar);
  return lane;
}
