// Starts the page, and connects the mouse and the keyboard to it.

const recorded = JSON.parse($('data').textContent);
const player = new Player(recorded?.map((data) => new Camera(data)) ?? [], !recorded);
const { editor } = player;
const live = recorded ? null : new Live(player);

function changeSpeed(steps) {
  $('speed').selectedIndex = clamp($('speed').selectedIndex + steps, 0, $('speed').length - 1);
}

function changeCamera(steps) {
  const count = $('camera').length;
  const index = ($('camera').selectedIndex + steps + count) % count;
  if (live) location.hash = Live.address($('camera').options[index].textContent);
  else player.choose(index);
}

function stepToFlaw(way) {
  player.step(player.flaws.step(way, player.at) - player.at);
}

const KEYS = new Map(Object.entries({
  ' ': () => player.setPlaying(!player.playing),
  ArrowLeft: (event) => player.step(event.shiftKey ? -10 : -1),
  ArrowRight: (event) => player.step(event.shiftKey ? 10 : 1),
  Home: () => player.step(-Infinity),
  End: () => player.step(Infinity),
  '+': () => changeSpeed(1),
  '-': () => changeSpeed(-1),
  c: () => changeCamera(1),
  C: () => changeCamera(-1),
  e: () => stepToFlaw(1),
  E: () => stepToFlaw(-1),
}));

document.onkeydown = (event) => {
  const { key, target } = event;
  const types = target.matches('input:not([type=range], [type=checkbox]), textarea');
  const presses = key === ' ' && target.matches('button, [type=checkbox]');
  if (editor.tool && (key === 'Escape' || (key === 'Enter' && !types))) {
    event.preventDefault();
    editor.setTool(null);
  } else if (player.camera && KEYS.has(key) && !types && !presses && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    KEYS.get(key)(event);
  }
};

$('camera').onchange = () => changeCamera(0);
$('play').onclick = () => player.setPlaying(!player.playing);
$('now').onclick = () => player.catchUp();
$('back').onclick = () => player.step(-1);
$('forward').onclick = () => player.step(1);
$('scrub').oninput = () => player.scrub($('scrub').valueAsNumber);
$('stage').addEventListener('picture', () => player.draw());
$('timeline').onpointerdown = (event) => {
  event.target.setPointerCapture(event.pointerId);
  player.scrub(player.timeline.at(event.offsetX));
};
$('timeline').onpointermove = (event) => {
  if (event.target.hasPointerCapture(event.pointerId)) player.scrub(player.timeline.at(event.offsetX));
};
$('last-flaw').onclick = () => stepToFlaw(-1);
$('next-flaw').onclick = () => stepToFlaw(1);
$('errors').onchange = () => player.draw();
window.onresize = () => player.redraw();

$('draw').onclick = () => {
  player.setPlaying(false);
  editor.setOpen(!editor.open);
  if (live && !editor.open) player.catchUp();
  player.redraw();
};
for (const tool of ['line', 'zone', 'mark']) {
  $(`add-${tool}`).onclick = () => editor.setTool(editor.tool === tool ? null : tool);
}
for (const [type, act] of Object.entries({ pointerdown: 'press', pointermove: 'move', pointerup: 'release', dblclick: 'removePoint' })) {
  $('stage').addEventListener(type, (event) => {
    if (!editor.open || event.button > 0) return;
    if (act === 'press') $('stage').setPointerCapture(event.pointerId);
    editor[act]([event.offsetX, event.offsetY]);
  });
}
// A click on the stage would take the focus from the field of a new floor point.
$('stage').onmousedown = (event) => editor.tool !== 'mark' || event.preventDefault();
$('open-still').onclick = () => $('still').click();
$('still').onchange = () => {
  if ($('still').files.length) editor.openStill($('still').files[0]);
  $('still').value = '';
};
$('size').oninput = () => editor.resize($('width').valueAsNumber, $('height').valueAsNumber);
$('copy').onclick = async () => {
  $('yaml').select();
  $('copy').textContent = await navigator.clipboard.writeText($('yaml').value).then(() => 'Copied', () => 'Press Ctrl-C');
};

if (live) {
  window.onhashchange = $('search').oninput = () => live.refresh();
  live.run();
} else {
  $('camera').append(...player.cameras.map(({ name }) => element('option', name)));
  player.choose(Math.max(0, player.cameras.findIndex(({ site, places }) => site || places.length)));
}
