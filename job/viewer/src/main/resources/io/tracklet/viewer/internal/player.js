// Which camera and frame show, and the words around them. Users' text only ever goes in as text.

const LISTED_EVENTS = 30;

/** In milliseconds. Playing skips the rest of a longer wait for the next frame. */
const LONGEST_WAIT = 2000;

const $ = (id) => document.getElementById(id);

function element(tag, textContent = '', className = '') {
  return Object.assign(document.createElement(tag), { textContent, className });
}

function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

class Player {
  constructor(cameras) {
    Object.assign(this, { cameras, playing: false, time: -Infinity });
  }

  /** Within a site the moment stays the same, so that one can follow a person. */
  choose(index) {
    const camera = this.cameras[index];
    const sameSite = camera.site && camera.site === this.camera?.site;
    const placed = this.cameras.filter((other) => camera.site && other.site === camera.site && other.places.length);
    this.camera = camera;
    this.stage = new Stage($('stage'), camera);
    this.timeline = new Timeline($('timeline'), camera);
    if (!sameSite) this.floor = placed.length ? new FloorMap($('floor'), placed) : null;
    $('camera').selectedIndex = index;
    $('scrub').max = camera.last;
    $('site').hidden = !this.floor;
    $('grid').textContent = `${this.floor?.step} m grid · ○ on other cameras`;
    $('derived').hidden = !camera.derived;
    $('summary').textContent = [counted(camera.last + 1, 'frame'), counted(camera.tracks.length, 'track')]
      .concat(camera.site ? 'global ids' : [])
      .join(' · ');
    document.title = `${camera.name} · Tracklet`;
    this.timeline.draw();
    this.seek(sameSite ? camera.atTime(this.time) : 0);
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
    if (!playing) return;
    if (this.at === this.camera.last) this.seek(0);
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
    } else if (waited) {
      this.seek(at + 1);
    }
    if (this.at === camera.last) this.setPlaying(false);
    else this.request = requestAnimationFrame((next) => this.tick(now, next));
  }

  draw() {
    const { camera, at } = this;
    const outside = this.stage.draw(at);
    const lost = camera.lostAt(at).length;
    this.floor?.draw(camera, camera.times[at]);
    $('scrub').value = at;
    $('playhead').style.left = `${this.timeline.x(at)}px`;
    $('position').textContent = [
      `Frame ${camera.frames[at]}`,
      `${((camera.times[at] - camera.times[0]) / 1000).toFixed(2)} s`,
      `${camera.boxesAt(at).length} tracked`,
      lost && `${lost} lost`,
      outside && `${outside} out of view`,
    ].filter(Boolean).join(' · ');
    this.listEvents();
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
