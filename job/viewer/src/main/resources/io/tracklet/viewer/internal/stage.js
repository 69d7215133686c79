// The camera's picture, with its boxes and trails.

/** In the order of TrackedBox.Kind. */
const KINDS = [
  { line: 2, dash: [], fill: 0, alpha: 1 },
  { line: 2, dash: [7, 4], fill: 0, alpha: 1 },
  { line: 1, dash: [], fill: 0.35, alpha: 1 },
];
const LOST = { line: 1.5, dash: [2, 4], fill: 0, alpha: 0.6 };
const LOOSE = '#97a1b5';
const CROWD = 40;

/** While drawing, so many boxes show where the tracks have gone. */
const MOST_TRACED = 20000;

class Stage {
  constructor(canvas, camera, sketch) {
    Object.assign(this, { canvas, camera, sketch, loading: false });
    this.measure();
  }

  /** Finds the area to show. Where the picture's size is not known, the area only grows. */
  measure() {
    const [left, right] = this.reach(0);
    const [top, bottom] = this.reach(1);
    const before = this.sized === false ? this.area : undefined;
    this.unit = !before && left > -1 && top > -1 && right <= 2 && bottom <= 2;
    const size = this.sketch.size ?? this.camera.size ?? (this.unit ? { width: 1600, height: 900 } : null);
    // Without a box, a still's pixels are the likelier unit.
    this.unit &&= this.camera.boxes.length + this.camera.loose.length > 0;
    this.stretch = this.unit ? [size.width, size.height] : [1, 1];
    this.sized = Boolean(size);
    this.area = size
      ? { left: 0, top: 0, ...size }
      : union({ left, top, width: right - left || 1, height: bottom - top || 1 }, before);
  }

  /** Where most boxes and all places lie along an axis, with a margin. */
  reach(axis) {
    const { boxes, loose } = this.camera;
    const edges = (share) => [[boxes, 4], [loose, 5]].flatMap(([all, size]) =>
      Array.from({ length: all.length / size }, (_, b) => all[size * b + axis] + share * all[size * b + axis + 2]));
    const corners = this.sketch.shapes.flatMap(({ points }) => points.map((point) => point[axis]));
    const [low, high] = [Math.min(bulk(edges(0))[0], ...corners), Math.max(bulk(edges(1))[1], ...corners)];
    return [low - 0.04 * (high - low), high + 0.04 * (high - low)];
  }

  /** From the boxes' coordinates to the canvas. */
  project([x, y]) {
    return [this.view.x(x * this.stretch[0]), this.view.y(y * this.stretch[1])];
  }

  project4([left, top, width, height]) {
    const [[x, y], [right, bottom]] = [this.project([left, top]), this.project([left + width, top + height])];
    return [x, y, right - x, bottom - y];
  }

  /** And back, to whole pixels unless the boxes are in shares of the picture. */
  unproject([x, y]) {
    const { scale, whole } = this.view;
    return [whole.left + x / scale, whole.top + y / scale]
      .map((value, axis) => Number((value / this.stretch[axis]).toFixed(this.unit ? 4 : 0)));
  }

  /** Returns how many boxes lie outside the picture. */
  draw(at, traced) {
    const { camera, area } = this;
    const { pen, width, height } = blank(this.canvas);
    Object.assign(this, { at, pen });
    this.view = fit(area, width, height);
    this.drawBackdrop(pen);
    if (traced) this.drawAllTrails(pen);
    camera.looseAt(at).forEach((detection) => this.drawLoose(pen, detection));
    const boxes = camera.boxesAt(at);
    const crowded = boxes.length > CROWD;
    camera.lostAt(at).forEach((box) => this.drawBox(pen, box, LOST));
    boxes.forEach((box) => this.drawTrail(pen, camera.trail(box), 0.6));
    boxes.forEach((box) => this.drawBox(pen, box, KINDS[camera.kindOf[box]]));
    let outside = 0;
    for (const box of boxes) {
      const [x, y, w, h] = this.rectangle(box);
      pen.fillStyle = camera.colour(box);
      if (x > width || y > height || x + w < 0 || y + h < 0) {
        disc(pen, clamp(x, 0, width), clamp(y, 0, height), 6);
        outside++;
      } else {
        const text = crowded ? camera.ids[camera.idOf[box]] : camera.caption(box);
        this.drawTag(pen, text, Math.max(0, x - 1), Math.max(0, y - 15));
      }
    }
    return outside;
  }

  drawBackdrop(pen) {
    const { view } = this;
    const area = this.sized ? this.area : view.whole;
    const place = [view.x(area.left), view.y(area.top), area.width * view.scale, area.height * view.scale];
    const picture = this.camera.pictureAt(this.at);
    if (picture) this.load(picture);
    const image = this.sketch.still ?? (picture && this.shown);
    if (image) {
      pen.drawImage(image, ...place);
    } else {
      pen.fillStyle = '#171c27';
      pen.fillRect(...place);
      drawGrid(pen, view, area, Math.max(area.width, area.height) / 16);
    }
  }

  /** One picture at a time. The one before stays until it is ready, so nothing flickers. */
  load(picture) {
    if (this.loading || picture === this.picture) return;
    const image = new Image();
    Object.assign(this, { picture, loading: true });
    image.onload = () => {
      Object.assign(this, { shown: image, loading: false });
      this.canvas.dispatchEvent(new Event('picture'));
    };
    image.src = `data:image/jpeg;base64,${picture.jpeg}`;
  }

  rectangle(box) {
    return this.project4(this.camera.boxes.subarray(4 * box, 4 * box + 4));
  }

  drawAllTrails(pen) {
    const stride = Math.ceil(this.camera.trackOf.length / MOST_TRACED);
    for (const { boxes } of this.camera.tracks) this.drawTrail(pen, boxes.filter((_, i) => i % stride === 0), 0.35);
  }

  drawTrail(pen, boxes, alpha) {
    if (!boxes.length) return;
    const feet = boxes.map((box) => this.rectangle(box)).map(([x, y, w, h]) => [x + w / 2, y + h]);
    Object.assign(pen, { strokeStyle: this.camera.colour(boxes[0]), lineWidth: 2, lineJoin: 'bevel', globalAlpha: alpha });
    strokeThrough(pen, feet);
    pen.globalAlpha = 1;
  }

  drawLoose(pen, detection) {
    const [x, y, w, h] = this.project4(detection);
    Object.assign(pen, { strokeStyle: LOOSE, fillStyle: LOOSE, lineWidth: 1 });
    pen.strokeRect(Math.round(x) + 0.5, Math.round(y) + 0.5, Math.round(w), Math.round(h));
    pen.fillText(detection[4].toFixed(2), x + 3, y + 9);
  }

  drawBox(pen, box, look) {
    const rectangle = this.rectangle(box);
    pen.strokeStyle = pen.fillStyle = this.camera.colour(box);
    if (look.fill) {
      pen.globalAlpha = look.fill;
      pen.fillRect(...rectangle);
    }
    Object.assign(pen, { globalAlpha: look.alpha, lineWidth: look.line });
    pen.setLineDash(look.dash);
    pen.strokeRect(...rectangle);
    pen.setLineDash([]);
    pen.globalAlpha = 1;
  }

  drawTag(pen, text, x, y) {
    const short = text.length > 32 ? `${text.slice(0, 31)}…` : text;
    pen.fillRect(x, y, pen.measureText(short).width + 8, 15);
    pen.fillStyle = INK;
    pen.fillText(short, x + 4, y + 8);
  }
}
