// Lets a user draw on the stage. A tool adds points; without one, handles move.

/** In CSS pixels. */
const GRIP = 9;
const MARK = '#5ee6d0';
const LARGEST_STILL = 32e6;

const HINTS = {
  line: 'Click where the line starts, and where it ends. Draw it where feet pass.',
  zone: 'Click each corner. Click the first one again, or press Enter, to finish.',
  mark: 'Click a spot on the floor whose position you know, and type its metres.',
  none: 'Drag a point to move it, or a small one to add a corner. Double-click a point to remove it.',
};

function button(text, label, onclick) {
  return Object.assign(element('button', text), { title: label, ariaLabel: label, onclick });
}

class Editor {
  constructor(player) {
    Object.assign(this, { player, open: false, tool: null, opened: new Set() });
  }

  get sketch() {
    return this.player.sketch;
  }

  setOpen(open) {
    this.open = open;
    document.body.classList.toggle('drawing', open);
    $('draw').textContent = open ? 'Done' : 'Draw';
    this.setTool(null);
  }

  setTool(tool) {
    this.sketch.shapes = this.sketch.shapes.filter(Sketch.isWhole);
    const full = this.sketch.shapes.filter(({ zone }) => zone === (tool === 'zone')).length >= MOST_SHAPES;
    this.tool = full && tool !== 'mark' ? null : tool;
    this.growing = this.tool && this.tool !== 'mark' ? this.sketch.add(tool === 'zone') : null;
    for (const name of ['line', 'zone', 'mark']) $(`add-${name}`).ariaPressed = name === this.tool;
    $('hint').textContent = HINTS[this.tool ?? 'none'];
    this.list();
  }

  press(spot) {
    const point = this.player.stage.unproject(spot);
    const handle = this.handleAt(spot);
    if (this.tool === 'mark') {
      this.sketch.marks.push({ points: [point], metres: [NaN, NaN] });
      this.list();
      $('marks').lastChild.querySelector('input').focus();
    } else if (this.growing) {
      const { points, zone } = this.growing;
      const closes = handle?.owner === this.growing && !handle.between;
      if (!closes) points.push(point);
      const done = zone ? closes || points.length === MOST_CORNERS : points.length === 2;
      if (done && Sketch.isWhole(this.growing)) this.setTool(null);
    } else if (handle) {
      this.held = handle;
    }
    this.refresh();
  }

  move(spot) {
    this.pointer = spot;
    if (this.held) {
      const { owner, index, between } = this.held;
      owner.points.splice(index, between ? 0 : 1, this.player.stage.unproject(spot));
      owner.counted = this.held.between = false;
    }
    if (this.held || this.growing) this.refresh();
  }

  /** Dragging draws a line too. */
  release(spot) {
    this.held = null;
    if (this.tool === 'line' && this.growing.points.length) this.press(spot);
  }

  removePoint(spot) {
    const { owner, index, between } = this.handleAt(spot) ?? {};
    if (owner && !between && !this.tool && Sketch.isWhole({ ...owner, points: owner.points.slice(1) })) {
      owner.points.splice(index, 1);
      owner.counted = false;
      this.refresh();
    }
  }

  /** Each point, and the middle of each edge. */
  handles() {
    const { stage } = this.player;
    return [...this.sketch.shapes, ...this.sketch.marks].flatMap((owner) => {
      const corners = owner.points.map((point) => stage.project(point));
      const grows = owner !== this.growing && corners.length < MOST_CORNERS;
      const middles = corners.slice(0, grows ? corners.length - (owner.zone ? 0 : 1) : 0).map(([x, y], i) => {
        const next = corners[(i + 1) % corners.length];
        return { owner, index: i + 1, between: true, spot: [(x + next[0]) / 2, (y + next[1]) / 2] };
      });
      return [...middles, ...corners.map((spot, index) => ({ owner, index, spot }))];
    });
  }

  handleAt([x, y]) {
    return this.handles().findLast(({ spot }) => Math.hypot(spot[0] - x, spot[1] - y) <= GRIP);
  }

  openStill(file) {
    const [reader, image] = [new FileReader(), new Image()];
    const { sketch } = this;
    const refuse = (why) => { $('hint').textContent = `${file.name} ${why}.`; };
    image.onerror = reader.onerror = () => refuse('is not a picture that this browser can show');
    image.onload = () => {
      sketch.still = image;
      sketch.size = this.player.camera.size ?? { width: image.naturalWidth, height: image.naturalHeight };
      this.player.stage.measure();
      this.setTool(null);
    };
    reader.onload = () => { image.src = reader.result; };
    if (file.size > LARGEST_STILL) refuse('is larger than the limit, 32 MB');
    else reader.readAsDataURL(file);
  }

  resize(width, height) {
    if (width >= 1 && height >= 1) this.sketch.size = { width, height };
    this.player.stage.measure();
    this.refresh();
  }

  /** Makes the rows anew, which takes the focus from them. */
  list() {
    const { sketch } = this;
    if (this.open) this.opened.add(sketch);
    const remove = (key, one) => button('✕', 'Remove', () => {
      sketch[key] = sketch[key].filter((other) => other !== one);
      this.setTool(null);
    });
    const field = (properties, change) => Object.assign(element('input'), properties, {
      oninput: ({ target }) => {
        change(target);
        this.refresh();
      },
    });
    const row = (...parts) => {
      const item = element('li', '', 'row');
      item.append(...parts);
      return item;
    };
    $('shapes').replaceChildren(...sketch.shapes.map((shape) => row(
      field({ value: shape.name, maxLength: 100, ariaLabel: 'Name' }, ({ value }) => Object.assign(shape, { name: value, counted: false })),
      ...(shape.zone ? [] : [button('⇄', 'Turn IN the other way', () => {
        shape.points.reverse();
        shape.counted = false;
        this.refresh();
      })]),
      remove('shapes', shape),
      element('small', '', 'fault'),
    )));
    $('marks').replaceChildren(...sketch.marks.map((mark, i) => row(
      element('b', i + 1),
      ...['x', 'y'].map((name, axis) => field(
        { type: 'number', step: 'any', placeholder: `${name} in m`, ariaLabel: `${name} in metres`, valueAsNumber: mark.metres[axis] },
        ({ valueAsNumber }) => { mark.metres[axis] = valueAsNumber; },
      )),
      element('small', '', 'error'),
      remove('marks', mark),
    )));
    $('add-mark').disabled = sketch.lens;
    $('size').hidden = !sketch.still;
    [$('width').value, $('height').value] = [sketch.size?.width ?? '', sketch.size?.height ?? ''];
    this.refresh();
  }

  refresh() {
    const { sketch } = this;
    const known = sketch.knownMarks();
    const floor = sketch.floor();
    this.grid = floor && floorGrid(floor.matrix, known.map(({ metres }) => metres));
    sketch.shapes.forEach((shape, i) => { $('shapes').children[i].lastChild.textContent = sketch.fault(shape); });
    sketch.marks.forEach((mark, i) => {
      const error = known.length > 4 ? floor?.errors[known.indexOf(mark)] : undefined;
      $('marks').children[i].querySelector('.error').textContent = error === undefined ? '' : `${error.toFixed(2)} m`;
    });
    $('fit').textContent = this.verdict(known.length, floor);
    $('yaml').value = Sketch.yamlOf([...this.opened]);
    $('copy').textContent = 'Copy';
    this.player.draw();
  }

  verdict(points, floor) {
    if (this.sketch.lens) return 'This camera has a lens, so its floor must come from its calibration.';
    if (points < 4) return this.sketch.marks.length ? `The floor needs ${counted(4 - points, 'more point')} with metres.` : '';
    if (!floor) return 'These points fix no floor. Check their metres, and keep three of them off one line.';
    const error = Math.hypot(...floor.errors) / Math.sqrt(points);
    const more = points === 4 ? ' Four points always fit; add a fifth to test them.' : '';
    return `The floor's error is ${error.toFixed(2)} m, and its grid is ${this.grid.step} m.${more}`;
  }

  draw(stage) {
    const { pen } = stage;
    Object.assign(pen, { strokeStyle: MARK, lineWidth: 1, globalAlpha: 0.55 });
    this.grid?.lines.forEach((line) => strokeThrough(pen, line.map((point) => stage.project(point))));
    Object.assign(pen, { strokeStyle: PLACE, lineWidth: 1.5, globalAlpha: 1 });
    if (this.growing?.points.length) strokeThrough(pen, [stage.project(this.growing.points.at(-1)), this.pointer ?? []]);
    for (const { owner, between, spot: [x, y] } of this.handles()) {
      pen.fillStyle = owner.metres ? MARK : PLACE;
      disc(pen, x, y, between ? 3.5 : 6);
      if (owner.metres) pen.fillText(this.sketch.marks.indexOf(owner) + 1, x + 9, y - 8);
    }
  }
}
