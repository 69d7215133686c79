// What the parts of the page share.

const INK = '#0d1016';
const GRID = '#232a38';

const $ = (id) => document.getElementById(id);

/** Users' text only ever goes into the page through this. */
function element(tag, textContent = '', className = '') {
  return Object.assign(document.createElement(tag), { textContent, className });
}

function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Steps round the hues by the golden ratio, so that neighbouring ids differ. Ids are text. */
function colourOf(id) {
  const turn = BigInt.asUintN(64, BigInt(id) * 0x9e3779b97f4a7c15n);
  return `hsl(${(turn * 360n) >> 64n} 85% ${65 + 6 * Number(BigInt.asUintN(64, BigInt(id)) % 3n)}%)`;
}

function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** Clears a canvas, and gives a pen that works in CSS pixels. */
function blank(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
  }
  const pen = canvas.getContext('2d');
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.font = '600 11px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  return { pen, width, height };
}

function union(area, other = area) {
  const [left, top] = [Math.min(area.left, other.left), Math.min(area.top, other.top)];
  const width = Math.max(area.left + area.width, other.left + other.width) - left;
  return { left, top, width, height: Math.max(area.top + area.height, other.top + other.height) - top };
}

/** Centres an area in a canvas, as large as it fits. */
function fit(area, width, height) {
  const scale = Math.min(width / area.width, height / area.height);
  const far = 4 * (width + height); // A canvas is slow to dash a line of a billion pixels.
  const [across, down] = [width / scale, height / scale];
  const [left, top] = [area.left + (area.width - across) / 2, area.top + (area.height - down) / 2];
  return {
    scale,
    whole: { left, top, width: across, height: down },
    x: (x) => clamp((x - left) * scale, -far, far),
    y: (y) => clamp((y - top) * scale, -far, far),
  };
}

/** The least and the greatest of the values, but for the wildest hundredth at each end. */
function bulk(values) {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const wild = Math.floor(sorted.length / 100);
  return sorted.length ? [sorted[wild], sorted[sorted.length - 1 - wild]] : [0, 1];
}

function strokeThrough(pen, points) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
}

function disc(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawGrid(pen, view, area, step) {
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  pen.strokeStyle = GRID;
  pen.lineWidth = 1;
  for (let i = 0; i < area.width / step; i++) {
    const x = view.x((Math.ceil(area.left / step) + i) * step);
    if (x < view.x(right)) strokeThrough(pen, [[x, view.y(area.top)], [x, view.y(bottom)]]);
  }
  for (let i = 0; i < area.height / step; i++) {
    const y = view.y((Math.ceil(area.top / step) + i) * step);
    if (y < view.y(bottom)) strokeThrough(pen, [[view.x(area.left), y], [view.x(right), y]]);
  }
}
