import { fetchAlbum } from '../core/index.ts'
import { type EngineOptions, startEngine } from './engine.ts'
import type { Session } from './handover.ts'
import { startSession } from './session.ts'

/** For a page whose HTML holds no engine */
export async function openSession(options: EngineOptions): Promise<Session> {
  const album = await fetchAlbum(options.baseUrl + options.albumFile)
  return startSession(startEngine(album, options))
}
