// Asks the server for news each second, and shows the overview or one camera.

const ASK_EVERY = 1000;

/** In seconds. A camera that has said nothing for so long shows as silent. */
const SILENT = 15;

const LETTER_TITLES = {
  UNREADABLE_RECORD: 'Records cannot be read',
  LIMIT_EXCEEDED: 'Records are past a limit',
  BAD_DETECTION: 'Some boxes are unusable',
  BAD_EMBEDDING: 'Some embeddings are unusable',
  BAD_WARP: 'Some warps are unusable',
  BAD_IMAGE: 'Some images are unusable',
  DUPLICATE_FRAME: 'Frames come twice',
  LATE_FRAME: 'Frames come too late',
  WILD_FRAME: 'Some frame numbers are wild',
  NO_EMBEDDINGS: 'The tracker lacks embeddings',
  RECORDS_LOST: 'Kafka lost input',
  SITE_LATE: 'Frames are late for the site',
  LOW_SCORES: 'Scores are too low to start tracks',
  NO_SCORES: 'Detections have no score',
  LABEL_FLICKER: 'Objects change their label',
  NO_KEY: 'Records are not keyed by camera',
  CLOCK_MISMATCH: 'Timestamps and frame rate disagree',
};

function letterRows(letters) {
  return letters.map(({ reason, count, message }) => {
    const row = element('li');
    const times = count > 1 ? ` (${counted(count, 'time')})` : '';
    row.append(element('b', (LETTER_TITLES[reason] ?? reason) + times), element('bdi', message));
    return row;
  });
}

function ago(seconds) {
  const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([least]) => seconds >= least) ?? [1, 's'];
  return seconds < 3 ? 'just now' : `${Math.floor(seconds / size)} ${unit} ago`;
}

/** Leaves an element alone while what it shows is the same, so that text can be selected. */
function fill(target, data, children) {
  const text = JSON.stringify(data);
  if (target.shows !== text) target.replaceChildren(...children(data));
  target.shows = text;
}

class Live {
  constructor(player) {
    Object.assign(this, { player, cards: new Map(), asked: 0 });
    document.body.classList.add('live');
  }

  /** The address names the open camera, so that a reload or a bookmark keeps it. */
  get wanted() {
    return new URLSearchParams(location.hash.slice(1)).get('camera');
  }

  static address(camera) {
    return `#${new URLSearchParams({ camera })}`;
  }

  async run() {
    for (;;) {
      if (!document.hidden) await this.refresh();
      await new Promise((wake) => { setTimeout(wake, ASK_EVERY); });
    }
  }

  async refresh() {
    const { player, wanted } = this;
    const turn = ++this.asked;
    const ask = async (path, text) => (await fetch(`${path}?${encodeURIComponent(text.toWellFormed())}`)).json();
    const wantsFrames = () => wanted !== null && (wanted !== player.camera?.name || player.playing);
    const [overview, cameras] = await Promise.all([
      ask('overview', $('search').value),
      wantsFrames() ? ask('camera', wanted) : null,
    ]).catch(() => []);
    if (turn !== this.asked) return;
    const trouble = overview ? overview.trouble : 'The view command does not answer';
    $('status').textContent = trouble ? `${trouble}; trying again` : 'Live';
    $('status').className = trouble ? 'down' : '';
    if (!overview) return;

    const has = cameras ? cameras[0]?.name === wanted : wanted !== null;
    document.body.classList.toggle('overview', !has);
    this.list(overview, wanted !== null && !has);
    if (!has) player.close();
    else if (cameras && wantsFrames()) player.follow(cameras.map((data) => new Camera(data)));
    if (has && cameras) fill($('letters'), cameras[0].letters, letterRows);
    $('notices').hidden = !$('letters').children.length;
    const names = [...new Set([wanted, ...overview.cameras.map(({ name }) => name)])].filter((name) => name !== null).sort();
    fill($('camera'), names, () => names.map((name) => element('option', name)));
    $('camera').selectedIndex = names.indexOf(wanted);
  }

  list({ now, total, matching, cameras, letters }, waiting) {
    const some = cameras.length < matching ? `; these are ${cameras.length}, those with notices first` : '';
    $('total').textContent = `${matching < total ? `${matching.toLocaleString('en')} of ` : ''}${counted(total, 'camera')}${some}`;
    $('empty').hidden = total > 0 && !waiting;
    $('empty').textContent = waiting
      ? `Waiting for the job to commit tracks of ${this.wanted}.`
      : 'Nothing has arrived yet. Cameras show here once they send detections.';
    fill($('strays'), letters.map(({ heard, ...letter }) => letter), letterRows);
    this.cards = new Map(cameras.map((camera) => [camera.name, this.card(camera, now)]));
    fill($('cameras'), [...this.cards.keys()], () => this.cards.values());
  }

  /** A camera keeps its card, so that a click is never lost to an update. */
  card({ name, site, rate, tracks, heard, tracked, letters }, now) {
    let card = this.cards.get(name);
    if (!card) {
      card = Object.assign(element('a'), { href: Live.address(name) });
      card.append(element('h2'), element('dl'), element('ul', '', 'letters'));
    }
    const seconds = (now - heard) / 1000;
    const [title, figures, list] = card.children;
    card.className = seconds > SILENT ? 'silent' : letters.length || !tracked ? 'troubled' : '';
    fill(title, [name, site, tracked], () => [element('bdi', name), element('small', tracked ? (site ?? '') : 'no tracks committed yet')]);
    const values = {
      'frames a second': rate ? rate.toFixed(rate < 10 ? 1 : 0) : '–',
      'open tracks': tracks,
      'last heard': heard > 0 ? ago(seconds) : '–',
    };
    fill(figures, values, () => Object.entries(values).flatMap(([term, value]) => [element('dt', term), element('dd', value)]));
    fill(list, letters, letterRows);
    return card;
  }
}
