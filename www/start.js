// Starts the page, makes its workers, and keeps a release for use with no network.
// It is a classic script, because a browser runs no module from disk.
/* global wasm_bindgen */
"use strict";

{
  const app = /** @type {HTMLElement} */ (document.getElementById("app"));
  const glue = /** @type {HTMLScriptElement} */ (document.getElementById("glue"));

  /** @param {string} text */
  const warning = (text) => Object.assign(document.createElement("p"), { className: "warning", textContent: text });

  /** @param {unknown} error */
  const describe = (error) => (error instanceof Error ? error.message : String(error));

  /** A module with one function, which returns `i8x16.splat(0)`. */
  const SIMD_PROBE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11);

  function checkBrowser() {
    if (typeof WebAssembly === "undefined") {
      throw new Error("This browser has no WebAssembly, or a security setting turns it off.");
    }
    if (!WebAssembly.validate(SIMD_PROBE)) {
      throw new Error("This browser's WebAssembly has no SIMD. Try a newer browser.");
    }
  }

  /** @param {string} name A file of this release. */
  async function download(name) {
    const url = new URL(name, glue.src);
    const unreachable = () => Promise.reject(new Error(`${url} could not be fetched. Check the connection, and reload.`));
    const response = await fetch(url).catch(unreachable);
    if (!response.ok) throw new Error(`The host answered ${response.status} for ${url}.`);
    return response.arrayBuffer().catch(unreachable);
  }

  /** @typedef {{ script: BlobPart, bytes: ArrayBuffer }} Program The text of page.js, and the WebAssembly. */

  /** @returns {Promise<Program>} */
  async function hostedProgram() {
    if (location.protocol === "file:") {
      throw new Error("It was opened from disk, and this file needs a web server. Open nearcube.html, which needs none.");
    }
    const [script, bytes] = await Promise.all([download("page.js"), download("page_bg.wasm")]);
    return { script, bytes };
  }

  /** @returns {Promise<Program>} */
  async function embeddedProgram() {
    if (typeof DecompressionStream === "undefined") {
      throw new Error("This browser cannot unpack the program. Try a newer browser.");
    }
    try {
      const packed = atob(document.getElementById("module")?.textContent ?? "");
      const stream = new Blob([Uint8Array.from(packed, (byte) => byte.charCodeAt(0))]).stream();
      return { script: glue.text, bytes: await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer() };
    } catch {
      throw new Error("This file is damaged. Download it again.");
    }
  }

  /** @param {ArrayBuffer} bytes */
  async function compile(bytes) {
    try {
      return await WebAssembly.compile(bytes);
    } catch (error) {
      const cause = WebAssembly.validate(bytes)
        ? "The host or the browser forbids WebAssembly"
        : "page_bg.wasm is damaged, or too new for this browser";
      throw new Error(`${cause} (${describe(error)}).`, { cause: error });
    }
  }

  /**
   * Runs in each worker, as text, after page.js. A failure is reported as an error of the worker, which the page
   * hears of; a rejected promise would pass in silence.
   */
  function bootWorker() {
    self.onmessage = ({ data }) => wasm_bindgen({ module_or_path: data }).catch(reportError);
    self.onmessageerror = () => reportError(new Error("A message did not reach the worker."));
  }

  async function start() {
    app.replaceChildren(Object.assign(document.createElement("p"), { textContent: "Loading…" }));
    checkBrowser();
    const { script, bytes } = await ("singleFile" in app.dataset ? embeddedProgram() : hostedProgram());
    if (typeof wasm_bindgen === "undefined") {
      throw new Error("page.js did not run: it is damaged, or the host does not send it as JavaScript.");
    }
    const module = await compile(bytes);

    // Workers are made from memory, so an open tab outlives the network and its release's removal from the host.
    const source = URL.createObjectURL(new Blob([script, `\n;(${bootWorker})();`], { type: "text/javascript" }));
    globalThis.startWorker = () => {
      const worker = new Worker(source);
      worker.postMessage(module);
      return worker;
    };
    await wasm_bindgen({ module_or_path: module });
  }

  /** Names the faults that leave the page running. */
  function watchHost() {
    if (!getComputedStyle(document.documentElement).getPropertyValue("--paper")) {
      app.before(warning("style.css is missing or blocked, so the page has no layout."));
    }
    const noWorkers = warning("The host's content security policy forbids the page's workers. It must allow worker-src blob:.");
    document.addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, disposition }) => {
      if (disposition === "enforce" && effectiveDirective === "worker-src" && blockedURI.startsWith("blob")) app.before(noWorkers);
    });
  }

  /** The address carries the input across the reload, once it has caught up. It holds no text and no series. */
  function reloadWithInput() {
    if ("addressBehind" in app.dataset) setTimeout(reloadWithInput, 250);
    else if (!("beyondAddress" in app.dataset)) location.reload();
  }

  /** @param {string} script The service worker. */
  async function keepOffline(script) {
    const notice = warning("");
    /** @param {string} cause */
    const report = (cause) => {
      notice.textContent = `This page is not stored for use with no network. ${cause}`;
      document.querySelector("footer")?.append(notice);
    };
    try {
      const workers = navigator.serviceWorker;
      if (!workers) return report(isSecureContext ? "The browser does not allow it." : "That needs HTTPS.");
      // A failed update leaves the stored release in place, and is tried again at the next visit.
      const isStored = workers.controller !== null;
      if (!isStored) workers.onmessage = ({ data }) => report(data);
      workers.oncontrollerchange = () => (isStored ? reloadWithInput() : notice.remove());
      await workers.register(script).catch((error) => isStored || Promise.reject(error));
    } catch (error) {
      report(describe(error));
    }
  }

  watchHost();
  start().catch((error) => {
    const message = warning(`The page could not start. ${describe(error)}`);
    message.setAttribute("role", "alert");
    app.replaceChildren(message);
  });
  // Only a hosted release names a service worker.
  if (app.dataset.offline && location.protocol !== "file:") keepOffline(app.dataset.offline);

  // What lies below the answer must not move under the pointer while that is worked out again.
  new ResizeObserver(() => {
    const answer = document.getElementById("answer");
    if (answer?.dataset.state === "exact") answer.style.setProperty("--last-height", `${answer.offsetHeight}px`);
  }).observe(document.body);
}
