// Lines and zones: their shapes on a canvas, and their counts beside it.

const PLACE = '#ffd75e';
const SVG = 'http://www.w3.org/2000/svg';

/** A place's counts as they stood in a frame. Its totals are those after the last. */
function countsAt({ ins, outs, ...totals }, at) {
  const later = (frames) => frames.length - countUpTo(at, frames.length, (i) => frames[i]);
  const inside = Math.max(0, totals.inside - later(ins) + later(outs));
  return { in: totals.in - later(ins), out: totals.out - later(outs), inside };
}

function countWords(place, at) {
  const counts = countsAt(place, at);
  return place.zone ? `${counts.inside} inside` : `${counts.in} in · ${counts.out} out`;
}

/** `project` takes a point of the shape to the canvas. */
function drawShape(pen, { points, zone }, project, caption) {
  const corners = points.map(project);
  pen.save();
  Object.assign(pen, { strokeStyle: PLACE, fillStyle: PLACE, lineWidth: 2.5, lineJoin: 'round' });
  strokeThrough(pen, zone ? [...corners, corners[0]] : corners);
  if (zone) {
    pen.globalAlpha = 0.1;
    pen.fill();
    pen.globalAlpha = 1;
  } else if (points.length > 1) {
    drawWayIn(pen, points, project);
  }
  const [x, y] = corners.reduce((top, corner) => (corner[1] < top[1] ? corner : top));
  const width = pen.measureText(caption).width + 12;
  const left = clamp(x - (zone ? 0 : width / 2), 0, pen.canvas.clientWidth - width);
  const top = Math.max(2, y - 26);
  pen.beginPath();
  pen.roundRect(left, top, width, 20, 4);
  pen.fill();
  pen.fillStyle = INK;
  pen.fillText(caption, left + 6, top + 10.5);
  pen.restore();
}

/** For a line from left to right, IN is where y grows. On the floor map that is upwards. */
function drawWayIn(pen, points, project) {
  const middle = (points.length - 1) >> 1;
  const [[x1, y1], [x2, y2]] = points.slice(middle);
  const [from, to, inside] = [[x1, y1], [x2, y2], [x1 - (y2 - y1), y1 + (x2 - x1)]].map(project);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const side = Math.sign(dx * (inside[1] - from[1]) - dy * (inside[0] - from[0])) / Math.hypot(dx, dy);
  const spot = (along, across) => [
    from[0] + 0.4 * dx + side * (along * dx - across * dy),
    from[1] + 0.4 * dy + side * (along * dy + across * dx),
  ];
  strokeThrough(pen, [spot(0, 0), spot(0, 26)]);
  strokeThrough(pen, [spot(-6, 19), spot(0, 26), spot(6, 19)]);
  const [x, y] = spot(0, 39);
  pen.fillText('IN', x - 6, y);
}

function clock(millis, withSeconds = true) {
  // Files without times start at 0, which is no date.
  const timeZone = millis < 1e11 ? 'UTC' : undefined;
  return new Date(millis).toLocaleTimeString('en-GB', { timeZone, timeStyle: withSeconds ? 'medium' : 'short' });
}

/** Bars of those who came above the axis, and of those who went below it. */
function chart({ bars, start, width }) {
  const svg = document.createElementNS(SVG, 'svg');
  const count = Math.max(20, bars.length / 2);
  const most = Math.max(1, ...bars);
  svg.setAttribute('viewBox', `0 -1 ${count} 2`);
  svg.setAttribute('preserveAspectRatio', 'none');
  ['in', 'out'].forEach((way, odd) => {
    const path = svg.appendChild(document.createElementNS(SVG, 'path'));
    const heights = bars.filter((_, i) => i % 2 === odd).map((n) => ((odd ? n : -n) / most) * 0.92 + (odd ? 0.03 : -0.03));
    path.setAttribute('class', way);
    path.setAttribute('d', heights.map((height, i) => `M${i + 0.1} 0h.8v${height}h-.8z`).join(''));
  });
  const each = width < 60000 ? `${width / 1000} s` : `${width / 60000} min`;
  return [svg, element('small', `From ${clock(start, width < 60000)}, ${each} a bar, peak ${Math.max(...bars)}`)];
}

class CountList {
  constructor({ places }) {
    this.places = places;
    this.numbers = places.map(() => element('span', '', 'numbers'));
    $('places').hidden = !places.length;
    $('unshaped').hidden = places.every(({ points }) => points);
    $('counts').replaceChildren(...places.map((place, i) => {
      const [row, title] = [element('li'), element('div', '', 'row')];
      title.append(element('bdi', place.name), element('small', place.site ? 'of the site' : ''), this.numbers[i]);
      row.append(title, ...(place.bars ? chart(place) : []));
      row.title = place.bars ? `Counted since ${clock(place.since)}` : '';
      return row;
    }));
  }

  draw(at) {
    this.places.forEach((place, i) => {
      const counts = countsAt(place, at);
      const parts = [element('b', `${counts.in} in`, 'in'), ' ', element('b', `${counts.out} out`, 'out')];
      this.numbers[i].replaceChildren(...parts, ...(place.zone ? [' ', element('b', `${counts.inside} inside`)] : []));
    });
  }
}
