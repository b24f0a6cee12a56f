// The first script at the end of each page that can play at once. It starts the engine, which asks for the first sound.
import { albumFromOutline } from '../core/index.ts'
import { startEngine } from './engine.ts'
import { handover, readData, START_DATA_ID, type StartData } from './handover.ts'

if (!handover().isOldBrowser) {
  const { base, albumFile, outline } = readData<StartData>(START_DATA_ID)
  const baseUrl = new URL(base, location.href).pathname
  handover().engine = startEngine(albumFromOutline(outline), { baseUrl, albumFile, isPreview: false })
}
