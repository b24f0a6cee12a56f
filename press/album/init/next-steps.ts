// What `init` says last: how to go on, and who can then see what.
import type { Host } from './hosts.ts'
import { NETLIFY_CREDITS } from '../host-limits.ts'

const { aDeploy, aMonth } = NETLIFY_CREDITS

const WHAT_IS_PUSHED = 'A push sends the whole album: your masters, your original pictures with any location in them, '
  + 'and the drafts, cards and pages that are not out yet. Whoever can read the repository can have all of that, '
  + 'and its history keeps what you delete. Fans who visit the site get only what is out.'

const ON_PUSH: Record<Host, string[]> = {
  github: [
    'Then commit all and push, and set Settings > Pages > Source to GitHub Actions.',
    WHAT_IS_PUSHED,
    'If the repository is public, that is everyone, and free GitHub Pages needs a public one. '
    + 'Keep it private on a paid plan, or push nothing and use "npx shuffledeck publish".',
  ],
  netlify: [
    'Then commit all, push to a private repository, and import that on Netlify.',
    WHAT_IS_PUSHED,
    'That is Netlify and those whom you let in. If the repository is public, it is everyone.',
    `Each push is a deploy, and takes ${aDeploy} of the free plan's ${aMonth} credits a month. `
    + `So ${Math.floor(aMonth / aDeploy)} pushes pause the site.`,
  ],
}

const SITE_ONLY = [
  'When it is ready, this sends the site and nothing else. Masters and drafts stay on this computer:',
  '  npx shuffledeck publish --to GIT_URL',
]

/** @param hosts Those that build this album on a push. */
export function nextSteps(folder: string, isNewAlbum: boolean, hosts: Host[]): string[] {
  const publishing = hosts.length ? new Set(hosts.flatMap(host => ON_PUSH[host])) : SITE_ONLY
  return [`Next, in ${folder}:`, '  npm install', ...isNewAlbum ? ['  npx shuffledeck dev'] : [], ...publishing]
}
