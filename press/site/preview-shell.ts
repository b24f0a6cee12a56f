import { type Draft, draftFolderIn } from '../system/disk/drafts.ts'
import type { Task } from '../system/task.ts'
import { generatePages } from './pages/generate.ts'
import { hashProject } from './pages/project.ts'

/** The live preview's page and the editor's, with no album in them, so that a save costs only its pressing. */
export async function buildPreviewShell(task: Task = {}): Promise<Draft> {
  using drafts = new DisposableStack()
  const shell = drafts.use(draftFolderIn())
  await generatePages({ projectHash: await hashProject(), variant: { isPreview: true } }, shell.path, task)
  drafts.move()
  return shell
}
