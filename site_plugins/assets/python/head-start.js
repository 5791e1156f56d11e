// A plain script in the page's head, so that Python boots while the page is still being laid out.
// client.js adopts the worker. Forms further down, and later pages, start it the usual way.
{
  const SCREENS_AHEAD = 2.5;
  const HEADER_PX = 400;
  const { src, dataset } = document.currentScript;
  // Nothing can be measured yet. On a phone, text takes about a pixel of height for each character.
  const isNear = HEADER_PX + Number(dataset.charactersAbove) < SCREENS_AHEAD * window.innerHeight;
  // A run that the address names is computed at once, wherever on the page its form is.
  if (isNear || location.hash.includes("run=")) {
    const options = { type: "module", name: dataset.worksheetId };
    window.downwindWorker = new Worker(new URL("worker.js", src), options);
    window.downwindWorker.onerror = () => delete window.downwindWorker;
  }
}
