// The CC0 recordings in Debian's sonic-pi-samples. Its copyright file credits each to its maker.
import { existsSync, readdirSync } from 'node:fs'
import { join, parse } from 'node:path'
import { mapValues, memoize } from 'lodash-es'
import { decode } from '../../tests/support/decode.ts'
import { peakIn } from '../../core/limit/rule.ts'
import { resampled } from '../../press/media/sound/published.ts'
import { readStretch, soundOf } from '../../press/media/sound/sound.ts'

export const RATE = 22_050

/** No recording is in both, so the reporting half is of sounds that the tuning never heard. */
export type Half = 'tuning' | 'reporting'

const FOLDER = process.env.SONIC_PI_SAMPLES ?? '/usr/share/sonic-pi/samples'

const ROLES = {
  loop: /^loop_(?!drone|3d)/,
  kick: /^bd_|^drum_(?:bass|heavy)|kick$|^tabla_ghe[148]/,
  snare: /^sn_|snare|^perc_snap|^tabla_(?:na|dhec)/,
  hat: /closed|pedal|^elec_(?:tick|twip|pop|flip|wood)|^tabla_(?:ke|te)|cowbell/,
  tom: /tom|^tabla_(?:tun|tas)|^elec_bong/,
  crash: /splash|^drum_cymbal_(?:hard|open|soft)|^elec_cymbal|cineboom|^perc_impact/,
  bass: /^bass_|^glitch_bass/,
  note: /^guit_(?!e_slide)|^ambi_(?:piano|choir)|^perc_bell|^elec_(?:bell|chime|twang|triangle)|^tabla_tun/,
  chord: /^guit_|^ambi_(?:piano|drone|glass_hum)|^perc_bell/,
  pad: /^ambi_(?:drone|glass|haunted|sauna|lunar|choir)|^loop_(?:drone|3d)/,
  lead: /^ambi_(?:choir|swoosh|dark|soft)|^vinyl_(?!hiss)|^drum_roll|^perc_sw|^mehackit_robot|slide/,
}

export type Library = Record<keyof typeof ROLES, Float32Array[]>

const load = memoize((name: string): Float32Array => {
  const sound = soundOf(decode(join(FOLDER, `${name}.flac`)))
  const { channels } = readStretch(resampled(sound, RATE), 0, Infinity)
  const peak = peakIn(channels[0]!)
  return channels[0]!.map(sample => sample / peak)
})

export const libraryOf = memoize((half: Half): Library => {
  if (!existsSync(FOLDER)) throw new Error(`Install Debian's sonic-pi-samples, or set SONIC_PI_SAMPLES to its folder.`)
  const names = readdirSync(FOLDER).filter(file => file.endsWith('.flac')).map(file => parse(file).name).sort()
  const own = names.filter((_, index) => index % 2 === Number(half === 'tuning'))
  return mapValues(ROLES, role => own.filter(name => role.test(name)).map(load))
})
