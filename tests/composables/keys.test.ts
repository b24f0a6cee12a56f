import { expect, test } from 'vitest'
import { keyOf } from '../../composables/player/useKeys.ts'

test.for([
  ['Russian', 'т', 'KeyN', 'n'], ['Russian, shifted', 'Ы', 'KeyS', 's'], ['Hebrew', 'מ', 'KeyN', 'n'], ['Hebrew', '/', 'KeyQ', 'q'],
  ['Greek', ';', 'KeyQ', 'q'], ['Thai', 'ื', 'KeyN', 'n'], ['Arabic', '؟', 'Slash', '?'], ['Russian', '?', 'Digit7', '?'],
  ['Dvorak', 'n', 'KeyL', 'n'], ['Dvorak', 'b', 'KeyN', 'b'], ['French', ',', 'KeyM', ','], ['French', '?', 'KeyM', '?'], ['Bépo', 'è', 'KeyT', 'è'],
  ['any', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft'],
])('in the %s layout, %s at %s counts as %s', ([, key, code, counted]) => expect(keyOf({ key, code })).toBe(counted))
