// The viewer of the chosen request. The page fetches it, since a frame that loads itself cannot report a failure.
let shown = null; // the request in the frame, as the list had it then
let loading = null; // the request that is being fetched, and the controller that aborts it
let savedView = null; // the reader's choices in the last viewer, and its request's id

const chosenRequest = () => application.requests.find(request => request.id === chosenId());
const isSameState = (first, second) => first?.id === second.id && first.pieces === second.pieces;

function removeViewer() {
  const frame = byId("viewer");
  if (frame?.dataset.isLoaded) savedView = { id: shown.id, ...frame.contentWindow.saveView() };
  frame?.remove();
  shown = null;
}

// A new frame each time, since a new document in an old one would be a step in the history.
function showViewer(request, html) {
  removeViewer();
  const frame = document.createElement("iframe");
  frame.id = "viewer";
  frame.title = "The request's tree";
  frame.srcdoc = html;
  frame.onload = () => {
    frame.dataset.isLoaded = true;
    if (savedView) frame.contentWindow.restoreLayout(savedView);
    if (savedView?.id === request.id) frame.contentWindow.restorePlace(savedView);
  };
  document.body.append(frame);
  shown = request;
}

// After a failure, the next poll that succeeds tries again.
async function loadViewer(request) {
  const attempt = { request, controller: new AbortController() };
  loading = attempt;
  try {
    const response = await ask(`request=${encodeURIComponent(request.id)}`, attempt.controller.signal);
    const html = await response.text();
    if (response.ok && loading === attempt) showViewer(request, html);
  } catch {
    // The poll reports what is wrong with the application.
  }

  if (loading === attempt) loading = null;
  drawHint();
}

function hintText() {
  if (!chosenId()) return "Choose a request to see its tree.";
  if (application.problem) return "This request's tree will show when the application answers.";
  if (application.version && !chosenRequest()) return "This request is no longer kept.";
  return "Loading…";
}

function drawHint() {
  byId("hint").hidden = shown !== null;
  setText(byId("hint"), hintText());
}

// Loaded again only when the chosen request has grown, so that new requests do not disturb its reader.
function drawViewer() {
  if (shown && shown.id !== chosenId()) removeViewer();
  if (loading && loading.request.id !== chosenId()) {
    loading.controller.abort();
    loading = null;
  }

  const request = chosenRequest();
  if (request && !loading && !application.problem && !isSameState(shown, request)) loadViewer(request);
  drawHint();
}
