// The listener's page. The server knows where the listener is; this shows the screen for it.
import { Player } from "./player.js";

const TOO_EARLY = 425;
const OUT_OF_STEP = [403, 404, 409]; // another tab has moved on, or the cookie is gone

const byId = (id) => document.getElementById(id);
const labels = JSON.parse(byId("labels").textContent);
const listenToEnd = JSON.parse(document.body.dataset.listenToEnd);
const trial = byId("trial");
const players = new Map([byId("volume"), trial].map((screen) => [screen, makePlayers(screen)]));
let position;
let busy = false;

function makePlayers(screen) {
  const onChange = (changed) => {
    if (changed.playing) {
      tell("");
      for (const player of players.get(screen)) if (player !== changed) player.stop();
    }
    unlock(screen);
  };
  const onError = (error) => recover(error, labels.no_sound);
  return [...screen.querySelectorAll(".player")].map(
    (button) => new Player(button, labels, { onChange, onError }),
  );
}

function unlock(screen) {
  const heard = players.get(screen).every((player) => player.heard);
  for (const control of screen.querySelectorAll("fieldset, .primary")) {
    control.disabled = listenToEnd && !heard;
  }
  const hint = screen.querySelector(".hint");
  const text = !listenToEnd ? "" : heard ? labels.heard : labels.listen_first;
  if (hint.textContent !== text) hint.textContent = text; // or a screen reader talks over the clip
}

function tell(problem) {
  byId("problem").textContent = problem;
}

function show(screen) {
  for (const player of [...players.values()].flat()) player.stop();
  for (const other of document.querySelectorAll(".screen")) other.hidden = other !== screen;
  if (players.has(screen)) unlock(screen);
  screen.querySelector("h2").focus();
  scrollTo(0, 0);
}

function showVolume() {
  players.get(byId("volume"))[0].load("audio/volume");
  show(byId("volume"));
}

function showState(state) {
  if (!state.position) return show(byId(state.stage));
  position = state.position;
  trial.reset();
  trial.querySelector("h2").textContent = labels[state.stage]
    .replace("{number}", state.number)
    .replace("{total}", state.total);
  byId("practice-help").hidden = state.stage !== "practice";
  trial.querySelector("progress").value = (position - 1) / state.positions;
  players.get(trial).forEach((player, slot) => player.load(`audio/${position}/${slot}`));
  show(trial);
}

async function call(method, address, body) {
  const response = await fetch(address, {
    method,
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(20_000),
  });
  if (!response.ok) throw response;
  return response.json();
}

async function resume() {
  try {
    showState(await call("GET", "api/session"));
  } catch {
    show(byId("unreachable"));
    tell(labels.offline);
  }
}

async function recover(error, problem) {
  if (OUT_OF_STEP.includes(error.status)) await resume();
  else tell(error.status === TOO_EARLY ? labels.listen_first : problem);
}

async function enrol() {
  const background = Object.fromEntries(new FormData(byId("background") ?? undefined));
  await call("POST", "api/session", { consent: true, background });
  const state = await call("GET", "api/session");
  if (state.stage === "welcome") tell(labels.no_cookie);
  else showState(state);
}

async function rate() {
  const { answer, comment } = trial.elements;
  const rating = { position, answer: Number(answer.value), comment: comment.value };
  showState(await call("POST", "api/ratings", rating));
}

async function handOver() {
  const state = await call("DELETE", "api/session");
  for (const form of document.forms) form.reset();
  showState(state);
}

const actions = {
  welcome: () => (byId("background") ? show(byId("background")) : showVolume()),
  background: showVolume,
  volume: enrol,
  trial: rate,
  finished: handOver,
  unreachable: resume,
};

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (busy) return;
  busy = true;
  tell("");
  try {
    await actions[event.target.getAttribute("id")]();
  } catch (error) {
    await recover(error, labels.offline);
  } finally {
    busy = false;
  }
});

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches("textarea")) return;
  const screen = document.querySelector(".screen:not([hidden])");
  const player = players
    .get(screen)
    ?.find(({ button }) => button.dataset.key === key.toUpperCase());
  const answer = [...trial.elements.answer].find((input) => input.value === key);
  const control = player?.button ?? (screen === trial && answer);
  if (control) {
    control.focus();
    control.click();
  }
});

resume();
