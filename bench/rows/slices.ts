import { range } from 'lodash-es'
import { CHUNK, reachBefore } from '../../core/buffer/chunks.ts'
import { type Frames, toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { toneError } from '../../tests/support/joins.ts'
import { markedCard, readBeats, worstSlip } from '../../tests/support/marks.ts'
import { RATE } from '../../tests/support/signals.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite, writeAlbum } from '../rig/albums.ts'
import { atMost, medianOf, repeat, type Row } from '../rig/figures.ts'
import { setLink } from '../rig/rig.ts'

const SECONDS = 30
const AROUND = toFrames(0.02)
const SLIP = 'frames off'
const BETWEEN = 'worst error between slices, dB'
const WITHIN = 'worst error in mid-slice, dB'

export const slices: Row = async (rig, runs) => {
  const address = await rig.serve(
    await buildSite(writeAlbum('slices', {}, [{ master: encodeWav(markedCard(0, SECONDS + 2), RATE) }])),
  )
  const readings = await repeat(runs, {
    async Shuffledeck() {
      await using tab = await rig.newTab()
      await tab.page.goto(address)
      await tab.page.waitForTimeout(1000)
      await setLink(tab)
      const recording = rig.speakers.record(SECONDS + 1)
      await button(tab.page, 'Play').click()
      const heard = { ...await recording, beats: readBeats(await recording) as { frame: Frames }[] }
      // Slices can meet only at these frames, and all of them are looked at.
      const meetings = range(1, Math.floor(toFrames(SECONDS - 1) / CHUNK)).map(chunk =>
        heard.beats[0]!.frame + reachBefore(chunk))
      const worstAround = (frames: Frames[]): number =>
        Math.max(...frames.map(frame => toneError(heard, frame - AROUND, frame + AROUND)))
      return {
        [SLIP]: worstSlip(heard.beats), [BETWEEN]: worstAround(meetings),
        [WITHIN]: worstAround(meetings.map(frame => frame + CHUNK / 2)),
      }
    },
  })
  const [slip = NaN, between = NaN, within = NaN] = [SLIP, BETWEEN, WITHIN]
    .map(name => medianOf(readings.Shuffledeck!, name))
  return {
    readings,
    targets: [atMost(0, SLIP, slip), atMost(3, 'the error between slices, in dB above mid-slice', between - within)],
  }
}
