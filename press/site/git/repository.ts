// The user's own git, at work in a repository of ours that lasts for one command.
import { spawn } from 'node:child_process'
import { UsageError } from '../../system/usage-error.ts'
import { endingOf } from '../child.ts'

/** In a hook, these lead git to the user's own repository. */
const REPOSITORY_VARIABLES = new RegExp('^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY|'
  + 'ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH|SHALLOW_FILE|GRAFT_FILE|NAMESPACE|PREFIX)$')
/** Who the user is, and how they reach a host and sign in */
const PERSONAL_SETTINGS = '^(user\\.|credential\\.|url\\.|http\\.|core\\.(sshcommand|askpass)$)'
/** Git's housekeeping would run on in the background, in a folder that is about to go. */
const NO_HOUSEKEEPING: Setting[] = [['gc.auto', '0'], ['maintenance.auto', 'false']]
const FALLBACK_IDENTITY: Setting[] = [['user.name', 'Shuffledeck'], ['user.email', 'shuffledeck@localhost']]

type Setting = [key: string, value: string]

export interface GitOptions {
  cwd?: string
  input?: string
}

/** Gives what the command printed. */
export type Git = (words: string[], options?: GitOptions) => Promise<string>

/** Its message is git's own. */
export class GitError extends Error {}

function explainAbsence(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ENOENT') throw error
  throw new UsageError('publish needs git, which was not found. Install it from git-scm.com.')
}

function gitWith(env: NodeJS.ProcessEnv, signal?: AbortSignal): Git {
  return async (words, { cwd, input } = {}) => {
    const git = spawn('git', words, { cwd, env })
    // Gently, so that git can stop its own helpers.
    const ending = endingOf(git, { input, signal, killSignal: 'SIGTERM' })
    const { status, output, errors } = await ending.catch(explainAbsence)
    if (status !== 0) throw new GitError(errors.trim() || `git ${words[0]} was stopped.`)
    return output.trimEnd()
  }
}

/** For the commands whose answer is their exit status. A failure gives no text. */
export const ask = (git: Git, words: string[], options?: GitOptions): Promise<string> =>
  git(words, options).catch((error: unknown) => {
    if (error instanceof GitError) return ''
    throw error
  })

/** Those of the repository that a folder lies in, if any */
async function personalSettingsIn(git: Git, folder: string): Promise<Setting[]> {
  const words = ['config', '--local', '--includes', '--null', '--get-regexp', PERSONAL_SETTINGS]
  const listing = await ask(git, words, { cwd: folder })
  return listing.split('\0').filter(Boolean).map((entry) => {
    const [key, ...lines] = entry.split('\n')
    return [key!, lines.length ? lines.join('\n') : 'true']
  })
}

/** Not as arguments, where every user of the machine could read a token. */
function withSettings(env: NodeJS.ProcessEnv, settings: Setting[]): NodeJS.ProcessEnv {
  const first = Number(env.GIT_CONFIG_COUNT ?? 0)
  const variables = settings.flatMap(([key, value], index) =>
    [[`GIT_CONFIG_KEY_${first + index}`, key], [`GIT_CONFIG_VALUE_${first + index}`, value]])
  return { ...env, ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) }
}

/** Makes a bare repository in an empty folder. It has the sign-in and the identity of the album's own. */
export async function openRepository(gitDir: string, albumDir: string, signal?: AbortSignal): Promise<Git> {
  const userEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)))
  const personal = await personalSettingsIn(gitWith(userEnv, signal), albumDir)
  const env = { ...userEnv, GIT_DIR: gitDir, GIT_DEFAULT_HASH: 'sha1' }
  const git = gitWith(withSettings(env, [...personal, ...NO_HOUSEKEEPING]), signal)
  await git(['init', '--bare', '--quiet', '--template='])
  for (const [key, value] of FALLBACK_IDENTITY) {
    if (!await ask(git, ['config', key])) await git(['config', key, value])
  }
  return git
}
