/** Makes `live`'s children like `fresh`'s in place, so that focus, folds and clicks survive. */
export function morph(live, fresh) {
  let next = live.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    let match = next;
    while (match && !(match.nodeName === wanted.nodeName && match.id === wanted.id)) {
      match = match.nextSibling;
    }
    if (match) {
      removeFrom(next, match);
      next = match.nextSibling;
      update(match, wanted);
    } else {
      live.insertBefore(wanted, next);
    }
  }
  removeFrom(next, null);
}

export function morphToHtml(live, html) {
  morph(live, Object.assign(document.createElement("div"), { innerHTML: html }));
}

function removeFrom(first, end) {
  for (let node = first; node !== end; ) {
    const following = node.nextSibling;
    node.remove();
    node = following;
  }
}

function update(live, wanted) {
  if (live.nodeType === Node.TEXT_NODE) {
    if (live.data !== wanted.data) live.data = wanted.data; // or it would be laid out again
    return;
  }
  const { value, checked } = wanted; // before a select's options are moved out of it
  for (const { name } of [...live.attributes]) {
    if (name !== "open" && !wanted.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (name !== "open" && live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  morph(live, wanted);
  if (live.type === "checkbox") live.checked = checked;
  else if (live.matches("select, input:not(:focus)")) live.value = value;
}
