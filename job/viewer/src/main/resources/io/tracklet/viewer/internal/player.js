// Which camera and frame show, and the words around them.

const LISTED_EVENTS = 30;

/** In milliseconds. Playing skips the rest of a longer wait for the next frame. */
const LONGEST_WAIT = 2000;

/** In milliseconds. Tracks come a checkpoint at a time, so a live page plays a little behind. */
const LEAST_DELAY = 1000;
const LONGEST_DELAY = 30000;

class Player {
  constructor(cameras, live) {
    Object.assign(this, { cameras, live, playing: false, time: -Infinity, sketches: new Map() });
    this.editor = new Editor(this);
  }

  /** Within a site the moment stays the same, so that one can follow a person. */
  choose(index) {
    const camera = this.cameras[index];
    const sameSite = camera.site && camera.site === this.camera?.site;
    if (this.sketch) this.sketch.shapes = this.sketch.shapes.filter(Sketch.isWhole);
    if (!this.sketches.has(camera.name)) this.sketches.set(camera.name, new Sketch(camera));
    this.sketch = this.sketches.get(camera.name);
    this.stage = new Stage($('stage'), camera, this.sketch);
    if (!this.live) $('camera').selectedIndex = index;
    document.title = `${camera.name} · Tracklet`;
    this.show(camera, sameSite);
    this.seek(sameSite ? camera.atTime(this.time) : 0);
    this.editor.setTool(null);
  }

  show(camera, sameSite) {
    const placed = this.cameras.filter((other) => camera.site && other.site === camera.site && other.spots.length);
    this.camera = camera;
    this.timeline = new Timeline($('timeline'), camera);
    this.floor = placed.length ? new FloorMap($('floor'), placed, sameSite ? this.floor : null) : null;
    this.counts = new CountList(camera);
    this.flaws = new Flaws(camera);
    this.newest = null;
    $('scrub').max = camera.last;
    $('site').hidden = !this.floor;
    $('grid').textContent = `${this.floor?.step} m grid · ○ on other cameras`;
    $('derived').hidden = !camera.derived;
    $('summary').textContent = [counted(camera.last + 1, 'frame'), counted(camera.tracks.length, 'track')]
      .concat(camera.site ? 'global ids' : [])
      .join(' · ');
    this.timeline.draw();
  }

  /** Takes the newest frames of the first camera and of its site, and goes on where it was. */
  follow(cameras) {
    const [camera, before] = [cameras[0], this.camera];
    this.cameras = cameras;
    if (camera.name !== before?.name) {
      this.choose(0);
      this.grown = performance.now();
      if (!this.editor.open) this.catchUp();
      return;
    }
    const waited = this.time - before.times[this.at];
    this.stage.camera = camera;
    this.stage.measure();
    this.show(camera, true);
    this.at = clamp(this.at + before.dropped - camera.dropped, 0, camera.last);
    this.time = camera.times[this.at] + waited;
    if (camera.dropped + camera.last !== before.dropped + before.last) {
      const earliest = camera.times[camera.last] - LEAST_DELAY - Math.min(LONGEST_DELAY, performance.now() - this.grown);
      this.grown = performance.now();
      if (this.following && this.time < earliest) this.seek(camera.atTime(earliest));
    }
    this.draw();
  }

  catchUp() {
    this.seek(this.camera.atTime(this.camera.times[this.camera.last] - LEAST_DELAY));
    this.setPlaying(true);
    this.setFollowing(true);
  }

  setFollowing(following) {
    this.following = following;
    $('now').disabled = following;
  }

  close() {
    if (this.editor.open) this.editor.setOpen(false);
    this.setPlaying(false);
    this.camera = null;
    document.title = 'Tracklet';
  }

  /** A live page holds still for it, or the frames would slide away under the pointer. */
  scrub(at) {
    if (this.live) this.setPlaying(false);
    this.seek(at);
  }

  seek(at) {
    this.at = clamp(at, 0, this.camera.last);
    this.time = this.camera.times[this.at];
    this.draw();
  }

  step(frames) {
    this.setPlaying(false);
    this.seek(this.at + frames);
  }

  setPlaying(playing) {
    this.playing = playing;
    $('play').textContent = playing ? 'Pause' : 'Play';
    cancelAnimationFrame(this.request);
    this.setFollowing(false);
    if (!playing) return;
    if (this.at === this.camera.last && !this.live) this.seek(0);
    this.request = requestAnimationFrame((now) => this.tick(now, now));
  }

  tick(before, now) {
    const { camera } = this;
    this.time += Math.min(now - before, 250) * $('speed').value;
    const waited = this.time - camera.times[this.at] > LONGEST_WAIT;
    const at = Math.max(camera.atTime(this.time), this.at);
    if (at > this.at) {
      this.at = at;
      this.draw();
    } else if (waited && at < camera.last) {
      this.seek(at + 1);
    }
    if (this.at === camera.last) this.time = camera.times[camera.last];
    if (this.at === camera.last && !this.live) this.setPlaying(false);
    else this.request = requestAnimationFrame((next) => this.tick(now, next));
  }

  /** After a change of layout. */
  redraw() {
    if (!this.camera) return;
    this.timeline.draw();
    this.draw();
  }

  draw() {
    const { camera, at, stage } = this;
    const outside = stage.draw(at, this.editor.open);
    this.drawPlaces();
    this.flaws.draw(stage, at);
    if (this.editor.open) this.editor.draw(stage);
    this.counts.draw(at);
    const loose = camera.looseAt(at).length;
    const lost = camera.lostAt(at).length;
    this.floor?.draw(camera, at);
    $('scrub').value = at;
    $('playhead').style.left = `${this.timeline.x(at)}px`;
    $('position').textContent = [
      `Frame ${camera.frames[at]}`,
      this.live ? clock(camera.times[at]) : `${((camera.times[at] - camera.times[0]) / 1000).toFixed(2)} s`,
      `${camera.boxesAt(at).length} tracked`,
      lost && `${lost} lost`,
      loose && `${loose} without a track`,
      outside && `${outside} out of view`,
    ].filter(Boolean).join(' · ');
    this.listEvents();
  }

  drawPlaces() {
    for (const shape of this.sketch.shapes.filter(({ points }) => points.length)) {
      const place = shape.counted && this.camera.places.find(({ name, site }) => name === shape.name && !site);
      const caption = place ? `${shape.name} · ${countWords(place, this.at)}` : shape.name;
      drawShape(this.stage.pen, shape, (point) => this.stage.project(point), caption);
    }
  }

  listEvents() {
    const events = this.camera.eventsUpTo(this.at, LISTED_EVENTS);
    if (events[0] === this.newest) return;
    this.newest = events[0];
    $('events').replaceChildren(...events.map((event) => this.describe(event)));
  }

  describe({ at, track, type, reason }) {
    const { camera } = this;
    const { boxes } = camera.tracks[track];
    const box = boxes[Math.max(0, countUpTo(at, boxes.length, (i) => camera.atOf[boxes[i]]) - 1)];
    const words = (reason ? `${type}: ${reason}` : type).toLowerCase().replaceAll('_', ' ');
    const [row, swatch] = [element('li'), element('i')];
    swatch.style.background = camera.colour(box);
    row.append(swatch, element('bdi', camera.caption(box)), element('span', words, type));
    row.append(element('small', `frame ${camera.frames[at]}`));
    return row;
  }
}
