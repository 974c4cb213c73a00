// Fits labels into their rows, so that a call's method, its result and a search's match stay in view.

// Each step cuts one kind of part down to so many letters. A label takes steps until it fits.
const SHORTENING_STEPS = [
  ["arguments", 60], ["result", 60], ["exception", 30], ["excerpt", 40],
  ["arguments", 40], ["result", 40], ["arguments", 24], ["text", 50], ["result", 28],
  ["arguments", 12], ["excerpt", 24], ["exception", 0],
  ["arguments", 1], ["type", 1], ["text", 20], ["excerpt", 14],
  ["result", 12], ["method", 20], ["result", 6], ["method", 12], ["note", 0], ["holds-failure", 0],
  ["text", 6], ["excerpt", 6], ["method", 6], ["result", 1], ["method", 1],
];
const LETTERS_AROUND_MATCH = 4;
const WIDEST_LETTER = 3; // in letters, as for a line break's mark

function measureLetterWidth() {
  const sample = rowsBox.appendChild(element("span", "", "0".repeat(100)));
  const width = sample.getBoundingClientRect().width / 100;
  sample.remove();
  return width;
}

function measurePart(span) {
  const { left, width } = span.getBoundingClientRect();
  const mark = span.querySelector("mark")?.getBoundingClientRect();
  const match = mark && { width: mark.width, end: mark.right - left };
  return { span, kind: partOfElement.get(span).kind, fullWidth: width, width, match };
}

function measureLabel(label) {
  return { room: label.getBoundingClientRect().width, parts: [...label.children].map(measurePart) };
}

function narrowParts({ room, parts }, letter, keepsMatches) {
  let excess = parts.reduce((sum, part) => sum + part.width, 0) - room;
  for (const [kind, letters] of SHORTENING_STEPS) {
    for (const part of parts.filter(each => each.kind === kind)) {
      const matchRoom = keepsMatches && part.match ? part.match.width + LETTERS_AROUND_MATCH * letter : 0;
      const spareWidth = part.width - Math.max(letters * letter, matchRoom);

      // By whole letters, so that no gap is left after the ellipsis.
      const cut = Math.max(0, Math.min(spareWidth, Math.ceil(excess / letter) * letter));
      part.width -= cut;
      excess -= cut;
    }
  }
}

function cutPart({ span, width, fullWidth, match }, letter) {
  if (fullWidth - width < 0.5) return;

  // A browser shows the first letter in place of an ellipsis that has no room beside it.
  if (width < 1.5 * letter) {
    span.textContent = width > 0.5 * letter ? "…" : "";
    return;
  }

  span.style.maxWidth = `${width + 0.1}px`;
  if (!match || match.end <= width - letter) return;

  const spareLetters = Math.floor((width - match.width) / letter) - 2;
  const lettersAfter = Math.min(spareLetters / 3, (fullWidth - match.end) / letter);
  const lettersBefore = Math.max(0, Math.floor(spareLetters - lettersAfter));
  const hasOnlyNarrowLetters = /^[ -~…]*$/.test(partOfElement.get(span).text.slice(0, MAX_PART_LENGTH));
  fillPart(span, hasOnlyNarrowLetters ? lettersBefore : Math.floor(lettersBefore / WIDEST_LETTER));
}

// All are measured before any is changed, since each measurement after a change would lay the rows out again.
function shortenLabels(labels) {
  const letter = measureLetterWidth();
  if (letter === 0) return;

  for (const label of labels.map(measureLabel)) {
    narrowParts(label, letter, true);
    narrowParts(label, letter, false);
    for (const part of label.parts) cutPart(part, letter);
  }
}
