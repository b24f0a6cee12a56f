import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { SOUND_FORMATS, type SoundFormat } from '../../core/album/pressed.ts'
import { writeFiles } from '../../tests/support/album.ts'
import { mastersOf } from './albums.ts'
import { encodeWithCommand } from './ffmpeg.ts'

const LIBRARIES = ['gapless/dist', 'xstate/dist', '@regosen/gapless-5/gapless5.js', 'howler/dist']

/** Each sets `play` and `jump(index)`, given `tracks` and `options`. */
const PLAYERS = {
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
  format: SoundFormat
  options?: object
}

const pageOf = (script: string, names: string[]): string => `<!doctype html><meta name="viewport" content="width=device-width">
<script type="importmap">{ "imports": { "xstate": "./xstate/dist/xstate.esm.js" } }</script>
<script type="module">
  const { format, options = {}, target } = JSON.parse(decodeURIComponent(location.hash.slice(1)))
  const tracks = ${JSON.stringify(names)}.map(name => new URL('media/' + name + '.' + format, location).href)
  const runScript = src => new Promise(onload => document.head.append(Object.assign(document.createElement('script'), { src, onload })))
  let play, jump
  ${script}
  for (const [textContent, onclick] of [['Play', () => play()], ['Jump', () => jump(target)]]) {
    document.body.append(Object.assign(document.createElement('button'), { textContent, onclick }))
  }
</script>`

/** Makes a site in which each peer plays an album's masters, and returns its folder. */
export async function writePeerSite(albumDir: string): Promise<string> {
  const siteDir = join(albumDir, 'peers')
  const masters = mastersOf(albumDir)
  const names = masters.map((_, index) => String(index))
  writeFiles(siteDir, { 'media/.keep': '', ...Object.fromEntries(Object.entries(PLAYERS).map(([name, script]) => [`${name}.html`, pageOf(script, names)])) })
  for (const library of LIBRARIES) cpSync(join('node_modules', library), join(siteDir, library), { recursive: true })
  for (const [index, master] of masters.entries()) {
    await Promise.all(SOUND_FORMATS.map(format => encodeWithCommand(master, format, join(siteDir, `media/${index}.${format}`))))
  }
  return siteDir
}

/** @param target The track that its Jump button goes to. */
export const peerAddress = (siteUrl: string, peer: Peer, target?: number): string =>
  `${siteUrl}${peer.player}.html#${encodeURIComponent(JSON.stringify({ ...peer, target }))}`
