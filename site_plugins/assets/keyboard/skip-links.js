/**
 * Makes a skip link move the focus itself. Material answers a page's first change of fragment by
 * fetching the page again, which would send the focus back to the top a moment later.
 */
export function followSkipLinksInPlace() {
  const follow = (event) => {
    const link = event.target.closest?.(".md-skip");
    const target = link && document.getElementById(decodeURIComponent(link.hash.slice(1)));
    if (!target) return;
    event.preventDefault();
    event.stopPropagation();
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  };
  document.addEventListener("click", follow, { capture: true });
}
