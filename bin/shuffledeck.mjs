#!/usr/bin/env node
import { fileURLToPath } from 'node:url'
import { runInNode } from './node.mjs'

const options = [process.env.NODE_OPTIONS, `--import=${new URL('strip-types.mjs', import.meta.url)}`, '--disable-warning=ExperimentalWarning']
runInNode([fileURLToPath(new URL('../cli/main.ts', import.meta.url)), ...process.argv.slice(2)], { ...process.env, NODE_OPTIONS: options.filter(Boolean).join(' ') })
