#!/usr/bin/env node
import './check-node.mjs'

// Only now, since a Node that is refused may not even be able to read it.
import ('./start.mjs')
