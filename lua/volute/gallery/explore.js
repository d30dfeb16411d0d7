// Explore opens a figure's page in its sheet, beside the script. On a narrow screen it stays a link.
{
  /** @type {HTMLIFrameElement | undefined} One at a time, as a browser has few WebGL contexts. */
  let frame;

  document.addEventListener("click", (event) => {
    const link = event.target;
    const plain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    const wide = matchMedia("(min-width: 52rem)").matches;
    if (!(link instanceof HTMLAnchorElement && link.matches(".explore") && plain && wide)) return;
    const card = /** @type {HTMLElement} */ (link.closest("figure"));
    const id = card.id || String(card.querySelector(".plate")?.getAttribute("href")).slice(1);
    const figure = /** @type {HTMLElement} */ (document.getElementById(id));
    event.preventDefault();
    frame?.remove();
    frame = document.createElement("iframe");
    frame.src = link.href;
    frame.title = String(figure.querySelector("h3")?.textContent);
    frame.allow = "clipboard-write *";
    figure.prepend(frame);
    location.hash = id;
  });

  addEventListener("hashchange", () => {
    if (frame?.getClientRects().length === 0) frame.remove();
  });
}
