import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { range, sum } from 'lodash-es'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import type { Focus } from '../../../core/album/face.ts'
import { PADDING_FRAMES } from '../../../core/album/pressed.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { decodedFrames, secondsOf, withInput } from '../../../press/media/av/input.ts'
import { uncropped } from '../../../press/editor/views/card-files.ts'
import { openWorkshop } from '../../../press/editor/workshop.ts'
import type { AlbumPath } from '../../../press/album/read/folder.ts'
import { decode } from '../../support/decode.ts'
import { pressVideo } from '../../../press/media/video/press.ts'
import { findExtent } from '../../../press/media/sound/extent.ts'
import { pressSoundtrack } from '../../../press/media/sound/press.ts'
import { scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'
import { type Clock, CLOCK_BANDS, clockVideo, type Quirks } from '../../support/video.ts'

interface Shown { number: number, time: number, key: boolean, size: number[] }

const HLG = { color_trc: 'arib-std-b67', color_primaries: 'bt2020', colorspace: 'bt2020nc' }
const CONTAINERS = ['mp4', 'mov', 'webm'] as const

/** Silent until 0.5 s, so that its place can be found. */
const lateTone = (seconds: number): Float32Array[] => Array(2).fill(render(seconds, (time: number) => time < 0.5 ? 0 : toneAt(time)))

const onsetOf = (path: string): number => (decode(path).channels[0]!.findIndex(sample => Math.abs(sample) > 0.15) - PADDING_FRAMES) / RATE

function watch(path: string): Shown[] {
  return withInput(path, 'Unreadable', (input) => {
    expect(input.streams).toHaveLength(1)
    return Array.from(decodedFrames(input, input.streams[0]!), (frame) => {
      const luma = frame.data![0]!
      const isLit = (band: number): boolean => luma[Math.floor((band + 0.5) / CLOCK_BANDS * frame.height) * frame.linesize[0]! + 8]! > 128
      return {
        number: sum(range(CLOCK_BANDS).map(band => Number(isLit(band)) << band)),
        time: secondsOf(frame.pts, input.streams[0]!)!,
        key: Boolean(frame.keyFrame),
        size: [frame.width, frame.height],
      }
    })
  })
}

/** Presses a clock, checks what must hold of every video, and gives what both formats show. */
async function press(
  clock: Clock & Quirks, focus?: Focus,
): Promise<{ folder: string, numbers: number[], size: number[], length: number }> {
  const folder = writeFiles(scratchFolder(), { source: await clockVideo(clock) })
  if (clock.sound) await pressSoundtrack(folder, join(folder, 'source'))
  const span = clock.sound && await findExtent(folder, join(folder, 'source'), true)
  const { video, poster } = await pressVideo(folder, join(folder, 'source'), { span, focus })
  const mp4 = watch(join(folder, video.mp4))
  const webm = watch(join(folder, video.webm))
  for (const frames of [mp4, webm]) {
    frames.forEach(({ time }, index) => expect(time).toBeCloseTo(index * video.length / frames.length, 2))
    for (const { time } of frames) expect(time - frames.findLast(frame => frame.key && frame.time <= time)!.time).toBeLessThan(1)
  }
  const numbers = mp4.map(frame => frame.number)
  const { size } = mp4[0]!
  expect(webm.map(frame => frame.number)).toEqual(numbers)
  expect(poster.aspect).toBeCloseTo(size[0]! / size[1]!, 1)
  return { folder, numbers, size, length: video.length }
}

describe('the picture', () => {
  test.for<[string, Partial<Clock> & Quirks, number[]]>([
    ['turned right', { filters: ['transpose=cclock'], matrix: [0, 1, -1, 0] }, [160, 256]],
    ['turned left', { filters: ['transpose=clock'], matrix: [0, -1, 1, 0] }, [160, 256]],
    ['upside down', { filters: ['hflip', 'vflip'], matrix: [-1, 0, 0, -1] }, [160, 256]],
    ['with wide pixels', { filters: ['setsar=2'] }, [320, 256]],
    ['with wide pixels, turned', { filters: ['transpose=cclock', 'setsar=2'], matrix: [0, 1, -1, 0] }, [160, 512]],
    ['of an odd size', { container: 'webm', size: [161, 255] }, [160, 254]],
    ['in full HD', { size: [1920, 1080] }, [720, 404]],
    ['in 10-bit ProRes', { container: 'mov', codec: 'prores_ks', options: {}, pixelFormat: 'yuv422p10le' }, [160, 256]],
    ['in 10-bit VP9', { container: 'webm', codec: 'libvpx-vp9', pixelFormat: 'yuv420p10le' }, [160, 256]],
    ['in HLG', { pixelFormat: 'yuv420p10le', options: HLG }, [160, 256]],
  ])('%s comes out upright and in shape', async ([, quirks, size]) => {
    expect(await press({ seconds: 0.2, container: 'mp4', ...quirks })).toMatchObject({ size, numbers: range(6) })
  })

  test.for<[string, Partial<Clock> & Quirks, number[]]>([
    ['in full HD', { size: [1920, 1080] }, [674, 1080]],
    ['larger than is published', { size: [2560, 1440] }, [720, 1152]],
    ['turned', { size: [1280, 720], filters: ['transpose=cclock'], matrix: [0, 1, -1, 0] }, [450, 720]],
    ['with wide pixels', { size: [720, 576], filters: ['setsar=64/45'] }, [360, 576]],
    ['in HLG', { size: [640, 360], pixelFormat: 'yuv420p10le', options: HLG }, [224, 360]],
  ])('%s that fills the card keeps all the sharpness it can', async ([, quirks, size]) => {
    const clock = { seconds: 0.1, container: 'mp4' as const, ...quirks }
    expect(await press(clock, [100, 50])).toMatchObject({ size, numbers: range(3) })
  })

  test.for([[24, range(24)], [50, range(0, 50, 2)], [60, range(0, 60, 2)]] as const)('at %i fps keeps an even pace', async ([rate, numbers]) => {
    expect(await press({ seconds: 1, container: 'mp4', rate })).toMatchObject({ numbers, length: 1 })
  })

  test.for(CONTAINERS)('at a variable rate in %s keeps each frame\'s time', async (container) => {
    const frames = [0, 1, 2, 10, 11, 25, 40, 41, 42, 43, 44]
    const { numbers } = await press({ seconds: 1.5, container, frames })
    expect(numbers).toEqual(range(45).map(tick => frames.findLast(number => number <= tick)))
  })

  test('that opens on black takes a later frame for its poster', async () => {
    const { folder } = await press({ seconds: 1.5, container: 'mp4' })
    expect((await sharp(join(folder, '160.webp')).stats()).channels[1]!.mean / 255).toBeCloseTo(0.4, 1)
  })

  test('keeps its colour in the poster', async () => {
    const { folder } = await press({ seconds: 0.1, container: 'mp4', filters: ['lutyuv=y=63:u=102:v=240'] })
    const { channels } = await sharp(join(folder, '160.webp')).stats()
    expect(channels.map(({ mean }) => mean)).toEqual([255, 0, 0].map(level => expect.closeTo(level, -1)))
  })

  test('that is interlaced shows no comb', async () => {
    const filters = ['geq=lum=\'if(mod(Y,2),16,235)\':cb=128:cr=128', 'setfield=tff']
    const options = { 'x264-params': 'tff=1' }
    const { folder, size } = await press({ seconds: 0.1, container: 'mp4', filters, options })
    expect(size).toEqual([160, 256])
    expect((await sharp(join(folder, '160.webp')).stats()).channels[1]!.min).toBeGreaterThan(230)
  })

  test('in Display P3 keeps its colour', async () => {
    // This is 185, 71, 51, which in Display P3 is sRGB's 200, 60, 40.
    const filters = ['lutyuv=y=97:u=108:v=179']
    const options = { color_primaries: 'smpte432' }
    const { folder } = await press({ seconds: 0.1, container: 'mp4', filters, options })
    const { channels } = await sharp(join(folder, '160.webp')).stats()
    expect(channels.map(({ mean }) => mean)).toEqual([200, 60, 40].map(level => expect.closeTo(level, -1)))
  })
})

describe.for(CONTAINERS)('the sound of a video in %s', (container) => {
  test.for<[string, Quirks, number[]]>([
    ['with the picture', {}, range(60)],
    ['after the picture', { soundTime: time => time + 0.4 }, range(12, 72).map(number => Math.min(number, 59))],
    ['before the picture', { frames: range(9, 60) }, range(60).map(number => Math.max(number, 9))],
  ])('that starts %s stays in step', async ([, quirks, expected]) => {
    const { folder, numbers } = await press({ seconds: 2, container, sound: lateTone(2), ...quirks })
    // A late start can leave a codec's lead-in at the head of the sound. The picture must then lead in too.
    const lead = onsetOf(join(folder, 'sound.opus')) - 0.5
    expect(Math.abs(lead)).toBeLessThan(quirks.soundTime ? 0.025 : 0.002)
    expect(numbers[30]).toBe(expected[30]! - Math.round(lead * 30))
    expect([numbers[0], numbers.at(-1)]).toEqual([Math.max(expected[0]! - Math.round(lead * 30), 0), 59])
    expect(numbers.length).toBeOneOf([60, 61])
  })
})

test('a dropout in a video\'s sound becomes silence', async () => {
  const { folder } = await press({ seconds: 2, container: 'webm', sound: lateTone(1), soundTime: time => time < 0.2 ? time : time + 0.3 })
  expect(onsetOf(join(folder, 'sound.opus'))).toBeCloseTo(0.8, 2)
})

describe('an album', () => {
  test('publishes and caches a video with its own sound, and one beside a master', async () => {
    const folder = scratchAlbum({
      'assets/fronts/tide.MOV': await clockVideo({ seconds: 1, container: 'mov', sound: lateTone(1) }),
      'content/cards/ebb.json': { title: 'Ebb', front: 'clips/a.mp4' },
      'clips/a.mp4': await clockVideo({ seconds: 1.5, container: 'mp4', sound: lateTone(1.5) }),
    })
    const { album, media } = await pressAlbum(folder)
    const site = scratchFolder()
    await media.copyTo(site)
    expect(album.cards).toMatchObject([
      { page: 'ebb', duration: 1.5, front: { aspect: 0.625 }, video: { length: 1.5, webm: expect.stringMatching(/^media\/ebb\.\w{10}\.webm$/) } },
      { page: 'tide', duration: 2, video: { length: 1 } },
    ])
    const mp4 = readFileSync(join(site, album.cards[0]!.video!.mp4), 'latin1')
    expect(mp4.match(/moov|mdat|Lavf/g)).toEqual(['moov', 'mdat'])

    const cache = join(folder, '.shuffledeck/cache')
    const stamps = (): number[] => readdirSync(cache).map(key => statSync(join(cache, key)).mtimeMs)
    const before = stamps()
    expect((await pressAlbum(folder)).album).toEqual(album)
    expect(stamps()).toEqual(before)
  })

  test('crops a filled video and its poster around the focus, and gives the editor the whole poster', async () => {
    const whiteOnTheRight = ['geq=lum=\'if(gt(X,W*0.6),235,16)\':cb=128:cr=128']
    const folder = scratchAlbum({
      'content/cards/tide.json': { title: 'Tide', fit: 'fill', focus: [100, 50] },
      'assets/fronts/tide.mp4':
        await clockVideo({ seconds: 0.1, container: 'mp4', size: [1280, 720], filters: whiteOnTheRight }),
    })
    const { album: { cards: [card] }, media } = await pressAlbum(folder)
    const [shown] = watch(media.sourceOf(card!.video!.mp4)!)
    expect(shown).toMatchObject({ size: [450, 720], number: 2 ** CLOCK_BANDS - 1 })
    const poster = sharp(media.sourceOf(card!.front!.sizes.at(-1)!.file))
    expect(await poster.metadata()).toMatchObject({ width: 450, height: 720 })
    expect((await poster.stats()).channels[1]!.min).toBeGreaterThan(245)

    await using workshop = openWorkshop(folder)
    const art = { file: 'assets/fronts/tide.mp4', path: join(folder, 'assets/fronts/tide.mp4') } as AlbumPath
    expect(await sharp(await uncropped(workshop, art)).metadata()).toMatchObject({ width: 840, height: 473 })
  })

  test('names each bad video once, with its cause', async () => {
    const firstHalf = (bytes: Buffer): Buffer => bytes.subarray(0, bytes.length / 2)
    const videos = {
      'cut.mp4': firstHalf(await clockVideo({ seconds: 4, container: 'mp4', sound: lateTone(4) })),
      'half.webm': firstHalf(await clockVideo({ seconds: 4, container: 'webm', sound: lateTone(4) })),
      'long.mp4': await clockVideo({ seconds: 660, container: 'mp4', frames: range(0, 660 * 30, 300) }),
      'mute.webm': await clockVideo({ seconds: 1, container: 'webm' }),
      'tide.mov': 'not a video',
    }
    const error = await pressAlbum(scratchAlbum(Object.fromEntries(Object.entries(videos).flatMap(([name, content]) => [
      [`assets/fronts/${name}`, content], [`content/cards/${name.split('.')[0]}.json`, { title: name }],
    ])))).catch(error => error)
    expect(error.message.split('\n').sort()).toEqual([
      /^assets\/fronts\/cut\.mp4: error: The video is damaged/,
      /^assets\/fronts\/half\.webm: error: The video is damaged: it stops at/,
      /^assets\/fronts\/long\.mp4: error: .*limit of 10 minutes/,
      /^assets\/fronts\/mute\.webm: error: The video has no sound, and the card has no master/,
      /^assets\/fronts\/tide\.mov: error: The video is damaged/,
    ].map(pattern => expect.stringMatching(pattern)))
  })
})
