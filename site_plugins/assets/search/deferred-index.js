// Material fetches and builds its search index as the page opens, which most visits never need
// and which slows Python's start. This runs before Material's script, and holds the request until
// someone goes to search.
{
  const searchBox = document.querySelector('[data-md-component="search-query"]');
  const wanted = new Promise((resolve) => searchBox?.addEventListener("focus", resolve));
  const { open } = XMLHttpRequest.prototype;

  if (document.activeElement !== searchBox) {
    XMLHttpRequest.prototype.open = function (method, url, ...rest) {
      open.call(this, method, url, ...rest);
      if (!String(url).endsWith("/search_index.json")) return;
      XMLHttpRequest.prototype.open = open;
      const send = this.send.bind(this);
      this.send = () => wanted.then(() => send());
    };
  }
}
