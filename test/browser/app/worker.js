import * as uses from './uses.js'

onmessage = ({ data: [name, given] }) =>
  uses[name](given).then(
    (result) => postMessage({ result }),
    (error) => postMessage({ error: String(error) }),
  )
