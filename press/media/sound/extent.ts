import type { SoundExtent } from '../video/survey.ts'
import { openMaster } from './open.ts'
import { lengthOf } from './sound.ts'

/** Quick beside pressing, so that a card whose length is wrong is refused first. It writes no file. */
export async function findExtent(
  _folder: string, path: string, isSoundtrack?: boolean,
): Promise<SoundExtent & { isCutShort: boolean }> {
  const master = await openMaster(path, { isSoundtrack })
  return { start: master.start, length: lengthOf(master), isCutShort: master.isCutShort }
}
