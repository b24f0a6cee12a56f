import { EDIT_ROUTE } from '../../core/preview.ts'
import { dev as openAlbum, type PreviewStatus } from '../../press/editor/dev.ts'
import { showingProgress } from '../progress.ts'

function tell({ problems, isNewAlbum }: PreviewStatus): void {
  if (isNewAlbum) return console.log('The album has no cards yet.')
  for (const { text } of problems) console.warn(text)
  if (!problems.some(({ level }) => level === 'error')) console.log('The preview is up to date.')
}

export async function dev(albumDir: string, options: { port?: number }): Promise<void> {
  const { origin, follow } = await showingProgress(task => openAlbum(albumDir, options, task))
  follow(tell)
  console.log(`Previewing at ${origin}/\nEdit the album at ${origin}${EDIT_ROUTE}`)
}
