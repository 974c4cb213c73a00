// The tree, as arrays in listing order. A node is its index.
const { nodes, startsUs, start, suspects } = JSON.parse(document.getElementById("data").textContent);
const count = nodes.length;
const parents = new Int32Array(count); // -1 for a root
const ends = new Int32Array(count); // one past the last descendant, which is where the next sibling is
const positions = new Int32Array(count); // among the siblings, from 1
const childCounts = new Int32Array(count + 1); // one further on, so that the roots' parent, -1, has a place
const holdsFailure = new Uint8Array(count);
const isTimed = startsUs.length > 0;
const failures = nodes.filter(node => node.failed).length;

function linkParents() {
  const path = [];
  for (let i = 0; i < count; i++) {
    const depth = nodes[i].depth;
    const parent = path[depth - 1] ?? -1;
    path[depth] = i;
    parents[i] = parent;
    childCounts[parent + 1]++;
    positions[i] = childCounts[parent + 1];
  }
}

// Backwards, so that a node comes after its descendants, and its last child before the others.
function measureSubtrees() {
  for (let i = count - 1; i >= 0; i--) {
    ends[i] ||= i + 1;
    const parent = parents[i];
    if (parent < 0) continue;

    ends[parent] ||= ends[i];
    if (nodes[i].failed || holdsFailure[i]) holdsFailure[parent] = 1;
  }
}

linkParents();
measureSubtrees();

const hasChildren = i => ends[i] > i + 1;
const descendantCount = i => ends[i] - i - 1;
const siblingCount = i => childCounts[parents[i] + 1];
const lengthMs = i => nodes[i].durationMs ?? nodes[i].elapsedMs;
const lengthUs = i => 1000 * (lengthMs(i) ?? 0);
const isSpan = i => lengthMs(i) !== undefined;

// What a diff says of a node, if anything.
function change(i) {
  const marks = nodes[i].marks ?? "";
  if (marks.includes("Added")) return "added";
  if (marks.includes("Removed")) return "removed";
  return "";
}
