// The sizes of the timeline and the details. The user can drag their edges, or hide them.
const MIN_COLUMN = 60;
const KEY_STEP = 24;
const isStacked = matchMedia("(max-width: 800px)"); // as in viewer.css, which then puts the details below the tree
const isNarrow = matchMedia("(max-width: 600px)");
const mainBox = document.querySelector("main");
const timelineEdge = byId("timeline-edge");
const detailsEdge = byId("details-edge");

const columns = {
  hasTimeline: null, // until the user chooses, a narrow window has none
  hasDetails: true,
  timelineShare: 0.17, // of the tree view's width
  detailsShare: null, // of the window's width, or of its height where they are stacked
};

const showsTimeline = () => isTimed && (columns.hasTimeline ?? !isNarrow.matches);
const mainSize = () => isStacked.matches ? mainBox.clientHeight : mainBox.clientWidth;

function timelineWidth() {
  if (!showsTimeline()) return 0;
  return Math.max(MIN_COLUMN, Math.round(columns.timelineShare * treeView.clientWidth));
}

function detailsSize() {
  if (columns.detailsShare !== null) return Math.round(columns.detailsShare * mainSize());
  return Math.round(isStacked.matches ? 0.28 * mainSize() : clamp(0.24 * mainSize(), 260, 420));
}

function sizeColumns() {
  const setPixels = (name, pixels) => document.documentElement.style.setProperty(name, `${pixels}px`);
  details.hidden = !columns.hasDetails;
  detailsEdge.hidden = details.hidden;
  detailsEdge.ariaOrientation = isStacked.matches ? "horizontal" : "vertical";
  detailsEdge.ariaValueNow = Math.round(100 * detailsSize() / mainSize());
  byId("show-details").ariaPressed = columns.hasDetails;
  setPixels("--details", detailsSize());

  ruler.hidden = treeView.hidden || !showsTimeline();
  timelineEdge.hidden = ruler.hidden;
  timelineEdge.ariaValueNow = Math.round(100 * columns.timelineShare);
  byId("show-timeline").ariaPressed = showsTimeline();
  setPixels("--timeline", timelineWidth());
  setPixels("--scrollbar", treeView.offsetWidth - treeView.clientWidth);
  if (!ruler.hidden) drawRuler();
}

const shareOf = (pixels, whole) => clamp(pixels, MIN_COLUMN, 0.75 * whole) / whole;

// Each column is after its edge, so it grows as that moves left or up.
function makeResizable(edge, { size, resize, positionOf }) {
  edge.onpointerdown = down => {
    const sizeAtStart = size();
    down.preventDefault();
    edge.setPointerCapture(down.pointerId);
    edge.onpointermove = moved => resize(sizeAtStart + positionOf(down) - positionOf(moved));
  };
  edge.onlostpointercapture = () => edge.onpointermove = null;
  edge.onkeydown = event => {
    const direction = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
    if (direction) resize(size() + direction * KEY_STEP);
  };
}

function makeColumnsResizable(onResized) {
  makeResizable(timelineEdge, {
    size: timelineWidth,
    positionOf: event => event.clientX,
    resize(pixels) {
      columns.timelineShare = shareOf(pixels, treeView.clientWidth);
      onResized();
    },
  });
  makeResizable(detailsEdge, {
    size: detailsSize,
    positionOf: event => isStacked.matches ? event.clientY : event.clientX,
    resize(pixels) {
      columns.detailsShare = shareOf(pixels, mainSize());
      onResized();
    },
  });
}
