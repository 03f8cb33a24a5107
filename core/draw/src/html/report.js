// Brings the report to life: the map, the table's links to it and the background map.
// `data.rs` writes the data that this reads.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { colours } = data;

const place = ([x, y]) => L.latLng(data.origin[1] + y * data.step, data.origin[0] + x * data.step);
const bounds = (corners) => L.latLngBounds(corners.map(place));
const marksOf = (marks) => marks.map(([at, symbol, name, label, number]) => ({ at: place(at), symbol, name, label, number }));
const meanings = Object.fromEntries(data.symbols);
const solid = new Set(data.symbols.filter(([, , isSolid]) => isSolid).map(([symbol]) => symbol));

/** Each point of each line is given as the step from the point before. */
function lines(encoded) {
  let [x, y] = [0, 0];
  return encoded.map((steps) =>
    Array.from({ length: steps.length / 2 }, (_, i) => place([(x += steps[2 * i]), (y += steps[2 * i + 1])])),
  );
}

const strands = lines(data.strands);
const has = (hex, index) => (parseInt(hex[index >> 2] ?? "0", 16) >> (index & 3)) & 1;
const covered = ({ whole, parts }) => strands.filter((_, index) => has(whole, index)).concat(lines(parts));

/** Joins the lines that follow each other, which makes far fewer to draw. */
function joined(pieces) {
  const chains = [];
  for (const piece of pieces) {
    const chain = chains[chains.length - 1];
    if (chain?.[chain.length - 1].equals(piece[0], 0)) piece.slice(1).forEach((point) => chain.push(point));
    else chains.push([...piece]);
  }
  return chains;
}

const oneWay = [
  ...strands.filter((_, index) => has(data.forward, index)),
  ...strands.filter((_, index) => has(data.backward, index)).map((line) => [...line].reverse()),
];
const streets = data.streets.flatMap(([name, first, count]) =>
  joined(strands.slice(first, first + count)).map((points) => ({
    name: data.names[name],
    points,
    bounds: L.latLngBounds(points),
  })),
);
const nodes = data.nodes.map(({ at, label }) => ({ at: place(at), label }));
const [landmarks, shapes] = [marksOf(data.landmarks), lines(data.protected)];

byId("map").replaceChildren();
document.querySelectorAll(".needs-script").forEach((part) => (part.hidden = false));
const plane = L.extend({}, L.CRS.Simple, { distance: (a, b) => L.CRS.Simple.distance(a, b) * (data.metres ?? 1) });
const map = L.map("map", {
  crs: data.onEarth ? L.CRS.EPSG3857 : plane,
  minZoom: data.onEarth ? 0 : -20,
  maxZoom: data.onEarth ? 21 : 2,
  zoomSnap: 0.1,
  fadeAnimation: false,
  renderer: L.svg({ padding: 0.4 }),
});
map.attributionControl.setPrefix(false);
if (data.onEarth || data.metres) L.control.scale({ metric: !data.imperial, imperial: data.imperial }).addTo(map);
const frame = (corners) => map.fitBounds(bounds(corners), { padding: [28, 28], animate: false });
let level = data.first;
frame(data.plans[level].view);

map.createPane("ground").style.zIndex = 300;
map.createPane("barriers").style.zIndex = 450;
const [onGround, overStreets] = ["ground", "barriers"].map((pane) => L.svg({ pane, padding: 0.4 }));
const ground = L.layerGroup().addTo(map);
map.createPane("zone").style.zIndex = 350;
const inZone = { renderer: L.svg({ pane: "zone", padding: 0.4 }), noClip: true, smoothFactor: 0 };
const stroke = (className, color, options) => L.polyline([], { className, color, interactive: false, ...options }).addTo(map);
// A line as wide as twice the standoff covers just what lies within the standoff of it.
const rim = stroke("rim", colours.target, inZone);
const zone = stroke("zone", colours.zone, inZone);
const guarded = stroke("guarded", colours.zone, { renderer: inZone.renderer, weight: 14 });
const network = stroke("network", colours.network).setLatLngs(joined(strands));
const reach = stroke("reach", colours.reach);
const route = stroke("route", colours.stopped, { weight: 3.6 });
const sightline = stroke("sightline", colours.target, { weight: 1.6, dashArray: "5 5" });
const notes = L.layerGroup().addTo(map);
let [marks, popup] = [[], null];

function tell(at, heading, text) {
  const content = element("div", "", "");
  content.append(element("b", "", heading), element("div", "", text));
  // It stands clear of the mark, and the names and numbers under it are laid out anew.
  popup = L.popup({ maxWidth: 240, offset: [0, -10] }).setLatLng(at).setContent(content).openOn(map);
  annotate();
}

function choose(mark) {
  tell(mark.at, mark.number ? `${data.facility} ${mark.number}` : meanings[mark.symbol], mark.name);
  for (const row of document.querySelectorAll("tr[data-facility]")) {
    row.classList.toggle("chosen", Number(row.dataset.facility) === mark.number);
  }
}

/** Redraws what depends on the view. */
function annotate() {
  const view = map.getBounds();
  const inView = strands.filter((line) => view.contains(line[0]) || view.contains(line[line.length - 1]));
  const crowd = inView.length + 1;
  const weight = Math.min(data.isGround ? 1 : 2.4, Math.max(0.6, (0.022 * Math.sqrt(map.getSize().x * map.getSize().y)) / crowd ** 0.34));
  network.setStyle({ weight });
  reach.setStyle({ weight: 1.4 * weight });
  guarded.setStyle({ weight: 4 + 5 * weight });

  const { radius } = data.plans[level];
  if (radius) {
    const centre = shapes[0][0];
    const perPixel = map.distance(centre, map.unproject(map.project(centre).add([1, 0])));
    rim.setStyle({ weight: (2 * radius) / perPixel });
    zone.setStyle({ weight: Math.max(0, (2 * radius) / perPixel - 4) });
  }

  notes.clearLayers();
  const annotations = new Annotations(map, notes, colours, choose, data.isGround);
  if (popup?.isOpen()) annotations.keepClear(popup.getElement().children);
  annotations.avoid([...(crowd < 2000 ? inView : route.getLatLngs()), ...sightline.getLatLngs()]);
  annotations.marks(marks, solid);
  annotations.nodes(nodes.filter((node) => !marks.some((mark) => mark.label && mark.at.equals(node.at, 0))));
  annotations.streets(streets);
  annotations.arrows(oneWay);
}

function show(index) {
  level = index;
  const plan = data.plans[level];
  const around = plan.radius ? shapes.map((shape) => [shape[0], ...shape]) : [];
  [rim, zone].forEach((layer) => layer.setLatLngs(around));
  guarded.setLatLngs(joined(covered(plan.guarded)));
  reach.setLatLngs(joined(covered(plan.reach)));
  route.setLatLngs(lines(plan.route));
  sightline.setLatLngs(lines(plan.sightline));
  ground.clearLayers();
  for (const [, isArea, style, paths] of [...data.layers, ...plan.layers].sort((a, b) => a[0] - b[0])) {
    const options = { ...style, interactive: false, smoothFactor: 0.3, renderer: isArea ? onGround : overStreets };
    (isArea ? L.polygon : L.polyline)(lines(paths), options).addTo(ground);
  }
  const order = Object.keys(meanings);
  const valued = marksOf(data.valued).map((mark, index) => ({
    ...mark,
    symbol: ["lost", "saved", "eased"].find((fate) => has(plan[fate], index)) ?? "safe",
  }));
  marks = [...landmarks, ...valued, ...marksOf(plan.marks)].sort((a, b) => order.indexOf(a.symbol) - order.indexOf(b.symbol));
  map.closePopup();
  annotate();
}

show(level);
map.on("moveend", annotate);
map.on("popupclose", () => document.querySelectorAll("tr.chosen").forEach((row) => row.classList.remove("chosen")));
map.on("click", ({ latlng, layerPoint }) => {
  const isNear = ({ points }) =>
    points.slice(1).some((point, i) => {
      const ends = [points[i], point].map((end) => map.latLngToLayerPoint(end));
      return L.LineUtil.pointToSegmentDistance(layerPoint, ...ends) < 8;
    });
  const street = streets.filter((street) => map.getBounds().intersects(street.bounds)).find(isNear);
  if (street) tell(latlng, street.name, "");
});

byId("frame-plan").onclick = () => frame(data.plans[level].view);
byId("frame-all").onclick = () => frame(data.whole);
byId("print").onclick = () => window.print();
for (const row of document.querySelectorAll("tr[data-facility]")) {
  row.onclick = ({ target }) => {
    const mark = marks.find((mark) => mark.number === Number(row.dataset.facility));
    // Someone who drags over a row wants to copy it.
    const isCopying = !target.closest("button") && !getSelection().isCollapsed && row.contains(getSelection().anchorNode);
    if (!mark || isCopying) return;
    byId("map").scrollIntoView({ block: "nearest" });
    map.setView(mark.at, map.getZoom(), { animate: false });
    choose(mark);
  };
}

followSlider(data, (index) => {
  show(index);
  const { view } = data.plans[index];
  if (!map.getBounds().contains(bounds(view))) frame(view);
});

const background = byId("background");
if (background) {
  let tiles;
  // A browser may restore a ticked box, and the reader has not asked this time.
  background.checked = false;
  background.onchange = byId("tile-server").onchange = () => {
    tiles?.remove();
    byId("tile-trouble").hidden = true;
    if (!background.checked) return;
    const { value, defaultValue } = byId("tile-server");
    const attribution = value === defaultValue ? "© OpenStreetMap contributors" : "";
    // Leaflet throws on a placeholder that it does not know.
    const address = value.replace(/\{(?![xyzsr]\})/g, "%7B");
    tiles = L.tileLayer(address, { attribution, maxNativeZoom: 19, maxZoom: 21 }).addTo(map);
    tiles.on("tileerror", () => (byId("tile-trouble").hidden = false));
  };
}

let beforePrinting;
addEventListener("beforeprint", () => {
  beforePrinting = [map.getCenter(), map.getZoom()];
  const decision = bounds(data.plans[level].view);
  const isFramed = map.getBounds().contains(decision) && map.getBoundsZoom(decision) - map.getZoom() < 0.6;
  const view = isFramed ? decision : map.getBounds();
  map.closePopup();
  byId("map").classList.add("printing");
  map.invalidateSize().fitBounds(view, { padding: isFramed ? [28, 28] : [0, 0], animate: false });
});
addEventListener("afterprint", () => {
  byId("map").classList.remove("printing");
  map.invalidateSize().setView(...beforePrinting, { animate: false });
});
