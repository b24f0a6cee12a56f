import { afterEach, expect, test, vi } from 'vitest'
import { savingWayFor } from '../../composables/export/saving.ts'

const IOS = 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko)'
const ANDROID = 'Mozilla/5.0 (Linux; Android 14; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/130.0 Mobile Safari/537.36'

afterEach(() => vi.unstubAllGlobals())

test.for([
  ['Safari', `${IOS} Version/17.4 Mobile/15E148 Safari/604.1`, 'download'],
  ['the Home Screen', `${IOS} Mobile/15E148`, 'download', { standalone: true }],
  ['an unnamed app on iOS', `${IOS} Mobile/15E148`, 'none'],
  ['Chrome on iOS', `${IOS} CriOS/130.0 Mobile/15E148 Safari/604.1`, 'shareSheet', { canShare: () => true }],
  ['Facebook on iOS', `${IOS} Mobile/15E148 Safari/604.1 [FBAN/FBIOS;FBAV/480.0]`, 'none', { canShare: () => false }],
  ['Chrome on Android', ANDROID, 'download', { canShare: () => true }],
  ['a web view on Android', ANDROID.replace('K)', 'K; wv)'), 'none'],
  ['TikTok on Android', `${ANDROID} musical_ly_2023 BytedanceWebview/d8a21c6`, 'none'],
])('a file is saved in a way that works in %s', ([, userAgent, way, more]) => {
  vi.stubGlobal('navigator', { userAgent, ...more })
  expect(savingWayFor(new File([], 'a.mp3'))).toBe(way)
})
