// What each event leads to, and the first poll.
let drawnAs = ""; // the list's version and the application's problem, when the page was last drawn

function noticeText() {
  const isShownDropped = shown !== null && !chosenRequest();
  const dropped = isShownDropped ? "The application no longer keeps the request that is shown." : null;
  return [downloadProblem, application.problem ?? dropped].filter(Boolean).join(" ");
}

function draw() {
  drawnAs = `${application.version} ${application.problem}`;
  keepingPlace(drawList);
  drawViewer();
  drawDownloads();
  setText(byId("notice"), noticeText());
}

function onPolled() {
  if (drawnAs === `${application.version} ${application.problem}`) {
    drawViewer();
    return;
  }

  if (!application.problem) downloadProblem = null;
  draw();
}

// A running request's duration grows, and may take it past the filter's limit.
function onTick() {
  if (application.requests.some(request => request.open)) keepingPlace(drawList);
}

document.querySelector("header").addEventListener("input", draw);
byId("filter").addEventListener("keydown", onFilterKey);
table.addEventListener("keydown", onListKey);
window.addEventListener("hashchange", draw);
for (const id of ["download", "download-all"]) onDownloadClick(byId(id), draw);
setInterval(onTick, POLL_MS);
drawHint();
poll(onPolled);
