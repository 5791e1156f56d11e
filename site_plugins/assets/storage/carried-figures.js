// Figures that a form takes from another run: taking them, updating them, and letting them go.
import { feedsOriginOf, upstreamOf } from "./origins.js";
import { addRun, chooseRun, runsOf, runWithId, withAnswers } from "./runs.js";

export async function takeCarried(form, { answers, rowKey, origin }) {
  const offer = { from: origin, answers, row_key: rowKey };
  const { worksheet, name } = runWithId(origin);
  const siblings = runsOf(worksheet).flatMap((it) => (it.id === origin ? [] : it.id));
  // A table has room for both stacks, but single answers would write one over the other.
  if (!rowKey && form.carried.some((it) => siblings.includes(it.from))) {
    await goToRunFedBy(form, origin, name);
  }
  const isLoop = await feedsOriginOf(form.runId, offer);
  const reply = await askToChange(form, async () => ({ action: "take-carried", offer, siblings }));
  if (!reply) return;
  // Figures that go back to where they came from are not recorded, or neither run could go first.
  const carried = reply.carried.filter((it) => !isLoop || it.from !== origin);
  form.fillIn({ ...reply, carried }, Object.keys(answers)[0]);
}

export async function updateCarried(form, origin) {
  const request = async () => ({
    action: "update-carried",
    upstream: await upstreamOf(form.carried),
    origin,
  });
  const reply = await askToChange(form, request);
  if (reply) form.fillIn(reply);
}

export function keepCarried(form, origin) {
  const carried = form.carried.filter((it) => it.from !== origin);
  const said = "The figures stay as they are, and will no longer be checked.";
  form.fillIn({ inputs: structuredClone(form.inputs), carried, said });
}

async function goToRunFedBy(form, origin, name) {
  const runs = await Promise.all(runsOf(form.id).map(withAnswers));
  const fed = runs.find((run) => run.carried.some((it) => it.from === origin));
  if (fed) {
    chooseRun(form.id, fed.id);
    await form.reopen();
  } else {
    addRun(form.id, name);
    form.startAfresh(form.blankAnswers());
  }
}

/** Gives Python's change to the answers as they stand, or null once it has said why there is none. */
async function askToChange(form, request) {
  const before = form.snapshot();
  const reply = await form.calculator.ask({ ...(await request()), ...form.answers });
  if (!form.element.isConnected || !before.sameSite()) return null;
  if (!before.sameAnswers()) return askToChange(form, request); // it lacks what was typed meanwhile
  if (reply?.inputs) return reply;
  const failure = "The figures were not filled in. Try again once the calculator is running.";
  form.notice.show(reply?.refusal ?? failure);
  return null;
}
