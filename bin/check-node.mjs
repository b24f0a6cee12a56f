// Stops a Node in which the packages would not install whole. It is written so that any old Node can read it.

/** On the others, npm leaves out the native parts of the bundlers with no word, and every build then fails. */
export function canInstall(version) {
  const [major, minor] = version.split('.').map(Number)
  if (major === 20) return minor >= 19
  if (major === 22) return minor >= 12
  return major > 22
}

if (!canInstall(process.versions.node)) {
  console.error(`Shuffledeck cannot be installed with Node ${process.versions.node}. `
    + 'It needs Node 20 from 20.19, or Node 22.12 or later.\n'
    + 'Install the one marked LTS at https://nodejs.org, and try again. '
    + 'If you have run "npm install" already, delete node_modules first.')
  process.exit(1)
}
