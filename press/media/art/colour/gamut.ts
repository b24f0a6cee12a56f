// Takes linear light from one set of primaries to another.
import { chunk, sum, unzip } from 'lodash-es'

/** The x and y of white, red, green and blue, in the order of a PNG's cHRM chunk */
export type Primaries = number[]
/** By rows */
type Matrix = number[][]

const D65 = [0.3127, 0.329]
const ILLUMINANT_C = [0.31, 0.316]
const P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06]
const NTSC = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07]

export const SRGB_PRIMARIES: Primaries = [...D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06]

/** By their numbers in ITU-T H.273. Any other is taken for sRGB's. */
export const PRIMARIES: Record<number, Primaries> = {
  4: [...ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: NTSC,
  7: NTSC,
  8: [...ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  10: [1 / 3, 1 / 3, 1, 0, 0, 1, 0, 0],
  11: [0.314, 0.351, ...P3],
  12: [...D65, ...P3],
  22: [...D65, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
}

/** From XYZ to the eye's cones, in which one white is scaled to another */
const BRADFORD: Matrix = [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]

const dot = (a: number[], b: number[]): number => sum(a.map((value, index) => value * b[index]!))
const applied = (matrix: Matrix, vector: number[]): number[] => matrix.map(row => dot(row, vector))
const product = (a: Matrix, b: Matrix): Matrix => a.map(row => applied(unzip(b), row))

function inverse(matrix: Matrix): Matrix {
  const cell = (row: number, column: number): number => matrix[row % 3]![column % 3]!
  const cofactors = matrix.map((cells, row) => cells.map((_, column) =>
    cell(row + 1, column + 1) * cell(row + 2, column + 2) - cell(row + 1, column + 2) * cell(row + 2, column + 1)))
  const determinant = dot(matrix[0]!, cofactors[0]!)
  return unzip(cofactors).map(row => row.map(value => value / determinant))
}

/** Scaled so that the primaries' own white excites each cone by 1 */
function toCones(primaries: Primaries): Matrix {
  const [white, ...colours] = chunk(primaries, 2).map(([x, y]) => applied(BRADFORD, [x!, y!, 1 - x! - y!]))
  const unscaled = unzip(colours)
  const strengths = applied(inverse(unscaled), white!)
  return unscaled.map((row, cone) => row.map((value, colour) => value * strengths[colour]! / white![cone]!))
}

export const matrixToSrgb = (primaries: Primaries): Matrix =>
  product(inverse(toCones(SRGB_PRIMARIES)), toCones(primaries))
