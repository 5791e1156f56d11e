// Runs before the page's own scripts, and notes when things happen on the page's clock.
// `answered` resolves to the time of the first verdict, and `keystroke` to how long after the latest
// key went down the next verdict came.
window.stopwatch = {};

const { stopwatch } = window;
const waiting = [];

function nextVerdict() {
  const { promise, resolve, reject } = Promise.withResolvers();
  waiting.push(resolve);
  setTimeout(() => reject(new Error("no verdict within a minute")), 60_000);
  return promise;
}

const pressed = ({ timeStamp }) => {
  stopwatch.keystroke = nextVerdict().then((time) => time - timeStamp);
  stopwatch.keystroke.catch(() => {}); // not every key changes an answer
};
document.addEventListener("keydown", pressed, true);

stopwatch.answered = nextVerdict();
stopwatch.answered.catch(() => {}); // most pages have no verdict to wait for

// A form withdraws its verdict at each change, and shows it again with the new answer.
let wasShown = false;
new MutationObserver(() => {
  const verdict = document.querySelector("[data-verdict]");
  if (verdict && !wasShown) {
    verdict.getBoundingClientRect(); // counts the layout too
    for (const resolve of waiting.splice(0)) resolve(performance.now());
  }
  wasShown = verdict !== null;
}).observe(document, { subtree: true, childList: true, attributeFilter: ["data-verdict"] });
