import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { hashProject, stageProject } from '../../../press/site/pages/project.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'

const installed = vi.hoisted(() => ({ PACKAGE_DIR: process.cwd() }))
vi.mock('../../../press/system/package-dir.ts', () => installed)

test('the project\'s hash changes with its source and with a package\'s package, and not with its place', async () => {
  const first = scratchFolder()
  await stageProject(first)
  const packages = version => ({
    'package.json': { name: 'shuffledeck', version: '1.0.0', dependencies: { 'direct': '*', 'left-out': '*' } },
    'node_modules/direct/package.json': { name: 'direct', version: '1.0.0', dependencies: { indirect: '*' } },
    'node_modules/direct/node_modules/indirect/package.json': { name: 'indirect', version, dependencies: { direct: '*' } },
  })
  const hashWith = (files) => {
    installed.PACKAGE_DIR = scratchFolder()
    cpSync(first, installed.PACKAGE_DIR, { recursive: true, filter: path => path !== join(first, 'node_modules') })
    writeFiles(installed.PACKAGE_DIR, files)
    return hashProject()
  }
  const hash = await hashWith(packages('1.0.0'))
  expect(await hashWith(packages('1.0.0'))).toBe(hash)
  expect(await hashWith(packages('1.0.1'))).not.toBe(hash)
  expect(await hashWith({ ...packages('1.0.0'), 'table/table.ts': '' })).not.toBe(hash)
})
