// The changes in a diff. Its nodes have marks, and each one that heads a change has properties that DiffNodes adds.
const CHANGE_PROPERTY = "Diff.Change";
const DIVERGENCE_PROPERTY = "Diff.FirstDivergence";

const isDiffProperty = ({ name }) => name === CHANGE_PROPERTY || name === DIVERGENCE_PROPERTY;
const propertyOf = (i, name) => nodes[i]?.properties?.findLast(property => property.name === name)?.value;

function change(i) {
  const marks = nodes[i]?.marks ?? "";
  if (marks.includes("Added")) return "added";
  if (marks.includes("Removed")) return "removed";
  return "";
}

// A changed node is two rows with one number: the removed one, then the added one. Without numbers, as in a tree that
// was marked by hand, each marked subtree is a change.
function startsChange(i) {
  if (!change(i)) return false;

  const number = propertyOf(i, CHANGE_PROPERTY);
  if (number === undefined) return change(i) !== change(parents[i]);
  return number !== propertyOf(i - 1, CHANGE_PROPERTY);
}

const changes = nodesWhere(startsChange);
const firstDivergence = changes.find(i => propertyOf(i, DIVERGENCE_PROPERTY) !== undefined);

// Which of the changes a node is in, from 0; -1 if it is unchanged.
const changeIndexOf = i => change(i) ? changes.findLastIndex(first => first <= i) : -1;

function drawDivergence() {
  if (firstDivergence === undefined) return;

  const banner = byId("divergence");
  const sentence = escaped(`${propertyOf(firstDivergence, DIVERGENCE_PROPERTY)}`);
  banner.lastElementChild.textContent = sentence;
  banner.lastElementChild.title = sentence;
  banner.hidden = false;
}
