import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { SOUND_SETTINGS } from '../../press/media/settings.ts'
import { writeFiles } from '../../tests/support/album.ts'
import { mastersOf } from './albums.ts'
import { encodeWithCommand } from './ffmpeg.ts'

const LIBRARIES = ['gapless/dist', 'xstate/dist', '@regosen/gapless-5/gapless5.js', 'howler/dist']

/** The press's own settings, and the constant rate in which an `<audio>` element starts and seeks soonest */
const FORMATS = {
  'opus': SOUND_SETTINGS.encodings.opus,
  'mp3': SOUND_SETTINGS.encodings.mp3,
  'constant.mp3': { codec: 'libmp3lame', container: 'mp3', bitsPerSecond: 128_000 },
}

/** Each sets `play` and `jump(index)`, and may set `seek(time)`, given `tracks` and `options`. */
const PLAYERS = {
  'audio': `const audio = Object.assign(new Audio(), { preload: 'none', src: tracks[0] })
    let now = 0
    play = () => audio.play()
    jump = (index) => { audio.src = tracks[now = index]; play() }
    seek = time => audio.currentTime = time
    audio.onended = () => tracks[now + 1] && jump(now + 1)`,
  'gapless.js': `const { default: Queue } = await import('./gapless/dist/index.mjs')
    const queue = new Queue({ tracks, ...options })
    play = () => queue.play()
    jump = index => queue.gotoTrack(index, true)`,
  'Gapless-5': `await runScript('@regosen/gapless-5/gapless5.js')
    const player = new Gapless5({ tracks, loadLimit: 3, ...options })
    play = () => player.play()
    jump = index => player.gotoTrack(index, true)`,
  'howler': `await runScript('howler/dist/howler.js')
    const load = index => tracks[index] && new Howl({ src: [tracks[index]], ...options })
    let [now, next] = [load(0)]
    const start = (howl, index) => {
      now = howl.once('play', () => next = load(index + 1)).once('end', () => next && start(next, index + 1))
      now.play()
    }
    play = () => start(now, 0)
    jump = (index) => { now.unload(); start(load(index), index) }`,
}

export interface Peer {
  player: keyof typeof PLAYERS
  format: keyof typeof FORMATS
  options?: object
}

export const BARE_AUDIO: Peer = { player: 'audio', format: 'constant.mp3' }
export const BARE = 'bare <audio>'

const pageOf = (script: string, names: string[]): string => `<!doctype html>
<meta name="viewport" content="width=device-width">
<script type="importmap">{ "imports": { "xstate": "./xstate/dist/xstate.esm.js" } }</script>
<script type="module">
  const { format, options = {}, target } = JSON.parse(decodeURIComponent(location.hash.slice(1)))
  const tracks = ${JSON.stringify(names)}.map(name => new URL('media/' + name + '.' + format, location).href)
  const runScript = src => new Promise((onload) => {
    document.head.append(Object.assign(document.createElement('script'), { src, onload }))
  })
  let play, jump, seek
  ${script}
  const buttons = { Play: () => play(), Jump: () => jump(target), Seek: () => seek(target) }
  for (const [textContent, onclick] of Object.entries(buttons)) {
    document.body.append(Object.assign(document.createElement('button'), { textContent, onclick }))
  }
</script>`

/** Makes a site in which each peer plays an album's masters, and returns its folder. */
export async function writePeerSite(albumDir: string, peers: Peer[] = [BARE_AUDIO]): Promise<string> {
  const siteDir = join(albumDir, 'peers')
  const masters = mastersOf(albumDir)
  const names = masters.map((_, index) => String(index))
  const pages = Object.entries(PLAYERS).map(([name, script]) => [`${name}.html`, pageOf(script, names)])
  writeFiles(siteDir, { 'media/.keep': '', ...Object.fromEntries(pages) })
  for (const library of LIBRARIES) cpSync(join('node_modules', library), join(siteDir, library), { recursive: true })
  for (const [index, master] of masters.entries()) {
    const formats = [...new Set(peers.map(({ format }) => format))]
    await Promise.all(formats.map(format =>
      encodeWithCommand(master, FORMATS[format], join(siteDir, `media/${index}.${format}`))))
  }
  return siteDir
}

/** @param target The track that its Jump button goes to, or the time that its Seek button does. */
export const peerAddress = (siteUrl: string, peer: Peer, target?: number): string =>
  `${siteUrl}${peer.player}.html#${encodeURIComponent(JSON.stringify({ ...peer, target }))}`
