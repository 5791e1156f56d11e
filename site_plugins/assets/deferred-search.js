// Material builds its search index as the page opens, just when Python wants the processor. This
// runs before Material's script, and holds back the search worker until someone goes to search.
{
  const NativeWorker = Worker;
  const searchBox = document.querySelector('[data-md-component="search-query"]');
  const wanted = new Promise((resolve) => searchBox?.addEventListener("focus", resolve));

  if (document.activeElement !== searchBox) {
    window.Worker = class extends NativeWorker {
      constructor(url, options) {
        super(url, options);
        if (!String(url).includes("/workers/search.")) return;
        window.Worker = NativeWorker;
        const post = this.postMessage.bind(this);
        this.postMessage = (message) => wanted.then(() => post(message));
      }
    };
  }
}
