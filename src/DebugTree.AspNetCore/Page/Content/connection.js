// Asks the application, and says so when it does not answer.
const POLL_MS = 1000;
const SLOW_MS = 2000;
const GIVE_UP_MS = 60_000; // a connection that is lost without a reset would never fail

const PROBLEMS = {
  paused: "The application does not answer. It may be paused in a debugger.",
  down: "The application cannot be reached. The page goes on when it is back.",
  refused: "The application refuses this page. Reload it to sign in again.",
};

const byId = id => document.getElementById(id);

const application = {
  problem: null, // one of PROBLEMS
  version: "", // of the list; empty until the first has come
  requests: [], // oldest first
  listedAt: 0,
  answeredAt: 0,
};

// A redirect leads to a sign-in page, which must not pass for an answer.
const ask = (query, signal) => fetch(`?${query}`, { redirect: "manual", signal });

function problemOf(response) {
  if (response.ok) return null;
  return response.status >= 500 ? PROBLEMS.down : PROBLEMS.refused;
}

async function fetchList(signal) {
  const response = await ask(`list=${application.version}`, signal);
  application.problem = problemOf(response);
  if (application.problem) return;

  application.answeredAt = performance.now();
  if (response.status === 204) return;

  const { version, requests } = await response.json();
  Object.assign(application, { version, requests, listedAt: performance.now() });
}

// Polling, unlike an open stream, does not hold up the application's shutdown.
async function poll(onUpdate) {
  const attempt = new AbortController();
  const giveUp = setTimeout(() => attempt.abort(), GIVE_UP_MS);
  const noteSlow = setTimeout(() => {
    application.problem ??= PROBLEMS.paused;
    onUpdate();
  }, SLOW_MS);

  try {
    await fetchList(attempt.signal);
  } catch {
    application.problem = attempt.signal.aborted ? PROBLEMS.paused : PROBLEMS.down;
  }

  clearTimeout(giveUp);
  clearTimeout(noteSlow);
  setTimeout(poll, POLL_MS, onUpdate);
  onUpdate();
}

// A running request goes on while its application is paused, but perhaps not while that is out of reach.
function durationMs(request) {
  if (!request.open || request.ms === undefined) return request.ms;

  const isRunning = application.problem === null || application.problem === PROBLEMS.paused;
  const now = isRunning ? performance.now() : application.answeredAt;
  return request.ms + Math.max(0, now - application.listedAt);
}
