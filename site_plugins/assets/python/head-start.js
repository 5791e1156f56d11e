// A plain script, so that it runs before Material's: Python then boots while the page sets itself
// up. client.js adopts the worker. Forms further down, and later pages, start it the usual way.
{
  const SCREENS_AHEAD = 2.5;
  const { top } = document.querySelector("form[data-worksheet]").getBoundingClientRect();
  if (top < SCREENS_AHEAD * window.innerHeight) {
    const worker = new Worker(new URL("worker.js", document.currentScript.src), { type: "module" });
    window.downwindWorker = worker;
    worker.onerror = () => delete window.downwindWorker;
  }
}
