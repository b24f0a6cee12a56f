import { type PublishOptions, publishSite } from '../../press/site/publish.ts'
import { counted, showControls } from '../../press/system/words.ts'
import { showingProgress } from '../progress.ts'
import { tellOfSite } from './build.ts'

export async function publish(albumFolder: string, options: PublishOptions): Promise<void> {
  const { site, address, changedFiles } = await showingProgress(task => publishSite(albumFolder, options, task))
  tellOfSite(site)
  const place = showControls(`${options.branch} of ${address}`)
  if (changedFiles) console.log(`Published to ${place}: ${counted(changedFiles, 'file')} changed.`)
  else console.log(`Nothing has changed: ${place} already holds this site.`)
}
