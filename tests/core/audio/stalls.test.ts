import { expect, test } from 'vitest'
import { CLICK, isSilentAtEnd } from '../../support/hearing.ts'
import { peakOf, RATE, sharpestBend } from '../../support/signals.ts'
import { useRenderer } from './support/renderer.ts'

const render = useRenderer()
const toneAt = frame => Math.cos(frame / 20) / 2

/** A tone starts, and a second later it ends. One of the two frames is chosen before a stall, and used after it. */
const renderStalled = argument => render('short', async ({ context, createOutput, freeze }, { late, fadesIn = true }) => {
  const output = createOutput(context)
  const samples = context.createBuffer(1, 3 * context.sampleRate, context.sampleRate)
  samples.copyToChannel(Float32Array.from({ length: samples.length }, (_, frame) => Math.cos(frame / 20) / 2), 0)
  const voice = output.createVoice()
  const from = output.soonest()
  if (late === 'play') await freeze(0.2)
  voice.play({ samples, origin: 0, from, until: samples.length, fadesIn, fadesOut: true })
  await freeze(1)
  const at = output.soonest()
  if (late === 'cut') await freeze(0.2)
  if (late === 'cancel') voice.cancel()
  else voice.cut(at)
  await freeze(0.5)
}, { argument, longest: 3 })

test.for([
  ['a start', { late: 'play' }],
  ['a join', { late: 'play', fadesIn: false }],
  ['a cut', { late: 'cut' }],
  ['taking back a card', { late: 'cancel' }],
])('%s that the clock has passed while the page stalled makes no click, and stays in time', async ([, stall]) => {
  const heard = await renderStalled(stall)
  expect(sharpestBend(heard.left)).toBeLessThan(CLICK)
  expect(peakOf(0.3 * RATE, RATE, frame => heard.left[frame] - toneAt(frame))).toBeLessThan(1e-4)
  expect(isSilentAtEnd(heard)).toBe(true)
})
