// Pans and zooms each drawing in a .viewer, finds people in it, and opens their cards.
"use strict";
for (const viewer of document.querySelectorAll(".viewer")) {
  const svg = viewer.querySelector("svg"), card = viewer.querySelector(".card");
  const cards = new Map(JSON.parse(viewer.dataset.cards));
  const people = new Map([...svg.querySelectorAll("[data-person]")].map(g => [g.dataset.person, g]));
  const { width, height } = svg.viewBox.baseVal;
  const nameOf = id => people.get(id).querySelector("title").textContent;
  const view = { x: 0, y: 0, scale: 1 };
  viewer.classList.add("live");

  const show = () => {
    const across = svg.clientWidth / view.scale, down = svg.clientHeight / view.scale;
    svg.setAttribute("viewBox", `${view.x - across / 2} ${view.y - down / 2} ${across} ${down}`);
  };
  const fitting = () => Math.min(svg.clientWidth / width, svg.clientHeight / height, 1.5);
  const fit = () => { Object.assign(view, { x: width / 2, y: height / 2, scale: fitting() }); show(); };
  const zoom = (factor, at) => {
    const box = svg.getBoundingClientRect();
    const scale = Math.min(Math.max(view.scale * factor, fitting() / 2), 8);
    const shift = at ? 1 / view.scale - 1 / scale : 0;
    view.x += ((at?.clientX ?? 0) - box.left - box.width / 2) * shift;
    view.y += ((at?.clientY ?? 0) - box.top - box.height / 2) * shift;
    view.scale = scale;
    show();
  };
  const centre = id => {
    const place = svg.getScreenCTM().inverse().multiply(people.get(id).getScreenCTM());
    Object.assign(view, { x: place.e, y: place.f, scale: Math.max(view.scale, 1) });
    show();
  };

  const add = (parent, tag, text) => Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
  const entry = (text, id) => {
    if (people.has(id)) add(card, "button", text).onclick = () => { open(id); centre(id); };
    else add(card, "span", id ? `${text}, not drawn` : text);
  };
  const close = () => {
    svg.querySelector(".chosen")?.classList.remove("chosen");
    card.replaceChildren();
  };
  const open = id => {
    close();
    people.get(id).classList.add("chosen");
    add(card, "strong", nameOf(id));
    for (const [heading, entries] of cards.get(id) ?? []) {
      add(card, "small", heading);
      entries.forEach(([text, other]) => entry(text, other));
    }
  };

  const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  viewer.querySelector("input").oninput = event => {
    const words = plain(event.target.value).split(" ").filter(Boolean);
    close();
    if (!words.length) return;
    const found = [...people.keys()].filter(id => words.every(word => plain(nameOf(id)).includes(word)));
    add(card, "small", found.length > 30 ? `The first 30 of ${found.length}` : `Found: ${found.length}`);
    found.slice(0, 30).forEach(id => entry(nameOf(id), id));
  };
  const [closer, further, whole] = viewer.querySelectorAll(".tools button");
  closer.onclick = () => zoom(1.6);
  further.onclick = () => zoom(1 / 1.6);
  whole.onclick = fit;

  let held = null;
  svg.onpointerdown = event => {
    held = { x: event.clientX, y: event.clientY, far: 0, on: event.target.closest("[data-person]") };
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = event => {
    if (!held) return;
    const dx = event.clientX - held.x, dy = event.clientY - held.y;
    Object.assign(held, { x: event.clientX, y: event.clientY, far: held.far + Math.hypot(dx, dy) });
    view.x -= dx / view.scale;
    view.y -= dy / view.scale;
    show();
  };
  svg.onpointerup = () => {
    if (held && held.far < 5) held.on ? open(held.on.dataset.person) : close();
    held = null;
  };
  svg.onpointercancel = () => { held = null; };
  svg.addEventListener("wheel", event => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event);
  }, { passive: false });
  addEventListener("resize", show);

  // The key stays in sight, under the drawing, however far that is moved.
  const key = svg.querySelector("[data-key]"), box = key.getBBox();
  const legend = svg.cloneNode(false);
  legend.append(key);
  legend.setAttribute("viewBox", `${box.x - 14} ${box.y - 8} ${box.width + 28} ${box.height + 16}`);
  legend.setAttribute("width", box.width + 28);
  legend.setAttribute("height", box.height + 16);
  viewer.append(legend);
  fit();
}
