// What a node's line says, in parts. A part's kind decides its colour, and how soon a narrow row shortens it.
const EQUALS = " = ";
const SIGNS = { added: "+ ", removed: "- ", "": "" };

function callParts(call, methodEnd) {
  const typeEnd = Math.max(0, call.lastIndexOf(".", methodEnd - 1));
  const argumentsStart = call[methodEnd] === "(" ? methodEnd + 1 : methodEnd;
  const argumentsEnd = call.endsWith(")") ? call.length - 1 : call.length;
  return [
    { kind: "type", text: call.slice(0, typeEnd) },
    { kind: "method", text: call.slice(typeEnd, methodEnd) },
    { kind: "sign", text: call.slice(methodEnd, argumentsStart) },
    { kind: "arguments", text: call.slice(argumentsStart, argumentsEnd) },
    { kind: "sign", text: call.slice(Math.max(argumentsStart, argumentsEnd)) },
  ];
}

const resultParts = text => [{ kind: "equals", text: EQUALS }, { kind: "result", text }];

function labelParts(i) {
  const { label, placeholder } = nodes[i];
  if (placeholder) return [{ kind: "text", text: "(none)" }];
  if (methodEnds[i] === 0) return [{ kind: "text", text: label }];
  if (resultStarts[i] === 0) return callParts(label, methodEnds[i]);

  const call = callParts(label.slice(0, resultStarts[i]), methodEnds[i]);
  return [...call, ...resultParts(label.slice(resultStarts[i] + EQUALS.length))];
}

function headingParts(i) {
  const node = nodes[i];
  const parts = [{ kind: "sign", text: SIGNS[change(i)] }];
  if (node.meta !== undefined) parts.push({ kind: "text", text: `[${node.meta}]  ` });
  if (node.edge !== undefined) parts.push({ kind: "text", text: `${node.edge}: ` });
  parts.push(...labelParts(i));
  if (node.continued) parts.push({ kind: "note", text: " (continued)" });
  if (node.result !== undefined) parts.push(...resultParts(node.result));
  if (node.failed && !node.level) parts.push({ kind: "sign", text: " ✗" });
  return parts.filter(part => part.text);
}

const heading = i => headingParts(i).map(part => part.text).join("");

const saysItsException = ({ label, exception }) => Boolean(exception) && label.endsWith(exceptionSummary(exception));
