// Starts the player, and connects the mouse and the keyboard to it.

const player = new Player(JSON.parse($('data').textContent).map((data) => new Camera(data)));

function changeSpeed(steps) {
  $('speed').selectedIndex = clamp($('speed').selectedIndex + steps, 0, $('speed').length - 1);
}

function changeCamera(steps) {
  const count = player.cameras.length;
  player.choose(($('camera').selectedIndex + steps + count) % count);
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
}));

document.onkeydown = (event) => {
  const pressesButton = event.key === ' ' && event.target instanceof HTMLButtonElement;
  if (KEYS.has(event.key) && !pressesButton && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    KEYS.get(event.key)(event);
  }
};

$('camera').append(...player.cameras.map(({ name }) => element('option', name)));
$('camera').onchange = () => player.choose($('camera').selectedIndex);
$('play').onclick = () => player.setPlaying(!player.playing);
$('back').onclick = () => player.step(-1);
$('forward').onclick = () => player.step(1);
$('scrub').oninput = () => player.seek($('scrub').valueAsNumber);
$('stage').addEventListener('picture', () => player.draw());
$('timeline').onpointerdown = (event) => {
  event.target.setPointerCapture(event.pointerId);
  player.seek(player.timeline.at(event.offsetX));
};
$('timeline').onpointermove = (event) => {
  if (event.target.hasPointerCapture(event.pointerId)) player.seek(player.timeline.at(event.offsetX));
};
window.onresize = () => {
  player.timeline.draw();
  player.draw();
};

player.choose(Math.max(0, player.cameras.findIndex(({ site }) => site)));
