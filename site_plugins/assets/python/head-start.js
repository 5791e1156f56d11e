// A plain script, so that it runs before Material's: Python then boots while the page sets itself
// up. client.js adopts the worker. Forms further down, and later pages, start it the usual way.
// A page runs this twice: in its head, and again once its form is there.
{
  const SCREENS_AHEAD = 2.5;
  const { src, dataset } = document.currentScript;
  const form = document.querySelector("form[data-worksheet]");
  const isNear = () => form.getBoundingClientRect().top < SCREENS_AHEAD * window.innerHeight;
  // Kept answers are computed at once, wherever on the page the form is.
  const hasKeptAnswers = () => {
    try {
      return Object.keys(localStorage).some((key) => key.endsWith(`:${dataset.worksheetId}`));
    } catch {
      return false; // storage is blocked
    }
  };
  if (!window.downwindWorker && (form ? isNear() : hasKeptAnswers())) {
    const options = { type: "module", name: dataset.worksheetId };
    window.downwindWorker = new Worker(new URL("worker.js", src), options);
    window.downwindWorker.onerror = () => delete window.downwindWorker;
  }
}
