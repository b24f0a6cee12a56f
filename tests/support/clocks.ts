/** Runs in the page. Sets the device's clock wrong, by this many milliseconds. */
export function setClockWrong(error) {
  const TrueDate = Date
  window.Date = class extends TrueDate {
    constructor(...given) {
      super(...given.length ? given : [TrueDate.now() + error])
    }

    static now() {
      return TrueDate.now() + error
    }
  }
}

/** Runs in the page. The sound card then says that it is `window.soundCardLag()` seconds further behind. */
export function letSoundCardLag() {
  const { get } = Object.getOwnPropertyDescriptor(AudioContext.prototype, 'outputLatency')
  Object.defineProperty(AudioContext.prototype, 'outputLatency', {
    get() {
      return get.call(this) + (window.soundCardLag?.() ?? 0)
    },
  })
}
