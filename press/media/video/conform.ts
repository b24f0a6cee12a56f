import {
  AV_FRAME_FLAG_INTERLACED, AV_PKT_DATA_DISPLAYMATRIX, AVCOL_PRI_BT2020, AVCOL_PRI_SMPTE431, AVCOL_PRI_SMPTE432,
  AVCOL_SPC_UNSPECIFIED, AVCOL_TRC_ARIB_STD_B67, AVCOL_TRC_SMPTE2084,
} from 'node-av/constants'
import type { Frame, Stream } from 'node-av/lib'
import { cropOf, type Focus } from '../../../core/album/face.ts'
import type { Box, Size } from '../../../core/album/paper.ts'
import { PICTURE_SETTINGS } from '../settings.ts'

const TONE_MAP = [
  'zscale=transfer=linear:npl=203', 'format=gbrpf32le', 'zscale=primaries=bt709', 'tonemap=mobius:desat=0',
  'zscale=transfer=bt709:matrix=bt709:range=limited',
]
/** A Mac's screen recordings and a phone's live photos are in Display P3, which looks dull as BT.709. */
const WIDE_GAMUTS: number[] = [AVCOL_PRI_BT2020, AVCOL_PRI_SMPTE431, AVCOL_PRI_SMPTE432]
const NARROW_GAMUT = 'zscale=transferin=iec61966-2-1:transfer=iec61966-2-1:primaries=bt709:matrix=bt709:range=limited'

/** A phone stores its picture as the sensor lay, with a matrix that turns or mirrors it. */
function orientationOf(stream: Stream): { sideways: boolean, filters: string[] } {
  const matrix = stream.codecpar.getCodedSideData(AV_PKT_DATA_DISPLAYMATRIX)
  if (!matrix) return { sideways: false, filters: [] }
  const cell = (index: number): number => matrix.readInt32LE(4 * index)
  const sideways = Math.abs(cell(1)) > Math.abs(cell(0))
  const filters = sideways ? ['transpose=cclock_flip'] : []
  if (cell(sideways ? 3 : 0) < 0) filters.push('hflip')
  if (cell(sideways ? 1 : 4) < 0) filters.push('vflip')
  return { sideways, filters }
}

function pixelAspectOf(stream: Stream, frame: Frame): number {
  const known = [stream.sampleAspectRatio, frame.sampleAspectRatio].find(({ num, den }) => num > 0 && den > 0)
  return known ? known.num / known.den : 1
}

const evenBelow = (length: number): number => 2 * Math.floor(Math.round(length) / 2)

/** The size to which the whole upright picture is scaled, and the part of that which is kept */
function framingOf(picture: Size, widest: number, focus?: Focus): { whole: Size, kept: Box } {
  const kept = focus ? cropOf(picture, focus) : { left: 0, top: 0, ...picture }
  const scale = Math.min(1, widest / kept.width, widest * PICTURE_SETTINGS.tallest / kept.height)
  const scaled = ({ width, height }: Size): Size =>
    ({ width: Math.max(2, evenBelow(width * scale)), height: Math.max(2, evenBelow(height * scale)) })
  const corner = { left: evenBelow(kept.left * scale), top: evenBelow(kept.top * scale) }
  return { whole: scaled(picture), kept: { ...corner, ...scaled(kept) } }
}

/**
 * Filters that make a picture upright, square in its pixels, even in its size, at most `widest` wide, and BT.709.
 * @param focus Crops it to the card. `widest` is then the limit of what is kept.
 */
export function conformingFilters(stream: Stream, frame: Frame, widest: number, focus?: Focus): string[] {
  const { sideways, filters: upright } = orientationOf(stream)
  const turned = ({ width, height }: Size): Size => sideways ? { width: height, height: width } : { width, height }
  const stored = { width: frame.width * pixelAspectOf(stream, frame), height: frame.height }
  const { whole, kept } = framingOf(turned(stored), widest, focus)
  // Scaling comes first: it leaves less to do, and absorbs a change of size midway.
  const resize = `scale=${turned(whole).width}:${turned(whole).height}`
  const crop = `crop=${kept.width}:${kept.height}:${kept.left}:${kept.top}`
  // Players take untagged HD for BT.709, where FFmpeg would take it for BT.601.
  const isUntaggedHd = frame.colorSpace === AVCOL_SPC_UNSPECIFIED && Math.min(frame.width, frame.height) >= 720
  const matrix = isUntaggedHd ? 'bt709' : 'auto'
  const isHdr = frame.colorTrc === AVCOL_TRC_ARIB_STD_B67 || frame.colorTrc === AVCOL_TRC_SMPTE2084
  const scale = isHdr ? resize : `${resize}:in_color_matrix=${matrix}:out_color_matrix=bt709:out_range=limited`
  const gamut = WIDE_GAMUTS.includes(frame.colorPrimaries) ? [NARROW_GAMUT] : []
  // The two fields of a camcorder's frame are of two moments, and would show as a comb.
  const oneField = frame.flags & AV_FRAME_FLAG_INTERLACED ? ['field=top'] : []
  const colour = isHdr ? TONE_MAP : gamut
  return [...oneField, scale, ...upright, crop, ...colour, 'format=yuv420p', 'setsar=1', 'sidedata=delete']
}
