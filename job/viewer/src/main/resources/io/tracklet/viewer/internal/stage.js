// The camera's picture, with its boxes and trails.

/** In the order of TrackedBox.Kind. */
const KINDS = [
  { line: 2, dash: [], fill: 0, alpha: 1 },
  { line: 2, dash: [7, 4], fill: 0, alpha: 1 },
  { line: 1, dash: [], fill: 0.35, alpha: 1 },
];
const LOST = { line: 1.5, dash: [2, 4], fill: 0, alpha: 0.6 };
const CROWD = 40;

class Stage {
  constructor(canvas, camera) {
    Object.assign(this, { canvas, camera, loading: false });
    const [left, right] = this.reach(0);
    const [top, bottom] = this.reach(1);
    const unit = left > -1 && top > -1 && right <= 2 && bottom <= 2;
    const size = camera.size ?? (unit ? { width: 1600, height: 900 } : null);
    this.stretch = unit ? [size.width, size.height] : [1, 1];
    this.sized = Boolean(size);
    this.area = size
      ? { left: 0, top: 0, ...size }
      : { left, top, width: right - left || 1, height: bottom - top || 1 };
  }

  /** Where most boxes lie along an axis, with a margin. */
  reach(axis) {
    const { boxes, trackOf } = this.camera;
    const edges = (share) => Array.from(trackOf, (_, b) => boxes[4 * b + axis] + share * boxes[4 * b + axis + 2]);
    const [low, high] = [bulk(edges(0))[0], bulk(edges(1))[1]];
    return [low - 0.04 * (high - low), high + 0.04 * (high - low)];
  }

  /** Returns how many boxes lie outside the picture. */
  draw(at) {
    const { camera, area } = this;
    const { pen, width, height } = blank(this.canvas);
    this.at = at;
    this.view = fit(area, width, height);
    this.drawBackdrop(pen);
    const boxes = camera.boxesAt(at);
    const crowded = boxes.length > CROWD;
    camera.lostAt(at).forEach((box) => this.drawBox(pen, box, LOST));
    boxes.forEach((box) => this.drawTrail(pen, box));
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
    if (picture && this.shown) {
      pen.drawImage(this.shown, ...place);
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
    const [left, top, width, height] = this.camera.boxes.subarray(4 * box, 4 * box + 4);
    const { view, stretch: [across, down] } = this;
    const [x, y] = [view.x(left * across), view.y(top * down)];
    return [x, y, view.x((left + width) * across) - x, view.y((top + height) * down) - y];
  }

  drawTrail(pen, box) {
    const feet = this.camera.trail(box).map((b) => this.rectangle(b)).map(([x, y, w, h]) => [x + w / 2, y + h]);
    Object.assign(pen, { strokeStyle: this.camera.colour(box), lineWidth: 2, lineJoin: 'bevel', globalAlpha: 0.6 });
    strokeThrough(pen, feet);
    pen.globalAlpha = 1;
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
