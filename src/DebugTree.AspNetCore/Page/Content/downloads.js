// The page fetches a download itself. A link that fails would take the browser to an error page.
const KEEP_FILE_MS = 60_000; // a browser may read the file only after it has asked where to save it
let downloadProblem = null;

function saveFile(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MS);
}

// Gives whether the file was saved.
async function download(id, name) {
  try {
    const response = await ask(`download=${encodeURIComponent(id)}`);
    if (response.ok) saveFile(await response.blob(), name);
    return response.ok;
  } catch {
    return false;
  }
}

function onDownloadClick(link, onEnded) {
  link.onclick = async event => {
    event.preventDefault();
    const id = new URL(link.href).searchParams.get("download");
    const isSaved = await download(id, id === "all" ? "requests.tree" : `request-${id}.tree`);
    downloadProblem = isSaved ? null : "The download failed.";
    onEnded();
  };
}

function drawDownloads() {
  byId("download").hidden = !chosenRequest();
  byId("download").href = `?download=${encodeURIComponent(chosenId())}`;
}
