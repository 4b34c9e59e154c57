// Makes every action of a test return only once the page has drawn what it did.
//
// Yew usually draws in the same task as the event. But after 16 ms of work it pauses by `setTimeout(…, 0)`, and
// events that come during the pause wait for that timer. On a busy machine a test's next step can overtake it, and
// would see the page as it was before the action.

const OF_ELEMENTS = ["check", "click", "dispatchEvent", "fill", "press", "selectOption", "setInputFiles", "uncheck"];

/** Runs in the page. `window.drawn()` resolves once no timer of zero delay is pending. */
function countPauses() {
  const start = window.setTimeout;
  const pauses = new Set();
  window.setTimeout = (resume, delay, ...rest) => {
    if (delay !== 0) return start(resume, delay, ...rest);
    const timer = start(() => {
      pauses.delete(timer);
      resume(...rest);
    });
    pauses.add(timer);
    return timer;
  };
  const clear = window.clearTimeout;
  window.clearTimeout = (timer) => {
    pauses.delete(timer);
    clear(timer);
  };
  window.drawn = async () => {
    while (pauses.size > 0) await new Promise((next) => start(next));
  };
}

export const drawn = (page) => page.evaluate(() => window.drawn());

function follow(owner, actions, pageOf) {
  for (const name of actions) {
    const action = owner[name];
    owner[name] = async function (...parameters) {
      const result = await action.apply(this, parameters);
      await drawn(pageOf(this));
      return result;
    };
  }
}

let locatorsAreFollowed = false;

/** Applies to every page that is opened in this context. */
export async function awaitDrawing(context) {
  await context.addInitScript(countPauses);
  context.on("page", (page) => {
    follow(page, [...OF_ELEMENTS, "goBack", "goForward", "goto"], () => page);
    follow(page.keyboard, ["press", "type"], () => page);
    follow(page.mouse, ["down", "move", "up"], () => page);
    if (!locatorsAreFollowed) {
      const everyLocator = Object.getPrototypeOf(page.locator("html"));
      follow(everyLocator, [...OF_ELEMENTS, "pressSequentially"], (locator) => locator.page());
      locatorsAreFollowed = true;
    }
  });
}

/** As on an overloaded machine: the page pauses after every piece of work, and resumes late. */
export function overload(page) {
  return page.addInitScript(() => {
    const [now, start] = [Date.now, window.setTimeout];
    let skew = 0;
    Date.now = () => now() + (skew += 20);
    let turns = 0;
    // Each turn is a timer of zero delay, so the whole pause is still counted as one.
    const [clear, latest] = [window.clearTimeout, new Map()];
    const late = (resume) => {
      const turn = () => (++turns % 10 === 0 ? resume() : latest.set(first, start(turn, 0)));
      const first = start(turn, 0);
      return first;
    };
    window.setTimeout = (resume, delay, ...rest) => (delay === 0 ? late(resume) : start(resume, delay, ...rest));
    window.clearTimeout = (timer) => clear(latest.get(timer) ?? timer);
  });
}
