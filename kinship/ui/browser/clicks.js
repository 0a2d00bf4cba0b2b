// Shows markup from clicks.py, reports clicks in it, and lets a figure be panned and zoomed.
const FAINT = 0.2, LEGIBLE = 0.6, READABLE = 0.8, LARGEST = 4, DRAG = 5, MOST_TAB_STOPS = 300

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector("div.root") ?? parentElement.appendChild(document.createElement("div"))
  const marks = data.kinds.map(kind => `[data-${kind}]`).join(",")
  const report = event => {
    const mark = marks && event.target.closest(marks)
    if (!mark || root.dragged) return
    const kind = data.kinds.find(kind => mark.hasAttribute(`data-${kind}`))
    setTriggerValue("click", { kind, value: mark.getAttribute(`data-${kind}`) })
  }
  root.className = data.view ? "root viewer" : "root"
  root.onclick = report
  root.onkeydown = event => {
    root.dragged = false
    if (event.key === "Enter" && event.target instanceof SVGElement) report(event)
  }
  if (root.markup === data.markup) return
  root.markup = data.markup
  root.innerHTML = data.view ? `<div class="figure">${data.markup}</div>` : data.markup
  if (!data.view) return
  const found = marks ? root.querySelectorAll(marks) : []
  for (const mark of found) {
    mark.classList.add("mark")
    if (found.length <= MOST_TAB_STOPS) mark.tabIndex = 0
  }
  explore(root, data.view)
}

// The key stays in sight, however far the drawing is moved.
function keyBelow(root, svg) {
  const key = svg.querySelector("[data-key]"), box = key?.getBBox()
  if (!box?.width) return
  const legend = svg.cloneNode(false), w = box.width + 16, h = box.height + 10
  legend.append(key)
  legend.setAttribute("viewBox", `${box.x - 8} ${box.y - 5} ${w} ${h}`)
  legend.setAttribute("width", w)
  legend.setAttribute("height", h)
  Object.assign(root.appendChild(document.createElement("div")), { className: "key" }).append(legend)
}

function explore(root, { tall, centre, roams }) {
  const frame = root.firstElementChild, svg = frame.querySelector("svg")
  const { width, height } = svg.viewBox.baseVal
  let x = width / 2, y = height / 2, scale = 1, moved = false  // The point in the middle of the frame.
  if (roams) keyBelow(root, svg)
  const whole = () => Math.min(1.15, frame.clientWidth / width, frame.clientHeight / height)

  function show() {
    const w = frame.clientWidth / scale, h = frame.clientHeight / scale
    const within = (at, seen, all) => seen >= all ? all / 2 : Math.min(Math.max(at, seen / 2), all - seen / 2)
    x = within(x, w, width)
    y = within(y, h, height)
    svg.setAttribute("viewBox", `${x - w / 2} ${y - h / 2} ${w} ${h}`)
    frame.classList.toggle("part", scale > whole() * 1.001)
    frame.classList.toggle("far", scale < FAINT)
  }

  function begin() {
    // A tree has a window of its own size. Any other figure grows until it can be read.
    const natural = height * Math.min(1.15, Math.max(roams ? READABLE : 0, frame.clientWidth / width))
    const most = Math.max(tall * innerHeight, roams ? 0 : Math.min(READABLE * height, 1.3 * innerHeight))
    frame.style.height = `${Math.max(140, Math.min(natural, most))}px`
    scale = whole()
    const person = [...svg.querySelectorAll("[data-person]")].find(mark => mark.dataset.person === centre)
    if (person && scale < LEGIBLE) {
      const box = person.getBoundingClientRect(), back = svg.getScreenCTM().inverse()
      ;({ x, y } = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2).matrixTransform(back))
      scale = READABLE
    }
    show()
  }

  // The point that is dx, dy pixels from the middle stays where it is.
  function zoom(factor, dx = 0, dy = 0) {
    const next = Math.min(LARGEST, Math.max(whole(), scale * factor))
    x += dx / scale - dx / next
    y += dy / scale - dy / next
    scale = next
    moved = true
    show()
  }

  const tools = root.appendChild(document.createElement("nav"))
  for (const [sign, name, factor] of [["+", "Zoom in", 1.6], ["−", "Zoom out", 1 / 1.6], ["Fit", "Show it all", 0]]) {
    const button = tools.appendChild(document.createElement("button"))
    Object.assign(button, { textContent: sign, title: name, ariaLabel: name, onclick: () => zoom(factor) })
  }
  frame.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return  // A bare wheel scrolls the page. A pinch sets ctrlKey.
    event.preventDefault()
    const box = frame.getBoundingClientRect(), turn = Math.max(-40, Math.min(40, event.deltaY))
    zoom(Math.exp(-turn / 100), event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2)
  }, { passive: false })
  frame.onpointerdown = down => {
    const from = { x, y }
    root.dragged = false
    frame.onpointermove = event => {
      const dx = event.clientX - down.clientX, dy = event.clientY - down.clientY
      if (!event.buttons) return void (frame.onpointermove = null)
      if (!root.dragged && Math.hypot(dx, dy) < DRAG) return
      frame.setPointerCapture(event.pointerId)
      root.dragged = moved = true
      x = from.x - dx / scale
      y = from.y - dy / scale
      show()
    }
  }
  root.watcher?.disconnect()
  root.watcher = new ResizeObserver(() => frame.clientWidth && requestAnimationFrame(moved ? show : begin))
  root.watcher.observe(frame)
  if (frame.clientWidth) begin()
}
