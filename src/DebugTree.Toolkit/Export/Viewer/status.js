// The counts beside the search box.
const failedCount = errors.filter(i => nodes[i].failed).length;
const exceptionCount = errors.length - failedCount; // of the exceptions that have a row of their own

// As in "5 of 12 matches". An index of -1 gives "12 matches".
const positionText = (index, all) => index < 0 ? all : `${numberText(index + 1)} of ${all}`;

function errorPositionText() {
  const index = errors.indexOf(state.selected);
  if (exceptionCount === 0) return positionText(index, plural(failedCount, "error"));
  if (failedCount === 0) return positionText(index, plural(exceptionCount, "exception"));
  return positionText(index, `${numberText(errors.length)} errors and exceptions`);
}

function statusText() {
  if (state.pattern) {
    return positionText(state.matches.indexOf(state.selected), plural(state.matches.length, "match", "es"));
  }
  if (changes.length > 0) return positionText(changeIndexOf(state.selected), plural(changes.length, "change"));

  const counts = [plural(count, "node")];
  if (failedCount > 0) counts.push(plural(failedCount, "error"));
  if (exceptionCount > 0) counts.push(plural(exceptionCount, "exception"));
  return counts.join(", ");
}

// A screen reader announces each write, so one that changes nothing is left out.
function showStatus(text) {
  const output = byId("status");
  if (output.value === text) return;

  output.value = text;
  output.title = text;
}

function drawStatus() {
  showStatus(statusText());
  for (const id of ["previous-match", "next-match"]) byId(id).hidden = state.matches.length === 0;
}
