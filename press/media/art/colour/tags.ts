// The colour space that a file states by numbers, and not by a profile. sharp reads only profiles.
import { range } from 'lodash-es'
import type { Metadata } from 'sharp'
import { propertiesOf } from '../file/heif.ts'
import { chunksOf } from '../file/png.ts'
import { matrixToSrgb, PRIMARIES, type Primaries, SRGB_PRIMARIES } from './gamut.ts'
import { power, SRGB_TRANSFER, type Transfer, TRANSFERS } from './transfer.ts'

export interface ColourSpace {
  primaries: Primaries
  transfer: Transfer
}

export const SRGB: ColourSpace = { primaries: SRGB_PRIMARIES, transfer: SRGB_TRANSFER }

/** BT.709 and its like. Chromium gives them a television's curve in a PNG, and sRGB's in an AVIF. */
const TELEVISION_TRANSFERS = [1, 6, 14, 15]
const TELEVISION = power(2.4)
/** A PNG's gamma and primaries are stored as this many times their value. */
const PNG_SCALE = 100_000

function spaceOf(primaries: Primaries = SRGB_PRIMARIES, transfer: Transfer = SRGB_TRANSFER): ColourSpace {
  return primaries === SRGB_PRIMARIES && transfer === SRGB_TRANSFER ? SRGB : { primaries, transfer }
}

/** Undefined if they are sRGB's, or make no sense */
function otherPrimariesIn(chunk?: Buffer): Primaries | undefined {
  if (chunk?.length !== 4 * SRGB_PRIMARIES.length) return undefined
  const primaries = range(0, chunk.length, 4).map(at => chunk.readUInt32BE(at) / PNG_SCALE)
  const isSrgb = primaries.every((value, index) => Math.abs(value - SRGB_PRIMARIES[index]!) < 0.002)
  return !isSrgb && matrixToSrgb(primaries).flat().every(Number.isFinite) ? primaries : undefined
}

function spaceOfPng(png: Buffer, hasProfile: boolean): ColourSpace | undefined {
  const chunks = new Map(chunksOf(png).map(({ type, body }) => [type, body]))
  const [primaries, transfer, , isFullRange] = chunks.get('cICP') ?? []
  if (isFullRange) {
    return spaceOf(PRIMARIES[primaries!], TELEVISION_TRANSFERS.includes(transfer!) ? TELEVISION : TRANSFERS[transfer!])
  }
  const gamma = chunks.get('gAMA')?.readUInt32BE()
  if (hasProfile || chunks.has('sRGB') || !gamma) return undefined
  const exponent = PNG_SCALE / gamma
  const otherPrimaries = otherPrimariesIn(chunks.get('cHRM'))
  // Many programs write a gamma of 2.2 with sRGB's primaries, and mean sRGB.
  const meansSrgb = !otherPrimaries && Math.abs(exponent / 2.2 - 1) < 0.05
  return meansSrgb ? undefined : spaceOf(otherPrimaries, power(exponent))
}

function spaceOfHeif(file: Buffer): ColourSpace | undefined {
  const tag = propertiesOf(file).find(({ type, body }) => type === 'colr' && body.toString('latin1', 0, 4) === 'nclx')
  return tag && spaceOf(PRIMARIES[tag.body.readUInt16BE(4)], TRANSFERS[tag.body.readUInt16BE(6)])
}

/** Undefined if the file has no such tag, or a profile that wins over it */
export function taggedSpaceOf(file: Buffer, { format, icc }: Metadata): ColourSpace | undefined {
  if (format === 'png') return spaceOfPng(file, !!icc)
  return format === 'heif' && !icc ? spaceOfHeif(file) : undefined
}
