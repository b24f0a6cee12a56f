import { describe, expect, test } from 'vitest'
import { gridLines, within, withMargins, zoomed } from '../../../core/edit/ruler.ts'
import { levelsBetween, packWaveform, unpackWaveform } from '../../../core/edit/waveform.ts'
import { traceWaveform } from '../../../press/media/sound/editor-waveform.ts'
import { soundOf } from '../../../press/media/sound/sound.ts'

describe('the view', () => {
  const whole = { from: -1, until: 11 }

  test('has room on both sides of the master, and stays inside that', () => {
    expect(withMargins(100)).toEqual({ from: -8, until: 108 })
    expect(within({ from: 9, until: 13 }, whole)).toEqual({ from: 7, until: 11 })
    expect(within({ from: -5, until: 50 }, whole)).toEqual(whole)
  })

  test('zooms around its anchor, between a fifth of a second and the whole', () => {
    expect(zoomed({ from: 0, until: 8 }, 2, 6, whole)).toEqual({ from: 3, until: 7 })
    expect(zoomed({ from: 0, until: 8 }, 1000, 0, whole)).toEqual({ from: 0, until: 0.2 })
    expect(zoomed({ from: 0, until: 8 }, 0.1, 6, whole)).toEqual(whole)
  })
})

describe('the grid', () => {
  const tempo = { bpm: 120, beatsPerBar: 3 }
  const labelsOf = lines => lines.flatMap(({ label }) => label ?? [])

  test('counts bars from the first downbeat, and names none before it', () => {
    const lines = gridLines({ from: 0, until: 2 }, 0.5, 60, tempo)
    expect(lines.map(({ time, weight }) => `${time} ${weight}`))
      .toEqual(['0 beat', '0.5 bar', '1 beat', '1.5 beat', '2 bar'])
    expect(labelsOf(gridLines({ from: 0, until: 2 }, 0.5, 200, tempo)))
      .toEqual(['1', '1.2', '1.3', '2'])
  })

  test('thins out where there is little room', () => {
    const lines = gridLines({ from: 0, until: 100 }, 0, 300, tempo)
    expect(lines).toHaveLength(34)
    expect(labelsOf(lines)).toEqual(['1', '17', '33', '49', '65'])
  })

  test('is in seconds with no tempo', () => {
    expect(labelsOf(gridLines({ from: 0, until: 3 }, 1, 300))).toEqual(['-1 s', '0 s', '1 s', '2 s'])
  })
})

describe('a waveform', () => {
  const waveform = traceWaveform(soundOf({ rate: 2, channels: [Float32Array.of(0, 0, 0.5, 0, 0, 0), Float32Array.of(0, 0, 0, 0, -0.5, 0)] }), 1)

  test('has the lowest and the highest of all channels, scaled to the loudest', () => {
    expect(waveform).toEqual({ length: 3, columns: Int8Array.of(0, 0, 0, 127, -127, 0) })
    expect(traceWaveform(soundOf({ rate: 2, channels: [new Float32Array(2)] }), 1).columns).toEqual(Int8Array.of(0, 0))
  })

  test('comes through packing unchanged', () => {
    expect(unpackWaveform(packWaveform(waveform).buffer)).toEqual(waveform)
  })

  test('gives the levels of many columns, of part of one, and of the nearest past its end', () => {
    expect([[0, 3], [1.2, 1.3], [5, 6]].map(times => levelsBetween(waveform, ...times)))
      .toEqual([[-1, 1], [0, 1], [-1, 0]])
  })
})
