import { expect, test } from 'vitest'
import { peakOf, RATE } from '../../support/signals.ts'
import { useRenderer } from './support/renderer.ts'

const render = useRenderer()

test('clips that adjoin with no fade share no frame and leave none out', async () => {
  const { left } = await render('short', async ({ context, createOutput, freeze }) => {
    const output = createOutput(context)
    const samples = context.createBuffer(1, 3 * context.sampleRate, context.sampleRate)
    samples.getChannelData(0).fill(0.25)
    let from = output.soonest()
    for (let clip = 0; clip < 400; clip++) {
      const until = from + 200 + clip % 97
      const origin = from - clip * 7919 % 100_000
      output.createVoice().play({ samples, origin, from, until, fadesIn: false, fadesOut: false })
      from = until
    }
    await freeze(2)
  }, { longest: 3 })
  expect(peakOf(0.3 * RATE, 1.8 * RATE, frame => left[frame] - 0.25)).toBeLessThan(1e-4)
})
