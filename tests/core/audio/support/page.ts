// Runs in Chromium: the real engine on an OfflineAudioContext. The page's timers and the host run on that context's clock.
import { Howl } from 'howler'
import { PADDING_FRAMES } from '../../../../core/album/pressed.ts'
import { createOutput } from '../../../../core/audio/output.ts'
import { albumFromOutline, createPlayer, outlineOf } from '../../../../core/index.ts'
import { simulateHost } from '../../../support/simulated-host.ts'

const RATE = 48_000
const STEP = 1024
const DECODE_MS = 20

const { decodeAudioData } = BaseAudioContext.prototype
const realFetch = fetch.bind(window)
const nextTask = () => new Promise((resolve) => {
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = resolve
  port2.postMessage(0)
})

function takeOverTime() {
  const timers = new Map()
  const work = new Set()
  let now = 0
  let lastId = 0
  performance.now = () => now
  window.setTimeout = (run, wait = 0) => (timers.set(++lastId, { at: now + wait, run }), lastId)
  window.clearTimeout = id => timers.delete(id)
  /** The browser's own work takes a fixed time, however long it really takes. */
  function slowDown(prototype, name, wait) {
    const real = prototype[name]
    prototype[name] = function (input) {
      const doing = real.call(this, input)
      work.add(doing.catch(() => {}))
      return new Promise(resolve => setTimeout(resolve, wait)).then(() => doing)
    }
  }
  slowDown(BaseAudioContext.prototype, 'decodeAudioData', DECODE_MS)
  slowDown(Blob.prototype, 'arrayBuffer', 0)

  return {
    timers,
    skipTo: time => now = Math.max(now, time),
    /** Gives the time of the next timer. */
    async runUntil(time) {
      for (;;) {
        await nextTask()
        await Promise.all(work)
        work.clear()
        const [id, timer] = [...timers].reduce((first, entry) => entry[1].at < first[1].at ? entry : first, [0, { at: Infinity }])
        if (timer.at > time) return timer.at
        timers.delete(id)
        now = Math.max(now, timer.at)
        timer.run()
      }
    },
  }
}

/** By howler's public methods */
function countHowls() {
  const howls = new Set()
  const { load, unload } = Howl.prototype
  Howl.prototype.load = function () {
    return (howls.add(this), load.call(this))
  }
  Howl.prototype.unload = function () {
    return (howls.delete(this), unload.call(this))
  }
  return howls
}

async function fetchAlbum(baseUrl) {
  const album = await (await realFetch(`${baseUrl}album.json`)).json()
  const paths = [album.probe, ...album.cards.map(({ sound }) => sound)].flatMap(Object.values)
  const files = await Promise.all(paths.map(async path => [path, await (await realFetch(baseUrl + path)).bytes()]))
  return { album, files: new Map(files) }
}

/** @param script Is given the stage, and ends when enough has been heard. */
window.render = async ({ baseUrl, longest, argument }, script) => {
  const { album, files } = await fetchAlbum(baseUrl)
  const context = new OfflineAudioContext(2, longest * RATE, RATE)
  const time = takeOverTime()
  const howls = countHowls()
  const host = simulateHost(url => files.get(url))
  window.fetch = host.fetch
  let [frame, rendering] = [0]

  async function renderOn(frames) {
    frame += frames
    const reached = context.suspend(frame / RATE)
    if (rendering) void context.resume()
    rendering ??= context.startRendering()
    await reached
  }
  async function wait(seconds) {
    for (const until = frame + seconds * RATE; frame < until;) {
      const nextTimer = await time.runUntil(1000 * (frame + STEP) / RATE)
      const steps = Math.floor((Math.min(until, nextTimer * RATE / 1000) - frame) / STEP)
      await renderOn(STEP * Math.max(1, steps))
      time.skipTo(1000 * frame / RATE)
    }
  }
  const stage = {
    album, files, host, context, howls, wait, Howl, createOutput,
    outline: albumFromOutline(outlineOf(album, [])),
    timers: time.timers,
    frame: () => frame,
    /** The frame at which the card that is heard began */
    startOf: player => Math.round(frame - player.position() * RATE),
    /** The left side of the first card, from its whole file, in base 64 */
    async decodeWhole(rendition, seconds) {
      const whole = await decodeAudioData.call(context, files.get(album.cards[0].sound[rendition]).slice().buffer)
      return new Uint8Array(whole.getChannelData(0).slice(PADDING_FRAMES, PADDING_FRAMES + seconds * RATE).buffer).toBase64()
    },
    /** The sound goes on, and the page does nothing. */
    async freeze(seconds) {
      await renderOn(Math.ceil(seconds * RATE / STEP) * STEP)
      time.skipTo(1000 * frame / RATE)
    },
    async until(isTrue) {
      while (!isTrue()) await wait(0.1)
    },
    /** With its cards in the order of their numbers, unless told otherwise */
    open: options => createPlayer({ album, baseUrl: '', context, order: album.cards.toSorted((a, b) => a.slug.localeCompare(b.slug, 'en', { numeric: true })), ...options }),
    play(options) {
      const player = stage.open(options)
      player.play()
      return player
    },
  }

  const result = await script(stage, argument)
  void context.resume()
  const sound = await rendering
  await realFetch(`${baseUrl}recording`, { method: 'POST', body: new Blob([0, 1].map(side => sound.getChannelData(side).subarray(0, frame))) })
  return { result, requests: host.requests }
}
