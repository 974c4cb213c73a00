// How times, numbers and exceptions read, and how text gets into the page.
const SECOND = 1e6;
const MINUTE = 60 * SECOND;
const LINE_BREAKS = /\r\n|\r|\n/g;
const UNSAFE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const byId = id => document.getElementById(id);

function element(tag, className, text) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  return made;
}

// Controls, and characters that reorder a line, are shown as their codes.
const escaped = text => text.replace(UNSAFE, c => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));

const oneLine = text => escaped(text).replace(LINE_BREAKS, " ⏎ ");

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

const numberText = n => n.toLocaleString("en");

function plural(n, noun, ending = "s") {
  const word = n === 1 ? noun : noun + ending;
  return `${numberText(n)} ${word}`;
}

function timeText(us) {
  const inUnit = (size, unit) => `${Number((us / size).toPrecision(3))} ${unit}`;
  if (us === 0) return "0 ms";
  if (us < 999.5) return inUnit(1, "µs");
  if (us < 999.5e3) return inUnit(1e3, "ms");
  if (us < 10 * MINUTE) return inUnit(SECOND, "s");
  return inUnit(MINUTE, "min");
}

const exceptionSummary = ({ type, message }) => message ? `${type}: ${message}` : type;

function exceptionText(exception) {
  const summary = exceptionSummary(exception);
  return exception.trace ? `${summary}\n${exception.trace}` : summary;
}
