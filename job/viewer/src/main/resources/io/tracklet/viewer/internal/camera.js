// One camera's columns, as CameraData.java writes them, indexed so that the cost of a frame
// does not depend on how many there are. "At" is a frame's place in the list, from 0.

const TRAIL_FRAMES = 45;
const LOST_FRAMES = 150;

function unpack(Type, base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

/** How many of the first `length` values, which ascend, are at most the limit. */
function countUpTo(limit, length, valueAt) {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Camera {
  constructor(data) {
    Object.assign(this, { pictures: [] }, data);
    this.times = unpack(Float64Array, data.times);
    this.starts = unpack(Int32Array, data.starts);
    this.boxes = unpack(Float32Array, data.boxes);
    this.spots = unpack(Float32Array, data.spots);
    this.loose = unpack(Float32Array, data.loose);
    this.looseStarts = unpack(Int32Array, data.looseStarts);
    this.trackOf = unpack(Int32Array, data.trackOf);
    this.idOf = unpack(Int32Array, data.idOf);
    this.kindOf = unpack(Uint8Array, data.kindOf);
    this.colours = data.ids.map(colourOf);
    this.last = data.frames.length - 1;
    this.linkBoxes();
    this.indexLosses();
  }

  /** Gives each box its frame and its track's box before it, and each track its boxes. */
  linkBoxes() {
    this.atOf = new Int32Array(this.trackOf.length);
    this.previous = new Int32Array(this.trackOf.length);
    this.tracks.forEach((track) => Object.assign(track, { boxes: [], events: [] }));
    for (let at = 0; at <= this.last; at++) {
      for (const box of this.boxesAt(at)) {
        const { boxes } = this.tracks[this.trackOf[box]];
        this.atOf[box] = at;
        this.previous[box] = boxes.at(-1) ?? -1;
        boxes.push(box);
      }
    }
    this.events.forEach((event) => this.tracks[event.track].events.push(event));
  }

  /** Files each gap in a track that has not ended under the blocks of frames that it touches. */
  indexLosses() {
    this.losses = Array.from({ length: this.last / LOST_FRAMES + 1 }, () => []);
    for (const { boxes, events } of this.tracks) {
      const final = events.at(-1);
      const end = final?.type === 'LOST' ? this.last + 1 : (final?.at ?? 0);
      boxes.forEach((box, i) => {
        const from = this.atOf[box] + 1;
        const until = Math.min(this.atOf[boxes[i + 1]] ?? end, from + LOST_FRAMES);
        if (from >= until) return;
        for (const block of new Set([from, until - 1].map(Camera.blockOf))) {
          this.losses[block].push({ box, from, until });
        }
      });
    }
  }

  static blockOf(at) {
    return Math.floor(at / LOST_FRAMES);
  }

  boxesAt(at) {
    const first = this.starts[at];
    return Array.from({ length: this.starts[at + 1] - first }, (_, i) => first + i);
  }

  /** The detections that no track took, each as left, top, width, height and score. */
  looseAt(at) {
    const first = this.looseStarts[at];
    return Array.from({ length: this.looseStarts[at + 1] - first }, (_, i) => this.loose.subarray(5 * (first + i), 5 * (first + i + 1)));
  }

  /** The last box of each track that is missing from the frame. */
  lostAt(at) {
    return this.losses[Camera.blockOf(at)]
      .filter(({ from, until }) => from <= at && at < until)
      .map(({ box }) => box);
  }

  /** The box, and the recent ones of its track. */
  trail(box) {
    const trail = [];
    const oldest = this.atOf[box] - TRAIL_FRAMES;
    for (let b = box; b >= 0 && this.atOf[b] >= oldest; b = this.previous[b]) trail.push(b);
    return trail;
  }

  /** The newest first. */
  eventsUpTo(at, most) {
    const end = countUpTo(at, this.events.length, (i) => this.events[i].at);
    return this.events.slice(Math.max(0, end - most), end).reverse();
  }

  /** The frame that shows at a time, or -1 before the first. */
  atTime(time) {
    return countUpTo(time, this.times.length, (i) => this.times[i]) - 1;
  }

  pictureAt(at) {
    return this.pictures[countUpTo(at, this.pictures.length, (i) => this.pictures[i].at) - 1];
  }

  colour(box) {
    return this.colours[this.idOf[box]];
  }

  caption(box) {
    return `${this.ids[this.idOf[box]]} ${this.tracks[this.trackOf[box]].label ?? ''}`.trimEnd();
  }
}
