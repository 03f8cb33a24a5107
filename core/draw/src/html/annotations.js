// Symbols, numbers, names and arrows. They are laid out afresh for each view, so that none covers
// another. Users' text goes in through textContent only.

const CELL = 2;
const MOST_SYMBOLS = 400;
const MOST_NAMES = 70;
const ASIDE = 17;
const ARROW_SPACING = 46;

/** The parts of the view that are taken. */
class Room {
  constructor(size) {
    this.size = size;
    this.taken = new Set();
    this.inked = new Set();
  }

  cells(boxes) {
    const cells = [];
    for (const [{ x, y }, wide, tall] of boxes) {
      for (let i = Math.floor((x - wide / 2) / CELL); i * CELL < x + wide / 2; i++) {
        for (let j = Math.floor((y - tall / 2) / CELL); j * CELL < y + tall / 2; j++) cells.push(i * 4096 + j);
      }
    }
    return cells;
  }

  holds({ x, y }, wide = 0, tall = 0) {
    return x >= wide / 2 && y >= tall / 2 && x + wide / 2 <= this.size.x && y + tall / 2 <= this.size.y;
  }

  take(boxes) {
    for (const cell of this.cells(boxes)) this.taken.add(cell);
  }

  /** Notes a line, which a label covers only if it must. */
  avoid(points) {
    for (let i = 1; i < points.length; i++) {
      const piece = L.LineUtil.clipSegment(points[i - 1], points[i], L.bounds([0, 0], this.size)) || [];
      for (let passed = 0; passed < lengthOf(piece); passed += CELL) this.inked.add(this.cells([[along(piece, passed), 1, 1]])[0]);
    }
  }

  /** Takes a box at the centre that covers the least ink, and returns that centre. */
  claimFreest(centres, wide, tall) {
    const ink = (centre) => this.cells([[centre, wide, tall]]).filter((cell) => this.inked.has(cell)).length;
    const ranked = centres.map((centre) => [ink(centre), centre]).sort((a, b) => a[0] - b[0]);
    return ranked.find(([, centre]) => this.claim([[centre, wide, tall]]))?.[1];
  }

  /** Takes the boxes, each a centre, a width and a height, if all are free and in view. */
  claim(boxes) {
    const isFree = boxes.every((box) => this.holds(...box)) && !this.cells(boxes).some((cell) => this.taken.has(cell));
    if (isFree) this.take(boxes);
    return isFree;
  }
}

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, isStrong) {
  ruler.font = `${isStrong ? "bold 13px" : "11px"} Helvetica, Arial, sans-serif`;
  return ruler.measureText(text).width + 4;
}

/** The point at a distance along a line of points on the screen. */
function along(points, distance) {
  for (let i = 1; i < points.length; i++) {
    const step = points[i].distanceTo(points[i - 1]);
    if (step > 0 && distance <= step) return points[i - 1].add(points[i].subtract(points[i - 1]).multiplyBy(distance / step));
    distance -= step;
  }
  return points[points.length - 1];
}

function lengthOf(points) {
  return points.reduce((sum, point, i) => sum + (i ? point.distanceTo(points[i - 1]) : 0), 0);
}

class Annotations {
  /** `choose` is called with a mark that the reader clicks. On open ground, a number stands beside its line. */
  constructor(map, layer, colours, choose, isGround) {
    Object.assign(this, { map, layer, colours, choose, isGround });
    this.room = new Room(map.getSize());
    this.bounds = map.getBounds();
    this.corner = map.getPixelBounds().min;
    this.keepClear(map.getContainer().querySelectorAll(".leaflet-control"));
  }

  /** Leaves free what these parts of the page cover. */
  keepClear(parts) {
    const frame = this.map.getContainer().getBoundingClientRect();
    for (const part of parts) {
      const { x, y, width, height } = part.getBoundingClientRect();
      this.room.take([[L.point(x - frame.x + width / 2, y - frame.y + height / 2), width, height]]);
    }
  }

  onScreen(place) {
    return this.map.project(place).subtract(this.corner);
  }

  onGround(point) {
    return this.map.unproject(point.add(this.corner));
  }

  pin(point, content, mark) {
    const icon = L.divIcon({ html: content, className: "pin", iconSize: [0, 0] });
    const zIndexOffset = mark?.number ? 2000 : mark ? 1000 : 0;
    const marker = L.marker(this.onGround(point), { icon, interactive: !!mark, keyboard: false, zIndexOffset });
    if (mark) marker.on("click", () => this.choose(mark));
    marker.addTo(this.layer);
  }

  stroke(lines, color, weight) {
    const onGround = lines.map((line) => line.map((point) => this.onGround(point)));
    L.polyline(onGround, { color, weight, smoothFactor: 0, interactive: false }).addTo(this.layer);
  }

  avoid(lines) {
    for (const line of lines) this.room.avoid(line.map((place) => this.onScreen(place)));
  }

  /**
   * Draws the marks that are in view, then their numbers, then their labels. Of `solid` symbols at one
   * place, the first stays and the others line up beside it.
   */
  marks(all, solid) {
    const marks = all.filter((mark) => this.bounds.contains(mark.at)).map((mark) => [mark, this.onScreen(mark.at)]);
    const symbols = marks.filter(([mark]) => !mark.number);
    const [counts, stacked] = [{}, {}];
    for (const [mark, point] of symbols) {
      counts[mark.symbol] = (counts[mark.symbol] ?? 0) + 1;
      const place = `${mark.at.lat} ${mark.at.lng}`;
      if (solid.has(mark.symbol)) point.x += ASIDE * (stacked[place] = (stacked[place] ?? -1) + 1);
    }
    for (const [mark, point] of symbols) {
      const count = counts[mark.symbol];
      if (count > MOST_SYMBOLS) continue;
      // Where a facility stops the attacker, the ring goes around its number.
      const isAround = !this.isGround && mark.symbol === "stopped" && marks.some(([other, site]) => other.number && site.distanceTo(point) < 3);
      const size = isAround ? 42 : count > 150 ? 12 : count > 20 ? 18 : 28;
      const symbol = document.getElementById(`symbol-${mark.symbol}`).content.firstElementChild.cloneNode(true);
      symbol.style.width = symbol.style.height = `${size}px`;
      symbol.dataset.symbol = mark.symbol;
      this.pin(point, symbol, mark);
      if (!isAround) this.room.take([[point, 0.7 * size, 0.7 * size]]);
    }
    for (const symbol of Object.keys(counts).filter((symbol) => counts[symbol] > MOST_SYMBOLS)) {
      this.dots(symbols.filter(([mark]) => mark.symbol === symbol).map(([, point]) => point), symbol, 4);
    }
    this.numbers(marks.filter(([mark]) => mark.number));
    for (const [mark, point] of marks.filter(([mark]) => mark.label && !(this.isGround && mark.number)).slice(0, MOST_NAMES)) {
      this.label(mark.label, point, this.colours[mark.symbol]);
    }
  }

  dots(points, symbol, size) {
    this.stroke(points.map((point) => [point, point.add([1, 0])]), this.colours[symbol], size);
  }

  /** A number stands on its site if it can, and else beside it at the end of a line. */
  numbers(facilities) {
    const badge = (mark, points) => {
      const text = this.isGround && mark.label ? `${mark.number}: ${mark.label}` : String(mark.number);
      const point = this.room.claimFreest(points, Math.max(20, 10 + 7 * text.length), 20);
      if (point) this.pin(point, element("span", "badge", text), mark);
      return point;
    };
    const isAlone = (point) => !this.isGround && facilities.every(([, other]) => other === point || other.distanceTo(point) > 16);
    const crowded = facilities.filter(([mark, point]) => !(isAlone(point) && badge(mark, [point])));
    this.room.take(crowded.map(([, point]) => [point, 6, 6]));
    const middle = crowded.reduce((sum, [, point]) => sum.add(point), L.point(0, 0)).divideBy(crowded.length || 1);
    const leaders = [];
    for (const [mark, point] of crowded.slice(0, MOST_SYMBOLS)) {
      const outwards = Math.atan2(point.y - middle.y, point.x - middle.x);
      const turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((turn) => outwards + (turn * Math.PI) / 6);
      for (const reach of [28, 42, 56, 70]) {
        const aside = badge(mark, turns.map((turn) => point.add([reach * Math.cos(turn), reach * Math.sin(turn)])));
        if (aside) {
          leaders.push([point, aside]);
          break;
        }
      }
    }
    this.stroke(leaders, this.colours.facility, 1.2);
    this.dots(crowded.map(([, point]) => point), "facility", this.isGround ? 4 : 7);
  }

  /** Writes beside a point. A label with a colour is a strong one. */
  label(name, point, colour) {
    const text = [...name].length > 32 ? `${[...name].slice(0, 32).join("")}…` : name;
    const [wide, tall, gap] = [textWidth(text, colour), colour ? 15 : 12, colour ? 17 : 7];
    const sides = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [1, 1], [-1, -1], [-1, 1]];
    const beside = ([across, down]) => point.add([across * ((down ? gap / 2 : gap) + wide / 2), down * (gap + tall / 2)]);
    const centre = this.room.claimFreest(sides.map(beside), wide, tall);
    if (!centre) return;
    const label = element("span", colour ? "name strong" : "name", text);
    label.style.color = colour ?? "";
    this.pin(centre, label);
  }

  /** Names the nodes, once few enough are in view. */
  nodes(all) {
    const nodes = all.filter((node) => this.bounds.contains(node.at));
    if (nodes.length > MOST_NAMES) return;
    const points = nodes.map((node) => this.onScreen(node.at));
    this.dots(points, "arrow", 4);
    this.room.take(points.map((point) => [point, 4, 4]));
    for (const node of nodes) this.label(node.label, this.onScreen(node.at));
  }

  /** Writes each street's name once along a straight part of it, the longest streets first. */
  streets(all) {
    const streets = all.filter((street) => this.bounds.intersects(street.bounds));
    const span = ({ bounds }) => this.onScreen(bounds.getNorthWest()).distanceTo(this.onScreen(bounds.getSouthEast()));
    const named = new Set();
    for (const [, street] of streets.map((street) => [span(street), street]).sort((a, b) => b[0] - a[0]).slice(0, 300)) {
      if (named.size < MOST_NAMES && !named.has(street.name) && this.street(street)) named.add(street.name);
    }
  }

  street({ name, points }) {
    const view = L.bounds([0, 0], this.room.size);
    const all = points.map((place) => this.onScreen(place));
    const inView = all.slice(1).flatMap((point, i) => L.LineUtil.clipSegment(all[i], point, view) || []);
    const [wide, length] = [textWidth(name), lengthOf(inView)];
    for (const share of length < wide ? [] : [0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95]) {
      const [from, middle, to] = [0, 0.5, 1].map((part) => along(inView, share * (length - wide) + part * wide));
      const centre = from.add(to).divideBy(2);
      const isOnStreet = all.slice(1).some((point, i) => L.LineUtil.pointToSegmentDistance(centre, all[i], point) < 3);
      if (from.distanceTo(to) < 0.97 * wide || centre.distanceTo(middle) > 3 || !isOnStreet) continue;
      const angle = Math.atan((to.y - from.y) / (to.x - from.x));
      const lift = L.point(Math.sin(angle), -Math.cos(angle)).multiplyBy(8);
      const boxes = [];
      for (let passed = 0; passed < wide + 6; passed += 6) boxes.push([along([from, to], passed).add(lift), 12, 12]);
      if (!this.room.claim(boxes)) continue;
      const label = element("span", "name", name);
      label.style.transform = `translate(-50%, -50%) rotate(${angle}rad)`;
      this.pin(centre.add(lift), label);
      return true;
    }
    return false;
  }

  /** Puts an arrow on the one-way lines that have room for one. Each line runs the way of its traffic. */
  arrows(lines) {
    const [arrows, squares] = [[], new Set()];
    for (const line of lines.filter((line) => this.bounds.contains(line[line.length >> 1]) || this.bounds.contains(line[0]))) {
      const points = line.map((place) => this.onScreen(place));
      const length = lengthOf(points);
      if (length < 16) continue;
      const [tail, tip] = [-2.5, 2.5].map((offset) => along(points, length / 2 + offset));
      const square = tip.divideBy(ARROW_SPACING).floor().toString();
      if (squares.has(square) || !this.room.claim([[tip, 6, 6]])) continue;
      squares.add(square);
      const wing = L.point(tip.y - tail.y, tail.x - tip.x).multiplyBy(0.75);
      arrows.push([tail.add(wing), tip, tail.subtract(wing)]);
    }
    this.stroke(arrows, this.colours.arrow, 1.3);
  }
}
