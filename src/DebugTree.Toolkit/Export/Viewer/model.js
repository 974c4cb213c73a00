// The tree, as arrays in listing order. A node is its index.
const data = JSON.parse(document.getElementById("data").textContent);
const { nodes, startsUs, methodEnds, resultStarts, start, suspects } = data;
const count = nodes.length;
const parents = new Int32Array(count); // -1 for a root
const ends = new Int32Array(count); // one past the last descendant, which is where the next sibling is
const positions = new Int32Array(count); // among the siblings, from 1
const childCounts = new Int32Array(count + 1); // one further on, so that the roots' parent, -1, has a place
const isInFailed = new Uint8Array(count); // 1 for a failed node and all beneath it
const holdsFailure = new Uint8Array(count);
const isTimed = startsUs.length > 0;
const maxDepth = nodes.reduce((deepest, node) => Math.max(deepest, node.depth), 0);

// An exception's own row is not marked as failed. The call or the request that it has failed is.
const isFailure = i => Boolean(nodes[i].failed || (nodes[i].exception && isInFailed[i]));
const nodesWhere = test => [...nodes.keys()].filter(test);

function linkParents() {
  const path = [];
  for (let i = 0; i < count; i++) {
    const depth = nodes[i].depth;
    const parent = path[depth - 1] ?? -1;
    path[depth] = i;
    parents[i] = parent;
    isInFailed[i] = nodes[i].failed || isInFailed[parent];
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
    if (isFailure(i) || holdsFailure[i]) holdsFailure[parent] = 1;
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
const isAtOrBeneath = (i, top) => top <= i && i < ends[top];

// Where "Next error" stops.
const errors = nodesWhere(i => nodes[i].failed || nodes[i].exception);
