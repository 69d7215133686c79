// Each track as a bar, thin where it is missing, with its events. Playing does not redraw it.

const EVENT_COLOURS = { LOST: '#ffc266', RECOVERED: '#7ee2a8' };

/** As wide as half the slider's knob, so that the knob stands over the playhead. */
const TIMELINE_MARGIN = 8;

/** In pixels. A crowd's lanes scroll; past the tallest canvas they get thinner. */
const LANE = 14;
const TALLEST_TIMELINE = 4000;

class Timeline {
  constructor(canvas, camera) {
    Object.assign(this, { canvas, camera });
    const ends = [];
    const gap = camera.last / 100;
    this.lanes = camera.tracks.map(({ boxes, events }) => {
      const free = ends.findIndex((end) => end + gap < camera.atOf[boxes[0]]);
      const lane = free < 0 ? ends.length : free;
      ends[lane] = Math.max(camera.atOf[boxes.at(-1)], events.at(-1)?.at ?? 0);
      return lane;
    });
    this.laneCount = ends.length;
    canvas.parentElement.style.height = `${Math.min(TALLEST_TIMELINE, LANE * ends.length + 8)}px`;
  }

  x(at) {
    return TIMELINE_MARGIN + (at / (this.camera.last || 1)) * (this.width - 2 * TIMELINE_MARGIN);
  }

  at(x) {
    return Math.round(((x - TIMELINE_MARGIN) / (this.width - 2 * TIMELINE_MARGIN)) * this.camera.last);
  }

  draw() {
    const { pen, width, height } = blank(this.canvas);
    const pitch = Math.min(22, (height - 8) / this.laneCount);
    this.width = width;
    this.camera.tracks.forEach((track, i) => {
      const y = 4 + (this.lanes[i] + 0.5) * pitch;
      this.drawBar(pen, track, y, pitch * 0.72);
      track.events.forEach((event) => this.drawEvent(pen, event, y, clamp(pitch * 0.3, 1, 4.5)));
    });
  }

  drawBar(pen, { boxes, events }, y, thickness) {
    const { camera } = this;
    const { atOf, idOf } = camera;
    const start = this.x(atOf[boxes[0]]);
    pen.fillStyle = camera.colour(boxes.at(-1));
    pen.globalAlpha = 0.5;
    pen.fillRect(start, y - 0.5, this.x(Math.max(atOf[boxes.at(-1)], events.at(-1)?.at ?? 0)) - start, 1);
    pen.globalAlpha = 1;
    let first = boxes[0];
    boxes.forEach((box, i) => {
      const next = boxes[i + 1];
      if (atOf[next] === atOf[box] + 1 && idOf[next] === idOf[box]) return;
      const left = this.x(atOf[first]);
      const length = Math.max(1, this.x(Math.min(camera.last, atOf[box] + 1)) - left);
      const id = camera.ids[idOf[box]];
      pen.fillStyle = camera.colour(box);
      pen.fillRect(left, y - thickness / 2, length, thickness);
      if (thickness >= 9 && pen.measureText(id).width + 18 < length) {
        pen.fillStyle = INK;
        pen.fillText(id, left + 9, y + 0.5);
      }
      first = next;
    });
  }

  drawEvent(pen, { at, type }, y, radius) {
    const x = this.x(at);
    const colour = EVENT_COLOURS[type] ?? '#e6eaf2';
    pen.beginPath();
    if (type === 'STARTED') {
      [[-1, -1], [1, 0], [-1, 1]].forEach(([dx, dy]) => pen.lineTo(x + dx * radius, y + dy * radius));
      pen.closePath();
    } else if (type === 'ENDED') {
      pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
    [pen.fillStyle, pen.strokeStyle] = type === 'LOST' ? [INK, colour] : [colour, INK];
    pen.lineWidth = radius / 3;
    pen.fill();
    pen.stroke();
  }
}
