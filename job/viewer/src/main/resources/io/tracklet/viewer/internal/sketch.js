// What a user has drawn for one camera, and the settings that say the same.

const MOST_SHAPES = 100;
const MOST_CORNERS = 100;

/** In YAML's double quotes, which JSON's are but for the characters that cannot be seen. */
function quoted(text) {
  return JSON.stringify(text).replace(/[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function crossesItself({ points, zone }) {
  const ring = zone ? [...points, points[0]] : points;
  const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const parts = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0;
  const edges = ring.slice(1).map((end, i) => [ring[i], end]);
  return edges.some((one) => edges.some((other) => parts(...one, ...other) && parts(...other, ...one)));
}

class Sketch {
  /** It starts from the camera's own places. A shape is `counted` until it is changed. */
  constructor({ name, places, lens }) {
    Object.assign(this, { camera: name, lens, marks: [] });
    this.shapes = places
      .filter(({ points, site }) => points && !site)
      .map(({ name: own, zone, points }) => ({ name: own, zone, points: structuredClone(points), counted: true }));
    this.had = new Set(this.shapes.map(({ zone }) => zone));
  }

  add(zone) {
    let number = 1;
    const name = () => `${zone ? 'zone' : 'line'} ${number}`;
    while (this.shapes.some((shape) => shape.name === name())) number++;
    this.shapes.push({ name: name(), zone, points: [] });
    return this.shapes.at(-1);
  }

  static isWhole({ zone, points }) {
    return points.length >= (zone ? 3 : 2);
  }

  /** What the job would refuse in a shape, if anything. */
  fault(shape) {
    if (!shape.name.trim()) return 'It needs a name.';
    if (this.shapes.some((other) => other !== shape && other.name.trim() === shape.name.trim())) return 'Another place has this name.';
    return Sketch.isWhole(shape) && crossesItself(shape) ? 'It crosses itself.' : '';
  }

  knownMarks() {
    return this.marks.filter(({ metres }) => metres.every(Number.isFinite));
  }

  floor() {
    const marks = this.knownMarks();
    return marks.length < 4 ? null : fitFloor(marks.map(({ points }) => points[0]), marks.map(({ metres }) => metres));
  }

  /** The lines under the camera's name. */
  yaml() {
    const list = (key, zone) => {
      const entries = this.shapes
        .filter((shape) => shape.zone === zone && Sketch.isWhole(shape))
        .map(({ name, points }) => `  - ${quoted(`${name.trim()} (${points.map((point) => point.join(' ')).join(', ')})`)}`);
      return entries.length ? [`${key}:`, ...entries] : this.had.has(zone) ? [`${key}: none`] : [];
    };
    const floor = this.floor();
    const rows = floor ? [0, 3, 6].map((row) => floor.matrix.slice(row, row + 3).join(', ')) : [];
    return [...list('lines', false), ...list('zones', true), ...(floor ? [`floor: [${rows.join(', ')}]`] : [])];
  }

  static yamlOf(sketches) {
    const cameras = sketches
      .filter((sketch) => sketch.yaml().length)
      .flatMap((sketch) => [`    ${quoted(sketch.camera)}:`, ...sketch.yaml().map((line) => `      ${line}`)]);
    return cameras.length ? ['tracklet:', '  cameras:', ...cameras, ''].join('\n') : '';
  }
}
