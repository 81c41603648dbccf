// While a first start builds the site's parts: what is being built, and how long is left.

/**
 * A site lists only the parts that it lacked at its start. `due` is in seconds since 1970.
 * @typedef {"engine" | "panels" | "lite"} Part
 * @typedef {{state: "building" | "ready" | "failed", due?: number}} Status
 * @typedef {Partial<Record<Part, Status>>} Statuses
 */

/** Milliseconds between looks at the build. */
const LOOK = 2000;

/** The parts that a page itself uses: what finds their uses, and the words for each state. */
const NEEDS = /** @type {const} */ ([
  {
    part: "engine",
    selector: ".cell",
    building: "The engine that runs the cells is being built: Run will work in",
    ready: "Every cell on this page now runs.",
    failed: "The engine could not be built, so cells cannot run here. The terminal says why.",
  },
  {
    part: "panels",
    selector: ".live, .answers",
    building: "The panels and answer boxes are being built, and will work in",
    ready: "The panels and answer boxes now work.",
    failed: "The panels could not be built, so they stay still. The terminal says why.",
  },
]);

/** @type {Promise<Statuses> | undefined} */
let latest;

/** @returns {Promise<Statuses>} */
async function look() {
  const response = await fetch(new URL("building.json", import.meta.url), { cache: "no-cache" });
  return response.json();
}

/** @returns {Promise<Statuses>} What was last heard. A site that does not say is building nothing. */
export function status() {
  latest ??= look().catch(() => ({}));
  return latest;
}

/** @type {Promise<Statuses> | undefined} */
let next;

/** @returns {Promise<Statuses>} The same after a pause. All who wait share one look. */
function nextStatus() {
  next ??= new Promise((resolve) => setTimeout(resolve, LOOK)).then(() => {
    const last = status();
    // The server may be between two starts.
    [latest, next] = [look().catch(() => last), undefined];
    return latest;
  });
  return next;
}

/**
 * Waits while this part is being built.
 * @param {Part} part
 * @param {(due: number) => void} [onWait] Called at each look until then.
 * @returns {Promise<Status | undefined>}
 */
export async function finished(part, onWait) {
  let found = (await status())[part];
  while (found?.state === "building") {
    onWait?.(found.due ?? 0);
    found = (await nextStatus())[part];
  }
  return found;
}

/** @returns {Promise<boolean>} Once no build is under way, whether the site has the panels' module. */
export async function hasPanels() {
  await finished("panels");
  // The page has its own copy of this script, from before the build.
  const { built } = await import(`./built.js?${Date.now()}`).catch(() => ({ built: false }));
  return built;
}

/**
 * @param {number} due
 * @returns {string} Such as "about 3 minutes".
 */
export function timeLeft(due) {
  const seconds = due - Date.now() / 1000;
  if (seconds < -30) return "some minutes more";
  if (seconds < 45) return "less than a minute";
  return seconds < 90 ? "about a minute" : `about ${Math.round(seconds / 60)} minutes`;
}

/** Keeps a notice under the page's title for as long as something that the page uses is built. */
export async function showBuild() {
  const statuses = await status();
  const awaited = NEEDS.filter(
    ({ part, selector }) =>
      statuses[part]?.state === "building" && document.querySelector(selector),
  );
  if (awaited.length === 0) return;
  const notice = document.createElement("p");
  [notice.className, notice.role] = ["cell-notice", "status"];
  document.querySelector("main .notebook-links")?.after(notice);
  const sentences = awaited.map(() => notice.appendChild(document.createElement("span")));
  const advice = notice.appendChild(document.createElement("span"));
  advice.textContent = "You can read and edit meanwhile. There is no need to reload.";

  const outcomes = awaited.map(async (need, index) => {
    /** @param {string} words */
    const say = (words) => {
      // A screen reader would repeat it at every look.
      if (sentences[index].textContent !== `${words} `) sentences[index].textContent = `${words} `;
      // It keeps its height, so that the page does not move under the reader.
      notice.style.minHeight = `${notice.offsetHeight}px`;
    };
    const outcome = await finished(need.part, (due) => say(`${need.building} ${timeLeft(due)}.`));
    const isReady = outcome?.state !== "failed";
    say(isReady ? need.ready : need.failed);
    return isReady;
  });
  const isAllReady = (await Promise.all(outcomes)).every(Boolean);
  advice.remove();
  notice.classList.toggle("is-good", isAllReady);
}
