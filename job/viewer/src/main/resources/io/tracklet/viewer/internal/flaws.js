// The errors against the truth. One that lasts for several frames is one step.

const FLAW_COLOURS = { MISS: '#ff6b6b', FALSE_BOX: '#d79bff', SWITCH: '#ffffff' };
const FLAW_TAGS = { MISS: 'miss', FALSE_BOX: 'false', SWITCH: 'switch' };

class Flaws {
  constructor({ flaws }) {
    this.all = flaws.map(([at, kind, words, ...box]) => ({ at, kind, words, box }));
    const latest = new Map();
    this.steps = this.all.filter((flaw) => {
      const before = latest.get(flaw.words);
      flaw.step = before?.at === flaw.at - 1 ? before.step : flaw;
      flaw.step.frames = (flaw.step.frames ?? 0) + 1;
      latest.set(flaw.words, flaw);
      return flaw.step === flaw;
    });
    $('errors').hidden = !flaws.length;
    for (const kind of Object.keys(FLAW_TAGS)) {
      $(`${kind}-count`).textContent = this.all.filter((flaw) => flaw.kind === kind).length.toLocaleString('en');
    }
  }

  /** Chooses the next error of the ticked kinds, or with -1 the one before, and returns its frame. */
  step(way, at) {
    const steps = this.steps.filter(({ kind }) => $(kind).checked);
    const here = this.chosen?.at === at ? steps.indexOf(this.chosen) : -1;
    const before = countUpTo(at - 1, steps.length, (i) => steps[i].at);
    const next = here < 0 ? before + Math.min(way, 0) : here + way;
    this.chosen = steps[(next + steps.length) % steps.length];
    return this.chosen?.at ?? at;
  }

  draw(stage, at) {
    const upTo = (limit) => countUpTo(limit, this.all.length, (i) => this.all[i].at);
    const shown = this.all.slice(upTo(at - 1), upTo(at)).filter(({ kind }) => $(kind).checked);
    const { pen } = stage;
    for (const flaw of shown) {
      const [x, y, w, h] = stage.project4(flaw.box);
      pen.strokeStyle = pen.fillStyle = FLAW_COLOURS[flaw.kind];
      pen.lineWidth = flaw.step === this.chosen ? 5 : 2;
      pen.strokeRect(x - 4, y - 4, w + 8, h + 8);
      stage.drawTag(pen, FLAW_TAGS[flaw.kind], x - 5, y + h + 4);
    }
    const step = shown.find((flaw) => flaw.step === this.chosen)?.step;
    const length = step?.frames > 1 ? `, for ${counted(step.frames, 'frame')}` : '';
    $('flaw').textContent = step ? step.words + length : `${counted(shown.length, 'error')} in this frame`;
  }
}
