import { type TemporaryPath, temporaryFolderIn } from '../system/disk/temporaries.ts'
import type { Task } from '../system/task.ts'
import { generatePages } from './pages/generate.ts'
import { hashProject } from './pages/project.ts'

/** The live preview's page and the editor's, with no album in them, so that a save costs only its pressing. */
export async function buildPreviewShell(task: Task = {}): Promise<TemporaryPath> {
  using temporaries = new DisposableStack()
  const shell = temporaries.use(temporaryFolderIn())
  await generatePages({ projectHash: await hashProject(), variant: { isPreview: true } }, shell.path, task)
  temporaries.move()
  return shell
}
