// A play button with no way to seek, so a clip that has ended has been heard whole.
export class Player {
  heard = false;
  #audio = new Audio();
  #address;
  #loading;

  // `onChange` is called when playing starts, stops or ends; `onError` with what went wrong.
  constructor(button, labels, { onChange, onError }) {
    Object.assign(this, { button, labels, onChange, onError });
    button.addEventListener("click", () => (this.playing ? this.stop() : this.#play()));
    this.#audio.addEventListener("ended", () => {
      this.heard ||= this.#playedSeconds() > this.#audio.duration - 0.25; // media keys can seek
      this.#changed();
    });
    this.#audio.addEventListener("play", () => this.#changed());
    this.#audio.addEventListener("pause", () => this.#changed());
  }

  get playing() {
    return !this.#audio.paused && !this.#audio.ended;
  }

  // The whole clip is fetched before it plays, so that a slow network adds no pauses of its own.
  load(address) {
    this.stop();
    this.heard = false;
    this.#address = address;
    this.#loading = this.#fetch(address);
    this.#loading.catch(() => {}); // told, and tried again, when the listener presses play
    this.#draw();
  }

  stop() {
    this.#audio.pause();
  }

  async #fetch(address) {
    const response = await fetch(address);
    if (!response.ok) throw response;
    const sound = await response.blob();
    if (address !== this.#address) return;
    URL.revokeObjectURL(this.#audio.src);
    this.#audio.src = URL.createObjectURL(sound);
  }

  async #play() {
    try {
      await (this.#loading = this.#loading.catch(() => this.#fetch(this.#address)));
      this.#audio.currentTime = 0;
      await this.#audio.play();
    } catch (error) {
      if (error.name !== "AbortError") this.onError(error);
    }
  }

  #playedSeconds() {
    const { played } = this.#audio;
    let seconds = 0;
    for (let i = 0; i < played.length; i++) seconds += played.end(i) - played.start(i);
    return seconds;
  }

  #changed() {
    this.#draw();
    this.onChange(this);
  }

  #draw() {
    const action = this.playing ? "stop" : this.heard ? "replay" : "play";
    this.button.dataset.action = action;
    this.button.querySelector(".caption").textContent =
      `${this.labels[action]} ${this.button.dataset.name}`.trim();
    this.#drawRing();
  }

  #drawRing() {
    const { currentTime, duration } = this.#audio;
    const elapsed = this.playing ? currentTime / duration || 0 : Number(this.heard);
    this.button.style.setProperty("--elapsed", elapsed);
    if (this.playing) requestAnimationFrame(() => this.#drawRing());
  }
}
