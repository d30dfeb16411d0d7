// The box that filters a gallery's cards by their titles and the names of their files.
{
  /** Without case and accents, so that "bezier" finds Bézier. @param {string} text */
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

  /** @param {ParentNode} parent @param {string} selector */
  const all = (parent, selector) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

  const box = /** @type {HTMLInputElement} */ (document.getElementById("filter"));
  const tabs = new Map(all(document, "nav a").map((tab) => [tab.getAttribute("href"), tab]));

  box.addEventListener("input", () => {
    const words = plain(box.value).split(/\s+/);
    const sections = all(document, "main section");
    for (const section of sections) {
      const cards = all(section, "figure");
      for (const card of cards) {
        const name = plain(`${card.dataset.name} ${all(card, "h3")[0].textContent}`);
        card.hidden = !words.every((word) => name.includes(word));
      }
      const count = cards.filter((card) => !card.hidden).length;
      section.hidden = count === 0;
      const tab = tabs.get(`#${section.id}`);
      if (tab) {
        tab.hidden = section.hidden;
        all(tab, "small")[0].textContent = String(count);
      }
    }
    all(document, "#nothing")[0].hidden = sections.some((section) => !section.hidden);
  });
  box.hidden = false;
}
