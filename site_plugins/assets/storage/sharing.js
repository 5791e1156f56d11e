// Answers leave the device and come back as a saved worksheet: in a file, or packed into a link.
import addresses from "../addresses.js";
import { carry } from "../form/carrying.js";
import { saveFile } from "../form/dom.js";
import { OVERVIEW } from "../navigation.js";
import { asSaved } from "./answers.js";
import { LEFT_BEHIND } from "./origins.js";
import { currentRun } from "./runs.js";
import { startSite } from "./site-chooser.js";
import { currentSite } from "./sites.js";

const FRAGMENT = "#answers=";
const LONGEST_LINK = 4000; // mail and chat programs cut longer ones
const MOST_BYTES = 50_000_000;
const UNTOUCHED = "Your answers are as they were.";

/** The words as a file's name, without its extension. */
export const fileName = (...words) =>
  words
    .join(" ")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase();

/** A single worksheet leaves without its record of carried figures, but not without their warning. */
async function savedText(form) {
  const { inputs, inDoubt } = await form.applicableAnswers();
  return JSON.stringify({ ...asSaved(form.id, inputs), carried_in_doubt: inDoubt || undefined });
}

export async function saveToFile(form) {
  // Named first, since the user may go to another site while Python loads.
  const name = fileName(currentSite().name, form.id, currentRun(form.id).name);
  const text = `${await savedText(form)}\n`;
  saveFile(new File([text], `${name}.json`, { type: "application/json" }));
}

export async function shareLink(form) {
  const text = await savedText(form);
  const packed = await piped(new Blob([text]), new CompressionStream("deflate"));
  const safe = (await inBase64(packed))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  const link = new URL(location.pathname + FRAGMENT + safe, location).href;
  if (link.length > LONGEST_LINK) {
    await saveToFile(form);
    form.notice.show(
      "These answers are too long for a link, so they were saved to a file. Send that.",
    );
    return;
  }
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  form.notice.showLink(
    `${copied ? "Copied." : "Copy this link."} Whoever has it can read your answers.`,
    link,
  );
}

export async function openFile(form, file, open = openSaved) {
  const base64 = file.size <= MOST_BYTES && (await inBase64(file).catch(() => null));
  if (typeof base64 === "string") open(form, { base64 });
  else form.notice.show(`This file is too large, or cannot be read. ${UNTOUCHED}`);
}

export async function openLink(form, fragment) {
  try {
    const binary = atob(fragment.slice(FRAGMENT.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (it) => it.charCodeAt(0))]);
    const base64 = await inBase64(await piped(packed, new DecompressionStream("deflate")));
    if (!(await openSaved(form, { base64, fromALink: true }))) return;
  } catch {
    form.notice.show(`This link is damaged or cut short. ${UNTOUCHED}`);
  }
  // Or a reload would bring its answers back over later ones.
  if (location.hash === fragment) history.replaceState(history.state, "", location.pathname);
  form.element.scrollIntoView();
}

/** Python reads it, so that the page and the command line take the same files. False if it could not. */
export async function openSaved(form, saved) {
  const reply = await form.calculator.ask({ action: "open", base64: saved.base64 });
  if (!form.element.isConnected) return false; // the user left while Python loaded
  if (reply?.inputs) take(form, reply, saved);
  else passOn(form, reply, saved);
  return reply !== null;
}

/** Takes a file to the page that it belongs on, or says why it was refused. */
export function passOn(form, reply, saved) {
  if (reply?.isSite) carry(OVERVIEW, { saved });
  else if (Object.hasOwn(addresses, reply?.belongsTo)) carry(reply.belongsTo, { saved });
  else if (reply?.belongsTo)
    form.notice.show(`This is for a worksheet that this site lacks. ${UNTOUCHED}`);
  else form.notice.show(reply?.refusal ?? "Try again once the calculator is running.");
}

function take(form, { inputs, inDoubt }, { fromALink, apart = fromALink }) {
  const differs = JSON.stringify(inputs) !== JSON.stringify(form.inputs);
  const [kind, carried] = [fromALink ? "link" : "file", inDoubt ? LEFT_BEHIND : []];
  // Nobody expects a click on a link, or a file opened in the overview, to overwrite their work.
  if (apart && differs && !form.isBlank) {
    const own = currentSite().name;
    startSite(form, `From a ${kind}`, inputs, carried);
    form.notice.show(`The ${kind} opened as a new site. Your own answers are under “${own}”.`);
    return;
  }
  // The form's own answers, opened again, still have their origins.
  const said = `The ${kind}'s answers are in the form.`;
  form.fillIn({
    inputs,
    carried: differs || form.carried.length === 0 ? carried : form.carried,
    said,
  });
}

async function piped(blob, transform) {
  const reader = blob.stream().pipeThrough(transform).getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MOST_BYTES) throw new RangeError("too large");
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

function inBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(";base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
