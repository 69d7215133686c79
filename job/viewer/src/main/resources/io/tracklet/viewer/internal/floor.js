// A site from above: whom its cameras see at one moment. The y axis points up.

/** A camera whose last frame is older than this, in milliseconds, sees nobody. */
const STALE = 1000;

class FloorMap {
  /** It covers all that the map before it did, if there was one, so that a live one stays put. */
  constructor(canvas, cameras, before) {
    Object.assign(this, { canvas, cameras });
    const corners = cameras[0].places.filter(({ site }) => site).flatMap(({ points }) => points ?? []);
    const reach = (axis) => {
      const seen = bulk(cameras.flatMap(({ spots }) => Array.from(spots.filter((_, i) => i % 2 === axis))));
      const all = [...seen, ...corners.map((corner) => corner[axis])];
      return [Math.min(...all), Math.max(...all)];
    };
    const [[left, right], [bottom, top]] = [reach(0), reach(1)];
    this.area = union({ left: left - 1, top: -top - 1, width: right - left + 2, height: top - bottom + 2 }, before?.area);
    this.step = 10 ** Math.ceil(Math.log10(Math.max(this.area.width, this.area.height, 40) / 40));
  }

  draw(chosen, at) {
    const time = chosen.times[at];
    const { pen, width, height } = blank(this.canvas);
    const view = fit(this.area, width, height);
    drawGrid(pen, view, view.whole, this.step);
    for (const place of chosen.places.filter(({ site, points }) => site && points)) {
      drawShape(pen, place, ([x, y]) => [view.x(x), view.y(-y)], `${place.name} · ${countWords(place, at)}`);
    }
    for (const [id, { camera, box }] of this.sightings(chosen, time)) {
      const trail = camera
        .trail(box)
        .map((b) => [view.x(camera.spots[2 * b]), view.y(-camera.spots[2 * b + 1])])
        .filter(([x]) => Number.isFinite(x));
      const [x, y] = trail[0];
      pen.fillStyle = pen.strokeStyle = camera.colour(box);
      Object.assign(pen, { globalAlpha: 0.5, lineWidth: 1.5, lineJoin: 'bevel' });
      strokeThrough(pen, trail);
      pen.globalAlpha = 1;
      disc(pen, x, y, 5);
      pen.fillText(id, x + 8, y - 6);
      if (camera !== chosen) {
        pen.fillStyle = INK;
        disc(pen, x, y, 3);
      }
    }
  }

  /** One box for each global id; the chosen camera's where it has one. */
  sightings(chosen, time) {
    const seen = new Map();
    for (const camera of this.cameras) {
      const at = camera.atTime(time);
      if (at < 0 || time - camera.times[at] > STALE) continue;
      for (const box of camera.boxesAt(at).filter((b) => Number.isFinite(camera.spots[2 * b]))) {
        const id = camera.ids[camera.idOf[box]];
        if (camera === chosen || !seen.has(id)) seen.set(id, { camera, box });
      }
    }
    return seen;
  }
}
