// Material's search splits a query at every hyphen and comma, so 71-43-2 became 71, 43 and 2. This
// runs before its script, and swaps those marks between digits for look-alikes that it does not
// split at, in the index and in the query. A code is also looked for in its other spelling.
{
  const SETUP = 0;
  const QUERY = 2;
  const keptWhole = (text) =>
    text.replace(/(?<=\d)[-–](?=\d)/g, "\u2011").replace(/(?<=\d),(?=\d)/g, "\u201a");

  const spellings = (code) => {
    const digits = code.replace(/\D/g, "");
    if (digits.length < 5) return code;
    const asCasNumber = digits.replace(/^(\d{2,7})(\d\d)(\d)$/, "$1-$2-$3");
    const asScc = digits.replace(/^(\d)(\d\d)(\d{3})(\d\d)$/, "$1-$2-$3-$4");
    return [...new Set([code, digits, asCasNumber, asScc])].join(" ");
  };

  const rewritten = ({ type, data }) => {
    if (type === QUERY) return keptWhole(data.replace(/(?<!\S)\d[-–\d]*\d(?!\S)/g, spellings));
    const docs = data.docs.map((it) => ({
      ...it,
      title: keptWhole(it.title),
      text: keptWhole(it.text),
    }));
    return { ...data, docs };
  };

  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const forSearch = message?.type === SETUP || message?.type === QUERY;
    postMessage.call(this, forSearch ? { ...message, data: rewritten(message) } : message, ...rest);
  };
}
